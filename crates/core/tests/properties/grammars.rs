use std::collections::BTreeSet;

use nerode_core::{Grammar, Letter, Rule, Symbol, Tree, Word};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{LETTERS, budget, letter, seeded, words};

const LENGTH: usize = 4;

/// Small enough to have ε-rules, unit cycles and left recursion all the time.
fn grammar() -> impl Strategy<Value = Grammar> {
    let symbol =
        prop_oneof![letter().prop_map(Symbol::Letter), (0..3usize).prop_map(Symbol::Variable)];
    vec((0..3usize, vec(symbol, 0..4)).prop_map(|(variable, body)| Rule { variable, body }), 1..7)
        .prop_map(Grammar::new)
}

/// The least solution of the rules, from the definition.
fn derived(grammar: &Grammar) -> BTreeSet<Word> {
    let mut sets = vec![BTreeSet::<Word>::new(); grammar.variable_count()];
    loop {
        let before = sets.clone();
        for rule in grammar.rules() {
            let extend = |prefixes: BTreeSet<Word>, symbol: &Symbol| {
                let parts = match *symbol {
                    Symbol::Letter(letter) => BTreeSet::from([vec![letter]]),
                    Symbol::Variable(variable) => before[variable].clone(),
                };
                prefixes
                    .iter()
                    .flat_map(|prefix| parts.iter().map(move |part| [&prefix[..], part].concat()))
                    .filter(|word| word.len() <= LENGTH)
                    .collect()
            };
            sets[rule.variable]
                .extend(rule.body.iter().fold(BTreeSet::from([Word::new()]), extend));
        }
        if sets == before {
            return sets.swap_remove(0);
        }
    }
}

fn follows_the_rules(tree: &Tree, grammar: &Grammar) -> bool {
    let Symbol::Variable(variable) = tree.symbol else { return tree.children.is_empty() };
    grammar.rules().contains(&Rule {
        variable,
        body: tree.children.iter().map(|child| child.symbol).collect(),
    }) && tree.children.iter().all(|child| follows_the_rules(child, grammar))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn parsing_and_enumerating_agree_with_the_definition(grammar in grammar()) {
        let expected = derived(&grammar);
        let in_order: Vec<Word> = words(LENGTH).into_iter().filter(|word| expected.contains(word)).collect();
        prop_assert_eq!(grammar.short_words(LETTERS, LENGTH, &mut budget()).iter().collect::<Vec<_>>(), in_order);
        prop_assert_eq!(&derived(&grammar.without_unit_rules().without_dead_ends()), &expected);
        for word in words(LENGTH) {
            let trees = grammar.trees(&word, &mut budget())?;
            prop_assert_eq!([grammar.accepts(&word, &mut budget())?, !trees.is_empty()], [expected.contains(&word); 2]);
            prop_assert!(trees.iter().all(|tree| tree.word() == word && follows_the_rules(tree, &grammar)));
            prop_assert!(trees.len() < 2 || trees[0] != trees[1]);
        }
    }
}

#[test]
fn a_word_has_two_trees_only_when_it_can_be_grouped_in_two_ways() {
    let (s, a) = (Symbol::Variable(0), Symbol::Letter(Letter::new(0)));
    let grammar = Grammar::new(
        [vec![s, s], vec![a], vec![a]].map(|body| Rule { variable: 0, body }).to_vec(),
    );
    let count = |length| grammar.trees(&vec![Letter::new(0); length], &mut budget()).unwrap().len();
    assert_eq!([0, 1, 2, 3].map(count), [0, 1, 1, 2]);
}
