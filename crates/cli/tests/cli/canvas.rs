//! From Canvas's download to its gradebook.

use crate::fixtures::*;
use crate::support::*;

#[test]
fn every_naming_is_recognised() {
    for (name, student) in [
        ("unétudiant_1234_98765_even-a.txt", "unétudiant"),
        ("unétudiant_LATE_1234_98765_even_a.txt", "unétudiant"),
        ("unétudiant_late_1234_98765_even-a-1.txt", "unétudiant"),
        ("un_étudiant_1234_98765_even-a.txt", "un_étudiant"),
        ("unétudiant_1234_text.html", "unétudiant"),
        ("anon_aB3xZ_98765_even-a.txt", "anon aB3xZ"),
        ("LATE_anon_aB3xZ_98765_even-a.txt", "anon aB3xZ"),
    ] {
        let typed = "<p># even-a</p><p>(b + ab*a)*</p>";
        let content = if name.ends_with(".html") { typed } else { REGEX_RIGHT };
        let report = course().write("canvas.zip", zip_of(&[(name, content)])).grade("canvas.zip");
        assert_eq!(totals(&report), [(student, 6.0)], "{name}");
    }
}

#[test]
fn the_gradebook_has_the_decided_grades_by_user_id() {
    let zip = zip_of(&[
        ("deux_22_901_ends-ab.txt", DFA_WRONG),
        ("deux_22_902_even-a.txt", REGEX_RIGHT),
        ("un_LATE_21_903_ends-ab.txt", DFA_RIGHT),
        ("trois_23_904_ends-ab.txt", DFA_RIGHT),
        ("trois_23_905_ends-ab-1.txt", DFA_WRONG),
        ("anon_aB3xZ_906_ends-ab.txt", DFA_RIGHT),
    ]);
    let sandbox = course();
    let report = sandbox.write("canvas.zip", zip).grade("canvas.zip --assignment 'TP1 (5678)'");
    assert_eq!(
        sandbox.read("reports/canvas.csv"),
        "Student,ID,Section,TP1 (5678)\nPoints Possible,,,20\ndeux,22,,12\nun,21,,8\n"
    );
    assert_eq!(notices(&report), ["grade-left-blank", "no-platform-id", "several-files"]);
}
