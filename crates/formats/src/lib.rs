//! Bytes to spanned syntax to core values, and back.
//!
//! A [`Source`] is decoded text. A [`Reader`] reads one shape out of it (an automaton, a regex,
//! equations…), goes on after an error, and collects every [`Issue`]. The [`write`] module prints
//! what the readers read back.

mod att;
mod automaton;
mod description;
mod html;
mod issue;
mod label;
mod predicate;
mod reader;
mod regex;
mod sections;
mod set_expression;
mod source;
mod spreadsheet;
mod tidy;
mod toml_text;
mod tools;
mod typed;
pub mod write;

pub use att::read_att;
pub use automaton::{Automaton, Label, NamedNfa, State, Transition};
pub use description::{Description, Shape};
pub use html::html_to_text;
pub use issue::{Expected, FileKind, Gravity, Issue, IssueKind};
pub use reader::{Reader, closest};
pub use regex::{Notation, WrittenRegex};
pub use sections::{Section, simple_key, split_sections};
pub use set_expression::{WordOrder, set_expression_key, translate_set_expression};
pub use source::{Position, Source, Span};
pub use spreadsheet::read_rows;
pub use typed::{
    Derivation, Equation, Equations, Field, Inference, Name, NamedGrammar, ResidualLine,
    ResidualWork, Round, Side, StateSet, Worksheet, comment_sign, name_key, set_members,
};
