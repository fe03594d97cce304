//! An exercise in parts. Each part is judged from the student's own previous answer too, and gets
//! the better of the two marks.

use std::borrow::Cow;

use nerode_core::Budget;
use nerode_formats::{Description, Reader, Source, Span, simple_key, split_sections};
use nerode_solver::{Exercise, Kind, Stated, Verdict};

use crate::judgement::fingerprint;
use crate::marking::tidy;
use crate::{Finding, FindingKind, Judge, Judgement};

/// The student's answer to an earlier part.
struct Upstream<'a> {
    part: &'a Exercise,
    description: Description,
    text: &'a str,
    /// Whether it describes the right language, whatever else is wrong with it.
    is_faithful: bool,
}

pub(crate) fn judge(judge: &Judge, source: &Source, region: Span) -> Judgement {
    let exercise = judge.exercise();
    let regions = regions(exercise, source, region);
    if regions.iter().all(Option::is_none) {
        let parts = exercise.parts.iter().map(|part| part.id.clone()).collect();
        return Judgement::unjudged(
            exercise,
            Verdict::Unreadable,
            FindingKind::PartsNotFound { parts },
        );
    }
    let mut upstream: Option<Upstream> = None;
    let mut parts = Vec::new();
    for (judge, region) in judge.parts.iter().zip(regions) {
        let part = judge.exercise();
        let judgement = region.map_or_else(
            || Judgement::missing(part),
            |region| judge_part(judge, upstream.as_ref(), source, region),
        );
        if part.kind.describes_a_language() {
            upstream = region.and_then(|region| answer_of(part, source, region)).filter(|answer| {
                answer.is_faithful || judgement.score > 0.0 || !part.settings.partial_credit
            });
        }
        parts.push((part.id.clone(), judgement));
    }
    assemble(exercise, parts)
}

/// A heading names a part by its id, its number or its letter.
fn regions(exercise: &Exercise, source: &Source, region: Span) -> Vec<Option<Span>> {
    let sections = split_sections(source, region, |key| {
        let by_id = exercise.parts.iter().position(|part| simple_key(&part.id) == key);
        let by_letter = key
            .parse::<char>()
            .ok()
            .filter(char::is_ascii_lowercase)
            .map(|letter| letter as usize - 'a' as usize);
        by_id
            .or(key.parse::<usize>().ok().and_then(|number| number.checked_sub(1)))
            .or(by_letter)
            .filter(|&at| at < exercise.parts.len())
    });
    let is_blank = |body: Span| {
        Reader::new(source, &exercise.alphabet, exercise.settings.notation).seek(body).is_blank()
    };
    let of_part = |at| {
        let bodies =
            sections.iter().filter(|section| section.heading.is_some_and(|(part, _)| part == at));
        bodies.map(|section| section.body).filter(|&body| !is_blank(body)).reduce(Span::to)
    };
    (0..exercise.parts.len()).map(of_part).collect()
}

fn judge_part(
    judge: &Judge,
    upstream: Option<&Upstream>,
    source: &Source,
    region: Span,
) -> Judgement {
    let plain = judge.judge_within(source, region);
    let Some((upstream, own)) = upstream
        .filter(|_| plain.verdict != Verdict::Correct || !plain.findings.is_empty())
        .and_then(|upstream| Some((upstream, own_judge(judge, upstream)?)))
    else {
        return plain;
    };
    let mut followed = own.judge_within(source, region);
    let is_no_clearer =
        plain.verdict == Verdict::Correct && followed.findings.len() >= plain.findings.len();
    if is_no_clearer || followed.score < plain.score || followed.verdict == Verdict::Undecided {
        return plain;
    }
    if !upstream.is_faithful {
        followed
            .findings
            .push(Finding::note(FindingKind::FollowsThrough { part: upstream.part.id.clone() }));
    }
    followed
}

/// A judge for the same question about the student's own answer, unless that answer makes it trivial.
fn own_judge<'e>(judge: &Judge<'e>, upstream: &Upstream) -> Option<Judge<'e>> {
    let part = judge.exercise();
    let own = part.about(Stated::new(
        upstream.description.clone(),
        upstream.text,
        &part.alphabet,
        part.settings.conventions,
    ))?;
    let size = |exercise: &Exercise| {
        exercise.reference().ok()?.minimal().ok().map(|dfa| dfa.trimmed().state_count())
    };
    let is_substantial = size(&own)
        .zip(size(part))
        .is_some_and(|(own, right)| own * 2 >= right && own >= right.min(2));
    let has_nothing_to_do = own.has_nothing_to_do() && !part.has_nothing_to_do();
    if !upstream.is_faithful && (!is_substantial || has_nothing_to_do) {
        return None;
    }
    let own = Judge::of(Cow::Owned(own)).ok()?;
    Some(if judge.keeps_drawings { own.with_drawings() } else { own })
}

fn answer_of<'a>(part: &'a Exercise, source: &'a Source, region: Span) -> Option<Upstream<'a>> {
    let read = |region| {
        Reader::new(source, &part.alphabet, part.settings.notation).seek(region).description()
    };
    // Under a derivation, the answer is its last line.
    let last_line = Reader::new(source, &part.alphabet, part.settings.notation)
        .seek(region)
        .last_line()
        .filter(|_| part.kind == Kind::Arden);
    let description = read(last_line.unwrap_or(region))?;
    let text = source.slice(region);
    let stated = Stated::new(description.clone(), text, &part.alphabet, part.settings.conventions);
    let own = stated.reference().ok()?;
    let is_faithful = match &part.given.sealed {
        Some(sealed) => sealed.matches(own.minimal().ok()?, &part.alphabet)?,
        None => own
            .language
            .equals(&part.reference().ok()?.language, &mut Budget::new(1_000_000))
            .ok()?,
    };
    Some(Upstream { part, description, text, is_faithful })
}

fn assemble(exercise: &Exercise, mut parts: Vec<(String, Judgement)>) -> Judgement {
    let verdicts: Vec<Verdict> = parts.iter().map(|(_, part)| part.verdict).collect();
    let verdict = match verdicts[..] {
        _ if verdicts.contains(&Verdict::Undecided) => Verdict::Undecided,
        _ if verdicts.iter().all(|&verdict| verdict == Verdict::Correct) => Verdict::Correct,
        _ if verdicts
            .iter()
            .all(|verdict| matches!(verdict, Verdict::Unreadable | Verdict::Missing)) =>
        {
            Verdict::Unreadable
        }
        _ => Verdict::Incorrect,
    };
    let mut whole = Judgement::blank(exercise, verdict);
    whole.score = if verdict == Verdict::Correct {
        whole.points
    } else {
        tidy(parts.iter().map(|(_, part)| part.score).sum())
    };
    for (id, part) in &mut parts {
        whole.findings.extend(
            part.findings.drain(..).map(|finding| Finding { part: Some(id.clone()), ..finding }),
        );
    }
    if let Some((at, (_, first))) =
        parts.iter().enumerate().find(|(_, (_, part))| part.verdict != Verdict::Correct)
    {
        (whole.wrongly_accepted, whole.wrongly_rejected) =
            (first.wrongly_accepted.clone(), first.wrongly_rejected.clone());
        (whole.repair, whole.diff) = (first.repair, first.diff.clone());
        whole.fingerprint = first
            .fingerprint
            .map(|own| fingerprint([at, own as u32 as usize, (own >> 32) as usize]));
    }
    Judgement { parts, ..whole }
}
