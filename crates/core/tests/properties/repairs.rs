use std::collections::HashSet;

use nerode_core::{Dfa, Edge, Edit, Language, Letter, Nfa, Regex, StateId};
use proptest::prelude::*;
use proptest::test_runner::Config;

use crate::oracle::{LETTERS, budget, dfa, nfa, regex, seeded};

const STEPS: u64 = 50_000_000;

fn every_edit(nfa: &Nfa) -> Vec<Edit> {
    let mut edits = vec![Edit::AddState { is_final: false }, Edit::AddState { is_final: true }];
    let optional = || nfa.states().map(Some).chain([None]);
    for from in optional().filter(|from| from.is_none_or(|from| nfa.is_initial(from))) {
        edits.extend(optional().map(|to| Edit::MoveInitial { from, to }));
    }
    edits.extend(nfa.edges().iter().copied().map(Edit::Remove));
    for to in nfa.states() {
        edits.push(Edit::FlipFinal(to));
        edits.extend(nfa.edges().iter().map(|&edge| Edit::Redirect(edge, to)));
        for label in nfa.letters().map(Some).chain([None]) {
            edits.extend(nfa.states().map(|from| Edit::Add(Edge { from, label, to })));
        }
    }
    edits
}

/// The fewest edits after which `is_right` holds, by trying them all, if at most `limit` do.
fn fewest_edits(start: &Nfa, limit: usize, is_right: impl Fn(&Nfa) -> bool) -> Option<usize> {
    let mut level = HashSet::from([start.clone()]);
    for edits in 0..=limit {
        if level.iter().any(&is_right) {
            return Some(edits);
        }
        if edits < limit {
            level = level
                .iter()
                .flat_map(|nfa| every_edit(nfa).into_iter().map(|edit| nfa.edited(&[edit])))
                .collect();
        }
    }
    None
}

fn is_dfa_for(nfa: &Nfa, minimal: &Dfa) -> bool {
    nfa.as_dfa().is_some_and(|dfa| dfa.minimized() == *minimal)
}

proptest! {
    #![proptest_config(Config { cases: 120, ..seeded() })]

    #[test]
    fn a_dfa_repair_is_as_small_as_brute_force_finds(answer in prop_oneof![dfa(3).prop_map(|dfa| dfa.to_nfa()), nfa(2)], target in dfa(3)) {
        let minimal = target.minimized();
        let repair = answer.repair_as_dfa(&minimal, STEPS).unwrap();
        prop_assert!(repair.proved_smallest && is_dfa_for(&answer.edited(&repair.edits), &minimal));
        let expected = Some(repair.edits.len()).filter(|&edits| edits <= 3);
        prop_assert_eq!(fewest_edits(&answer, 3, |nfa| is_dfa_for(nfa, &minimal)), expected);
    }

    #[test]
    fn an_nfa_repair_is_as_small_as_brute_force_finds(answer in nfa(3), target in nfa(3)) {
        let target = Language::of_nfa(&target);
        let is_right = |nfa: &Nfa| Language::of_nfa(nfa).equals(&target, &mut budget()).unwrap();
        let repair = answer.repair(&target, 500_000);
        prop_assert!(repair.as_ref().is_none_or(|repair| is_right(&repair.repaired)));
        let edits = repair.map(|repair| repair.edits.len()).filter(|&edits| edits <= 2);
        prop_assert_eq!(fewest_edits(&answer, 2, is_right), edits);
    }

    #[test]
    fn a_regex_with_a_star_too_many_is_mended(regex in regex()) {
        let language = |regex: &Regex| Language::of_regex(regex, LETTERS, &mut budget()).unwrap();
        let wrong = Regex::Concat([regex.clone(), Regex::Star(Regex::Letter(Letter::new(0)).into())].into());
        let usable: Vec<Letter> = Letter::all(LETTERS).collect();
        let repair = wrong.repair(&language(&regex), LETTERS, &usable, STEPS).unwrap();
        prop_assert_eq!(repair.edits.len(), 1);
        prop_assert!(language(&repair.repaired).equals(&language(&regex), &mut budget())?);
    }
}

#[test]
fn a_spent_budget_gives_a_repair_that_says_it_is_unproved() {
    let cycle = |states: usize, jump: usize| {
        let next = |q: StateId, a: Letter| {
            Some(StateId::new((q.index() * (1 + a.index() * jump) + 1) % states))
        };
        Dfa::from_fn(states, LETTERS, StateId::new(0), next, |q| q.index().is_multiple_of(3))
    };
    let (answer, minimal) = (cycle(23, 4).to_nfa(), cycle(19, 6).minimized());
    let repair = answer.repair_as_dfa(&minimal, 40_000).unwrap();
    assert!(!repair.proved_smallest);
    assert!(is_dfa_for(&repair.repaired, &minimal));
}
