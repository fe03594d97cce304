//! Names for subsets where they do not have a line each: several on one line, or within a table.

use super::cells::{group_length, inside, offset_in};
use super::equations::is_name;
use super::keywords::{Keyword, Marks};
use super::name_key;
use super::sets::{is_only_sets, is_round_name};
use super::states::Pieces;
use crate::Reader;

const LEAD_INS: [&str; 5] = ["where ", "with ", "avec ", "où ", "soit "];

/// `where A = {p}, B = {p,q}`, cut into its definitions.
pub(super) fn definitions(line: &str) -> Option<Vec<&str>> {
    let line = line.trim();
    let after_lead_in = LEAD_INS.into_iter().find_map(|word| {
        line.get(..word.len()).filter(|start| start.to_lowercase() == word)?;
        Some(&line[word.len()..])
    });
    let (mut rest, mut found) = (after_lead_in.unwrap_or(line), Vec::new());
    while !rest.is_empty() {
        let (name, value) = rest.split_once('=')?;
        let (name, value) = (name.trim(), value.trim_start());
        let is_subset = is_name(name) && !name.contains('{') && !is_round_name(name);
        let length = group_length(value).filter(|_| is_subset && value.starts_with('{'))?;
        let (definition, after) = rest.split_at(offset_in(rest, value) + length);
        found.push(definition);
        rest = after.trim_start_matches([' ', '\t', ',', ';', '.']);
        rest = rest.strip_prefix("and ").or(rest.strip_prefix("et ")).unwrap_or(rest);
    }
    (found.len() > 1 || after_lead_in.is_some()).then_some(found)
}

/// The name and the set of a cell such as `B={p,q}` or `{p,q}=B`.
fn named_set(cell: &str) -> Option<(&str, &str)> {
    let (left, right) = cell.split_once('=')?;
    let (name, set) = if left.starts_with('{') { (right, left) } else { (left, right) };
    let (name, set) = (name.trim(), set.trim());
    (inside(set, &['{']).is_some() && is_name(name) && !name.contains('{')).then_some((name, set))
}

impl Reader<'_> {
    /// Whether the line is a table's row with such a cell in it, rather than a definition.
    pub(super) fn is_row_with_named_set(&self, line: &str) -> bool {
        let cells = self.cells(Marks::default().strip(line));
        let is_definition = line.split_once('=').is_some_and(|(name, value)| {
            is_name(name.trim()) && is_only_sets(value) || Keyword::of_symbol(name).is_some()
        });
        cells.len() > 1 && !is_definition && cells.into_iter().any(|cell| named_set(cell).is_some())
    }
}

impl<'a> Pieces<'a> {
    /// Leaves only the name in each such cell, and returns the definitions with their places. A cell
    /// that gives a name a second value is left as it is.
    pub(super) fn take_named_sets(&mut self) -> Vec<(&'a str, &'a str, &'a str)> {
        let mut values = rustc_hash::FxHashMap::default();
        let mut found = Vec::new();
        let rows = self.rows.iter_mut().map(|row| &mut row.0);
        let ends = self.moves.iter_mut().flat_map(|step| [&mut step.from, &mut step.to]);
        for cell in rows.chain(ends) {
            let Some((name, set)) = named_set(cell) else { continue };
            let value = values.entry(name).or_insert_with(|| {
                found.push((name, set, *cell));
                name_key(set)
            });
            if *value == name_key(set) {
                *cell = name;
            }
        }
        found
    }

    /// A cell that spells out the subset that `name` stands for is that state, unless it is a row's name.
    pub(super) fn call_by_name(&mut self, name: &'a str, set: &str) {
        let key = name_key(set.trim());
        if self.rows.iter().all(|row| name_key(row.0) != key) {
            let spelled = self.moves.iter_mut().filter(|step| step.to.starts_with('{'));
            spelled.filter(|step| name_key(step.to) == key).for_each(|step| step.to = name);
        }
    }
}
