//! The words that people write around their working. Only what cannot be a step is set aside.

use super::cells::inside;
use super::sets::is_round_name;
use crate::Reader;

/// What starts a reason at the end of a line, as in `X1 = a*b by Arden`.
const REASONS: [&str; 7] = ["by", "using", "since", "because", "par", "car", "d'après"];

impl Reader<'_> {
    /// Whether `word` can only be a word of French or English.
    pub(super) fn is_prose(&self, word: &str) -> bool {
        word.chars().count() >= 3
            && word.chars().all(char::is_alphabetic)
            && self.known_word(word).is_none()
            && !self.is_epsilon(word)
            && !self.is_default_label(word)
    }

    /// A line such as `Substitute X2 into X1:` or `No change, so we stop.`
    pub(super) fn is_sentence(&self, line: &str) -> bool {
        let words = line.split([' ', ',', '.', ':', '\'', '!']);
        let prose = words.filter(|word| self.is_prose(word)).count();
        !self.is_open()
            && line.chars().all(|c| c.is_alphanumeric() || " ,.:'!-".contains(c))
            && (prose >= 2 || prose == 1 && line.trim_end().ends_with(':'))
    }

    /// A remark or a heading after a round. It names no state, so it cannot be a transition or a row.
    pub(super) fn is_remark_on_rounds(&self, line: &str) -> bool {
        let words = || line.split([' ', ',', '.', ':', '\'', '!']).filter(|word| !word.is_empty());
        let is_plain = |word: &str| word.chars().all(char::is_alphabetic) || is_round_name(word);
        let labels = words().filter(|word| self.known_letter(word).is_some()).count();
        words().all(is_plain)
            && words().any(|word| self.is_prose(word))
            && (labels == 0 || words().count() > 4 + labels)
            && !self.is_open()
    }

    /// Whether the value of a round only says that nothing changed: `P2 (stable)`, `idem`.
    pub(super) fn says_unchanged(&self, value: &str) -> bool {
        let first = value.split([' ', ',', '.', '(']).next().unwrap_or_default();
        !value.contains(['{', '|', '/'])
            && (is_round_name(first) && first.chars().count() > 1
                || self.is_remark_on_rounds(value))
    }

    /// An equation without its closing remark, such as `(Arden)` or `by Arden's lemma`.
    pub(super) fn without_remark<'t>(&self, line: &'t str) -> &'t str {
        let is_remark = |text: &str| {
            let is_long_word = |word: &str| {
                word.len() >= 4
                    && word.chars().skip(1).all(char::is_lowercase)
                    && self.is_prose(word)
            };
            !self.is_open()
                && !text.contains(['*', '+', '|'])
                && text.split([' ', '\'']).any(is_long_word)
        };
        let bracketed = line.rfind(" (").or(line.rfind("\t("));
        let bracketed =
            bracketed.filter(|at| inside(&line[at + 1..], &['(']).is_some_and(is_remark));
        let reason = line.match_indices(' ').map(|(at, _)| at).take(200).find(|&at| {
            line[at + 1..].split_once(' ').is_some_and(|(word, rest)| {
                REASONS.contains(&word) && self.known_word(word).is_none() && is_remark(rest)
            })
        });
        let start = bracketed
            .into_iter()
            .chain(reason)
            .min()
            .filter(|_| line.contains('=') || reason.is_none());
        start.map_or(line, |at| line[..at].trim_end_matches([' ', '\t', ',']))
    }
}
