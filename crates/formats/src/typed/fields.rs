//! Short answers, one a line: `complete: yes`, `ab ∈ L`, `E(1) = {1,5}`, `prefixes: ε, a, ab`.

use nerode_core::{Regex, Word};

use super::cells::inside;
use super::keywords::is_nothing;
use super::split_once_any;
use crate::{Expected, IssueKind, Name, Reader, Span, WrittenRegex, simple_key};

/// Words and lines are compared with each other.
const MAX_BYTES: usize = 50_000;

const YES: [&str; 16] = [
    "yes",
    "y",
    "oui",
    "o",
    "true",
    "vrai",
    "v",
    "in",
    "accepted",
    "accepte",
    "appartient",
    "equal",
    "egaux",
    "egales",
    "equivalent",
    "equivalents",
];
const NO: [&str; 14] = [
    "no",
    "n",
    "non",
    "false",
    "faux",
    "f",
    "out",
    "rejected",
    "rejete",
    "refuse",
    "different",
    "differents",
    "differentes",
    "nappartientpas",
];

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// What stands before the first `:`, `=`, arrow, bar or tab, and the place of what follows.
    pub key: Option<(Name, Span)>,
    /// A yes or a no at the end of the line, and the place of what precedes it.
    pub closing: Option<(Span, bool)>,
    /// A yes or a no at the start of the line, and the place of what follows it.
    pub opening: Option<(bool, Span)>,
    pub span: Span,
}

fn flag(text: &str) -> Option<bool> {
    match (text.trim().trim_end_matches('.'), simple_key(text).as_str()) {
        ("✓" | "✔" | "∈" | "∈ L" | "∈L", _) => Some(true),
        ("✗" | "✘" | "∉" | "∉ L" | "∉L" | "≠", _)
        | (_, "notequal" | "notequivalent" | "nonequivalents" | "pasegaux") => Some(false),
        (_, key) => YES.contains(&key).then_some(true).or(NO.contains(&key).then_some(false)),
    }
}

/// A yes or a no, and what is said after it.
fn opening(text: &str) -> Option<(bool, &str)> {
    let cuts =
        text.match_indices([',', ' ', ':', ';', '(']).map(|(at, _)| at).take(2).chain([text.len()]);
    let (flag, cut) = cuts.filter_map(|cut| Some((flag(&text[..cut])?, cut))).last()?;
    Some((flag, text[cut..].trim_start_matches([',', ' ', ':', ';'])))
}

impl Reader<'_> {
    /// The lines, but for a title above them and for those left blank after their key.
    pub fn fields(&mut self, is_key: impl Fn(&str) -> bool) -> Option<Vec<Field>> {
        if self.region.len() > MAX_BYTES {
            return self.reject(IssueKind::TooLong { limit: MAX_BYTES });
        }
        let mut fields = Vec::new();
        let lines = self.uncommented_lines();
        let titles = self.title_count(&lines);
        for (at, line) in lines.into_iter().enumerate() {
            let line = line.trim().trim_start_matches("- ").trim_start_matches("· ");
            let line = if line.starts_with('|') && !self.is_letter('|') {
                line.trim_matches('|').trim()
            } else {
                line
            };
            let pair = split_once_any(line, &[":", "=", "->", "→", "\t", ";", "?", " | "])
                .or_else(|| Some(line.split_at(line.find(" {")?)));
            let pair = pair.map(|(key, value)| {
                (key.trim(), value.trim().trim_start_matches([':', '=']).trim_start())
            });
            let ends = line
                .rmatch_indices([' ', '\t', ':', '=', ',', ';', '∈', '∉'])
                .take(2)
                .map(|(at, _)| at);
            let closing = { ends }.find_map(|cut| {
                Some((
                    &line[..cut],
                    flag(line[cut..].trim_start_matches([' ', '\t', ':', '=', ',', ';']))?,
                ))
            });
            let closing = closing.map(|(rest, flag)| {
                (
                    rest.trim_end()
                        .strip_suffix(['|', '?', '→', ':'])
                        .or(rest.strip_suffix("->"))
                        .unwrap_or(rest)
                        .trim_end(),
                    flag,
                )
            });
            let opening = opening(line).filter(|_| self.known_word(line).is_none());
            let lists_words = |value: &str| {
                value.contains(',')
                    && value
                        .split(',')
                        .map(str::trim)
                        .all(|word| self.known_word(word).is_some() || self.is_epsilon(word))
            };
            let is_answer = pair.is_some_and(|(key, value)| is_key(key) || lists_words(value))
                || closing.is_some()
                || opening.is_some()
                || is_key(line);
            if at < titles && !is_answer {
                self.report(IssueKind::LineSkipped, line);
            } else if !pair.is_some_and(|(key, value)| value.is_empty() && is_key(key)) {
                fields.push(Field {
                    key: pair.map(|(key, value)| {
                        (Name { text: key.to_owned(), span: self.span(key) }, self.span(value))
                    }),
                    closing: closing.map(|(rest, flag)| (self.span(rest), flag)),
                    opening: opening.map(|(flag, rest)| (flag, self.span(rest))),
                    span: self.span(line),
                });
            }
        }
        if fields.is_empty() { self.reject(IssueKind::Empty) } else { Some(fields) }
    }

    /// A yes or a no; a reason may follow it.
    pub fn flag(&mut self) -> Option<bool> {
        // The courses write the nullable test with 1 and 0, or ε and ∅.
        let constants = [("1", true), ("ε", true), ("0", false), ("∅", false)];
        let constant = constants.into_iter().find(|(text, _)| *text == self.region.trim());
        opening(self.region.trim())
            .map(|(flag, _)| flag)
            .or(constant.map(|(_, flag)| flag))
            .or_else(|| self.fail(IssueKind::Expected(Expected::YesOrNo), self.region))
    }

    /// The place of the word in `no, abb` or `non : le mot abb`.
    pub fn word_after_flag(&self) -> Option<Span> {
        let (_, rest) = opening(self.region.trim()).filter(|(flag, _)| !flag)?;
        let mut words = rest.split([' ', ',', '(', ')', ':']).filter(|word| !word.is_empty());
        let is_word = |word: &&str| self.known_word(word).is_some() || self.is_epsilon(word);
        Some(rest)
            .filter(|rest| !rest.is_empty())
            .filter(is_word)
            .or_else(|| words.rfind(is_word))
            .map(|word| self.span(word))
    }

    /// The regex at the end of a calculation on `given`, such as `a^-1(ab) + ∅ = b`.
    pub fn last_regex(&mut self, given: &Regex) -> Option<WrittenRegex> {
        self.region = if self.is_letter('=') {
            self.region
        } else {
            self.region.rsplit('=').next().unwrap_or_default()
        };
        self.regex_about(given)
    }

    /// A whole number, in decimal. After `2^4 = 16`, the last one.
    pub fn number(&mut self) -> Option<String> {
        let digits: String = self
            .region
            .rsplit('=')
            .next()
            .unwrap_or_default()
            .chars()
            .filter(|c| !c.is_whitespace())
            .collect();
        let digits = digits.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.fail(IssueKind::Expected(Expected::Number), self.region);
        }
        Some(
            Some(digits.trim_start_matches('0'))
                .filter(|digits| !digits.is_empty())
                .unwrap_or("0")
                .to_owned(),
        )
    }

    /// `ε, a, ab`, with or without braces; `∅` or `none` is no word at all.
    pub fn words(&mut self) -> Option<Vec<(Word, Span)>> {
        let text = self.region.trim();
        let text = text.strip_suffix('.').filter(|_| !self.is_letter('.')).unwrap_or(text);
        let text = inside(text, &['{']).filter(|_| !self.is_letter('{')).unwrap_or(text).trim();
        if is_nothing(text) && (text.is_empty() || self.known_word(text).is_none()) {
            return Some(Vec::new());
        }
        // Where letters are long, spaces stand inside words.
        let is_separator = |c: char| {
            !self.is_letter(c)
                && (matches!(c, ',' | ';' | '<' | '≤' | '/')
                    || c.is_whitespace() && !self.alphabet.has_long_letters())
        };
        let is_filler = |item: &str| {
            matches!(item, "\"" | "and" | "et" | "the" | "le" | "word" | "mot")
                && self.known_word(item).is_none()
        };
        let items = text.split(is_separator).map(str::trim);
        let items: Vec<&str> = items.filter(|item| !item.is_empty() && !is_filler(item)).collect();
        let names_epsilon = |item: &str| {
            item == "vide" && text.contains("mot vide")
                || item == "empty" && text.contains("empty word")
        };
        let word = |item: &str| {
            let bare = inside(item, &['"']).filter(|_| !self.is_letter('"')).unwrap_or(item);
            (
                if bare == "1" && !self.is_letter('1') || names_epsilon(bare) {
                    Word::new()
                } else {
                    self.word_with_powers(bare)
                },
                self.span(item),
            )
        };
        Some(items.into_iter().map(word).collect())
    }

    /// One set of states, with or without braces.
    pub fn states(&mut self) -> Option<Vec<Name>> {
        let sets =
            if is_nothing(self.region.trim()) { Vec::new() } else { self.state_sets(self.region)? };
        Some(sets.into_iter().flat_map(|set| set.members).collect())
    }
}
