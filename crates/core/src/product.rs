//! Boolean operations, on the accessible pairs of states only.

use crate::explore::explore;
use crate::{Budget, Dfa, Exhausted, StateId};

/// A state of each automaton, `None` once it has met a missing transition.
pub(crate) type Pair = (Option<StateId>, Option<StateId>);

impl Dfa {
    pub fn complement(&self) -> Dfa {
        let mut complement = self.clone().completed();
        complement.finals.iter_mut().for_each(|is_final| *is_final = !*is_final);
        complement
    }

    pub fn union(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        self.product(other, |left, right| left || right, budget)
    }

    pub fn intersection(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        self.product(other, |left, right| left && right, budget)
    }

    pub fn minus(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        self.product(other, |left, right| left && !right, budget)
    }

    fn product(
        &self,
        other: &Dfa,
        keep: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa, Exhausted> {
        let product = explore(
            (Some(self.initial), Some(other.initial)),
            self.letters.max(other.letters),
            |&(p, q): &Pair, letter| Some((self.follow(p, letter), other.follow(q, letter))),
            |&(p, q)| keep(self.ends_well(p), other.ends_well(q)),
            |_| 2,
            budget,
        );
        Ok(product?.0)
    }

    pub(crate) fn follow(&self, state: Option<StateId>, letter: crate::Letter) -> Option<StateId> {
        self.next(state?, letter)
    }

    pub(crate) fn ends_well(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| self.is_final(state))
    }
}
