//! `arden`: one equation per state, then the lemma and substitutions until the language is known.

use nerode_core::{ArdenMove, Budget, LinearForm, Orientation, StateId, System};
use nerode_formats::{Description, write};

use crate::{Exercise, Solution, SolveError, Step};

impl Exercise {
    /// Whether the system is given, so that the student need not write it.
    pub fn is_given_as_equations(&self) -> bool {
        matches!(
            self.given.main().map(|stated| stated.description()),
            Some(Description::Equations(_) | Description::Grammar(_))
        )
    }

    /// The given equations, or those of the given automaton on the side asked for.
    pub fn system(&self, orientation: Orientation) -> Result<System, SolveError> {
        match self.given.main().map(|stated| stated.description()) {
            Some(Description::Equations(equations)) => Ok(equations.system()),
            Some(Description::Grammar(grammar)) => {
                grammar.grammar.to_system().ok_or(SolveError::NotRegular)
            }
            _ => Ok(System::of_nfa(self.reference()?.automaton.nfa(), orientation)),
        }
    }

    /// The names of the unknowns of [`Exercise::system`]: `X0` for a state called `0` or `q0`.
    pub fn unknowns(&self) -> Result<Vec<String>, SolveError> {
        let states = match self.given.main().map(|stated| stated.description()) {
            Some(Description::Equations(equations)) => return Ok(equations.names.clone()),
            Some(Description::Grammar(grammar)) => return Ok(grammar.names.clone()),
            _ => self.reference()?.automaton.names(),
        };
        let numbers: Vec<&str> =
            states.iter().map(|name| name.trim_start_matches(char::is_alphabetic)).collect();
        let are_numbered = numbers
            .iter()
            .enumerate()
            .all(|(at, n)| n.parse::<u32>().is_ok() && !numbers[..at].contains(n));
        let stems =
            if are_numbered { numbers } else { states.iter().map(String::as_str).collect() };
        Ok(stems.into_iter().map(|stem| format!("X{stem}")).collect())
    }
}

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let system = exercise.system(Orientation::Right)?;
    let names = exercise.unknowns()?;
    let right_side = |form: &LinearForm| {
        write::equation(
            form,
            system.orientation,
            &names,
            &exercise.alphabet,
            exercise.settings.notation,
        )
    };
    let line = |unknown: StateId, form: &LinearForm| {
        format!("{} = {}", names[unknown.index()], right_side(form))
    };

    let mut lines: Vec<String> = StateId::all(names.len())
        .map(|unknown| line(unknown, &system.equations[unknown.index()]))
        .collect();
    let mut steps: Vec<Step> = lines.iter().cloned().map(Step::Equation).collect();
    let elimination = system.eliminate(exercise.alphabet.len(), budget)?;
    for step in &elimination.steps {
        let line = line(step.unknown, &step.form);
        lines.push(line.clone());
        steps.push(match step.reason {
            ArdenMove::Substitute(unknown) => {
                Step::Substitution { line, unknown: names[unknown.index()].clone() }
            }
            _ => Step::Lemma(line),
        });
    }
    let answer = exercise.print(&elimination.regex);
    let is_last_line = elimination.steps.last().is_some_and(|step| {
        system.goal == LinearForm::unknowns([step.unknown])
            && step.form.solved() == Some(&elimination.regex)
    });
    if !is_last_line {
        lines.push(if names.iter().any(|name| name == "L") {
            answer.clone()
        } else {
            format!("L = {answer}")
        });
    }
    steps.push(Step::Result(answer.clone()));
    Ok(Solution { answer: answer + "\n", worked_answer: super::lines(lines), steps })
}
