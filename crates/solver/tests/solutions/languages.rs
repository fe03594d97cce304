//! Facts about particular languages: their residuals, their equalities and their words.

use nerode_core::Budget;
use nerode_solver::{Evidence, Exercise, SolveError, Value};

use crate::support::{automaton, exercise, given, solved, words};

/// The empty residual counts.
const RESIDUALS: [(&str, usize); 10] = [
    ("(a+b)*aba(a+b)*", 4),
    ("(a+b)*(ab+ba)(a+b)*", 4),
    ("(a+b)*aab", 4),
    ("ba*b", 4),
    ("a*b*c*", 4),
    ("(0+1)*011(0+1)*", 4),
    ("(a+b)*(aaa+bb)", 6),
    ("a*c(ab+ba*)", 6),
    ("(a(ab)*)*+(ab)*", 7),
    ("(a+b)*a(a+b)(a+b)", 8),
];

const ALTERNATING: &str = "(|1)(01)*(|0)";

#[test]
fn each_residual_is_listed_once_and_holds_what_follows_its_word() {
    for (regex, count) in RESIDUALS {
        let exercise = given("residuals", "regex", regex, "");
        let (language, answer) = (automaton(regex, &exercise), solved(&exercise).answer);
        assert_eq!(answer.lines().count(), count, "{regex}");
        for line in answer.lines() {
            let (prefix, residual) = line.split_once("^-1 L = ").expect("a residual");
            let prefix = exercise.alphabet.split(prefix.trim_matches(['(', ')', 'ε']));
            let (prefix, residual) = (prefix.expect("a word"), automaton(residual, &exercise));
            for word in words(exercise.alphabet.len(), 5) {
                let expected = language.nfa().accepts(&[&prefix[..], &word].concat());
                assert_eq!(residual.nfa().accepts(&word), expected, "{regex}: {line}");
            }
        }
    }
}

fn compared(first: &str, second: &str) -> (Value, Option<Evidence>) {
    let exercise = given("equivalence", "regex", first, &format!("second.regex = '{second}'"));
    let question = exercise.questions().expect("questions").swap_remove(0);
    (question.value, question.evidence)
}

#[test]
fn equal_languages_are_found_equal() {
    let pairs = [("(a+bd*c)*", "a*+a*b(ca*b+d)*ca*"), ("(01)*|(01)*0|1(01)*|1(01)*0", ALTERNATING)];
    for (first, second) in pairs {
        assert_eq!(compared(first, second), (Value::Flag(true), Some(Evidence::SameMinimal)));
    }
}

#[test]
fn different_languages_come_with_their_first_differing_word() {
    let pairs =
        [(ALTERNATING, "((01)*|(|0))|(1(01)*(|0))", "010"), ("b*a*(cb)*", "b*a*|(cb)*", "acb")];
    for (larger, smaller, word) in pairs {
        let only_in = |is_first| Some(Evidence::OnlyIn { word: word.to_owned(), is_first });
        assert_eq!(compared(larger, smaller), (Value::Flag(false), only_in(true)));
        assert_eq!(compared(smaller, larger), (Value::Flag(false), only_in(false)));
    }
}

fn hidden(kind: &str, alphabet: &str, key: &str, text: &str) -> Exercise {
    exercise(&format!("kind = '{kind}'\nalphabet = {alphabet}\nreference.{key} = '''{text}'''"))
}

#[test]
fn a_grammar_derives_the_words_with_as_many_a_as_b() {
    let with_bars = "S → aAbS | bBaS | ε\nA → aAbA | ε\nB → bBaB | ε";
    let with_sums = "S → 1 + aAbS + bBaS\nA → 1 + aAbA\nB → 1 + bBaB";
    for grammar in [with_bars, with_sums] {
        let exercise = hidden("grammar", "'ab'", "grammar", grammar);
        assert_eq!(exercise.reference().err(), Some(SolveError::NotRegular));
        let stated = exercise.stated().expect("a grammar");
        for word in words(2, 8) {
            let is_balanced = 2 * word.iter().filter(|a| a.index() == 0).count() == word.len();
            assert_eq!(stated.contains(&word, &mut Budget::unlimited()), Ok(is_balanced));
        }
    }
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn binary(word: &str) -> usize {
    word.bytes().fold(0, |value, digit| 2 * value + usize::from(digit == b'1'))
}

/// An alphabet, a predicate of a spec, and the same in Rust.
type Usual = (&'static str, &'static str, fn(&str) -> bool);

const USUAL: [Usual; 12] = [
    ("'ab'", r#"ends_with("aa")"#, |w| w.ends_with("aa")),
    ("'ab'", r#"ends_with("aab")"#, |w| w.ends_with("aab")),
    ("'ab'", r#"ends_with("aaa") or ends_with("bb")"#, |w| w.ends_with("aaa") || w.ends_with("bb")),
    ("'ab'", r#"contains("aba")"#, |w| w.contains("aba")),
    ("'01'", r#"contains("011")"#, |w| w.contains("011")),
    ("'01'", r#"not contains("011")"#, |w| !w.contains("011")),
    ("'01'", r#"not contains("101")"#, |w| !w.contains("101")),
    ("'ab'", r#"count("a") % 2 == 0"#, |w| count(w, 'a').is_multiple_of(2)),
    ("'ab'", r#"count("a") % 2 == 0 and count("b") % 2 == 1"#, |w| {
        (count(w, 'a') % 2, count(w, 'b') % 2) == (0, 1)
    }),
    ("'01'", "value(2) % 2 == 0", |w| binary(w).is_multiple_of(2)),
    ("'01'", "value(2) % 3 == 0", |w| binary(w).is_multiple_of(3)),
    ("'01'", "value(2) % 4 == 0", |w| binary(w).is_multiple_of(4)),
];

#[test]
fn the_answers_for_the_usual_languages_have_exactly_their_words() {
    for (alphabet, predicate, holds) in USUAL {
        for kind in ["dfa", "nfa", "regex"] {
            let exercise = hidden(kind, alphabet, "language", predicate);
            let answer = automaton(&solved(&exercise).answer, &exercise);
            for word in words(2, 7) {
                let text = exercise.alphabet.spell(&word).concat();
                assert_eq!(answer.nfa().accepts(&word), holds(&text), "{kind} {predicate} {text}");
            }
        }
    }
}
