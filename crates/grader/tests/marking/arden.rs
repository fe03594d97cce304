//! A student who eliminates unknowns, and writes one false line.

use fastrand::Rng;
use nerode_solver::Kind;

use crate::expression::{Expression, Sum, eliminate, solution};
use crate::harness::{METHODS, Slipped, Tally, Task, seeds};
use crate::machine::Machine;

/// A term lost, a term too many, or a wrong factor. No unknown is brought in.
fn miscopied(sum: &Sum, rng: &mut Rng) -> Sum {
    let (mut sum, letter) = (sum.clone(), Expression::letter(rng.usize(..2)));
    let unknown = rng.choice(sum.0.keys()).copied().flatten();
    match (rng.usize(..5), sum.0.remove(&unknown)) {
        (0, _) | (_, None) => {}
        (1, Some(_)) => sum.add(unknown, letter),
        (2, Some(term)) => sum.add(unknown, term.or(&letter)),
        (3, Some(term)) => sum.add(unknown, term.then(&letter.star())),
        (_, Some(term)) => {
            sum.add(unknown, term);
            sum.add(None, Expression::epsilon());
        }
    }
    sum
}

/// The lines, and whether the one numbered `slip` from 1 is false.
fn derivation(dfa: &Machine, slip: Option<usize>, rng: &mut Rng) -> (Vec<String>, bool) {
    let (mut lines, mut is_false) = (Vec::new(), false);
    eliminate(dfa, 0, |system, unknown, mut sum| {
        if slip == Some(lines.len() + 1) {
            sum = miscopied(&sum, rng);
            let values = solution(system);
            is_false = sum.value(&values) != values[unknown];
        }
        lines.push(format!("X{unknown} = {}", sum.text()));
        sum
    });
    (lines, is_false)
}

#[test]
fn one_false_line_is_one_error() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(24) {
        let task = Task::generated(Kind::Arden, seed, METHODS[seed as usize % 2]);
        let dfa = task.machine();
        let right = derivation(&dfa, None, &mut rng).0;
        tally.right(&task, &right.join("\n"));
        for line in 1..=right.len() {
            if let (lines, true) = derivation(&dfa, Some(line), &mut rng) {
                let (text, steps) = (lines.join("\n"), lines.len());
                tally.one_slip(&task, &Slipped { text, lines: vec![line], steps });
            }
        }
    }
    tally.finish(100);
}

#[test]
fn a_trivial_result_after_the_system_earns_no_more_than_the_system() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(18) {
        let task = Task::generated(Kind::Arden, seed, METHODS[seed as usize % 2]);
        let dfa = task.machine();
        let system = derivation(&dfa, None, &mut rng).0[..dfa.states()].join("\n");
        let stopped = task.mark(&system);
        for guess in ["X0 = ∅", "(a+b)*", "X0 = ∅\nX0 = (a+b)*"] {
            let guessed = task.mark(&format!("{system}\n{guess}"));
            let holds = guessed.score() <= stopped.score();
            tally.check(holds, "a guess earns nothing", &[&stopped, &guessed]);
        }
    }
    tally.finish(54);
}
