//! One file in several sections, each under a heading that the caller knows.

use unicode_normalization::UnicodeNormalization;

use crate::{Source, Span};

/// Text reduced to what people do not vary by accident: letters and digits, in lower case and
/// without accents.
pub fn simple_key(text: &str) -> String {
    if text.is_ascii() {
        return text
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_lowercase())
            .collect();
    }
    text.nfkd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section<T> {
    /// What the heading names, and its place. `None` for the text above the first heading.
    pub heading: Option<(T, Span)>,
    pub body: Span,
}

/// Cuts `region` at lines such as `[name]`, `## name`, `== name ==`, `name:` or `Exercice name`,
/// where `recognise` knows the [`simple_key`] of the name. The first section has no heading.
pub fn split_sections<T>(
    source: &Source,
    region: Span,
    recognise: impl Fn(&str) -> Option<T>,
) -> Vec<Section<T>> {
    let mut sections = vec![Section { heading: None, body: region }];
    let mut start = region.start();
    for line in source.slice(region).split_inclusive('\n') {
        let end = start + line.len();
        if let Some(named) = heading(line.trim(), &recognise) {
            if let Some(last) = sections.last_mut() {
                last.body = Span::new(last.body.start()..start);
            }
            let heading = Some((named, Span::new(start..start + line.trim_end().len())));
            sections.push(Section { heading, body: Span::new(end..region.range().end) });
        }
        start = end;
    }
    sections
}

fn heading<T>(line: &str, recognise: impl Fn(&str) -> Option<T>) -> Option<T> {
    const LEAD_INS: [&str; 7] = ["exercice", "exercise", "question", "partie", "part", "exo", "ex"];
    let is_marked = line.starts_with(['#', '='])
        || line.starts_with("--")
        || line.ends_with(':')
        || matches!(line, "NFA" | "DFA" | "AFN" | "AFD")
        || line.starts_with('[') && line.ends_with(']');
    if line.len() > 120 || !is_marked && !line.starts_with(['E', 'e', 'Q', 'P', 'p']) {
        return None;
    }
    // A title may follow the name, after a colon or a closing bracket.
    let name = line.split([':', ']']).next().unwrap_or(line);
    let key = simple_key(name);
    let after_lead_in =
        || LEAD_INS.iter().filter_map(|word| key.strip_prefix(word)).find_map(&recognise);
    if is_marked {
        recognise(&key).or_else(after_lead_in)
    } else {
        after_lead_in().filter(|_| name.contains(' '))
    }
}
