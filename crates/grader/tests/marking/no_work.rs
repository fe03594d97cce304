//! Wrong answers that take no work get zero.

use nerode_solver::{Kind, Verdict};

use crate::harness::{METHODS, POINTS, Tally, Task, seeds};
use crate::machine::Machine;
use crate::writing::braces;

const KINDS: [Kind; 9] = [
    Kind::Dfa,
    Kind::Nfa,
    Kind::Regex,
    Kind::RegexToDfa,
    Kind::Determinize,
    Kind::Minimize,
    Kind::Nerode,
    Kind::Arden,
    Kind::Residuals,
];

/// One-state automata for ∅ and Σ*, the state named by a number or as the first subset.
fn one_state_automata(given: &Machine) -> Vec<String> {
    let automata = [(false, None), (false, Some(0)), (true, Some(0))]
        .map(|(is_final, to)| Machine::dfa(given.letters, vec![is_final], |_, _| to));
    automata
        .iter()
        .flat_map(|dfa| [dfa.table(), dfa.table_named(&[braces(&given.start())])])
        .collect()
}

fn effortless_answers(task: &Task) -> Vec<String> {
    let (exercise, given) = (task.exercise(), task.machine());
    let all = format!("({})*", exercise.alphabet.names().collect::<Vec<_>>().join("+"));
    let states: Vec<usize> = (0..given.states()).collect();
    let mut answers = vec![String::new(), "\n# nothing\n".to_owned()];
    match exercise.kind {
        Kind::Regex => answers.extend(["∅".to_owned(), "Σ*".to_owned(), all]),
        Kind::Arden => answers.extend(["∅".to_owned(), format!("X0 = {all}"), all]),
        Kind::Nerode => answers.extend([braces(&states), states.chunks(1).map(braces).collect()]),
        Kind::Residuals => {
            answers.extend(["∅".to_owned(), all, "e = a e + b e + ε".to_owned()]);
            answers.extend(one_state_automata(&given));
        }
        _ => answers.extend(one_state_automata(&given)),
    }
    if !exercise.given.is_hidden {
        answers.push(exercise.stated().expect("a given").text().to_owned());
    }
    answers
}

#[test]
fn empty_trivial_and_copied_answers_get_zero() {
    let mut tally = Tally::default();
    for (kind, (seed, _)) in KINDS.into_iter().flat_map(|kind| seeds(6).map(move |s| (kind, s))) {
        let has_method = !matches!(kind, Kind::Dfa | Kind::Nfa | Kind::Regex);
        let task =
            Task::generated(kind, seed, if has_method { METHODS[seed as usize % 2] } else { "" });
        let given = task.machine();
        if given.minimal().without_sink().states() == 1 {
            continue;
        }
        for answer in effortless_answers(&task) {
            let marked = task.mark(&answer);
            let is_zero = marked.score() == 0.0 && marked.judgement.verdict != Verdict::Undecided;
            tally.check(is_zero, "no work gets zero", &[&marked]);
        }
    }
    tally.finish(250);
}

#[test]
fn a_copy_gets_zero_under_other_names() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(18) {
        for kind in [Kind::Determinize, Kind::Minimize] {
            let task = Task::generated(kind, seed, METHODS[seed as usize % 2]);
            let mut copy = task.machine();
            copy.finals.extend(rng.bool().then_some(false));
            let marked = task.mark(&copy.scrambled(&mut rng));
            tally.check(marked.score() == 0.0, "a renamed copy gets zero", &[&marked]);
        }
    }
    tally.finish(36);
}

#[test]
fn rounds_that_jump_to_a_class_each_get_zero() {
    let mut tally = Tally::default();
    for (seed, _) in seeds(12) {
        for kind in [Kind::Nerode, Kind::Minimize] {
            let task = Task::generated(kind, seed, METHODS[seed as usize % 2]);
            let dfa = task.machine();
            let states: Vec<usize> = (0..dfa.states()).collect();
            let (finals, others): (Vec<usize>, Vec<usize>) =
                states.iter().partition(|&&q| dfa.finals[q]);
            let apart = states.chunks(1).map(braces).collect::<Vec<_>>().join(" ");
            let table = if kind == Kind::Minimize { dfa.table() } else { String::new() };
            let (finals, others) = (braces(&finals), braces(&others));
            let marked =
                task.mark(&format!("P0 = {finals} {others}\nP1 = {apart}\nP2 = {apart}\n{table}"));
            tally.check(marked.score() == 0.0, "a class each gets zero", &[&marked]);
        }
    }
    tally.finish(24);
}

/// A random automaton is now and then a few edits from the reference, and so not unrelated after all.
#[test]
fn unrelated_automata_get_zero() {
    let (mut tally, mut scores) = (Tally::default(), Vec::new());
    for (_, mut rng) in seeds(12) {
        let task = Task::about(Kind::Dfa, &Machine::random_minimal(&mut rng, 6, 0), "");
        for states in 2..=7 {
            let marked = task.mark(&Machine::random_minimal(&mut rng, states, 0).table());
            tally.check(marked.score() < POINTS / 2.0, "chance does not earn half", &[&marked]);
            scores.push(marked.score());
        }
    }
    tally.finish(72);
    let lucky = scores.iter().filter(|&&score| score > 0.0).count();
    assert!(lucky * 10 <= scores.len(), "{lucky} of {} earn something", scores.len());
}
