//! What nerode writes, handed to the software that it is written for.

use crate::fixtures::*;
use crate::support::*;

/// The one that sees the modules of the system's packages.
const SYSTEM_PYTHON: &str = "/usr/bin/python3";

#[test]
#[ignore = "needs Chromium and Selenium"]
fn the_pages_work_in_a_browser() {
    let (small, sample) = (crate::escaping::markup_class(), crate::sample::sample_course());
    sample.run("grade --reports html").exits(0);
    let mut command = small.program(SYSTEM_PYTHON);
    command
        .arg(repository().join(".ci/browser.py"))
        .args([&small, &sample].map(|s| s.path("reports")));
    Run::of(&mut command).exits(0);
}

#[test]
#[ignore = "needs Python and Java"]
fn generated_code_agrees_with_run() {
    let sandbox = Sandbox::new();
    for (regex, letters) in [
        ("(a+b)*ab", "abc"),
        ("(0+1(01*0)*1)*", "01"),
        ("∅", "a"),
        ("ε", "a"),
        // Letters that need escapes in a string, and one that takes two UTF-16 units.
        (r#"(\"\\u + é😀)*%"#, "\"\\ué😀%"),
    ] {
        let words = words(letters, 4);
        let ours = accepted(sandbox.command("run").arg(regex), &words);
        assert_eq!(ours.contains(&true), regex != "∅");
        for (format, program, file) in
            [("python", "python3", "automaton.py"), ("java", "java", "Automaton.java")]
        {
            for style in ["branches", "table"] {
                let mut convert =
                    sandbox.command(&format!("convert --format {format} --style {style}"));
                sandbox.write(file, Run::of(convert.arg(regex)).exits(0).stdout);
                let output =
                    Run::of(sandbox.program(program).arg(file).args(&words)).exits(0).stdout;
                let theirs: Vec<bool> = output.lines().map(|line| line == "accepted").collect();
                assert_eq!(theirs, ours, "{regex} in {format}, as {style}");
            }
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_sample_sheets_compile() {
    let sandbox = crate::sample::sample_course();
    for lang in ["en", "fr"] {
        sandbox.run(&format!("sheet --out {lang} --lang {lang}")).exits(0);
        for name in ["sheet", "correction"] {
            let mut command = sandbox.program("pdflatex");
            command.args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", name]);
            let run = Run::of(command.current_dir(sandbox.path(lang)));
            let log =
                String::from_utf8_lossy(&sandbox.bytes(&format!("{lang}/{name}.log"))).into_owned();
            let error = log.split_once("\n!").map_or("", |(_, error)| error);
            assert_eq!(run.status, Some(0), "{lang}/{name}.tex:{error}");
            assert_lacks(&log, "Missing character");
            assert!(sandbox.bytes(&format!("{lang}/{name}.pdf")).starts_with(b"%PDF"));
        }
    }
}

const GITHUB: &str = ".github/workflows/nerode.yml";
const GITLAB: &str = ".gitlab-ci.yml";

/// Runs the steps of a pipeline's one job until one fails, with the binary committed as `bin/nerode`.
fn pipeline(sandbox: &Sandbox, folder: &str, file: &str) -> Run {
    sandbox.write(&format!("{folder}/bin/nerode"), std::fs::read(binary()).expect("the binary"));
    let to_json =
        "import json, sys, yaml; json.dump(yaml.safe_load(open(sys.argv[1])), sys.stdout)";
    let mut parse = sandbox.program(SYSTEM_PYTHON);
    let pipeline =
        Run::of(parse.args(["-c", to_json, &format!("{folder}/{file}")])).exits(0).json();
    let jobs = pipeline.get("jobs").unwrap_or(&pipeline).as_object().expect("jobs");
    let job = jobs.values().next().expect("a job");
    let steps = list(job.get("steps").unwrap_or(&job["script"]));
    let lines =
        Vec::from_iter(steps.iter().filter_map(|step| step.get("run").unwrap_or(step).as_str()));
    let mut shell = sandbox.program("bash");
    shell.args(["-eo", "pipefail", "-c", &lines.join("\n")]).current_dir(sandbox.path(folder));
    Run::of(shell.env("GITHUB_STEP_SUMMARY", sandbox.path("summary.md")))
}

#[test]
#[ignore = "needs PyYAML"]
fn the_pipelines_of_a_course_and_of_its_copy_run() {
    for file in [GITHUB, GITLAB] {
        let sandbox = Sandbox::new();
        sandbox.run("init course").exits(0);
        pipeline(&sandbox, "course", file).exits(0);
        assert_eq!(sandbox.csv("course/reports/grades.csv").len(), 3);
        let report = if file == GITHUB { "summary.md" } else { "course/reports/junit.xml" };
        assert_has(&sandbox.read(report), "aab");

        std::fs::rename(sandbox.path("course/public"), sandbox.path("clone")).unwrap();
        pipeline(&sandbox, "clone", file).exits(1);
        sandbox.run_in("course", "solve --student student-01 --out ../clone").exits(0);
        pipeline(&sandbox, "clone", file).exits(0);
        let run = pipeline(sandbox.write("clone/ends-ab.txt", DFA_WRONG), "clone", file).exits(1);
        if file == GITHUB {
            assert_has(&run.stdout, "::error file=ends-ab.txt,");
        } else {
            assert_eq!(sandbox.read("clone/.nerode/junit.xml").matches("<failure").count(), 1);
        }

        std::fs::remove_dir_all(sandbox.path("course/submissions")).unwrap();
        pipeline(&sandbox, "course", file).exits(0);
    }
}
