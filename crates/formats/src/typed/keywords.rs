//! The words and marks of typed answers, in French and English, whatever their case and accents.

use super::split_once_any;
use crate::simple_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Initial,
    Final,
    States,
    Alphabet,
    Transitions,
}

impl Keyword {
    /// A line such as `initial: q0`, `États finaux = {q1, q2}` or `final q1`, and its value.
    pub(crate) fn of_line(line: &str) -> Option<(Keyword, &str)> {
        match split_once_any(line, &[":", "="]) {
            Some((name, value)) => Some((Self::named(name)?, value.trim())),
            None => {
                // With three cells, `start a q1` is a transition from a state called start.
                let (name, value) = line
                    .trim()
                    .split_once([' ', '\t', ';', ','])
                    .unwrap_or((line, &line[line.len()..]));
                let keyword = Self::named(name)?;
                let is_plain = !value.trim().contains(char::is_whitespace) && !value.is_empty();
                (keyword == Self::Transitions && value.is_empty()
                    || is_plain && matches!(keyword, Self::Initial | Self::Final))
                .then_some((keyword, value.trim()))
            }
        }
    }

    pub(crate) fn named(name: &str) -> Option<Keyword> {
        if name.len() > 60 || name.contains(',') {
            return None;
        }
        let words = name
            .split([' ', '\'', '_', '-', '\t'])
            .map(|word| simple_key(&word.replace("(s)", "").replace("(x)", "")));
        let mut found = None;
        for word in words {
            let keyword = match word.as_str() {
                "" | "l" | "d" | "de" | "des" | "le" | "les" | "the" | "of" | "set"
                | "ensemble" | "fonction" | "function" => continue,
                "initial" | "initiale" | "initials" | "initiaux" | "init" | "start"
                | "starting" | "depart" | "entree" => Self::Initial,
                "final" | "finale" | "finals" | "finaux" | "finales" | "accept" | "accepting"
                | "acceptant" | "acceptants" | "accepteur" | "accepteurs" | "acceptation"
                | "terminal" | "terminaux" | "sortie" => Self::Final,
                "state" | "states" | "etat" | "etats" => Self::States,
                "alphabet" | "sigma" | "σ" => Self::Alphabet,
                "transition" | "transitions" | "table" | "delta" | "δ" => Self::Transitions,
                _ => return None,
            };
            found = found.filter(|&earlier| earlier != Self::States).or(Some(keyword));
        }
        found
    }

    /// The letters of a textbook's tuple. They yield to a state or a subset of the same name.
    pub(crate) fn of_symbol(name: &str) -> Option<Keyword> {
        match name.trim() {
            "I" | "i" | "q0" | "q_0" | "s0" | "Q0" => Some(Self::Initial),
            "F" | "T" | "Qf" | "QF" => Some(Self::Final),
            "Q" => Some(Self::States),
            _ => None,
        }
    }
}

/// What stands before a state's name to make it initial, final or both.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Marks {
    pub(crate) initial: bool,
    pub(crate) accepting: bool,
}

const MARKS: [(&str, bool, bool); 11] = [
    ("<->", true, true),
    ("↔", true, true),
    ("⇄", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("→", true, false),
    (">", true, false),
    ("<--", false, true),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
];

impl Marks {
    /// Takes the marks off the start of `text`.
    pub(crate) fn strip<'t>(&mut self, text: &'t str) -> &'t str {
        let mut rest = text.trim_start();
        while let Some((mark, initial, accepting)) =
            MARKS.into_iter().find(|(mark, ..)| rest.starts_with(mark))
        {
            self.initial |= initial;
            self.accepting |= accepting;
            rest = rest[mark.len()..].trim_start();
        }
        rest
    }

    /// Takes the marks off a state's name, a trailing `*` included.
    pub(crate) fn strip_name<'t>(&mut self, text: &'t str) -> &'t str {
        let name = self.strip(text).trim_end();
        let bare = name.strip_suffix('*').filter(|bare| !bare.contains('*'));
        self.accepting |= bare.is_some();
        bare.map_or(name, str::trim_end)
    }
}

/// Whether `text` starts with a mark.
pub(crate) fn is_mark(text: &str) -> bool {
    MARKS.iter().any(|(mark, ..)| text.trim_start().starts_with(mark))
}

/// Whether `cell` heads the column of states in a table.
pub(crate) fn is_corner(cell: &str) -> bool {
    let first = cell.split(['\\', '/']).next().unwrap_or_default();
    first == "Q"
        || matches!(Keyword::named(first), Some(Keyword::States | Keyword::Transitions))
        || first.is_empty() && cell.len() == 1
}

/// Whether `cell` says that there is no state here.
pub(crate) fn is_nothing(cell: &str) -> bool {
    matches!(cell, "" | "-" | "--" | "∅" | "Ø" | "ø" | "{}" | "{ }" | "/" | "_" | ".")
        || ["none", "aucun", "vide"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}
