//! Accessible and co-accessible states, in linear time.

use crate::{Dfa, Edge, Nfa, StateId, Word};

impl Nfa {
    /// For each state, whether a path leads to it from an initial state.
    pub fn accessible(&self) -> Vec<bool> {
        let mut seen = vec![false; self.state_count()];
        let mut pending = self.initials().to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                pending.extend(self.edges_from(state).iter().map(|edge| edge.to));
            }
        }
        seen
    }

    /// For each state, whether a path leads from it to a final state.
    pub fn coaccessible(&self) -> Vec<bool> {
        self.reversed().accessible()
    }

    /// For each state, whether some accepted word goes through it.
    pub fn useful(&self) -> Vec<bool> {
        self.accessible().into_iter().zip(self.coaccessible()).map(|(a, b)| a && b).collect()
    }

    /// The states marked in `keep`, in the same order, with the edges between them.
    pub fn restricted(&self, keep: &[bool]) -> Nfa {
        let kept: Vec<StateId> = self.states().filter(|state| keep[state.index()]).collect();
        let new = |state: StateId| kept.binary_search(&state).ok().map(StateId::new);
        let edges = self
            .edges()
            .iter()
            .filter_map(|edge| Some(Edge { from: new(edge.from)?, to: new(edge.to)?, ..*edge }));
        let initials = self.initials().iter().copied().filter_map(new);
        Nfa::new(
            kept.len(),
            self.letter_count(),
            initials,
            self.finals().filter_map(new),
            edges.collect(),
        )
    }
}

impl Dfa {
    /// The useful states, numbered canonically. The initial state stays even if it is useless.
    pub fn trimmed(&self) -> Dfa {
        let alive = self.to_nfa().coaccessible();
        self.renumbered(self.state_count(), |state| alive[state.index()].then_some(state.index()))
    }

    /// A state that is not final and that no letter leaves. In a minimal automaton, the residual ∅.
    pub fn sink(&self) -> Option<StateId> {
        self.states()
            .find(|&state| !self.is_final(state) && self.moves(state).all(|(_, to)| to == state))
    }

    /// What [`Dfa::trimmed`] gives for a minimal automaton, at less cost.
    pub fn without_sink(self) -> Dfa {
        match self.sink() {
            Some(sink) => self
                .renumbered(self.state_count(), |state| (state != sink).then_some(state.index())),
            None => self,
        }
    }

    /// For each state, the first word that reaches it, by length then alphabet order.
    pub fn access_words(&self) -> Vec<Option<Word>> {
        let mut words = vec![None; self.state_count()];
        words[self.initial.index()] = Some(Word::new());
        let mut queue = std::collections::VecDeque::from([(self.initial, Word::new())]);
        while let Some((state, word)) = queue.pop_front() {
            for (letter, to) in self.moves(state) {
                if words[to.index()].is_none() {
                    let longer = [word.as_slice(), &[letter]].concat();
                    words[to.index()] = Some(longer.clone());
                    queue.push_back((to, longer));
                }
            }
        }
        words
    }
}
