//! A student who refines partitions, and gets one round or one cell of the quotient wrong.

use fastrand::Rng;
use nerode_solver::Kind;

use crate::harness::{METHODS, Slipped, Tally, Task, seeds};
use crate::machine::{Machine, numbered};
use crate::writing::braces;

/// The class of each state.
type Round = Vec<usize>;

/// Goes on until a round repeats the one before it.
fn carried_on(dfa: &Machine, mut rounds: Vec<Round>) -> Vec<Round> {
    while !matches!(&rounds[..], [.., before, last] if before == last) {
        rounds.push(dfa.refine(&rounds[rounds.len() - 1]));
    }
    rounds
}

fn sets(round: &Round) -> Vec<String> {
    let members = |class| (0..round.len()).filter(|&q| round[q] == class).collect::<Vec<_>>();
    (0..).map(members).take_while(|set| !set.is_empty()).map(|set| braces(&set)).collect()
}

fn written(rounds: &[Round]) -> String {
    let line = |(at, round)| format!("P{at} = {}\n", sets(round).join(" "));
    rounds.iter().enumerate().map(line).collect()
}

/// The rounds and, for `minimize`, the quotient by the last, its states named or not by their classes.
fn answer(kind: Kind, dfa: &Machine, rounds: &[Round], is_labelled: bool) -> String {
    let last = &rounds[rounds.len() - 1];
    let mut names = sets(last);
    if !is_labelled {
        names = (0..names.len()).map(|class| format!("C{class}")).collect();
    }
    let table = (kind == Kind::Minimize).then(|| dfa.quotient(last).table_named(&names));
    written(rounds) + &table.unwrap_or_default()
}

/// One state put in another class or on its own, or else a stop before the last split.
fn slipped_rounds(dfa: &Machine, right: &[Round], rng: &mut Rng) -> Option<(Vec<Round>, usize)> {
    let at = rng.usize(..right.len() - 1);
    let mut rounds = right[..=at].to_vec();
    if rng.usize(..6) == 0 {
        return (at + 2 < right.len()).then_some((rounds, at + 1));
    }
    rounds[at][rng.usize(..dfa.states())] = rng.usize(..=sets(&right[at]).len());
    rounds[at] = numbered(&rounds[at]);
    (rounds[at] != right[at]).then(|| (carried_on(dfa, rounds), at + 1))
}

/// Every other pair of seeds takes a larger automaton than the generator's, for more rounds.
fn task(kind: Kind, seed: u64, rng: &mut Rng) -> Task {
    let settings = METHODS[seed as usize % 2];
    if seed % 4 < 2 {
        return Task::generated(kind, seed, settings);
    }
    let is_redundant = |dfa: &Machine| dfa.minimal().states() < dfa.states();
    let mut draws =
        std::iter::repeat_with(|| Machine::random_minimal(rng, 7, 0).with_twin(rng).determinized());
    Task::about(kind, &draws.find(is_redundant).expect("the draws never end"), settings)
}

fn one_wrong_round_is_one_error(kind: Kind) {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(36) {
        let task = task(kind, seed, &mut rng);
        let dfa = task.machine();
        let right = carried_on(&dfa, vec![numbered(&dfa.finals)]);
        tally.right(&task, &answer(kind, &dfa, &right, rng.bool()));
        for _ in 0..8 {
            let Some((rounds, line)) = slipped_rounds(&dfa, &right, &mut rng) else { continue };
            // One class for all, or a class each, straight away, is no work rather than a slip.
            if [1, dfa.states()].contains(&sets(&rounds[0]).len()) {
                continue;
            }
            let text = answer(kind, &dfa, &rounds, rng.bool());
            // Rounds that are cut short are unfinished, which is more than a slip.
            let is_finished = matches!(&rounds[..], [.., before, last] if before == last);
            let steps = if is_finished {
                text.lines().count() - usize::from(kind == Kind::Minimize)
            } else {
                rounds.len()
            };
            tally.one_slip(&task, &Slipped { text, lines: vec![line], steps });
        }
    }
    tally.finish(150);
}

#[test]
fn nerode() {
    one_wrong_round_is_one_error(Kind::Nerode);
}

#[test]
fn minimize() {
    one_wrong_round_is_one_error(Kind::Minimize);
}

#[test]
fn one_wrong_cell_of_the_quotient_is_one_error() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(24) {
        let task = task(Kind::Minimize, seed, &mut rng);
        let dfa = task.machine();
        let rounds = carried_on(&dfa, vec![numbered(&dfa.finals)]);
        let (right, names) = (dfa.quotient(&dfa.classes()), sets(&dfa.classes()));
        for row in 0..right.states() {
            let redirected = right.redirected(row, rng.usize(..2), Some(rng.usize(..names.len())));
            let own = if redirected == right { right.flipped(row) } else { redirected };
            let text = written(&rounds) + &own.table_named(&names);
            let (lines, steps) = (vec![rounds.len() + row + 2], rounds.len() + names.len());
            tally.one_slip(&task, &Slipped { text, lines, steps });
        }
    }
    tally.finish(100);
}
