//! Asking for the smallest repair of an automaton, and pointing at its edits.

use nerode_core::{Edit, Nfa, Repair, StateId};
use nerode_formats::{Automaton, NamedNfa, Span};

use super::Wanted;
use crate::paper::{Marked, Paper};
use crate::{Finding, FindingKind, RepairSummary};

pub(crate) const DFA_REPAIR_STEPS: u64 = 2_000_000;
const NFA_REPAIR_STEPS: u64 = 500_000;
/// A longer list of places helps nobody.
const MAX_EDITS_SHOWN: usize = 4;

impl Paper<'_> {
    pub(super) fn repair(&self, nfa: &Nfa, wanted: Wanted) -> Marked<Option<Repair>> {
        let reference = self.reference()?;
        let as_dfa = || nfa.repair_as_dfa(reference.minimal().ok()?, DFA_REPAIR_STEPS);
        Ok(match wanted {
            Wanted::Dfa => as_dfa(),
            Wanted::Nfa => nfa.repair(&reference.language, NFA_REPAIR_STEPS).or_else(|| {
                let allowed = self.exercise.settings.require.max_states.unwrap_or(usize::MAX);
                let mut repair = as_dfa().filter(|repair| {
                    repair.repaired.state_count() <= allowed.max(nfa.state_count())
                })?;
                repair.proved_smallest = false;
                Some(repair)
            }),
        })
    }

    /// The share of the points that the repair costs. Isolated states are not spare parts: the mark
    /// counts the repair of the answer without them.
    pub(super) fn price_of_repair(
        &self,
        nfa: &Nfa,
        repair: Option<&Repair>,
        wanted: Wanted,
        slip_share: f64,
    ) -> Marked<f64> {
        let core = without_isolated_states(nfa);
        let price = |repair: &Repair| {
            let share = repair.size as f64 * slip_share;
            // One forgotten edge can isolate a state, and that slip must keep half like any other.
            let adds_a_state = repair.repaired.state_count() > core.state_count();
            let may_be_one_slip = repair.size == 2 && adds_a_state && core.state_count() >= 4;
            if may_be_one_slip { share.min(slip_share.max(0.5)) } else { share }
        };
        let Some(repair) = repair else { return Ok(1.0) };
        if core.state_count() == nfa.state_count() || !self.exercise.settings.partial_credit {
            return Ok(price(repair));
        }
        Ok(self.repair(&core, wanted)?.as_ref().map_or(1.0, price))
    }

    /// Points at each edit, and returns the repaired automaton under the student's names.
    pub(super) fn report_repair(
        &mut self,
        written: &Automaton,
        named: &NamedNfa,
        repair: &Repair,
    ) -> NamedNfa {
        let (edits, is_proved) = (repair.size, repair.proved_smallest);
        let added_states = repair.repaired.state_count() - named.nfa().state_count();
        if edits > 0 {
            self.judgement.repair = Some(RepairSummary { edits, is_proved });
            let mut places: Vec<Option<Span>> =
                repair.edits.iter().filter_map(|edit| place(written, edit)).map(Some).collect();
            places.sort_unstable();
            places.dedup();
            if places.is_empty() || edits > MAX_EDITS_SHOWN {
                places = vec![None];
            }
            // A lone edit is shown under the error that it mends.
            if let ([place], Some(first)) =
                (&places[..], self.on_result.iter_mut().find(|finding| finding.is_error()))
            {
                first.span = first.span.or(place
                    .filter(|_| self.exercise.settings.feedback >= nerode_solver::Feedback::Hint));
            }
            let note = |place| {
                Finding::note(FindingKind::Repair { edits, is_proved, added_states }).at(place)
            };
            self.on_result.extend(places.into_iter().map(note));
        }
        NamedNfa::new(repair.repaired.clone(), with_fresh_names(named.names(), added_states))
    }
}

/// Where an edit applies in the student's file; nowhere if it is about a new state.
pub(crate) fn place(written: &Automaton, edit: &Edit) -> Option<Span> {
    let state = |state: StateId| written.states.get(state.index());
    match *edit {
        Edit::Remove(edge) | Edit::Redirect(edge, _) => {
            written.transition(edge).map(|transition| transition.span)
        }
        Edit::Add(edge) => written.cell_span(edge.from, edge.label),
        Edit::FlipFinal(flipped) => written.finality_span(flipped),
        Edit::MoveInitial { from, to } => {
            state(from.or(to)?).map(|state| state.initial.unwrap_or(state.span))
        }
        Edit::RemoveState(removed) => state(removed).map(|state| state.span),
        _ => None,
    }
}

pub(super) fn without_isolated_states(nfa: &Nfa) -> Nfa {
    let mut keep: Vec<bool> = nfa.states().map(|state| nfa.is_initial(state)).collect();
    for edge in nfa.edges() {
        (keep[edge.from.index()], keep[edge.to.index()]) = (true, true);
    }
    nfa.restricted(&keep)
}

/// Adds names in the style of the last one: `q3` after `q2`.
pub(super) fn with_fresh_names(mut names: Vec<String>, count: usize) -> Vec<String> {
    let last = names.last().map_or("", String::as_str);
    let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, start) = last[stem.len()..]
        .parse::<u32>()
        .map_or(("N".to_owned(), 1), |number| (stem.to_owned(), u64::from(number)));
    let fresh: Vec<String> = (start..)
        .map(|number| format!("{stem}{number}"))
        .filter(|name| !names.contains(name))
        .take(count)
        .collect();
    names.extend(fresh);
    names
}
