//! How an automaton reads one word, for showing to a person.

use indexmap::IndexMap;

use crate::nfa::Stepper;
use crate::{Edge, Letter, Nfa, StateId};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The ε-closed set of states before each letter and after the last. It ends early, on an
    /// empty set, when the automaton is blocked.
    pub sets: Vec<Vec<StateId>>,
    /// An accepting path with the fewest edges: its first state and its edges.
    pub accepting_path: Option<(StateId, Vec<Edge>)>,
}

impl Nfa {
    pub fn run(&self, word: &[Letter]) -> Run {
        let mut stepper = Stepper::new(self);
        let mut sets = vec![stepper.close(self.initials().iter().copied())];
        for &letter in word {
            match sets.last() {
                Some(states) if !states.is_empty() => sets.push(stepper.step(states, letter)),
                _ => break,
            }
        }
        Run { sets, accepting_path: self.accepting_path(word) }
    }

    pub(crate) fn accepting_path(&self, word: &[Letter]) -> Option<(StateId, Vec<Edge>)> {
        // A node is a state and the number of letters read, with the node and edge that led to it.
        let mut found: IndexMap<(StateId, usize), Option<(usize, Edge)>> =
            self.initials().iter().map(|&state| ((state, 0), None)).collect();
        let mut current = 0;
        loop {
            let (&(state, read), _) = found.get_index(current)?;
            if read == word.len() && self.is_final(state) {
                let back = std::iter::successors(found[current], |&(before, _)| found[before]);
                let mut edges: Vec<Edge> = back.map(|(_, edge)| edge).collect();
                edges.reverse();
                return Some((edges.first().map_or(state, |edge| edge.from), edges));
            }
            for &edge in self.edges_from(state) {
                if edge.label.is_none() || edge.label == word.get(read).copied() {
                    let node = (edge.to, read + usize::from(edge.label.is_some()));
                    found.entry(node).or_insert(Some((current, edge)));
                }
            }
            current += 1;
        }
    }
}
