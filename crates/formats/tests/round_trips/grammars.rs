//! Context-free grammars.

use std::collections::BTreeSet;

use nerode_core::{Alphabet, Grammar, Letter, Rule, Symbol};
use nerode_formats::{NamedGrammar, Notation, write};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{for_each_alphabet, letter, read};

/// Each of the three variables has a rule.
fn grammar(letters: usize) -> impl Strategy<Value = Grammar> {
    let symbol = prop_oneof![
        3 => letter(letters).prop_map(Symbol::Letter),
        1 => (0..3usize).prop_map(Symbol::Variable),
    ];
    vec(vec(vec(symbol, 0..4), 1..4), 3).prop_map(|variables| {
        let rules = variables.into_iter().enumerate().flat_map(|(variable, bodies)| {
            bodies.into_iter().map(move |body| Rule { variable, body })
        });
        Grammar::new(rules.collect())
    })
}

fn rules(named: &NamedGrammar) -> BTreeSet<String> {
    named.grammar.rules().iter().map(|rule| format!("{} {:?}", rule.variable, rule.body)).collect()
}

fn keeps_its_rules(grammar: Grammar, alphabet: &Alphabet) -> Result<(), TestCaseError> {
    let named = NamedGrammar::with_plain_names(grammar, alphabet);
    let text = write::grammar(&named, alphabet);
    let back = read(&text, alphabet, Notation::Textbook, |reader| reader.grammar())?;
    prop_assert_eq!(&back.names, &named.names, "\n{}", text);
    prop_assert_eq!(rules(&back), rules(&named), "\n{}", text);
    Ok(())
}

#[test]
fn a_grammar_keeps_its_rules() {
    for_each_alphabet(grammar, |alphabet, grammar| keeps_its_rules(grammar, alphabet));
}

#[test]
fn capital_letters_are_not_taken_for_variables() {
    let [s, a] = [0, 1].map(|index| Symbol::Letter(Letter::new(index)));
    let rules = [vec![s, Symbol::Variable(0), a], vec![]].map(|body| Rule { variable: 0, body });
    keeps_its_rules(Grammar::new(rules.to_vec()), &Alphabet::of_chars("SA")).expect("same rules");
}
