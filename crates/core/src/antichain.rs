//! The first word of one NFA that another rejects, without determinising either.
//!
//! The search follows one state of the left automaton against the set of states of the right one.
//! A smaller set rejects more, so only the minimal sets are kept (an antichain). Going level by
//! level keeps the length of the word exact; its letters are then chosen one at a time, because
//! dropping a set for a smaller one forgets which came first in alphabet order.

use rustc_hash::FxHashMap;

use crate::nfa::Stepper;
use crate::{Budget, Exhausted, Letter, Nfa, StateId, Word};

type Set = Vec<StateId>;
/// For a state of the left automaton, the minimal sets met with it.
type Antichains = FxHashMap<StateId, Vec<Set>>;

impl Nfa {
    /// The first word, by length then alphabet order, that `self` accepts and `other` rejects.
    pub fn first_word_outside(
        &self,
        other: &Nfa,
        budget: &mut Budget,
    ) -> Result<Option<Word>, Exhausted> {
        let (mut left, mut right) = (Side::new(self), Side::new(other));
        let mut states = (left.start(), right.start());
        let Some(length) = distance(&mut left, &mut right, &states, usize::MAX, budget)? else {
            return Ok(None);
        };
        let mut word = Word::new();
        for remaining in (0..length).rev() {
            for letter in self.letters() {
                let next = (left.step(&states.0, letter), right.step(&states.1, letter));
                if distance(&mut left, &mut right, &next, remaining, budget)?.is_some() {
                    word.push(letter);
                    states = next;
                    break;
                }
            }
        }
        Ok(Some(word))
    }
}

/// An automaton whose sets keep only the states that read a letter or are final, the others
/// having done their job once the ε-closure is taken.
struct Side<'a> {
    nfa: &'a Nfa,
    stepper: Stepper<'a>,
    /// The states visited since the last charge to the budget.
    work: usize,
}

impl<'a> Side<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, stepper: Stepper::new(nfa), work: 0 }
    }

    fn start(&mut self) -> Set {
        let states = self.stepper.close(self.nfa.initials().iter().copied());
        self.essential(states)
    }

    fn step(&mut self, states: &[StateId], letter: Letter) -> Set {
        self.work += states.len();
        let states = self.stepper.step(states, letter);
        self.essential(states)
    }

    fn essential(&mut self, mut states: Set) -> Set {
        self.work += states.len() + 1;
        let reads = |state| self.nfa.edges_from(state).last().is_some_and(|e| e.label.is_some());
        states.retain(|&state| self.nfa.is_final(state) || reads(state));
        states
    }
}

/// The length of the shortest word that tells the sets apart, if it is at most `limit`.
fn distance(
    left: &mut Side,
    right: &mut Side,
    start: &(Set, Set),
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<usize>, Exhausted> {
    let mut seen = Antichains::default();
    let mut level: Vec<(StateId, Set)> = Vec::new();
    for &state in &start.0 {
        budget.spend(start.1.len() + 1)?;
        seen.insert(state, vec![start.1.clone()]);
        level.push((state, start.1.clone()));
    }
    for length in 0..=limit {
        if level.iter().any(|(p, set)| left.nfa.is_final(*p) && !right.nfa.any_final(set)) {
            return Ok(Some(length));
        }
        if level.is_empty() || length == limit {
            break;
        }
        let mut next = Vec::new();
        for (state, set) in &level {
            for letter in left.nfa.letters() {
                let targets = left.step(&[*state], letter);
                let set = if targets.is_empty() { Set::new() } else { right.step(set, letter) };
                budget.spend(std::mem::take(&mut left.work) + std::mem::take(&mut right.work))?;
                for target in targets {
                    let minimal = seen.entry(target).or_default();
                    budget.spend((minimal.len() + 1) * (set.len() / 4 + 1))?;
                    if !minimal.iter().any(|old| is_subset(old, &set)) {
                        minimal.retain(|old| !is_subset(&set, old));
                        minimal.push(set.clone());
                        next.push((target, set.clone()));
                    }
                }
            }
        }
        next.retain(|(state, set)| seen[state].contains(set));
        level = next;
    }
    Ok(None)
}

fn is_subset(small: &[StateId], large: &[StateId]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|x| rest.find(|&y| y >= x) == Some(x))
}
