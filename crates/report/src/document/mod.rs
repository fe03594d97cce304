//! Statements and worked solutions as blocks, laid out afterwards as text, HTML or LaTeX.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod blank;
mod generated;
mod kinds;
mod latex;
mod sheet;
mod statement;
mod steps;
mod text;

use nerode_core::Alphabet;
use nerode_formats::NamedNfa;
use nerode_solver::Outline;

pub use blank::{blank_answer, declared_student};
pub use generated::generated_spec;
pub use sheet::Sheet;
pub(crate) use statement::statement;
pub use statement::title;
pub(crate) use steps::steps;
pub use text::worked_solution;

pub(crate) enum Block {
    Heading(String),
    /// Prose, with backticks around what is not.
    Paragraph(String),
    /// Lines to be shown as they are.
    Lines(String),
    Automaton(NamedNfa, Alphabet),
    Tree(Outline),
    /// Cells are written like paragraphs.
    Table {
        headings: Vec<String>,
        rows: Vec<Vec<String>>,
    },
}

/// The pieces of a paragraph, each with whether it stood between backticks.
pub(crate) fn spans(text: &str) -> impl Iterator<Item = (&str, bool)> {
    text.split('`')
        .enumerate()
        .map(|(at, piece)| (piece, at % 2 == 1))
        .filter(|(piece, _)| !piece.is_empty())
}
