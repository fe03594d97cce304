//! Files that other people saved with other tools. They are read where they lie, beside the checkout.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::*;

/// Where nerode reads what the author meant and JFLAP does not, with the language meant.
const DELIBERATE: [(&str, &str); 3] = [
    // The label `a,b` is a choice of letters, and not a word of three.
    ("jflap/DFAIntersection2CON.jff", "aa(a+b)*"),
    // A typed `λ` is the empty word, and not a letter.
    ("jflap/RILinearGramNFACON.jff", "(b + ab*a)*"),
    // Spaces in the label `a + aa*b` are not letters.
    ("jflap/RegExCon2.jff", r"(aa\*b + a\+aa\*bb)* a\+aa\*b"),
];

fn corpus() -> PathBuf {
    repository().join("../shared/corpus")
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(path).expect("a file of the corpus")).into_owned()
}

fn listing(folder: &Path) -> Vec<PathBuf> {
    let entries =
        folder.read_dir().expect("the corpus").map(|entry| entry.expect("an entry").path());
    let mut paths: Vec<PathBuf> = entries.filter(|path| !path.ends_with("LICENSE")).collect();
    paths.sort();
    paths
}

/// Each file's name, and some words with whether JFLAP accepts them.
fn recorded() -> Vec<(String, Vec<String>, Vec<bool>)> {
    let record = |line: &str| {
        let record: Value = serde_json::from_str(line).expect("JSON");
        let words = list(&record["words"]).iter().map(|word| text(word).to_owned()).collect();
        let verdicts = text(&record["verdicts"]).chars().map(|verdict| verdict == '1').collect();
        (text(&record["file"]).to_owned(), words, verdicts)
    };
    read(&corpus().join("jflap-verdicts.jsonl")).lines().map(record).collect()
}

/// Why a file cannot be loaded, going by what its own tool wrote in it.
fn obstacle(content: &str) -> Option<&'static str> {
    let content = content.replace(' ', "");
    let has = |marks: &[&str]| marks.iter().any(|mark| content.contains(mark));
    if content.matches(r"\begin{tikzpicture}").count() > 1 {
        Some("pictures")
    } else if has(&["<type>pda<", r#""type":"PDA""#, r"\smPAtrans"]) {
        Some("pushdown automaton")
    } else {
        has(&["<type>turing<", r#""type":"TM""#]).then_some("Turing machine")
    }
}

/// Prints how many load, and returns the names of those that are not handled as they should be.
fn survey(title: &str, files: &[PathBuf]) -> Vec<String> {
    let (sandbox, mut loaded, mut faults) = (Sandbox::new(), 0, Vec::new());
    for path in files {
        let run = Run::of(sandbox.command("convert").arg(path));
        loaded += usize::from(run.status == Some(0));
        let is_accurate = match obstacle(&read(path)) {
            Some(cause) => run.status == Some(2) && run.stderr.contains(cause),
            // A lexer whose labels are sets of characters, in a notation of its author's own.
            None if path.ends_with("fsm-designer/fsm.json") && run.status == Some(2) => {
                run.stderr.contains("label") && !run.stderr.contains("unsupported-file")
            }
            None => run.status == Some(0),
        };
        faults.extend((!is_accurate).then(|| format!("{}\n{}", path.display(), run.stderr)));
    }
    let (refused, wrong) = (files.len() - loaded, faults.len());
    println!("{title}: {loaded} load, {refused} are refused; {wrong} of these wrongly");
    faults
}

#[test]
#[ignore = "needs the corpus"]
fn every_automaton_gives_jflaps_verdicts() {
    let (sandbox, recorded) = (Sandbox::new(), recorded());
    let files = listing(&corpus().join("jflap"));
    assert_eq!(recorded.len(), files.iter().filter(|path| obstacle(&read(path)).is_none()).count());
    for (file, words, verdicts) in &recorded {
        let path = corpus().join(file);
        let ours = accepted(sandbox.command("run").arg(&path), words);
        match DELIBERATE.iter().find(|(name, _)| name == file) {
            Some((_, meant)) => {
                assert_ne!(ours, *verdicts, "{file} no longer differs");
                let run = Run::of(sandbox.command("equiv").arg(&path).arg(meant)).exits(0);
                assert_has(&run.stderr, "warning");
            }
            None => assert_eq!(ours, *verdicts, "{file}"),
        }
    }
    println!(
        "JFLAP's verdicts: {} files, {} deliberately different",
        recorded.len(),
        DELIBERATE.len()
    );
}

#[test]
#[ignore = "needs the corpus"]
fn a_class_of_jflap_files_is_graded() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "exercises/machine.toml",
        "kind = 'nfa'\nalphabet = 'abc'\nreference.regex = 'ab*+c'",
    );
    let (files, recorded) = (listing(&corpus().join("jflap")), recorded());
    for (number, path) in files.iter().enumerate() {
        sandbox.write(&format!("submissions/student-{number}/machine.jff"), read(path));
    }
    let report = sandbox.grade("--reports all");
    let is_wanted = |word: &String| {
        word == "c" || word.strip_prefix('a').is_some_and(|b| b.chars().all(|c| c == 'b'))
    };
    for (number, path) in files.iter().enumerate() {
        let result = result(&report, &format!("student-{number}"), "machine");
        let expected = match recorded.iter().find(|(file, ..)| path.ends_with(file)) {
            None => "unreadable",
            Some((_, words, verdicts))
                if words.contains(&"c".to_owned())
                    && words.iter().map(is_wanted).eq(verdicts.iter().copied()) =>
            {
                "correct"
            }
            Some(_) => "incorrect",
        };
        assert_eq!(result["verdict"], expected, "{}: {result}", path.display());
    }
    assert!(each(&report["results"], "verdict").contains(&"correct"));
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_loads_or_is_named_for_what_it_is() {
    let folders = listing(&corpus()).into_iter().filter(|path| path.is_dir());
    let faults = folders.flat_map(|folder| {
        survey(&folder.file_name().unwrap().to_string_lossy(), &listing(&folder))
    });
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn every_tikz_picture_loads_or_is_named_for_what_it_is() {
    let (sandbox, begin, end) = (Sandbox::new(), r"\begin{tikzpicture}", r"\end{tikzpicture}");
    for path in listing(&corpus().join("tikz")) {
        for (number, rest) in read(&path).split(begin).enumerate().skip(1) {
            let name = format!("{}-{number}.tex", path.file_stem().unwrap().display());
            sandbox.write(&name, [begin, rest.split_once(end).unwrap().0, end].concat());
        }
    }
    let faults = survey("tikz, picture by picture", &listing(&sandbox.path("")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
