//! A typed answer about states: an automaton, and the working that may stand around it.

use super::keywords::{Keyword, is_mark};
use super::sets::{is_only_sets, is_round_name};
use super::states::Pieces;
use super::{name_key, split_once_any};
use crate::{Automaton, IssueKind, Name, Reader, Round, StateSet};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Worksheet {
    pub automaton: Option<Automaton>,
    /// Lines such as `E1 = {0,1,3}`.
    pub subsets: Vec<(Name, StateSet)>,
    pub rounds: Vec<Round>,
}

impl Worksheet {
    pub(crate) fn of(automaton: Automaton) -> Self {
        Self { automaton: Some(automaton), ..Self::default() }
    }
}

impl<'a> Reader<'a> {
    pub(crate) fn typed_worksheet(&mut self) -> Option<Worksheet> {
        let mut pieces = Pieces::default();
        let (mut body, mut punctuated, mut definitions) = (Vec::new(), Vec::new(), Vec::new());
        let lines: Vec<&str> =
            self.lines().into_iter().flat_map(|line| self.separate_transitions(line)).collect();
        for &line in &lines {
            // A spreadsheet pads every line to the same number of fields.
            let padded = line.trim().trim_end_matches([';', ',', '\t']).trim_matches('"');
            if let Some((keyword, value)) = Keyword::of_line(padded) {
                match keyword {
                    Keyword::Alphabet if self.is_open() => self.declare_letters(value),
                    Keyword::Alphabet => {}
                    Keyword::Transitions => {
                        body.extend(Some(value).filter(|value| !value.is_empty()))
                    }
                    _ => pieces.declarations.push((keyword, value)),
                }
            } else if self.punctuated_triple(line).is_some() && !self.is_row_with_marks_apart(line)
            {
                punctuated.push(line);
            } else if let Some((name, value)) = self.definition(padded) {
                definitions.push((Some(name), value, padded));
            } else {
                body.push(line);
            }
        }

        // Above a table, or with no table, a line of sets is a partition; below a header it is a row.
        let is_partition = |line: &&str| {
            is_only_sets(line)
                || line.trim_start().starts_with('{')
                    && line.matches('{').count() != line.matches('}').count()
        };
        let partitions = body.iter().take_while(|line| is_partition(line)).count();
        definitions.extend(body.drain(..partitions).map(|line| (None, line, line.trim())));
        definitions.sort_by_key(|&(_, _, line)| self.span(line));
        match self.header(&body) {
            Some(header) => self.table(&header, &body[1..], &mut pieces),
            None => punctuated.append(&mut body),
        }
        punctuated.sort_by_key(|line| self.span(line));
        for line in punctuated {
            self.list_line(line, &mut pieces);
        }

        let mut worksheet = self.working(definitions, &mut pieces);
        if !pieces.is_empty() {
            worksheet.automaton = Some(self.assemble(pieces));
        } else if worksheet.rounds.is_empty()
            && worksheet.subsets.is_empty()
            && self.checked(()).is_some()
        {
            return self.reject(IssueKind::Empty);
        }
        self.checked(worksheet)
    }

    /// `| -> | q0 | …`: the arrow is a mark in a cell of its own.
    fn is_row_with_marks_apart(&self, line: &str) -> bool {
        is_mark(line.trim_start_matches([' ', '\t', '|', '│', '"', ',', ';']))
            && line.trim_start().starts_with(['|', '│', '"', ',', ';'])
    }

    fn definition(&self, line: &'a str) -> Option<(&'a str, &'a str)> {
        let (name, value) = split_once_any(line, &["=", ":", ":="])?;
        let (name, value) = (name.trim(), value.trim());
        let is_set = value.starts_with(['{', '∅', 'Ø']);
        let is_sign = !line[name.len()..].trim_start().starts_with(|c| self.is_letter(c))
            || is_only_sets(value);
        let is_known = is_round_name(name) || Keyword::of_symbol(name).is_some();
        (is_sign
            && !name.is_empty()
            && (is_set && !is_mark(name) || is_known || value.contains("{") && line.contains('=')))
        .then_some((name, value))
    }

    fn declare_letters(&mut self, list: &str) {
        for name in super::names::members(list.trim_matches(['{', '}'])) {
            self.typed_label(name);
        }
    }

    /// Sorts `name = value` lines into subsets, rounds and the short declarations such as `F = {…}`.
    fn working(
        &mut self,
        definitions: Vec<(Option<&'a str>, &'a str, &'a str)>,
        pieces: &mut Pieces<'a>,
    ) -> Worksheet {
        let mut worksheet = Worksheet::default();
        let mut round_names: Vec<Option<&str>> = Vec::new();
        for (name, value, line) in definitions {
            let is_state = name.is_some_and(|name| pieces.mentions(name));
            let keyword = name.and_then(Keyword::of_symbol).filter(|_| !pieces.rows.is_empty());
            if let Some(keyword) = keyword.filter(|_| !is_state || !value.contains('{')) {
                pieces.declarations.push((keyword, value));
                continue;
            }
            let same_name = |earlier: &Option<&str>| {
                earlier.is_some_and(|earlier| name_key(earlier) == name_key(value))
            };
            let repeated = round_names
                .iter()
                .position(same_name)
                .map(|at| worksheet.rounds[at].classes.clone());
            // `E1 = closure({1}) = {1,2}`: the last set is the value.
            let last =
                value.rsplit('=').find(|part| part.trim_start().starts_with('{')).unwrap_or(value);
            let Some(mut sets) = repeated.or_else(|| self.state_sets(last)) else { continue };
            match name {
                Some(name) if sets.len() == 1 && (is_state || !is_round_name(name)) => {
                    worksheet.subsets.extend(sets.pop().map(|set| (self.name_at(name), set)));
                }
                _ => {
                    round_names.push(name);
                    worksheet.rounds.push(Round { classes: sets, span: self.span(line) });
                }
            }
        }
        worksheet
    }
}
