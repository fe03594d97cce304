//! Nondeterministic automata, with ε-transitions and any number of initial states.

use crate::dfa::NONE;
use crate::{Dfa, Letter, StateId};

/// A transition. Without a label it is an ε-transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub from: StateId,
    pub label: Option<Letter>,
    pub to: StateId,
}

/// An automaton whose edges are sorted by source, label (ε first) and target, without repeats.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    letters: usize,
    edges: Vec<Edge>,
    /// The edges of state `q` are `edges[offsets[q]..offsets[q + 1]]`.
    offsets: Vec<u32>,
    initials: Vec<StateId>,
    finals: Vec<bool>,
}

impl Nfa {
    /// Edges on letters outside the alphabet are left out: no word can take them.
    ///
    /// # Panics
    /// If a state is not one of the `states`.
    pub fn new(
        states: usize,
        letters: usize,
        initials: impl IntoIterator<Item = StateId>,
        final_states: impl IntoIterator<Item = StateId>,
        mut edges: Vec<Edge>,
    ) -> Self {
        edges.retain(|edge| edge.label.is_none_or(|letter| letter.index() < letters));
        edges.sort_unstable();
        edges.dedup();
        let mut offsets = vec![0; states + 1];
        for edge in &edges {
            assert!(edge.to.index() < states);
            offsets[edge.from.index() + 1] += 1;
        }
        for state in 0..states {
            offsets[state + 1] += offsets[state];
        }
        let initials = sorted_set(initials);
        assert!(initials.iter().all(|state| state.index() < states));
        let mut finals = vec![false; states];
        final_states.into_iter().for_each(|state| finals[state.index()] = true);
        Self { letters, edges, offsets, initials, finals }
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn letter_count(&self) -> usize {
        self.letters
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone + use<> {
        Letter::all(self.letters)
    }

    pub fn initials(&self) -> &[StateId] {
        &self.initials
    }

    pub fn is_initial(&self, state: StateId) -> bool {
        self.initials.binary_search(&state).is_ok()
    }

    pub fn finals(&self) -> impl Iterator<Item = StateId> + '_ {
        self.states().filter(|&state| self.is_final(state))
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    pub fn any_final(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_final(state))
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn edges_from(&self, state: StateId) -> &[Edge] {
        &self.edges[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }

    pub fn targets(
        &self,
        state: StateId,
        label: Option<Letter>,
    ) -> impl Iterator<Item = StateId> + '_ {
        let edges = self.edges_from(state);
        edges[edges.partition_point(|edge| edge.label < label)..]
            .iter()
            .take_while(move |edge| edge.label == label)
            .map(|edge| edge.to)
    }

    pub fn has_epsilon(&self) -> bool {
        self.edges.iter().any(|edge| edge.label.is_none())
    }

    /// The states that ε-transitions lead to from `seeds`, those included, sorted.
    pub fn closure(&self, seeds: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        Stepper::new(self).close(seeds)
    }

    /// The ε-closure of the states that `letter` leads to from `states`, sorted.
    pub fn step(&self, states: &[StateId], letter: Letter) -> Vec<StateId> {
        Stepper::new(self).step(states, letter)
    }

    pub fn accepts(&self, word: &[Letter]) -> bool {
        let mut stepper = Stepper::new(self);
        let start = stepper.close(self.initials.iter().copied());
        self.any_final(&word.iter().fold(start, |states, &letter| stepper.step(&states, letter)))
    }

    /// An automaton for the mirror language, on the same states.
    pub fn reversed(&self) -> Nfa {
        let edges = self.edges.iter().map(|&edge| Edge { from: edge.to, to: edge.from, ..edge });
        let finals = self.initials.iter().copied();
        Nfa::new(self.state_count(), self.letters, self.finals(), finals, edges.collect())
    }

    /// The same edges with other initial states.
    pub fn starting_at(&self, initials: impl IntoIterator<Item = StateId>) -> Nfa {
        Nfa::new(self.state_count(), self.letters, initials, self.finals(), self.edges.clone())
    }

    /// The same automaton, state for state, if it is deterministic.
    pub fn as_dfa(&self) -> Option<Dfa> {
        let &[initial] = self.initials.as_slice() else { return None };
        let mut table = vec![NONE; self.state_count() * self.letters];
        for edge in &self.edges {
            let cell = &mut table[edge.from.index() * self.letters + edge.label?.index()];
            if std::mem::replace(cell, edge.to.0) != NONE {
                return None;
            }
        }
        Some(Dfa { letters: self.letters, table, finals: self.finals.clone(), initial })
    }
}

fn sorted_set(states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut states: Vec<_> = states.into_iter().collect();
    states.sort_unstable();
    states.dedup();
    states
}

/// Moves sets of states along an automaton, at a cost that depends on the set alone.
pub(crate) struct Stepper<'a> {
    nfa: &'a Nfa,
    /// All false between calls.
    seen: Vec<bool>,
    /// A good guess at the size of the next set.
    last_size: usize,
}

impl<'a> Stepper<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: vec![false; nfa.state_count()], last_size: 0 }
    }

    pub(crate) fn close(&mut self, seeds: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut is_new = |state: &StateId| !std::mem::replace(&mut self.seen[state.index()], true);
        let mut states = Vec::with_capacity(self.last_size + 1);
        seeds.into_iter().filter(&mut is_new).for_each(|state| states.push(state));
        let mut next = 0;
        while let Some(&state) = states.get(next) {
            // ε-transitions come first.
            let silent = self.nfa.edges_from(state).iter().take_while(|edge| edge.label.is_none());
            states.extend(silent.map(|edge| edge.to).filter(&mut is_new));
            next += 1;
        }
        states.iter().for_each(|state| self.seen[state.index()] = false);
        states.sort_unstable();
        self.last_size = states.len();
        states
    }

    pub(crate) fn step(&mut self, states: &[StateId], letter: Letter) -> Vec<StateId> {
        let nfa = self.nfa;
        self.close(states.iter().flat_map(|&state| nfa.targets(state, Some(letter))))
    }
}
