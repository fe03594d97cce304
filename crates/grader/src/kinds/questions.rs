//! The kinds that are lists of short questions: which line answers which, and what each is worth.

use nerode_formats::{Field, Issue, IssueKind, Span, simple_key};
use nerode_solver::{Kind, Lang, Question, Topic, Value};

use super::short_answers::{self, Reply};
use crate::assess::line_diff;
use crate::judgement::stable_hash;
use crate::paper::{Marked, Paper, Stop};
use crate::{Effort, Finding, QuestionFault};

/// With fewer questions, one answer to them all may be honest.
const MIN_FOR_GUESSING: usize = 4;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let judge = paper.judge;
    let questions = judge
        .questions
        .get_or_init(|| judge.exercise().questions())
        .as_ref()
        .map_err(|&error| error)?;
    let takes_lists = paper.exercise.kind == Kind::Membership;
    let is_key = |key: &str| {
        questions
            .iter()
            .any(|question| question.topic.is_named(key) || question.topic.label(Lang::En) == key)
            || takes_lists && (Topic::Inside.is_named(key) || Topic::Outside.is_named(key))
    };
    let fields = paper.read(|reader| reader.fields(is_key))?;
    let replies = match paper.exercise.kind {
        Kind::Membership => verdicts_on_words(paper, questions, &fields)?,
        _ => replies(paper, questions, &fields)?,
    };
    let values: Vec<Marked<Option<Value>>> = questions
        .iter()
        .zip(&replies)
        .map(|(question, reply)| {
            reply.map(|reply| short_answers::read(paper, question, reply)).transpose()
        })
        .collect();
    let values = values.into_iter().collect::<Marked<Vec<_>>>()?;

    let total: f64 = questions.iter().map(weight).sum();
    let (mut own_lines, mut right_lines) = (String::new(), String::new());
    let (mut meaning, lang) = (String::new(), language_of(paper, questions, &fields));
    for ((question, reply), value) in questions.iter().zip(&replies).zip(&values) {
        let first = paper.on_result.len();
        match reply.zip(value.as_ref()) {
            Some((reply, value)) => short_answers::check(paper, question, value, reply, &values)?,
            None if is_optional(question) => continue,
            // Whoever answers "equal" has no word to give: that is one mistake.
            None if question.topic == Topic::Witness && values[0] == Some(Value::Flag(true)) => {
                paper.charge_result(weight(question) / total)
            }
            None => paper
                .on_result
                .push(QuestionFault::Unanswered(question.topic.clone()).error().costing(1.0)),
        }
        let lost: f64 = paper.on_result[first..].iter().map(|finding| finding.share).sum();
        paper.on_result[first..]
            .iter_mut()
            .for_each(|finding| finding.share *= weight(question) / total / lost.max(1.0));
        let own = value.clone().map(|value| question.with_value(value));
        meaning.extend(own.iter().map(|own| line(paper, own, Lang::En)));
        let own = own.map(|own| line(paper, &own, lang)).unwrap_or_default();
        right_lines += &if paper.on_result[first..].iter().any(Finding::is_error) {
            line(paper, question, lang)
        } else {
            own.clone()
        };
        own_lines += &own;
    }
    paper.judgement.diff =
        paper.judgement.diff.take().or_else(|| line_diff(&own_lines, &right_lines));
    if !paper.on_result.is_empty() {
        paper.judgement.fingerprint.get_or_insert(stable_hash(meaning.bytes()));
        spot_guess_or_convention(paper, questions, &values)?;
    }
    Ok(())
}

/// The diff quotes the answer, so it is in the answer's own language.
fn language_of(paper: &Paper, questions: &[Question], fields: &[Field]) -> Lang {
    let is_french_key = |key: &str| {
        let is_label =
            |question: &Question, lang| simple_key(&question.topic.label(lang)) == simple_key(key);
        questions
            .iter()
            .any(|question| is_label(question, Lang::Fr) && !is_label(question, Lang::En))
    };
    let is_french = |field: &Field| {
        let mut words = paper.source.slice(field.span).split(|c: char| !c.is_alphabetic());
        words.any(|word| matches!(&*word.to_lowercase(), "oui" | "non" | "dans" | "hors"))
            || field.key.as_ref().is_some_and(|(key, _)| is_french_key(&key.text))
    };
    if fields.iter().any(is_french) { Lang::Fr } else { Lang::En }
}

fn line(paper: &Paper, question: &Question, lang: Lang) -> String {
    let label = question.topic.label(lang);
    match (&question.value, lang) {
        (Value::Flag(flag), Lang::Fr) => {
            format!("{label} : {}\n", if *flag { "oui" } else { "non" })
        }
        (_, Lang::Fr) => format!("{label} : {}\n", paper.exercise.print_value(question)),
        _ => format!("{label}: {}\n", paper.exercise.print_value(question)),
    }
}

/// Whether two languages are equal is a coin's toss; the word that shows it is the work.
fn weight(question: &Question) -> f64 {
    match question.topic {
        Topic::MatchStart => 0.0,
        Topic::Witness if is_optional(question) => 0.0,
        Topic::Witness | Topic::Derivative => 3.0,
        _ => 1.0,
    }
}

fn is_optional(question: &Question) -> bool {
    question.topic == Topic::MatchStart
        || question.topic == Topic::Witness && question.value == Value::Words(Vec::new())
}

fn spot_guess_or_convention(
    paper: &mut Paper,
    questions: &[Question],
    values: &[Option<Value>],
) -> Marked {
    let is_uniform =
        matches!(values[0], Some(Value::Flag(_))) && values.iter().all(|value| *value == values[0]);
    let is_itself = |(question, value): (&Question, &Option<Value>)| matches!((&question.topic, value), (Topic::Closure(own, _), Some(Value::States(states))) if states.iter().all(|state| state == own));
    if questions.len() >= MIN_FOR_GUESSING && is_uniform
        || questions.iter().zip(values).all(is_itself)
    {
        paper.no_work(Effort::SameAnswerThroughout);
    } else if paper.exercise.kind == Kind::EpsilonClosure {
        for own in paper.exercise.settings.conventions.neighbours() {
            let mut other = paper.exercise.clone();
            other.settings.conventions = own;
            if other
                .questions()?
                .iter()
                .map(|question| Some(&question.value))
                .eq(values.iter().map(Option::as_ref))
            {
                paper.under_other_convention(own, questions.len());
            }
        }
    }
    Ok(())
}

fn unknown_question(paper: &mut Paper, questions: &[Question], span: Span) -> Stop {
    let questions = questions.iter().take(12).map(|question| question.topic.clone()).collect();
    paper.findings.push(QuestionFault::NoSuchQuestion(questions).error().at(span));
    Stop::Unreadable
}

/// A line answers the question that it names or numbers; a line with no key, the next one.
fn replies(
    paper: &mut Paper,
    questions: &[Question],
    fields: &[Field],
) -> Marked<Vec<Option<Reply>>> {
    let mut replies: Vec<Option<Reply>> = vec![None; questions.len()];
    let named = |key: &str| questions.iter().position(|question| question.topic.is_named(key));
    let numbered = |key: &str| {
        key.trim_end_matches([')', '.'])
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&at| at < questions.len() && paper.exercise.kind != Kind::EpsilonClosure)
    };
    let mut outcome = Ok(());
    for field in fields {
        let text = |span| paper.reader(span).text();
        let next = replies.iter().position(Option::is_none);
        let is_flag = |at: &usize| matches!(questions[*at].value, Value::Flag(_));
        let denied = ["not ", "non ", "pas "]
            .iter()
            .find_map(|word| text(field.span).to_lowercase().strip_prefix(word).and_then(named));
        let keyed = field.key.as_ref().and_then(|(key, value)| {
            Some((named(&key.text).or_else(|| numbered(&key.text))?, Reply::Text(*value)))
        });
        let stated =
            |at: Option<usize>, flag| Some((at.filter(is_flag)?, Reply::Flag(flag, field.span)));
        let found = keyed
            .or_else(|| field.closing.and_then(|(key, flag)| stated(named(text(key)), flag)))
            .or_else(|| {
                stated(denied, false)
                    .or(stated(named(text(field.span)), true))
                    .filter(|_| paper.exercise.kind == Kind::Properties)
            })
            .or_else(|| field.opening.and_then(|(flag, _)| stated(next, flag)))
            .or_else(|| {
                next.filter(|at| !is_flag(at) && is_bare(paper, field))
                    .map(|at| (at, Reply::Text(field.span)))
            });
        match found {
            // A calculation may take several lines, of which the last is the answer.
            Some((at, reply))
                if replies[at].is_none() || questions[at].topic == Topic::Derivative =>
            {
                replies[at] = Some(reply)
            }
            Some(_) => outcome = Err(paper.refuse(IssueKind::AnsweredTwice, field.span)),
            None if is_spare(paper, field) => {
                paper.findings.push(Issue::new(IssueKind::LineSkipped, Some(field.span)).into())
            }
            None => outcome = Err(unknown_question(paper, questions, field.span)),
        }
    }
    // `no, abb` and a lone `word: abb` both answer the two questions of an equivalence.
    if let (Kind::Equivalence, [equal, witness]) = (paper.exercise.kind, &mut replies[..]) {
        let after_no = fields.iter().find_map(|field| {
            let value = field
                .key
                .as_ref()
                .filter(|(key, _)| named(&key.text) == Some(0))
                .map_or(field.span, |(_, value)| *value);
            paper.reader(value).word_after_flag()
        });
        *witness = witness.or(after_no.map(Reply::Text));
        *equal = equal.or(witness.map(|witness| Reply::Flag(false, witness.span())));
    }
    outcome.map(|()| replies)
}

/// Whether the line has no key: what looks like its separator is a letter, or a regex's `?`.
fn is_bare(paper: &Paper, field: &Field) -> bool {
    let has_key = |(key, _): &(nerode_formats::Name, Span)| {
        let rest = paper.source.slice(Span::new(key.span.range().end..field.span.range().end));
        !rest.starts_with('?')
            && !paper.exercise.alphabet.contains(&rest[..rest.ceil_char_boundary(1)])
    };
    !field.key.as_ref().is_some_and(has_key)
}

/// An answer about a property that was not asked.
fn is_spare(paper: &Paper, field: &Field) -> bool {
    let is_property = |key: &str| {
        nerode_solver::Property::ALL
            .into_iter()
            .any(|property| Topic::Property(property).is_named(key))
    };
    field.key.as_ref().is_some_and(|(key, _)| {
        is_property(&key.text) && paper.exercise.kind == Kind::Properties
            || Topic::Nullable.is_named(&key.text) && paper.exercise.kind == Kind::Derivative
    })
}

/// A word and a yes or no on each line; or lists after `in:` and `out:`; or just the words that belong.
fn verdicts_on_words(
    paper: &mut Paper,
    questions: &[Question],
    fields: &[Field],
) -> Marked<Vec<Option<Reply>>> {
    let mut replies: Vec<Option<Reply>> = vec![None; questions.len()];
    let (mut lists, mut outcome) = (Vec::new(), Ok(()));
    for field in fields {
        let list = field.key.as_ref().and_then(|(key, value)| {
            [(Topic::Inside, true), (Topic::Outside, false)]
                .into_iter()
                .find(|(topic, _)| topic.is_named(&key.text))
                .map(|(_, flag)| (*value, flag))
        });
        let keyed = field
            .key
            .as_ref()
            .and_then(|(key, value)| Some((key.span, paper.reader(*value).flag()?)));
        let (region, flag) = list.or(field.closing).or(keyed).unwrap_or((field.span, true));
        lists.extend((list.is_some() || region == field.span).then_some(flag));
        for (word, span) in paper.reader(region).words().unwrap_or_default() {
            let asked: Vec<usize> = (0..questions.len())
                .filter(
                    |&at| matches!(&questions[at].topic, Topic::Membership(own, _) if *own == word),
                )
                .collect();
            if asked.is_empty() {
                outcome = Err(unknown_question(paper, questions, span));
            }
            for at in asked {
                if matches!(replies[at].replace(Reply::Flag(flag, span)), Some(Reply::Flag(before, _)) if before != flag)
                {
                    outcome = Err(paper.refuse(IssueKind::AnsweredTwice, span));
                }
            }
        }
    }
    // One list alone says that the other words go in the other.
    if let Some(&flag) =
        lists.first().filter(|&&flag| lists.len() == fields.len() && !lists.contains(&!flag))
    {
        replies
            .iter_mut()
            .for_each(|reply| *reply = reply.or(Some(Reply::Flag(!flag, fields[0].span))));
    }
    outcome.map(|()| replies)
}
