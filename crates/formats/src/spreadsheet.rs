//! Rows of text from what a spreadsheet saves: CSV in any of its dialects, or xlsx.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use crate::{FileKind, Source};

/// A workbook that unpacks to more is not a class list or a transition table.
const MAX_UNPACKED_BYTES: u64 = 32 << 20;
const MAX_ROWS: u32 = 100_000;
const MAX_COLUMNS: u32 = 256;

/// Cells are trimmed, and blank rows are left out.
pub fn read_rows(bytes: Vec<u8>) -> Result<Vec<Vec<String>>, FileKind> {
    let mut rows = match workbook_rows(&bytes) {
        Some(rows) => rows,
        None => csv_rows(Source::decode(bytes)?.text()),
    };
    rows.iter_mut().flatten().for_each(|cell| {
        *cell = cell
            .trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}')
            .to_owned()
    });
    rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    Ok(rows)
}

fn csv_rows(text: &str) -> Vec<Vec<String>> {
    let fenced =
        text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'));
    let text = fenced.map_or(text, |(_, body)| body);
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n'));
    let text = declared.map_or(text, |(_, body)| body);
    let parse = |delimiter: u8| {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        reader
            .into_records()
            .flatten()
            .map(|record| record.iter().map(str::to_owned).collect::<Vec<_>>())
    };
    // The separator is the one that cuts the most lines, and then into the most cells.
    let merit = |&delimiter: &u8| {
        let widths: Vec<usize> =
            parse(delimiter).take(20).map(|row| row.len()).filter(|&width| width > 1).collect();
        (widths.len(), widths.iter().sum::<usize>())
    };
    let found =
        declared
            .and_then(|(separator, _)| separator.bytes().next())
            .or([b',', b'\t', b';'].into_iter().max_by_key(merit));
    parse(found.unwrap_or(b',')).collect()
}

/// The first sheet of an xlsx workbook; `None` for anything else.
pub(crate) fn workbook_rows(bytes: &[u8]) -> Option<Vec<Vec<String>>> {
    let mut archive =
        bytes.starts_with(b"PK").then(|| zip::ZipArchive::new(Cursor::new(bytes)))?.ok()?;
    archive.index_for_name("xl/workbook.xml")?;
    // Declared sizes can lie, so the parts are unpacked into nothing and counted.
    let mut allowance = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = std::io::Read::take(archive.by_index(index).ok()?, allowance + 1);
        allowance = allowance.checked_sub(std::io::copy(&mut part, &mut std::io::sink()).ok()?)?;
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).ok()?;
    let first = workbook.sheet_names().into_iter().next()?;
    let mut cells = workbook.worksheet_cells_reader(&first).ok()?;
    let mut rows: std::collections::BTreeMap<u32, Vec<String>> = Default::default();
    while let Some(cell) = cells.next_cell().ok()? {
        let ((row, column), text) =
            (cell.get_position(), Data::from(cell.get_value().clone()).to_string());
        if !text.is_empty() {
            let row =
                (row < MAX_ROWS && column < MAX_COLUMNS).then(|| rows.entry(row).or_default())?;
            row.resize(row.len().max(column as usize + 1), String::new());
            row[column as usize] = text;
        }
    }
    Some(rows.into_values().collect())
}
