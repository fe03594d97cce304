//! The solver's own answers, as the grader sees them.

use nerode_solver::Kind;

use crate::harness::{METHODS, Tally, Task, seeds};

#[test]
fn the_method_earns_full_marks_and_a_bare_result_does_not() {
    let mut tally = Tally::default();
    let kinds = [Kind::RegexToDfa, Kind::Determinize, Kind::Minimize, Kind::Nerode];
    for kind in kinds.into_iter().chain([Kind::Arden, Kind::Residuals]) {
        for (seed, _) in seeds(18) {
            let [strict, lenient] = METHODS.map(|method| Task::generated(kind, seed, method));
            let solution = strict.exercise().solve().expect("a solution");
            tally.right(&strict, &solution.worked_answer);
            tally.right(&lenient, &solution.worked_answer);
            tally.right(&lenient, &solution.answer);
            let bare = strict.mark(&solution.answer);
            let holds = bare.is_wrong() && bare.score() > 0.0;
            tally.check(holds, "a bare result earns part of the marks", &[&bare]);
        }
    }
    tally.finish(400);
}

#[test]
fn every_generated_exercise_accepts_its_solution() {
    let mut tally = Tally::default();
    for kind in Kind::all().filter(|kind| kind.can_be_generated()) {
        for (seed, _) in seeds(6) {
            let task = Task::generated(kind, seed, "");
            tally.right(&task, &task.exercise().solve().expect("a solution").worked_answer);
        }
    }
    tally.finish(54);
}
