//! Random inputs, and the naive definitions that the algorithms must agree with.

use nerode_core::{Budget, Dfa, Edge, Letter, Nfa, Regex, StateId, Word};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub(crate) const LETTERS: usize = 2;

pub(crate) fn seeded() -> Config {
    Config {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub(crate) fn budget() -> Budget {
    Budget::unlimited()
}

/// Every word up to that length, by length then alphabet order.
pub(crate) fn words(max_length: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while words[next].len() < max_length {
        let prefix = words[next].clone();
        words.extend(Letter::all(LETTERS).map(|letter| [prefix.clone(), vec![letter]].concat()));
        next += 1;
    }
    words
}

pub(crate) fn letter() -> impl Strategy<Value = Letter> {
    (0..LETTERS).prop_map(Letter::new)
}

pub(crate) fn dfa(max_states: usize) -> impl Strategy<Value = Dfa> {
    (1..=max_states).prop_flat_map(|n| {
        let table = vec(option::weighted(0.85, 0..n), n * LETTERS);
        (table, vec(any::<bool>(), n), 0..n).prop_map(move |(table, finals, initial)| {
            let next =
                |q: StateId, a: Letter| table[q.index() * LETTERS + a.index()].map(StateId::new);
            Dfa::from_fn(n, LETTERS, StateId::new(initial), next, |q| finals[q.index()])
        })
    })
}

pub(crate) fn nfa(max_states: usize) -> impl Strategy<Value = Nfa> {
    (1..=max_states).prop_flat_map(|n| {
        let state = move || (0..n).prop_map(StateId::new);
        let edge = (state(), option::weighted(0.85, letter()), state())
            .prop_map(|(from, label, to)| Edge { from, label, to });
        (vec(state(), 0..3), vec(state(), 0..3), vec(edge, n..3 * n + 1)).prop_map(
            move |(initials, finals, edges)| Nfa::new(n, LETTERS, initials, finals, edges),
        )
    })
}

pub(crate) fn regex() -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![
        1 => Just(Regex::Empty),
        2 => Just(Regex::Epsilon),
        1 => Just(Regex::Class(Letter::all(LETTERS).collect())),
        10 => letter().prop_map(Regex::Letter),
    ];
    leaf.prop_recursive(4, 20, 3, |inner| {
        prop_oneof![
            3 => vec(inner.clone(), 2..4).prop_map(Regex::product_of),
            3 => vec(inner.clone(), 2..4).prop_map(Regex::union_of),
            2 => inner.clone().prop_map(|inner| Regex::Star(inner.into())),
            1 => (inner, 0..3u32, option::of(0..2u32)).prop_map(|(inner, min, more)| {
                Regex::Repeat { inner: inner.into(), min, max: more.map(|more| min + more) }
            }),
        ]
    })
}

/// Membership from the definition: every way of cutting the word is tried.
pub(crate) fn matches(regex: &Regex, word: &[Letter]) -> bool {
    let cut = |from: usize, head: &Regex, tail: Regex| {
        (from..=word.len()).any(|at| matches(head, &word[..at]) && matches(&tail, &word[at..]))
    };
    match regex {
        Regex::Empty => false,
        Regex::Epsilon | Regex::Repeat { max: Some(0), .. } => word.is_empty(),
        Regex::Letter(letter) => word == [*letter],
        Regex::Class(letters) => word.len() == 1 && letters.contains(&word[0]),
        Regex::Union(terms) => terms.iter().any(|term| matches(term, word)),
        Regex::Concat(parts) => cut(0, &parts[0], Regex::product_of(parts[1..].to_vec())),
        Regex::Star(inner) => word.is_empty() || cut(1, inner, regex.clone()),
        Regex::Repeat { inner, min: 0, max: None } => matches(&Regex::Star(inner.clone()), word),
        Regex::Repeat { inner, min, max } => {
            let (fewer, max) = (min.saturating_sub(1), max.map(|max| max - 1));
            *min == 0 && word.is_empty()
                || cut(0, inner, Regex::Repeat { inner: inner.clone(), min: fewer, max })
        }
    }
}

/// Acceptance from the definition: a search for a path that spells the word.
pub(crate) fn has_path(nfa: &Nfa, word: &[Letter]) -> bool {
    let mut reached: Vec<(StateId, usize)> = nfa.initials().iter().map(|&q| (q, 0)).collect();
    let mut next = 0;
    while let Some(&(state, read)) = reached.get(next) {
        for edge in nfa.edges().iter().filter(|edge| edge.from == state) {
            let node = match edge.label {
                None => (edge.to, read),
                Some(letter) if word.get(read) == Some(&letter) => (edge.to, read + 1),
                Some(_) => continue,
            };
            if !reached.contains(&node) {
                reached.push(node);
            }
        }
        next += 1;
    }
    reached.iter().any(|&(state, read)| read == word.len() && nfa.is_final(state))
}
