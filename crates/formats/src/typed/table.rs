//! Transition tables. A full row is read in order; a row with blank cells is read by position, and
//! refused when its cells do not plainly stand under a heading.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::cells::{inside, offset_in, split_outside_brackets};
use super::keywords::{Marks, is_corner, is_mark};
use super::states::{Move, Pieces};
use crate::{IssueKind, Label, Reader};

/// A cell that is not blank. Its place is a field number, or screen columns in a table of spaces.
#[derive(Clone, Debug)]
struct Cell<'a> {
    text: &'a str,
    place: Range<usize>,
}

pub(super) struct Header<'a> {
    separator: Option<char>,
    columns: Vec<Cell<'a>>,
}

impl<'a> Reader<'a> {
    /// The first of `lines` as a header, if they are a table rather than a list.
    pub(super) fn header(&self, lines: &[&'a str]) -> Option<Header<'a>> {
        let (&first, rows) = lines.split_first()?;
        let is_lone_mark =
            |row: &&str| is_mark(row) && self.cells(Marks::default().strip(row)).len() < 2;
        if rows.is_empty() || is_mark(first) && !self.is_plain_label(self.cells(first).first()?) {
            return None;
        }
        let separates = |c: char| {
            let is_everywhere =
                lines.iter().all(|line| split_outside_brackets(line, |other| other == c).len() > 1);
            let opens_line = first.trim_start().starts_with(c);
            match c {
                '\t' => rows.iter().any(|row| row.trim().contains(c)),
                ',' => {
                    is_everywhere
                        && !self.is_letter(c)
                        && (opens_line
                            || self.cells(first).len() == 1
                                && rows
                                    .iter()
                                    .all(|row| self.cells(Marks::default().strip(row)).len() == 1))
                }
                _ => {
                    is_everywhere
                        && (opens_line || !self.is_letter(c))
                        && first.trim_end().strip_suffix(';').is_none_or(|rest| rest.contains(';'))
                }
            }
        };
        let separator = ['|', '│', ';', '\t', ','].into_iter().find(|&c| separates(c));
        // A bar may only set the states apart, as in `-> 0 | 1 0`, with spaces doing the rest.
        let is_spaced =
            |cell: &Cell| self.cells(cell.text).len() > 1 && !cell.text.contains(['/', '\\']);
        let separator = separator.filter(|&c| {
            !"|│".contains(c) || !self.placed_cells(first, Some(c)).last().is_some_and(is_spaced)
        });
        let mut columns = self.placed_cells(first, separator);
        let width =
            |row: &str| self.row_cells(row, separator).map_or(0, |(_, _, cells)| cells.len());
        let widest = rows.iter().map(|row| width(row)).max()?;
        let corner = columns.first()?.text;
        let is_named_corner = is_corner(corner) && self.known_letter(corner).is_none();
        let has_corner = is_named_corner
            || columns.len() > widest
                && columns[0].place.start <= 1
                && (self.is_open() || !self.is_plain_label(corner));
        if has_corner {
            columns.remove(0);
        }
        let is_transition = |line: &&str| {
            self.triple(Marks::default().strip(line).trim())
                .is_some_and(|(_, label, _)| self.is_open() || self.is_plain_label(label))
        };
        let is_list = !is_named_corner
            && is_transition(&first)
            && rows.iter().all(|row| is_transition(row) || is_lone_mark(row));
        let is_marked = rows.iter().any(|row| is_mark(row) && !is_lone_mark(row));
        let letters = columns
            .iter()
            .filter(|column| self.is_open() || self.is_plain_label(column.text))
            .count();
        let is_header = if is_transition(&first) && !is_named_corner {
            !is_list && letters == columns.len() && (is_marked || !has_corner && widest == 3)
                || is_marked && has_corner && letters == 2
        } else {
            letters > 0 && (letters == columns.len() || is_marked)
        };
        is_header.then_some(Header { separator, columns })
    }

    pub(super) fn table(&mut self, header: &Header<'a>, rows: &[&'a str], pieces: &mut Pieces<'a>) {
        pieces.is_table = true;
        let labels: Vec<Option<Vec<Label>>> =
            header.columns.iter().map(|column| self.move_labels(column.text)).collect();
        for &line in rows {
            let Some((marks, name, cells)) = self.row_cells(line, header.separator) else {
                self.report(IssueKind::NotATransition, line.trim());
                continue;
            };
            let start = line.len() - line.trim_start_matches([' ', '\t', '|', ';', ',']).len();
            let end = offset_in(line, name.text) + name.text.len();
            pieces.rows.push((name.text, marks, line.get(start..end).unwrap_or(name.text)));
            let Some(targets) = header.align(&name, &cells) else {
                self.report(
                    IssueKind::RowLength { expected: labels.len(), found: cells.len() },
                    line.trim(),
                );
                continue;
            };
            for (labels, target) in labels.iter().zip(targets) {
                let (to, place) = target.map_or((&line[..0], name.text), |text| (text, text));
                pieces.moves.push(Move { from: name.text, labels: labels.clone(), to, place });
            }
        }
    }

    fn placed_cells(&self, line: &'a str, separator: Option<char>) -> Vec<Cell<'a>> {
        let Some(separator) = separator else {
            let mut column = 0;
            let mut seen = 0;
            let place = |text: &'a str| {
                let offset = offset_in(line, text);
                column += line[seen..offset].width();
                seen = offset;
                Cell { text, place: column..column + text.width() }
            };
            let is_bar =
                |text: &str| matches!(text, "|" | "│") && self.known_letter(text).is_none();
            return self.cells(line).into_iter().filter(|text| !is_bar(text)).map(place).collect();
        };
        let mut cells = Vec::new();
        for (at, field) in split_outside_brackets(line, |c| c == separator).into_iter().enumerate()
        {
            // A spreadsheet quotes a cell that holds its separator.
            let field =
                inside(field.trim(), &['"']).filter(|_| separator != '|').unwrap_or(field).trim();
            let texts = if separator == '\t' { self.cells(field) } else { vec![field] };
            cells.extend(
                texts
                    .into_iter()
                    .filter(|text| !text.is_empty())
                    .map(|text| Cell { text, place: at..at + 1 }),
            );
        }
        cells
    }

    /// A row's marks, its state and its other cells.
    fn row_cells(
        &self,
        line: &'a str,
        separator: Option<char>,
    ) -> Option<(Marks, Cell<'a>, Vec<Cell<'a>>)> {
        let mut cells = self.placed_cells(line, separator).into_iter();
        let mut marks = Marks::default();
        let name = cells.by_ref().find_map(|cell| {
            let text = marks.strip_name(cell.text);
            (!text.is_empty()).then_some(Cell { text, ..cell })
        })?;
        Some((marks, name, cells.collect()))
    }
}

impl<'a> Header<'a> {
    /// The cell under each heading.
    fn align(&self, name: &Cell, cells: &[Cell<'a>]) -> Option<Vec<Option<&'a str>>> {
        if cells.len() == self.columns.len() {
            return Some(cells.iter().map(|cell| Some(cell.text)).collect());
        }
        let first = self.columns.first()?.place.start;
        // A header without a corner starts one field before its columns.
        let (shift, slack) = if self.separator.is_some() {
            (name.place.end.saturating_sub(first), 0)
        } else {
            (0, 1)
        };
        if self.separator.is_none() && first <= name.place.start && !cells.is_empty() {
            return None;
        }
        let mut aligned = vec![None; self.columns.len()];
        for cell in cells {
            let is_above = |column: &Cell, slack: usize| {
                column.place.start + shift < cell.place.end + slack
                    && cell.place.start < column.place.end + shift + slack
            };
            let above = |slack| {
                (0..self.columns.len())
                    .filter(|&at| is_above(&self.columns[at], slack))
                    .collect::<Vec<_>>()
            };
            let exact = above(0);
            let [column] = (if exact.is_empty() { above(slack) } else { exact })[..] else {
                return None;
            };
            if aligned[column].replace(cell.text).is_some() {
                return None;
            }
        }
        Some(aligned)
    }
}
