//! The students' sealed copy of an exercise against the teacher's open one.

use nerode_formats::Source;
use nerode_solver::{Feedback, Kind, Secrecy, publish_exercises};

use crate::expression::regex_from;
use crate::harness::{Tally, Task, seeds};
use crate::machine::Machine;
use crate::verdicts::VERDICT_ONLY;

fn published(open: &Task) -> Task {
    let (spec, secrecy) =
        publish_exercises(&Source::new(&open.spec), &[open.exercise()], Feedback::Diff)
            .expect("an exercise that can be published");
    assert_eq!(secrecy, [Secrecy::Sealed]);
    let task = Task::load(spec);
    assert!(task.exercise().stated().is_err(), "the reference is gone");
    task
}

fn compare(tally: &mut Tally, [open, sealed]: [&Task; 2], text: &str, [own, right]: [&Machine; 2]) {
    let (open, sealed) = (open.mark(text), sealed.mark(text));
    let is_same = open.judgement.verdict == sealed.judgement.verdict;
    tally.check(is_same, "sealing keeps the verdict", &[&open, &sealed]);
    let [accepted, rejected] = sealed.words();
    let is_real = accepted.is_none_or(|word| own.accepts(&word) && !right.accepts(&word))
        && rejected.is_none_or(|word| !own.accepts(&word) && right.accepts(&word));
    tally.check(is_real, "a sealed counterexample is real", &[&sealed]);
}

fn sealing_keeps_verdicts(kind: Kind, requirements: &[&str]) {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(8) {
        let right = Machine::random_minimal(&mut rng, 3, 2);
        let requirement = requirements[seed as usize % requirements.len()];
        let open = Task::about(kind, &right, &format!("{VERDICT_ONLY}\n{requirement}"));
        let sealed = published(&open);
        let (twin, complete) = (right.with_twin(&mut rng), right.minimal());
        let wrong =
            [right.edited(&mut rng), twin.edited(&mut rng), Machine::random_nfa(&mut rng, 2)];
        for own in wrong.iter().chain([&right, &twin, &complete]) {
            let text = match kind {
                Kind::Regex if *own == twin => regex_from(own, 0),
                Kind::Regex => regex_from(&own.minimal(), 0),
                _ => own.scrambled(&mut rng),
            };
            compare(&mut tally, [&open, &sealed], &text, [own, &right]);
        }
    }
    tally.finish(96);
}

#[test]
fn dfa() {
    let requirements =
        ["", "require.minimal = true", "require.complete = true", "require.max_states = 3"];
    sealing_keeps_verdicts(Kind::Dfa, &requirements);
}

#[test]
fn nfa() {
    sealing_keeps_verdicts(Kind::Nfa, &["", "require.max_states = 3"]);
}

#[test]
fn regex() {
    sealing_keeps_verdicts(Kind::Regex, &[""]);
}

#[test]
fn an_answer_that_is_wrong_only_on_long_words_is_wrong() {
    let mut tally = Tally::default();
    let right = Machine::dfa(2, vec![true], |_, a| (a == 0).then_some(0));
    let finals = vec![true; 41];
    let own = Machine::dfa(2, finals, |q, a| (a == 0 && q < 40).then_some(q + 1));
    for kind in [Kind::Dfa, Kind::Nfa, Kind::Regex] {
        let open = Task::about(kind, &right, VERDICT_ONLY);
        let text = if kind == Kind::Regex { "a{0,40}".to_owned() } else { own.table() };
        compare(&mut tally, [&open, &published(&open)], &text, [&own, &right]);
    }
    tally.finish(6);
}
