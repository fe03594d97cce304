//! A simple description of all the wrong words, such as "those that end with bb", when one is exact.

use std::collections::HashMap;
use std::num::NonZeroU32;

use nerode_core::{Budget, Comparison, Dfa, Letter, Measure, Predicate, Word};

use crate::paper::Paper;
use crate::{Finding, FindingKind};

const MAX_STATES: usize = 40;
/// Factors are tried by length while there are no more than this many.
const MAX_FACTORS: usize = 20;
const MAX_LISTED_WORDS: usize = 4;
const STEPS: u64 = 2_000_000;

/// For wrongly rejected and for wrongly accepted words: each set that has a description, with
/// whether it holds only among the words that should get the other verdict.
#[derive(Default)]
pub(crate) struct Patterns([HashMap<Dfa, (Predicate, bool)>; 2]);

impl Paper<'_> {
    pub(crate) fn describe_wrong_words(&mut self, answer: &Dfa) {
        let Some(right) = self.reference().ok().and_then(|reference| reference.minimal().ok())
        else {
            return;
        };
        if answer.state_count().max(right.state_count()) > MAX_STATES || answer.state_count() == 1 {
            return;
        }
        let patterns = self.judge.patterns.get_or_init(|| Patterns::of(right).unwrap_or_default());
        for (are_accepted, (one, other)) in [(true, (answer, right)), (false, (right, answer))] {
            let Ok(wrong) = one.minus(other, &mut Budget::new(STEPS)).map(|dfa| dfa.minimized())
            else {
                continue;
            };
            let found = match few_words(&wrong) {
                // A lone ε is named as a misconception.
                Some(words) if words.iter().all(Vec::is_empty) => None,
                Some(words) => Some((Predicate::OneOf(words), false)),
                None => patterns.0[usize::from(are_accepted)].get(&wrong).cloned(),
            };
            if let Some((predicate, is_relative)) = found {
                let alphabet = self.exercise.alphabet.clone();
                self.findings.push(Finding::note(FindingKind::Pattern {
                    predicate,
                    alphabet,
                    are_accepted,
                    is_relative,
                }));
            }
        }
    }
}

impl Patterns {
    fn of(right: &Dfa) -> Option<Self> {
        let budget = &mut Budget::new(STEPS);
        let library = library(right.letter_count()).into_iter().map(|predicate| {
            Some((predicate.to_dfa(right.letter_count(), budget).ok()?, predicate))
        });
        let library: Vec<(Dfa, Predicate)> = library.collect::<Option<_>>()?;
        let mut patterns = Self::default();
        for (known, scope) in patterns.0.iter_mut().zip([right.clone(), right.complement()]) {
            for (dfa, predicate) in &library {
                known.entry(dfa.clone()).or_insert((predicate.clone(), false));
            }
            for (dfa, predicate) in &library {
                let within = dfa.intersection(&scope, budget).ok()?.minimized();
                // A property of every word in scope tells nothing.
                if within != scope {
                    known.entry(within).or_insert((predicate.clone(), true));
                }
            }
        }
        Some(patterns)
    }
}

/// Simplest first.
fn library(letters: usize) -> Vec<Predicate> {
    let mut factors: Vec<Word> = Vec::new();
    let mut level = vec![Word::new()];
    while level.len() * letters + factors.len() <= MAX_FACTORS
        && level.first().is_some_and(|word| word.len() < 3)
    {
        level = level
            .iter()
            .flat_map(|word| {
                Letter::all(letters).map(move |letter| [&word[..], &[letter]].concat())
            })
            .collect();
        factors.extend(level.clone());
    }
    let compare = |measure, modulus, value| Predicate::Compare {
        measure,
        modulus: NonZeroU32::new(modulus),
        comparison: Comparison::Equal,
        value,
    };
    let places = factors.iter().flat_map(|word| {
        [Predicate::StartsWith, Predicate::EndsWith, Predicate::Contains]
            .map(|build| build(word.clone()))
    });
    let absences =
        factors.iter().map(|word| Predicate::Not(Predicate::Contains(word.clone()).into()));
    let counted = factors
        .iter()
        .filter(|word| word.len() == 1)
        .cloned()
        .map(Measure::Count)
        .chain([Measure::Length]);
    let counts = counted.flat_map(|measure| {
        [(2, 0), (2, 1), (0, 1), (0, 2)]
            .map(|(modulus, value)| compare(measure.clone(), modulus, value))
    });
    places.chain(absences).chain(counts).collect()
}

/// The words of a minimal automaton, if they are few.
fn few_words(dfa: &Dfa) -> Option<Vec<Word>> {
    let (sink, mut words) = (dfa.sink()?, Vec::new());
    let mut level = vec![(dfa.initial(), Word::new())];
    for _ in 0..=dfa.state_count() {
        level.retain(|&(state, _)| state != sink);
        if words.len() + level.len() > MAX_LISTED_WORDS {
            return None;
        }
        words.extend(
            level.iter().filter(|&&(state, _)| dfa.is_final(state)).map(|(_, word)| word.clone()),
        );
        level = level
            .iter()
            .flat_map(|(state, word)| {
                dfa.moves(*state).map(move |(a, to)| (to, [&word[..], &[a]].concat()))
            })
            .collect();
    }
    level.is_empty().then_some(words)
}
