//! The first word on which two DFAs differ, in each direction. Breadth first over pairs of states,
//! letters in order, so "first" means shortest and then first in alphabet order.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::product::Pair;
use crate::{Budget, Dfa, Exhausted, Letter, StateId, Word};

/// For each of two languages, its first word that the other lacks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    pub only_left: Option<Word>,
    pub only_right: Option<Word>,
}

impl Difference {
    pub fn is_empty(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }

    /// The first of the two words, and whether it is the left language's.
    pub fn first(&self) -> Option<(&Word, bool)> {
        let words = [(&self.only_left, true), (&self.only_right, false)];
        let present = words.into_iter().filter_map(|(word, left)| Some((word.as_ref()?, left)));
        present.min_by_key(|&(word, _)| (word.len(), word))
    }
}

impl Dfa {
    pub fn difference(&self, other: &Dfa, budget: &mut Budget) -> Result<Difference, Exhausted> {
        search(self, other, (Some(self.initial), Some(other.initial)), budget)
    }

    /// What tells two states apart; empty when they are Nerode-equivalent.
    pub fn separate(
        &self,
        left: StateId,
        right: StateId,
        budget: &mut Budget,
    ) -> Result<Difference, Exhausted> {
        search(self, self, (Some(left), Some(right)), budget)
    }
}

fn search(
    left: &Dfa,
    right: &Dfa,
    start: Pair,
    budget: &mut Budget,
) -> Result<Difference, Exhausted> {
    let letters = left.letters.max(right.letters);
    // Each pair with the pair and the letter that first led to it.
    let mut found: IndexMap<Pair, (usize, Letter), FxBuildHasher> =
        IndexMap::with_capacity_and_hasher(64, FxBuildHasher);
    found.insert(start, (0, Letter::new(0)));
    let mut difference = Difference::default();
    let mut current = 0;
    while let Some((&(p, q), _)) = found.get_index(current) {
        let witness = match (left.ends_well(p), right.ends_well(q)) {
            (true, false) => Some(&mut difference.only_left),
            (false, true) => Some(&mut difference.only_right),
            _ => None,
        };
        if let Some(witness @ None) = witness {
            let path = std::iter::successors(Some(current), |&at| Some(found[at].0));
            let mut word: Word = path.take_while(|&at| at != 0).map(|at| found[at].1).collect();
            word.reverse();
            *witness = Some(word);
        }
        if difference.only_left.is_some() && difference.only_right.is_some() {
            break;
        }
        budget.spend(letters)?;
        for letter in Letter::all(letters) {
            let next = (left.follow(p, letter), right.follow(q, letter));
            found.entry(next).or_insert((current, letter));
        }
        current += 1;
    }
    Ok(difference)
}
