//! Getting rid of ε: from an automaton's transitions, and from under a regex's stars.

use crate::{Budget, Edge, Exhausted, Nfa, Regex, StateId};

/// Where the ε-closure is taken when ε-transitions are removed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClosureSide {
    /// Before the letter; a state is final when its closure holds a final state.
    #[default]
    Before,
    /// After the letter; the closure of the initial states is initial.
    After,
    /// On both sides, with final states as for `Before`.
    Both,
}

impl Nfa {
    /// An automaton for the same language, on the same states.
    pub fn without_epsilon(
        &self,
        side: ClosureSide,
        budget: &mut Budget,
    ) -> Result<Nfa, Exhausted> {
        let close = |state: StateId, is_closed: bool| {
            if is_closed { self.closure([state]) } else { vec![state] }
        };
        let (mut edges, mut finals) = (Vec::new(), Vec::new());
        for from in self.states() {
            let sources = close(from, side != ClosureSide::After);
            finals.extend(self.any_final(&sources).then_some(from));
            for edge in sources
                .iter()
                .flat_map(|&source| self.edges_from(source))
                .filter(|edge| edge.label.is_some())
            {
                budget.spend(self.state_count())?;
                edges.extend(
                    close(edge.to, side != ClosureSide::Before).into_iter().map(|to| Edge {
                        from,
                        to,
                        ..*edge
                    }),
                );
            }
        }
        let initials =
            self.initials().iter().flat_map(|&state| close(state, side == ClosureSide::After));
        Ok(Nfa::new(self.state_count(), self.letter_count(), initials, finals, edges))
    }

    /// The states that one ε-transition or more lead to.
    pub fn strict_closure(&self, state: StateId) -> Vec<StateId> {
        self.closure(self.targets(state, None))
    }
}

impl Regex {
    /// The children to follow to a part that holds ε and is repeated without bound, if there is one.
    pub fn nullable_under_star(&self) -> Option<Vec<usize>> {
        if matches!(self, Regex::Star(inner) | Regex::Repeat { inner, max: None, .. } if inner.is_nullable())
        {
            return Some(Vec::new());
        }
        let mut children = self.children().iter().enumerate();
        children.find_map(|(at, child)| Some([vec![at], child.nullable_under_star()?].concat()))
    }

    /// The same language with no ε under a star: ε, `e` or `e + ε`, where `e` does not hold ε.
    pub fn epsilon_free(&self, budget: &mut Budget) -> Result<Regex, Exhausted> {
        let nonempty = self.nonempty_part(budget)?;
        Ok(Regex::union_of(
            nonempty
                .terms()
                .iter()
                .cloned()
                .chain(self.is_nullable().then_some(Regex::Epsilon))
                .collect(),
        ))
    }

    /// Bottom-up, by e(f + ε) = ef + e and (e + ε)* = ee* + ε.
    fn nonempty_part(&self, budget: &mut Budget) -> Result<Regex, Exhausted> {
        let union = |terms: Vec<Regex>| Regex::union_of(crate::simplify::distinct_terms(terms));
        let part = match self {
            Regex::Epsilon | Regex::Repeat { max: Some(0), .. } => Regex::Empty,
            _ if !self.is_nullable() && self.nullable_under_star().is_none() => self.clone(),
            Regex::Union(terms) => union(
                terms.iter().map(|term| term.nonempty_part(budget)).collect::<Result<_, _>>()?,
            ),
            Regex::Concat(factors) => {
                let (mut left, mut is_nullable) = (Regex::Empty, true);
                for factor in factors.iter() {
                    let right = factor.nonempty_part(budget)?;
                    let alone = [(factor.is_nullable(), &left), (is_nullable, &right)]
                        .into_iter()
                        .filter(|(may_stand, _)| *may_stand);
                    left = union(
                        [Regex::product([left.clone(), right.clone()])]
                            .into_iter()
                            .chain(alone.map(|(_, part)| part.clone()))
                            .collect(),
                    );
                    is_nullable &= factor.is_nullable();
                    budget.spend(left.size())?;
                }
                left
            }
            Regex::Star(inner) | Regex::Repeat { inner, .. } => {
                let (min, max) =
                    if let &Regex::Repeat { min, max, .. } = self { (min, max) } else { (0, None) };
                let (once, more) = (
                    inner.nonempty_part(budget)?,
                    if inner.is_nullable() { 0 } else { min.saturating_sub(1) },
                );
                Regex::product([once.clone(), Regex::repeat(&once, more, max.map(|max| max - 1))])
            }
            _ => self.clone(),
        };
        budget.spend(part.size()).map(|()| part)
    }
}
