//! The fewest edits that make a wrong answer right.

mod dfa;
mod nfa;
mod regex;

pub use regex::{RegexEdit, RegexRepair};

use crate::{Edge, Nfa, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    Add(Edge),
    Remove(Edge),
    Redirect(Edge, StateId),
    FlipFinal(StateId),
    /// Takes the initial mark from a state, gives it to one, or both.
    MoveInitial {
        from: Option<StateId>,
        to: Option<StateId>,
    },
    /// A new last state, with no transition.
    AddState {
        is_final: bool,
    },
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    pub edits: Vec<Edit>,
    pub repaired: Nfa,
    /// Whether no smaller repair exists. If not, the budget ran out first.
    pub proved_smallest: bool,
}

impl Nfa {
    /// # Panics
    /// If an edit names a state that neither exists nor is added.
    pub fn edited(&self, edits: &[Edit]) -> Nfa {
        let mut edges = self.edges().to_vec();
        let mut initials = self.initials().to_vec();
        let mut finals: Vec<bool> = self.states().map(|state| self.is_final(state)).collect();
        for edit in edits {
            match *edit {
                Edit::Add(edge) => edges.push(edge),
                Edit::Remove(edge) => edges.retain(|&other| other != edge),
                Edit::Redirect(edge, to) => {
                    edges.retain(|&other| other != edge);
                    edges.push(Edge { to, ..edge });
                }
                Edit::FlipFinal(state) => finals[state.index()] ^= true,
                Edit::MoveInitial { from, to } => {
                    initials.retain(|&state| Some(state) != from);
                    initials.extend(to);
                }
                Edit::AddState { is_final } => finals.push(is_final),
            }
        }
        let final_states = StateId::all(finals.len()).filter(|state| finals[state.index()]);
        Nfa::new(finals.len(), self.letter_count(), initials, final_states, edges)
    }
}
