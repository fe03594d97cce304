//! Judging a result, whatever the kind that asked for it: the parts that kinds share.

mod automaton;
mod construction;
mod diff;
mod language;
mod regex;
mod repair;
mod requirements;
mod rows;

pub(crate) use automaton::Wanted;
pub(crate) use diff::line_diff;
pub(crate) use regex::has_foreign;
pub(crate) use repair::{DFA_REPAIR_STEPS, place};
pub(crate) use rows::{Labels, Rows};
