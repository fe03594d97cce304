//! Formats for continuous integration and hosted graders. Each keeps a student's text from being
//! read as one of the host's own commands.

mod github;
mod hosted;
mod junit;

pub use github::{github_annotations, github_summary};
pub use hosted::{gradescope, vpl};
pub use junit::junit;

use nerode_solver::Lang;

use crate::{Entry, messages, printable};

/// `student · exercise`, or the exercise alone.
fn label(entry: &Entry) -> String {
    printable(
        &entry.student.into_iter().chain([&*entry.exercise.id]).collect::<Vec<_>>().join(" · "),
    )
    .into_owned()
}

/// `2.5 / 4, incorrect`.
fn outcome(entry: &Entry, lang: Lang) -> String {
    let judgement = entry.record.judgement();
    format!(
        "{}, {}",
        messages::mark(entry.record.score(), judgement.points, lang),
        messages::verdict(judgement.verdict, lang)
    )
}
