use nerode_core::{Budget, Dfa, Edge, Language, Letter, Nfa, Partition, StateId, Word};
use proptest::prelude::*;

use crate::oracle::{LETTERS, budget, dfa, has_path, nfa, seeded, words};

/// States are equivalent when they agree on every word shorter than the number of states.
fn classes_by_brute_force(dfa: &Dfa) -> Partition {
    let words = words(dfa.state_count());
    Partition::by_key(dfa.states().map(|state| {
        words.iter().map(|word| dfa.starting_at(state).accepts(word)).collect::<Vec<_>>()
    }))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn determinising_keeps_the_language(nfa in nfa(6)) {
        let (fast, shown) = (nfa.determinize(&mut budget())?, nfa.subsets(&mut budget())?.dfa);
        for word in words(6) {
            let expected = has_path(&nfa, &word);
            prop_assert_eq!([fast.accepts(&word), shown.accepts(&word), nfa.accepts(&word)], [expected; 3]);
        }
    }

    #[test]
    fn a_run_spells_its_word(nfa in nfa(5)) {
        for word in words(4) {
            let path = nfa.run(&word).accepting_path;
            prop_assert_eq!(path.is_some(), has_path(&nfa, &word));
            if let Some((start, edges)) = path {
                let end = edges.iter().try_fold(start, |at, edge| (edge.from == at).then_some(edge.to));
                prop_assert!(nfa.is_initial(start) && end.is_some_and(|end| nfa.is_final(end)));
                prop_assert_eq!(edges.iter().filter_map(|edge| edge.label).collect::<Word>(), word);
            }
        }
    }

    #[test]
    fn moore_and_hopcroft_find_the_nerode_classes(dfa in dfa(7)) {
        let expected = classes_by_brute_force(&dfa);
        let stable = dfa.moore_rounds(&mut budget())?.pop().unwrap();
        prop_assert_eq!(&stable.restricted(dfa.state_count()), &expected);
        prop_assert_eq!(&dfa.nerode_classes(), &expected);
        prop_assert_eq!(dfa.quotient(&expected).minimized(), dfa.minimized());
    }

    #[test]
    fn hopcroft_agrees_with_moore_on_larger_automata(dfa in dfa(80)) {
        let stable = dfa.moore_rounds(&mut budget())?.pop().unwrap();
        prop_assert_eq!(dfa.nerode_classes(), stable.restricted(dfa.state_count()));
    }

    #[test]
    fn minimising_and_trimming_keep_the_language(dfa in dfa(7)) {
        let (minimal, trimmed) = (dfa.minimized(), dfa.trimmed());
        prop_assert!(minimal.is_complete());
        prop_assert_eq!(classes_by_brute_force(&minimal).class_count(), minimal.state_count());
        prop_assert!(trimmed.state_count() == 1 || !trimmed.to_nfa().useful().contains(&false));
        for word in words(7) {
            prop_assert_eq!([minimal.accepts(&word), trimmed.accepts(&word)], [dfa.accepts(&word); 2]);
        }
    }

    #[test]
    fn renaming_states_gives_an_isomorphic_automaton(dfa in dfa(7), shift in 0..7usize) {
        let n = dfa.state_count();
        let new = |q: StateId| StateId::new((q.index() + shift) % n);
        let old = |q: StateId| StateId::new((q.index() + 7 * n - shift) % n);
        let next = |q, a| dfa.next(old(q), a).map(new);
        let renamed = Dfa::from_fn(n, LETTERS, new(dfa.initial()), next, |q| dfa.is_final(old(q)));
        prop_assert!(renamed.is_isomorphic(&dfa));
        prop_assert!(!dfa.complement().is_isomorphic(&dfa));
    }

    #[test]
    fn nfas_are_isomorphic_when_some_renaming_works(left in nfa(3), other in nfa(3), pick in 0..9usize) {
        let renamed = |map: &[StateId]| {
            let new = |state: StateId| map[state.index()];
            let edges = left.edges().iter().map(|edge| Edge { from: new(edge.from), to: new(edge.to), ..*edge });
            Nfa::new(left.state_count(), LETTERS, left.initials().iter().copied().map(new), left.finals().map(new), edges.collect())
        };
        let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let fitting = |order: [usize; 3]| order.into_iter().filter(|&q| q < left.state_count()).map(StateId::new).collect::<Vec<_>>();
        let renamings = orders.map(|order| renamed(&fitting(order)));
        let right = renamings.get(pick).unwrap_or(&other);
        let found = left.isomorphism(right, &mut budget())?;
        prop_assert_eq!(found.map(|map| renamed(&map)), renamings.iter().find(|nfa| *nfa == right).cloned());
    }

    #[test]
    fn boolean_operations(left in dfa(5), right in dfa(5)) {
        let results = [
            left.union(&right, &mut budget())?,
            left.intersection(&right, &mut budget())?,
            left.minus(&right, &mut budget())?,
            left.complement(),
        ];
        for word in words(6) {
            let (l, r) = (left.accepts(&word), right.accepts(&word));
            prop_assert_eq!(results.each_ref().map(|dfa| dfa.accepts(&word)), [l || r, l && r, l && !r, !l]);
        }
    }

    #[test]
    fn both_routes_find_the_first_differing_words(left in nfa(5), right in nfa(5)) {
        let eager = Language::of_nfa(&left).compare(&Language::of_nfa(&right), &mut budget())?;
        for (found, a, b) in [(&eager.only_left, &left, &right), (&eager.only_right, &right, &left)] {
            prop_assert_eq!(found, &a.first_word_outside(b, &mut budget())?);
            let mut candidates = words(found.as_ref().map_or(7, Vec::len)).into_iter();
            prop_assert_eq!(found, &candidates.find(|word| has_path(a, word) && !has_path(b, word)));
        }
    }
}

/// The words whose letter `n + 1` from the end is the first of the alphabet.
fn nth_last(n: usize) -> Nfa {
    let edge = |from, a, to| Edge {
        from: StateId::new(from),
        label: Some(Letter::new(a)),
        to: StateId::new(to),
    };
    let mut edges = vec![edge(0, 0, 0), edge(0, 1, 0), edge(0, 0, 1)];
    edges.extend((1..=n).flat_map(|q| [edge(q, 0, q + 1), edge(q, 1, q + 1)]));
    Nfa::new(n + 2, LETTERS, [StateId::new(0)], [StateId::new(n + 1)], edges)
}

#[test]
fn a_million_states_are_ordinary() {
    let minimal = nth_last(19).determinize(&mut budget()).unwrap().minimized();
    assert_eq!(minimal.state_count(), 1 << 20);
}

#[test]
fn automata_too_large_to_determinise_are_still_compared() {
    let (left, right) = (Language::of_nfa(&nth_last(40)), Language::of_nfa(&nth_last(41)));
    let mut small = Budget::new(50_000_000);
    assert!(left.equals(&left.clone(), &mut small).unwrap());
    let difference = left.compare(&right, &mut small).unwrap();
    let (a, b) = (Letter::new(0), Letter::new(1));
    assert_eq!(difference.only_left, Some(vec![a; 41]));
    assert_eq!(difference.only_right, Some([vec![a, b], vec![a; 40]].concat()));
}

#[test]
fn an_exhausted_budget_is_no_verdict() {
    let language = Language::of_nfa(&nth_last(40));
    assert!(language.compare(&language, &mut Budget::new(10)).is_err());
}
