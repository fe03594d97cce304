//! The subset construction: from a queue, letters in order, the empty set left out. Exponential at
//! worst, hence the budget.

use crate::explore::explore;
use crate::nfa::Stepper;
use crate::{Budget, Dfa, Exhausted, Letter, Nfa, StateId};

/// A determinised automaton that remembers the subset behind each state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsets {
    pub dfa: Dfa,
    pub members: Vec<Vec<StateId>>,
}

impl Nfa {
    pub fn subsets(&self, budget: &mut Budget) -> Result<Subsets, Exhausted> {
        let mut stepper = Stepper::new(self);
        let (dfa, members) = explore(
            stepper.close(self.initials().iter().copied()),
            self.letter_count(),
            |states, letter| Some(stepper.step(states, letter)).filter(|next| !next.is_empty()),
            |states| self.any_final(states),
            |states| states.len() + 1,
            budget,
        )?;
        Ok(Subsets { dfa, members: members.into_iter().collect() })
    }

    /// An equivalent DFA by the fastest route. [`Nfa::subsets`] is the one to show.
    pub fn determinize(&self, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        match self.as_dfa() {
            Some(dfa) => Ok(dfa),
            None if self.state_count() <= u64::BITS as usize => self.determinize_as_bits(budget),
            None => Ok(self.subsets(budget)?.dfa),
        }
    }

    fn determinize_as_bits(&self, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let bits = |states: &[StateId]| states.iter().fold(0u64, |set, state| set | 1 << state.0);
        let mut stepper = Stepper::new(self);
        let successors: Vec<Vec<u64>> = self
            .letters()
            .map(|letter| {
                self.states().map(|state| bits(&stepper.step(&[state], letter))).collect()
            })
            .collect();
        let step = |&set: &u64, letter: Letter| {
            let (row, mut rest, mut next) = (&successors[letter.index()], set, 0);
            while rest != 0 {
                next |= row[rest.trailing_zeros() as usize];
                rest &= rest - 1;
            }
            (next != 0).then_some(next)
        };
        let start = bits(&stepper.close(self.initials().iter().copied()));
        let finals = bits(&self.finals().collect::<Vec<_>>());
        Ok(explore(start, self.letter_count(), step, |set| set & finals != 0, |_| 4, budget)?.0)
    }
}
