//! From Moodle's download to the files that it takes back.

use crate::fixtures::*;
use crate::support::*;

const FRENCH_HEADINGS: &str = "\u{feff}Identifiant,\"Nom complet\",\"Numéro d’identification\",Groupe,Note,\
    \"Note maximale\",\"Dernière modification (note)\",\"Feedback par commentaires\"\n";

fn download(entries: &[(&str, &str)]) -> Sandbox {
    let sandbox = course();
    sandbox.write("moodle.zip", zip_of(entries));
    sandbox
}

/// Grades the download, and returns each identifier of `moodle.csv` with its grade.
#[track_caller]
fn upload(sandbox: &Sandbox, rows: &[(u32, &str)]) -> Vec<String> {
    let row =
        |(id, group): &(u32, &str)| format!("Participant{id},Nom {id},,{group},,\"20,00\",-,\n");
    let rows: String = rows.iter().map(row).collect();
    sandbox.write("notes.csv", format!("{FRENCH_HEADINGS}{rows}"));
    sandbox.grade("moodle.zip --worksheet notes.csv");
    sandbox.csv("reports/moodle.csv")[1..].iter().map(|row| row[..2].join(" ")).collect()
}

#[test]
fn every_naming_is_recognised_zipped_or_unzipped() {
    for (prefix, student) in [
        ("Étudiant Un_4711_assignsubmission_file_", "Étudiant Un"),
        ("Étudiant Un_4711_assignsubmission_file_/", "Étudiant Un"),
        ("Étudiant Un_4711_assignsubmission_file/", "Étudiant Un"),
        ("Étudiant Un_4711_assignsubmission_file/tp/1/", "Étudiant Un"),
        ("Participant_4711_assignsubmission_file/", "Participant 4711"),
        ("Binôme 3-Étudiant Un_4711_assignsubmission_file_/", "Binôme 3-Étudiant Un"),
        ("Binôme 3-Participant_4711_assignsubmission_file_/", "Binôme 3-Participant 4711"),
        ("Binôme 3_88_assignsubmission_file/", "Binôme 3"),
        ("Groupe par défaut_assignsubmission_file/", "Groupe par défaut"),
        ("Default group_assignsubmission_file_", "Default group"),
    ] {
        for wrapper in ["", "INF_101-TP 1-42/"] {
            let (dfa, regex) = (format!("{prefix}ends_ab.txt"), format!("{prefix}even-a.txt"));
            let sandbox = download(&[
                (&format!("{wrapper}{dfa}"), DFA_RIGHT),
                (&format!("{wrapper}{regex}"), REGEX_WRONG),
            ]);
            sandbox.write(&format!("submissions/{dfa}"), DFA_RIGHT);
            for source in ["moodle.zip", "submissions"] {
                let report = sandbox.grade(&format!("{source} --reports json"));
                assert_eq!(totals(&report), [(student, 4.0)], "{source}: {wrapper}{prefix}");
            }
        }
    }
}

#[test]
fn online_text_joins_the_same_students_files() {
    let page = "<!DOCTYPE html><html><body><p># ends-ab</p><p>initial: 0<br>final:&nbsp;2</p>\
        <p>0 -a-&gt; 1<br>0 b 0<br>1 a 1<br>1 b 2<br>2 a 1<br>2 b 0</p></body></html>";
    for name in ["/onlinetext.html", "_/texteenligne.html", "_texteenligne.html"] {
        let sandbox = download(&[
            (&format!("Étudiant Un_4711_assignsubmission_onlinetext{name}"), page),
            ("Étudiant Un_4711_assignsubmission_file/even-a.txt", REGEX_RIGHT),
        ]);
        assert_eq!(totals(&sandbox.grade("moodle.zip")), [("Étudiant Un", 10.0)], "{name}");
    }
}

#[test]
fn online_text_needs_no_heading_when_there_is_one_exercise() {
    let sandbox =
        download(&[("Un_1_assignsubmission_onlinetext/onlinetext.html", "<p>(b + ab*a)*</p>")]);
    assert_eq!(
        totals(&sandbox.grade("moodle.zip --exercises exercises/even-a.toml")),
        [("Un", 6.0)]
    );
}

#[test]
fn namesakes_keep_their_own_marks() {
    let sandbox = download(&[
        ("Étudiant Un_11_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
        ("Étudiant Un_12_assignsubmission_file/even-a.txt", REGEX_RIGHT),
    ]);
    assert_eq!(upload(&sandbox, &[(12, ""), (11, "")]), ["Participant12 12", "Participant11 8"]);
    assert_eq!(sandbox.snapshot("reports/students").len(), 2);
}

#[test]
fn a_file_name_cannot_pose_as_another_student() {
    let sandbox = download(&[
        ("Un_11_assignsubmission_file/Deux_12_assignsubmission_file/ends-ab.txt", DFA_WRONG),
        ("Un_11_assignsubmission_file_Deux_12_assignsubmission_file_ends-ab.txt", DFA_WRONG),
        ("Deux_12_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
    ]);
    assert_eq!(upload(&sandbox, &[(11, ""), (12, "")]), ["Participant11 0", "Participant12 8"]);
}

#[test]
fn a_french_download_becomes_an_upload_in_one_command() {
    let sandbox = download(&[
        ("Étudiant Un_4711_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
        ("Étudiant Un_4711_assignsubmission_file/even-a.txt", REGEX_RIGHT),
        ("Étudiant Deux_4712_assignsubmission_file/ends-ab.txt", DFA_WRONG),
        ("Étudiant Deux_4712_assignsubmission_file/even-a.txt", REGEX_RIGHT),
        ("Étudiant Trois_4713_assignsubmission_file/even-a.txt", "<i>\\\"a\\"),
    ]);
    let rows = "Participant4711,\"Étudiant Un\",001,,,\"12,50\",-,\n\
        Participant4712,\"Étudiant Deux\",002,,\"3,00\",\"12,50\",\"lundi 10 mars 2025, 14:05\",Vu\n\
        Participant4713,\"Étudiant Trois\",003,,,\"12,50\",\"vendredi 1 août 2025, 09:07\",\n\
        Participant4714,\"Étudiant Quatre\",004,,,\"12,50\",-,\"À garder\"\n";
    sandbox.write("notes.csv", format!("{FRENCH_HEADINGS}{rows}"));
    sandbox.grade("moodle.zip --worksheet notes.csv --lang fr --csv-dialect fr");

    let rows = sandbox.csv("reports/moodle.csv");
    // The absent student has no row, since a blank comment would erase the one in Moodle.
    assert_eq!(
        rows.iter().map(|row| &row[..3]).collect::<Vec<_>>(),
        [
            ["Identifiant", "Note", "Dernière modification (note)"],
            ["Participant4711", "12.5", "-"],
            ["Participant4712", "7.5", "2025-03-10 14:05"],
            ["Participant4713", "0", "2025-08-01 09:07"],
        ]
    );
    assert_eq!(rows[0][3], "Feedback par commentaires");
    assert!(rows[1..].iter().all(|row| row[3].starts_with("<p>")));
    assert_has(&rows[2][3], "le mot <code>aab</code>");
    assert_lacks(&sandbox.read("reports/moodle.csv"), "\\");
    assert_lacks(&rows[3][3], "<i>");
    assert_has(&sandbox.read("reports/grades.csv"), "Étudiant Quatre;004;0;0;0;0;absent");

    let pages = sandbox.unzip("reports/feedback.zip");
    assert_eq!(
        Vec::from_iter(pages.keys()),
        [
            "Étudiant Deux_4712_assignsubmission_file_retour.html",
            "Étudiant Trois_4713_assignsubmission_file_retour.html",
            "Étudiant Un_4711_assignsubmission_file_retour.html",
        ]
    );
    for (name, page) in &pages {
        assert_has(page, &format!("<h1>{}</h1>", name.split('_').next().unwrap()));
    }
}

#[test]
fn an_english_worksheet_keeps_its_identifiers_and_dates() {
    let sandbox = download(&[("Student One_4711_assignsubmission_file/ends-ab.txt", DFA_RIGHT)]);
    sandbox.write(
        "grades.csv",
        "\u{feff}Identifier,\"Full name\",Grade,\"Maximum grade\",\"Last modified (grade)\"\n\
         \"Participant 4711\",\"Student One\",,100.00,\"Monday, 10 March 2025, 2:05 PM\"\n",
    );
    sandbox.grade("moodle.zip --worksheet grades.csv");
    assert_eq!(
        sandbox.csv("reports/moodle.csv"),
        [
            ["Identifier", "Grade", "Last modified (grade)"],
            ["Participant 4711", "40", "Monday, 10 March 2025, 2:05 PM"]
        ]
    );
}

#[test]
fn a_group_id_is_not_taken_for_a_participants() {
    let sandbox = download(&[
        ("Binôme 1_12_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
        ("Léquipe B_11_assignsubmission_file/even-a.txt", REGEX_RIGHT),
    ]);
    let rows = [(11, "Binôme 1"), (12, "Binôme 9"), (13, "Binôme 1"), (14, "L'équipe_B")];
    assert_eq!(upload(&sandbox, &rows), ["Participant11 8", "Participant13 8", "Participant14 12"]);
}

#[test]
fn older_group_downloads_go_by_participant() {
    let sandbox = download(&[
        ("Binôme 1-Un_11_assignsubmission_file_/ends-ab.txt", DFA_RIGHT),
        ("Binôme 1-Deux_12_assignsubmission_file_/ends-ab.txt", DFA_RIGHT),
    ]);
    let rows = [(11, "Binôme 1"), (12, "Binôme 1")];
    assert_eq!(upload(&sandbox, &rows), ["Participant11 8", "Participant12 8"]);
}

#[test]
fn the_default_group_is_matched_by_name() {
    let sandbox = download(&[("Groupe par défaut_assignsubmission_file/ends-ab.txt", DFA_RIGHT)]);
    assert_eq!(upload(&sandbox, &[(11, "Groupe par défaut"), (12, "A")]), ["Participant11 8"]);
}

#[test]
fn groups_that_the_archive_spells_alike_get_no_mark() {
    let sandbox = download(&[("A B_5_assignsubmission_file/ends-ab.txt", DFA_RIGHT)]);
    assert_eq!(upload(&sandbox, &[(11, "A B"), (12, "A_B")]), [""; 0]);
    assert!(notices(&sandbox.json("reports/results.json")).contains(&"groups-collide"));
}

#[test]
fn an_undecided_answer_uploads_no_grade() {
    let sandbox = download(&[
        ("Un_11_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
        ("Un_11_assignsubmission_file/ends-ab (1).txt", DFA_WRONG),
        ("Deux_99_assignsubmission_file/ends-ab.txt", DFA_RIGHT),
    ]);
    assert_eq!(upload(&sandbox, &[(11, "")]), ["Participant11 "]);
    assert_eq!(
        notices(&sandbox.json("reports/results.json")),
        ["grade-left-blank", "not-on-worksheet", "several-files"]
    );
}

#[test]
fn a_renamed_column_can_be_named() {
    let sandbox = download(&[("Un_11_assignsubmission_file/ends-ab.txt", DFA_RIGHT)]);
    sandbox.run("grade moodle.zip --reports moodle").refuses("--worksheet");
    sandbox.write("sheet.csv", "Identifier,Mark,Last modified (grade)\nParticipant 11,,-\n");
    sandbox.run("grade moodle.zip --worksheet sheet.csv").refuses("--column");
    sandbox.grade("moodle.zip --worksheet sheet.csv --column Grade=Mark");
    assert_eq!(
        sandbox.read("reports/moodle.csv"),
        "Identifier,Mark,Last modified (grade)\nParticipant 11,8,-\n"
    );
}
