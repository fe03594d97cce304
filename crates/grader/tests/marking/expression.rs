//! Regexes over `ab` that carry their own short words, and linear equations made of them.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::machine::{Machine, letter};

pub(crate) const LONGEST: usize = 6;

/// A set of words of at most [`LONGEST`] letters. A word's bit is 1 followed by its letters, in binary.
pub(crate) type Words = u128;
const EPSILON: Words = 1 << 1;

pub(crate) fn spell(bit: u32) -> String {
    (0..bit.ilog2()).rev().map(|place| letter((bit >> place & 1) as usize)).collect()
}

pub(crate) fn words_of(machine: &Machine) -> Words {
    (1..Words::BITS).filter(|&bit| machine.accepts(&spell(bit))).map(|bit| 1 << bit).sum()
}

fn product(left: Words, right: Words) -> Words {
    let mut words = 0;
    for prefix in (1..Words::BITS).filter(|bit| left >> bit & 1 == 1) {
        for length in 0..=LONGEST as u32 - prefix.ilog2() {
            let count = 1 << length;
            words |= (right >> count & ((1 << count) - 1)) << (prefix << length);
        }
    }
    words
}

#[derive(Clone, PartialEq)]
pub(crate) struct Expression {
    pub(crate) text: String,
    pub(crate) words: Words,
    is_sum: bool,
}

impl Expression {
    pub(crate) fn epsilon() -> Self {
        Self { text: "ε".into(), words: EPSILON, is_sum: false }
    }

    pub(crate) fn letter(index: usize) -> Self {
        Self { text: letter(index).into(), words: 1 << (2 + index), is_sum: false }
    }

    pub(crate) fn random(rng: &mut Rng, depth: usize) -> Self {
        match if depth == 0 { 0 } else { rng.usize(..7) } {
            0 => Self::letter(rng.usize(..2)),
            1 | 2 => Self::random(rng, depth - 1).star(),
            3 | 4 => Self::random(rng, depth - 1).or(&Self::random(rng, depth - 1)),
            _ => Self::random(rng, depth - 1).then(&Self::random(rng, depth - 1)),
        }
    }

    /// The text as a factor of a product, where ε is left out.
    fn factor(&self) -> String {
        if self.is_sum {
            format!("({})", self.text)
        } else {
            self.text.replacen('ε', "", usize::from(self.text == "ε"))
        }
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        let text = format!("{} + {}", self.text, other.text);
        Self { text, words: self.words | other.words, is_sum: true }
    }

    pub(crate) fn then(&self, other: &Self) -> Self {
        if other.text == "ε" {
            return self.clone();
        }
        let text = self.factor() + &other.factor();
        Self { text, words: product(self.words, other.words), is_sum: false }
    }

    pub(crate) fn star(&self) -> Self {
        let words = (0..LONGEST).fold(EPSILON, |words, _| EPSILON | product(self.words, words));
        let text =
            if self.text.len() == 1 { self.text.clone() } else { format!("({})", self.text) };
        Self { text: text + "*", words, is_sum: false }
    }
}

/// The right side of an equation: the coefficient of each unknown, and under `None` the constant.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Sum(pub(crate) BTreeMap<Option<usize>, Expression>);

impl Sum {
    pub(crate) fn of_state(machine: &Machine, state: usize) -> Self {
        let mut sum = Self::default();
        for a in 0..machine.letters {
            machine.targets(state, Some(a)).for_each(|to| sum.add(Some(to), Expression::letter(a)));
        }
        sum.0.extend(machine.finals[state].then(|| (None, Expression::epsilon())));
        sum
    }

    pub(crate) fn add(&mut self, unknown: Option<usize>, term: Expression) {
        self.0.entry(unknown).and_modify(|old| *old = old.or(&term)).or_insert(term);
    }

    /// `None` if the unknown does not occur.
    pub(crate) fn substituted(&self, unknown: usize, value: &Sum) -> Option<Self> {
        let mut sum = self.clone();
        let coefficient = sum.0.remove(&Some(unknown))?;
        value.0.iter().for_each(|(&other, term)| sum.add(other, coefficient.then(term)));
        Some(sum)
    }

    /// Arden's lemma, for the equation of `unknown`. `None` if it does not occur.
    pub(crate) fn solved(&self, unknown: usize) -> Option<Self> {
        let mut rest = self.0.clone();
        let star = rest.remove(&Some(unknown))?.star();
        Some(Self(rest.iter().map(|(&other, term)| (other, star.then(term))).collect()))
    }

    pub(crate) fn value(&self, unknowns: &[Words]) -> Words {
        self.0.iter().fold(0, |words, (unknown, term)| {
            words | product(term.words, unknown.map_or(EPSILON, |unknown| unknowns[unknown]))
        })
    }

    pub(crate) fn text(&self) -> String {
        let terms = self.0.iter().rev().map(|(unknown, term)| {
            unknown.map_or(term.text.clone(), |unknown| format!("{}X{unknown}", term.factor()))
        });
        terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or("∅".into())
    }
}

/// The least solution, of a system in which no coefficient holds ε.
pub(crate) fn solution(system: &[Sum]) -> Vec<Words> {
    (0..=LONGEST).fold(vec![0; system.len()], |values, _| {
        system.iter().map(|sum| sum.value(&values)).collect()
    })
}

/// Writes a DFA's system, then eliminates every unknown, `goal` last. `write` is given the system
/// so far, an unknown and its next equation, and returns the equation to go on from.
pub(crate) fn eliminate(
    dfa: &Machine,
    goal: usize,
    mut write: impl FnMut(&[Sum], usize, Sum) -> Sum,
) -> Sum {
    let mut system: Vec<Sum> = (0..dfa.states()).map(|state| Sum::of_state(dfa, state)).collect();
    for unknown in 0..system.len() {
        system[unknown] = write(&system, unknown, system[unknown].clone());
    }
    let mut left: Vec<usize> = (0..system.len()).filter(|&unknown| unknown != goal).collect();
    left.insert(0, goal);
    while let Some(unknown) = left.pop() {
        if let Some(solved) = system[unknown].solved(unknown) {
            system[unknown] = write(&system, unknown, solved);
        }
        for &other in &left {
            if let Some(sum) = system[other].substituted(unknown, &system[unknown]) {
                system[other] = write(&system, other, sum);
            }
        }
    }
    system.swap_remove(goal)
}

/// A regex for the words that a DFA accepts from `state`.
pub(crate) fn regex_from(dfa: &Machine, state: usize) -> String {
    eliminate(dfa, state, |_, _, sum| sum).text()
}
