//! `regex-to-dfa` and `determinize`: a DFA, with the subsets behind its states and perhaps the student's own NFA.

use nerode_core::{Budget, Language, Nfa};
use nerode_formats::{Reader, Span, split_sections};
use nerode_solver::Kind;

use super::cells;
use crate::assess::{Labels, Rows, Wanted, place};
use crate::paper::{Marked, Paper};
use crate::working::Working;
use crate::{Finding, FindingKind};

const COUNTING_STEPS: u64 = 1_000_000;
const OWN_NFA_REPAIR_STEPS: u64 = 300_000;

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Nfa,
    Dfa,
}

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let (own_region, region) = regions(paper);
    let own = own_region.map(|region| paper.read_at(region, Reader::automaton));
    let own = match own {
        Some(Err(_)) if !paper.exercise.settings.require.method => {
            paper.forgive_reading();
            None
        }
        own => own.transpose()?,
    };
    let (written, worksheet) = paper.read_at(region, Reader::automaton_with_working)?;
    paper.assess_automaton(&written, Wanted::Dfa)?;

    let given = &paper.reference()?.automaton;
    let own_nfa = own.as_ref().map(|own| own.to_nfa(paper.letters()));
    let source = own_nfa.as_ref().unwrap_or(given);
    let reference_steps = given
        .nfa()
        .subsets(&mut Budget::new(COUNTING_STEPS))
        .map_or(usize::MAX, |subsets| subsets.members.len());
    let mut working =
        Rows::new(&written, paper.letters(), Labels::read(&written, &worksheet.subsets, source))
            .and_then(|rows| cells::check(paper, &rows, source, None));
    if let Some(working) = &mut working {
        // The student's own NFA may well have fewer subsets; a right answer needs the minimal DFA's.
        working.reference_steps =
            if own.is_some() { paper.automaton_size(Wanted::Dfa)? } else { reference_steps };
        paper.confirm_misconceptions(working);
        if let Some(own) = &own {
            check_own_nfa(paper, own, source.nfa(), working)?;
        }
    }
    paper.weigh(working);
    Ok(())
}

/// The student's own NFA, if there is one under a heading, and the DFA.
fn regions(paper: &Paper) -> (Option<Span>, Span) {
    let sections = split_sections(paper.source, paper.region, |key| match key {
        "nfa" | "afn" | "afnd" | "thompson" | "εnfa" | "afnε" => Some(Heading::Nfa),
        "dfa" | "afd" => Some(Heading::Dfa),
        _ => None,
    });
    let find = |wanted| {
        sections
            .iter()
            .find(|section| section.heading.is_some_and(|(heading, _)| heading == wanted))
            .map(|section| section.body)
    };
    let is_blank = |region: &Span| paper.reader(*region).is_blank();
    match (find(Heading::Nfa), find(Heading::Dfa)) {
        (Some(nfa), Some(dfa)) if !is_blank(&dfa) && is_blank(&sections[0].body) => {
            (Some(nfa).filter(|nfa| paper.exercise.kind == Kind::RegexToDfa && !is_blank(nfa)), dfa)
        }
        (None, Some(dfa)) if is_blank(&sections[0].body) => (None, dfa),
        _ => (None, paper.region),
    }
}

fn check_own_nfa(
    paper: &mut Paper,
    written: &nerode_formats::Automaton,
    nfa: &Nfa,
    working: &mut Working,
) -> Marked {
    let right = &paper.reference()?.language;
    let difference = Language::of_nfa(nfa).compare(right, &mut paper.budget)?;
    let Some((word, is_accepted)) = difference.first() else { return Ok(()) };
    let finding = Finding::error(FindingKind::WrongOwnNfa { word: paper.spell(word), is_accepted });
    match nfa.repair(right, OWN_NFA_REPAIR_STEPS) {
        Some(repair) => repair
            .edits
            .iter()
            .for_each(|edit| working.slip(finding.clone().at(place(written, edit)))),
        None => {
            working.slip(finding.at(written.states.first().map(|state| state.span)));
            working.covers_result = false;
        }
    }
    Ok(())
}
