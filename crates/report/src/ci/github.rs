//! GitHub Actions: annotations on the lines of a commit, and a step summary.

use nerode_grader::Severity;
use nerode_solver::Lang;

use crate::terminal::{brief, symbol};
use crate::{Entry, messages, printable, printable_lines, say};

/// GitHub drops a summary of more than 1 MiB whole.
const MAX_SUMMARY_BYTES: usize = 900_000;

/// One workflow command per finding, and no other line. `root` is what file names are relative to.
pub fn github_annotations(entries: &[Entry], root: &str, lang: Lang) -> String {
    // The runner also obeys the old form `##[…]`, anywhere in a line.
    let data = |text: &str| {
        printable_lines(text).replace('%', "%25").replace('\n', "%0A").replace("##[", "## [")
    };
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let mut commands = String::new();
    for entry in entries {
        for finding in &entry.record.judgement().findings {
            let command = match finding.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "notice",
            };
            let file = entry
                .record
                .file
                .as_ref()
                .map(|file| format!("file={},", property(&format!("{root}{file}"))))
                .unwrap_or_default();
            let place = entry
                .record
                .marked
                .position(finding)
                .map(|at| format!("line={},col={},", at.line, at.column))
                .unwrap_or_default();
            let title =
                property(&format!("{} ({})", super::label(entry), super::outcome(entry, lang)));
            commands += &format!(
                "::{command} {file}{place}title={title}::{}\n",
                data(&messages::finding(finding, lang).full())
            );
        }
    }
    commands
}

/// Markdown: a table of marks, then the findings of each answer that lost some.
pub fn github_summary(entries: &[Entry], lang: Lang) -> String {
    let literal = |text: &str| {
        printable(text)
            .chars()
            .map(|c| if c.is_ascii_punctuation() { format!("&#{};", c as u32) } else { c.into() })
            .collect::<String>()
    };
    let table = say!(
        lang,
        "| | Exercise | Mark |\n|---|---|---|\n",
        "| | Exercice | Note |\n|---|---|---|\n"
    );
    let rows = entries.iter().map(|entry| {
        format!(
            "| {} | {} | {} |\n",
            symbol(entry.record.judgement().verdict),
            literal(&super::label(entry)),
            super::outcome(entry, lang)
        )
    });
    let details = entries
        .iter()
        .filter(|entry| !entry.has_full_marks() && entry.record.file.is_some())
        .map(|entry| {
            // An indented block has no closing fence for a student's text to forge.
            let lines: String =
                brief(*entry, lang).iter().map(|line| format!("    {line}\n")).collect();
            format!("\n### {}\n\n{lines}", literal(&super::label(entry)))
        });
    let mut summary = format!("## nerode\n\n{}\n{table}", crate::terminal::total(entries, lang));
    for piece in rows.chain(details) {
        if summary.len() + piece.len() > MAX_SUMMARY_BYTES {
            return summary
                + &say!(
                    lang,
                    "\nThe rest is too long for a summary.\n",
                    "\nLa suite est trop longue pour un résumé.\n"
                );
        }
        summary += &piece;
    }
    summary
}
