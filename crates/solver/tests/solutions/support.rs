//! Loading exercises, and reading their solutions back.

use nerode_core::{Budget, Language, Letter, Word};
use nerode_formats::{NamedNfa, Reader, Source};
use nerode_solver::{Course, Exercise, Solution, SpecIssue, load_exercises};

pub(crate) fn load(spec: &str) -> (Vec<Exercise>, Vec<SpecIssue>) {
    let no_files = |_: &str| Err("no such file".to_owned());
    load_exercises(&Source::new(spec), "case", &Course::default(), &no_files)
}

pub(crate) fn exercise(spec: &str) -> Exercise {
    let (mut exercises, issues) = load(spec);
    exercises.pop().unwrap_or_else(|| panic!("{issues:?} in\n{spec}"))
}

/// An exercise whose `[given]` has `text` under `key`. `more` is TOML that follows it.
pub(crate) fn given(kind: &str, key: &str, text: &str, more: &str) -> Exercise {
    exercise(&format!("kind = '{kind}'\n[given]\n{key} = '''\n{text}'''\n{more}"))
}

pub(crate) fn solved(exercise: &Exercise) -> Solution {
    exercise.solve().expect("a solution")
}

/// Any description of a regular language, over the exercise's alphabet.
pub(crate) fn automaton(text: &str, exercise: &Exercise) -> NamedNfa {
    let source = Source::new(text);
    let mut reader = Reader::new(&source, &exercise.alphabet, exercise.settings.notation);
    let description = reader.description().expect("a description");
    assert_eq!(reader.take_issues(), [], "{text}");
    let nfa = description.to_nfa(exercise.alphabet.len(), &mut Budget::unlimited());
    nfa.expect("no limit").expect("a regular language")
}

#[track_caller]
pub(crate) fn assert_same_language(found: &str, expected: &str, exercise: &Exercise) {
    let [left, right] =
        [found, expected].map(|text| Language::of_nfa(automaton(text, exercise).nfa()));
    assert_eq!(left.equals(&right, &mut Budget::unlimited()), Ok(true), "{found} vs {expected}");
}

/// Every word up to that length, by length then alphabet order.
pub(crate) fn words(letters: usize, max_length: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while words[next].len() < max_length {
        let prefix = words[next].clone();
        words.extend(Letter::all(letters).map(|letter| [prefix.clone(), vec![letter]].concat()));
        next += 1;
    }
    words
}
