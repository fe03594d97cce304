//! Splitting a line without cutting through `{1, 2}`, `(p, q)` or `"a name"`.

use crate::Reader;

/// Where `part`, a slice of `whole`, starts in it.
pub(crate) fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr() as usize - whole.as_ptr() as usize
}

/// Splits at the first of `separators` to occur; the longest wins a tie.
pub(crate) fn split_once_any<'t>(text: &'t str, separators: &[&str]) -> Option<(&'t str, &'t str)> {
    let found =
        separators.iter().filter_map(|separator| Some((text.find(separator)?, separator.len())));
    let (at, length) = found.min_by_key(|&(at, length)| (at, std::cmp::Reverse(length)))?;
    Some((&text[..at], &text[at + length..]))
}

/// The length of the bracketed or quoted group that `text` starts with, if it is closed.
pub(crate) fn group_length(text: &str) -> Option<usize> {
    /// No name is longer, and an unbounded search would be quadratic on a line of openers.
    const LONGEST_GROUP: usize = 4096;
    let open = *text.as_bytes().first()?;
    let close = [b"{}", b"()", b"[]", b"\"\""].into_iter().find(|pair| pair[0] == open)?[1];
    let (mut depth, mut escaped) = (1, false);
    for (at, byte) in text.bytes().enumerate().take(LONGEST_GROUP).skip(1) {
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'\\' => escaped = true,
            _ if byte == close && depth == 1 => return Some(at + 1),
            _ if byte == close => depth -= 1,
            _ if byte == open && open != b'[' => depth += 1,
            _ => {}
        }
    }
    None
}

/// What is between the brackets, if `text` is one group opened by one of `openers`.
pub(crate) fn inside<'t>(text: &'t str, openers: &[char]) -> Option<&'t str> {
    (text.starts_with(openers) && group_length(text) == Some(text.len()))
        .then(|| &text[1..text.len() - 1])
}

/// Every field between separators, empty ones included, untrimmed.
pub(crate) fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    split_with(text, |rest| rest.chars().next().is_some_and(&is_separator), |_| true)
}

/// The non-empty fields, trimmed.
pub(crate) fn items(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let fields = split_outside_brackets(text, is_separator);
    fields.into_iter().map(str::trim).filter(|field| !field.is_empty()).collect()
}

fn split_with(
    text: &str,
    separates: impl Fn(&str) -> bool,
    groups: impl Fn(&str) -> bool,
) -> Vec<&str> {
    let (mut fields, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        if separates(rest) {
            fields.push(&text[start..at]);
            start = at + character.len_utf8();
        }
        let escaped = rest
            .strip_prefix('\\')
            .and_then(|rest| rest.chars().next())
            .filter(|c| !c.is_whitespace());
        let group = if groups(rest) { group_length(rest) } else { None };
        at += group.unwrap_or(character.len_utf8() + escaped.map_or(0, char::len_utf8));
    }
    fields.push(&text[start..]);
    fields
}

impl Reader<'_> {
    /// The cells of a line laid out with spaces. `1, 2` is one cell.
    pub(crate) fn cells<'t>(&self, line: &'t str) -> Vec<&'t str> {
        // A bracket that is a letter, standing alone or in a list of letters, opens nothing.
        let groups = |rest: &str| {
            !(rest.starts_with(|c| self.is_letter(c))
                && rest.chars().nth(1).is_none_or(|next| next.is_whitespace() || next == ','))
        };
        let mut cells: Vec<&str> = Vec::new();
        for word in split_with(line, |rest| rest.starts_with(char::is_whitespace), groups) {
            let is_letter =
                |cell: &str| cell.ends_with("\\,") || cell == "," && self.is_letter(',');
            match cells.last_mut() {
                _ if word.is_empty() => {}
                Some(last)
                    if (last.ends_with(',') || word.starts_with(','))
                        && !is_letter(last)
                        && !is_letter(word) =>
                {
                    *last = &line[offset_in(line, last)..offset_in(line, word) + word.len()];
                }
                _ => cells.push(word),
            }
        }
        cells
    }
}
