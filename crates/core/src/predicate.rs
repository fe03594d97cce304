//! Languages described by properties of their words. Each property has a small automaton of its
//! own; connectives are products, minimised as they go.

use std::hash::Hash;

use crate::explore::explore;
use crate::{Budget, Dfa, Exhausted, Letter, Regex, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Predicate {
    Contains(Word),
    StartsWith(Word),
    EndsWith(Word),
    /// These letters appear in this order, not necessarily side by side.
    Subword(Word),
    OneOf(Vec<Word>),
    Matches(Regex),
    /// The letter at this position from the start, counted from 1, exists and is this one.
    Nth(u32, Letter),
    /// The same, from the end.
    NthLast(u32, Letter),
    Compare {
        measure: Measure,
        modulus: Option<std::num::NonZeroU32>,
        comparison: Comparison,
        value: u32,
    },
    Not(Box<Predicate>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
}

/// A number read off a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    Length,
    /// Occurrences of a non-empty factor, overlapping ones included.
    Count(Word),
    /// The word as a numeral, most significant digit first; ε is 0. `digits` has each letter's value.
    Value {
        base: u32,
        digits: Vec<u32>,
    },
    /// The sum of the letters' weights.
    Sum(Vec<u32>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    fn holds(self, left: u64, right: u64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Greater => left > right,
            Self::AtLeast => left >= right,
        }
    }
}

impl Predicate {
    /// The minimal complete automaton.
    pub fn to_dfa(&self, letters: usize, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let any = Regex::Class(Letter::all(letters).collect());
        let anything = Regex::Star(any.clone().into());
        let skip = |count: u32| {
            let count = count.saturating_sub(1);
            Regex::Repeat { inner: any.clone().into(), min: count, max: Some(count) }
        };
        let literal =
            |word: &Word| Regex::product_of(word.iter().map(|&a| Regex::Letter(a)).collect());
        let factors = match self {
            Self::Contains(word) => vec![anything.clone(), literal(word), anything],
            Self::StartsWith(word) => vec![literal(word), anything],
            Self::EndsWith(word) => vec![anything, literal(word)],
            Self::Subword(word) => {
                let spaced = word.iter().flat_map(|&a| [Regex::Letter(a), anything.clone()]);
                std::iter::once(anything.clone()).chain(spaced).collect()
            }
            Self::OneOf(words) => vec![Regex::union_of(words.iter().map(literal).collect())],
            Self::Matches(regex) => vec![regex.clone()],
            &Self::Nth(position, letter) => vec![skip(position), Regex::Letter(letter), anything],
            &Self::NthLast(position, letter) => {
                vec![anything, Regex::Letter(letter), skip(position)]
            }
            Self::Compare { measure, modulus, comparison, value } => {
                let value = u64::from(*value);
                // Measures only grow, so every total above `value` is as good as the next.
                let reduce = |n: u64| modulus.map_or(n.min(value + 1), |m| n % u64::from(m.get()));
                return measure.to_dfa(letters, reduce, |n| comparison.holds(n, value), budget);
            }
            Self::Not(inner) => return Ok(inner.to_dfa(letters, budget)?.complement()),
            Self::All(parts) => return fold(parts, anything, Dfa::intersection, letters, budget),
            Self::Any(parts) => return fold(parts, Regex::Empty, Dfa::union, letters, budget),
        };
        minimal(&Regex::product_of(factors), letters, budget)
    }
}

fn minimal(regex: &Regex, letters: usize, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    Ok(regex.thompson(letters, budget)?.determinize(budget)?.minimized())
}

fn fold(
    parts: &[Predicate],
    neutral: Regex,
    combine: fn(&Dfa, &Dfa, &mut Budget) -> Result<Dfa, Exhausted>,
    letters: usize,
    budget: &mut Budget,
) -> Result<Dfa, Exhausted> {
    parts.iter().try_fold(minimal(&neutral, letters, budget)?, |sum, part| {
        Ok(combine(&sum, &part.to_dfa(letters, budget)?, budget)?.minimized())
    })
}

impl Measure {
    fn to_dfa(
        &self,
        letters: usize,
        reduce: impl Fn(u64) -> u64,
        holds: impl Fn(u64) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa, Exhausted> {
        let weight = |weights: &[u32], a: Letter| u64::from(*weights.get(a.index()).unwrap_or(&0));
        let mut counter = |step: &dyn Fn(u64, Letter) -> u64| {
            machine(0, letters, |&n, letter| reduce(step(n, letter)), |&n| holds(n), budget)
        };
        match self {
            Self::Length => counter(&|n, _| n + 1),
            Self::Sum(weights) => counter(&|n, a| n + weight(weights, a)),
            Self::Value { base, digits } => {
                counter(&|n, a| n * u64::from(*base) + weight(digits, a))
            }
            Self::Count(factor) => {
                let ends = Predicate::EndsWith(factor.clone()).to_dfa(letters, budget)?;
                let step = |&(state, n): &(_, u64), letter| {
                    let state = ends.follow(state, letter);
                    (state, reduce(n + u64::from(ends.ends_well(state))))
                };
                machine((Some(ends.initial()), 0), letters, step, |&(_, n)| holds(n), budget)
            }
        }
    }
}

fn machine<K: Hash + Eq>(
    start: K,
    letters: usize,
    step: impl Fn(&K, Letter) -> K,
    is_final: impl Fn(&K) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, Exhausted> {
    let step = |key: &K, letter| Some(step(key, letter));
    Ok(explore(start, letters, step, is_final, |_| 8, budget)?.0.minimized())
}
