//! What the fuzz targets share: an input is judged as an answer, and its findings are rendered.

use nerode_formats::Source;
use nerode_grader::Judge;
use nerode_report::{Entry, Lang, Marked, Record, ci, result_json, terminal};
use nerode_solver::{Course, Exercise, load_exercises};

/// The exercises of these case files, which between them cover every kind and odd alphabets.
pub fn judges(case_files: &[&str]) -> Vec<Judge<'static>> {
    let sections = case_files.iter().flat_map(|text| text.split("=== "));
    let specs = sections.filter_map(|section| section.strip_prefix("spec\n"));
    let exercises: Vec<Exercise> = specs.flat_map(|spec| load(&Source::new(spec)).0).collect();
    exercises.leak().iter().filter_map(|exercise| Judge::new(exercise).ok()).collect()
}

pub fn load(source: &Source) -> (Vec<Exercise>, Vec<nerode_solver::SpecIssue>) {
    load_exercises(source, "fuzz", &Course::default(), &|name| Ok(name.into()))
}

/// The first byte chooses the exercise, and the rest is the answer.
pub fn judge_and_render(judges: &[Judge], data: &[u8]) {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let Ok(source) = Source::decode(bytes.to_vec()) else { return };
    let judge = &judges[usize::from(choice) % judges.len()];
    let judgement = judge.judge(&source);
    let lost: f64 = judgement.findings.iter().map(|finding| finding.cost).sum();
    assert!((judgement.score + lost - judgement.points).abs() < 1e-3, "the costs do not add up");
    let marked = Marked::new(judgement, &source, source.whole(), true);
    let record = Record::new(Some("answer.txt".to_owned()), marked.into());
    let entry = Entry::new(Some("student"), judge.exercise(), &record);
    terminal::answer(entry, Lang::Fr);
    result_json(entry, Lang::En);
    assert!(!ci::github_annotations(&[entry], "", Lang::En).contains('\u{1b}'));
}

/// A target for answers to the exercises of some case files.
#[macro_export]
macro_rules! answers_to {
    ($($name:literal),*) => {
        static JUDGES: std::sync::LazyLock<Vec<nerode_grader::Judge>> = std::sync::LazyLock::new(|| {
            $crate::judges(&[$(include_str!(concat!("../../crates/report/tests/cases/", $name, ".case"))),*])
        });
        libfuzzer_sys::fuzz_target!(|data: &[u8]| $crate::judge_and_render(&JUDGES, data));
    };
}
