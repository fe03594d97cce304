//! `nerode`: the classes of the given automaton's states.

use std::collections::BTreeMap;

use nerode_core::{Partition, StateId};
use nerode_formats::Reader;

use super::rounds::{States, Written};
use crate::assess::line_diff;
use crate::judgement::fingerprint;
use crate::paper::{Marked, Paper, Stop};
use crate::{Effort, Finding, FindingKind};

const MAX_FAULTS_SHOWN: usize = 3;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let states = States::of(paper)?;
    let rounds = paper.read(Reader::partitions)?;
    let rounds: Vec<Written> = rounds.iter().map(|round| states.read(round)).collect();
    assess(paper, &states, rounds.last().ok_or(Stop::Unreadable)?)?;
    let working = states.check(paper, &rounds)?;
    paper.weigh(working);
    Ok(())
}

fn assess(paper: &mut Paper, states: &States, written: &Written) -> Marked {
    let (classes, listed) = (states.classes(), written.listed());
    paper.on_result.extend(written.faults.iter().take(MAX_FAULTS_SHOWN).cloned());
    if let Some((p, q)) = written.disagreement(&classes, false)
        && let Some((word, is_first)) = states.complete.separate(p, q, &mut paper.budget)?.first()
    {
        let (first, second) = if is_first {
            (states.name(p), states.name(q))
        } else {
            (states.name(q), states.name(p))
        };
        paper.on_result.push(
            Finding::error(FindingKind::WronglyMerged { first, second, word: paper.spell(word) })
                .at(written.span_of(p)),
        );
    }
    if let Some((p, q)) = written.disagreement(&classes, true) {
        let kind = FindingKind::WronglySplit { first: states.name(p), second: states.name(q) };
        paper
            .on_result
            .push(Finding::error(kind).at(written.span_of(q)).and_at(written.span_of(p)));
    }
    if paper.on_result.is_empty() {
        return Ok(());
    }
    let moves = written.faults.len() + states_to_move(written, &classes);
    paper.charge_result(moves as f64 * paper.slip_share(states.partial.state_count()));
    let own = written.filled_from(&classes);
    let own_classes = states.print(&own, &listed);
    if !written.agrees_with(&classes)
        && (own_classes.len() == 1 || own_classes.len() == listed.len())
    {
        paper.no_work(Effort::TrivialPartition);
    }
    let all: Vec<StateId> = states
        .complete
        .states()
        .filter(|state| state.index() < states.partial.state_count() || listed.contains(state))
        .collect();
    let shown = if written.faults.is_empty() { &listed } else { &all };
    paper.judgement.diff =
        line_diff(&own_classes.join("\n"), &states.print(&classes, shown).join("\n"));
    paper.judgement.fingerprint = Some(fingerprint(
        states
            .complete
            .states()
            .map(|state| if listed.contains(&state) { own.class_of(state) } else { usize::MAX }),
    ));
    Ok(())
}

/// Pairs written classes with true ones, largest overlap first; the states left over must move.
pub(super) fn states_to_move(written: &Written, classes: &Partition) -> usize {
    let listed = written.listed();
    let mut overlaps = BTreeMap::new();
    for &state in &listed {
        *overlaps.entry((written.class_of[state.index()], classes.class_of(state))).or_insert(0) +=
            1;
    }
    let mut overlaps: Vec<_> = overlaps.into_iter().collect();
    // Among equal overlaps, the classes with the fewest other choices go first.
    let choices =
        |own, right| overlaps.iter().filter(|(pair, _)| pair.0 == own || pair.1 == right).count();
    let ranks: BTreeMap<_, _> = overlaps
        .iter()
        .map(|&((own, right), size)| {
            ((own, right), (std::cmp::Reverse(size), choices(own, right), right))
        })
        .collect();
    overlaps.sort_by_key(|(pair, _)| ranks[pair]);
    let mut paired: Vec<(Option<usize>, usize)> = Vec::new();
    let mut staying = 0;
    for ((own, right), size) in overlaps {
        if paired.iter().all(|pair| pair.0 != own && pair.1 != right) {
            paired.push((own, right));
            staying += size;
        }
    }
    listed.len() - staying
}
