//! Finite languages, and the expressions that build them from words.

use std::collections::BTreeSet;

use crate::{Budget, Exhausted, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetExpression {
    Words(Vec<Word>),
    Apply(WordMap, Box<SetExpression>),
    Power(Box<SetExpression>, u32),
    Combine(SetOperator, Box<[SetExpression; 2]>),
}

/// What each word of a set is replaced by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordMap {
    Prefixes,
    Suffixes,
    Factors,
    /// Its letters in order, side by side or not.
    Subwords,
    Mirror,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetOperator {
    Product,
    Union,
    Intersection,
    Difference,
}

type Set = BTreeSet<Word>;

impl SetExpression {
    /// The set iterates in lexicographic order, that of a dictionary.
    pub fn evaluate(&self, budget: &mut Budget) -> Result<Set, Exhausted> {
        Ok(match self {
            Self::Words(words) => words.iter().cloned().collect(),
            Self::Apply(map, inner) => {
                let images = inner
                    .evaluate(budget)?
                    .iter()
                    .map(|word| map.apply(word, budget))
                    .collect::<Result<Vec<_>, _>>()?;
                images.into_iter().flatten().collect()
            }
            Self::Power(inner, exponent) => {
                let base = inner.evaluate(budget)?;
                (0..*exponent)
                    .try_fold(Set::from([Word::new()]), |power, _| product(&power, &base, budget))?
            }
            Self::Combine(operator, operands) => {
                let (left, right) = (operands[0].evaluate(budget)?, operands[1].evaluate(budget)?);
                match operator {
                    SetOperator::Product => product(&left, &right, budget)?,
                    SetOperator::Union => &left | &right,
                    SetOperator::Intersection => &left & &right,
                    SetOperator::Difference => &left - &right,
                }
            }
        })
    }
}

impl WordMap {
    fn apply(self, word: &Word, budget: &mut Budget) -> Result<Set, Exhausted> {
        budget.spend(word.len().saturating_pow(3))?;
        let cuts = 0..=word.len();
        Ok(match self {
            Self::Prefixes => cuts.map(|end| word[..end].to_vec()).collect(),
            Self::Suffixes => cuts.map(|start| word[start..].to_vec()).collect(),
            Self::Factors => {
                cuts.flat_map(|end| (0..=end).map(move |start| word[start..end].to_vec())).collect()
            }
            Self::Subwords => {
                word.iter().try_fold(Set::from([Word::new()]), |found, &letter| {
                    product(&found, &Set::from([Word::new(), vec![letter]]), budget)
                })?
            }
            Self::Mirror => Set::from([word.iter().rev().copied().collect()]),
        })
    }
}

fn product(left: &Set, right: &Set, budget: &mut Budget) -> Result<Set, Exhausted> {
    let longest = |set: &Set| set.iter().map(Vec::len).max().unwrap_or(0);
    budget.spend(
        (left.len() * right.len() + 1).saturating_mul(longest(left) + longest(right) + 100),
    )?;
    Ok(left
        .iter()
        .flat_map(|head| right.iter().map(move |tail| [&head[..], tail].concat()))
        .collect())
}
