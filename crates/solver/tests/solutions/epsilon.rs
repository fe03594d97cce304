//! One automaton with ε-transitions: its closures, their removal, and its grammar.

use std::collections::BTreeSet;

use nerode_solver::Exercise;

use crate::support::{assert_same_language, automaton, given, solved};

const AUTOMATON: &str = "
      a    b    c  ε
-> 1  1,2  3    5  5
   2  3    2    1  -
<- 3  -    -    5  4,6
   4  3    -    6  2
   5  5    4,6  6  -
<- 6  -    -    -  -
";

const WITHOUT_EPSILON: &str = "
      a      b      c
-> 1  1,2,5  3,4,6  5,6
   2  3      2      1
<- 3  3      2      1,5,6
   4  3      2      1,6
   5  5      4,6    6
<- 6  -      -      -
";

fn exercise(kind: &str, more: &str) -> Exercise {
    given(kind, "automaton", AUTOMATON, more)
}

fn closures(more: &str) -> Vec<String> {
    let exercise = exercise("epsilon-closure", more);
    let questions = exercise.questions().expect("questions");
    questions.iter().map(|question| exercise.print_value(question)).collect()
}

#[test]
fn a_closure_holds_its_own_state() {
    assert_eq!(closures(""), ["{1,5}", "{2}", "{2,3,4,6}", "{2,4}", "{5}", "{6}"]);
}

#[test]
fn a_strict_closure_takes_at_least_one_transition() {
    let strict = closures("[conventions]\nclosure = 'strict'");
    assert_eq!(strict, ["{5}", "∅", "{2,4,6}", "{2}", "∅", "∅"]);
}

#[test]
fn the_closure_is_taken_before_the_letter() {
    let exercise = exercise("remove-epsilon", "");
    assert_eq!(
        automaton(&solved(&exercise).answer, &exercise),
        automaton(WITHOUT_EPSILON, &exercise)
    );
}

fn rules(grammar: &str) -> BTreeSet<(&str, &str)> {
    let lines = grammar.lines().map(|line| line.trim().split_once(" -> ").expect("a rule"));
    lines.flat_map(|(head, bodies)| bodies.split(" | ").map(move |body| (head, body))).collect()
}

/// S, A, B, C, D and E stand for the states 1 to 6.
#[test]
fn the_grammar_has_a_rule_per_transition_and_per_final_state() {
    let expected = "S -> aS | aA | bB | cD | D
        A -> aB | bA | cS
        B -> cD | C | E | ε
        C -> aB | cE | A
        D -> aD | bC | bE | cE
        E -> ε";
    assert_eq!(rules(&solved(&exercise("regular-grammar", "")).answer), rules(expected));
}

#[test]
fn substituting_unit_rules_gives_the_grammar_of_the_automaton_without_epsilon() {
    let expected = "S -> aS | aA | aD | bB | bC | bE | cD | cE
        A -> aB | bA | cS
        B -> aB | bA | cS | cD | cE | ε
        C -> aB | bA | cS | cE
        D -> aD | bC | bE | cE
        E -> ε";
    let exercise = exercise("regular-grammar", "[require]\nno_unit_rules = true");
    let answer = solved(&exercise).answer;
    assert_eq!(rules(&answer), rules(expected));
    assert_same_language(&answer, AUTOMATON, &exercise);
}
