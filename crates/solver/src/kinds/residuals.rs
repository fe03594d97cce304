//! `residuals`: derivatives letter by letter, each residual written as an equation.

use nerode_core::{Budget, LinearForm, Orientation, Regex, Residuals, StateId};
use nerode_formats::{NamedNfa, write};

use crate::{Exercise, Role, Solution, SolveError, Stated, Step};

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let regex = exercise
        .given
        .main()
        .and_then(Stated::regex)
        .cloned()
        .or_else(|| exercise.short_regex(budget).ok());
    let Residuals { dfa, regexes, words, .. } =
        Residuals::of(exercise.reference()?.minimal()?, regex.as_ref(), budget)?;
    let answer_dfa = exercise.minimal_answer()?;
    let is_listed = |state: &StateId| {
        exercise.settings.require.complete || dfa.sink() != Some(*state) || *state == dfa.initial()
    };
    let listed: Vec<StateId> = dfa.states().filter(is_listed).collect();
    let name = |state: StateId| match listed.iter().position(|&other| other == state) {
        Some(0) => "L".to_owned(),
        Some(number) => format!("L{number}"),
        None => "∅".to_owned(),
    };
    let names: Vec<String> = dfa.states().map(name).collect();
    let print = |state: StateId| exercise.print(&regexes[state.index()]);

    let (mut steps, mut working) = (Vec::new(), Vec::new());
    let mut seen = vec![dfa.initial()];
    for &state in &listed {
        let mut form =
            LinearForm::constant(if dfa.is_final(state) { Regex::Epsilon } else { Regex::Empty });
        for (letter, to) in dfa.moves(state) {
            let is_new = !seen.contains(&to) && is_listed(&to);
            seen.push(to);
            let word = quotient_word(&[letter], exercise);
            let value = if is_new { format!("{} = {}", print(to), name(to)) } else { name(to) };
            working.push(format!("{word}^-1 {} = {value}", name(state)));
            steps.push(Step::Derivative {
                of: name(state),
                letter: word,
                regex: print(to),
                name: name(to),
                is_new,
            });
            if is_listed(&to) {
                form.add_term(Regex::Letter(letter), Some(to));
            }
        }
        let sum = write::equation(
            &form,
            Orientation::Right,
            &names,
            &exercise.alphabet,
            exercise.settings.notation,
        );
        steps.push(Step::Expansion {
            line: format!("{} = {sum}", name(state)),
            is_nullable: dfa.is_final(state),
        });
    }
    steps.push(Step::Automaton(
        Role::Residuals,
        NamedNfa::of_dfa(&answer_dfa, |state| name(listed[state.index()])),
    ));
    let results = dfa.states().map(|state| {
        format!("{}^-1 L = {}", quotient_word(&words[state.index()], exercise), print(state))
    });
    Ok(Solution { answer: super::lines(results), worked_answer: super::lines(working), steps })
}

fn quotient_word(word: &[nerode_core::Letter], exercise: &Exercise) -> String {
    let text = write::word(word, &exercise.alphabet);
    if word.len() > 1 { format!("({text})") } else { text }
}
