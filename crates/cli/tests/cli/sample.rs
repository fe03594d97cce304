//! The course that comes with the repository.

use nerode_formats::Source;
use nerode_solver::{Exercise, Kind, Verdict, load_course, load_exercises};

use crate::support::*;

/// A copy, so that no test writes into the repository.
pub(crate) fn sample_course() -> Sandbox {
    let sandbox = Sandbox::new();
    for folder in ["exercises", "submissions"] {
        for (name, bytes) in sandbox.snapshot(&repository().join(folder).to_string_lossy()) {
            sandbox.write(&format!("{folder}/{name}"), bytes);
        }
    }
    if let Ok(overrides) = std::fs::read(repository().join("overrides.toml")) {
        sandbox.write("overrides.toml", overrides);
    }
    sandbox
}

fn exercises(sandbox: &Sandbox) -> Vec<Exercise> {
    let (course, _) = load_course(&Source::new(sandbox.read("exercises/course.toml")));
    let files = sandbox.snapshot("exercises");
    let stems = files.keys().filter_map(|name| name.strip_suffix(".toml"));
    let load = |stem: &str| {
        let spec = format!("exercises/{stem}.toml");
        let beside = |name: &str| {
            std::fs::read(sandbox.path(&spec).with_file_name(name))
                .map_err(|error| error.to_string())
        };
        let id = stem.rsplit('/').next().unwrap_or(stem);
        load_exercises(&Source::new(sandbox.read(&spec)), id, &course, &beside).0
    };
    stems.filter(|stem| *stem != "course").flat_map(load).collect()
}

#[test]
fn it_passes_its_own_tests() {
    sample_course().run("test --strict").exits(0);
}

#[test]
fn it_covers_every_kind_with_right_and_wrong_examples() {
    let exercises = exercises(&sample_course());
    assert!(exercises.len() >= 80, "{} exercises", exercises.len());
    for kind in Kind::all() {
        assert!(exercises.iter().any(|exercise| exercise.kind == kind), "no {}", kind.name());
    }
    let lacks_one = |exercise: &&Exercise| {
        let has = |verdict| exercise.examples.iter().any(|example| example.verdict == verdict);
        !has(Verdict::Correct) || !has(Verdict::Incorrect)
    };
    let lacking = exercises.iter().filter(lacks_one).map(|exercise| &exercise.id);
    assert_eq!(Vec::from_iter(lacking), [""; 0]);
}

#[test]
fn solved_files_get_full_marks_from_the_teachers_copy_and_the_published_one() {
    let sandbox = sample_course();
    sandbox.run("publish --out public").exits(0);
    let count = exercises(&sandbox).len();
    for flags in ["", "--steps", "--steps --lang fr"] {
        sandbox.run(&format!("solve --out public/answers {flags}")).exits(0);
        for exercises in ["exercises", "public/exercises"] {
            let line = format!("check public/answers --all --format json --exercises {exercises}");
            let report = sandbox.run(&line).json();
            assert_eq!(list(&report["results"]).len(), count);
            for result in list(&report["results"]) {
                assert_eq!(result["verdict"], "correct", "{exercises} {flags}: {result}");
                assert_eq!(result["score"], result["points"], "{exercises} {flags}: {result}");
            }
        }
    }
}

#[test]
fn every_blank_is_an_empty_answer() {
    let sandbox = sample_course();
    // Each blank needs a process of its own, so one exercise of each kind stands for the others.
    let exercises = exercises(&sandbox);
    let chosen = Kind::all().filter_map(|kind| exercises.iter().find(|one| one.kind == kind));
    for (Exercise { id, .. }, lang) in chosen.zip(["en", "fr"].into_iter().cycle()) {
        let blank = sandbox.run(&format!("show {id} --lang {lang} --student student-01")).exits(0);
        sandbox.write(&format!("blanks/{id}.txt"), blank.stdout);
    }
    let report = sandbox.run("check blanks --format json").exits(1).json();
    assert_eq!(list(&report["results"]).len(), sandbox.snapshot("blanks").len());
    list(&report["results"]).iter().for_each(crate::check::assert_empty);
}

#[test]
fn its_committed_grades_are_current() {
    let (sandbox, committed) = (sample_course(), repository().join("reports/grades.csv"));
    sandbox.run("grade").exits(0);
    let fresh = sandbox.read("reports/grades.csv");
    if std::env::var_os("NERODE_BLESS").is_some_and(|value| value == "1") {
        std::fs::write(&committed, &fresh).unwrap();
    }
    assert_eq!(std::fs::read_to_string(committed).unwrap(), fresh, "NERODE_BLESS=1 refreshes it");
}
