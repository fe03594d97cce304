//! Writing a course: `init`, `test`, `solve`, `publish`, variants, drills and sheets.

use crate::fixtures::*;
use crate::support::*;

#[test]
fn a_new_course_goes_from_init_to_marks() {
    for (lang, word) in [("en", "the word"), ("fr", "le mot")] {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("init course --lang {lang}")).exits(0);
        sandbox.run_in("course", "test --strict").exits(0);
        sandbox.run_in("course", "publish --out ../public").exits(0);

        sandbox.write("public/ends-ab.txt", DFA_WRONG);
        assert_has(&sandbox.run_in("public", "check").exits(1).stdout, &format!("{word} `aab`"));
        sandbox.write("public/ends-ab.txt", DFA_RIGHT);
        // The student answers the variant that their own copy shows them.
        let blank = sandbox.run_in("public", "show your-minimal --student student-01").exits(0);
        let table = blank.stdout.lines().filter_map(|line| line.strip_prefix("#    "));
        sandbox.write("given.txt", Vec::from_iter(table).join("\n"));
        let minimal = sandbox.run("convert given.txt --to min-dfa --complete").exits(0).stdout;
        sandbox.write("public/your-minimal.txt", &minimal);
        sandbox.run_in("public", "check --student student-01").exits(0);

        sandbox.write("course/submissions/student-01/your-minimal.txt", minimal);
        sandbox.run_in("course", "grade").exits(0);
        assert_eq!(
            sandbox.csv("course/reports/grades.csv")[1].join(","),
            "student-01,4,3,4,4,15,20,"
        );
    }
}

#[test]
fn init_overwrites_nothing() {
    let sandbox = course();
    let before = sandbox.snapshot("");
    sandbox.run("init .").exits(2);
    assert_eq!(sandbox.snapshot(""), before);
}

fn course_with_variants() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("exercises/course.toml", SETTINGS).write(
        "exercises/own.toml",
        "kind = 'determinize'\npoints = 5\nvariant.difficulty = 'medium'",
    );
    sandbox
}

#[test]
fn a_variant_is_right_only_for_its_owner() {
    let sandbox = course_with_variants();
    sandbox.run("show own --lang en").refuses("--student");
    sandbox.run("solve --student student-01 --out submissions/student-01").exits(0);
    let answer = sandbox.read("submissions/student-01/own.txt");
    sandbox.run("check submissions/student-01").exits(0);
    Run::of(sandbox.command("check submissions/student-01").env("NERODE_STUDENT", "student-02"))
        .exits(1);
    sandbox
        .write("submissions/student-02/own.txt", &answer)
        .write("submissions/student-03/own.txt", answer.replace("# student: student-01\n", ""));
    assert_eq!(
        each(&sandbox.grade("")["results"], "verdict"),
        ["correct", "undecided", "incorrect"]
    );
}

#[test]
fn with_a_roster_every_command_agrees_on_who_has_which_variant() {
    let sandbox = course_with_variants();
    sandbox.write("roster.csv", "name,id\nÉtudiant Un,e001\nÉtudiant Deux,e002\n");
    sandbox.run("publish --out public --roster roster.csv").exits(0);
    let shown = |id: &str| sandbox.run_in(&format!("public/{id}"), "show own").exits(0).stdout;
    assert_ne!(shown("e001").replace("e001", "e002"), shown("e002"));
    for (name, id) in [("Étudiant Un_7", "e001"), ("Étudiant Deux_8", "e002")] {
        assert_eq!(shown(id), sandbox.run(&format!("show own --student {id}")).stdout);
        let answer = sandbox.run(&format!("solve own --student {id}")).exits(0).stdout;
        sandbox.write(&format!("public/{id}/own.txt"), &answer);
        sandbox.run_in(&format!("public/{id}"), "check").exits(0);
        sandbox.write(&format!("submissions/{name}_assignsubmission_file/own.txt"), answer);
    }
    let report = sandbox.grade("--roster roster.csv");
    assert_eq!(totals(&report), [("Étudiant Deux", 5.0), ("Étudiant Un", 5.0)]);
}

#[test]
fn the_published_copy_holds_no_answer() {
    let sandbox = course();
    let spec = "# secret remark\nkind = 'regex' # secret aside\ntitle = 'Hidden'\nalphabet = 'ab'\n\
        reference.file = 'secret.txt'\n[[example]]\nanswer = '(bab)*abba'\nverdict = 'correct'\n";
    sandbox
        .write("exercises/td/hidden.toml", spec)
        .write("exercises/td/secret.txt", "(bab)*abba")
        .write("exercises/course.toml", format!("# secret plan\n{SETTINGS}"));
    sandbox.run("publish --out public").exits(0);
    let copy = sandbox.snapshot("public/exercises");
    assert_eq!(
        Vec::from_iter(copy.keys()),
        ["course.toml", "ends-ab.toml", "even-a.toml", "td/hidden.toml"]
    );
    for bytes in copy.values() {
        for secret in
            ["secret", "(bab)", "reference", "example]", "answer =", "ends_with", "count("]
        {
            assert_lacks(&String::from_utf8_lossy(bytes), secret);
        }
    }
    sandbox.write("public/hidden.txt", "abba + bab(bab)*abba").run_in("public", "check").exits(0);
    for line in ["solve", "solve hidden --steps", "sheet --correction", "publish --out again"] {
        sandbox.run_in("public", line).refuses("published");
    }
}

#[test]
fn a_sealed_verdict_is_exact_beyond_the_words_that_it_keeps() {
    let sandbox = course();
    sandbox.run("publish --out public").exits(0);
    sandbox.write("public/even-a.txt", "(b + ab*a)* + a^41").write("public/ends-ab.txt", DFA_WRONG);
    let report = sandbox.run_in("public", "check --format json").exits(1).json();
    assert_eq!(each(&report["results"], "verdict"), ["incorrect"; 2]);
    let [short, long] = list(&report["results"]) else { panic!("{report}") };
    assert_eq!(short["wrongly_rejected"], serde_json::json!(["a", "a", "b"]));
    assert!(short["diff"].is_null() && short["repair"].is_null());
    assert!(long["wrongly_accepted"].is_null());
    assert_has(text(&long["findings"][0]["message"]), "longer");
}

#[test]
fn publish_replaces_its_own_copy_and_never_a_teachers() {
    let sandbox = course();
    let before = sandbox.write("colleague/exercises/other.toml", ENDS_AB).snapshot("");
    for out in [".", "exercises", "exercises/public", "colleague"] {
        sandbox.run(&format!("publish --out {out}")).refuses("teacher's copy");
    }
    assert_eq!(sandbox.snapshot(""), before);
    sandbox.run("publish --out public").exits(0);
    let before = sandbox.write("public/README.md", "Edited.").snapshot("public");
    sandbox.run("publish --out public").exits(0);
    assert_eq!(sandbox.snapshot("public"), before);
}

#[test]
fn test_runs_references_and_examples() {
    let sandbox = course();
    let example = |verdict: &str| format!("[[example]]\nanswer = 'b*'\nverdict = '{verdict}'\n");
    sandbox.write("exercises/even-a.toml", format!("{EVEN_A}{}", example("incorrect")));
    // Three files, two references and an example.
    assert_has(&sandbox.run("test").exits(0).stdout, "6 passed; 0 failed");
    sandbox.write("exercises/even-a.toml", format!("{EVEN_A}{}", example("correct")));
    assert_has(&sandbox.run("test").exits(1).stdout, "expected correct, found incorrect");
    sandbox.run("test ends-ab").exits(0);
    assert_eq!(sandbox.run("test --list example").exits(0).stdout, "even-a::example-1: test\n");
    sandbox.write("exercises/even-a.toml", "kind = 'regexp'").run("test").exits(2);
}

#[test]
fn test_warns_of_flawed_exercises() {
    let minimal = format!("kind = 'minimize'\ngiven.automaton = '''\n{DFA_RIGHT}'''");
    for (spec, warning) in [
        ("kind = 'dfa'\nalphabet = 'ab'\nreference.regex = 'a∅'", "empty"),
        ("kind = 'dfa'\nalphabet = 'ab'\nreference.regex = '(a*b*)*'", "every word"),
        ("kind = 'dfa'\nreference.regex = 'a*b'\naccept = ['bba']", "bba"),
        ("kind = 'dfa'\nreference.regex = 'a*b'\nreject = ['aab']", "aab"),
        (&minimal, "already minimal"),
    ] {
        let sandbox = course();
        assert_has(
            &sandbox.write("exercises/flawed.toml", spec).run("test").exits(0).stderr,
            warning,
        );
        sandbox.run("test --strict").exits(1);
    }
    let sandbox = course();
    sandbox.write("exercises/ends-ab.toml", format!("{ENDS_AB}require.max_states = 2"));
    assert_has(&sandbox.run("test").exits(2).stdout, "max_states");
}

#[test]
fn solve_prints_an_answer_that_is_right() {
    let sandbox = course();
    let answer = sandbox.run("solve even-a").exits(0).stdout;
    let words = words("ab", 5);
    let even: Vec<bool> = words.iter().map(|word| word.matches('a').count() % 2 == 0).collect();
    assert_eq!(
        accepted(&mut sandbox.write("out.txt", answer).command("run out.txt"), &words),
        even
    );
    let all = sandbox.run("solve").exits(0).stdout;
    sandbox.write("all.txt", all).run("check all.txt --all").exits(0);
    sandbox.run("solve nothing").refuses("nothing");
}

const GENERATED: [&str; 13] = [
    "dfa",
    "nfa",
    "regex",
    "regex-to-dfa",
    "determinize",
    "minimize",
    "nerode",
    "arden",
    "residuals",
    "thompson",
    "glushkov",
    "epsilon-closure",
    "remove-epsilon",
];

#[test]
fn generated_specs_make_a_sound_course() {
    let sandbox = Sandbox::new();
    for kind in GENERATED {
        let spec = || sandbox.run(&format!("generate {kind} --seed 7")).exits(0).stdout;
        assert_eq!(spec(), spec());
        sandbox.write(&format!("exercises/{kind}.toml"), spec());
    }
    sandbox.run("test --strict").exits(0);
}

#[test]
fn drills_need_no_course_and_keep_what_was_written() {
    for kind in GENERATED {
        let (sandbox, id) = (Sandbox::new(), format!("drill-{kind}-easy-3"));
        let start = format!("drill {kind} --seed 3 --difficulty easy");
        sandbox.run(&start).exits(0);
        crate::check::assert_empty(
            &sandbox.run("check --format json").exits(1).json()["results"][0],
        );
        sandbox.run(&format!("solve {id} --out .")).exits(0);
        sandbox.run(&start);
        sandbox.run(&format!("check {id}.txt")).exits(0);
    }
}

#[test]
fn only_the_correction_holds_the_answers() {
    let sandbox = course();
    sandbox.write(
        "exercises/word.toml",
        "kind = 'regex'\ntitle = 'A & B_1 <i>'\nreference.regex = 'xyzzy'",
    );
    sandbox.run("sheet").exits(0);
    for (extension, title) in [("html", "A &amp; B_1 &lt;i&gt;"), ("tex", r"A \& B\_1")] {
        let [sheet, correction] =
            ["sheet", "correction"].map(|name| sandbox.read(&format!("sheets/{name}.{extension}")));
        assert_has(&sheet, title);
        assert_lacks(&sheet, "xyzzy");
        assert_has(&correction, "xyzzy");
    }
    assert_eq!(
        sandbox.run("sheet --format latex").exits(0).stdout,
        sandbox.read("sheets/sheet.tex")
    );
    assert_lacks(&sandbox.run("sheet word --format html").exits(0).stdout, "Parity");
}

#[test]
fn the_schema_completions_and_manual_cover_the_tool() {
    let sandbox = Sandbox::new();
    let schema = sandbox.run("schema").exits(0).json();
    assert_has(text(&schema["$schema"]), "json-schema.org");
    for name in GENERATED.iter().chain(&["alphabet", "partial_credit", "max_states", "example"]) {
        assert_has(&schema.to_string(), &format!("\"{name}\""));
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert_has(&sandbox.run(&format!("completions {shell}")).exits(0).stdout, "worksheet");
    }
    let manual = sandbox.run("man").exits(0).stdout;
    for part in [".TH nerode 1", "NERODE CHECK", "NERODE GRADE", "worksheet"] {
        assert_has(&manual, part);
    }
}
