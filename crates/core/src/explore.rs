//! Builds a DFA from a start value and a step function, breadth first and letters in order. Subsets,
//! products, derivatives and counters are all this one loop.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::dfa::NONE;
use crate::{Budget, Dfa, Exhausted, Letter, StateId};

/// Returns the automaton and the value behind each of its states. `weight` is what it costs to
/// take one step from a value.
pub(crate) fn explore<K: Hash + Eq>(
    start: K,
    letters: usize,
    mut step: impl FnMut(&K, Letter) -> Option<K>,
    is_final: impl Fn(&K) -> bool,
    weight: impl Fn(&K) -> usize,
    budget: &mut Budget,
) -> Result<(Dfa, IndexSet<K, FxBuildHasher>), Exhausted> {
    let mut keys = IndexSet::with_hasher(FxBuildHasher);
    keys.insert(start);
    let (mut table, mut finals) = (Vec::new(), Vec::new());
    while finals.len() < keys.len() {
        let current = finals.len();
        budget.spend(weight(&keys[current]) * letters.max(1))?;
        finals.push(is_final(&keys[current]));
        for letter in Letter::all(letters) {
            let target = step(&keys[current], letter);
            table.push(target.map_or(NONE, |key| keys.insert_full(key).0 as u32));
        }
    }
    Ok((Dfa { letters, table, finals, initial: StateId(0) }, keys))
}
