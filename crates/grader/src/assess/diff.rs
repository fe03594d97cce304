//! Diffs between what the student wrote and what would be right.

use nerode_core::{Alphabet, Dfa, Edge, Nfa, StateId};
use nerode_formats::NamedNfa;
use nerode_formats::write::Table;
use similar::{Algorithm, ChangeTag};

use super::Wanted;
use super::repair::with_fresh_names;
use crate::paper::{Marked, Paper};

/// A diff of more rows than this is not read.
const MAX_ROWS: usize = 100;

/// Every line, marked `-` if it is the student's only and `+` if it is the correction's only.
pub(crate) fn line_diff(student: &str, right: &str) -> Option<String> {
    let (old, new): (Vec<&str>, Vec<&str>) = (student.lines().collect(), right.lines().collect());
    if old == new || old.len().max(new.len()) > 2 * MAX_ROWS {
        return None;
    }
    let operations = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    let mut diff = String::new();
    for operation in operations {
        let (removed, rest): (Vec<_>, Vec<_>) = operation
            .iter_changes(&old, &new)
            .partition(|change| change.tag() == ChangeTag::Delete);
        // Each row next to its correction, rather than all the old rows and then all the new.
        for at in 0..removed.len().max(rest.len()) {
            for change in removed.get(at).into_iter().chain(rest.get(at)) {
                diff.extend([&change.tag().to_string(), " ", change.value(), "\n"]);
            }
        }
    }
    Some(diff)
}

pub(super) fn table_diff(
    student: &NamedNfa,
    right: &NamedNfa,
    alphabet: &Alphabet,
) -> Option<String> {
    if student.nfa().state_count() > MAX_ROWS {
        return None;
    }
    let [old, new] = Table::with_same_columns([student, right], alphabet);
    let [old, new] = Table::aligned([&old, &new]);
    line_diff(&old, &new)
}

impl Paper<'_> {
    /// The student's table against its repair, or else against the reference under their names.
    pub(super) fn correction(
        &self,
        student: &NamedNfa,
        repaired: Option<&NamedNfa>,
        wanted: Wanted,
    ) -> Marked<Option<String>> {
        let minimal =
            self.reference()?.minimal().ok().filter(|minimal| minimal.state_count() <= MAX_ROWS);
        let Some(minimal) = minimal.filter(|_| student.nfa().state_count() <= MAX_ROWS) else {
            return Ok(None);
        };
        let require = self.exercise.settings.require;
        let keeps_sink = require.complete
            || student.nfa().coaccessible().contains(&false)
                && student.nfa().finals().next().is_some();
        let is_reference_allowed = wanted == Wanted::Dfa
            || require.max_states.is_none_or(|max| minimal.trimmed().state_count() <= max);
        let right = match repaired {
            Some(repaired) => repaired.clone(),
            None if !is_reference_allowed => return Ok(None),
            None if keeps_sink => under_names_of(student, minimal),
            None => under_names_of(student, &minimal.trimmed()),
        };
        Ok(table_diff(student, &right, &self.exercise.alphabet))
    }
}

/// `reference` with each state named and placed as the student's state that the same word reaches.
fn under_names_of(student: &NamedNfa, reference: &Dfa) -> NamedNfa {
    let own = student.nfa();
    let mut twin: Vec<Option<StateId>> = vec![None; reference.state_count()];
    twin[reference.initial().index()] = own.initials().first().copied();
    // Canonical numbering is breadth first, so one pass meets a state after one that leads to it.
    for state in reference.states() {
        for (letter, to) in reference.moves(state) {
            let candidate = twin[state.index()].and_then(|from| {
                own.targets(from, Some(letter)).find(|q| !twin.contains(&Some(*q)))
            });
            twin[to.index()] = twin[to.index()].or(candidate);
        }
    }
    for state in reference.states() {
        let spare = own
            .states()
            .filter(|q| !twin.contains(&Some(*q)))
            .min_by_key(|&q| own.is_final(q) != reference.is_final(state));
        twin[state.index()] = twin[state.index()].or(spare);
    }
    let mut order: Vec<StateId> = reference.states().collect();
    order.sort_by_key(|state| twin[state.index()].map_or(usize::MAX, StateId::index));
    let unmatched = twin.iter().filter(|twin| twin.is_none()).count();
    let fresh = with_fresh_names(student.names(), unmatched).split_off(own.state_count());
    let names = order
        .iter()
        .filter_map(|state| twin[state.index()])
        .map(|twin| student.name(twin).into_owned())
        .chain(fresh);

    let new = |state| StateId::new(order.iter().position(|&other| other == state).unwrap_or(0));
    let right = reference.to_nfa();
    let edges =
        right.edges().iter().map(|edge| Edge { from: new(edge.from), to: new(edge.to), ..*edge });
    let nfa = Nfa::new(
        order.len(),
        right.letter_count(),
        [new(reference.initial())],
        right.finals().map(new),
        edges.collect(),
    );
    NamedNfa::new(nfa, names.collect())
}
