//! Partitions of an automaton's states.

use std::hash::Hash;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Dfa, StateId};

/// Classes are numbered by their first state, so `==` is equality of partitions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    class_of: Vec<u32>,
    class_count: usize,
}

impl Partition {
    /// States share a class when they have the same key; `keys` has one per state, in order.
    pub fn by_key<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Self {
        let keys = keys.into_iter();
        let mut numbers = FxHashMap::with_capacity_and_hasher(keys.size_hint().0, FxBuildHasher);
        let number = |key| {
            let fresh = numbers.len() as u32;
            *numbers.entry(key).or_insert(fresh)
        };
        let class_of = keys.map(number).collect();
        Self { class_of, class_count: numbers.len() }
    }

    pub fn state_count(&self) -> usize {
        self.class_of.len()
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    pub fn class_of(&self, state: StateId) -> usize {
        self.class_of[state.index()] as usize
    }

    pub fn together(&self, first: StateId, second: StateId) -> bool {
        self.class_of(first) == self.class_of(second)
    }

    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let mut classes = vec![Vec::new(); self.class_count];
        for state in StateId::all(self.state_count()) {
            classes[self.class_of(state)].push(state);
        }
        classes
    }

    /// The partition of the first `states` states: what is left without an added sink.
    pub fn restricted(&self, states: usize) -> Partition {
        Self::by_key(self.class_of.iter().take(states))
    }
}

impl Dfa {
    /// The automaton with a state per class, in the partition's order. It has the same language
    /// when the partition is stable.
    pub fn quotient(&self, partition: &Partition) -> Dfa {
        let classes = partition.classes();
        let class = |state| StateId::new(partition.class_of(state));
        Dfa::from_fn(
            classes.len(),
            self.letters,
            class(self.initial),
            |from, a| classes[from.index()].iter().find_map(|&q| self.next(q, a)).map(class),
            |state| self.is_final(classes[state.index()][0]),
        )
    }
}
