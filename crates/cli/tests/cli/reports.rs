//! What `grade` writes.

use calamine::Data;
use serde_json::json;

use crate::fixtures::*;
use crate::support::*;

#[test]
fn only_the_reports_asked_for_are_written() {
    let sandbox = class();
    sandbox.run("grade --reports csv,junit --out some").exits(0);
    assert_eq!(Vec::from_iter(sandbox.snapshot("some").keys()), ["grades.csv", "junit.xml"]);
    sandbox.run("grade --reports feedback").refuses("Moodle");
    sandbox.run_in("submissions/student-01", "grade").exits(0);
    assert_eq!(
        Vec::from_iter(sandbox.snapshot("reports").keys()),
        [
            "grades.csv",
            "grades.xlsx",
            "index.html",
            "results.json",
            "students/student-01.html",
            "students/student-02.html",
            "students/student-03.html",
        ]
    );
}

#[test]
fn the_grid_comes_in_two_dialects_and_as_a_workbook() {
    let sandbox = class();
    sandbox.write("exercises/course.toml", SETTINGS.replace("20", "12")).grade("");
    assert_eq!(
        sandbox.read("reports/grades.csv"),
        "student,ends-ab,even-a,total,grade,flags\n\
         student-01,4,6,10,12,\nstudent-02,0,6,6,7.2,\nstudent-03,4,0,4,4.8,\n"
    );
    let workbook = sandbox.workbook("reports/grades.xlsx");
    let rows: Vec<&[Data]> = workbook.rows().collect();
    assert_eq!(rows.len(), 4);
    assert_eq!(
        rows[0],
        ["student", "ends-ab", "even-a", "total", "grade", "flags"].map(Data::from)
    );
    assert_eq!(rows[2][0], "student-02");
    assert_eq!(rows[2][1..5], [0.0, 6.0, 6.0, 7.2].map(Data::Float));
    sandbox.grade("--csv-dialect fr");
    assert_eq!(
        sandbox.read("reports/grades.csv"),
        "\u{feff}student;ends-ab;even-a;total;grade;flags\r\n\
         student-01;4;6;10;12;\r\nstudent-02;0;6;6;7,2;\r\nstudent-03;4;0;4;4,8;\r\n"
    );
}

#[test]
fn undecided_is_never_a_quiet_zero() {
    let sandbox = class();
    sandbox.write("submissions/student-01/ends-ab (1).txt", DFA_WRONG).grade("--reports all");
    let row = &sandbox.csv("reports/grades.csv")[1];
    assert_eq!([&row[1], &row[5]], ["undecided", "undecided: ends-ab"]);
    assert_eq!(sandbox.workbook("reports/grades.xlsx")[(1, 1)], "undecided");
    assert_has(&sandbox.read("reports/index.html"), "student-01 · ends-ab");
    assert_has(&sandbox.read("reports/students/student-01.html"), "provisional");
    assert_has(&sandbox.read("reports/junit.xml"), "<error");
    assert_has(&sandbox.read("reports/summary.md"), "undecided");
    assert_has(&sandbox.read("reports/gradescope/student-01.json"), "undecided");
    assert_lacks(&sandbox.read("reports/vpl/student-01.txt"), "Grade :=>>");
}

#[test]
fn junit_has_a_case_per_student_and_exercise() {
    let sandbox = class();
    sandbox.run("grade --reports junit").exits(0);
    let xml = sandbox.read("reports/junit.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let cases: Vec<_> = document.descendants().filter(|n| n.has_tag_name("testcase")).collect();
    assert_eq!(cases.len(), 6);
    let failed: Vec<_> = cases.iter().filter(|case| case.first_element_child().is_some()).collect();
    let names =
        failed.iter().map(|case| ["classname", "name"].map(|key| case.attribute(key).unwrap()));
    assert_eq!(Vec::from_iter(names), [["student-02", "ends-ab"], ["student-03", "even-a"]]);
    // GitLab shows the element's text, and not its `message`.
    let shown = failed[0].first_element_child().unwrap().text().unwrap();
    assert_has(shown, "0 / 4");
    assert_has(shown, "aab");
}

#[test]
fn github_gets_annotations_and_an_appended_summary() {
    let sandbox = class();
    sandbox.write("step.md", "Earlier.\n");
    let mut command = sandbox.command("grade --reports github");
    let log = Run::of(command.env("GITHUB_STEP_SUMMARY", "step.md")).exits(0).stdout;
    let errors: Vec<&str> = log.lines().filter(|line| line.starts_with("::error ")).collect();
    assert_eq!(errors.len(), 2, "{log}");
    assert_has(errors[0], "file=submissions/student-02/ends-ab.txt,line=3,col=7,");
    assert_has(errors[0], "aab");
    assert_eq!(
        sandbox.read("step.md"),
        format!("Earlier.\n{}", sandbox.read("reports/summary.md"))
    );
}

#[test]
fn hosted_graders_get_a_file_per_student() {
    let sandbox = class();
    sandbox.run("grade --reports gradescope,vpl").exits(0);
    let report = sandbox.json("reports/gradescope/student-02.json");
    assert_eq!(json!([report["score"], report["output_format"]]), json!([6, "text"]));
    let tests =
        list(&report["tests"]).iter().map(|t| json!([t["score"], t["max_score"], t["status"]]));
    assert_eq!(Vec::from_iter(tests), [json!([0, 4, "failed"]), json!([6, 6, "passed"])]);
    let vpl = sandbox.read("reports/vpl/student-02.txt");
    assert!(vpl.starts_with("<|--\n") && vpl.ends_with("\n--|>\nGrade :=>> 12\n"), "{vpl}");
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let sandbox = course();
    let words = words("ab", 4);
    for number in 0..24 {
        let folder = format!("submissions/Nom {number}_{number}_assignsubmission_file");
        let regex = format!("(b + a{}a)*", words[number]);
        sandbox
            .write(&format!("{folder}/ends-ab.txt"), [DFA_RIGHT, DFA_WRONG, "?"][number % 3])
            .write(&format!("{folder}/even-a.txt"), regex)
            .write(&format!("{folder}/notes.txt"), "");
    }
    let [(one_log, one), (four_log, four)] = ["1", "4"].map(|threads| {
        let run = Run::of(sandbox.command("grade --reports all").env("RAYON_NUM_THREADS", threads));
        let written = (run.exits(0).stdout, sandbox.snapshot("reports"));
        std::fs::remove_dir_all(sandbox.path("reports")).unwrap();
        written
    });
    assert_eq!(one_log, four_log);
    assert!(one.contains_key("feedback.zip") && one.keys().eq(four.keys()));
    for (name, bytes) in &one {
        assert!(*bytes == four[name], "{name}");
    }
}

/// Who the teacher's page lists as alike, in a class of ten that answers `id` thus.
fn alike(id: &str, answer: impl Fn(usize) -> String) -> Vec<usize> {
    let sandbox = course();
    for number in 0..10 {
        sandbox.write(&format!("submissions/student-{number}/{id}.txt"), answer(number));
    }
    sandbox.grade("");
    let page = sandbox.read("reports/index.html");
    let section = page.split_once("id=\"alike\"").map_or("", |(_, rest)| rest);
    (0..10).filter(|number| section.contains(&format!(">student-{number}<"))).collect()
}

#[test]
fn a_shared_wrong_answer_is_listed_only_while_it_is_unusual() {
    let shared_by = |count: usize| {
        let odd = "(abba + bab)*bbaab + aaab(ba)*";
        alike("even-a", |number| if number < count { odd } else { REGEX_RIGHT }.to_owned())
    };
    assert_eq!(shared_by(2), [0, 1]);
    assert_eq!(shared_by(1), [0; 0]);
    assert_eq!(shared_by(6), [0; 0]);
    let one_slip = |number| if number < 2 { DFA_WRONG } else { DFA_RIGHT }.to_owned();
    assert_eq!(alike("ends-ab", one_slip), [0; 0]);
}

#[test]
fn identical_coordinates_are_listed_unless_everyone_has_them() {
    let names = ["p", "q", "r"];
    assert_eq!(
        alike("ends-ab", |number| jflap(names, if number == 7 { 3 } else { number })),
        [3, 7]
    );
    assert_eq!(alike("ends-ab", |_| jflap(names, 0)), [0; 0]);
}
