//! Minimisation for speed, O(k n log n).
//!
//! Most automata are settled by a few of Moore's rounds, and a round is very cheap when a state's
//! class is only hashed. Equivalent states always get equal hashes, so a grouping that proves stable
//! is exactly the Nerode partition. When it does not, within a logarithmic number of rounds or
//! because of a collision, Hopcroft's algorithm decides.

use std::borrow::Cow;

use crate::{Dfa, Partition, StateId, hopcroft};

/// The rounds made before the first try at grouping; each later batch is twice as long.
const FIRST_BATCH: u32 = 8;

impl Dfa {
    /// The minimal complete automaton, numbered canonically: equal languages give equal values.
    pub fn minimized(&self) -> Dfa {
        let accessible = self.complete_view().canonical();
        let classes = accessible.stable_classes();
        if classes.class_count() == accessible.state_count() {
            return accessible;
        }
        accessible.renumbered(classes.class_count(), |state| Some(classes.class_of(state)))
    }

    /// The classes of states that no word separates, inaccessible states included.
    pub fn nerode_classes(&self) -> Partition {
        let classes = self.complete_view().stable_classes();
        Partition::by_key(self.states().map(|state| classes.class_of(state)))
    }

    fn complete_view(&self) -> Cow<'_, Dfa> {
        if self.is_complete() { Cow::Borrowed(self) } else { Cow::Owned(self.clone().completed()) }
    }

    fn stable_classes(&self) -> Partition {
        let mut hashes: Vec<u64> = self.finals.iter().map(|&is_final| is_final.into()).collect();
        let mut spare = hashes.clone();
        let mut batch = FIRST_BATCH;
        while batch <= FIRST_BATCH.max(self.state_count().ilog2()) {
            for _ in 0..batch {
                self.hash_round(&hashes, &mut spare);
                std::mem::swap(&mut hashes, &mut spare);
            }
            let classes = Partition::by_key(hashes.iter().copied());
            if self.is_stable(&classes) {
                return classes;
            }
            batch *= 2;
        }
        drop((hashes, spare));
        hopcroft::classes(self)
    }

    fn hash_round(&self, hashes: &[u64], next: &mut [u64]) {
        let rows = self.table.chunks_exact(self.letters.max(1));
        for ((row, &own), next) in rows.zip(hashes).zip(next) {
            *next = row.iter().fold(mixed(own), |hash, &to| mixed(hash ^ hashes[to as usize]));
        }
    }

    /// Whether each state behaves as the first of its class does.
    fn is_stable(&self, classes: &Partition) -> bool {
        let mut firsts = Vec::with_capacity(classes.class_count());
        self.states().all(|state| {
            let Some(&first) = firsts.get(classes.class_of(state)) else {
                firsts.push(state);
                return true;
            };
            let mut targets = self.row(state).iter().zip(self.row(first));
            self.is_final(state) == self.is_final(first)
                && targets.all(|(&one, &other)| classes.together(StateId(one), StateId(other)))
        })
    }
}

/// A bijection that spreads each bit over the word.
fn mixed(hash: u64) -> u64 {
    let product = hash.wrapping_add(0x632b_e59b_d9b4_e019).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 32)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        /// Letter 0 goes round a long cycle, so some of these need more rounds than are hashed.
        #[test]
        fn hashing_hopcroft_and_moore_agree(
            states in prop::collection::vec((prop::option::weighted(0.1, 0..40usize), prop::bool::weighted(0.1)), 1..40),
        ) {
            let count = states.len();
            let next = |state: StateId, letter: crate::Letter| {
                let jump = states[state.index()].0.filter(|_| letter.index() == 1);
                Some(StateId::new(jump.unwrap_or(state.index() + 1) % count))
            };
            let dfa = Dfa::from_fn(count, 2, StateId(0), next, |state| states[state.index()].1);
            let rounds = dfa.moore_rounds(&mut crate::Budget::unlimited()).expect("no limit");
            prop_assert_eq!(Some(&hopcroft::classes(&dfa)), rounds.last());
            prop_assert_eq!(Some(&dfa.stable_classes()), rounds.last());
        }
    }
}
