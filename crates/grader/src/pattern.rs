//! A simple description of all the wrong words, such as "those that end with bb", when one is exact.

use std::num::NonZeroU32;

use nerode_core::{Budget, Comparison, Dfa, Letter, Measure, Predicate, Word};

use crate::paper::Paper;
use crate::{Finding, FindingKind};

const MAX_STATES: usize = 40;
/// Factors are tried by length while there are no more than this many.
const MAX_FACTORS: usize = 20;
const MAX_LISTED_WORDS: usize = 4;
const STEPS: u64 = 2_000_000;

/// The properties that are tried, simplest first.
#[derive(Default)]
pub(crate) struct Patterns(Vec<(Predicate, Dfa, Sample)>);

/// Which of the first 64 words are accepted. Comparing these rules out nearly every property.
type Sample = u64;

fn sample(dfa: &Dfa) -> Sample {
    let (mut states, mut at) = (Vec::with_capacity(Sample::BITS as usize), 0);
    states.push(Some(dfa.initial()));
    while let Some(&state) = states.get(at) {
        let room = Sample::BITS as usize - states.len();
        states.extend(dfa.letters().take(room).map(|letter| dfa.next(state?, letter)));
        at += 1;
    }
    let verdicts = states.into_iter().map(|state| state.is_some_and(|state| dfa.is_final(state)));
    verdicts.fold(0, |sample, is_accepted| sample << 1 | Sample::from(is_accepted))
}

impl Paper<'_> {
    pub(crate) fn describe_wrong_words(&mut self, answer: &Dfa) {
        let Some(right) = self.reference().ok().and_then(|reference| reference.minimal().ok())
        else {
            return;
        };
        if answer.state_count().max(right.state_count()) > MAX_STATES || answer.state_count() == 1 {
            return;
        }
        let patterns = self.judge.patterns.get_or_init(|| Patterns::over(right.letter_count()));
        for (are_accepted, (one, other)) in [(true, (answer, right)), (false, (right, answer))] {
            let Ok(wrong) = one.minus(other, &mut Budget::new(STEPS)).map(|dfa| dfa.minimized())
            else {
                continue;
            };
            let found = match few_words(&wrong) {
                // A lone ε is named as a misconception.
                Some(words) if words.iter().all(Vec::is_empty) => None,
                Some(words) => Some((Predicate::OneOf(words), false)),
                None if are_accepted => patterns.describing(&wrong, &right.complement()),
                None => patterns.describing(&wrong, right),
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
    fn over(letters: usize) -> Self {
        let budget = &mut Budget::new(STEPS);
        let compiled = library(letters).into_iter().map_while(|predicate| {
            let dfa = predicate.to_dfa(letters, budget).ok()?;
            let sample = sample(&dfa);
            Some((predicate, dfa, sample))
        });
        Self(compiled.collect())
    }

    /// The property of exactly the `wrong` words, and whether it is so only among those of `scope`.
    fn describing(&self, wrong: &Dfa, scope: &Dfa) -> Option<(Predicate, bool)> {
        let (wanted, in_scope) = (sample(wrong), sample(scope));
        let exact = self.0.iter().find(|(_, dfa, own)| *own == wanted && dfa == wrong);
        let is_wrong_in_scope = |dfa: &Dfa| {
            let within = dfa.intersection(scope, &mut Budget::new(STEPS));
            within.is_ok_and(|within| within.minimized() == *wrong)
        };
        // A property of every word in scope tells nothing.
        let relative = || {
            let mut likely =
                self.0.iter().filter(|(.., own)| own & in_scope == wanted && wrong != scope);
            likely.find(|(_, dfa, _)| is_wrong_in_scope(dfa))
        };
        let (predicate, ..) = exact.or_else(relative)?;
        Some((predicate.clone(), exact.is_none()))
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
