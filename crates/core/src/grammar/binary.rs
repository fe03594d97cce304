//! A grammar with every body cut into pairs, ε-rules and unit rules kept. Parsing and enumerating both
//! work on it, so neither needs a normal form that would change the trees.

use super::{Grammar, Symbol};
use crate::Letter;

pub(super) enum Node {
    /// The body of each rule.
    Variable(Vec<usize>),
    Epsilon,
    Letter(Letter),
    Pair(usize, usize),
}

/// The first nodes are the variables, in order. A rule that is written twice counts once.
pub(super) fn nodes(grammar: &Grammar) -> Vec<Node> {
    let mut nodes: Vec<Node> =
        (0..grammar.variable_count()).map(|_| Node::Variable(Vec::new())).collect();
    for rule in grammar.rules().iter().collect::<indexmap::IndexSet<_>>() {
        let mut add = |node| {
            nodes.push(node);
            nodes.len() - 1
        };
        let mut body = None;
        for &symbol in rule.body.iter().rev() {
            let first = match symbol {
                Symbol::Variable(variable) => variable,
                Symbol::Letter(letter) => add(Node::Letter(letter)),
            };
            body = Some(body.map_or(first, |rest| add(Node::Pair(first, rest))));
        }
        let body = body.unwrap_or_else(|| add(Node::Epsilon));
        if let Node::Variable(rules) = &mut nodes[rule.variable] {
            rules.push(body);
        }
    }
    nodes
}
