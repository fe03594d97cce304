//! Findings into French or English, and results into files: terminal text, JSON, spreadsheets,
//! the platforms' formats, HTML pages and diagrams. Everything returns text or bytes.

pub mod ci;
mod class;
pub mod diagram;
mod document;
mod grades;
pub mod html;
mod json;
mod latex;
pub mod messages;
pub mod platform;
mod record;
pub mod terminal;
mod text;

pub use class::{Class, Notice, NoticeKind, Origin, Overrides, Roster, Student};
pub use document::{Sheet, blank_answer, declared_student, generated_spec, title, worked_solution};
pub use grades::{CsvDialect, grades_csv, grades_xlsx};
pub use json::{Previous, result_json, results_json};
pub use messages::number;
pub use nerode_solver::Lang;
pub use record::{Entry, Marked, Record, Ruling};
pub use text::{printable, printable_lines};
