//! Lines made of sets of states: a name for a subset, or a round of Moore's algorithm.

use super::cells::{group_length, inside};
use super::names::{display_name, members};
use crate::{IssueKind, Name, Reader, Span, simple_key};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateSet {
    pub members: Vec<Name>,
    pub span: Span,
}

/// A partition, as written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    pub classes: Vec<StateSet>,
    pub span: Span,
}

/// `P0`, `Π_1`, `≡2`, `round 3`, `étape 1`, `classes`.
pub(super) fn is_round_name(name: &str) -> bool {
    let key = simple_key(name);
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    name.trim_start().starts_with(['≡', '~', '∼', '≈'])
        || matches!(
            stem,
            "p" | "π" | "pi" | "partition" | "round" | "step" | "etape" | "tour" | "classes"
        )
}

/// Whether `text` is brace groups and nothing else.
pub(super) fn is_only_sets(text: &str) -> bool {
    brace_groups(text).is_some_and(|(groups, rest)| !groups.is_empty() && is_remark(rest))
}

/// The brace groups that `text` starts with, and what follows them.
fn brace_groups(text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut groups, mut rest) = (Vec::new(), text.trim());
    while rest.starts_with('{') {
        let (group, after) = rest.split_at(group_length(rest)?);
        groups.push(group);
        rest = after.trim_start_matches(|c: char| c.is_whitespace() || ",;|/∪.".contains(c));
    }
    Some((groups, rest))
}

/// What may follow the sets without changing them: `(stable)`, `final`, `= P1`.
fn is_remark(text: &str) -> bool {
    text.is_empty()
        || inside(text, &['(']).is_some()
        || text.strip_prefix('=').is_some_and(is_round_name)
        || matches!(
            simple_key(text).as_str(),
            "stable" | "stop" | "fin" | "end" | "final" | "initial"
        )
}

impl Reader<'_> {
    /// `{0,1} {2}` or `{{0,1}, {2}}`; also `0 1 | 2` and `(0,1) (2)`.
    pub(super) fn state_sets(&mut self, text: &str) -> Option<Vec<StateSet>> {
        let text = text.trim();
        if matches!(text, "∅" | "Ø") {
            return Some(vec![self.state_set(&text[..0], text)]);
        }
        if !text.contains(['{', '}']) {
            let classes = super::cells::items(text, |c| c == '|' || c == '/');
            let groups = if classes.len() == 1 { members(text) } else { classes.clone() };
            let bracketed: Option<Vec<_>> =
                groups.iter().map(|group| Some((inside(group, &['(', '['])?, *group))).collect();
            let sets =
                bracketed.unwrap_or_else(|| classes.iter().map(|&class| (class, class)).collect());
            return Some(
                sets.into_iter().map(|(body, whole)| self.state_set(body, whole)).collect(),
            );
        }
        let Some((mut groups, rest)) = brace_groups(text) else {
            let unclosed = text.rfind('{').map_or(text, |at| &text[at..=at]);
            return self.fail(IssueKind::UnclosedBracket { bracket: '{' }, unclosed);
        };
        if !is_remark(rest) {
            return self.fail(IssueKind::NotASet, rest);
        }
        if let [outer] = groups[..]
            && let Some((inner, "")) = brace_groups(&outer[1..outer.len() - 1])
            && !inner.is_empty()
        {
            groups = inner;
        }
        Some(
            groups
                .into_iter()
                .map(|group| self.state_set(&group[1..group.len() - 1], group))
                .collect(),
        )
    }

    fn state_set(&self, body: &str, whole: &str) -> StateSet {
        StateSet {
            members: members(body).into_iter().map(|member| self.name_at(member)).collect(),
            span: self.span(whole),
        }
    }

    pub(crate) fn name_at(&self, text: &str) -> Name {
        Name { text: display_name(text.trim()), span: self.span(text.trim()) }
    }
}
