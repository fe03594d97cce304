//! The fewest edits that make a wrong answer right.

mod dfa;
mod nfa;
mod regex;
mod renaming;

pub use regex::{RegexEdit, RegexRepair};

use crate::{Edge, Letter, Nfa, StateId, letter_classes};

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
    /// Takes every transition and mark off a state.
    RemoveState(StateId),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// The number of edits, where the same one for a whole class of letters counts once.
    pub size: usize,
    pub repaired: Nfa,
    /// Whether no smaller repair exists. If not, the budget ran out first.
    pub proved_smallest: bool,
}

impl Repair {
    fn new(answer: &Nfa, edits: Vec<Edit>, proved_smallest: bool) -> Self {
        Self { size: edits.len(), repaired: answer.edited(&edits), edits, proved_smallest }
    }

    /// Runs `search` on the answer and the target with one letter per class, and spells its edits out.
    fn by_class(
        answer: &Nfa,
        target: &Nfa,
        search: impl FnOnce(&Nfa, &Nfa) -> Option<Repair>,
    ) -> Option<Repair> {
        let classes = letter_classes(&[answer, target], answer.letter_count());
        let repair = search(&answer.over_classes(&classes), &target.over_classes(&classes))?;
        let spelled = |edge: Edge| {
            let labels: Vec<Option<Letter>> = edge.label.map_or(vec![None], |class| {
                classes[class.index()].iter().copied().map(Some).collect()
            });
            labels.into_iter().map(move |label| Edge { label, ..edge })
        };
        let edits = repair.edits.iter().flat_map(|edit| match *edit {
            Edit::Add(edge) => spelled(edge).map(Edit::Add).collect(),
            Edit::Remove(edge) => spelled(edge).map(Edit::Remove).collect(),
            Edit::Redirect(edge, to) => {
                spelled(edge).map(|edge| Edit::Redirect(edge, to)).collect()
            }
            other => vec![other],
        });
        Some(Self {
            size: repair.size,
            ..Self::new(answer, edits.collect(), repair.proved_smallest)
        })
    }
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
                Edit::RemoveState(removed) => {
                    edges.retain(|edge| edge.from != removed && edge.to != removed);
                    initials.retain(|&state| state != removed);
                    finals[removed.index()] = false;
                }
            }
        }
        let final_states = StateId::all(finals.len()).filter(|state| finals[state.index()]);
        Nfa::new(finals.len(), self.letter_count(), initials, final_states, edges)
    }
}
