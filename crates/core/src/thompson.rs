//! Thompson's construction, linear in the regex once repetitions are unrolled. States are numbered
//! as each node is finished, children first and left to right, so that they match a course's figures.

use crate::{Budget, Edge, Exhausted, Letter, Nfa, Regex, StateId};

/// A state costs more than a transition followed, since it also takes memory.
const STEPS_PER_FRAGMENT: usize = 64;

impl Regex {
    pub fn thompson(&self, letters: usize, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut builder = Builder::new(0, budget);
        let Fragment { start, end } = builder.build(self)?;
        Ok(Nfa::new(builder.states, letters, [start], [end], builder.edges))
    }

    /// The variant in which a product makes one state of the left final and the right initial.
    pub fn thompson_merged(&self, letters: usize, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut builder = Builder::new(0, budget);
        let Fragment { start, end } = builder.build(self)?;
        let (mut same, mut is_kept): (Vec<StateId>, _) =
            (StateId::all(builder.states).collect(), vec![true; builder.states]);
        for joint in &builder.joints {
            (same[joint.to.index()], is_kept[joint.to.index()]) = (joint.from, false);
        }
        let edges = builder
            .edges
            .iter()
            .filter(|edge| is_kept[edge.to.index()])
            .map(|edge| Edge { from: same[edge.from.index()], ..*edge });
        Ok(Nfa::new(builder.states, letters, [start], [end], edges.collect()).restricted(&is_kept))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Fragment {
    pub(crate) start: StateId,
    pub(crate) end: StateId,
}

pub(crate) struct Builder<'a> {
    pub(crate) states: usize,
    pub(crate) edges: Vec<Edge>,
    /// The ε-edges that join the factors of products.
    joints: Vec<Edge>,
    budget: &'a mut Budget,
}

impl<'a> Builder<'a> {
    /// A builder whose first `states` states are already taken.
    pub(crate) fn new(states: usize, budget: &'a mut Budget) -> Self {
        Self { states, edges: Vec::new(), joints: Vec::new(), budget }
    }

    pub(crate) fn build(&mut self, regex: &Regex) -> Result<Fragment, Exhausted> {
        match regex {
            Regex::Empty => self.leaf([]),
            Regex::Epsilon => self.leaf([None]),
            Regex::Letter(letter) => self.leaf([Some(*letter)]),
            Regex::Class(letters) => {
                self.budget.spend(letters.len() * 8)?;
                self.leaf(letters.iter().copied().map(Some))
            }
            Regex::Concat(parts) => self.chain(parts.iter()),
            Regex::Union(parts) => {
                let Some((first, rest)) = parts.split_first() else { return self.leaf([]) };
                rest.iter().try_fold(self.build(first)?, |left, part| {
                    let right = self.build(part)?;
                    self.wrap(&[left, right])
                })
            }
            Regex::Star(inner) => {
                let star = self.one_or_more(inner)?;
                self.link(star.start, star.end);
                Ok(star)
            }
            Regex::Repeat { inner, min: 1, max: None } => self.one_or_more(inner),
            Regex::Repeat { inner, min, max } => {
                let (tail, times) = match max {
                    None => (Regex::Star(inner.clone()), 1),
                    Some(max) => {
                        let optional = Regex::Union([(**inner).clone(), Regex::Epsilon].into());
                        (optional, max.saturating_sub(*min))
                    }
                };
                let required = std::iter::repeat_n(&**inner, *min as usize);
                self.chain(required.chain(std::iter::repeat_n(&tail, times as usize)))
            }
        }
    }

    pub(crate) fn link(&mut self, from: StateId, to: StateId) {
        self.edges.push(Edge { from, label: None, to });
    }

    fn leaf(
        &mut self,
        labels: impl IntoIterator<Item = Option<Letter>>,
    ) -> Result<Fragment, Exhausted> {
        self.budget.spend(STEPS_PER_FRAGMENT)?;
        let (start, end) = (StateId::new(self.states), StateId::new(self.states + 1));
        self.states += 2;
        self.edges.extend(labels.into_iter().map(|label| Edge { from: start, label, to: end }));
        Ok(Fragment { start, end })
    }

    fn chain<'r>(
        &mut self,
        mut parts: impl Iterator<Item = &'r Regex>,
    ) -> Result<Fragment, Exhausted> {
        let first = self.build(parts.next().unwrap_or(&Regex::Epsilon))?;
        parts.try_fold(first, |left, part| {
            let right = self.build(part)?;
            self.link(left.end, right.start);
            self.joints.extend(self.edges.last());
            Ok(Fragment { start: left.start, end: right.end })
        })
    }

    /// A new initial and a new final state around fragments laid side by side.
    fn wrap(&mut self, parts: &[Fragment]) -> Result<Fragment, Exhausted> {
        let outer = self.leaf([])?;
        for part in parts {
            self.link(outer.start, part.start);
            self.link(part.end, outer.end);
        }
        Ok(outer)
    }

    fn one_or_more(&mut self, regex: &Regex) -> Result<Fragment, Exhausted> {
        let inner = self.build(regex)?;
        self.link(inner.end, inner.start);
        self.wrap(&[inner])
    }
}
