//! Rosters, worksheets, overrides, online text, headings and the names in a platform's archive.
#![no_main]

use nerode_formats::{Source, html_to_text, read_rows, split_sections};
use nerode_report::platform::{Worksheet, recognise};
use nerode_report::terminal::Diagnostic;
use nerode_report::{Class, CsvDialect, Lang, Overrides, Previous, Roster, Student, grades_csv};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(source) = Source::decode(data.to_vec()) else { return };
    html_to_text(source.text());
    split_sections(&source, source.whole(), |key| (key.len() < 4).then_some(()));
    let named = source.text().lines().filter_map(|line| recognise(line, true));
    let students = named.map(|named| Student::new(named.student, named.origin, Vec::new())).collect();
    let course = Default::default();
    let mut class = Class::new(&course, &[], Lang::Fr, students, Vec::new());
    match Overrides::parse(&source, &[], Lang::Fr) {
        Ok(overrides) => class.apply_overrides(&overrides, &Previous::default()),
        Err(faults) => faults.into_iter().for_each(|(message, span)| {
            Diagnostic::error("fault", message, ("overrides.toml", &source), span).render(Lang::Fr);
        }),
    }
    let Ok(rows) = read_rows(data.to_vec()) else { return };
    Roster::new(&rows).into_iter().for_each(|roster| class.apply_roster(&roster));
    if let Ok(worksheet) = Worksheet::new(rows, &[], Lang::Fr) {
        worksheet.enrol(&mut class);
        worksheet.filled(&class);
    }
    grades_csv(&class, CsvDialect::French);
});
