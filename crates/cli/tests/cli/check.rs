//! A student's commands: `check` and `show`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::fixtures::*;
use crate::support::*;

#[test]
fn the_exit_status_tells_a_wrong_answer_from_a_wrong_call() {
    let sandbox = course();
    sandbox.run("check").refuses("no answer was found");
    sandbox.write("ends-ab.txt", DFA_RIGHT).run("check").exits(0);
    sandbox.run("check --all").exits(1);
    sandbox.write("even-a.txt", REGEX_WRONG).run("check").exits(1);
    sandbox.run("check ends-ab.txt").exits(0);
    sandbox.write("even-a.txt", "(a").run("check even-a.txt").exits(1);
    sandbox.run("check absent.txt").refuses("absent.txt");
    sandbox.run("check ends-ab.txt --exercise end-ab").refuses("ends-ab");
    sandbox.run("check --no-such-flag").exits(2);
    sandbox.write("draft.txt", DFA_RIGHT).run("check draft.txt").refuses("--exercise");
    sandbox.run("check draft.txt --exercise ends-ab").exits(0);
}

#[test]
fn a_faulty_spec_is_not_the_students_mistake() {
    let sandbox = course();
    sandbox.write("exercises/ends-ab.toml", ENDS_AB.replace("points", "pionts"));
    sandbox.write("ends-ab.txt", DFA_RIGHT).run("check").refuses("`points`");
}

#[test]
fn exercises_are_found_upward_or_named() {
    let sandbox = course();
    sandbox.write("deep/below/ends-ab.txt", DFA_RIGHT).run_in("deep/below", "check").exits(0);
    sandbox.write("other.toml", ENDS_AB.replace("ends_with", "starts_with"));
    sandbox.run("check deep/below/ends-ab.txt --exercises other.toml").exits(1);
}

#[test]
fn json_follows_the_contract() {
    let sandbox = course();
    let report = sandbox.write("ends-ab.txt", DFA_WRONG).run("check ends-ab.txt --format json");
    let report = report.exits(1).json();
    assert_eq!(report["version"], 1);
    let [result] = list(&report["results"]) else { panic!("{report}") };
    let expected = json!({
        "student": null, "exercise": "ends-ab", "file": "ends-ab.txt", "verdict": "incorrect",
        "score": 0, "points": 4, "wrongly_accepted": null, "wrongly_rejected": ["a", "a", "b"],
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(result.get(key), Some(value), "{key}");
    }
    assert_eq!(result["repair"]["edits"], 1);
    let changed = text(&result["diff"]).lines().filter(|line| line.starts_with(['-', '+']));
    assert_eq!(changed.map(|line| line.replace(' ', "")).collect::<Vec<_>>(), ["-102", "+112"]);
    let finding = &result["findings"][0];
    assert_eq!(
        json!([finding["code"], finding["severity"], finding["line"], finding["column"]]),
        json!(["wrongly-rejected", "error", 3, 7])
    );
}

#[test]
fn the_empty_word_is_an_empty_list() {
    let report = course().write("even-a.txt", "b*ab*").run("check --format json").exits(1).json();
    assert_eq!(report["results"][0]["wrongly_rejected"], json!([]));
    assert_eq!(report["results"][0]["wrongly_accepted"], json!(["a"]));
}

#[test]
fn every_format_obeys_the_feedback_level() {
    for (rank, level) in ["verdict", "counterexample", "hint", "diff"].into_iter().enumerate() {
        let sandbox = course();
        sandbox.write("exercises/course.toml", format!("{SETTINGS}feedback = '{level}'"));
        let report = sandbox.write("ends-ab.txt", DFA_WRONG).run("check --format json").json();
        let result = &report["results"][0];
        let shown = ["wrongly_rejected", "repair", "diff"].map(|key| !result[key].is_null());
        assert_eq!(shown, [rank >= 1, rank >= 2, rank >= 3], "{level}");
        let points_at_the_slip = list(&result["findings"]).iter().any(|found| found["line"] == 3);
        assert!(rank > 0 || !points_at_the_slip, "{result}");
        for format in ["text", "json", "junit", "github", "gradescope", "vpl"] {
            let output = sandbox.run(&format!("check --format {format}")).exits(1).stdout;
            assert_eq!(output.contains("aab"), rank >= 1, "{level}:\n{output}");
            assert_eq!(output.contains("one change"), rank >= 2, "{level}:\n{output}");
            assert!(rank == 3 || !output.contains("1  1  2"), "{level}:\n{output}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_language_is_the_flags_then_the_courses_then_the_locales() {
    let is_french = |flag: &str, settings: &str, locale: &str| {
        let sandbox = course();
        sandbox.write("exercises/course.toml", settings).write("ends-ab.txt", DFA_WRONG);
        let run = Run::of(sandbox.command(&format!("check {flag}")).env("LC_ALL", locale)).exits(1);
        assert_ne!(run.stdout.contains("le mot"), run.stdout.contains("the word"));
        run.stdout.contains("le mot")
    };
    assert!(!is_french("", "", "C"));
    assert!(!is_french("", "", "de_DE.UTF-8"));
    assert!(is_french("", "", "fr_CA.UTF-8"));
    assert!(!is_french("", "lang = 'en'", "fr_FR.UTF-8"));
    assert!(is_french("", "lang = 'fr'", "en_GB.UTF-8"));
    assert!(is_french("--lang fr", "lang = 'en'", "en_GB.UTF-8"));
    assert!(!is_french("--lang en", "lang = 'fr'", "fr_FR.UTF-8"));
}

#[test]
fn watch_checks_again_when_an_answer_or_a_spec_changes() {
    struct Watcher(Child);
    impl Drop for Watcher {
        fn drop(&mut self) {
            let _ = self.0.kill().and_then(|()| self.0.wait());
        }
    }
    let sandbox = course();
    sandbox.write("ends-ab.txt", DFA_WRONG);
    let mut command = sandbox.command("check ends-ab.txt --watch --format json");
    let mut watcher =
        Watcher(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let output = BufReader::new(watcher.0.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        output.lines().map_while(Result::ok).try_for_each(|l| sender.send(l))
    });
    // The limit only keeps a broken watcher from hanging the suite.
    let wait_for = |part: &str| {
        while !lines.recv_timeout(Duration::from_secs(120)).expect(part).contains(part) {}
    };
    wait_for(r#""verdict":"incorrect""#);
    // As an editor saves: a new file, renamed over the old.
    sandbox.write("saved.tmp", DFA_RIGHT);
    std::fs::rename(sandbox.path("saved.tmp"), sandbox.path("ends-ab.txt")).unwrap();
    wait_for(r#""verdict":"correct""#);
    sandbox.write("exercises/ends-ab.toml", ENDS_AB.replace("points = 4", "points = 9"));
    wait_for(r#""score":9"#);
}

#[test]
fn show_lists_the_exercises_and_keeps_the_reference_back() {
    let sandbox = course();
    let listing = sandbox.run("show").exits(0).stdout;
    assert_eq!(
        listing.split_whitespace().collect::<Vec<_>>(),
        ["ends-ab", "Suffix", "even-a", "Parity"]
    );
    assert_lacks(&sandbox.run("show ends-ab").exits(0).stdout, "ends_with");
    sandbox.run("show even").refuses("even");
}

#[test]
fn a_blank_is_an_empty_answer_until_it_is_filled_in() {
    let sandbox = course();
    let blank = sandbox.run("show even-a").exits(0).stdout;
    let report = sandbox.write("even-a.txt", &blank).run("check --format json").exits(1).json();
    assert_empty(&report["results"][0]);
    sandbox.write("even-a.txt", blank + REGEX_RIGHT).run("check").exits(0);
}

#[track_caller]
pub(crate) fn assert_empty(result: &Value) {
    assert_eq!(result["score"], 0, "{result}");
    assert_eq!(result["verdict"], "unreadable", "{result}");
    // A part with nothing under its heading is missing.
    let is_empty = |code: &&str| ["empty-file", "missing"].contains(code);
    assert!(each(&result["findings"], "code").iter().all(is_empty), "{result}");
}

#[test]
fn vpl_grades_on_the_activitys_own_scale() {
    let sandbox = course();
    sandbox.write("ends-ab.txt", DFA_RIGHT);
    let last_line = |bounds: &[(&str, &str)]| {
        let run = Run::of(sandbox.command("check --format vpl").envs(bounds.iter().copied()));
        run.stdout.lines().last().unwrap().to_owned()
    };
    assert_eq!(last_line(&[]), "Grade :=>> 8");
    assert_eq!(last_line(&[("VPL_GRADEMIN", "0"), ("VPL_GRADEMAX", "100.00000")]), "Grade :=>> 40");
    assert_eq!(last_line(&[("VPL_GRADEMIN", "1"), ("VPL_GRADEMAX", "6")]), "Grade :=>> 3");
}

#[test]
fn a_hosted_grader_counts_two_copies_of_an_answer_once() {
    let sandbox = course();
    sandbox.write("ends-ab.txt", DFA_RIGHT).write("again/ends-ab.txt", DFA_RIGHT);
    let report = sandbox.run("check --format gradescope").json();
    assert_eq!(report["score"], 4);
    assert_eq!(each(&report["tests"], "status"), ["passed", "failed"]);
}

#[test]
fn a_file_loads_the_specs_that_it_names_and_no_others() {
    let sandbox = course();
    let sheet = "[[exercise]]\nid = “Only-B”\nkind = “regex”\nreference.regex = “b*”\n";
    sandbox.write("exercises/sheet.toml", sheet).write("exercises/broken.toml", "kind = ");
    sandbox.write("ends-ab.txt", format!("[ends-ab]\n{DFA_RIGHT}## Exercise only b\nb*\n"));
    let report = sandbox.run("check ends-ab.txt --format json").exits(0).json();
    assert_eq!(each(&report["results"], "exercise"), ["ends-ab", "Only-B"]);
    sandbox.write("broken.txt", "a").run("check broken.txt").refuses("broken.toml");
}

#[test]
fn help_and_usage_errors_follow_the_language() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.run("check --help --lang fr").exits(0).stdout, "Revérifier");
    sandbox.run("chek --lang fr").refuses("la commande `chek` n'existe pas");
    sandbox.run("chek --lang en").refuses("unrecognized subcommand");
}

#[test]
fn endless_working_is_refused_before_it_is_checked() {
    let sandbox = Sandbox::new();
    let automaton = r#"given.automaton = "initial: 0\nfinal: 1\n0 a 0,1""#;
    for (kind, given, line) in [
        ("arden", automaton, "X0 = aX0 + b\n"),
        ("residuals", "given.regex = 'a'", "a^-1 L = a\n"),
        ("determinize", automaton, "D = {0}\n"),
        ("grammar", "reference.regex = 'a'", "S -> aS\n"),
        ("properties", automaton, "trim: no\n"),
        ("regex", "reference.regex = 'a'", "a"),
    ] {
        sandbox.write("exercises/long.toml", format!("kind = '{kind}'\n{given}"));
        let run = sandbox.write("long.txt", line.repeat(30_000)).run("check long.txt").exits(1);
        assert_has(&format!("{kind}: {}", run.stdout), "error[too-large]");
    }
}
