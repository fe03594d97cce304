//! From the pieces of a typed automaton to its states and transitions. Lists and tables meet here,
//! since what `{1,2}` means depends on which rows the whole answer has.

use std::borrow::Cow;

use nerode_core::{Letter, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{inside, items};
use super::keywords::{Keyword, Marks, is_nothing};
use super::names::{display_name, name_key, set_members};
use crate::{Automaton, IssueKind, Label, Reader};

/// The text of an automaton, sorted but not yet interpreted.
#[derive(Default)]
pub(super) struct Pieces<'a> {
    /// Each state that starts a line, with its marks and their text.
    pub(super) rows: Vec<(&'a str, Marks, &'a str)>,
    pub(super) moves: Vec<Move<'a>>,
    pub(super) declarations: Vec<(Keyword, &'a str)>,
    pub(super) is_table: bool,
}

pub(super) struct Move<'a> {
    pub(super) from: &'a str,
    /// `None` for the letters that no other move from the state has.
    pub(super) labels: Option<Vec<Label>>,
    pub(super) to: &'a str,
    /// What to point at: the cell in a table, the whole transition in a list.
    pub(super) place: &'a str,
}

impl Pieces<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.declarations.iter().all(|(_, value)| value.is_empty())
    }

    pub(super) fn mentions(&self, name: &str) -> bool {
        let key = name_key(name);
        self.rows.iter().any(|row| name_key(row.0) == key)
            || self.moves.iter().any(|step| name_key(step.to) == key)
    }
}

struct States<'r, 'a> {
    reader: &'r Reader<'a>,
    automaton: Automaton,
    by_key: FxHashMap<String, StateId>,
    /// Whether states are named by sets, so that a set without a row is still one state.
    named_by_sets: bool,
    /// Whether `0,1` and `1,0` are both rows, and so pairs rather than one set.
    named_by_pairs: bool,
}

impl Reader<'_> {
    pub(super) fn move_labels(&mut self, text: &str) -> Option<Vec<Label>> {
        (!self.is_default_label(text)).then(|| self.typed_label(text))
    }

    pub(super) fn assemble(&mut self, pieces: Pieces) -> Automaton {
        let named_by_sets =
            pieces.rows.iter().any(|row| set_members(row.0).is_some_and(|set| !set.is_empty()));
        let mut states = States {
            reader: self,
            automaton: Automaton::default(),
            by_key: FxHashMap::default(),
            named_by_sets,
            named_by_pairs: has_reordered_rows(&pieces),
        };
        for &(name, marks, place) in &pieces.rows {
            let state = states.named(name);
            let state = states.automaton.state_mut(state);
            state.has_row = true;
            state.initial = state.initial.or(marks.initial.then(|| self.span(place)));
            state.accepting = state.accepting.or(marks.accepting.then(|| self.span(place)));
        }
        let mut taken = FxHashSet::default();
        if pieces.moves.iter().any(|step| step.labels.is_none()) {
            for Move { from, labels, .. } in &pieces.moves {
                let (from, labels) = (states.named(from), labels.iter().flatten());
                taken.extend(labels.flat_map(|label| label.letters().first()).map(|&a| (from, a)));
            }
        }
        let others = |from| {
            let letters = Letter::all(self.letter_count());
            letters.filter(|&a| !taken.contains(&(from, a))).map(Label::Letter).collect::<Vec<_>>()
        };
        for Move { from, labels, to, place } in &pieces.moves {
            let (from, targets, span) =
                (states.named(from), states.listed(to, 0), self.span(place));
            let labels = labels.as_ref().map_or_else(|| Cow::Owned(others(from)), Cow::Borrowed);
            if targets.is_empty() {
                let letters = labels.iter().flat_map(Label::letters);
                states.automaton.empty_cells.extend(letters.map(|&letter| (from, letter, span)));
            }
            for (to, _) in targets {
                states.automaton.add_transitions(from, &labels, to, span);
            }
        }
        let connected = states.automaton.states.len();
        let mut listed = FxHashSet::default();
        for &(keyword, value) in &pieces.declarations {
            if keyword == Keyword::Final {
                states.automaton.final_line = Some(self.span(value));
            }
            for (id, name) in states.listed(value, 0) {
                let state = states.automaton.state_mut(id);
                match keyword {
                    Keyword::Initial => state.initial = Some(self.span(name)),
                    Keyword::Final => state.accepting = Some(self.span(name)),
                    _ => drop(listed.insert(id)),
                }
            }
        }
        let automaton = states.automaton;
        let is_readable = self.checked(()).is_some();
        for id in automaton.state_ids().filter(|id| is_readable && !listed.contains(id)) {
            let state = automaton.state(id);
            if pieces.is_table && !state.has_row || connected > 0 && id.index() >= connected {
                self.report_at(
                    IssueKind::UndefinedName { name: state.name.clone() },
                    Some(state.span),
                );
            }
        }
        automaton
    }
}

fn has_reordered_rows(pieces: &Pieces) -> bool {
    let mut spellings = FxHashMap::default();
    let mut lists = pieces
        .rows
        .iter()
        .filter(|row| !row.0.starts_with('{'))
        .filter_map(|row| Some((name_key(row.0), set_members(row.0)?)));
    lists.any(|(key, members)| *spellings.entry(key).or_insert_with(|| members.clone()) != members)
}

impl States<'_, '_> {
    fn spelled<'t>(&self, name: &'t str) -> Cow<'t, str> {
        let pair =
            (self.named_by_pairs && !name.starts_with('{')).then(|| set_members(name)).flatten();
        pair.filter(|members| members.len() > 1)
            .map_or(name.into(), |members| format!("({})", members.join(",")).into())
    }

    fn named(&mut self, name: &str) -> StateId {
        let spelled = self.spelled(name);
        *self.by_key.entry(name_key(&spelled).into_owned()).or_insert_with(|| {
            let state = self.automaton.add_state(display_name(&spelled), self.reader.span(name));
            self.automaton.state_mut(state).has_row = false;
            state
        })
    }

    fn row(&self, key: &str) -> Option<StateId> {
        self.by_key.get(key).copied().filter(|&state| self.automaton.state(state).has_row)
    }

    /// A text that spells a row's name is that state; any other is a list of states.
    fn listed<'t>(&mut self, text: &'t str, depth: usize) -> Vec<(StateId, &'t str)> {
        let text = text.trim();
        if let Some(state) = self.row(&name_key(&self.spelled(text))).filter(|_| !text.is_empty()) {
            return vec![(state, text)];
        }
        if is_nothing(text) {
            return Vec::new();
        }
        let is_flat_set =
            |members: &Vec<&str>| members.iter().all(|member| set_members(member).is_none());
        let members = set_members(text).filter(is_flat_set);
        let words = items(text, |c| c.is_whitespace() || c == ';');
        let parts = match (&members, inside(text, &['{'])) {
            _ if depth > 4 => None,
            (Some(members), _) if self.named_by_sets && members.len() > 1 && words.len() == 1 => {
                None
            }
            (Some(members), _)
                if members.len() == 1
                    && self.named_by_sets
                    && self.row(&name_key(members[0])).is_none() =>
            {
                None
            }
            (_, Some(body)) => Some(vec![body]),
            _ if words.len() > 1 => {
                let is_state =
                    |word: &&str| !matches!(*word, "and" | "et") || self.row(word).is_some();
                Some(
                    words.into_iter().filter(is_state).map(|word| word.trim_matches(',')).collect(),
                )
            }
            _ => Some(items(text, |c| c == ',')).filter(|parts| parts[..] != [text]),
        };
        match parts {
            Some(parts) => {
                parts.into_iter().flat_map(|part| self.listed(part, depth + 1)).collect()
            }
            None => vec![(
                self.row(&format!("{{{}}}", name_key(text))).unwrap_or_else(|| self.named(text)),
                text,
            )],
        }
    }
}
