//! From equations to a regex by Arden's lemma (X = AX + B has least solution A*B) and substitution.
//! The result can be exponential, and its size depends on the order: the unknown whose removal
//! copies the least goes first, and those of the goal go last.

use crate::{Budget, Exhausted, LinearForm, Nfa, Orientation, Regex, StateId, System};

/// What tidying a result by comparing languages may cost.
pub(crate) const PRUNING_STEPS: u64 = 2_000_000;
/// Simplifying visits a node many times.
const STEPS_PER_NODE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArdenMove {
    /// The lemma, applied to the unknown's own equation.
    Lemma,
    /// That unknown was replaced by its value.
    Substitute(StateId),
}

/// A new equation for `unknown`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArdenStep {
    pub unknown: StateId,
    pub form: LinearForm,
    pub reason: ArdenMove,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    pub steps: Vec<ArdenStep>,
    pub regex: Regex,
}

impl System {
    pub fn eliminate(&self, letters: usize, budget: &mut Budget) -> Result<Elimination, Exhausted> {
        let (mut system, mut steps) = (self.clone(), Vec::new());
        let mut remaining = self.needed_unknowns();
        while !remaining.is_empty() {
            budget.spend(remaining.len() * remaining.len())?;
            let cost = |x| (system.goal.coefficients.contains_key(&x), system.cost(x, &remaining));
            let cheapest = (0..remaining.len()).min_by_key(|&at| cost(remaining[at])).unwrap_or(0);
            let unknown = remaining.remove(cheapest);

            let mut value = system.equations[unknown.index()].clone();
            if let Some(own) = value.coefficients.remove(&unknown) {
                let rest = std::mem::replace(&mut value, LinearForm::constant(Regex::Empty));
                value.add_multiple(&own.star(), &rest, self.orientation);
                steps.push(ArdenStep { unknown, form: value.clone(), reason: ArdenMove::Lemma });
            }
            for &user in &remaining {
                let form = &mut system.equations[user.index()];
                if substitute(form, unknown, &value, self.orientation, budget)? {
                    let reason = ArdenMove::Substitute(unknown);
                    steps.push(ArdenStep { unknown: user, form: form.clone(), reason });
                }
            }
            substitute(&mut system.goal, unknown, &value, self.orientation, budget)?;
        }
        let regex = system.goal.constant.pruned(letters, &mut Budget::new(PRUNING_STEPS));
        Ok(Elimination { steps, regex: regex.simplified() })
    }

    /// The unknowns that the goal depends on, in order.
    pub fn needed_unknowns(&self) -> Vec<StateId> {
        let mut needed = std::collections::BTreeSet::new();
        let mut pending: Vec<StateId> = self.goal.coefficients.keys().copied().collect();
        while let Some(unknown) = pending.pop() {
            if needed.insert(unknown) {
                pending.extend(self.equations[unknown.index()].coefficients.keys());
            }
        }
        needed.into_iter().collect()
    }

    /// By how many nodes the system grows if `unknown` is replaced by its value.
    fn cost(&self, unknown: StateId, remaining: &[StateId]) -> usize {
        let equation = &self.equations[unknown.index()];
        let own = equation.coefficients.get(&unknown).map_or(0, Regex::size);
        let outgoing = equation.terms().filter(|&(_, other)| other != Some(unknown)).count();
        let incoming: Vec<usize> = remaining
            .iter()
            .filter(|&&user| user != unknown)
            .filter_map(|user| self.equations[user.index()].coefficients.get(&unknown))
            .map(Regex::size)
            .collect();
        incoming.iter().sum::<usize>() * outgoing.saturating_sub(1)
            + (equation.size() - own) * incoming.len().saturating_sub(1)
            + own * (incoming.len() * outgoing).saturating_sub(1)
    }
}

/// Returns whether `form` mentioned the unknown.
fn substitute(
    form: &mut LinearForm,
    unknown: StateId,
    value: &LinearForm,
    orientation: Orientation,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let Some(factor) = form.coefficients.remove(&unknown) else { return Ok(false) };
    form.add_multiple(&factor, value, orientation);
    budget.spend(form.size() * STEPS_PER_NODE)?;
    Ok(true)
}

impl Nfa {
    pub fn to_regex(&self, budget: &mut Budget) -> Result<Regex, Exhausted> {
        budget.spend(self.edges().len() * STEPS_PER_NODE)?;
        let system = System::of_nfa(self, Orientation::Right);
        Ok(system.eliminate(self.letter_count(), budget)?.regex)
    }

    /// The shortest of the regexes of this automaton, of its minimal DFA and of its mirror's: the
    /// last is what gives `(a + b)*ab` for the words that end in `ab`.
    pub fn to_short_regex(&self, budget: &mut Budget) -> Result<Regex, Exhausted> {
        const STEPS_PER_ALTERNATIVE: u64 = 1_000_000;
        let through_minimal = |nfa: &Nfa| {
            let budget = &mut Budget::new(STEPS_PER_ALTERNATIVE);
            nfa.determinize(budget)?.minimized().trimmed().to_nfa().to_regex(budget)
        };
        let mirrored = through_minimal(&self.reversed()).map(|regex| regex.reversed());
        let candidates = [self.to_regex(budget), through_minimal(self), mirrored];
        candidates.into_iter().flatten().min_by_key(Regex::size).ok_or(Exhausted)
    }
}
