//! `dfa`, `nfa` and `regex`: any object for the language will do, so the answer is a small one.

use nerode_core::{Budget, Regex};
use nerode_formats::NamedNfa;

use crate::{Exercise, Kind, Role, Solution, SolveError};

pub(crate) fn dfa(exercise: &Exercise) -> Result<Solution, SolveError> {
    let automaton = NamedNfa::numbered(exercise.minimal_answer()?.to_nfa());
    Ok(Solution::of_automaton(Vec::new(), "", Role::Minimal, automaton, &exercise.alphabet))
}

/// The smallest of the given automaton, the minimal DFA and the mirror of the mirror's. Finding a
/// smallest NFA is much harder, and not attempted.
pub(crate) fn nfa(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let reference = exercise.reference()?;
    let given = reference.automaton.nfa();
    let mirror = given
        .reversed()
        .determinize(budget)
        .map(|dfa| dfa.minimized().trimmed().to_nfa().reversed());
    let minimal =
        reference.minimal().ok().into_iter().flat_map(|dfa| [dfa.trimmed().to_nfa(), dfa.to_nfa()]);
    let others = minimal.chain(mirror.ok()).map(NamedNfa::numbered);
    let candidates = [reference.automaton.clone()].into_iter().chain(others);
    let smallest = candidates
        .filter(|named| {
            !named.nfa().initials().is_empty()
                && (!exercise.settings.require.complete || named.nfa().gaps().next().is_none())
        })
        .min_by_key(|named| (named.nfa().state_count(), named.nfa().edges().len()))
        .ok_or(SolveError::TooLarge)?;
    exercise.allow(smallest.nfa().state_count())?;
    Ok(Solution::of_automaton(Vec::new(), "", Role::Answer, smallest, &exercise.alphabet))
}

pub(crate) fn regex(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    Ok(Solution::of_text(Vec::new(), exercise.print(&exercise.short_regex(budget)?) + "\n"))
}

impl Exercise {
    /// The teacher's regex if there is one, else the shortest that a few automata give.
    pub fn short_regex(&self, budget: &mut Budget) -> Result<Regex, SolveError> {
        match (self.stated()?.regex(), self.kind) {
            (Some(_), Kind::Derivative) => {
                return Ok(super::rewrite::derivatives(self)?.pop().unwrap_or(Regex::Empty));
            }
            (Some(regex), Kind::EpsilonFree) => return Ok(regex.epsilon_free(budget)?),
            (Some(regex), kind) if kind != Kind::Operation => return Ok(regex.clone()),
            _ => {}
        }
        Ok(self.reference()?.automaton.nfa().to_short_regex(budget)?)
    }
}
