use nerode_core::{Claim, ClosureSide, Edge, Finder, Letter, Nfa, Proof, Regex, StateId, Word};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{LETTERS, budget, dfa, has_path, letter, matches, nfa, regex, seeded, words};

fn is_sound(proof: &Proof) -> bool {
    let claims: Vec<Claim> = proof.premises.iter().map(|premise| premise.claim.clone()).collect();
    matches(proof.claim.regex(), proof.claim.word())
        && proof.claim.premises(proof.rule).contains(&claims)
        && proof.premises.iter().all(is_sound)
}

fn has_repetition(regex: &Regex) -> bool {
    matches!(regex, Regex::Repeat { .. }) || regex.children().iter().any(has_repetition)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_construction_on_a_regex_keeps_its_language(regex in regex()) {
        let (positions, merged) = (regex.glushkov(LETTERS, &mut budget())?, regex.thompson_merged(LETTERS, &mut budget())?);
        let free = regex.epsilon_free(&mut budget())?;
        prop_assert!(!positions.has_epsilon() && free.nullable_under_star().is_none());
        prop_assert!(has_repetition(&regex) || positions.state_count() == regex.width() + 1);
        let others = [free, regex.flattened(), regex.binary(true), regex.binary(false)].map(|other| other.thompson(LETTERS, &mut budget()).unwrap());
        for word in words(4) {
            let expected = matches(&regex, &word);
            prop_assert!([&positions, &merged].into_iter().chain(&others).all(|nfa| nfa.accepts(&word) == expected));
        }
    }

    #[test]
    fn removing_epsilon_and_completing_keep_the_language(nfa in nfa(5)) {
        let without = [ClosureSide::Before, ClosureSide::After, ClosureSide::Both].map(|side| nfa.without_epsilon(side, &mut budget()).unwrap());
        let complete = nfa.completed();
        prop_assert!(complete.gaps().next().is_none() && without.iter().all(|nfa| !nfa.has_epsilon()));
        for word in words(5) {
            prop_assert!(without.iter().chain([&complete]).all(|other| other.accepts(&word) == has_path(&nfa, &word)));
        }
    }

    #[test]
    fn concatenation_star_and_morphisms(left in nfa(4), right in nfa(4), morphism in vec(vec(letter(), 0..3), LETTERS)) {
        let apply = |word: &Word| word.iter().flat_map(|letter| morphism[letter.index()].clone()).collect::<Word>();
        let (product, star) = (left.concatenation(&right), left.star());
        let (image, inverse) = (left.image(&morphism, LETTERS), left.inverse_image(&morphism));
        for word in words(4) {
            let cuts = |least, rest: &Nfa| (least..=word.len()).any(|at| has_path(&left, &word[..at]) && has_path(rest, &word[at..]));
            prop_assert_eq!(product.accepts(&word), cuts(0, &right));
            prop_assert_eq!(star.accepts(&word), word.is_empty() || cuts(1, &star));
            prop_assert_eq!(inverse.accepts(&word), has_path(&left, &apply(&word)));
            if morphism.iter().all(|image| !image.is_empty()) {
                prop_assert_eq!(image.accepts(&word), words(word.len()).iter().any(|source| apply(source) == word && has_path(&left, source)));
            }
            prop_assert!(!has_path(&left, &word) || image.accepts(&apply(&word)));
        }
    }

    #[test]
    fn counting_listing_and_pumping(dfa in dfa(4)) {
        let accepted: Vec<Word> = words(8).into_iter().filter(|word| dfa.accepts(word)).collect();
        prop_assert_eq!(&dfa.first_words(usize::MAX, 8), &accepted);
        prop_assert_eq!(&dfa.first_words(2, 8)[..], &accepted[..accepted.len().min(2)]);
        prop_assert_eq!(dfa.count_words(6, &mut budget())?, accepted.iter().filter(|word| word.len() == 6).count().to_string());
        prop_assert_eq!(dfa.pump().is_some(), accepted.iter().any(|word| word.len() >= 4));
        if let Some([u, v, w]) = dfa.pump() {
            prop_assert!(!v.is_empty() && (0..3).all(|times| dfa.accepts(&[u.clone(), v.repeat(times), w.clone()].concat())));
        }
    }

    #[test]
    fn a_match_is_leftmost_then_longest(regex in regex(), line in vec(letter(), 0..6), at_start: bool, at_end: bool) {
        let finder = Finder::new(&regex.thompson(LETTERS, &mut budget())?, at_start, at_end, &mut budget())?;
        let mut ranges = (0..=line.len()).flat_map(|start| (start..=line.len()).rev().map(move |end| start..end));
        let fits = |range: &std::ops::Range<usize>| (!at_start || range.start == 0) && (!at_end || range.end == line.len());
        prop_assert_eq!(finder.first(&line), ranges.find(|range| fits(range) && matches(&regex, &line[range.clone()])));
    }

    #[test]
    fn exactly_the_true_claims_have_proofs(regex in regex().prop_filter("no rule covers it", |regex| !has_repetition(regex))) {
        for word in words(3) {
            let proof = Claim::new(&regex, &word).prove(LETTERS, &mut budget())?;
            prop_assert_eq!(proof.as_ref().is_some_and(is_sound), matches(&regex, &word));
        }
    }

    #[test]
    fn a_repair_into_an_automaton_gives_that_automaton(own in nfa(5), target in nfa(5)) {
        let repair = own.repair_into(&target, &[], 1_000_000).unwrap();
        let is_kept: Vec<bool> = repair.repaired.states().map(|state| !repair.edits.contains(&nerode_core::Edit::RemoveState(state))).collect();
        prop_assert!(repair.repaired.restricted(&is_kept).isomorphism(&target, &mut budget())?.is_some());
    }

    #[test]
    fn one_stray_edge_is_found_under_any_renaming(regex in regex().prop_filter("small", |regex| regex.size() < 12 && !has_repetition(regex))) {
        let target = regex.thompson(LETTERS, &mut budget())?;
        let new = |state: StateId| StateId::new(target.state_count() - 1 - state.index());
        let stray = Edge { from: StateId::new(0), label: Some(Letter::new(0)), to: StateId::new(0) };
        let edges = target.edges().iter().map(|edge| Edge { from: new(edge.from), to: new(edge.to), ..*edge }).chain([stray]);
        let own = Nfa::new(target.state_count(), LETTERS, target.initials().iter().copied().map(new), target.finals().map(new), edges.collect());
        prop_assert_eq!(own.repair_into(&target, &[], 5_000_000).unwrap().edits, [nerode_core::Edit::Remove(stray)]);
    }
}
