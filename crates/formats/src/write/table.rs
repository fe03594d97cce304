//! Transition tables, in aligned columns.

use std::borrow::Cow;

use nerode_core::{Alphabet, Letter, StateId, letter_classes};
use unicode_width::UnicodeWidthStr;

use crate::{NamedNfa, set_members};

/// The cells of a table, before they are laid out as text or in a page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    pub headings: Vec<String>,
    /// Each row's mark (`->`, `<-`, `<->` or nothing), its state, then its cells.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(automaton: &NamedNfa, alphabet: &Alphabet) -> Self {
        let [table] = Self::with_same_columns([automaton], alphabet);
        table
    }

    /// Tables that can be compared cell by cell.
    pub fn with_same_columns<const N: usize>(
        automata: [&NamedNfa; N],
        alphabet: &Alphabet,
    ) -> [Self; N] {
        let groups = letter_classes(&automata.map(NamedNfa::nfa), alphabet.len());
        let mut headings: Vec<String> =
            groups.iter().map(|letters| super::label(letters, alphabet)).collect();
        let mut labels: Vec<Option<Letter>> =
            groups.iter().map(|letters| Some(letters[0])).collect();
        if labels.is_empty() || automata.iter().any(|automaton| automaton.nfa().has_epsilon()) {
            headings.push((if alphabet.contains("ε") { "eps" } else { "ε" }).to_owned());
            labels.push(None);
        }
        automata.map(|automaton| {
            let signs = Signs::of(automaton);
            let rows = automaton.nfa().states().map(|state| row(automaton, state, &labels, &signs));
            Self { headings: headings.clone(), rows: rows.collect() }
        })
    }

    pub fn text(&self) -> String {
        let [text] = Self::aligned([self]);
        text
    }

    /// Lays tables out with the same column widths.
    pub fn aligned<const N: usize>(tables: [&Table; N]) -> [String; N] {
        let header = |table: &Table| [vec![String::new(); 2], table.headings.clone()].concat();
        let mut widths =
            vec![0; tables.iter().map(|table| table.headings.len() + 2).max().unwrap_or(0)];
        for table in tables {
            for row in table.rows.iter().chain([&header(table)]) {
                row.iter()
                    .zip(&mut widths)
                    .for_each(|(cell, width)| *width = cell.width().max(*width));
            }
        }
        tables.map(|table| {
            let mut text = String::new();
            for row in [&header(table)].into_iter().chain(&table.rows) {
                for (at, (cell, width)) in row.iter().zip(&widths).enumerate() {
                    text.push_str(cell);
                    text.extend(std::iter::repeat_n(
                        ' ',
                        width - cell.width() + if at == 0 { 1 } else { 2 },
                    ));
                }
                text.truncate(text.trim_end_matches(' ').len());
                text.push('\n');
            }
            text
        })
    }
}

/// How cells are written, so that none spells a state that it does not mean.
struct Signs {
    nothing: &'static str,
    /// Where a state is named by a set, `1,2` is one state and `1;2` is two.
    has_set_names: bool,
}

impl Signs {
    fn of(automaton: &NamedNfa) -> Self {
        let mut names = automaton.nfa().states().map(|state| automaton.name(state));
        Self {
            nothing: if names.clone().any(|name| name == "-") { "/" } else { "-" },
            has_set_names: names.any(|name| set_members(&name).is_some_and(|set| !set.is_empty())),
        }
    }

    fn cell(&self, targets: &[String]) -> String {
        if targets.is_empty() {
            return self.nothing.to_owned();
        }
        let is_ambiguous = self.has_set_names && !targets.iter().all(|name| name.starts_with('{'));
        targets.join(if is_ambiguous { ";" } else { "," })
    }
}

fn row(
    automaton: &NamedNfa,
    state: StateId,
    labels: &[Option<Letter>],
    signs: &Signs,
) -> Vec<String> {
    let nfa = automaton.nfa();
    let mark = match (nfa.is_initial(state), nfa.is_final(state)) {
        (true, true) => "<->",
        (true, false) => "->",
        (false, true) => "<-",
        (false, false) => "",
    };
    let name = |state| state_name(&automaton.name(state)).into_owned();
    let cell = |&label: &Option<Letter>| {
        let targets: Vec<String> = nfa.targets(state, label).map(name).collect();
        signs.cell(&targets)
    };
    [mark.to_owned(), name(state)].into_iter().chain(labels.iter().map(cell)).collect()
}

/// A state's name, in quotes if it would not be read back as one name.
pub fn state_name(name: &str) -> Cow<'_, str> {
    let is_plain = |text: &str| {
        !text.is_empty()
            && text.chars().all(|c| c.is_alphanumeric() || "_'.∅⊥".contains(c))
            && text != "_"
            && text != "."
    };
    let is_bracketed = name.starts_with(['{', '(', '['])
        && crate::typed::split_outside_brackets(name, |c| c != '{' && c != '(' && c != '[').len()
            == 1
        && !name.contains(['#', '\n']);
    if is_plain(name)
        || is_bracketed
        || set_members(name).is_some_and(|members| members.into_iter().all(is_plain))
            && !name.contains(' ')
    {
        return name.into();
    }
    format!(
        "\"{}\"",
        name.replace('\\', "\\\\").replace('"', "\\\"").replace('#', "\\#").replace('\n', " ")
    )
    .into()
}
