//! Regexes: each notation, the fully bracketed form, and JFLAP's.

use nerode_core::{Alphabet, Regex};
use nerode_formats::{Notation, write};
use proptest::prelude::*;

use crate::inputs::{for_each_alphabet, read, regex};
use crate::oracle::{denoted, without_classes};

fn keeps_its_tree(notation: Notation) {
    for_each_alphabet(regex, |alphabet, regex| {
        let text = write::regex(&regex, alphabet, notation);
        let in_a_spec = read(&text, alphabet, notation, |reader| reader.bare_regex())?;
        let in_an_answer = read(&text, alphabet, notation, |reader| reader.regex())?;
        for back in [in_a_spec, in_an_answer] {
            prop_assert_eq!(without_classes(back.regex()), without_classes(&regex), "{}", text);
        }
        Ok(())
    });
}

#[test]
fn a_textbook_regex_keeps_its_tree() {
    keeps_its_tree(Notation::Textbook);
}

#[test]
fn a_posix_regex_keeps_its_tree() {
    keeps_its_tree(Notation::Posix);
}

#[test]
fn a_bracketed_regex_keeps_its_words_and_leans_on_no_priority() {
    for_each_alphabet(regex, |alphabet, regex| {
        let words = denoted(&regex);
        for notation in [Notation::Textbook, Notation::Posix] {
            let text = write::bracketed_regex(&regex, alphabet, notation);
            let back = read(&text, alphabet, notation, |reader| reader.regex())?;
            prop_assert!(denoted(back.regex()) == words, "other words: {}", text);
            prop_assert!(back.missing_brackets().is_none(), "brackets are missing: {}", text);
        }
        Ok(())
    });
}

fn jflap_can_write(regex: &Regex, alphabet: &Alphabet) -> bool {
    match regex {
        Regex::Empty => false,
        &Regex::Letter(letter) => {
            alphabet.name(letter).parse().is_ok_and(|letter: char| !"()+*!".contains(letter))
        }
        _ => regex.children().iter().all(|child| jflap_can_write(child, alphabet)),
    }
}

#[test]
fn a_jflap_regex_keeps_its_words() {
    for_each_alphabet(regex, |alphabet, regex| {
        let file = write::jff_regex(&regex, alphabet);
        prop_assert_eq!(file.is_some(), jflap_can_write(&without_classes(&regex), alphabet));
        if let Some(file) = file {
            let back = read(&file, alphabet, Notation::Posix, |reader| reader.regex())?;
            prop_assert!(denoted(back.regex()) == denoted(&regex), "other words: {}", file);
        }
        Ok(())
    });
}
