//! An exercise whose reference is sealed. The hash decides the language; the answer then serves as its
//! own reference, so that its form is checked by the very code that checks an open exercise.

use std::borrow::Cow;

use nerode_core::Difference;
use nerode_formats::{Description, NamedNfa, Reader};
use nerode_solver::{Kind, Sealed, SolveError, Stated};

use crate::paper::{Marked, Paper, Stop};
use crate::{Comparison, Finding, FindingKind, Judge};

pub(super) fn mark(paper: &mut Paper, sealed: &Sealed) -> Marked {
    let exercise = paper.exercise;
    paper.has_regexes = exercise.kind == Kind::Regex;
    let description = match exercise.kind {
        Kind::Dfa | Kind::Nfa => Description::Automaton(paper.read(Reader::automaton)?),
        Kind::Regex => Description::Regex(paper.read(Reader::regex)?),
        Kind::Grammar => Description::Grammar(paper.read(Reader::grammar)?),
        _ => {
            paper.findings.push(Finding::error(FindingKind::NeedsEarlierPart));
            return Ok(());
        }
    };
    let own = Stated::new(description, "", &exercise.alphabet, exercise.settings.conventions);
    let difference =
        sealed.difference(paper.letters(), |word| own.contains(word, &mut paper.budget))?;
    let is_same = match own.reference() {
        _ if !difference.is_empty() => Some(false),
        Ok(reference) if sealed.is_exact() => {
            sealed.matches(&*reference.language.minimal(&mut paper.budget)?, &exercise.alphabet)
        }
        Ok(_) | Err(SolveError::NotRegular) => None,
        Err(error) => return Err(error.into()),
    };
    let automaton = own
        .reference()
        .ok()
        .map(|reference| reference.automaton.clone())
        .filter(|_| matches!(exercise.kind, Kind::Dfa | Kind::Nfa));
    if automaton.is_some() {
        check_form(paper, own)?;
    }
    report_language(paper, sealed, is_same, &difference, automaton.as_ref());
    Ok(())
}

fn check_form(paper: &mut Paper, own: Stated) -> Marked {
    let mut open = paper.exercise.about(own).ok_or(Stop::Exhausted)?;
    (open.given.is_hidden, open.settings.partial_credit) = (true, false);
    open.settings.feedback = nerode_solver::Feedback::Counterexample;
    let judgement = Judge::unchecked(Cow::Owned(open)).judge_within(paper.source, paper.region);
    if judgement.verdict == nerode_solver::Verdict::Undecided {
        return Err(Stop::Exhausted);
    }
    paper.findings =
        judgement.findings.into_iter().map(|finding| Finding { cost: 0.0, ..finding }).collect();
    Ok(())
}

fn report_language(
    paper: &mut Paper,
    sealed: &Sealed,
    is_same: Option<bool>,
    difference: &Difference,
    automaton: Option<&NamedNfa>,
) {
    paper.report_words(difference, automaton);
    let comparison = is_same.map_or(Comparison::UpTo(sealed.length()), |is_same| {
        if is_same { Comparison::ProvedEqual } else { Comparison::Differs }
    });
    match comparison {
        Comparison::Differs if difference.is_empty() => paper
            .on_result
            .push(Finding::error(FindingKind::WrongOnLongerWord { length: sealed.length() })),
        Comparison::UpTo(_) => {
            paper.findings.push(Finding::note(FindingKind::Compared(comparison)))
        }
        _ => {}
    }
    paper.judgement.comparison = (paper.exercise.kind == Kind::Grammar).then_some(comparison);
    if paper.findings.iter().chain(&paper.on_result).any(Finding::is_error) {
        paper.charge_result(1.0);
        paper.findings.extend(
            paper
                .exercise
                .settings
                .partial_credit
                .then(|| Finding::note(FindingKind::MarkFromTeacher)),
        );
    }
}
