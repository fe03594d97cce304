//! `distinguish`: words that are pairwise inequivalent, each pair with a suffix that shows it.

use nerode_core::{Budget, Word};
use nerode_formats::write;

use crate::{Exercise, Solution, SolveError, Step};

/// How many words are asked of a language that is not regular, unless the spec says.
const USUAL_COUNT: usize = 4;
/// The number of pairs grows with the square.
const MAX_COUNT: usize = 30;

impl Exercise {
    /// The number of words to find: by default, one per residual.
    pub fn words_to_distinguish(&self) -> Result<usize, SolveError> {
        let count = match (self.ask.count, self.stated()?.reference()) {
            (Some(count), _) => count,
            (None, Err(SolveError::NotRegular)) => USUAL_COUNT,
            (None, reference) => reference?.minimal()?.state_count(),
        };
        if count > MAX_COUNT { Err(SolveError::TooLarge) } else { Ok(count) }
    }
}

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let (stated, count) = (exercise.stated()?, exercise.words_to_distinguish()?);
    // Candidates for the words, and for the suffixes that tell them apart.
    let (prefixes, suffixes): (Vec<Word>, Vec<Word>) = match (stated.reference(), stated.grammar())
    {
        (Err(SolveError::NotRegular), Some(grammar)) => {
            let words: Vec<Word> = budget
                .within(1_000_000, |share| {
                    grammar.grammar.short_words(exercise.alphabet.len(), 4 * count + 4, share)
                })
                .iter()
                .take(200)
                .collect();
            let cuts =
                || words.iter().flat_map(|word| (0..=word.len()).map(|cut| word.split_at(cut)));
            (
                in_order(cuts().map(|(prefix, _)| prefix.to_vec())),
                in_order(cuts().map(|(_, suffix)| suffix.to_vec())),
            )
        }
        (reference, _) => {
            let minimal = reference?.minimal()?;
            let states: Vec<_> = minimal.states().take(count).collect();
            let pairs = states.iter().flat_map(|&p| states.iter().map(move |&q| (p, q)));
            let differences = pairs
                .map(|(p, q)| minimal.separate(p, q, budget))
                .collect::<Result<Vec<_>, _>>()?;
            (
                minimal.access_words().into_iter().flatten().collect(),
                in_order(differences.into_iter().filter_map(|difference| difference.only_left)),
            )
        }
    };

    let print = |word: &Word| write::word(word, &exercise.alphabet);
    let mut completes =
        |word: &Word, suffix: &Word| stated.contains(&[&word[..], suffix].concat(), budget);
    let (mut chosen, mut lines, mut steps): (Vec<&Word>, _, _) =
        (Vec::new(), Vec::new(), Vec::new());
    for word in &prefixes {
        if chosen.len() >= count {
            break;
        }
        let mut found = Vec::new();
        for &other in &chosen {
            let mut tries = suffixes.iter().take(60).map(|suffix| {
                Ok::<_, SolveError>((suffix, completes(other, suffix)?, completes(word, suffix)?))
            });
            found.extend(
                tries
                    .find(|tried| !matches!(tried, Ok((_, one, other)) if one == other))
                    .transpose()?
                    .map(|(suffix, is_other, _)| (other, suffix, is_other)),
            );
        }
        if found.len() == chosen.len() {
            for (other, suffix, is_other) in found {
                lines.push(format!("{}, {}: {}", print(other), print(word), print(suffix)));
                let (completed, other) = if is_other { (other, word) } else { (word, other) };
                steps.push(Step::Separation {
                    completed: print(completed),
                    other: print(other),
                    suffix: print(suffix),
                });
            }
            chosen.push(word);
        }
    }
    if chosen.len() < count || count < 2 {
        return Err(SolveError::NoAnswer);
    }
    lines.insert(
        0,
        format!("words: {}", chosen.into_iter().map(print).collect::<Vec<_>>().join(", ")),
    );
    let answer = super::lines(lines);
    Ok(Solution { worked_answer: answer.clone(), answer, steps })
}

fn in_order(words: impl Iterator<Item = Word>) -> Vec<Word> {
    words
        .map(|word| (word.len(), word))
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .map(|(_, word)| word)
        .collect()
}
