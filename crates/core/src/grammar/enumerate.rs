//! All the words of a grammar, length by length. Equivalence of grammars is undecidable, so this is
//! how far a comparison can go.

use super::Grammar;
use super::binary::{Node, nodes};
use crate::{Budget, Difference, Exhausted, Letter, Word};

/// A word of known length as a number, its first letter highest: numbers sort as words do.
type Code = u128;

/// The words of a language, complete for each length up to some bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortWords {
    bits: usize,
    /// Sorted, by length.
    levels: Vec<Vec<Code>>,
}

impl ShortWords {
    /// The length up to which every word is here; `None` if not even ε was settled.
    pub fn bound(&self) -> Option<usize> {
        self.levels.len().checked_sub(1)
    }

    /// By length then alphabet order.
    pub fn iter(&self) -> impl Iterator<Item = Word> + '_ {
        self.levels.iter().enumerate().flat_map(move |(length, codes)| {
            codes.iter().map(move |&code| self.decode(code, length))
        })
    }

    /// The first words that differ, among the lengths that both sides have.
    pub fn difference(&self, other: &ShortWords) -> Difference {
        let first =
            |one: &Self, other: &Self| {
                let mut levels = one.levels.iter().zip(&other.levels).enumerate();
                levels.find_map(|(length, (own, others))| {
                    Some(one.decode(
                        *own.iter().find(|code| others.binary_search(code).is_err())?,
                        length,
                    ))
                })
            };
        Difference { only_left: first(self, other), only_right: first(other, self) }
    }

    fn decode(&self, code: Code, length: usize) -> Word {
        (0..length)
            .rev()
            .map(|at| Letter::new((code >> (at * self.bits)) as usize & ((1 << self.bits) - 1)))
            .collect()
    }
}

impl Grammar {
    /// Goes as far as `max_length`, or as the budget allows. Letters outside the alphabet derive nothing.
    pub fn short_words(
        &self,
        letters: usize,
        max_length: usize,
        budget: &mut Budget,
    ) -> ShortWords {
        let (nodes, bits) =
            (nodes(self), letters.next_power_of_two().trailing_zeros().max(1) as usize);
        // By length, then by node.
        let mut known: Vec<Vec<Vec<Code>>> = Vec::new();
        while known.len() <= max_length.min(Code::BITS as usize / bits - 1) {
            let Ok(level) = next_level(&nodes, &known, letters, bits, budget) else { break };
            known.push(level);
        }
        ShortWords {
            bits,
            levels: known.into_iter().map(|mut level| level.swap_remove(0)).collect(),
        }
    }
}

fn next_level(
    nodes: &[Node],
    known: &[Vec<Vec<Code>>],
    letters: usize,
    bits: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Code>>, Exhausted> {
    let length = known.len();
    let mut level = vec![Vec::new(); nodes.len()];
    for (words, node) in level.iter_mut().zip(nodes) {
        match *node {
            Node::Epsilon if length == 0 => words.push(0),
            Node::Letter(letter) if length == 1 && letter.index() < letters => {
                words.push(letter.index() as Code)
            }
            Node::Pair(first, rest) => {
                for cut in 1..length {
                    let (heads, tails) = (&known[cut][first], &known[length - cut][rest]);
                    budget.spend(heads.len() * tails.len() + 1)?;
                    words.extend(heads.iter().flat_map(|head| {
                        tails.iter().map(move |tail| head << ((length - cut) * bits) | tail)
                    }));
                }
                words.sort();
                words.dedup();
            }
            _ => {}
        }
    }
    // What remains comes from words of this same length, through unit rules and parts that derive ε.
    let mut merged = vec![0; nodes.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        budget.spend(nodes.len())?;
        for (number, node) in nodes.iter().enumerate().rev() {
            let is_nullable = |node: usize| !known.first().unwrap_or(&level)[node].is_empty();
            let sources: Vec<usize> = match *node {
                Node::Variable(ref bodies) => bodies.clone(),
                Node::Pair(first, rest) => [(first, rest), (rest, first)]
                    .into_iter()
                    .filter(|&(_, other)| is_nullable(other))
                    .map(|(own, _)| own)
                    .collect(),
                _ => continue,
            };
            let offered: usize = sources.iter().map(|&source| level[source].len()).sum();
            if std::mem::replace(&mut merged[number], offered) != offered {
                budget.spend(offered)?;
                let mut words: Vec<Code> = sources
                    .iter()
                    .chain([&number])
                    .flat_map(|&source| &level[source])
                    .copied()
                    .collect();
                words.sort();
                words.dedup();
                has_grown |= words.len() > level[number].len();
                level[number] = words;
            }
        }
    }
    Ok(level)
}
