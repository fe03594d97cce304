//! `regex-to-dfa` and `determinize`: the subset construction, with states named D, E1, E2…

use nerode_core::{Budget, Dfa, StateId, Subsets};
use nerode_formats::{NamedNfa, write};

use crate::{Exercise, Kind, Role, Solution, SolveError, Step};

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let source = &exercise.reference()?.automaton;
    let subsets = source.nfa().subsets(budget)?;
    let require = exercise.settings.require;
    let dfa = if require.complete { subsets.dfa.clone().completed() } else { subsets.dfa.clone() };
    let name = |state: StateId| match state.index() {
        0 => "D".to_owned(),
        number if number < subsets.members.len() => format!("E{number}"),
        _ => "∅".to_owned(),
    };

    let mut steps = Vec::new();
    if exercise.kind == Kind::RegexToDfa {
        steps.push(Step::Automaton(Role::Thompson, source.clone()));
    }
    steps.extend(subset_steps(exercise, source, &subsets, name));
    let definitions = subsets
        .dfa
        .states()
        .map(|state| format!("{} = {}", name(state), source.set(&subsets.members[state.index()])));
    let working = super::lines(definitions);

    let minimal = exercise.minimal_answer()?;
    let must_merge = require.minimal && dfa.state_count() > minimal.state_count()
        || exercise.allow(dfa.state_count()).is_err();
    let automaton = NamedNfa::of_dfa(&dfa, name);
    if !must_merge {
        return Ok(Solution::of_automaton(
            steps,
            &working,
            Role::Subsets,
            automaton,
            &exercise.alphabet,
        ));
    }
    steps.push(Step::Automaton(Role::Subsets, automaton));
    let merged = NamedNfa::of_dfa(&minimal, |state| name(first_alike(&minimal, state, &dfa)));
    Ok(Solution::of_automaton(steps, &working, Role::Minimal, merged, &exercise.alphabet))
}

/// The first state of `dfa` that the words reaching `state` of `minimal` reach.
pub(super) fn first_alike(minimal: &Dfa, state: StateId, dfa: &Dfa) -> StateId {
    let word = minimal.access_words().swap_remove(state.index()).unwrap_or_default();
    dfa.walk(dfa.initial(), &word).unwrap_or(dfa.initial())
}

fn subset_steps(
    exercise: &Exercise,
    source: &NamedNfa,
    subsets: &Subsets,
    name: impl Fn(StateId) -> String,
) -> Vec<Step> {
    let step = |from, used, to: StateId| Step::Subset {
        from,
        used,
        closure: source.set(&subsets.members[to.index()]),
        name: name(to),
        is_final: subsets.dfa.is_final(to),
    };
    let initials = source.nfa().initials().iter().map(|&state| source.name(state).into_owned());
    let mut steps = vec![step(None, initials.collect(), subsets.dfa.initial())];
    for state in subsets.dfa.states() {
        for (letter, to) in subsets.dfa.moves(state) {
            let label = write::letter(exercise.alphabet.name(letter));
            let edges = subsets.members[state.index()]
                .iter()
                .flat_map(|&p| source.nfa().targets(p, Some(letter)).map(move |q| (p, q)));
            // `2b3` is only readable between numbers.
            let used = edges.map(|(p, q)| {
                let (p, q) = (source.name(p), source.name(q));
                let is_plain = p.parse::<u32>().is_ok() && label.chars().all(char::is_alphabetic);
                if is_plain { format!("{p}{label}{q}") } else { format!("{p} {label} {q}") }
            });
            steps.push(step(Some((name(state), label.to_string())), used.collect(), to));
        }
    }
    steps
}
