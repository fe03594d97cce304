//! Deterministic automata, partial or complete, as one flat table of `u32`.

use crate::{Edge, Letter, Nfa};

/// A state, by its number in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` states, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = StateId> + Clone {
        (0..count).map(Self::new)
    }
}

/// An empty cell of the table.
pub(crate) const NONE: u32 = u32::MAX;

/// A deterministic automaton. It has at least one state; `==` compares tables, not languages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub(crate) letters: usize,
    /// Row by row: the target of state `q` on letter `a` is at `q * letters + a`.
    pub(crate) table: Vec<u32>,
    pub(crate) finals: Vec<bool>,
    pub(crate) initial: StateId,
}

impl Dfa {
    /// # Panics
    /// If `initial` or a target is not one of the `states`.
    pub fn from_fn(
        states: usize,
        letters: usize,
        initial: StateId,
        mut next: impl FnMut(StateId, Letter) -> Option<StateId>,
        is_final: impl FnMut(StateId) -> bool,
    ) -> Self {
        let mut table = Vec::with_capacity(states * letters);
        for state in StateId::all(states) {
            table.extend(Letter::all(letters).map(|a| next(state, a).map_or(NONE, |to| to.0)));
        }
        let in_range = |&state: &u32| (state as usize) < states;
        assert!(in_range(&initial.0) && table.iter().filter(|&&to| to != NONE).all(in_range));
        Self { letters, table, finals: StateId::all(states).map(is_final).collect(), initial }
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

    pub fn initial(&self) -> StateId {
        self.initial
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state.index()]
    }

    /// `None` for a missing transition, and for a letter outside the alphabet.
    pub fn next(&self, state: StateId, letter: Letter) -> Option<StateId> {
        self.row(state).get(letter.index()).filter(|&&to| to != NONE).map(|&to| StateId(to))
    }

    pub(crate) fn row(&self, state: StateId) -> &[u32] {
        &self.table[state.index() * self.letters..][..self.letters]
    }

    /// The transitions that leave `state`, in alphabet order.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Letter, StateId)> + '_ {
        self.letters().filter_map(move |letter| Some((letter, self.next(state, letter)?)))
    }

    pub fn walk(&self, from: StateId, word: &[Letter]) -> Option<StateId> {
        word.iter().try_fold(from, |state, &letter| self.next(state, letter))
    }

    pub fn accepts(&self, word: &[Letter]) -> bool {
        self.walk(self.initial, word).is_some_and(|state| self.is_final(state))
    }

    pub fn is_complete(&self) -> bool {
        !self.table.contains(&NONE)
    }

    /// The same table with another initial state: an automaton for that state's language.
    pub fn starting_at(&self, state: StateId) -> Dfa {
        assert!(state.index() < self.state_count());
        Dfa { initial: state, ..self.clone() }
    }

    /// Adds a sink as the last state, if a transition is missing.
    pub fn completed(mut self) -> Dfa {
        if !self.is_complete() {
            let sink = self.state_count() as u32;
            self.table.resize(self.table.len() + self.letters, sink);
            self.table.iter_mut().filter(|to| **to == NONE).for_each(|to| *to = sink);
            self.finals.push(false);
        }
        self
    }

    pub fn to_nfa(&self) -> Nfa {
        let edges = self.states().flat_map(|from| {
            self.moves(from).map(move |(letter, to)| Edge { from, label: Some(letter), to })
        });
        let finals = self.states().filter(|&state| self.is_final(state));
        Nfa::new(self.state_count(), self.letters, [self.initial], finals, edges.collect())
    }
}
