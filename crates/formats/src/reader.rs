//! The state that every parser shares: the text, the alphabet so far, and the issues found.

use nerode_core::{Alphabet, Letter, Word};

use crate::tidy::Tidy;
use crate::{Gravity, Issue, IssueKind, Notation, Source, Span, tools, write};

const MAX_STEPS: usize = 2_000;
/// A file with more issues than this is not helped by hearing the rest.
const MAX_ISSUES: usize = 50;

pub(crate) const EPSILON_SPELLINGS: [&str; 6] = ["epsilon", "eps", "ε", "ϵ", "λ", "Λ"];

/// Reads a region of a [`Source`]. A reading method gives `None` only after a fatal [`Issue`].
///
/// Parsers work on plain sub-slices of the text; [`Reader::span`] recovers where a slice lies.
pub struct Reader<'a> {
    file: &'a str,
    /// The way back to the source's places, when `file` is its tidied text.
    tidy: Option<&'a Tidy>,
    pub(crate) region: &'a str,
    /// The declared letters, then any others met.
    pub(crate) alphabet: Alphabet,
    declared: Option<usize>,
    pub(crate) notation: Notation,
    /// Where text that is not a slice of the file (an unescaped XML value) is said to be.
    pub(crate) anchor: Span,
    issues: Vec<Issue>,
    gravity: Option<Gravity>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, alphabet: &Alphabet, notation: Notation) -> Self {
        Self { declared: Some(alphabet.len()), ..Self::open(source, alphabet, notation) }
    }

    /// A reader for which any letter is fine, to learn an alphabet that starts as `known`.
    pub fn open(source: &'a Source, known: &Alphabet, notation: Notation) -> Self {
        let changes_no_letter =
            |tidy: &&Tidy| !known.names().any(|name| name.contains(&tidy.changed[..]));
        let tidy = (!tools::is_tool_file(source.text()))
            .then(|| source.tidy())
            .flatten()
            .filter(changes_no_letter);
        let file = tidy.map_or(source.text(), |tidy| &tidy.text);
        Self {
            file,
            tidy,
            region: file,
            alphabet: known.clone(),
            declared: None,
            notation,
            anchor: Span::default(),
            issues: Vec::new(),
            gravity: None,
        }
    }

    /// Moves on to another region of the same file.
    pub fn seek(&mut self, region: Span) -> &mut Self {
        let offset = |offset| self.tidy.map_or(offset, |tidy| tidy.to_tidy(offset));
        self.region =
            self.file.get(offset(region.start())..offset(region.range().end)).unwrap_or_default();
        self
    }

    /// The region's text, as the reader sees it.
    pub fn text(&self) -> &'a str {
        self.region
    }

    /// The issues so far, in the order of the file.
    pub fn take_issues(&mut self) -> Vec<Issue> {
        self.gravity = None;
        self.issues.sort_by_key(|issue| issue.span);
        std::mem::take(&mut self.issues)
    }

    /// The declared letters, followed by the others that were met.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The letters met, sorted. A label that the other letters can spell is a word, not a letter.
    pub fn inferred_alphabet(&self) -> Alphabet {
        let is_word = |name: &str| {
            name.chars().nth(1).is_some()
                && name.chars().all(|c| self.alphabet.contains(c.encode_utf8(&mut [0; 4])))
        };
        Alphabet::new(self.alphabet.names().filter(|name| !is_word(name))).sorted()
    }

    /// The whole region as one word.
    pub fn word(&mut self) -> Word {
        self.word_with_powers(self.region)
    }

    pub(crate) fn span(&self, part: &str) -> Span {
        let start = (part.as_ptr() as usize).wrapping_sub(self.file.as_ptr() as usize);
        let offset =
            |offset, is_end| self.tidy.map_or(offset, |tidy| tidy.to_original(offset, is_end));
        if start <= self.file.len() {
            Span::new(offset(start, false)..offset(start + part.len(), true))
        } else {
            self.anchor
        }
    }

    pub(crate) fn report(&mut self, kind: IssueKind, part: &str) {
        self.report_at(kind, Some(self.span(part)));
    }

    pub(crate) fn report_at(&mut self, kind: IssueKind, span: Option<Span>) {
        let gravity = Some(kind.gravity());
        let issue = Issue::new(kind, span);
        // A warning is given once, and the cap never hides the gravest issue.
        let same = |old: &Issue| {
            old.kind == issue.kind && (old.span == span || gravity == Some(Gravity::Warning))
        };
        if gravity > self.gravity || self.issues.len() < MAX_ISSUES && !self.issues.iter().any(same)
        {
            self.issues.push(issue);
        }
        self.gravity = self.gravity.max(gravity);
    }

    /// Reports a fatal issue and gives up.
    pub(crate) fn fail<T>(&mut self, kind: IssueKind, part: &str) -> Option<T> {
        self.report(kind, part);
        None
    }

    /// Reports a fatal issue about the whole file and gives up.
    pub(crate) fn reject<T>(&mut self, kind: IssueKind) -> Option<T> {
        self.report_at(kind, None);
        None
    }

    /// Steps, rules or equations, or the first of them with a fatal issue if they are too many.
    /// Each is checked against the others, so their number must be bounded.
    pub(crate) fn bounded<T>(&mut self, mut steps: Vec<T>) -> Vec<T> {
        if steps.len() > MAX_STEPS {
            self.report_at(IssueKind::TooLong { limit: MAX_STEPS }, None);
            steps.truncate(1);
        }
        steps
    }

    /// `value`, unless something fatal was met.
    pub(crate) fn checked<T>(&self, value: T) -> Option<T> {
        (self.gravity != Some(Gravity::Fatal)).then_some(value)
    }

    pub(crate) fn is_open(&self) -> bool {
        self.declared.is_none()
    }

    pub(crate) fn letter_count(&self) -> usize {
        self.declared.unwrap_or(self.alphabet.len())
    }

    pub(crate) fn known_letter(&self, name: &str) -> Option<Letter> {
        self.alphabet.letter(name).filter(|letter| letter.index() < self.letter_count())
    }

    pub(crate) fn is_letter(&self, character: char) -> bool {
        self.known_letter(character.encode_utf8(&mut [0; 4])).is_some()
    }

    /// `text` as a word of known letters.
    pub(crate) fn known_word(&self, text: &str) -> Option<Word> {
        let known = |word: &Word| word.iter().all(|letter| letter.index() < self.letter_count());
        self.alphabet.split(text).filter(known)
    }

    /// The letter called `name`, written at `part`. A foreign letter is reported the first time.
    pub(crate) fn letter(&mut self, name: &str, part: &str) -> Letter {
        if let Some(declared) = self.declared.filter(|_| !self.alphabet.contains(name)) {
            let alphabet = write::alphabet(&Alphabet::new(self.alphabet.names().take(declared)));
            self.report(IssueKind::ForeignLetter { letter: name.to_owned(), alphabet }, part);
        }
        self.alphabet.intern(name)
    }

    pub(crate) fn is_epsilon(&self, text: &str) -> bool {
        let spelled = |spelling: &&str| spelling.eq_ignore_ascii_case(text);
        EPSILON_SPELLINGS.iter().any(spelled) && self.known_word(text).is_none()
    }

    /// `text` as a word; characters that spell no letter become letters of their own.
    pub(crate) fn word_in(&mut self, text: &str) -> Word {
        if self.is_epsilon(text.trim()) {
            return Word::new();
        }
        if let Some(word) = self.known_word(text) {
            return word;
        }
        let (mut word, mut rest) = (Word::new(), text);
        while let Some(character) = rest.chars().next() {
            let known = self.alphabet.prefixes(rest).next();
            let length = if let Some((letter, length)) = known {
                word.push(letter);
                length
            } else if let Some((escaped, length)) = self.unescape(rest) {
                word.push(self.letter(escaped.encode_utf8(&mut [0; 4]), &rest[..length]));
                length
            } else {
                let name = &rest[..character.len_utf8()];
                if !character.is_whitespace() {
                    word.push(self.letter(name, name));
                }
                name.len()
            };
            rest = &rest[length..];
        }
        word
    }

    /// The character that an escape at the start of `text` stands for, and the escape's length.
    pub(crate) fn unescape(&self, text: &str) -> Option<(char, usize)> {
        if text.starts_with('␣') && !self.is_letter('␣') {
            return Some((' ', '␣'.len_utf8()));
        }
        let rest = text.strip_prefix('\\')?;
        let code = rest.strip_prefix('x').and_then(|digits| digits.get(..2));
        if let Some(code) = code.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            return Some((char::from(code), 4));
        }
        let escaped = rest.chars().next()?;
        let named = [('n', '\n'), ('t', '\t'), ('r', '\r'), ('s', ' ')];
        let meant = named.into_iter().find(|&(name, _)| name == escaped).map(|(_, meant)| meant);
        Some((meant.unwrap_or(escaped), 1 + escaped.len_utf8()))
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn closest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let name: String = name.chars().take(100).flat_map(char::to_lowercase).collect();
    let scored =
        candidates.into_iter().map(|candidate| (strsim::jaro_winkler(&name, candidate), candidate));
    let best = scored.filter(|&(score, _)| score > 0.8).min_by(|a, b| b.0.total_cmp(&a.0));
    best.map(|(_, candidate)| candidate)
}
