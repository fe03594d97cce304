//! Automata over {a, b}, with initial state 0. Each function draws one candidate, and keeps it or not.

use std::collections::BTreeSet;

use nerode_core::{Alphabet, Budget, Dfa, Edge, Letter, Nfa, StateId};
use nerode_formats::NamedNfa;
use nerode_formats::write::Table;

use super::{Difficulty, Generated, Random};

fn written(nfa: Nfa) -> Generated {
    Generated {
        alphabet: "ab",
        key: "automaton",
        text: Table::new(&NamedNfa::numbered(nfa), &Alphabet::of_chars("ab")).text(),
    }
}

/// So many edges of each sort, every state useful, both letters used, and a language worth the work.
fn candidate(
    random: &mut Random,
    states: usize,
    lettered: usize,
    silent: usize,
) -> Option<(Nfa, Dfa)> {
    let mut edges = BTreeSet::new();
    while edges.len() < lettered + silent {
        let (from, to) = (StateId::new(random.below(states)), StateId::new(random.below(states)));
        let label = (edges.len() < lettered).then(|| Letter::new(random.below(2)));
        edges.extend((label.is_some() || from != to).then_some(Edge { from, label, to }));
    }
    let finals = [states - 1]
        .into_iter()
        .chain(random.one_in(3).then(|| random.below(states)))
        .map(StateId::new);
    let nfa = Nfa::new(states, 2, [StateId::new(0)], finals, edges.into_iter().collect());
    let uses = |letter| nfa.edges().iter().any(|edge| edge.label == Some(letter));
    (!nfa.useful().contains(&false) && nfa.letters().all(uses)).then_some(())?;
    let minimal = nfa.determinize(&mut Budget::unlimited()).ok()?.minimized().without_sink();
    (minimal.state_count() > 1 && minimal.pump().is_some()).then_some((nfa, minimal))
}

pub(super) fn nondeterministic(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (states, lettered, silent, subsets) =
        difficulty.pick([(3, 5, 0, 4), (4, 7, 0, 5), (5, 8, 1, 7)]);
    let (nfa, minimal) = candidate(random, states, lettered, silent)?;
    let found = nfa.subsets(&mut Budget::unlimited()).ok()?.members.len();
    (found == subsets && minimal.state_count() >= 3 && nfa.as_dfa().is_none()).then(|| written(nfa))
}

/// Past the easy level, some closure takes two ε-transitions in a row.
pub(super) fn with_epsilon(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (states, lettered, silent, largest_closure) =
        difficulty.pick([(3, 4, 1, 2), (4, 5, 2, 3), (5, 6, 3, 3)]);
    let (nfa, minimal) = candidate(random, states, lettered, silent)?;
    let largest = nfa.states().map(|state| nfa.closure([state]).len()).max()?;
    let has_chain =
        nfa.states().any(|state| nfa.closure([state]).len() > 1 + nfa.targets(state, None).count());
    (largest == largest_closure && has_chain == (silent > 1) && minimal.state_count() >= 3)
        .then(|| written(nfa))
}

/// A minimal DFA with few edges, which keeps its regex short, and with a loop for the lemma.
pub(super) fn sparse(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (states, edges) = difficulty.pick([(3, 4), (3, 5), (4, 6)]);
    let (nfa, minimal) = candidate(random, states, edges, 0)?;
    let has_loop = nfa.edges().iter().any(|edge| edge.from == edge.to);
    (has_loop && nfa.as_dfa().is_some() && minimal.state_count() == states).then(|| written(nfa))
}

/// A complete DFA made by copying states of a smaller one, so that some really merge.
pub(super) fn redundant(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (states, classes, rounds) = difficulty.pick([(5, 3, 2), (6, 4, 3), (8, 5, 3)]);
    let small: Vec<[usize; 2]> =
        (0..classes).map(|_| [random.below(classes), random.below(classes)]).collect();
    let finals = [random.below(classes), random.below(classes)];
    let class_of: Vec<usize> = (0..states)
        .map(|state| if state < classes { state } else { random.below(classes) })
        .collect();
    let next = |state: StateId, letter: Letter| {
        let copies: Vec<usize> = (0..states)
            .filter(|&other| class_of[other] == small[class_of[state.index()]][letter.index()])
            .collect();
        Some(StateId::new(copies[random.below(copies.len())]))
    };
    let dfa = Dfa::from_fn(states, 2, StateId::new(0), next, |state| {
        finals.contains(&class_of[state.index()])
    })
    .canonical();
    let is_fit = dfa.state_count() == states
        && dfa.minimized().state_count() == classes
        && dfa.moore_rounds(&mut Budget::unlimited()).ok()?.len() == rounds;
    is_fit.then(|| written(dfa.to_nfa()))
}
