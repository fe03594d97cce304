//! Texts that are easily taken for something else.

use nerode_core::{Alphabet, Letter, Symbol};
use nerode_formats::Notation::Textbook;

use crate::inputs::read;

#[test]
fn a_word_of_numbers_as_a_regex() {
    let coins = Alphabet::new(["25", "50", "100"]);
    let regex = read("25 25 25 25", &coins, Textbook, |reader| reader.regex()).expect("a regex");
    assert_eq!(regex.regex().width(), 4);
}

#[test]
fn equations_over_an_alphabet_with_the_equals_sign() {
    let (text, alphabet) = ("X0 = aX1\nX1 = \\=", Alphabet::of_chars("=a"));
    let system = read(text, &alphabet, Textbook, |reader| reader.equations(&[])).expect("a system");
    assert_eq!(system.names, ["X0", "X1"]);
}

#[test]
fn an_escaped_backslash_in_a_rule() {
    let alphabet = Alphabet::of_chars("\\");
    let named =
        read(r"S -> \\", &alphabet, Textbook, |reader| reader.grammar()).expect("a grammar");
    assert_eq!(named.grammar.rules()[0].body, [Symbol::Letter(Letter::new(0))]);
}

#[test]
fn a_newline_letter_in_dot() {
    let text = r#"digraph { start [shape=point]; start -> p; p -> p [label="\\n"]; }"#;
    let alphabet = Alphabet::of_chars("\na");
    let written =
        read(text, &alphabet, Textbook, |reader| reader.automaton()).expect("an automaton");
    assert_eq!(written.transitions[0].label.letters(), [Letter::new(0)]);
}
