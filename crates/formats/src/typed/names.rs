//! When two spellings name the same state.

use std::borrow::Cow;

use super::cells::{inside, items};
use crate::Span;

/// A name where it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Sets of sets are as deep as names go.
const MAX_NESTING: usize = 8;

/// Equal for `q_0` and `q0`, and for `{2, 1}`, `{1,2}` and `1,2`. A pair `(1,2)` keeps its order.
pub fn name_key(name: &str) -> Cow<'_, str> {
    nested_key(name.trim(), MAX_NESTING)
}

fn nested_key(name: &str, depth: usize) -> Cow<'_, str> {
    if depth == 0 || name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.into();
    }
    if let Some(quoted) = inside(name, &['"']) {
        return nested_key(
            &quoted.replace("\\\"", "\"").replace("\\#", "#").replace("\\\\", "\\"),
            depth - 1,
        )
        .into_owned()
        .into();
    }
    if let Some(members) = set_members(name) {
        let mut keys: Vec<_> =
            members.into_iter().map(|member| nested_key(member, depth - 1)).collect();
        keys.sort_unstable();
        keys.dedup();
        return format!("{{{}}}", keys.join(",")).into();
    }
    if let Some(pair) = inside(name, &['(']) {
        let keys: Vec<_> = items(pair, |c| c == ',' || c == ';')
            .into_iter()
            .map(|part| nested_key(part, depth - 1))
            .collect();
        return format!("({})", keys.join(",")).into();
    }
    // A spreadsheet may save the state 1 as 1.0.
    if let Some(whole) = name.strip_suffix(".0").filter(|whole| whole.parse::<u32>().is_ok()) {
        return whole.into();
    }
    match name.split_once('_') {
        Some((stem, index))
            if stem.chars().count() == 1 && stem.starts_with(char::is_alphabetic) =>
        {
            format!("{stem}{}", inside(index, &['{']).unwrap_or(index)).into()
        }
        _ => name.into(),
    }
}

/// The members of a name that is written as a set: `{1,2}`, `[1 2]`, `1,2` or `∅`.
pub fn set_members(name: &str) -> Option<Vec<&str>> {
    if matches!(name, "∅" | "Ø" | "ø") {
        return Some(Vec::new());
    }
    match inside(name, &['{', '[']) {
        Some(body) => Some(members(body)),
        None => Some(items(name, |c| c == ',')).filter(|members| members.len() > 1),
    }
}

pub(super) fn members(body: &str) -> Vec<&str> {
    items(body, |c| c == ',' || c == ';' || c.is_whitespace())
}

/// The name to show: without quotes, and with no spaces in a set.
pub(super) fn display_name(name: &str) -> String {
    match inside(name, &['"']) {
        Some(quoted) => quoted.replace("\\\"", "\"").replace("\\#", "#").replace("\\\\", "\\"),
        None => name.replace(", ", ","),
    }
}
