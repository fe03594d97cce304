//! Parsing with any context-free grammar, in cubic time: a chart of which node derives which part of
//! the word, each part settled by iteration so that ε-rules and unit cycles need no special care.

use rustc_hash::FxHashMap;

use super::binary::{Node, nodes};
use super::{Grammar, Symbol};
use crate::{Budget, Exhausted, Letter, Word};

/// Trees are walked recursively.
const MAX_DEPTH: usize = 1000;

/// A derivation tree. A variable with no children stands for ε.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    pub symbol: Symbol,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn leaf(symbol: Symbol) -> Self {
        Self { symbol, children: Vec::new() }
    }

    pub fn word(&self) -> Word {
        match self.symbol {
            Symbol::Letter(letter) => vec![letter],
            Symbol::Variable(_) => self.children.iter().flat_map(Self::word).collect(),
        }
    }

    /// The sentential forms of the leftmost derivation.
    pub fn derivation(&self) -> Vec<Vec<Symbol>> {
        let (mut form, mut forms) = (vec![self], Vec::new());
        loop {
            forms.push(form.iter().map(|tree| tree.symbol).collect());
            let Some(at) = form.iter().position(|tree| matches!(tree.symbol, Symbol::Variable(_)))
            else {
                return forms;
            };
            form.splice(at..=at, &form[at].children);
        }
    }
}

/// A node, and the part of the word that it derives.
type Item = (usize, usize, usize);

struct Chart {
    nodes: Vec<Node>,
    /// Up to two ways to derive each item: a body, or where a pair is cut. The first rests only on
    /// items found before, so following first ways always ends.
    ways: FxHashMap<Item, Vec<usize>>,
}

impl Grammar {
    pub fn accepts(&self, word: &[Letter], budget: &mut Budget) -> Result<bool, Exhausted> {
        Ok(Chart::fill(self, word, budget)?.ways.contains_key(&(0, 0, word.len())))
    }

    /// No tree if the word is not derived, one if it has only one, and otherwise two.
    pub fn trees(&self, word: &[Letter], budget: &mut Budget) -> Result<Vec<Tree>, Exhausted> {
        let (chart, root) = (Chart::fill(self, word, budget)?, (0, 0, word.len()));
        if !chart.ways.contains_key(&root) {
            return Ok(Vec::new());
        }
        let mut trees = chart.forest(root, &mut false, 0, budget)?;
        let mut may_deviate = true;
        let other = chart.forest(root, &mut may_deviate, 0, budget)?;
        if !may_deviate {
            trees.extend(other);
        }
        Ok(trees)
    }
}

impl Chart {
    fn fill(grammar: &Grammar, word: &[Letter], budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut chart = Self { nodes: nodes(grammar), ways: FxHashMap::default() };
        for (start, end) in (0..=word.len())
            .flat_map(|length| (0..=word.len() - length).map(move |start| (start, start + length)))
        {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                budget.spend(chart.nodes.len() * (end - start + 1))?;
                for (number, node) in chart.nodes.iter().enumerate().rev() {
                    let has = |item| chart.ways.contains_key(&item);
                    let found: Vec<usize> = match node {
                        Node::Variable(rules) => rules
                            .iter()
                            .copied()
                            .filter(|&body| has((body, start, end)))
                            .take(2)
                            .collect(),
                        Node::Epsilon => Vec::from_iter((start == end).then_some(0)),
                        Node::Letter(letter) => {
                            Vec::from_iter((word[start..end] == [*letter]).then_some(0))
                        }
                        &Node::Pair(first, rest) => (start..=end)
                            .filter(|&cut| has((first, start, cut)) && has((rest, cut, end)))
                            .take(2)
                            .collect(),
                    };
                    for way in found {
                        let ways = chart.ways.entry((number, start, end)).or_default();
                        has_grown |= ways.is_empty();
                        if ways.len() < 2 && !ways.contains(&way) {
                            ways.push(way);
                        }
                    }
                }
            }
        }
        Ok(chart)
    }

    /// The trees under an item. While `may_deviate`, the first item with a second way takes it.
    fn forest(
        &self,
        item: Item,
        may_deviate: &mut bool,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Tree>, Exhausted> {
        budget.spend(100).and(if depth < MAX_DEPTH { Ok(()) } else { Err(Exhausted) })?;
        let ((number, start, end), ways) = (item, &self.ways[&item]);
        let way = ways[usize::from(ways.len() > 1 && std::mem::take(may_deviate))];
        let mut below = |item| self.forest(item, may_deviate, depth + 1, budget);
        Ok(match self.nodes[number] {
            Node::Variable(_) => {
                vec![Tree { symbol: Symbol::Variable(number), children: below((way, start, end))? }]
            }
            Node::Epsilon => Vec::new(),
            Node::Letter(letter) => vec![Tree::leaf(Symbol::Letter(letter))],
            Node::Pair(first, rest) => {
                [below((first, start, way))?, below((rest, way, end))?].concat()
            }
        })
    }
}
