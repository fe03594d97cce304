//! `distinguish`: any words and any suffixes will do, so long as each pair is told apart by one of them.

use indexmap::IndexSet;
use nerode_core::Word;
use nerode_formats::{IssueKind, Reader, Span, simple_key};

use crate::paper::{Marked, Paper};
use crate::{Finding, QuestionFault};

/// More would make too many pairs to check.
const MAX_WORDS: usize = 64;
const MAX_SHOWN: usize = 3;

#[derive(Default)]
struct Answer {
    words: IndexSet<Word>,
    suffixes: IndexSet<Word>,
    /// Two words, the suffix said to separate them, and the line.
    claims: Vec<(Word, Word, Word, Span)>,
    first_line: Span,
}

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let (answer, wanted) = (read(paper)?, paper.exercise.words_to_distinguish()?);
    let mut slips: Vec<Finding> = Vec::new();
    for (first, second, suffix, line) in &answer.claims {
        if !separates(paper, first, second, suffix)? {
            slips.push(not_separated(paper, first, second, Some(suffix)).at(*line));
        }
    }
    // Words are kept in turn while each is told apart from those kept before it.
    let (mut kept, mut gaps): (Vec<&Word>, Vec<Finding>) = (Vec::new(), Vec::new());
    'words: for word in answer.words.iter().take(MAX_WORDS) {
        for &other in &kept {
            let mut outcomes =
                answer.suffixes.iter().map(|suffix| separates(paper, other, word, suffix));
            if outcomes.find(|outcome| *outcome != Ok(false)).transpose()?.is_none() {
                let is_claimed = answer.claims.iter().any(|(first, second, ..)| {
                    [(first, second), (second, first)].contains(&(word, other))
                });
                gaps.extend(
                    (!is_claimed)
                        .then(|| not_separated(paper, other, word, None).at(answer.first_line)),
                );
                continue 'words;
            }
        }
        kept.push(word);
    }
    if answer.words.len() < wanted {
        gaps.push(
            QuestionFault::TooFewWords { topic: None, found: answer.words.len(), wanted }
                .error()
                .at(answer.first_line),
        );
    }
    // One word alone proves nothing, so the first earns nothing.
    let unproved = wanted.saturating_sub(kept.len()) as f64 / (wanted - 1) as f64;
    let faults = slips.len() + gaps.len();
    let loss = unproved.max(
        faults.min(1) as f64
            * paper.slip_share(wanted * (wanted - 1) / 2 + 1)
            * slips.len().max(1) as f64,
    );
    paper
        .on_result
        .extend(slips.into_iter().take(MAX_SHOWN).chain(gaps.into_iter().take(MAX_SHOWN)));
    paper.charge_result(loss);
    Ok(())
}

/// `words: ε, a, aa`, then `ε, a: b` for each pair, or `suffixes: b, bb` for them all.
fn read(paper: &mut Paper) -> Marked<Answer> {
    let list = |key: &str| match simple_key(key).as_str() {
        "words" | "mots" | "prefixes" => Some(false),
        "suffixes" | "suffix" | "suffixe" => Some(true),
        _ => None,
    };
    let fields = paper.read(|reader| reader.fields(|key| list(key).is_some()))?;
    let (mut answer, mut outcome) =
        (Answer { first_line: fields[0].span, ..Answer::default() }, Ok(()));
    for field in fields {
        let mut words = |span| {
            Ok::<Vec<Word>, crate::paper::Stop>(
                paper.read_at(span, Reader::words)?.into_iter().map(|(word, _)| word).collect(),
            )
        };
        match field.key.as_ref().map(|(key, value)| (list(&key.text), key.span, *value)) {
            None => answer.words.extend(words(field.span)?),
            Some((Some(false), _, value)) => answer.words.extend(words(value)?),
            Some((Some(true), _, value)) => answer.suffixes.extend(words(value)?),
            Some((None, key, value)) => match (&words(key)?[..], &words(value)?[..]) {
                ([first, second], [suffix]) => {
                    answer.words.extend([first.clone(), second.clone()]);
                    answer.suffixes.insert(suffix.clone());
                    answer.claims.push((first.clone(), second.clone(), suffix.clone(), field.span));
                }
                _ => outcome = Err(paper.refuse(IssueKind::NotASeparation, field.span)),
            },
        }
    }
    outcome.map(|()| answer)
}

fn separates(paper: &mut Paper, first: &Word, second: &Word, suffix: &Word) -> Marked<bool> {
    paper.budget.spend(first.len() + second.len() + 2 * suffix.len() + 20)?;
    let mut completes = |word: &Word| {
        paper.exercise.stated()?.contains(&[&word[..], suffix].concat(), &mut paper.budget)
    };
    Ok(completes(first)? != completes(second)?)
}

fn not_separated(paper: &Paper, first: &Word, second: &Word, suffix: Option<&Word>) -> Finding {
    let minimal = paper.exercise.reference().and_then(|reference| reference.minimal());
    let are_equivalent =
        minimal.is_ok_and(|dfa| dfa.walk(dfa.initial(), first) == dfa.walk(dfa.initial(), second));
    QuestionFault::NotSeparated {
        first: paper.spell(first),
        second: paper.spell(second),
        suffix: suffix.map(|suffix| paper.spell(suffix)),
        are_equivalent,
    }
    .error()
}
