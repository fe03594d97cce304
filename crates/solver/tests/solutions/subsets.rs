//! Thompson's numbering and the subset construction.

use nerode_solver::{Exercise, Step};

use crate::support::{automaton, given, solved};

/// A regex, its subsets in the order found, those that are not final, and the size of its minimal
/// complete automaton.
const REGEXES: [(&str, &str, &str, usize); 9] = [
    ("ab", "0 1,2 3", "D E1", 4),
    ("b*", "0,2,3 0,1,3", "", 1),
    ("a|b", "0,2,4 1,5 3,5", "D", 3),
    ("ab*|c", "0,6,8 1,2,4,5,9 7,9 2,3,5,9", "D", 4),
    (
        "((a|b)|cc)*",
        "0,2,4,6,10,12,13 0,1,2,4,5,6,10,11,13 0,2,3,4,5,6,10,11,13 7,8 0,2,4,6,9,10,11,13",
        "E3",
        3,
    ),
    ("b*a*|(cb)*", "0,2,3,4,6,7,8,12,13,14,15 4,5,7,15 0,1,3,4,6,7,15 9,10 8,11,13,15", "E3", 6),
    ("abc", "0 1,2 3,4 5", "D E1 E2", 5),
    ("(a|b)|c", "0,2,4,6,8 1,5,9 3,5,9 7,9", "D", 3),
    ("a|(b|c)", "0,2,4,6,8 1,9 3,7,9 5,7,9", "D", 3),
];

/// Checks the steps, the working and the final table alike.
fn assert_subsets(exercise: &Exercise, subsets: &str, not_final: &str) {
    let name = |at| if at == 0 { "D".to_owned() } else { format!("E{at}") };
    let is_final = |name: &str| !not_final.split(' ').any(|other| other == name);
    let expected: Vec<_> = (subsets.split(' ').enumerate())
        .map(|(at, members)| (name(at), format!("{{{members}}}"), is_final(&name(at))))
        .collect();

    let solution = solved(exercise);
    let mut found = Vec::new();
    for step in solution.steps {
        if let Step::Subset { name, closure, is_final, .. } = step {
            let state = (name, closure, is_final);
            if !found.contains(&state) {
                found.push(state);
            }
        }
    }
    assert_eq!(found, expected);

    let table = automaton(&solution.answer, exercise);
    assert_eq!(table.nfa().state_count(), expected.len());
    for ((name, members, is_final), line) in expected.iter().zip(solution.worked_answer.lines()) {
        assert_eq!(line, format!("{name} = {members}"));
        assert_eq!(table.find(name).map(|state| table.nfa().is_final(state)), Some(*is_final));
    }
}

#[test]
fn regexes_give_the_known_subsets() {
    for (regex, subsets, not_final, _) in REGEXES {
        assert_subsets(&given("regex-to-dfa", "regex", regex, ""), subsets, not_final);
    }
}

#[test]
fn regexes_give_minimal_automata_of_the_known_sizes() {
    for (regex, .., size) in REGEXES {
        let require = "[require]\nminimal = true\ncomplete = true";
        let exercise = given("regex-to-dfa", "regex", regex, require);
        let dfa = automaton(&solved(&exercise).answer, &exercise).nfa().as_dfa().expect("a DFA");
        assert_eq!((dfa.state_count(), dfa.is_complete()), (size, true), "{regex}");
    }
}

#[test]
fn the_subset_reached_by_cc_is_final() {
    let exercise = given("regex-to-dfa", "regex", "((a|b)|cc)*", "");
    let table = automaton(&solved(&exercise).answer, &exercise);
    let dfa = table.nfa().as_dfa().expect("a DFA");
    let word = exercise.alphabet.split("cc").expect("a word");
    assert_eq!(dfa.walk(dfa.initial(), &word), table.find("E4"));
    assert!(dfa.accepts(&word));
}

#[test]
fn a_step_names_the_transitions_that_it_uses() {
    let steps = solved(&given("regex-to-dfa", "regex", "ab", "")).steps;
    let moves = steps.iter().filter_map(|step| match step {
        Step::Subset { from: Some((from, letter)), used, name, .. } => {
            Some(format!("{from} {letter} {name} by {}", used.join(" ")))
        }
        _ => None,
    });
    assert_eq!(Vec::from_iter(moves), ["D a E1 by 0a1", "E1 b E2 by 2b3"]);
}

#[test]
fn nfas_give_the_known_subsets() {
    let first = "initial: p\np a p\np a q\np b p\nq b r\nfinal: r";
    assert_subsets(&given("determinize", "automaton", first, ""), "p p,q p,r", "D E1");
    let second = "initial: p\np a q\np a r\np b p\nq a s\nr b r\nr b s\ns a s\ns b r\nfinal: s";
    assert_subsets(&given("determinize", "automaton", second, ""), "p q,r s r,s r", "D E1 E4");
}
