//! What `grade` may read, write and reveal, and how the commands end when they cannot write.

use crate::fixtures::*;
use crate::support::*;

#[test]
fn archive_entries_are_never_written_out() {
    let sandbox = course();
    let absolute = sandbox.path("absolute/ends-ab.txt").to_string_lossy().into_owned();
    let zip = zip_of(&[
        ("../up/ends-ab.txt", DFA_RIGHT),
        ("student-01/../../exercises/ends-ab.toml", "kind = 'regex'"),
        ("student-02/../student-03/ends-ab.txt", DFA_WRONG),
        ("student-03/ends-ab.txt", DFA_RIGHT),
        ("..\\..\\back\\ends-ab.txt", DFA_RIGHT),
        (&absolute, DFA_RIGHT),
    ]);
    let before = sandbox.write("a/b/c/class.zip", zip).snapshot("");
    sandbox.run_in("a/b/c", "grade class.zip --out out --reports all").exits(0);
    let mut after = sandbox.snapshot("");
    after.retain(|name, _| !name.starts_with("a/b/c/out/"));
    assert_eq!(after, before);
    let report = sandbox.json("a/b/c/out/results.json");
    assert_eq!(result(&report, "student-03", "ends-ab")["verdict"], "correct");
}

#[test]
#[cfg(unix)]
fn links_are_reported_and_not_followed() {
    let sandbox = class();
    sandbox.write("private/even-a.txt", format!("# confidential\n{REGEX_RIGHT}"));
    for (target, link) in [
        ("../../private/even-a.txt", "student-03/even-a.txt"),
        ("../../private", "student-03/folder"),
        (".", "student-03/loop"),
        ("itself", "student-03/itself"),
        ("../private", "student-04"),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path("submissions").join(link)).unwrap();
    }
    let report = sandbox.grade("--reports all");
    assert_eq!(totals(&report), [("student-01", 10.0), ("student-02", 6.0), ("student-03", 4.0)]);
    assert_eq!(notices(&report), ["link-skipped"; 5]);
    for bytes in sandbox.snapshot("reports").values() {
        assert_lacks(&String::from_utf8_lossy(bytes), "confidential");
    }
}

#[test]
fn a_link_in_an_archive_is_not_followed() {
    let sandbox = course();
    let target = sandbox.write("private.txt", REGEX_RIGHT).path("private.txt");
    let mut zip = zip::ZipWriter::new(std::fs::File::create(sandbox.path("class.zip")).unwrap());
    let options = zip::write::SimpleFileOptions::DEFAULT;
    zip.add_symlink("student-01/even-a.txt", target.to_str().unwrap(), options).unwrap();
    zip.finish().unwrap();
    let report = sandbox.grade("class.zip");
    assert_eq!(
        (totals(&report), notices(&report)),
        (vec![("student-01", 0.0)], vec!["link-skipped"])
    );
}

#[test]
#[cfg(unix)]
fn reports_are_not_written_through_links() {
    use std::os::unix::fs::symlink;
    let sandbox = class();
    let before =
        sandbox.write("private/kept", "kept").write("reports/kept", "").snapshot("private");
    symlink("../private/kept", sandbox.path("reports/grades.csv")).unwrap();
    sandbox.run("grade --reports csv").exits(0);
    symlink("../private", sandbox.path("reports/students")).unwrap();
    sandbox.run("grade").refuses("students");
    assert_eq!(sandbox.snapshot("private"), before);
}

#[test]
fn grade_deletes_nothing_and_leaves_submissions_alone() {
    let sandbox = class();
    sandbox.write("reports/notes.txt", "mine").write("reports/students/former.html", "mine");
    let before = sandbox.snapshot("");
    sandbox.grade("--reports all");
    sandbox.grade("--reports json");
    sandbox.run("grade --out submissions/reports").refuses("inside the submissions");
    let mut after = sandbox.snapshot("");
    assert!(after.contains_key("reports/index.html"));
    after.retain(|name, _| before.contains_key(name) || !name.starts_with("reports/"));
    assert_eq!(after, before);
}

#[test]
fn a_failing_run_leaves_the_earlier_reports_whole() {
    let sandbox = class();
    sandbox.grade("");
    let before = sandbox.write("reports/junit.xml/in-the-way", "").snapshot("reports");
    sandbox.write("submissions/student-01/ends-ab.txt", DFA_WRONG);
    sandbox.run("grade --reports all").refuses("junit.xml");
    sandbox.run("grade --roster absent.csv").refuses("absent.csv");
    #[cfg(unix)]
    {
        // No file may pass a few kilobytes, as on a disk that fills up midway.
        let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" grade";
        Run::of(sandbox.program("sh").args(["-c", script]).arg(binary())).refuses("reports");
    }
    sandbox.write("exercises/even-a.toml", "kind = ").run("grade").refuses("even-a.toml");
    assert!(sandbox.snapshot("reports") == before);
}

#[test]
fn what_goes_to_a_student_obeys_the_feedback_level_and_names_nobody_else() {
    for (level, has_word, has_repair) in
        [("verdict", false, false), ("counterexample", true, false), ("diff", true, true)]
    {
        let sandbox = course();
        sandbox
            .write("exercises/course.toml", format!("{SETTINGS}feedback = '{level}'"))
            .write("submissions/Premier_1_assignsubmission_file/ends-ab.txt", DFA_WRONG)
            .write("submissions/Second_2_assignsubmission_file/ends-ab.txt", DFA_WRONG)
            .write(
                "sheet.csv",
                "Identifier,Grade,Last modified (grade),Feedback comments\nParticipant 1,,-,\n",
            );
        let report = sandbox.grade("--reports all --worksheet sheet.csv");
        assert_eq!(report["results"][0]["wrongly_rejected"], serde_json::json!(["a", "a", "b"]));
        assert_has(&sandbox.read("reports/index.html"), "aab");

        let page = sandbox.read("reports/students/premier.html");
        assert_eq!(page.contains("one change"), has_repair, "{level}");
        let archived =
            &sandbox.unzip("reports/feedback.zip")["Premier_1_assignsubmission_file_feedback.html"];
        assert!(page == *archived);
        for name in
            ["students/premier.html", "gradescope/premier.json", "vpl/premier.txt", "moodle.csv"]
        {
            let content = sandbox.read(&format!("reports/{name}"));
            assert_eq!(content.contains("aab"), has_word, "{level}: {name}");
            for secret in ["Second", "second.html", "ends_with", "index.html"] {
                assert_lacks(&content, secret);
            }
        }
    }
}

#[cfg(unix)]
const PRINTING: [&str; 11] = [
    "check submissions/student-01",
    "check submissions/student-01 --format json",
    "grade",
    "show",
    "solve",
    "test",
    "convert ab",
    "run ab ab",
    "schema",
    "completions bash",
    "man",
];

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_quietly() {
    let sandbox = class();
    for line in PRINTING {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(sandbox.command(line).stdout(writer));
        assert_eq!((run.status, &*run.stderr), (Some(0), ""), "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gets_a_plain_message() {
    let sandbox = class();
    for line in PRINTING {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let run = Run::of(sandbox.command(line).stdout(full));
        assert_eq!(run.status, Some(2), "{line}");
        assert_has(&run.stderr, "No space left");
        assert_lacks(&format!("{line}: {}", run.stderr), "its own fault");
    }
}
