//! The verdict and the two shortest words, against the oracle.

use nerode_solver::Kind;

use crate::expression::{Expression, LONGEST, Words, regex_from, spell, words_of};
use crate::harness::{Marked, Tally, Task, seeds};
use crate::machine::Machine;

/// Spares the searches for repairs, which play no part in a verdict.
pub(crate) const VERDICT_ONLY: &str = "partial_credit = false\nfeedback = 'counterexample'";

/// Whether the words reported are the first that trying every short word finds.
fn agrees_with_brute_force(marked: &Marked, own: Words, right: Words) -> bool {
    let first = |words: Words| (words != 0).then(|| spell(words.trailing_zeros()));
    marked.words().map(|word| word.filter(|word| word.len() <= LONGEST))
        == [first(own & !right), first(right & !own)]
}

#[test]
fn automata_agree_with_brute_force() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(80) {
        let (kind, states) = ([Kind::Dfa, Kind::Nfa][seed as usize % 2], rng.usize(2..6));
        let right = match kind {
            Kind::Dfa => Machine::random_minimal(&mut rng, states, 1),
            _ => Machine::random_nfa(&mut rng, states),
        };
        let (task, right_words) = (Task::about(kind, &right, VERDICT_ONLY), words_of(&right));
        let other = Machine::random_dfa(&mut rng, states, 1);
        for own in [right.edited(&mut rng), right.with_twin(&mut rng).edited(&mut rng), other] {
            let marked = task.mark(&own.scrambled(&mut rng));
            let holds = (if own.equals(&right) { marked.is_right() } else { marked.is_wrong() })
                && marked.words() == own.difference(&right)
                && agrees_with_brute_force(&marked, words_of(&own), right_words);
            tally.check(holds, "the verdict and the words are the oracle's", &[&marked]);
        }
    }
    tally.finish(240);
}

#[test]
fn regexes_agree_with_brute_force() {
    let mut tally = Tally::default();
    for (_, mut rng) in seeds(60) {
        let right = Expression::random(&mut rng, 3);
        let task = Task::new(Kind::Regex, "ab", "regex", &right.text, VERDICT_ONLY);
        let other = Expression::random(&mut rng, 3);
        for own in [right.or(&other), right.then(&other.star()), right.star(), other] {
            let marked = task.mark(&own.text);
            let is_same = marked.words() == [None, None];
            let holds = (if is_same { marked.is_right() } else { marked.is_wrong() })
                && agrees_with_brute_force(&marked, own.words, right.words);
            tally.check(holds, "the verdict and the words are the oracle's", &[&marked]);
        }
    }
    tally.finish(240);
}

#[test]
fn a_right_automaton_is_right_whatever_its_names_order_or_sink() {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(18) {
        let free = [Kind::Dfa, Kind::Nfa, Kind::RegexToDfa, Kind::Determinize];
        for kind in free.into_iter().chain([Kind::Minimize, Kind::Residuals]) {
            let task = Task::generated(kind, seed, "");
            let minimal = task.machine().minimal();
            let larger = [task.machine().determinized(), minimal.with_twin(&mut rng)];
            let larger = larger.into_iter().filter(|_| free.contains(&kind));
            for right in larger.chain([minimal.without_sink(), minimal]) {
                tally.right(&task, &right.scrambled(&mut rng));
            }
        }
    }
    tally.finish(360);
}

#[test]
fn any_regex_for_the_language_is_right() {
    let mut tally = Tally::default();
    for (_, mut rng) in seeds(40) {
        let right = Machine::random_minimal(&mut rng, 3, 2);
        for kind in [Kind::Regex, Kind::Arden] {
            tally.right(&Task::about(kind, &right, ""), &regex_from(&right.with_twin(&mut rng), 0));
        }
    }
    tally.finish(80);
}
