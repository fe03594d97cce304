//! The commands that need no course: `equiv`, `convert` and `run`.

use serde_json::json;

use crate::fixtures::*;
use crate::support::*;

#[test]
fn equiv_gives_the_first_word_on_each_side() {
    let sandbox = Sandbox::new();
    sandbox.write("right.txt", DFA_RIGHT).run("equiv right.txt (a+b)*ab").exits(0);
    assert_eq!(
        sandbox.run("equiv a(ba)* (ab)*a --format json").exits(0).json(),
        json!({"version": 1, "equal": true, "only_in_a": null, "only_in_b": null})
    );
    assert_eq!(
        sandbox.run("equiv a* a(aa)*+bb --format json").exits(1).json(),
        json!({"version": 1, "equal": false, "only_in_a": [], "only_in_b": ["b", "b"]})
    );
    sandbox.run("equiv (a a").exits(2);
    sandbox.run("equiv absent.txt a").refuses("absent.txt");
}

#[test]
fn the_alphabets_order_breaks_ties() {
    let first = |alphabet: &str| {
        let run = Sandbox::new().run(&format!("equiv ab+ba ∅ --format json --alphabet {alphabet}"));
        run.exits(1).json()["only_in_a"].clone()
    };
    assert_eq!(first("ab"), json!(["a", "b"]));
    assert_eq!(first("ba"), json!(["b", "a"]));
}

#[test]
fn the_notation_decides_what_plus_means() {
    let sandbox = Sandbox::new();
    sandbox.run("equiv a+b a|b").exits(0);
    sandbox.run("equiv a+b aa*b --notation posix").exits(0);
    sandbox.write("exercises/course.toml", "notation = 'posix'").run("equiv a+b aa*b").exits(0);
    sandbox.run("equiv a+b a|b --notation textbook").exits(0);
}

#[test]
fn a_dash_is_standard_input() {
    let sandbox = Sandbox::new();
    let input = std::fs::File::open(sandbox.write("in.txt", DFA_RIGHT).path("in.txt")).unwrap();
    Run::of(sandbox.command("equiv - (a+b)*ab").stdin(input)).exits(0);
}

#[test]
fn every_conversion_reads_back_as_the_same_language() {
    let sandbox = Sandbox::new();
    let words = words("ab", 5);
    let expected: Vec<bool> = words.iter().map(|w| w.is_empty() || w.ends_with("ab")).collect();
    let automata = ["nfa", "dfa", "min-dfa"]
        .into_iter()
        .flat_map(|to| ["text", "att", "jff", "dot", "tikz"].map(|format| (to, format)));
    for (to, format) in automata.chain([("regex", "text"), ("grammar", "text")]) {
        let run = sandbox.run(&format!("convert (a+b)*ab+ε --to {to} --format {format}")).exits(0);
        let name = format!("{to}.{format}");
        sandbox.write(&name, &run.stdout);
        let found = accepted(sandbox.command("run").arg(&name), &words);
        assert_eq!(found, expected, "{name}:\n{}", run.stdout);
    }
}

#[test]
fn a_minimal_automaton_has_its_sink_only_on_request() {
    let states = |arguments: &str| {
        let run = Sandbox::new().run(&format!("convert {arguments} --to min-dfa --format jff"));
        let xml = run.exits(0).stdout;
        let document = roxmltree::Document::parse(&xml).unwrap();
        document.descendants().filter(|node| node.has_tag_name("state")).count()
    };
    assert_eq!(states("ab"), 3);
    assert_eq!(states("ab --complete"), 4);
    assert_eq!(states("(a+b)*a(a+b)^3 --complete"), 16);
}

#[test]
fn run_gives_each_words_states() {
    let sandbox = Sandbox::new();
    let run = sandbox.write("dfa.txt", DFA_RIGHT).run("run dfa.txt aab '' ε aba --format json");
    let report = run.exits(0).json();
    let results = list(&report["results"]);
    assert!(results.iter().map(|result| &result["accepted"]).eq(&[true, false, false, false]));
    assert_eq!(results[0]["start"], "0");
    assert_eq!(each(&results[0]["steps"], "state"), ["1", "1", "2"]);
    assert_eq!([&results[1]["word"], &results[2]["word"]], [&json!([]); 2]);
    assert_has(&sandbox.run("run dfa.txt ab").exits(0).stdout, "0 ─a→ 1 ─b→ 2");
}

#[test]
fn letters_may_be_long() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("run '(if then)*' --alphabet if,then");
    let words = ["if then", "ifthen", "then if"];
    assert_eq!(accepted(&mut command, &words), [true, true, false]);
}

#[test]
fn wildcards_cover_the_letters_of_the_words() {
    let sandbox = Sandbox::new();
    for (arguments, words) in [
        ("glob *.rs", ["main.rs", "main.c"]),
        ("glob ?.[ch]", ["x.h", "xy.h"]),
        ("posix .*b", ["xyb", "bx"]),
        ("posix [^a]", ["z", "a"]),
    ] {
        let found = accepted(&mut sandbox.command(&format!("run --notation {arguments}")), &words);
        assert_eq!(found, [true, false], "{arguments}");
    }
}

#[test]
fn a_glob_matches_whole_lines() {
    let sandbox = Sandbox::new();
    sandbox.write("names", "a.c\nab.c\na.h\na.cc\nb.o\nabc\n");
    for (glob, expected) in [
        ("*.c", "a.c\nab.c\n"),
        ("?.[ch]", "a.c\na.h\n"),
        ("[!a]*", "b.o\n"),
        ("a?c", "a.c\nabc\n"),
    ] {
        let run = sandbox.run(&format!("run --notation glob --lines names {glob}"));
        assert_eq!(run.exits(0).stdout, expected, "{glob}");
    }
}

#[test]
fn lines_are_filtered_and_matches_are_leftmost_longest() {
    let sandbox = Sandbox::new();
    sandbox.write("lines", "abab b\nba\n\nété ab\n");
    for (arguments, expected) in [
        ("ab", "abab b\nété ab\n"),
        ("^b|b$", "abab b\nba\nété ab\n"),
        ("^$", "\n"),
        ("-o a|ab|aba", "aba\na\nab\n"),
        ("-o é.", "ét\né \n"),
    ] {
        let run = sandbox.run(&format!("run --lines lines {arguments}"));
        assert_eq!(run.exits(0).stdout, expected, "{arguments}");
    }
    assert_eq!(sandbox.run("run --lines lines bb").exits(1).stdout, "");
    sandbox.run("run --lines absent a").refuses("absent");
}

#[test]
#[cfg(target_os = "linux")]
fn lines_agree_with_grep() {
    fn pattern(rng: &mut fastrand::Rng, depth: usize) -> String {
        let atoms = ["a", "b", "c", "a", "b", ".", "[ab]", "[^a]", "[b-d]", r"\."];
        if depth == 0 {
            return atoms[rng.usize(..atoms.len())].to_owned();
        }
        let (left, right) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
        match rng.u8(..5) {
            0 => format!("({left}|{right})"),
            1 => format!("({left}){}", ["*", "+", "?", "{2}", "{1,2}"][rng.usize(..5)]),
            2 => left,
            _ => left + &right,
        }
    }
    let (sandbox, mut rng) = (Sandbox::new(), fastrand::Rng::with_seed(1));
    let mut line = |_| {
        let letters = (0..rng.usize(..10)).map(|_| rng.choice(*b"aaabbbcd. ").unwrap() as char);
        letters.chain(['\n']).collect::<String>()
    };
    sandbox.write("lines", (0..60).map(&mut line).collect::<String>());
    for _ in 0..100 {
        let branches: Vec<String> = (0..rng.usize(1..3))
            .map(|_| {
                let [start, end] = ["^", "$"].map(|sign| if rng.u8(..5) == 0 { sign } else { "" });
                format!("{start}{}{end}", pattern(&mut rng, 3))
            })
            .collect();
        let pattern = branches.join("|");
        for flags in [&[][..], &["-o"]] {
            let ours = Run::of(sandbox.command("run --lines lines").args(flags).arg(&pattern));
            let grep = Run::of(sandbox.program("grep").args(flags).args(["-E", &pattern, "lines"]));
            assert_eq!(
                (ours.status, ours.stdout),
                (grep.status, grep.stdout),
                "{flags:?} {pattern}"
            );
        }
    }
}

#[test]
fn the_words_that_are_run_do_not_change_how_the_language_is_read() {
    let sandbox = Sandbox::new();
    sandbox.write("choice.txt", "initial: 0\nfinal: 1\n0 a,b 1\n");
    assert_eq!(accepted(&mut sandbox.command("run choice.txt"), &["a", "a,b"]), [true, false]);
    assert_eq!(accepted(&mut sandbox.command("run a+eps"), &["", "steps"]), [true, false]);
}
