//! Transitions written one at a time: `q0 a q1`, `q0 -a-> q1`, `q0, a -> q1`, `δ(q0, a) = q1`.

use super::cells::{group_length, inside, split_once_any, split_outside_brackets};
use super::keywords::Marks;
use super::states::{Move, Pieces};
use crate::{IssueKind, Reader};

const ARROWS: [&str; 4] = ["->", "→", "=>", "↦"];
const DASHES: [char; 2] = ['-', '─'];

/// Source, label and target.
type Triple<'t> = (&'t str, &'t str, &'t str);

impl<'a> Reader<'a> {
    pub(super) fn list_line(&mut self, line: &'a str, pieces: &mut Pieces<'a>) {
        let line = line.trim();
        let line = if self.is_letter(';') { line } else { line.trim_end_matches(';') };
        let line =
            ["- ", "· "].into_iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
        let mut marks = Marks::default();
        let rest = marks.strip(line);
        if let [state] = self.cells(rest)[..]
            && rest.len() < line.len()
            && self.triple(rest).is_none()
        {
            return pieces.rows.push((state, marks, line));
        }
        let Some((from, label, to)) = self.triple(rest) else {
            return self.report(IssueKind::NotATransition, line);
        };
        if label.is_empty() {
            return self.report(IssueKind::MissingLabel, line);
        }
        pieces.rows.push((marks.strip_name(from), marks, line));
        let from = Marks::default().strip_name(from);
        pieces.moves.push(Move { from, labels: self.move_labels(label), to, place: line });
    }

    /// A line that lists several transitions, as `0 a 1, 0 b 2` does, cut into them.
    pub(super) fn separate_transitions(&self, line: &'a str) -> Vec<&'a str> {
        for separator in [';', ','].into_iter().filter(|&c| line.contains(c) && !self.is_letter(c))
        {
            let parts = super::cells::items(line, |c| c == separator);
            let is_whole = |part: &&str| {
                super::Keyword::of_line(part).is_some() || self.triple(part).is_some()
            };
            if parts.len() > 1 && parts.iter().all(is_whole) {
                return parts;
            }
        }
        vec![line]
    }

    pub(super) fn triple<'t>(&self, line: &'t str) -> Option<Triple<'t>> {
        let (from, label, to) =
            self.punctuated_triple(line).or_else(|| match self.cells(line)[..] {
                [from, label, to] => Some((from, label, to)),
                _ => three(split_outside_brackets(inside(line, &['(']).unwrap_or(line), |c| {
                    c == ',' || c == ';'
                })),
            })?;
        let (from, to) = (from.trim(), to.trim());
        (self.cells(from).len() == 1 && !to.is_empty()).then_some((from, label.trim(), to))
    }

    /// A transition that its own punctuation makes one, so that it cannot be a table's row.
    pub(super) fn punctuated_triple<'t>(&self, line: &'t str) -> Option<Triple<'t>> {
        let line = Marks::default().strip(line).trim_end();
        if matches!(self.cells(line)[..], [_, label, _] if self.known_letter(label).is_some()) {
            return None;
        }
        let function = ["δ", "Δ", "delta", "d", "T", ""]
            .into_iter()
            .filter_map(|name| line.strip_prefix(name));
        for call in function.map(str::trim_start).filter(|call| call.starts_with('(')) {
            let signs = ["=", "∋"].into_iter().chain(ARROWS);
            let splits = signs.filter_map(|sign| call.rsplit_once(sign));
            let mut calls = splits.filter_map(|(call, to)| {
                Some((call.trim_end().strip_prefix('(')?.strip_suffix(')')?, to))
            });
            if let Some((arguments, to)) = calls.next()
                && let (from, Some(label)) = state_then(arguments, ',')
            {
                return Some((from, label, to));
            }
        }
        let (left, to) = ARROWS.into_iter().find_map(|arrow| line.rsplit_once(arrow))?;
        let left = left.trim_end();
        let (from, rest) = left.split_at(
            group_length(left).or(left.find([' ', '\t', ',', '-', '─'])).unwrap_or(left.len()),
        );
        let rest = rest.trim_start();
        if rest.chars().all(|c| DASHES.contains(&c)) && self.known_letter(rest).is_none() {
            // `q0 -> q1 : a`; with no label at all, the caller says so.
            let (to, label) = split_once_any(to, &[":", " on ", " sur ", " par "])
                .unwrap_or((to, rest.trim_matches(DASHES)));
            return Some((from, label, to));
        }
        let label = rest.strip_prefix(',').unwrap_or(rest);
        let bare = label.trim_matches(DASHES).trim();
        Some((from, if bare.is_empty() { &label[..label.len().min(1)] } else { bare }, to))
    }
}

/// Cuts after the first state, which may be a set that holds the separator.
fn state_then(text: &str, separator: char) -> (&str, Option<&str>) {
    let first = split_outside_brackets(text, |c| c == separator)[0];
    (first, text.get(first.len() + 1..))
}

fn three(fields: Vec<&str>) -> Option<Triple<'_>> {
    let [from, label, to] = fields[..] else { return None };
    Some((from, label, to))
}
