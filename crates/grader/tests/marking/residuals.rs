//! A student who derives residuals, and gets one derivative wrong.

use fastrand::Rng;
use nerode_solver::Kind;

use crate::expression::regex_from;
use crate::harness::{METHODS, Slipped, Tally, Task, seeds};
use crate::machine::{Machine, intern, letter};

fn tasks(count: u64) -> impl Iterator<Item = (Task, Rng)> {
    seeds(count)
        .map(|(seed, rng)| {
            (Task::generated(Kind::Residuals, seed, METHODS[seed as usize % 2]), rng)
        })
        .filter(|(task, _)| task.exercise().alphabet.len() == 2)
}

/// A residual, by its rank in the working; a letter; and what is taken for their derivative.
type Slip<'m> = (usize, usize, &'m Machine);

fn derivative(language: &Machine, letter: usize) -> Machine {
    Machine { initials: language.step(&language.start(), letter), ..language.clone() }.minimal()
}

/// The languages met, as minimal automata and without ∅, and the automaton that they form.
fn derive(language: &Machine, slip: Option<Slip>) -> (Vec<Machine>, Machine) {
    let (mut known, mut rows) = (vec![language.minimal()], Vec::<[Option<usize>; 2]>::new());
    while let Some(residual) = known.get(rows.len()).cloned() {
        rows.push([0, 1].map(|a| {
            let next = match slip {
                Some((row, letter, wrong)) if (row, letter) == (rows.len(), a) => wrong.clone(),
                _ => derivative(&residual, a),
            };
            next.finals.contains(&true).then(|| intern(&mut known, next))
        }));
    }
    let finals = known.iter().map(|residual| residual.accepts("")).collect();
    (known, Machine::dfa(2, finals, |row, a| rows[row][a]))
}

/// A line for each residual and letter. A new residual gets its regex and its name.
fn derivatives((known, dfa): &(Vec<Machine>, Machine)) -> String {
    let name = |row| if row == 0 { "L".to_owned() } else { format!("L{row}") };
    let (mut text, mut named) = (String::new(), 0);
    for (row, a) in (0..known.len()).flat_map(|row| [(row, 0), (row, 1)]) {
        let value = match dfa.next(row, a) {
            None => "∅".to_owned(),
            Some(to) if to <= named => name(to),
            Some(to) => {
                named = to;
                format!("{} = {}", regex_from(&known[to].without_sink(), 0), name(to))
            }
        };
        text += &format!("{}^-1 {} = {value}\n", letter(a), name(row));
    }
    text
}

fn equations(dfa: &Machine) -> String {
    let equation = |row| {
        let terms = (0..2).filter_map(|a| Some(format!("{} e{}", letter(a), dfa.next(row, a)?)));
        let terms = terms.chain(dfa.finals[row].then(|| "ε".to_owned()));
        let sum = terms.reduce(|sum, term| format!("{sum} + {term}"));
        format!("e{row} = {}\n", sum.unwrap_or("∅".into()))
    };
    (0..dfa.states()).map(equation).collect()
}

/// The lines, from 1, on which one wrong term leads to the student's language.
fn suspect_lines(own: &Machine, right: &Machine) -> Vec<usize> {
    let is_suspect = |&row: &usize| {
        let targets = || (0..right.states()).map(Some).chain([None]);
        let slips = (0..2).flat_map(|a| targets().map(move |to| right.redirected(row, a, to)));
        slips.chain([right.flipped(row)]).any(|slipped| slipped.equals(own))
    };
    (0..right.states()).filter(is_suspect).map(|row| row + 1).collect()
}

#[test]
fn one_wrong_derivative_is_one_error() {
    let mut tally = Tally::default();
    for (task, mut rng) in tasks(24) {
        let language = task.machine().minimal();
        let right = derive(&language, None);
        tally.right(&task, &derivatives(&right));
        for _ in 0..6 {
            let (row, a) = (rng.usize(..right.0.len()), rng.usize(..2));
            let true_value = derivative(&right.0[row], a);
            // Another residual, or a language that is close to the right one and need not be any.
            let wrong = match rng.bool() {
                true => derivative(&right.0[rng.usize(..right.0.len())], rng.usize(..2)),
                false => true_value.edited(&mut rng).minimal(),
            };
            if wrong != true_value {
                let own = derive(&language, Some((row, a, &wrong)));
                let (lines, steps) = (vec![2 * row + a + 1], 2 * own.0.len());
                tally.one_slip(&task, &Slipped { text: derivatives(&own), lines, steps });
            }
        }
    }
    tally.finish(60);
}

#[test]
fn one_wrong_term_of_the_equations_is_one_error() {
    let mut tally = Tally::default();
    for (task, mut rng) in tasks(30) {
        let language = task.machine().minimal();
        let (known, right) = derive(&language, None);
        tally.right(&task, &equations(&right));
        for row in 0..known.len() {
            let (a, wrong) = (rng.usize(..2), &known[rng.usize(..known.len())]);
            let derived = derive(&language, Some((row, a, wrong))).1;
            let own = if derived == right { right.flipped(row) } else { derived };
            // With no regex beside the names, another line may explain the same equations as well.
            let lines = suspect_lines(&own, &right);
            tally.one_slip(&task, &Slipped { text: equations(&own), lines, steps: own.states() });
        }
    }
    tally.finish(60);
}
