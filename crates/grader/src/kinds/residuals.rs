//! `residuals`: their automaton, drawn or as equations, or the derivatives one by one.

use nerode_core::{Dfa, Edit, Letter, StateId, Word};
use nerode_formats::{Automaton, Reader, Shape, Span};

use super::derivatives;
use crate::assess::{DFA_REPAIR_STEPS, Wanted, place};
use crate::paper::{Marked, Paper};
use crate::working::Working;
use crate::{Finding, FindingKind};

pub(super) fn mark(paper: &mut Paper) -> Marked {
    paper.has_regexes = true;
    let reader = paper.reader(paper.region);
    if reader.shape() == Shape::Automaton {
        return drawn(paper, reader.derivatives_above());
    }
    let mut work = paper.read(Reader::residuals)?;
    let restated = derivatives::restatement(paper, &work)?.map(|at| (at, work.lines.remove(at)));
    if let Some(automaton) = work.automaton() {
        assess(paper, &automaton)?;
        let working = equations(paper, &automaton)?;
        paper.weigh(Some(working));
        return Ok(());
    }
    restated.into_iter().for_each(|(at, line)| work.lines.insert(at, line));
    let working = derivatives::check(paper, &work)?;
    let has_foreign_letter = paper
        .findings
        .iter()
        .any(|finding| finding.is_error() && matches!(finding.kind, FindingKind::Reading(_)));
    if has_foreign_letter && working.slip_count() == 0 {
        paper.charge_result(paper.slip_share(working.reference_steps));
    }
    let is_bare = work.lines.iter().all(|line| line.sides.len() == 1);
    if is_bare && working.slip_count() == 0 {
        paper.weigh(None)
    } else {
        paper.weigh_as_result(working)
    }
    Ok(())
}

/// An automaton, with any derivatives above it as its working.
fn drawn(paper: &mut Paper, above: Option<Span>) -> Marked {
    let work = match above.map(|region| paper.read_at(region, Reader::residuals)) {
        Some(Err(_)) if !paper.exercise.settings.require.method => {
            paper.forgive_reading();
            None
        }
        work => work.transpose()?,
    };
    let start = above.map_or(paper.region.start(), |above| above.range().end);
    let automaton = paper.read_at(Span::new(start..paper.region.range().end), Reader::automaton)?;
    assess(paper, &automaton)?;
    let mut working = work.map(|work| derivatives::check(paper, &work)).transpose()?;
    working.iter_mut().for_each(|working| working.covers_result = false);
    paper.weigh(working);
    Ok(())
}

fn assess(paper: &mut Paper, automaton: &Automaton) -> Marked {
    paper.assess_automaton(automaton, Wanted::Dfa)?;
    let merged = merged_residuals(paper, automaton)?;
    paper.on_result.extend(merged);
    Ok(())
}

/// Two words that reach one of the student's states although their residuals differ.
fn merged_residuals(paper: &mut Paper, automaton: &Automaton) -> Marked<Option<Finding>> {
    let right = paper.reference()?.minimal()?;
    let dfa = automaton
        .to_nfa(paper.letters())
        .nfa()
        .as_dfa()
        .filter(|dfa| dfa.state_count() == automaton.states.len());
    let Some(dfa) = dfa else { return Ok(None) };
    let words = dfa.access_words();
    let residual = |word: &Word| right.walk(right.initial(), word).unwrap_or(right.initial());
    for (state, word) in
        dfa.states().zip(&words).filter_map(|(state, word)| Some((state, word.as_ref()?)))
    {
        for (letter, to) in dfa.moves(state) {
            let (usual, other) =
                (words[to.index()].clone().unwrap_or_default(), [&word[..], &[letter]].concat());
            if residual(&usual) != residual(&other)
                && let Some((suffix, is_usual)) =
                    right.separate(residual(&usual), residual(&other), &mut paper.budget)?.first()
            {
                let (first, second) = if is_usual { (usual, other) } else { (other, usual) };
                let state_name = automaton.state(to).name.clone();
                let kind = FindingKind::MergedResiduals {
                    state: state_name,
                    first: paper.spell(&first),
                    second: paper.spell(&second),
                    suffix: paper.spell(suffix),
                };
                return Ok(Some(Finding::note(kind).at(automaton.cell_span(state, Some(letter)))));
            }
        }
    }
    Ok(None)
}

/// Equations name no regex to check a line against, so the slips are the smallest repair's edits,
/// unless one wrong term explains them all.
fn equations(paper: &mut Paper, automaton: &Automaton) -> Marked<Working> {
    let mut working = Working::default();
    working.steps = automaton.states.iter().filter(|state| state.has_row).count();
    (working.reference_steps, working.is_complete) = (paper.automaton_size(Wanted::Dfa)?, true);
    if paper.judgement.repair.is_none() {
        return Ok(working);
    }
    let nfa = automaton.to_nfa(paper.letters());
    let right = paper.reference()?.minimal()?;
    let Some(repair) = nfa.nfa().repair_as_dfa(right, DFA_REPAIR_STEPS) else {
        return Ok(working);
    };
    if repair.edits.len() > 1
        && working.steps == nfa.nfa().state_count()
        && let Some((state, letter)) = nfa.nfa().as_dfa().and_then(|own| wrong_term(&own, right))
    {
        let kind = FindingKind::WrongExpansion {
            residual: automaton.state(state).name.clone(),
            letter: Some(paper.letter(letter)),
        };
        working.slip(Finding::error(kind).at(automaton.cell_span(state, Some(letter))));
        working.covers_result = true;
        return Ok(working);
    }
    let has_surplus = paper.on_result.iter().any(|finding| {
        matches!(finding.kind, FindingKind::EqualResiduals { .. } | FindingKind::NotMinimal { .. })
    });
    working.covers_result = !has_surplus;
    for edit in &repair.edits {
        let (state, letter): (StateId, _) = match *edit {
            Edit::Add(edge) | Edit::Remove(edge) | Edit::Redirect(edge, _) => {
                (edge.from, edge.label)
            }
            Edit::FlipFinal(state) => (state, None),
            _ => {
                working.covers_result &= matches!(edit, Edit::AddState { .. });
                continue;
            }
        };
        let Some(state) = automaton.states.get(state.index()) else { continue };
        let residual = state.name.clone();
        if state.has_row {
            let letter = letter
                .filter(|letter| letter.index() < paper.letters())
                .map(|letter| paper.letter(letter));
            working.slip(
                Finding::error(FindingKind::WrongExpansion { residual, letter })
                    .at(place(automaton, edit)),
            );
        } else {
            let finding = Finding::error(FindingKind::ResidualNotExpanded {
                residual: residual.clone(),
                letter: None,
            })
            .at(state.span);
            working.slip_because(residual, finding);
        }
    }
    Ok(working)
}

/// The one derivative that was taken for another residual, all else following from it. The residuals
/// that only it leads to are then never met, and a repair spends several edits on bringing them back.
fn wrong_term(own: &Dfa, right: &Dfa) -> Option<(StateId, Letter)> {
    let cells = (own.state_count() * own.letter_count()) as u64;
    let is_affordable = cells.pow(2).saturating_mul(right.state_count() as u64) <= DFA_REPAIR_STEPS;
    if !is_affordable || own.letter_count() != right.letter_count() {
        return None;
    }
    let mut terms = own.states().flat_map(|state| own.letters().map(move |a| (state, a)));
    let sink = right.sink();
    terms.find(|&term| right.states().any(|taken| follows(own, right, sink, term, taken)))
}

/// Whether each name stands for a residual of its own, given that `term` is taken for `taken`.
fn follows(
    own: &Dfa,
    right: &Dfa,
    sink: Option<StateId>,
    term: (StateId, Letter),
    taken: StateId,
) -> bool {
    let mut meanings = vec![None; own.state_count()];
    meanings[own.initial().index()] = Some(right.initial());
    let mut pending = vec![(own.initial(), right.initial())];
    while let Some((state, residual)) = pending.pop() {
        if own.is_final(state) != right.is_final(residual) {
            return false;
        }
        for letter in own.letters() {
            let meant =
                if (state, letter) == term { Some(taken) } else { right.next(residual, letter) };
            match own.next(state, letter) {
                None if meant == sink => {}
                Some(to) if meanings[to.index()] == meant => {}
                Some(to) if meanings[to.index()].is_none() && !meanings.contains(&meant) => {
                    meanings[to.index()] = meant;
                    pending.extend(meant.map(|meant| (to, meant)));
                }
                _ => return false,
            }
        }
    }
    !meanings.contains(&None)
}
