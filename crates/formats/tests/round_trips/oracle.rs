//! Ways to compare two values that owe nothing to how either is printed.

use std::collections::BTreeSet;

use nerode_core::{Alphabet, Letter, Nfa, Regex};
use nerode_formats::NamedNfa;

/// Languages are compared on the words up to this length.
const LENGTH: usize = 4;

type Words<L> = BTreeSet<Vec<L>>;

/// The states with their marks, and the edges, all by name and in no particular order.
pub(crate) fn facts(automaton: &NamedNfa, alphabet: &Alphabet) -> BTreeSet<String> {
    let nfa = automaton.nfa();
    let states = nfa.states().map(|state| {
        let (name, marks) = (automaton.name(state), [nfa.is_initial(state), nfa.is_final(state)]);
        format!("{name} {marks:?}")
    });
    let edges = nfa.edges().iter().map(|edge| {
        let label = edge.label.map(|letter| alphabet.name(letter));
        format!("{} {label:?} {}", automaton.name(edge.from), automaton.name(edge.to))
    });
    states.chain(edges).collect()
}

/// The short words that paths spell. Letters are by name, since a file may reorder them.
pub(crate) fn accepted<'a>(nfa: &Nfa, alphabet: &'a Alphabet) -> Words<&'a str> {
    let mut pending: Vec<_> = nfa.initials().iter().map(|&state| (state, Vec::new())).collect();
    let mut reached = BTreeSet::new();
    while let Some((state, word)) = pending.pop() {
        if word.len() <= LENGTH && reached.insert((state, word.clone())) {
            pending.extend(nfa.edges_from(state).iter().map(|edge| {
                let letter = edge.label.map(|letter| alphabet.name(letter));
                (edge.to, [&word, letter.as_slice()].concat())
            }));
        }
    }
    reached.into_iter().filter(|&(state, _)| nfa.is_final(state)).map(|(_, word)| word).collect()
}

/// The short words of a regex, from the definition of each operator.
pub(crate) fn denoted(regex: &Regex) -> Words<Letter> {
    let epsilon = || Words::from([Vec::new()]);
    let powers = |inner: &Regex, min: u32, max: Option<u32>| {
        let base = denoted(inner);
        let powers = std::iter::successors(Some(epsilon()), |power| Some(product(power, &base)));
        let last = max.map_or(min as usize + LENGTH, |max| max as usize);
        powers.take(last + 1).skip(min as usize).flatten().collect()
    };
    match regex {
        Regex::Empty => Words::new(),
        Regex::Epsilon => epsilon(),
        Regex::Letter(letter) => Words::from([vec![*letter]]),
        Regex::Class(letters) => letters.iter().map(|&letter| vec![letter]).collect(),
        Regex::Union(terms) => terms.iter().flat_map(denoted).collect(),
        Regex::Concat(parts) => {
            parts.iter().fold(epsilon(), |words, part| product(&words, &denoted(part)))
        }
        Regex::Star(inner) => powers(inner, 0, None),
        Regex::Repeat { inner, min, max } => powers(inner, *min, *max),
    }
}

fn product(left: &Words<Letter>, right: &Words<Letter>) -> Words<Letter> {
    let mut right = Vec::from_iter(right);
    right.sort_by_key(|word| word.len());
    let mut words = Words::new();
    for start in left {
        let ends = right.iter().take_while(|end| start.len() + end.len() <= LENGTH);
        words.extend(ends.map(|end| [&start[..], end].concat()));
    }
    words
}

/// A class of long letters can only be written as a union, so trees are compared without classes.
pub(crate) fn without_classes(regex: &Regex) -> Regex {
    match regex {
        Regex::Class(letters) => {
            Regex::union_of(letters.iter().copied().map(Regex::Letter).collect())
        }
        _ => regex.map_children(without_classes),
    }
}
