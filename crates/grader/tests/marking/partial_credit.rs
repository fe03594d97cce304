//! How the mark of a wrong automaton depends on what is wrong with it, and on nothing else.

use fastrand::Rng;
use nerode_solver::Kind;

use crate::expression::regex_from;
use crate::harness::{POINTS, Tally, Task, seeds};
use crate::machine::Machine;

fn after_edits(machine: &Machine, edits: usize, rng: &mut Rng) -> Machine {
    (0..edits).fold(machine.clone(), |machine, _| machine.edited(rng))
}

#[test]
fn a_wrong_answer_never_gets_full_marks() {
    const MARKINGS: [&str; 6] = [
        "",
        "marking.slip = 0",
        "marking.slip = 0.001",
        "marking = { step = 1, rounding = 'up', slip = 0.01 }",
        "marking = { step = 3, rounding = 'up' }",
        "marking = { step = 0.5, max_partial = 0.6 }",
    ];
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(36) {
        let kind = [Kind::Dfa, Kind::Nfa, Kind::Regex][seed as usize / 6 % 3];
        let right = Machine::random_minimal(&mut rng, 3, 2);
        let task = Task::about(kind, &right, MARKINGS[seed as usize % 6]);
        for edits in 1..=3 {
            let own = after_edits(&right, edits, &mut rng);
            let text =
                if kind == Kind::Regex { regex_from(&own.minimal(), 0) } else { own.table() };
            let marked = task.mark(&text);
            let holds = if own.equals(&right) { marked.is_right() } else { marked.is_wrong() };
            tally.check(holds, "only a right answer gets full marks", &[&marked]);
            let lost: f64 = marked.judgement.findings.iter().map(|finding| finding.cost).sum();
            let adds_up = (marked.score() + lost - POINTS).abs() < 1e-4;
            tally.check(adds_up, "every lost point names its finding", &[&marked]);
        }
    }
    tally.finish(200);
}

fn one_slip_keeps_half(kind: Kind, draw: fn(&mut Rng) -> Machine) {
    let mut tally = Tally::default();
    for (_, mut rng) in seeds(30) {
        // Isolated states may not raise a mark, so they cannot count towards the five.
        let right = std::iter::repeat_with(|| draw(&mut rng))
            .find(|right| !right.has_isolated_state())
            .expect("the draws never end");
        let task = Task::about(kind, &right, "");
        let no_start =
            Machine { initials: right.initials.iter().skip(1).copied().collect(), ..right.clone() };
        let mut extra = right.clone();
        extra.edges.insert((rng.usize(..5), Some(rng.usize(..2)), rng.usize(..5)));
        let edited: Vec<Machine> = (0..6).map(|_| right.edited(&mut rng)).collect();
        let unmarked = right.finals.iter().position(|&is_final| is_final).map(|q| right.flipped(q));
        for own in edited.into_iter().chain(unmarked).chain([no_start, extra]) {
            let marked = task.mark(&own.table());
            tally.check(marked.score() >= POINTS / 2.0, "a slip keeps half", &[&marked]);
        }
    }
    tally.finish(240);
}

#[test]
fn one_slip_in_a_minimal_dfa_keeps_half() {
    one_slip_keeps_half(Kind::Dfa, |rng| {
        let (states, gaps) = (rng.usize(5..8), rng.usize(..4));
        Machine::random_minimal(rng, states, gaps)
    });
}

#[test]
fn one_slip_in_a_redundant_dfa_keeps_half() {
    one_slip_keeps_half(Kind::Dfa, |rng| {
        let states = rng.usize(2..5);
        (states..5).fold(Machine::random_minimal(rng, states, 3), |dfa, _| dfa.with_twin(rng))
    });
}

#[test]
fn one_slip_in_an_nfa_keeps_half() {
    one_slip_keeps_half(Kind::Nfa, |rng| {
        std::iter::repeat_with(|| Machine::random_nfa(rng, 5))
            .find(|nfa| nfa.minimal().states() > 1)
            .expect("the draws never end")
    });
}

#[test]
fn a_forgotten_final_mark_that_empties_the_language_keeps_half() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(20) {
        let word: Vec<usize> = (0..rng.usize(4..8)).map(|_| rng.usize(..2)).collect();
        let finals = (0..=word.len()).map(|state| state == word.len()).collect();
        let right = Machine::dfa(2, finals, |q, a| (word.get(q) == Some(&a)).then_some(q + 1));
        let task = Task::about([Kind::Dfa, Kind::Nfa][seed as usize % 2], &right, "");
        let marked = task.mark(&right.flipped(word.len()).scrambled(&mut rng));
        let holds = marked.is_wrong() && marked.score() >= POINTS / 2.0;
        tally.check(holds, "an emptied language keeps half", &[&marked]);
    }
    tally.finish(20);
}

#[test]
fn a_larger_repair_never_scores_higher() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(16) {
        let right = Machine::random_minimal(&mut rng, 3 + seed as usize % 4, 1);
        let task = Task::about(Kind::Dfa, &right, "");
        let answers: Vec<_> = (0..12)
            .map(|at| after_edits(&right, 1 + at / 2, &mut rng))
            .filter(|own| !own.has_isolated_state())
            .map(|own| task.mark(&own.table()))
            .filter_map(|marked| Some((marked.judgement.repair?.edits, marked)))
            .collect();
        for (edits, one) in &answers {
            for (_, other) in answers.iter().filter(|(more, _)| more > edits) {
                tally.check(
                    other.score() <= one.score(),
                    "more edits, no more marks",
                    &[one, other],
                );
            }
        }
    }
    tally.finish(200);
}

fn presentation_never_raises_a_mark(kind: Kind, settings: &str) {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(30) {
        let right = Machine::random_minimal(&mut rng, 3 + seed as usize % 3, 2);
        let task = Task::about(kind, &right, settings);
        let own = match seed % 4 {
            0 => Machine::random_dfa(&mut rng, right.states() - 1, 2),
            edits => after_edits(&right, edits as usize, &mut rng),
        };
        let (plain, scrambled) = (task.mark(&own.table()), task.mark(&own.scrambled(&mut rng)));
        let is_same = plain.score() == scrambled.score();
        tally.check(is_same, "names and order do not count", &[&plain, &scrambled]);
        let mut padded = own;
        padded.finals.extend((0..rng.usize(1..3)).map(|_| rng.bool()));
        let padded = task.mark(&padded.table());
        tally.check(padded.score() <= plain.score(), "padding gains nothing", &[&plain, &padded]);
    }
    tally.finish(60);
}

#[test]
fn presentation_never_raises_the_mark_of_a_dfa() {
    presentation_never_raises_a_mark(Kind::Dfa, "");
}

#[test]
fn presentation_never_raises_the_mark_of_a_minimal_dfa() {
    presentation_never_raises_a_mark(Kind::Dfa, "require = { minimal = true, complete = true }");
}

#[test]
fn presentation_never_raises_the_mark_of_an_nfa() {
    presentation_never_raises_a_mark(Kind::Nfa, "");
}

#[test]
fn without_partial_credit_it_is_all_or_nothing() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(12) {
        for kind in [Kind::Dfa, Kind::Nfa, Kind::Determinize, Kind::Minimize, Kind::Residuals] {
            let task = Task::generated(kind, seed, "partial_credit = false");
            let right = task.machine().minimal();
            tally.right(&task, &right.table());
            let own = right.edited(&mut rng);
            let marked = task.mark(&own.table());
            let holds = marked.score() == 0.0 || marked.is_right() && own.equals(&right);
            tally.check(holds, "all or nothing", &[&marked]);
        }
    }
    tally.finish(120);
}
