//! Context-free grammars, and the passage between linear ones and equations.

mod binary;
mod enumerate;
mod parse;
mod repair;

pub use enumerate::ShortWords;
pub use parse::Tree;

use crate::{Letter, LinearForm, Nfa, Orientation, Regex, StateId, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Letter(Letter),
    Variable(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub variable: usize,
    pub body: Vec<Symbol>,
}

/// Variables are numbered from 0, which is the start symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    variables: usize,
    rules: Vec<Rule>,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        let in_bodies =
            rules.iter().flat_map(|rule| &rule.body).filter_map(|symbol| match symbol {
                Symbol::Variable(variable) => Some(*variable),
                Symbol::Letter(_) => None,
            });
        let last = rules.iter().map(|rule| rule.variable).chain(in_bodies).max();
        Self { variables: last.unwrap_or(0) + 1, rules }
    }

    /// A right-linear grammar in which variable `q + 1` is state `q`, or variable `q` when the only
    /// initial state is the first.
    pub fn of_nfa(nfa: &Nfa) -> Self {
        let shift = usize::from(nfa.initials() != [StateId::new(0)]);
        let variable = |state: StateId| state.index() + shift;
        let starts = nfa.initials().iter().filter(|_| shift == 1);
        let mut rules: Vec<Rule> = starts
            .map(|&state| Rule { variable: 0, body: vec![Symbol::Variable(variable(state))] })
            .collect();
        for state in nfa.states() {
            let moves = nfa.edges_from(state).iter().map(|edge| {
                let target = Symbol::Variable(variable(edge.to));
                edge.label.map(Symbol::Letter).into_iter().chain([target]).collect()
            });
            let bodies = moves.chain(nfa.is_final(state).then(Vec::new));
            rules.extend(bodies.map(|body| Rule { variable: variable(state), body }));
        }
        Self::new(rules)
    }

    pub fn variable_count(&self) -> usize {
        self.variables
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The same language without rules of the form `A → B`: each is replaced by the rules of `B`.
    pub fn without_unit_rules(&self) -> Grammar {
        let of = |variable| self.rules.iter().filter(move |rule| rule.variable == variable);
        let mut rules = indexmap::IndexSet::new();
        for variable in 0..self.variables {
            let (mut reached, mut next) = (indexmap::IndexSet::from([variable]), 0);
            while let Some(&current) = reached.get_index(next) {
                for rule in of(current) {
                    match rule.body[..] {
                        [Symbol::Variable(other)] => reached.insert(other),
                        _ => rules.insert(Rule { variable, body: rule.body.clone() }),
                    };
                }
                next += 1;
            }
        }
        Grammar { variables: self.variables, rules: rules.into_iter().collect() }
    }

    /// The same language without the rules that mention a variable with no rule, which derive nothing.
    pub fn without_dead_ends(mut self) -> Grammar {
        loop {
            let defined: std::collections::BTreeSet<usize> =
                self.rules.iter().map(|rule| rule.variable).collect();
            let before = self.rules.len();
            self.rules.retain(|rule| {
                rule.body.iter().all(
                    |symbol| !matches!(symbol, Symbol::Variable(other) if !defined.contains(other)),
                )
            });
            if self.rules.len() == before {
                return self;
            }
        }
    }

    /// The same language as equations, if the grammar is right- or left-linear.
    pub fn to_system(&self) -> Option<System> {
        [Orientation::Right, Orientation::Left].into_iter().find_map(|side| self.system(side))
    }

    fn system(&self, orientation: Orientation) -> Option<System> {
        let mut equations = vec![LinearForm::constant(Regex::Empty); self.variables];
        for Rule { variable, body } in &self.rules {
            let (unknown, rest) = match (orientation, body.as_slice()) {
                (Orientation::Right, [rest @ .., Symbol::Variable(unknown)])
                | (Orientation::Left, [Symbol::Variable(unknown), rest @ ..]) => {
                    (Some(StateId::new(*unknown)), rest)
                }
                (_, rest) => (None, rest),
            };
            let letters = rest.iter().map(|symbol| match symbol {
                Symbol::Letter(letter) => Some(Regex::Letter(*letter)),
                Symbol::Variable(_) => None,
            });
            equations[*variable]
                .add_term(Regex::product_of(letters.collect::<Option<_>>()?), unknown);
        }
        Some(System { orientation, equations, goal: LinearForm::unknowns([StateId::new(0)]) })
    }
}
