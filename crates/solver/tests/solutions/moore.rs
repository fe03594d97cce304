//! Moore's rounds, the Nerode classes and the quotient.

use nerode_solver::{Role, Step};

use crate::support::{automaton, given, solved};

const AUTOMATON: &str = "
      a  b
-> 0  1  3
   1  1  2
   2  2  5
   3  3  4
   4  4  5
<- 5  5  5
";

const QUOTIENT: &str = "
          a      b
-> {0}    {1,3}  {1,3}
   {1,3}  {1,3}  {2,4}
   {2,4}  {2,4}  {5}
<- {5}    {5}    {5}
";

#[test]
fn classes_split_until_a_round_is_stable() {
    for kind in ["nerode", "minimize"] {
        let steps = solved(&given(kind, "automaton", AUTOMATON, "")).steps;
        let rounds = steps.iter().filter_map(|step| match step {
            Step::Round { line, is_stable, .. } => Some((line.as_str(), *is_stable)),
            _ => None,
        });
        let expected = [
            ("P0 = {0,1,2,3,4} {5}", false),
            ("P1 = {0,1,3} {2,4} {5}", false),
            ("P2 = {0} {1,3} {2,4} {5}", true),
        ];
        assert_eq!(Vec::from_iter(rounds), expected, "{kind}");
    }
}

#[test]
fn the_nerode_classes_are_the_last_round() {
    let answer = solved(&given("nerode", "automaton", AUTOMATON, "")).answer;
    assert_eq!(answer, "{0} {1,3} {2,4} {5}\n");
}

#[test]
fn the_minimal_automaton_has_the_classes_as_states() {
    let exercise = given("minimize", "automaton", AUTOMATON, "");
    assert_eq!(automaton(&solved(&exercise).answer, &exercise), automaton(QUOTIENT, &exercise));
}

#[test]
fn the_quotient_is_the_automaton_of_the_residuals() {
    let exercise = given("residuals", "automaton", AUTOMATON, "");
    let residuals = solved(&exercise).steps.into_iter().find_map(|step| match step {
        Step::Automaton(Role::Residuals, automaton) => automaton.nfa().as_dfa(),
        _ => None,
    });
    let quotient = automaton(QUOTIENT, &exercise).nfa().as_dfa().expect("a DFA");
    assert!(residuals.expect("an automaton").is_isomorphic(&quotient));
}
