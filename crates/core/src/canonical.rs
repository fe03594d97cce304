//! Canonical numbering: breadth first from the initial state, letters in order. Two accessible DFAs
//! are isomorphic exactly when their canonical tables are equal. Linear time.

use crate::dfa::NONE;
use crate::{Dfa, StateId};

impl Dfa {
    /// The accessible part, numbered canonically.
    pub fn canonical(&self) -> Dfa {
        self.renumbered(self.state_count(), |state| Some(state.index()))
    }

    /// Whether the accessible parts are the same up to the names of their states.
    pub fn is_isomorphic(&self, other: &Dfa) -> bool {
        self.canonical() == other.canonical()
    }

    /// The canonical automaton with a state per accessible class, each behaving as its first
    /// member found. Transitions into a state of no class are dropped.
    pub(crate) fn renumbered(
        &self,
        classes: usize,
        class_of: impl Fn(StateId) -> Option<usize>,
    ) -> Dfa {
        let mut number = vec![NONE; classes];
        if let Some(class) = class_of(self.initial) {
            number[class] = 0;
        }
        let mut members = vec![self.initial];
        let mut table = Vec::with_capacity(classes * self.letters);
        let mut finals = Vec::with_capacity(classes);
        while let Some(&state) = members.get(finals.len()) {
            finals.push(self.is_final(state));
            for &to in self.row(state) {
                let class = if to == NONE { None } else { class_of(StateId(to)) };
                table.push(class.map_or(NONE, |class| {
                    if number[class] == NONE {
                        number[class] = members.len() as u32;
                        members.push(StateId(to));
                    }
                    number[class]
                }));
            }
        }
        Dfa { letters: self.letters, table, finals, initial: StateId(0) }
    }
}
