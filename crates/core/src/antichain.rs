//! The first word of one NFA that another rejects, without determinising either.
//!
//! The search follows one state of the left automaton against the set of states of the right one.
//! A smaller set rejects more, so only the minimal sets are kept (an antichain). Going level by
//! level keeps the length of the word exact; its letters are then lowered one at a time, because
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
        let Some(mut word) = shortest(&mut left, &mut right, &states, usize::MAX, budget)? else {
            return Ok(None);
        };
        for at in 0..word.len() {
            for letter in Letter::all(word[at].index()) {
                let next = (left.step(&states.0, letter), right.step(&states.1, letter));
                // The rest of the word often still serves, which spares a search.
                let rest = &word[at + 1..];
                let serves = left.accepts(&next.0, rest) && !right.accepts(&next.1, rest);
                budget.spend(std::mem::take(&mut left.work) + std::mem::take(&mut right.work))?;
                if serves {
                    word[at] = letter;
                    break;
                }
                let remaining = rest.len();
                if let Some(rest) = shortest(&mut left, &mut right, &next, remaining, budget)? {
                    word = [&word[..at], &[letter], &rest].concat();
                    break;
                }
            }
            states = (left.step(&states.0, word[at]), right.step(&states.1, word[at]));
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

    fn accepts(&mut self, states: &[StateId], word: &[Letter]) -> bool {
        let end = word.iter().fold(states.to_vec(), |states, &letter| self.step(&states, letter));
        self.nfa.any_final(&end)
    }

    fn essential(&mut self, mut states: Set) -> Set {
        self.work += states.len() + 1;
        let reads = |state| self.nfa.edges_from(state).last().is_some_and(|e| e.label.is_some());
        states.retain(|&state| self.nfa.is_final(state) || reads(state));
        states
    }
}

/// A shortest word that tells the sets apart, if it has at most `limit` letters.
fn shortest(
    left: &mut Side,
    right: &mut Side,
    start: &(Set, Set),
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, Exhausted> {
    let mut seen = Antichains::default();
    // Each step taken, as its letter and the step before it; a pair keeps its last one.
    let mut steps: Vec<(Letter, Option<usize>)> = Vec::new();
    let mut level: Vec<(StateId, Set, Option<usize>)> = Vec::new();
    for &state in &start.0 {
        budget.spend(start.1.len() + 1)?;
        seen.insert(state, vec![start.1.clone()]);
        level.push((state, start.1.clone(), None));
    }
    for length in 0..=limit {
        let mut pairs = level.iter();
        if let Some(&(.., last)) =
            pairs.find(|(p, set, _)| left.nfa.is_final(*p) && !right.nfa.any_final(set))
        {
            let path = std::iter::successors(last, |&step| steps[step].1);
            let backwards: Word = path.map(|step| steps[step].0).collect();
            return Ok(Some(backwards.into_iter().rev().collect()));
        }
        if level.is_empty() || length == limit {
            break;
        }
        let mut next = Vec::new();
        // The pairs that one word led to are side by side, and share the step of their set.
        for pairs in level.chunk_by(|one, other| one.1 == other.1) {
            for letter in left.nfa.letters() {
                let mut stepped = None;
                for (state, set, last) in pairs {
                    for target in left.step(&[*state], letter) {
                        let set = stepped.get_or_insert_with(|| right.step(set, letter));
                        let minimal = seen.entry(target).or_default();
                        budget.spend((minimal.len() + 1) * (set.len() / 4 + 1))?;
                        if !minimal.iter().any(|old| is_subset(old, set)) {
                            minimal.retain(|old| !is_subset(set, old));
                            minimal.push(set.clone());
                            next.push((target, set.clone(), Some(steps.len())));
                            steps.push((letter, *last));
                        }
                    }
                    budget
                        .spend(std::mem::take(&mut left.work) + std::mem::take(&mut right.work))?;
                }
            }
        }
        next.retain(|(state, set, _)| seen[state].contains(set));
        level = next;
    }
    Ok(None)
}

fn is_subset(small: &[StateId], large: &[StateId]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|x| rest.find(|&y| y >= x) == Some(x))
}
