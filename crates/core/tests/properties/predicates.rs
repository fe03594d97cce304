use std::num::NonZeroU32;

use nerode_core::{Comparison, Letter, Measure, Predicate};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{LETTERS, budget, letter, matches, regex, seeded, words};

fn predicate() -> impl Strategy<Value = Predicate> {
    use Comparison::*;
    let word = || vec(letter(), 1..4);
    let measure = prop_oneof![
        Just(Measure::Length),
        word().prop_map(Measure::Count),
        Just(Measure::Value { base: 2, digits: vec![0, 1] }),
        vec(0..4u32, LETTERS).prop_map(Measure::Sum),
    ];
    let comparison = prop::sample::select(vec![Equal, NotEqual, Less, AtMost, Greater, AtLeast]);
    let leaf = prop_oneof![
        1 => word().prop_map(Predicate::Contains),
        1 => word().prop_map(Predicate::StartsWith),
        1 => word().prop_map(Predicate::EndsWith),
        1 => word().prop_map(Predicate::Subword),
        1 => vec(word(), 0..3).prop_map(Predicate::OneOf),
        1 => regex().prop_map(Predicate::Matches),
        1 => (1..4u32, letter()).prop_map(|(n, a)| Predicate::Nth(n, a)),
        1 => (1..4u32, letter()).prop_map(|(n, a)| Predicate::NthLast(n, a)),
        4 => (measure, 0..5u32, comparison, 0..5u32).prop_map(|(measure, m, comparison, value)| {
            Predicate::Compare { measure, modulus: NonZeroU32::new(m), comparison, value }
        }),
    ];
    leaf.prop_recursive(2, 5, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|inner| Predicate::Not(inner.into())),
            vec(inner.clone(), 0..3).prop_map(Predicate::All),
            vec(inner, 0..3).prop_map(Predicate::Any),
        ]
    })
}

fn holds(predicate: &Predicate, word: &[Letter]) -> bool {
    let count =
        |factor: &[Letter]| word.windows(factor.len()).filter(|part| *part == factor).count();
    match predicate {
        Predicate::Contains(factor) => count(factor) > 0,
        Predicate::StartsWith(prefix) => word.starts_with(prefix),
        Predicate::EndsWith(suffix) => word.ends_with(suffix),
        Predicate::Subword(letters) => {
            let mut rest = word.iter();
            letters.iter().all(|a| rest.any(|b| a == b))
        }
        Predicate::OneOf(words) => words.iter().any(|one| one == word),
        Predicate::Matches(regex) => matches(regex, word),
        Predicate::Nth(n, a) => word.get(*n as usize - 1) == Some(a),
        Predicate::NthLast(n, a) => word.iter().rev().nth(*n as usize - 1) == Some(a),
        Predicate::Compare { measure, modulus, comparison, value } => {
            let total = match measure {
                Measure::Length => word.len() as u32,
                Measure::Count(factor) => count(factor) as u32,
                Measure::Value { .. } => word.iter().fold(0, |n, a| 2 * n + a.index() as u32),
                Measure::Sum(weights) => word.iter().map(|a| weights[a.index()]).sum(),
                _ => unreachable!("not generated"),
            };
            let order = modulus.map_or(total, |m| total % m).cmp(value);
            match comparison {
                Comparison::Equal => order.is_eq(),
                Comparison::NotEqual => order.is_ne(),
                Comparison::Less => order.is_lt(),
                Comparison::AtMost => order.is_le(),
                Comparison::Greater => order.is_gt(),
                Comparison::AtLeast => order.is_ge(),
            }
        }
        Predicate::Not(inner) => !holds(inner, word),
        Predicate::All(parts) => parts.iter().all(|part| holds(part, word)),
        Predicate::Any(parts) => parts.iter().any(|part| holds(part, word)),
        _ => unreachable!("not generated"),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_automaton_accepts_the_words_with_the_property(predicate in predicate()) {
        let dfa = predicate.to_dfa(LETTERS, &mut budget())?;
        for word in words(5) {
            prop_assert_eq!(dfa.accepts(&word), holds(&predicate, &word), "{:?}", word);
        }
    }
}
