//! The kinds whose answer is one particular automaton, up to the names of its states: `thompson`,
//! `glushkov`, `remove-epsilon`, `complete` and `trim`.

use nerode_core::{Budget, Regex, StateId};
use nerode_formats::{NamedNfa, write};

use crate::{Conventions, Exercise, Kind, Role, Solution, SolveError, Step};

impl Exercise {
    /// The automata that are right under those conventions, the usual one first.
    pub fn constructions(
        &self,
        conventions: Conventions,
        budget: &mut Budget,
    ) -> Result<Vec<NamedNfa>, SolveError> {
        let (given, letters) = (&self.reference()?.automaton, self.alphabet.len());
        let (nfa, names) = (given.nfa(), given.names());
        Ok(match self.kind {
            // Nothing in `a + b + c` says which union comes first.
            Kind::Thompson => {
                let build = if conventions.merges_states {
                    Regex::thompson_merged
                } else {
                    Regex::thompson
                };
                let regex = self.regex()?;
                [true, false]
                    .into_iter()
                    .map(|side| {
                        Ok(NamedNfa::numbered(build(&regex.binary(side), letters, budget)?))
                    })
                    .collect::<Result<_, SolveError>>()?
            }
            Kind::Glushkov => vec![NamedNfa::numbered(self.regex()?.glushkov(letters, budget)?)],
            // States that only ε-transitions led to may be dropped.
            Kind::RemoveEpsilon => {
                let without =
                    NamedNfa::new(nfa.without_epsilon(conventions.closure_side, budget)?, names);
                vec![
                    without.clone(),
                    without.restricted(&without.nfa().accessible()),
                    without.restricted(&without.nfa().useful()),
                ]
            }
            Kind::Complete => {
                let complete = nfa.completed();
                vec![NamedNfa::new(
                    complete.clone(),
                    names
                        .iter()
                        .cloned()
                        .chain(["⊥".to_owned()])
                        .take(complete.state_count())
                        .collect(),
                )]
            }
            _ if nfa.useful().contains(&true) => vec![given.restricted(&nfa.useful())],
            _ => return Err(SolveError::NoAnswer),
        })
    }
}

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let result = exercise.constructions(exercise.settings.conventions, budget)?.swap_remove(0);
    let given = &exercise.reference()?.automaton;
    let name = |state: StateId| given.name(state).into_owned();
    let lacking = |flags: Vec<bool>| {
        Some(
            given
                .nfa()
                .states()
                .filter(|state| !flags[state.index()])
                .map(name)
                .collect::<Vec<_>>(),
        )
        .filter(|names| !names.is_empty())
    };
    let steps = match exercise.kind {
        Kind::Thompson => fragments(exercise, &exercise.regex()?.binary(true), 0, budget)?,
        Kind::Glushkov => positions(exercise, &result),
        Kind::RemoveEpsilon => given
            .nfa()
            .states()
            .map(|state| Step::Closure {
                state: name(state),
                closure: given.set(&given.nfa().closure([state])),
            })
            .collect(),
        Kind::Complete => result
            .nfa()
            .states()
            .skip(given.nfa().state_count())
            .map(|sink| Step::SinkAdded(result.name(sink).into_owned()))
            .collect(),
        _ => [
            lacking(given.nfa().accessible()).map(Step::Inaccessible),
            lacking(given.nfa().coaccessible()).map(Step::Dead),
        ]
        .into_iter()
        .flatten()
        .collect(),
    };
    Ok(Solution::of_automaton(steps, "", Role::Answer, result, &exercise.alphabet))
}

/// The pieces in the order in which they are finished. `first` is the number of the piece's first state.
fn fragments(
    exercise: &Exercise,
    regex: &Regex,
    first: usize,
    budget: &mut Budget,
) -> Result<Vec<Step>, SolveError> {
    // Merged states would renumber the pieces before them.
    if exercise.settings.conventions.merges_states {
        return Ok(vec![Step::Tree(exercise.outline(regex))]);
    }
    let (mut steps, mut next) = (Vec::new(), first);
    for child in regex.children().iter().filter(|_| !matches!(regex, Regex::Repeat { .. })) {
        steps.extend(fragments(exercise, child, next, budget)?);
        next += child.thompson(exercise.alphabet.len(), budget)?.state_count();
    }
    let own = regex.thompson(exercise.alphabet.len(), budget)?;
    let number =
        |state: Option<StateId>| state.map_or(first, |state| first + state.index()).to_string();
    steps.push(Step::Fragment {
        regex: exercise.print(regex),
        initial: number(own.initials().first().copied()),
        accepting: number(own.finals().next()),
    });
    Ok(steps)
}

fn positions(exercise: &Exercise, automaton: &NamedNfa) -> Vec<Step> {
    let nfa = automaton.nfa();
    let position = |state: StateId| {
        let letters: std::collections::BTreeSet<_> = nfa
            .edges()
            .iter()
            .filter(|edge| edge.to == state)
            .filter_map(|edge| edge.label)
            .collect();
        let follow: std::collections::BTreeSet<_> =
            nfa.edges_from(state).iter().map(|edge| edge.to).collect();
        let letter = if letters.is_empty() {
            String::new()
        } else {
            write::label(&Vec::from_iter(letters), &exercise.alphabet)
        };
        Step::Position {
            number: state.index(),
            letter,
            follow: automaton.set(&Vec::from_iter(follow)),
        }
    };
    nfa.states().map(position).collect()
}
