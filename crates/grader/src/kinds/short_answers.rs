//! One short answer against its question. Shares are of that question alone.

use nerode_core::{Letter, Regex, Word};
use nerode_formats::{Reader, Span, WordOrder};
use nerode_solver::{Question, Topic, Value};

use crate::assess::has_foreign;
use crate::paper::{Marked, Paper, Stop};
use crate::{Finding, FindingKind, QuestionFault, WordFault};

const MAX_WORDS_NAMED: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum Reply {
    Text(Span),
    /// A yes or a no that the form of the line has already given.
    Flag(bool, Span),
}

impl Reply {
    pub(super) fn span(self) -> Span {
        match self {
            Self::Text(span) | Self::Flag(_, span) => span,
        }
    }
}

/// The reply as a value of the question's own sort, fit to be printed.
pub(super) fn read(paper: &mut Paper, question: &Question, reply: Reply) -> Marked<Value> {
    let span = match reply {
        Reply::Flag(flag, _) => return Ok(Value::Flag(flag)),
        Reply::Text(span) => span,
    };
    Ok(match question.value {
        Value::Flag(_) => Value::Flag(paper.read_at(span, Reader::flag)?),
        Value::Number(_) => Value::Number(paper.read_at(span, Reader::number)?),
        Value::Words(ref right) => {
            let words = paper.read_at(span, Reader::words)?.into_iter().map(|(word, _)| word);
            let mut words: Vec<Word> = words.collect();
            // Where one word is asked for, `a b a` is that word with spaces in it.
            if matches!(question.topic, Topic::Shortest | Topic::Witness | Topic::Match)
                && words.len() > 1
                && words.iter().all(|word| word.len() == 1)
                && right.iter().all(|word| word.len() > 1)
            {
                words = vec![words.concat()];
            }
            Value::Words(
                words
                    .into_iter()
                    .filter(|word| word.iter().all(|letter| letter.index() < paper.letters()))
                    .collect(),
            )
        }
        Value::States(_) => {
            let (given, names) =
                (&paper.reference()?.automaton, paper.read_at(span, Reader::states)?);
            let strangers = names.iter().filter(|name| given.find(&name.text).is_none());
            paper.findings.extend(strangers.map(|name| {
                Finding::error(FindingKind::UnknownState { name: name.text.clone() }).at(name.span)
            }));
            Value::States(Vec::from_iter(
                names
                    .iter()
                    .filter_map(|name| given.find(&name.text))
                    .collect::<std::collections::BTreeSet<_>>(),
            ))
        }
        _ => {
            paper.has_regexes = true;
            let given = given_regex(paper);
            let regex = paper.read_at(span, |reader| reader.last_regex(&given))?.regex().clone();
            Value::Regex(if has_foreign(&regex, paper.letters()) { Regex::Empty } else { regex })
        }
    })
}

fn given_regex(paper: &Paper) -> Regex {
    paper.exercise.regex().map_or(Regex::Empty, Regex::clone)
}

/// `all` has every answer, since one may follow from another.
pub(super) fn check(
    paper: &mut Paper,
    question: &Question,
    value: &Value,
    reply: Reply,
    all: &[Option<Value>],
) -> Marked {
    let (topic, span) = (question.topic.clone(), reply.span());
    let finding = match (value, &question.value) {
        (Value::Regex(_), _) => {
            return paper
                .reader(span)
                .last_regex(&given_regex(paper))
                .ok_or(Stop::Unreadable)
                .and_then(|written| paper.assess_regex(&written));
        }
        (Value::Words(own), Value::Words(right)) => return words(paper, &topic, own, right, span),
        _ if *value == question.value => return Ok(()),
        (&Value::Flag(said), _) => {
            let finding =
                QuestionFault::WrongFlag { topic, said, evidence: question.evidence.clone() }
                    .error()
                    .costing(1.0);
            let follows = matches!(&all[0], Some(Value::Regex(own)) if own.is_nullable() == said);
            if follows { finding.excused() } else { finding }
        }
        (Value::States(own), Value::States(right)) => {
            let given = &paper.reference()?.automaton;
            let missing = right.iter().find(|state| !own.contains(state));
            let other = missing
                .or(own.iter().find(|state| !right.contains(state)))
                .map(|&state| given.name(state).into_owned());
            QuestionFault::WrongClosure {
                state: topic.label(Default::default()),
                other: other.unwrap_or_default(),
                is_missing: missing.is_some(),
            }
            .error()
            .costing(1.0)
        }
        // The start of a match is not asked for, but if it is given it must be right.
        _ if topic == Topic::MatchStart && !paper.on_result.is_empty() => return Ok(()),
        _ if topic == Topic::MatchStart => {
            paper.findings.push(QuestionFault::WrongNumber(topic).error().at(span).costing(0.25));
            return Ok(());
        }
        _ => QuestionFault::WrongNumber(topic).error().costing(1.0),
    };
    paper.on_result.push(finding.at(span));
    Ok(())
}

fn words(paper: &mut Paper, topic: &Topic, own: &[Word], right: &[Word], span: Span) -> Marked {
    let distinct: Vec<&Word> = own.iter().collect::<indexmap::IndexSet<_>>().into_iter().collect();
    let mut faults: Vec<(&[Letter], WordFault)> = Vec::new();
    for &word in &distinct {
        faults.extend(word_fault(paper, topic, word, right)?.map(|fault| (&word[..], fault)));
    }
    let good = distinct.len() - faults.len();
    if let Topic::Set(_, order) = topic {
        let written: std::collections::HashSet<&Word> = own.iter().collect();
        faults.extend(
            right
                .iter()
                .filter(|word| !written.contains(word))
                .map(|word| (&word[..], WordFault::LeftOut)),
        );
        let ranks: Vec<usize> = own
            .iter()
            .filter(|_| *order != WordOrder::Any)
            .filter_map(|word| right.iter().position(|other| other == word))
            .collect();
        let descents = ranks.windows(2).filter(|pair| pair[1] < pair[0]);
        faults
            .extend(descents.map(|pair| {
                (&right[pair[1]][..], WordFault::Before(paper.spell(&right[pair[0]])))
            }));
    }
    let each = match topic {
        Topic::Set(..) => paper.slip_share(right.len()),
        Topic::Inside | Topic::Outside => 1.0 / right.len().max(distinct.len()).max(1) as f64,
        _ => 1.0,
    };
    let shown = faults.len().min(MAX_WORDS_NAMED);
    let share = each * faults.len() as f64 / shown.max(1) as f64;
    let findings: Vec<Finding> = faults
        .into_iter()
        .take(shown)
        .map(|(word, fault)| {
            QuestionFault::WrongWord { topic: topic.clone(), word: paper.spell(word), fault }
                .error()
                .at(span)
                .costing(share)
        })
        .collect();
    paper.on_result.extend(findings);
    if !matches!(topic, Topic::Set(..)) && distinct.len() < right.len() {
        let fault = QuestionFault::TooFewWords {
            topic: Some(topic.clone()),
            found: good,
            wanted: right.len(),
        };
        paper
            .on_result
            .push(fault.error().at(span).costing(each * (right.len() - distinct.len()) as f64));
    }
    Ok(())
}

/// Any word with the property asked for is right, not only the reference's.
fn word_fault(
    paper: &mut Paper,
    topic: &Topic,
    word: &Word,
    right: &[Word],
) -> Marked<Option<WordFault>> {
    paper.budget.spend(word.len() * 20 + right.len())?;
    if let Topic::Set(..) = topic {
        return Ok((!right.contains(word)).then_some(WordFault::NotInSet));
    }
    let (given, is_in) = (&paper.exercise.given, paper.reference()?.language.contains(word));
    let position = |word: &Word| {
        given
            .line
            .as_ref()
            .and_then(|line| (0..=line.len()).find(|&at| line[at..].starts_with(word)))
    };
    Ok(match topic {
        Topic::Outside => is_in.then_some(WordFault::InLanguage),
        Topic::Witness => {
            let is_in_second =
                given.second().ok_or(Stop::Exhausted)?.contains(word, &mut paper.budget)?;
            (is_in == is_in_second).then_some(if is_in {
                WordFault::InBoth
            } else {
                WordFault::InNeither
            })
        }
        _ if !is_in => Some(WordFault::NotInLanguage),
        Topic::Shortest => right
            .iter()
            .any(|shortest| shortest.len() < word.len())
            .then_some(WordFault::NotShortest),
        Topic::Match if right.contains(word) => None,
        Topic::Match if position(word).is_none() => Some(WordFault::NotInLine),
        Topic::Match => Some(if position(word) == right.first().and_then(position) {
            WordFault::NotLongest
        } else {
            WordFault::NotLeftmost
        }),
        _ => None,
    })
}
