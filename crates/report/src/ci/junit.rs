//! JUnit XML, shaped for GitLab: it shows `classname` and the element's text, and drops repeated names.

use std::collections::HashSet;

use nerode_solver::Lang;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::terminal::brief;
use crate::{Entry, printable};

pub fn junit(entries: &[Entry], lang: Lang) -> String {
    let mut report = Report::new("nerode");
    for entries in entries.chunk_by(|one, other| one.student == other.student) {
        let owner = printable(entries[0].student.unwrap_or("nerode"));
        let mut suite = TestSuite::new(&*owner);
        let mut names = HashSet::new();
        for entry in entries {
            let mut status = match (entry.has_full_marks(), entry.record.is_pending()) {
                (true, _) => TestCaseStatus::success(),
                (_, true) => TestCaseStatus::non_success(NonSuccessKind::Error),
                _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
            };
            let outcome = super::outcome(entry, lang);
            let text = [outcome.clone()]
                .into_iter()
                .chain(brief(*entry, lang))
                .collect::<Vec<_>>()
                .join("\n");
            status
                .set_message(outcome)
                .set_description(text.replace("[[ATTACHMENT", "[ [ATTACHMENT"));
            let (id, file) =
                (&entry.exercise.id, printable(entry.record.file.as_deref().unwrap_or_default()));
            let mut case = TestCase::new(
                if names.insert(id) { id.clone() } else { format!("{id} ({file})") },
                status,
            );
            case.set_classname(&*owner);
            case.extra.extend((!file.is_empty()).then(|| ("file".into(), (&*file).into())));
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    // Writing to memory cannot fail.
    report.to_string().unwrap_or_default()
}
