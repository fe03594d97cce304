//! The grid of marks, as CSV and as a workbook.

use nerode_solver::{Lang, Verdict};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use crate::{Class, Student, number, printable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CsvDialect {
    /// Commas, decimal points and line feeds, for programs and for upload.
    #[default]
    Standard,
    /// Semicolons, decimal commas, a byte-order mark and CRLF, for a French spreadsheet.
    French,
}

enum Cell {
    Text(String),
    Mark(f64),
    /// A mark that waits for the teacher.
    Undecided,
}

/// Headings are the same in every language, since scripts read them.
fn grid(class: &Class) -> Vec<Vec<Cell>> {
    let has_ids = class.students.iter().any(|student| student.id.is_some());
    let text = |text: &str| Cell::Text(printable(text).into_owned());
    let mut headings = vec![text("student")];
    headings.extend(has_ids.then(|| text("id")));
    headings.extend(class.exercises.iter().map(|exercise| text(&exercise.id)));
    headings.push(text("total"));
    headings.extend(class.course.scale.map(|_| text("grade")));
    headings.push(text("flags"));
    let row = |student: &Student| {
        let mut row = vec![text(&student.name)];
        row.extend(has_ids.then(|| text(student.id.as_deref().unwrap_or_default())));
        row.extend(student.records.iter().map(|record| {
            if record.is_pending() { Cell::Undecided } else { Cell::Mark(record.score()) }
        }));
        row.push(Cell::Mark(student.total()));
        row.extend(class.course.scale.map(|_| Cell::Mark(class.grade(student))));
        row.push(text(&flags(class, student)));
        row
    };
    [headings].into_iter().chain(class.students.iter().map(row)).collect()
}

fn flags(class: &Class, student: &Student) -> String {
    if student
        .records
        .iter()
        .all(|record| record.judgement().verdict == Verdict::Missing && record.ruling.is_none())
    {
        return "absent".to_owned();
    }
    let flagged = class.entries_of(student).filter_map(|entry| {
        let flag = match (&entry.record.ruling, entry.record.judgement().verdict) {
            _ if entry.record.is_pending() => "undecided",
            (Some(ruling), _) if ruling.is_stale => "stale override",
            (Some(ruling), _) if ruling.score.is_some() => "override",
            (_, Verdict::Unreadable) => "unreadable",
            _ => return None,
        };
        Some(format!("{flag}: {}", entry.exercise.id))
    });
    flagged.collect::<Vec<_>>().join(" / ")
}

/// Keeps a spreadsheet from running text as a formula.
pub(crate) fn inert(text: &str) -> String {
    let is_risky = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_risky { format!("'{text}") } else { text.to_owned() }
}

pub(crate) fn to_csv(rows: impl IntoIterator<Item = Vec<String>>, dialect: CsvDialect) -> String {
    let (start, separator, terminator) = match dialect {
        CsvDialect::Standard => ("", b',', csv::Terminator::Any(b'\n')),
        CsvDialect::French => ("\u{feff}", b';', csv::Terminator::CRLF),
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .terminator(terminator)
        .flexible(true)
        .from_writer(Vec::from(start));
    // Writing to memory cannot fail.
    let _ = rows.into_iter().try_for_each(|row| writer.write_record(row));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

pub fn grades_csv(class: &Class, dialect: CsvDialect) -> String {
    let decimal = if dialect == CsvDialect::French { Lang::Fr } else { Lang::En };
    let cell = |cell: Cell| match cell {
        // Opened with the other separator, the text after a `;` or a `,` would start a cell.
        Cell::Text(text) => text.split_inclusive([';', ',']).map(inert).collect(),
        Cell::Mark(mark) => number(mark, decimal),
        Cell::Undecided => "undecided".to_owned(),
    };
    to_csv(grid(class).into_iter().map(|row| row.into_iter().map(cell).collect()), dialect)
}

/// The error is the library's message, for a class that does not fit a sheet.
pub fn grades_xlsx(class: &Class) -> Result<Vec<u8>, String> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        // A fixed date, so that the same marks give the same bytes.
        workbook.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
        );
        let sheet =
            workbook.add_worksheet().set_name(crate::say!(class.lang, "Grades", "Notes"))?;
        let (plain, bold, alert) = (
            Format::new(),
            Format::new().set_bold(),
            Format::new().set_bold().set_background_color(0xFFE08A),
        );
        for (row, cells) in (0..).zip(grid(class)) {
            for (column, cell) in (0..=u16::MAX).zip(cells) {
                match cell {
                    Cell::Text(text) => sheet.write_string_with_format(
                        row,
                        column,
                        text,
                        if row == 0 { &bold } else { &plain },
                    ),
                    Cell::Mark(mark) => {
                        sheet.write_number(row, column, (mark * 100.0).round() / 100.0)
                    }
                    Cell::Undecided => {
                        sheet.write_string_with_format(row, column, "undecided", &alert)
                    }
                }?;
            }
        }
        sheet.set_freeze_panes(1, 1)?.autofit();
        workbook.save_to_buffer()
    };
    write().map_err(|error| error.to_string())
}
