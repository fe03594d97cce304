//! Automata: transition tables, DOT, JFLAP files and AT&T text.

use nerode_core::Alphabet;
use nerode_formats::write::{self, Table};
use nerode_formats::{NamedNfa, Notation, Source, read_att};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::inputs::{automaton, for_each_alphabet, read};
use crate::oracle::{accepted, facts};

fn read_automaton(text: &str, alphabet: &Alphabet) -> Result<NamedNfa, TestCaseError> {
    let written = read(text, alphabet, Notation::Textbook, |reader| reader.automaton())?;
    Ok(written.to_nfa(alphabet.len()))
}

fn reads_as(text: &str, automaton: &NamedNfa, alphabet: &Alphabet) -> TestCaseResult {
    let back = read_automaton(text, alphabet)?;
    prop_assert_eq!(facts(&back, alphabet), facts(automaton, alphabet), "\n{}", text);
    Ok(())
}

fn has_the_words_of(text: &str, automaton: &NamedNfa, alphabet: &Alphabet) -> TestCaseResult {
    let back = read_automaton(text, alphabet)?;
    prop_assert_eq!(back.nfa().initials().len(), 1);
    let [found, expected] = [&back, automaton].map(|named| accepted(named.nfa(), alphabet));
    prop_assert_eq!(found, expected, "\n{}", text);
    Ok(())
}

#[test]
fn a_table_keeps_every_state_and_edge() {
    for_each_alphabet(automaton, |alphabet, automaton| {
        reads_as(&Table::new(&automaton, alphabet).text(), &automaton, alphabet)
    });
}

#[test]
fn dot_keeps_every_state_and_edge() {
    for_each_alphabet(automaton, |alphabet, automaton| {
        reads_as(&write::dot(&automaton, alphabet), &automaton, alphabet)
    });
}

#[test]
fn a_jflap_file_changes_only_to_have_one_initial_state() {
    for_each_alphabet(automaton, |alphabet, automaton| {
        let check = if automaton.nfa().initials().len() == 1 { reads_as } else { has_the_words_of };
        check(&write::jff(&automaton, alphabet), &automaton, alphabet)
    });
}

#[test]
fn att_text_keeps_its_words_for_the_bulk_reader() {
    for_each_alphabet(automaton, |alphabet, automaton| {
        let text = write::att(automaton.nfa(), alphabet);
        let (back, letters) = read_att(&Source::new(&text))
            .map_err(|issue| TestCaseError::fail(format!("{issue:?} in\n{text}")))?;
        prop_assert!(letters.names().is_sorted());
        let expected = accepted(automaton.nfa(), alphabet);
        prop_assert_eq!(accepted(&back, &letters), expected, "\n{}", text);
        Ok(())
    });
}

/// With no transition the text is empty or a lone `0`, which only a file's name marks as AT&T.
#[test]
fn att_text_with_a_transition_keeps_its_words_for_the_general_reader() {
    for_each_alphabet(automaton, |alphabet, automaton| {
        let nfa = automaton.nfa();
        if matches!(nfa.initials(), &[only] if nfa.edges_from(only).is_empty()) {
            return Ok(());
        }
        has_the_words_of(&write::att(nfa, alphabet), &automaton, alphabet)
    });
}
