//! `dfa`, `nfa` and `regex`: any object for the language will do, so the answer is a small one.

use nerode_core::{Budget, Nfa, Regex};
use nerode_formats::NamedNfa;

use crate::{Exercise, Role, Solution, SolveError, Stated};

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
    let is_complete = |nfa: &Nfa| {
        nfa.states().all(|q| nfa.letters().all(|a| nfa.targets(q, Some(a)).next().is_some()))
    };
    let candidates = [reference.automaton.clone()].into_iter().chain(others);
    let smallest = candidates
        .filter(|named| {
            !named.nfa().initials().is_empty()
                && (!exercise.settings.require.complete || is_complete(named.nfa()))
        })
        .min_by_key(|named| (named.nfa().state_count(), named.nfa().edges().len()))
        .ok_or(SolveError::TooLarge)?;
    exercise.allow(smallest.nfa().state_count())?;
    Ok(Solution::of_automaton(Vec::new(), "", Role::Answer, smallest, &exercise.alphabet))
}

pub(crate) fn regex(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    Ok(Solution::of_text(exercise.print(&exercise.short_regex(budget)?) + "\n"))
}

impl Exercise {
    /// The teacher's regex if there is one, else the shortest that a few automata give.
    pub fn short_regex(&self, budget: &mut Budget) -> Result<Regex, SolveError> {
        if let Some(regex) = self.given.main().and_then(Stated::regex) {
            return Ok(regex.clone());
        }
        Ok(self.reference()?.automaton.nfa().to_short_regex(budget)?)
    }
}
