//! How `grade` finds the students, and the exercise that each of their files answers.

use crate::fixtures::*;
use crate::support::*;

#[test]
fn a_folder_per_student() {
    let report = class().grade("");
    assert_eq!(totals(&report), [("student-01", 10.0), ("student-02", 6.0), ("student-03", 4.0)]);
    assert_eq!(
        each(&report["results"], "verdict"),
        ["correct", "correct", "incorrect", "correct", "correct", "missing"]
    );
    assert_eq!(result(&report, "student-02", "ends-ab")["file"], "student-02/ends-ab.txt");
}

#[test]
fn a_call_with_nobody_to_grade_is_at_fault() {
    let sandbox = course();
    sandbox.run("grade").refuses("submissions");
    sandbox.write("submissions/README.md", "").run("grade").refuses("no student");
    sandbox.write("class.zip", "not a zip").run("grade class.zip").refuses("class.zip");
}

#[test]
fn a_clone_is_graded_against_the_teachers_exercises() {
    let sandbox = course();
    sandbox
        .write("submissions/tp1-one/.git/ends-ab.txt", DFA_RIGHT)
        .write("submissions/tp1-one/.github/workflows/nerode.yml", "on: push")
        .write("submissions/tp1-one/README.md", "# ends-ab\nAnswer here.\n# even-a\nAnd here.")
        .write("submissions/tp1-one/exercises/ends-ab.toml", ENDS_AB.replace("\"ab\")", "\"b\")"))
        .write("submissions/tp1-one/answers/ends-ab.txt", DFA_WRONG)
        .write("submissions/tp1-one/answers/even-a.txt", REGEX_RIGHT);
    let report = sandbox.grade("");
    assert_eq!(each(&report["results"], "verdict"), ["incorrect", "correct"]);
    assert_eq!(notices(&report), [""; 0]);
}

#[test]
fn a_clone_of_the_published_repository_raises_no_notice() {
    let sandbox = course();
    sandbox.run("publish --out submissions/tp1-one").exits(0);
    let report = sandbox.write("submissions/tp1-one/ends-ab.txt", DFA_RIGHT).grade("");
    assert_eq!(totals(&report), [("tp1-one", 4.0)]);
    assert_eq!(notices(&report), [""; 0], "{}", report["notices"]);
}

#[test]
fn file_names_match_however_they_are_spelled() {
    let names = [
        "ENDS-AB.TXT",
        "ends_ab.txt",
        "Ends ab.txt",
        "endsab",
        "énds-ab.txt",
        "e\u{301}nds-ab.txt",
        "ends-ab (1).txt",
        "ends-ab(2).txt",
        "ends-ab - Copie.txt",
        "ends-ab.txt.txt",
        "ends-ab.jff.txt",
        "ends-ab.jff",
        "ends-ab-1.txt",
        "tp1_ends-ab_final.txt",
        "ends-ab/answer.txt",
    ];
    let sandbox = course();
    for (number, name) in names.iter().enumerate() {
        sandbox.write(&format!("submissions/student-{number:02}/{name}"), DFA_RIGHT);
    }
    let report = sandbox.grade("");
    for (number, name) in names.iter().enumerate() {
        assert_eq!(
            result(&report, &format!("student-{number:02}"), "ends-ab")["score"],
            4,
            "{name}"
        );
    }
    assert_eq!(notices(&report), ["loosely-matched"; 2]);
}

#[test]
fn an_id_that_ends_in_a_number_is_not_a_second_copy() {
    let sandbox = course();
    sandbox
        .write("exercises/ends-ab-1.toml", EVEN_A)
        .write("submissions/student-01/ends-ab-1.txt", REGEX_RIGHT);
    let report = sandbox.grade("");
    assert_eq!(result(&report, "student-01", "ends-ab-1")["verdict"], "correct");
    assert_eq!(result(&report, "student-01", "ends-ab")["verdict"], "missing");
}

#[test]
fn one_file_answers_several_exercises_under_headings() {
    let sandbox = course();
    let both = format!("# even-a\n{REGEX_RIGHT}\n## Ends AB\n{DFA_WRONG}");
    let report = sandbox.write("submissions/student-01/homework.md", both).grade("");
    assert_eq!(each(&report["results"], "verdict"), ["incorrect", "correct"]);
    // The table starts on line 5 of the file, and the slip is on its third line.
    assert_eq!(report["results"][0]["findings"][0]["line"], 7);
}

#[test]
fn two_files_for_one_exercise_are_never_chosen_in_silence() {
    let sandbox = course();
    for (student, second) in [("agree", DFA_RIGHT), ("differ", DFA_WRONG), ("scan", "%PDF-1.7\n")] {
        sandbox
            .write(&format!("submissions/{student}/ends-ab.txt"), DFA_RIGHT)
            .write(&format!("submissions/{student}/ends-ab (1).txt"), second);
    }
    let report = sandbox.grade("");
    let verdicts =
        ["agree", "differ", "scan"].map(|name| &result(&report, name, "ends-ab")["verdict"]);
    assert_eq!(verdicts, ["correct", "undecided", "correct"]);
    assert_eq!(notices(&report), ["several-files"; 3]);
}

#[test]
fn files_that_answer_nothing_are_reported() {
    let sandbox = class();
    sandbox
        .write("submissions/student-03/evn-a.txt", REGEX_RIGHT)
        .write("submissions/student-03/scan.pdf", "%PDF-1.7\n")
        .write("submissions/stray.txt", REGEX_RIGHT);
    let summary = sandbox.run("grade").exits(0).stdout;
    let report = sandbox.json("reports/results.json");
    assert_eq!(notices(&report), ["unmatched-file", "unmatched-file", "unsupported-file"]);
    assert_eq!(result(&report, "student-03", "even-a")["verdict"], "missing");
    for part in ["evn-a.txt", "scan.pdf", "stray.txt", "even-a"] {
        assert_has(&summary, part);
        assert_has(&sandbox.read("reports/index.html"), part);
    }
}

#[test]
fn zips_are_opened_within_folders_and_zips() {
    let sandbox = course();
    let own = zip_of(&[("tp/ends-ab.txt", DFA_RIGHT), ("tp/even-a.txt", REGEX_RIGHT)]);
    let class = zip_of(&[
        ("class/student-01/work.zip", &own),
        ("class/student-02.zip", &own),
        ("class/student-03/outer.ZIP", &zip_of(&[("inner.zip", &own)])),
    ]);
    let report = sandbox.write("class.zip", class).grade("class.zip");
    assert_eq!(totals(&report), [("student-01", 10.0), ("student-02", 10.0), ("student-03", 10.0)]);
    let report = sandbox.write("submissions/student-04/work.zip", own).grade("");
    assert_eq!(totals(&report), [("student-04", 10.0)]);
}

#[test]
fn a_lone_students_folder_is_not_a_wrapper() {
    let sandbox = course();
    sandbox.write("class.zip", zip_of(&[("student-01/ends-ab.txt", DFA_RIGHT)]));
    assert_eq!(totals(&sandbox.grade("class.zip")), [("student-01", 4.0)]);
}

#[test]
fn a_broken_zip_is_not_a_missing_answer() {
    let sandbox = class();
    let report = sandbox.write("submissions/student-03/rest.zip", "PK\x03\x04 cut short").grade("");
    assert_eq!(result(&report, "student-03", "ends-ab")["verdict"], "correct");
    assert_eq!(result(&report, "student-03", "even-a")["verdict"], "unreadable");
}

#[test]
fn a_zip_from_french_windows_keeps_its_accents() {
    let mut zip = zip_of(&[("@l@ve @/ends-ab.txt", DFA_RIGHT)]);
    let starts: Vec<usize> =
        (0..zip.len()).filter(|&at| zip[at..].starts_with(b"@l@ve @")).collect();
    for at in starts {
        // In code page 437, the last byte would be a box-drawing character.
        zip[at..at + 7].copy_from_slice(b"\x90l\x8ave \xb7");
    }
    assert_eq!(totals(&course().write("class.zip", zip).grade("class.zip")), [("Élève À", 4.0)]);
}

#[test]
fn a_zip_from_macos_is_composed_and_cleared_of_litter() {
    let zip = zip_of(&[
        ("E\u{301}tudiant Un/ends-ab.txt", DFA_RIGHT),
        ("Étudiant Un/even-a.txt", REGEX_RIGHT),
        ("E\u{301}tudiant Un/._ends-ab.txt", "\0\x05\x16\x07"),
        ("E\u{301}tudiant Un/.DS_Store", "\0"),
        ("__MACOSX/E\u{301}tudiant Un/._ends-ab.txt", "\0\x05\x16\x07"),
    ]);
    let report = course().write("class.zip", zip).grade("class.zip");
    assert_eq!(totals(&report), [("Étudiant Un", 10.0)]);
    assert_eq!(notices(&report), [""; 0]);
}

#[test]
fn a_roster_adds_identifiers_and_absent_students() {
    let sandbox = course();
    sandbox
        .write("submissions/un_etudiant/ends-ab.txt", DFA_RIGHT)
        .write("submissions/visitor/even-a.txt", REGEX_RIGHT)
        // As a French spreadsheet saves it: Windows-1252, with semicolons.
        .write(
            "roster.csv",
            b"Nom;Pr\xe9nom;Matricule\r\nUn;\xc9tudiant;0071\r\nDeux;\xc9tudiant;0072\r\n",
        );
    assert_eq!(notices(&sandbox.grade("--roster roster.csv")), ["not-on-roster"]);
    assert_eq!(
        sandbox.read("reports/grades.csv"),
        "student,id,ends-ab,even-a,total,grade,flags\n\
         Étudiant Deux,0072,0,0,0,0,absent\n\
         un_etudiant,0071,4,0,4,8,\n\
         visitor,,0,6,6,12,\n"
    );
}
