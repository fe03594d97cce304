//! Random values, and a runner that tries a property over each alphabet.

use std::fmt::Debug;

use nerode_core::{Alphabet, Edge, Letter, Nfa, Regex, StateId};
use nerode_formats::{NamedNfa, Notation, Reader, Source};
use proptest::collection::{btree_set, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestError, TestRunner};

/// Letters that are also syntax in some format: operators, separators, constants and escapes.
const CHARACTERS: [&str; 18] = [
    "ab", "gfedcba", "01", "(1:2)", "+*a", ",a;", "#a/", "|a", "->a", "eps", "λé", " a", "\\\"n",
    "<&>", "[]^-a", "=a", ".?{}", "\n\ta",
];

const LONG_LETTERS: [&[&str]; 3] =
    [&["if", "then", "else"], &["a", "ab", "b"], &["25", "50", "100"]];

const STATE_NAMES: [&str; 16] = [
    "0", "1", "q0", "q'", "{1,2}", "{}", "(p,q)", "even a", "a", "⊥", "état", "-", "x#y", "3,4",
    "a\"b", "<&>",
];

/// Reports the smallest failing value of every alphabet that has one.
pub(crate) fn for_each_alphabet<S: Strategy<Value: Debug>>(
    values: impl Fn(usize) -> S,
    property: impl Fn(&Alphabet, S::Value) -> TestCaseResult,
) {
    let config = Config {
        cases: 48,
        max_shrink_iters: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let alphabets =
        CHARACTERS.map(Alphabet::of_chars).into_iter().chain(LONG_LETTERS.map(Alphabet::new));
    let failure = |alphabet: Alphabet| {
        let mut runner = TestRunner::new(config.clone());
        let outcome = runner.run(&values(alphabet.len()), |value| property(&alphabet, value));
        let (TestError::Abort(reason) | TestError::Fail(reason, _)) = outcome.err()?;
        Some(format!("over {:?}: {reason}", Vec::from_iter(alphabet.names())))
    };
    let failures: Vec<String> = alphabets.filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// Reads `text`, which must raise no issue, not even a warning.
pub(crate) fn read<T>(
    text: &str,
    alphabet: &Alphabet,
    notation: Notation,
    shape: impl FnOnce(&mut Reader) -> Option<T>,
) -> Result<T, TestCaseError> {
    let source = Source::new(text);
    let mut reader = Reader::new(&source, alphabet, notation);
    let value = shape(&mut reader);
    let issues: Vec<_> = reader.take_issues().into_iter().map(|issue| issue.kind).collect();
    value
        .filter(|_| issues.is_empty())
        .ok_or_else(|| TestCaseError::fail(format!("{issues:?} in\n{text}")))
}

pub(crate) fn letter(letters: usize) -> impl Strategy<Value = Letter> {
    (0..letters).prop_map(Letter::new)
}

pub(crate) fn regex(letters: usize) -> impl Strategy<Value = Regex> {
    let class = btree_set(letter(letters), 2..=letters);
    let leaf = prop_oneof![
        1 => Just(Regex::Empty),
        2 => Just(Regex::Epsilon),
        2 => class.prop_map(|class| Regex::Class(class.into_iter().collect())),
        12 => letter(letters).prop_map(Regex::Letter),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            4 => vec(inner.clone(), 2..5).prop_map(Regex::product_of),
            3 => vec(inner.clone(), 2..4).prop_map(Regex::union_of),
            2 => inner.clone().prop_map(|inner| Regex::Star(inner.into())),
            2 => (inner, 0..3u32, option::of(0..2u32)).prop_map(|(inner, min, more)| {
                Regex::Repeat { inner: inner.into(), min, max: more.map(|more| min + more) }
            }),
        ]
    })
}

/// One or two initial states, any final ones, and some ε-transitions.
pub(crate) fn automaton(letters: usize) -> impl Strategy<Value = NamedNfa> {
    let names = subsequence(&STATE_NAMES, 1..5).prop_shuffle();
    names.prop_flat_map(move |names| {
        let count = names.len();
        let state = move || (0..count).prop_map(StateId::new);
        let edge = (state(), option::weighted(0.85, letter(letters)), state())
            .prop_map(|(from, label, to)| Edge { from, label, to });
        let parts = (vec(state(), 1..3), vec(state(), 0..3), vec(edge, 0..12));
        parts.prop_map(move |(initials, finals, edges)| {
            let names = names.iter().map(|&name| name.to_owned()).collect();
            NamedNfa::new(Nfa::new(count, letters, initials, finals, edges), names)
        })
    })
}
