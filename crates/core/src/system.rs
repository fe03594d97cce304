//! Systems of linear equations over languages, and their least solutions.

use std::collections::BTreeMap;

use crate::thompson::Builder;
use crate::{Budget, Exhausted, Nfa, Regex, StateId};

/// The side of its coefficient on which an unknown stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    /// `X = AX + B`: an unknown is the words that lead from its state to a final one.
    Right,
    /// `X = XA + B`: an unknown is the words that reach its state.
    Left,
}

/// A sum of unknowns, each with a coefficient, plus a constant. Unknowns are named by states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearForm {
    pub coefficients: BTreeMap<StateId, Regex>,
    pub constant: Regex,
}

impl LinearForm {
    pub fn constant(constant: Regex) -> Self {
        Self { coefficients: BTreeMap::new(), constant }
    }

    /// The sum of these unknowns.
    pub fn unknowns(unknowns: impl IntoIterator<Item = StateId>) -> Self {
        let coefficients = unknowns.into_iter().map(|unknown| (unknown, Regex::Epsilon)).collect();
        Self { coefficients, constant: Regex::Empty }
    }

    /// The regex, if no unknown is left.
    pub fn solved(&self) -> Option<&Regex> {
        self.coefficients.is_empty().then_some(&self.constant)
    }

    pub fn add_term(&mut self, coefficient: Regex, unknown: Option<StateId>) {
        if coefficient != Regex::Empty {
            let sum = match unknown {
                Some(unknown) => self.coefficients.entry(unknown).or_insert(Regex::Empty),
                None => &mut self.constant,
            };
            *sum = Regex::sum([sum.clone(), coefficient]);
        }
    }

    /// Every term, the constant last unless it is ∅.
    pub fn terms(&self) -> impl Iterator<Item = (&Regex, Option<StateId>)> {
        let constant = (self.constant != Regex::Empty).then_some((&self.constant, None));
        self.coefficients.iter().map(|(&unknown, regex)| (regex, Some(unknown))).chain(constant)
    }

    /// Adds `factor · other`, or `other · factor` when unknowns stand on the left.
    pub fn add_multiple(&mut self, factor: &Regex, other: &LinearForm, orientation: Orientation) {
        for (coefficient, unknown) in other.terms() {
            let mut pair = [factor.clone(), coefficient.clone()];
            if orientation == Orientation::Left {
                pair.reverse();
            }
            self.add_term(Regex::product(pair), unknown);
        }
    }

    pub fn size(&self) -> usize {
        self.terms().map(|(regex, _)| regex.size()).sum()
    }
}

/// One equation per unknown, and the form whose value is the language described.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub orientation: Orientation,
    pub equations: Vec<LinearForm>,
    pub goal: LinearForm,
}

impl System {
    /// One equation per state.
    pub fn of_nfa(nfa: &Nfa, orientation: Orientation) -> Self {
        let reversed;
        let nfa = match orientation {
            Orientation::Right => nfa,
            Orientation::Left => {
                reversed = nfa.reversed();
                &reversed
            }
        };
        let equation = |state| {
            let constant = if nfa.is_final(state) { Regex::Epsilon } else { Regex::Empty };
            let mut form = LinearForm::constant(constant);
            for edge in nfa.edges_from(state) {
                form.add_term(edge.label.map_or(Regex::Epsilon, Regex::Letter), Some(edge.to));
            }
            form
        };
        let goal = LinearForm::unknowns(nfa.initials().iter().copied());
        Self { orientation, equations: nfa.states().map(equation).collect(), goal }
    }

    /// An automaton for the value of `form` in the least solution. Its first states are the
    /// unknowns, and a system of plain `aX` terms gives back the automaton it came from.
    pub fn evaluate(
        &self,
        form: &LinearForm,
        letters: usize,
        budget: &mut Budget,
    ) -> Result<Nfa, Exhausted> {
        let mut builder = Builder::new(self.equations.len(), budget);
        let mut finals = Vec::new();
        for (unknown, equation) in StateId::all(self.equations.len()).zip(&self.equations) {
            self.add_edges(unknown, equation, &mut builder, &mut finals)?;
        }
        let initials = if *form == LinearForm::unknowns(form.coefficients.keys().copied()) {
            form.coefficients.keys().copied().collect()
        } else {
            let start = fresh_state(&mut builder);
            self.add_edges(start, form, &mut builder, &mut finals)?;
            vec![start]
        };
        let nfa = Nfa::new(builder.states, letters, initials, finals, builder.edges);
        Ok(if self.orientation == Orientation::Left { nfa.reversed() } else { nfa })
    }

    /// Left systems are built mirrored, and turned round at the end.
    fn add_edges(
        &self,
        from: StateId,
        form: &LinearForm,
        builder: &mut Builder,
        finals: &mut Vec<StateId>,
    ) -> Result<(), Exhausted> {
        for (coefficient, unknown) in form.terms() {
            for term in coefficient.terms() {
                if (term, unknown) == (&Regex::Epsilon, None) {
                    finals.push(from);
                    continue;
                }
                let to = unknown.unwrap_or_else(|| {
                    let end = fresh_state(builder);
                    finals.push(end);
                    end
                });
                match term {
                    Regex::Epsilon => builder.link(from, to),
                    &Regex::Letter(a) => {
                        builder.edges.push(crate::Edge { from, label: Some(a), to })
                    }
                    _ => {
                        let fragment = match self.orientation {
                            Orientation::Right => builder.build(term)?,
                            Orientation::Left => builder.build(&term.reversed())?,
                        };
                        builder.link(from, fragment.start);
                        builder.link(fragment.end, to);
                    }
                }
            }
        }
        Ok(())
    }
}

fn fresh_state(builder: &mut Builder) -> StateId {
    builder.states += 1;
    StateId::new(builder.states - 1)
}
