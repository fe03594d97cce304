//! The position automaton: an initial state, then a state per letter written, numbered from the left.
//! It has no ε-transition, and quadratically many edges at worst.

use crate::{Budget, Edge, Exhausted, Nfa, Regex, StateId};

impl Regex {
    pub fn glushkov(&self, letters: usize, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        // In Thompson's automaton a position is the end of a letter's edge, and these come in order.
        let thompson = self.thompson(letters, budget)?;
        let mut positions: Vec<StateId> = thompson
            .edges()
            .iter()
            .filter(|edge| edge.label.is_some())
            .map(|edge| edge.to)
            .collect();
        positions.sort_unstable();
        positions.dedup();
        let number = |state| StateId::new(positions.binary_search(&state).map_or(0, |at| at + 1));
        let (mut edges, mut finals) = (Vec::new(), Vec::new());
        for &state in thompson.initials().iter().chain(&positions) {
            budget.spend(thompson.state_count())?;
            let reached = thompson.closure([state]);
            finals.extend(thompson.any_final(&reached).then(|| number(state)));
            let next = reached
                .iter()
                .flat_map(|&from| thompson.edges_from(from))
                .filter(|edge| edge.label.is_some());
            edges.extend(next.map(|edge| Edge {
                from: number(state),
                label: edge.label,
                to: number(edge.to),
            }));
        }
        Ok(Nfa::new(positions.len() + 1, letters, [StateId::new(0)], finals, edges))
    }
}
