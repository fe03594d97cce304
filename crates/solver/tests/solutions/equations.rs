//! Arden's lemma and Brzozowski's derivatives, on a language that both describe.

use std::collections::BTreeSet;

use nerode_solver::{Exercise, Step};

use crate::support::{assert_same_language, exercise, given, solved};

const REGEX: &str = "(ca*b + b)(aa*b + b)*";
const SYSTEM: &str = "X0 = cX1 + bX2\nX1 = aX1 + bX2\nX2 = aX1 + bX2 + ε";
const AUTOMATON: &str = "initial: 0\n0 c 1\n0 b 2\n1 a 1\n1 b 2\n2 a 1\n2 b 2\nfinal: 2";

/// The value of each unknown.
const SOLUTIONS: [(&str, &str); 3] =
    [("X0", REGEX), ("X1", "a*b(aa*b + b)*"), ("X2", "(aa*b + b)*")];

/// Equations without their spaces, nor the order of their terms.
fn terms<'a>(lines: impl IntoIterator<Item = &'a str>) -> BTreeSet<(String, BTreeSet<String>)> {
    let sides = lines.into_iter().map(|line| line.split_once(" = ").expect("an equation"));
    let terms = |sum: &str| sum.split('+').map(|term| term.replace(' ', "")).collect();
    sides.map(|(unknown, sum)| (unknown.to_owned(), terms(sum))).collect()
}

fn assert_holds(line: &str, exercise: &Exercise) {
    let with_values = |side: &str| {
        let put = |text: String, (name, value)| text.replace(name, &format!("({value})"));
        SOLUTIONS.into_iter().fold(side.to_owned(), put)
    };
    let (left, right) = line.split_once(" = ").expect("an equation");
    assert_same_language(&with_values(left), &with_values(right), exercise);
}

#[test]
fn an_automaton_has_an_equation_per_state() {
    let steps = solved(&given("arden", "automaton", AUTOMATON, "")).steps;
    let lines = steps.iter().filter_map(|step| match step {
        Step::Equation(line) => Some(line.as_str()),
        _ => None,
    });
    assert_eq!(terms(lines), terms(SYSTEM.lines()));
}

#[test]
fn every_line_of_the_working_holds_and_the_last_is_the_language() {
    for (key, text) in [("automaton", AUTOMATON), ("equations", &SYSTEM.replace('ε', "1"))] {
        let spec = format!("kind = 'arden'\nalphabet = 'abc'\n[given]\n{key} = '''\n{text}'''");
        let exercise = exercise(&spec);
        let solution = solved(&exercise);
        solution.worked_answer.lines().for_each(|line| assert_holds(line, &exercise));
        assert!(solution.worked_answer.ends_with(&format!("X0 = {}", solution.answer)));
        assert_same_language(&solution.answer, REGEX, &exercise);
    }
}

#[test]
fn the_lines_of_a_working_on_paper_hold() {
    let exercise = given("arden", "automaton", AUTOMATON, "");
    for line in ["X1 = a*bX2", "X2 = 1 + (aa*b + b)X2"].into_iter().chain(SYSTEM.lines()) {
        assert_holds(line, &exercise);
    }
}

/// Residuals are numbered as they are found, and `b` comes before `c`.
#[test]
fn derivatives_give_the_same_system_back() {
    let steps = solved(&given("residuals", "regex", REGEX, "")).steps;
    let (lines, nullable): (Vec<&str>, Vec<bool>) = (steps.iter())
        .filter_map(|step| match step {
            Step::Expansion { line, is_nullable } => Some((line.as_str(), *is_nullable)),
            _ => None,
        })
        .unzip();
    let expected = ["L = cL2 + bL1", "L1 = ε + aL2 + bL1", "L2 = aL2 + bL1"];
    assert_eq!(terms(lines), terms(expected));
    assert_eq!(nullable, [false, true, false]);
}
