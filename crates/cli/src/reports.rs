//! Which reports `grade` writes, and under which names.

use std::io::Write;
use std::path::Path;

use clap::ValueEnum;
use nerode_report::platform::{Worksheet, canvas_gradebook, feedback_zip};
use nerode_report::{
    Class, CsvDialect, Entry, Lang, Record, ci, grades_csv, grades_xlsx, html, result_json,
    results_json,
};
use rayon::prelude::*;

use crate::failure::{Failure, Outcome};
use crate::output;
use crate::staging::Staging;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Report {
    /// results.json
    Json,
    /// grades.csv
    Csv,
    /// grades.xlsx
    Xlsx,
    /// index.html, and a page per student in students/
    Html,
    /// moodle.csv, from --worksheet
    Moodle,
    /// feedback.zip: the students' pages, for Moodle
    Feedback,
    /// canvas.csv, for the Canvas gradebook
    Canvas,
    /// junit.xml
    Junit,
    /// Annotations on standard output, and summary.md
    Github,
    /// A results.json per student, in gradescope/
    Gradescope,
    /// Moodle VPL output per student, in vpl/
    Vpl,
    /// Every report that applies
    All,
}

pub(crate) struct Plan<'a> {
    pub(crate) reports: Vec<Report>,
    pub(crate) dialect: CsvDialect,
    pub(crate) worksheet: Option<&'a Worksheet>,
    pub(crate) assignment: Option<&'a str>,
    /// What the students' paths are relative to, ending in `/`.
    pub(crate) root: String,
}

impl Plan<'_> {
    pub(crate) fn wants(&self, report: Report) -> bool {
        self.reports.contains(&report)
    }

    pub(crate) fn has_pages(&self) -> bool {
        self.wants(Report::Html) || self.wants(Report::Feedback)
    }

    pub(crate) fn write(&self, class: &mut Class, out: &Staging) -> Outcome<()> {
        // The files to upload come first, since the others list who they leave out.
        let moodle = self
            .worksheet
            .filter(|_| self.wants(Report::Moodle))
            .map(|worksheet| ("moodle.csv", worksheet.filled(class)));
        let canvas = self
            .wants(Report::Canvas)
            .then(|| ("canvas.csv", canvas_gradebook(class, self.assignment)));
        for (name, (csv, notices)) in moodle.into_iter().chain(canvas) {
            out.add(name, csv)?;
            class.notices.extend(notices);
        }
        let (class, lang) = (&*class, class.lang);
        let entries: Vec<Entry> = class.entries().collect();
        if self.wants(Report::Json) {
            let lines: Vec<String> =
                entries.par_iter().map(|&entry| result_json(entry, lang)).collect();
            out.add("results.json", results_json(&lines, &class.notices, lang))?;
        }
        if self.wants(Report::Csv) {
            out.add("grades.csv", grades_csv(class, self.dialect))?;
        }
        if self.wants(Report::Xlsx) {
            out.add(
                "grades.xlsx",
                grades_xlsx(class)
                    .map_err(|error| Failure::writing(Path::new("grades.xlsx"), error, lang))?,
            )?;
        }
        if self.wants(Report::Junit) {
            out.add("junit.xml", ci::junit(&entries, lang))?;
        }
        if self.wants(Report::Github) {
            out.add("summary.md", github(&entries, &self.root, lang)?)?;
        }
        if self.wants(Report::Html) {
            out.add("index.html", html::index_page(class))?;
        }
        if self.has_pages() || self.wants(Report::Gradescope) || self.wants(Report::Vpl) {
            self.write_per_student(class, out)?;
        }
        Ok(())
    }

    fn write_per_student(&self, class: &Class, out: &Staging) -> Outcome<()> {
        let pages =
            class.students.par_iter().zip(html::page_names(class)).map(|(student, name)| {
                let stem = name.trim_end_matches(".html");
                if self.wants(Report::Gradescope) || self.wants(Report::Vpl) {
                    let shown: Vec<Record> = class
                        .exercises
                        .iter()
                        .zip(&student.records)
                        .map(|(exercise, record)| record.for_student(exercise))
                        .collect();
                    let entries: Vec<Entry> = class
                        .exercises
                        .iter()
                        .zip(&shown)
                        .map(|(exercise, record)| Entry::new(None, exercise, record))
                        .collect();
                    if self.wants(Report::Gradescope) {
                        out.add(
                            &format!("gradescope/{stem}.json"),
                            ci::gradescope(&entries, class.lang),
                        )?;
                    }
                    if self.wants(Report::Vpl) {
                        out.add(
                            &format!("vpl/{stem}.txt"),
                            ci::vpl(&entries, 0.0, class.course.scale, class.lang),
                        )?;
                    }
                }
                let page = if self.has_pages() {
                    html::student_page(class, student)
                } else {
                    String::new()
                };
                if self.wants(Report::Html) {
                    out.add(&format!("students/{name}"), &page)?;
                }
                Ok(if self.wants(Report::Feedback) { page } else { String::new() })
            });
        let pages: Vec<String> = pages.collect::<Outcome<_>>()?;
        let archive = self.wants(Report::Feedback).then(|| feedback_zip(class, &pages)).flatten();
        archive.map_or(Ok(()), |archive| out.add("feedback.zip", archive))
    }
}

/// Prints the annotations, adds the summary to the step's if there is one, and returns the summary.
pub(crate) fn github(entries: &[Entry], root: &str, lang: Lang) -> Outcome<String> {
    output::emit(&ci::github_annotations(entries, root, lang), lang)?;
    let summary = ci::github_summary(entries, lang);
    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY") {
        let appended = std::fs::File::options()
            .append(true)
            .create(true)
            .open(&path)
            .and_then(|mut file| file.write_all(summary.as_bytes()));
        appended.map_err(|error| Failure::writing(Path::new(&path), error, lang))?;
    }
    Ok(summary)
}
