//! The teacher's last word.

use crate::fixtures::*;
use crate::support::*;

const FOR_STUDENT: &str = "[[override]]\nstudent = 'student-02'\nexercise = 'ends-ab'\nscore = 2.5\ncomment = 'Nearly.'\n";

/// A student's row of `grades.csv`, after the name.
fn row(sandbox: &Sandbox, number: usize) -> String {
    sandbox.csv("reports/grades.csv")[number][1..].join(",")
}

#[test]
fn an_override_reaches_every_report_and_survives_a_regrade() {
    let sandbox = class();
    sandbox.write("overrides.toml", FOR_STUDENT);
    for _ in 0..2 {
        let report = sandbox.grade("--reports all");
        assert_eq!(totals(&report)[1], ("student-02", 8.5));
        assert_eq!(notices(&report), [""; 0]);
        assert_eq!(row(&sandbox, 2), "2.5,6,8.5,17,override: ends-ab");
        assert_has(&sandbox.read("reports/students/student-02.html"), "Nearly.");
        assert_has(&sandbox.read("reports/vpl/student-02.txt"), "Grade :=>> 17\n");
        assert_eq!(sandbox.json("reports/gradescope/student-02.json")["score"], 8.5);
    }
    assert_eq!(sandbox.read("overrides.toml"), FOR_STUDENT);
}

#[test]
fn a_group_holds_everyone_with_the_same_language_and_a_students_own_mark_wins() {
    let sandbox = class();
    let renamed = "initial: p\nfinal: r\np a q\np b p\nq a p\nq b r\nr a q\nr b p\n";
    sandbox.write("submissions/student-04/ends-ab.txt", renamed);
    let key = text(&result(&sandbox.grade(""), "student-02", "ends-ab")["group"]).to_owned();
    assert_has(&sandbox.read("reports/index.html"), &key);
    // The key does not depend on who else is in the class.
    sandbox
        .write("submissions/student-00/ends-ab.txt", "initial: 0\nfinal: 1\n0 b 1\n")
        .write("submissions/student-05/ends-ab.txt", DFA_WRONG)
        .write("marks.toml", format!("{FOR_STUDENT}[[override]]\ngroup = '{key}'\nscore = 1\n"));
    let report = sandbox.grade("--overrides marks.toml");
    let scores: Vec<f64> = totals(&report).into_iter().map(|(_, total)| total).collect();
    assert_eq!(scores, [0.0, 10.0, 8.5, 4.0, 1.0, 1.0]);
}

#[test]
fn an_override_stays_flagged_while_its_answer_is_changed() {
    let sandbox = class();
    sandbox.write("overrides.toml", FOR_STUDENT).grade("");
    sandbox.write("submissions/student-02/ends-ab.txt", DFA_RIGHT);
    for _ in 0..2 {
        assert_eq!(notices(&sandbox.grade("")), ["override-stale"]);
        assert_eq!(row(&sandbox, 2), "2.5,6,8.5,17,stale override: ends-ab");
    }
    sandbox.write("submissions/student-02/ends-ab.txt", DFA_WRONG);
    assert_eq!(notices(&sandbox.grade("")), [""; 0]);
}

#[test]
fn an_override_that_names_its_answer_needs_no_earlier_results() {
    let sandbox = class();
    let digest = result(&sandbox.grade(""), "student-02", "ends-ab")["answer"].clone();
    std::fs::remove_dir_all(sandbox.path("reports")).unwrap();
    sandbox
        .write("overrides.toml", format!("{FOR_STUDENT}answer = {digest}\n"))
        .write("submissions/student-02/ends-ab.txt", DFA_RIGHT);
    assert_eq!(notices(&sandbox.grade("")), ["override-stale"]);
}

#[test]
fn a_score_settles_an_undecided_answer_and_a_comment_does_not() {
    let sandbox = class();
    sandbox.write("submissions/student-02/ends-ab (1).txt", DFA_RIGHT);
    sandbox.write("overrides.toml", FOR_STUDENT.replace("score = 2.5\n", "")).grade("");
    assert_eq!(row(&sandbox, 2), "undecided,6,6,12,undecided: ends-ab");
    sandbox.write("overrides.toml", FOR_STUDENT).grade("");
    assert_eq!(row(&sandbox, 2), "2.5,6,8.5,17,override: ends-ab");
}

#[test]
fn an_override_is_for_one_student_even_if_names_are_close() {
    let sandbox = course();
    sandbox
        .write("submissions/group-1-12/ends-ab.txt", DFA_WRONG)
        .write("submissions/group-11-2/ends-ab.txt", DFA_WRONG)
        .write("overrides.toml", FOR_STUDENT.replace("student-02", "group-1-12"));
    assert_eq!(totals(&sandbox.grade("")), [("group-1-12", 2.5), ("group-11-2", 0.0)]);
}

#[test]
fn a_regrade_prints_the_marks_that_moved() {
    let sandbox = class();
    let moved = || {
        let log = sandbox.run("grade").exits(0).stdout;
        let lines = log.lines().filter(|line| line.contains(" → "));
        Vec::from_iter(lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")))
    };
    assert_eq!(moved(), [""; 0]);
    sandbox
        .write("overrides.toml", FOR_STUDENT)
        .write("submissions/student-03/even-a.txt", REGEX_RIGHT);
    assert_eq!(moved(), ["student-02 ends-ab 0 → 2.5", "student-03 even-a 0 → 6"]);
    assert_eq!(moved(), [""; 0]);
}

#[test]
fn a_faulty_override_is_refused_and_an_idle_one_reported() {
    let sandbox = class();
    for (from, to, cause) in
        [("2.5", "5", "from 0 to 4"), ("2.5", "nan", "score"), ("score", "scor", "scor")]
    {
        sandbox.write("overrides.toml", FOR_STUDENT.replace(from, to)).run("grade").refuses(cause);
    }
    for (from, to) in [("student-02", "student-99"), ("ends-ab", "ends-ba")] {
        sandbox.write("overrides.toml", FOR_STUDENT.replace(from, to));
        assert_eq!(notices(&sandbox.grade("")), ["override-unused"]);
    }
}
