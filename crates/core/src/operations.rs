//! The constructions under which regular languages are closed, on NFAs. Boolean ones are in `product.rs`.

use crate::{Edge, Letter, Nfa, StateId, Word};

impl Nfa {
    /// Both automata side by side, the states of `other` last: an automaton for the union.
    pub fn beside(&self, other: &Nfa) -> Nfa {
        let shift = |state: StateId| StateId::new(state.index() + self.state_count());
        let shifted = other.edges().iter().map(|edge| Edge {
            from: shift(edge.from),
            to: shift(edge.to),
            ..*edge
        });
        Nfa::new(
            self.state_count() + other.state_count(),
            self.letter_count().max(other.letter_count()),
            self.initials().iter().copied().chain(other.initials().iter().copied().map(shift)),
            self.finals().chain(other.finals().map(shift)),
            self.edges().iter().copied().chain(shifted).collect(),
        )
    }

    pub fn concatenation(&self, other: &Nfa) -> Nfa {
        let both = self.beside(other);
        let is_second = |state: &StateId| state.index() >= self.state_count();
        let starts = || both.initials().iter().copied().filter(is_second);
        let links =
            self.finals().flat_map(|from| starts().map(move |to| Edge { from, label: None, to }));
        let edges = both.edges().iter().copied().chain(links).collect();
        Nfa::new(
            both.state_count(),
            both.letter_count(),
            self.initials().iter().copied(),
            both.finals().filter(is_second),
            edges,
        )
    }

    /// With a new last state, the only initial and final one.
    pub fn star(&self) -> Nfa {
        let hub = StateId::new(self.state_count());
        let outward = self.initials().iter().map(|&to| Edge { from: hub, label: None, to });
        let links = outward.chain(self.finals().map(|from| Edge { from, label: None, to: hub }));
        Nfa::new(
            hub.index() + 1,
            self.letter_count(),
            [hub],
            [hub],
            self.edges().iter().copied().chain(links).collect(),
        )
    }

    /// With a sink as the last state, if a transition is missing.
    pub fn completed(&self) -> Nfa {
        let sink = StateId::new(self.state_count());
        let to_sink = |(from, letter)| Edge { from, label: Some(letter), to: sink };
        let mut edges: Vec<Edge> = self.gaps().map(to_sink).collect();
        if edges.is_empty() {
            return self.clone();
        }
        edges.extend(
            self.letters()
                .map(|letter| to_sink((sink, letter)))
                .chain(self.edges().iter().copied()),
        );
        Nfa::new(
            sink.index() + 1,
            self.letter_count(),
            self.initials().iter().copied(),
            self.finals(),
            edges,
        )
    }

    /// Each state and letter for which there is no transition.
    pub fn gaps(&self) -> impl Iterator<Item = (StateId, Letter)> + '_ {
        let cells =
            self.states().flat_map(|state| self.letters().map(move |letter| (state, letter)));
        cells.filter(|&(state, letter)| self.targets(state, Some(letter)).next().is_none())
    }

    /// The image by a morphism, which has a word over `letters` letters for each letter of this automaton.
    pub fn image(&self, morphism: &[Word], letters: usize) -> Nfa {
        let (mut states, mut edges) = (self.state_count(), Vec::new());
        for edge in self.edges() {
            let word = edge.label.map_or(&[][..], |letter| &morphism[letter.index()]);
            let mut from = edge.from;
            for &letter in &word[..word.len().saturating_sub(1)] {
                edges.push(Edge { from, label: Some(letter), to: StateId::new(states) });
                (from, states) = (StateId::new(states), states + 1);
            }
            edges.push(Edge { from, label: word.last().copied(), to: edge.to });
        }
        Nfa::new(states, letters, self.initials().iter().copied(), self.finals(), edges)
    }

    /// The words whose image this automaton accepts, on the same states.
    pub fn inverse_image(&self, morphism: &[Word]) -> Nfa {
        let mut edges = Vec::new();
        for from in self.states() {
            for (letter, word) in Letter::all(morphism.len()).zip(morphism) {
                let reached = word
                    .iter()
                    .fold(self.closure([from]), |states, &read| self.step(&states, read));
                edges.extend(reached.into_iter().map(|to| Edge { from, label: Some(letter), to }));
            }
        }
        let finals = self.states().filter(|&state| self.any_final(&self.closure([state])));
        Nfa::new(self.state_count(), morphism.len(), self.initials().iter().copied(), finals, edges)
    }
}
