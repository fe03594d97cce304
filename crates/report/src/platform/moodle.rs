//! What goes back to a student through Moodle: a comment, and a page in the feedback archive.

use std::io::{Cursor, Write};

use maud::html;
use nerode_solver::Verdict;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::html::prose;
use crate::messages::{self, colon};
use crate::{Class, Origin, Student, say};

/// A comment lists this many mistakes per exercise; the page has the rest.
const MAX_MISTAKES: usize = 3;

/// HTML, starting with a tag so that no spreadsheet takes it for a formula, and without backslashes,
/// which Moodle's CSV reader takes for escapes.
pub(super) fn comment(class: &Class, student: &Student) -> String {
    let lang = class.lang;
    let paragraphs = class.entries_of(student).map(|entry| {
        let record = entry.record.for_student(entry.exercise);
        let judgement = record.judgement();
        let mistakes = judgement.findings.iter().filter(|finding| finding.is_error() && judgement.verdict != Verdict::Missing).take(MAX_MISTAKES);
        html! {
            p {
                b { (entry.exercise.id) } (colon(lang)) " "
                @if !record.is_pending() { (messages::mark(record.score(), judgement.points, lang)) ", " }
                (messages::verdict(judgement.verdict, lang))
                @for finding in mistakes { br; (prose(&messages::finding(finding, lang).text)) }
                @if let Some(comment) = record.ruling.as_ref().and_then(|ruling| ruling.comment.as_ref()) { br; i { (comment) } }
            }
        }
    });
    paragraphs
        .map(|paragraph| paragraph.into_string().replace('\\', "&#92;").replace(['\n', '\r'], " "))
        .collect()
}

/// Flat entries under the ids of the download, the one form that every version of Moodle accepts.
/// `pages` has each student's page, in order. `None` if no submission has an id.
pub fn feedback_zip(class: &Class, pages: &[String]) -> Option<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut is_empty = true;
    for (student, page) in class.students.iter().zip(pages) {
        if let Origin::Moodle { label, id: Some(id) } = &student.origin {
            let label: String = label
                .chars()
                .map(|c| if c.is_alphanumeric() || c == '-' { c } else { ' ' })
                .collect();
            let name = say!(
                class.lang,
                "{label}_{id}_assignsubmission_file_feedback.html",
                "{label}_{id}_assignsubmission_file_retour.html",
                label = label.trim()
            );
            zip.start_file(name, SimpleFileOptions::DEFAULT).ok()?;
            zip.write_all(page.as_bytes()).ok()?;
            is_empty = false;
        }
    }
    zip.finish().ok().filter(|_| !is_empty).map(Cursor::into_inner)
}
