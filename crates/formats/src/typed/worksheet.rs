//! A typed answer about states: an automaton, and the working that may stand around it.

use super::keywords::{Keyword, is_mark};
use super::sets::{is_only_sets, is_round_name};
use super::states::Pieces;
use super::{name_key, named_subsets, set_members, split_once_any};
use crate::{Automaton, IssueKind, Name, Reader, Round, State, StateSet};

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

    pub(crate) fn into_rounds(mut self) -> Vec<Round> {
        // Lines of one set each are the classes of one partition.
        let lone = self.rounds.iter().rev().take_while(|round| round.classes.len() == 1).count();
        let mut classes: Vec<StateSet> = Vec::new();
        if lone > 1
            && self.rounds.last().map(members) != self.rounds.iter().nth_back(1).map(members)
        {
            classes.extend(
                self.rounds.drain(self.rounds.len() - lone..).flat_map(|round| round.classes),
            );
        } else if self.rounds.is_empty() && !self.subsets.is_empty() {
            classes.extend(self.subsets.into_iter().map(|(_, set)| set));
        } else if let Some(automaton) = self.automaton.filter(|_| self.rounds.is_empty()) {
            let class = |state: &State| {
                let names = set_members(&state.name).unwrap_or(vec![&state.name]).into_iter();
                StateSet {
                    members: names
                        .map(|text| Name { text: text.to_owned(), span: state.span })
                        .collect(),
                    span: state.span,
                }
            };
            let is_quotient =
                automaton.states.iter().any(|state| set_members(&state.name).is_some());
            classes.extend(automaton.states.iter().filter(|_| is_quotient).map(class));
        }
        let span = classes.first().map(|class| class.span);
        self.rounds.extend(span.map(|span| Round { classes, span }));
        self.rounds
    }
}

fn members(round: &Round) -> Vec<&str> {
    round
        .classes
        .iter()
        .flat_map(|class| &class.members)
        .map(|member| member.text.as_str())
        .collect()
}

impl<'a> Reader<'a> {
    /// Like a worksheet, except that a lone line without braces is a partition too: `0 | 1 3`.
    pub(crate) fn typed_partitions(&mut self) -> Option<Worksheet> {
        let is_bare =
            |line: &str| !line.contains(['{', '=', ':']) && line.contains(['|', '(', '[']);
        match self.uncommented_lines()[..] {
            [line] if is_bare(line) => {
                let round = Round { classes: self.state_sets(line)?, span: self.span(line.trim()) };
                Some(Worksheet { rounds: vec![round], ..Worksheet::default() })
            }
            _ => self.typed_worksheet(),
        }
    }

    pub(crate) fn typed_worksheet(&mut self) -> Option<Worksheet> {
        let mut pieces = Pieces::default();
        let (mut body, mut punctuated, mut definitions) = (Vec::new(), Vec::new(), Vec::new());
        let whole_lines = self.lines();
        // `5 5 4,6 6 -` may be a table's row, so plain lines are cut only once there is no table.
        let cut = |line| {
            let parts = self.separate_transitions(line);
            let is_marked = |part: &&str| {
                Keyword::of_line(part).is_some() || self.punctuated_triple(part).is_some()
            };
            if parts.iter().any(is_marked) {
                parts
            } else {
                named_subsets::definitions(line).unwrap_or(vec![line])
            }
        };
        let lines: Vec<&str> = whole_lines.into_iter().flat_map(cut).collect();
        let mut follows_round = false;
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
            } else if !body.is_empty() && self.is_row_with_named_set(line) {
                body.push(line);
            } else if let Some((name, value)) = self.definition(padded) {
                follows_round = is_round_name(name);
                definitions.push((Some(name), value, padded));
            } else if follows_round
                && body.is_empty()
                && punctuated.is_empty()
                && self.is_remark_on_rounds(line)
            {
                self.report(IssueKind::LineSkipped, line.trim());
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
        let starts_as_list =
            body.first().is_some_and(|line| self.separate_transitions(line).len() > 1);
        match self.header(&body).filter(|_| !starts_as_list) {
            Some(header) => self.table(&header, &body[1..], &mut pieces),
            None => {
                punctuated.extend(body.into_iter().flat_map(|line| self.separate_transitions(line)))
            }
        }
        punctuated.sort_by_key(|line| self.span(line));
        for line in punctuated {
            self.list_line(line, &mut pieces);
        }

        let in_cells = pieces.take_named_sets().into_iter();
        definitions.extend(in_cells.map(|(name, set, place)| (Some(name), set, place)));
        let definitions = self.bounded(definitions);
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
            // A blank left unfilled.
            if value.is_empty() && name.is_some_and(is_round_name) {
                continue;
            }
            let is_state = name.is_some_and(|name| pieces.mentions(name));
            let keyword = name.and_then(Keyword::of_symbol).filter(|_| !pieces.rows.is_empty());
            if let Some(keyword) = keyword.filter(|_| !is_state || !value.contains('{')) {
                pieces.declarations.push((keyword, value));
                continue;
            }
            let first_word = value.split([' ', ',', '(']).next().unwrap_or_default();
            let same_name = |earlier: &Option<&str>| {
                earlier.is_some_and(|earlier| name_key(earlier) == name_key(first_word))
            };
            let is_unchanged = name.is_some_and(is_round_name) && self.says_unchanged(value);
            let repeated = round_names
                .iter()
                .position(same_name)
                .filter(|_| !value.contains('{'))
                .or(round_names.len().checked_sub(1).filter(|_| is_unchanged))
                .map(|at| worksheet.rounds[at].classes.clone());
            // `E1 = closure({1}) = {1,2}`: the last set is the value.
            let last =
                value.rsplit('=').find(|part| part.trim_start().starts_with('{')).unwrap_or(value);
            let Some(mut sets) = repeated.or_else(|| self.state_sets(last)) else { continue };
            match name {
                Some(name) if sets.len() == 1 && (is_state || !is_round_name(name)) => {
                    if is_state {
                        pieces.call_by_name(name, last);
                    }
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
