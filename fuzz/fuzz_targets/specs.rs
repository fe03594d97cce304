//! Specs, with the predicates and set expressions in them, and what is printed of their exercises.
#![no_main]

use nerode_formats::Source;
use nerode_report::terminal::Diagnostic;
use nerode_report::{Lang, blank_answer, worked_solution};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(source) = Source::decode(data.to_vec()) else { return };
    let (exercises, issues) = nerode_fuzz::load(&source);
    for issue in &issues {
        Diagnostic::of_spec(issue, ("spec.toml", &source), Lang::Fr).render(Lang::Fr);
    }
    for exercise in exercises.iter().filter(|exercise| exercise.validate().is_ok()) {
        blank_answer(exercise, Lang::En);
        exercise.flaws();
        if let Ok(solution) = exercise.solve() {
            worked_solution(exercise, &solution, Lang::Fr);
        }
    }
});
