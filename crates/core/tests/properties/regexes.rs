use nerode_core::{Dfa, Grammar, Nfa, Orientation, Regex, Residuals, System};
use proptest::prelude::*;

use crate::oracle::{LETTERS, budget, dfa, letter, matches, nfa, regex, seeded, words};

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize(&mut budget()).expect("no limit").minimized()
}

fn language(regex: &Regex) -> Dfa {
    minimal(&regex.thompson(LETTERS, &mut budget()).expect("no limit"))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn thompson_accepts_the_words_of_the_regex(regex in regex()) {
        let nfa = regex.thompson(LETTERS, &mut budget())?;
        prop_assert_eq!(regex.is_nullable(), matches(&regex, &[]));
        for word in words(4) {
            prop_assert_eq!(nfa.accepts(&word), matches(&regex, &word));
        }
    }

    #[test]
    fn simplifying_and_mirroring(regex in regex()) {
        prop_assert_eq!(language(&regex.simplified()), language(&regex));
        prop_assert_eq!(language(&regex.reversed()), minimal(&language(&regex).to_nfa().reversed()));
    }

    #[test]
    fn a_derivative_is_what_follows_its_letter(regex in regex(), letter in letter()) {
        let derivative = regex.derivative(letter);
        for word in words(3) {
            prop_assert_eq!(matches(&derivative, &word), matches(&regex, &[&[letter], &word[..]].concat()));
        }
    }

    #[test]
    fn residuals_are_the_languages_of_the_minimal_states(regex in regex(), other in dfa(4)) {
        for (dfa, regex) in [(language(&regex), Some(&regex)), (other, None)] {
            let residuals = Residuals::of(&dfa, regex, &mut budget())?;
            for (word, residual) in residuals.words.iter().zip(&residuals.regexes) {
                let complete = dfa.clone().completed();
                let state = complete.walk(complete.initial(), word).unwrap();
                prop_assert_eq!(language(residual), complete.starting_at(state).minimized());
            }
        }
    }

    #[test]
    fn every_step_of_arden_holds(nfa in nfa(5), left in any::<bool>()) {
        let system = System::of_nfa(&nfa, if left { Orientation::Left } else { Orientation::Right });
        prop_assert_eq!(&system.evaluate(&system.goal, LETTERS, &mut budget())?, &nfa);
        let elimination = system.eliminate(LETTERS, &mut budget())?;
        prop_assert_eq!(language(&elimination.regex), minimal(&nfa));
        for step in elimination.steps {
            let value = |form| system.evaluate(form, LETTERS, &mut budget()).map(|nfa| minimal(&nfa));
            prop_assert_eq!(value(&step.form)?, value(&system.equations[step.unknown.index()])?);
        }
    }

    #[test]
    fn the_grammar_of_an_automaton_has_its_language(nfa in nfa(5)) {
        let system = Grammar::of_nfa(&nfa).to_system().unwrap();
        prop_assert_eq!(minimal(&system.evaluate(&system.goal, LETTERS, &mut budget())?), minimal(&nfa));
    }
}
