//! What the text on an arrow means. Tools disagree, so each format says which rules are its own.

use nerode_core::Letter;

use crate::{IssueKind, Label, Reader};

/// The widest range that is spelled out when no alphabet says which of its characters matter.
const MAX_OPEN_RANGE: u32 = 256;

/// Over this many letters, the alphabet is one of characters, in which a comma or a dash between
/// two others is far more likely a sign than a letter.
const MANY_LETTERS: usize = 26;

/// POSIX's named classes, each as the ends of its ranges.
pub(crate) const NAMED_CLASSES: [(&str, &str); 8] = [
    ("[:alpha:]", "AZaz"),
    ("[:digit:]", "09"),
    ("[:alnum:]", "09AZaz"),
    ("[:upper:]", "AZ"),
    ("[:lower:]", "az"),
    ("[:xdigit:]", "09AFaf"),
    ("[:space:]", "\t\r  "),
    ("[:punct:]", "!/:@[`{~"),
];

impl Reader<'_> {
    /// A label as people write it: `a`, `a,b`, `a|b`, `ε`, `Σ`, `[0-9]`.
    pub(crate) fn typed_label(&mut self, text: &str) -> Vec<Label> {
        let text = text.trim();
        if let Some(letter) = self.known_letter(text) {
            return vec![Label::Letter(letter)];
        }
        let separators: Vec<char> =
            [',', '|', '+', ';'].into_iter().filter(|&c| !self.is_letter(c)).collect();
        if let Some(body) = self.unbracketed_class(text) {
            self.report(
                IssueKind::ReadAs { text: text.to_owned(), meaning: format!("[{body}]") },
                text,
            );
            return self.class(&body).into_iter().map(Label::Letter).collect();
        }
        let items = self.alternatives(text, &separators);
        items.into_iter().flat_map(|item| self.label_item(item.trim(), self.is_open())).collect()
    }

    /// What stands between the brackets of the class that `0-9,a-f` or `x,X` means, unless the label
    /// is a plain choice already, or may well be a word.
    fn unbracketed_class(&self, text: &str) -> Option<String> {
        let is_sign = |sign| !self.is_letter(sign) || self.letter_count() > MANY_LETTERS;
        let has_range = text.split(',').any(|item| item.trim().chars().nth(1) == Some('-'));
        if !(has_range || text.contains(',') && self.is_letter(',')) {
            return None;
        }
        let item = |item: &str| match item.trim().chars().collect::<Vec<_>>()[..] {
            [letter] if self.is_letter(letter) => {
                Some(if letter.is_alphanumeric() { letter.into() } else { format!("\\{letter}") })
            }
            [first, '-', last] if is_sign('-') && first < last => {
                let is_end = |end: char| end.is_alphanumeric() && self.is_letter(end);
                (is_end(first) && is_end(last)).then(|| format!("{first}-{last}"))
            }
            _ => None,
        };
        if is_sign(',') { text.split(',').map(item).collect() } else { item(text) }
    }

    /// Whether the label is a word such as `other`, for the letters that no other label has.
    pub(crate) fn is_default_label(&self, text: &str) -> bool {
        const WORDS: [&str; 8] =
            ["other", "others", "otherwise", "else", "default", "autre", "autres", "sinon"];
        WORDS.iter().any(|word| word.eq_ignore_ascii_case(text.trim()))
            && !self.is_open()
            && self.known_letter(text.trim()).is_none()
            && (self.letter_count() > MANY_LETTERS || self.known_word(text.trim()).is_none())
    }

    /// JFLAP takes a label literally. What the student plainly meant is read instead, and said.
    pub(crate) fn literal_label(&mut self, text: &str) -> Vec<Label> {
        if text.is_empty() {
            return vec![Label::Epsilon];
        }
        if let Some(letter) = self.known_letter(text) {
            return vec![Label::Letter(letter)];
        }
        let label = || text.to_owned();
        if text.trim() != text && !self.is_letter(' ') {
            self.report(IssueKind::SpacesTrimmed { label: label() }, text);
        }
        let items = self.alternatives(text, if self.is_letter(',') { &[] } else { &[','] });
        if items.len() > 1 {
            self.report(IssueKind::LabelSplit { label: label() }, text);
        }
        let mut labels = Vec::new();
        for item in items {
            let item = if self.is_letter(' ') { item } else { item.trim() };
            if self.is_epsilon(item) || item == "!" && !self.is_open() && !self.is_letter('!') {
                self.report(IssueKind::TypedEpsilon { label: item.to_owned() }, text);
                labels.push(Label::Epsilon);
            } else {
                labels.extend(self.label_item(item, false));
            }
        }
        labels
    }

    /// Whether `text` is a label made of the alphabet's letters, one at a time.
    pub(crate) fn is_plain_label(&self, text: &str) -> bool {
        let is_item = |item: &str| {
            self.known_letter(item).is_some()
                || self.is_epsilon(item)
                || item == "Σ"
                || is_class(item)
                || self
                    .unescape(item)
                    .is_some_and(|(c, length)| length == item.len() && self.is_letter(c))
        };
        is_item(text)
            || self.is_default_label(text)
            || self.unbracketed_class(text).is_some()
            || self.alternatives(text, &[',', '|', '+']).iter().all(|item| is_item(item.trim()))
    }

    /// Splits at separators outside classes and escapes. A separator with nothing beside it is a letter.
    fn alternatives<'t>(&self, text: &'t str, separators: &[char]) -> Vec<&'t str> {
        let (mut items, mut start, mut in_class, mut escaped) = (Vec::new(), 0, false, false);
        for (at, character) in text.char_indices() {
            match character {
                _ if std::mem::take(&mut escaped) => {}
                '\\' => escaped = true,
                '[' if at + 2 < text.len() && text[at + 1..].contains(']') => in_class = true,
                ']' => in_class = false,
                _ if !in_class
                    && separators.contains(&character)
                    && !text[start..at].trim().is_empty() =>
                {
                    items.push(&text[start..at]);
                    start = at + 1;
                }
                _ => {}
            }
        }
        if items.is_empty() || !text[start..].trim().is_empty() {
            items.push(&text[start..]);
        }
        items
    }

    /// With `whole`, unknown text is one long letter rather than a word.
    fn label_item(&mut self, item: &str, whole: bool) -> Vec<Label> {
        let each = |letters: Vec<Letter>| letters.into_iter().map(Label::Letter).collect();
        if let Some(letter) = self.known_letter(item) {
            return vec![Label::Letter(letter)];
        }
        if item == "Σ" {
            return each(Letter::all(self.letter_count()).collect());
        }
        if is_class(item) {
            return each(self.class(&item[1..item.len() - 1]));
        }
        if let Some((escaped, _)) = self.unescape(item).filter(|&(_, length)| length == item.len())
        {
            return each(vec![self.letter(escaped.encode_utf8(&mut [0; 4]), item)]);
        }
        if whole && !item.is_empty() && !self.is_epsilon(item) {
            return each(vec![self.letter(item, item)]);
        }
        let word = self.word_in(item);
        if word.len() > 1 && word.iter().all(|letter| letter.index() < self.letter_count()) {
            self.report(IssueKind::WordLabel { label: item.to_owned() }, item);
        }
        vec![Label::of_word(word)]
    }

    /// The letters of a class, given the text between its brackets. A range stands for the letters
    /// of the alphabet that lie in it.
    pub(crate) fn class(&mut self, body: &str) -> Vec<Letter> {
        let negated = body.strip_prefix('^').filter(|rest| !rest.is_empty());
        let mut rest = negated.unwrap_or(body);
        let mut letters = Vec::new();
        while let Some((first, length)) = self.class_character(rest) {
            let long = self.alphabet.prefixes(rest).next().filter(|&(_, long)| long > length);
            let range_end =
                rest[length..].strip_prefix('-').and_then(|end| self.class_character(end));
            let named = NAMED_CLASSES.into_iter().find(|(name, _)| rest.starts_with(name));
            let used = if let Some((name, ranges)) = named {
                ranges.as_bytes().chunks(2).for_each(|ends| {
                    letters.extend(self.range(ends[0].into(), ends[1].into(), rest))
                });
                name.len()
            } else if let Some((letter, length)) = long {
                letters.push(letter);
                length
            } else if let Some((last, more)) = range_end {
                letters.extend(self.range(first, last, &rest[..length + 1 + more]));
                length + 1 + more
            } else {
                if self.is_letter(first) || !matches!(&rest[..length], " " | ",") {
                    letters.push(self.letter(first.encode_utf8(&mut [0; 4]), &rest[..length]));
                }
                length
            };
            rest = &rest[used..];
        }
        letters.sort_unstable();
        letters.dedup();
        if negated.is_some() {
            return Letter::all(self.letter_count())
                .filter(|a| letters.binary_search(a).is_err())
                .collect();
        }
        letters
    }

    fn class_character(&self, text: &str) -> Option<(char, usize)> {
        self.unescape(text).or_else(|| text.chars().next().map(|c| (c, c.len_utf8())))
    }

    pub(crate) fn range(&mut self, first: char, last: char, part: &str) -> Vec<Letter> {
        if first > last || self.is_open() && last as u32 - first as u32 > MAX_OPEN_RANGE {
            self.report(IssueKind::BadRange, part);
        } else if self.is_open() {
            return (first..=last).map(|c| self.letter(c.encode_utf8(&mut [0; 4]), part)).collect();
        }
        let within = |name: &str| name.parse().is_ok_and(|c: char| (first..=last).contains(&c));
        Letter::all(self.letter_count())
            .filter(|&letter| within(self.alphabet.name(letter)))
            .collect()
    }
}

fn is_class(text: &str) -> bool {
    text.len() > 2 && text.starts_with('[') && text.ends_with(']')
}
