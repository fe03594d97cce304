//! Cuts a regex into tokens. The alphabet decides: long letters come first, then operators, then
//! letters, and a constant is spelled out only where the letters cannot spell it.

use nerode_core::{Letter, Regex, StateId};

use crate::reader::EPSILON_SPELLINGS;
use crate::{IssueKind, Notation, Reader};

/// The characters that must be escaped to be letters.
pub(crate) const OPERATORS: &str = "()[]{}+|∪*?^⁺.·\\";

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Textbook,
    Posix,
    Glob,
    /// Textbook, where `!` is ε and only `+`, `*` and brackets win over letters.
    Jflap,
}

impl From<Notation> for Dialect {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Textbook => Self::Textbook,
            Notation::Posix => Self::Posix,
            Notation::Glob => Self::Glob,
        }
    }
}

/// The spellings of the unknowns of a set of equations.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unknowns(pub(crate) Vec<(String, StateId)>);

impl Unknowns {
    pub(crate) fn longest_at(&self, text: &str) -> Option<(StateId, usize)> {
        let matches = self.0.iter().filter(|(spelling, _)| text.starts_with(spelling));
        let longest = matches.min_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
        longest.map(|(spelling, unknown)| (*unknown, spelling.len()))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Atom(Regex),
    Unknown(StateId),
    Open(char),
    Close(char),
    /// `|`, which may have an empty side.
    Bar,
    Union,
    /// A textbook `+`: union if an operand follows, else one or more.
    Plus,
    Dot,
    Star,
    Repeat(u32, Option<u32>),
}

impl Token {
    pub(super) fn starts_operand(&self) -> bool {
        matches!(self, Self::Atom(_) | Self::Unknown(_) | Self::Open(_))
    }

    fn ends_operand(&self) -> bool {
        matches!(
            self,
            Self::Atom(_) | Self::Unknown(_) | Self::Close(_) | Self::Star | Self::Repeat(..)
        )
    }
}

impl Reader<'_> {
    pub(super) fn tokens<'t>(
        &mut self,
        text: &'t str,
        dialect: Dialect,
        unknowns: &Unknowns,
    ) -> Vec<(Token, &'t str)> {
        let mut tokens: Vec<(Token, &str)> = Vec::new();
        let text = if dialect == Dialect::Posix { self.without_anchors(text) } else { text };
        let (mut rest, mut open_sets) = (text, 0usize);
        while let Some(character) = rest.chars().next() {
            if character.is_whitespace()
                && !(matches!(dialect, Dialect::Jflap | Dialect::Glob) && self.is_letter(character))
            {
                rest = &rest[character.len_utf8()..];
                continue;
            }
            let previous = tokens.last().map(|(token, _)| token);
            let after_operand = previous.is_some_and(|token| {
                token.ends_operand() || *token == Token::Plus && dialect == Dialect::Posix
            });
            let in_word = text[..text.len() - rest.len()].ends_with(char::is_alphabetic);
            let after_operand = after_operand
                && !(character == '{' && dialect != Dialect::Posix && self.is_set(rest, &tokens));
            let (token, length) = match character {
                _ if dialect == Dialect::Glob => self.glob_token(rest, character, open_sets > 0),
                ',' if open_sets > 0 => (Token::Union, 1),
                _ => self
                    .name(rest, dialect, unknowns)
                    .or_else(|| self.operator(rest, character, dialect, after_operand))
                    .or_else(|| self.constant(rest, dialect, in_word))
                    .unwrap_or_else(|| self.single_letter(rest, character, unknowns)),
            };
            match token {
                Token::Open('{') => open_sets += 1,
                Token::Close('}') => open_sets = open_sets.saturating_sub(1),
                _ => {}
            }
            tokens.push((token, &rest[..length]));
            rest = &rest[length..];
        }
        tokens
    }

    /// A regex describes whole words, so `^` and `$` around it add nothing.
    fn without_anchors<'t>(&self, text: &'t str) -> &'t str {
        let after_caret = text.trim_start().strip_prefix('^');
        let rest = after_caret.unwrap_or(text);
        let is_anchor = |before: &&str| {
            !before.ends_with('\\')
                && (after_caret.is_some() || !self.is_open() && !self.is_letter('$'))
        };
        rest.trim_end().strip_suffix('$').filter(is_anchor).unwrap_or(rest)
    }

    /// Over digits, `{0,1}` after an operand is a repetition or a set. It is a set where a repetition
    /// would be pointless, or where the regex has such a set already; else the author is told.
    fn is_set(&mut self, text: &str, before: &[(Token, &str)]) -> bool {
        let &[b'{', first, b',', second, b'}', ..] = text.as_bytes() else { return false };
        if ![first, second].iter().all(|&d| d.is_ascii_digit() && self.is_letter(d.into())) {
            return false;
        }
        let is_set = text[5..].trim_start().starts_with(['*', '^', '⁺'])
            || matches!(before.last(), Some((Token::Star | Token::Repeat(..), _)))
            || before.iter().rev().take(1000).any(|(token, _)| *token == Token::Open('{'))
            || first > second;
        if !is_set {
            self.report(IssueKind::BracesAsRepetition, &text[..5]);
        }
        is_set
    }

    fn glob_token(&mut self, text: &str, character: char, is_in_braces: bool) -> (Token, usize) {
        let any = Regex::Class(Letter::all(self.letter_count()).collect());
        let token = match character {
            '*' => Token::Atom(Regex::Star(any.into())),
            '?' => Token::Atom(any),
            '{' => Token::Open('{'),
            '}' if is_in_braces => Token::Close('}'),
            ',' if is_in_braces => Token::Bar,
            '[' => return self.class_token(text, Dialect::Glob),
            '\\' | '␣' => return self.escape(text),
            'ε' if !self.is_letter('ε') => Token::Atom(Regex::Epsilon),
            _ => {
                let long = self
                    .alphabet
                    .prefixes(text)
                    .next()
                    .map(|(letter, length)| (Token::Atom(Regex::Letter(letter)), length));
                return long
                    .unwrap_or_else(|| self.single_letter(text, character, &Unknowns::default()));
            }
        };
        (token, character.len_utf8())
    }

    /// An unknown, or a letter that wins over any operator.
    fn name(&self, text: &str, dialect: Dialect, unknowns: &Unknowns) -> Option<(Token, usize)> {
        let letter = self.alphabet.prefixes(text).find(|(a, _)| a.index() < self.letter_count());
        match (unknowns.longest_at(text), letter) {
            (Some((unknown, length)), _)
                if letter.is_none_or(|(_, long)| long < length)
                    && spelled_epsilon(text)
                        .is_none_or(|word| word.len() <= length || !self.is_epsilon(word)) =>
            {
                // `X12` is not `X1` followed by a digit, unless digits are letters.
                let digit_follows =
                    text[length..].starts_with(|c: char| c.is_ascii_digit() && !self.is_letter(c));
                (!digit_follows).then_some((Token::Unknown(unknown), length))
            }
            (_, Some((letter, length))) => {
                let reserved = if dialect == Dialect::Jflap { "()+*" } else { OPERATORS };
                let is_operator = text[..length].parse().is_ok_and(|c: char| reserved.contains(c));
                let begins_constant =
                    spelled_epsilon(text).is_some_and(|word| self.is_epsilon(word));
                (!is_operator && !begins_constant)
                    .then_some((Token::Atom(Regex::Letter(letter)), length))
            }
            _ => None,
        }
    }

    fn operator(
        &mut self,
        text: &str,
        character: char,
        dialect: Dialect,
        after_operand: bool,
    ) -> Option<(Token, usize)> {
        let token = match (character, dialect) {
            ('{', _) if after_operand && is_repetition(text) => return Some(self.repetition(text)),
            ('^', _) => return Some(self.exponent(text)),
            ('[', _) => return Some(self.class_token(text, dialect)),
            ('\\', Dialect::Posix) if let Some(body) = shorthand_class(text) => {
                return Some((Token::Atom(Regex::Class(self.class(body).into())), 2));
            }
            ('\\' | '␣', _) => return Some(self.escape(text)),
            ('(' | '{', _) => Token::Open(character),
            (')' | '}' | ']', _) => Token::Close(character),
            ('|', _) => Token::Bar,
            ('∪', _) => Token::Union,
            ('+', Dialect::Posix) | ('⁺', _) => Token::Repeat(1, None),
            ('+', _) => Token::Plus,
            ('.', Dialect::Posix) | ('Σ', _) => {
                Token::Atom(Regex::Class(Letter::all(self.letter_count()).collect()))
            }
            ('.' | '·', _) => Token::Dot,
            ('*', _) => Token::Star,
            ('?', _) => Token::Repeat(0, Some(1)),
            _ => {
                let digits = text
                    .chars()
                    .map_while(|c| Some((SUPERSCRIPTS.chars().position(|d| d == c)?, c)));
                let (count, length) = digits.fold((0u32, 0), |(count, length), (digit, c)| {
                    (count.saturating_mul(10).saturating_add(digit as u32), length + c.len_utf8())
                });
                return (length > 0).then_some((Token::Repeat(count, Some(count)), length));
            }
        };
        Some((token, character.len_utf8()))
    }

    fn constant(&self, text: &str, dialect: Dialect, in_word: bool) -> Option<(Token, usize)> {
        if let Some(word) = spelled_epsilon(text).filter(|word| self.is_epsilon(word)) {
            // With no alphabet to say otherwise, `steps` is five letters.
            let embedded = in_word || text[word.len()..].starts_with(char::is_alphabetic);
            return (!(self.is_open() && word.is_ascii() && embedded))
                .then_some((Token::Atom(Regex::Epsilon), word.len()));
        }
        let digits_are_constants = dialect != Dialect::Posix && !self.is_open();
        let character = text.chars().next()?;
        let regex = match character {
            '∅' | 'Ø' => Regex::Empty,
            '!' if dialect == Dialect::Jflap => Regex::Epsilon,
            '1' if digits_are_constants => Regex::Epsilon,
            '0' if digits_are_constants => Regex::Empty,
            _ => return None,
        };
        Some((Token::Atom(regex), character.len_utf8()))
    }

    fn single_letter(
        &mut self,
        text: &str,
        character: char,
        unknowns: &Unknowns,
    ) -> (Token, usize) {
        let looks_like_unknown =
            unknowns.0.iter().any(|(spelling, _)| spelling.starts_with(character));
        let mut name = &text[..character.len_utf8()];
        if !unknowns.0.is_empty()
            && (looks_like_unknown || character.is_uppercase() && !self.is_open())
        {
            let suffix =
                text[name.len()..].bytes().take_while(|b| b.is_ascii_digit() || *b == b'_').count();
            name = &text[..name.len() + suffix];
            return (
                self.broken(IssueKind::UnknownVariable { name: name.to_owned() }, name),
                name.len(),
            );
        }
        (Token::Atom(Regex::Letter(self.letter(name, name))), name.len())
    }

    /// A stand-in operand, so that one error does not cause another.
    fn broken(&mut self, issue: IssueKind, part: &str) -> Token {
        self.report(issue, part);
        Token::Atom(Regex::Empty)
    }

    fn escape(&mut self, text: &str) -> (Token, usize) {
        let Some((escaped, length)) = self.unescape(text) else {
            return (self.broken(IssueKind::DanglingEscape, text), text.len());
        };
        (
            Token::Atom(Regex::Letter(
                self.letter(escaped.encode_utf8(&mut [0; 4]), &text[..length]),
            )),
            length,
        )
    }

    fn class_token(&mut self, text: &str, dialect: Dialect) -> (Token, usize) {
        match class_end(text) {
            Some(end) if dialect == Dialect::Glob && text[1..end].starts_with('!') => {
                let excluded = self.class(&text[2..end]);
                (
                    Token::Atom(Regex::Class(
                        Letter::all(self.letter_count())
                            .filter(|letter| !excluded.contains(letter))
                            .collect(),
                    )),
                    end + 1,
                )
            }
            Some(end) => (Token::Atom(Regex::Class(self.class(&text[1..end]).into())), end + 1),
            None => {
                (self.broken(IssueKind::UnclosedBracket { bracket: '[' }, &text[..1]), text.len())
            }
        }
    }

    /// `^*`, `^+`, `^3`, the same in braces, and `^{2,5}`.
    fn exponent(&mut self, text: &str) -> (Token, usize) {
        let rest = text[1..].trim_start();
        if rest.starts_with('{') && is_repetition(rest) {
            let (token, length) = self.repetition(rest);
            return (token, text.len() - rest.len() + length);
        }
        let braced = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (power, after) = braced.unwrap_or_else(|| {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            rest.split_at(if rest.starts_with(['*', '+']) { 1 } else { digits })
        });
        let written = &text[..text.len() - after.len()];
        let token = match (power.trim(), power.trim().parse::<u32>()) {
            ("*", _) => Token::Star,
            ("+", _) => Token::Repeat(1, None),
            (_, Ok(exponent)) => {
                if braced.is_none() && power.chars().skip(1).any(|digit| self.is_letter(digit)) {
                    self.report(IssueKind::LongExponent { exponent }, written);
                }
                Token::Repeat(exponent, Some(exponent))
            }
            _ => self.broken(IssueKind::BadRepetition, written),
        };
        (token, written.len())
    }

    /// `{n}`, `{n,}`, `{,m}` and `{n,m}`.
    fn repetition(&mut self, text: &str) -> (Token, usize) {
        let written = &text[..=text.find('}').unwrap_or(0)];
        let body = written.trim_matches(['{', '}']);
        let (min, max) = body.split_once(',').unwrap_or((body, body));
        let bound = |text: &str| {
            Some(text.trim()).filter(|n| !n.is_empty()).map(str::parse::<u32>).transpose()
        };
        let token = match (bound(min), bound(max)) {
            (Ok(min), Ok(max)) if max.is_none() || min <= max => {
                Token::Repeat(min.unwrap_or(0), max)
            }
            _ => self.broken(IssueKind::BadRepetition, written),
        };
        (token, written.len())
    }
}

/// What stands between the brackets of the class that `\d` or `\w` abbreviates.
fn shorthand_class(text: &str) -> Option<&'static str> {
    let classes =
        [(r"\d", "0-9"), (r"\D", "^0-9"), (r"\w", "[:alnum:]_-_"), (r"\W", "^[:alnum:]_-_")];
    classes.into_iter().find(|(name, _)| text.starts_with(name)).map(|(_, body)| body)
}

fn spelled_epsilon(text: &str) -> Option<&str> {
    let spelled =
        |word: &&str| text.get(..word.len()).filter(|start| start.eq_ignore_ascii_case(word));
    EPSILON_SPELLINGS.iter().find_map(spelled)
}

/// Braces that hold anything but one or two numbers are a set, as in `{a,b}*`.
fn is_repetition(text: &str) -> bool {
    let rest = text[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
    let body = &text[1..text.len() - rest.len()];
    rest.starts_with('}')
        && body.contains(|c: char| c.is_ascii_digit())
        && body.matches(',').count() < 2
}

/// The offset of the `]` that closes the class which `text` starts with.
fn class_end(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        let rest = text.get(at..)?;
        at += match (
            rest.chars().next()?,
            crate::label::NAMED_CLASSES.iter().find(|(name, _)| rest.starts_with(name)),
        ) {
            (_, Some((name, _))) => name.len(),
            (']', _) => return Some(at),
            ('\\', _) => rest.ceil_char_boundary(2),
            (other, _) => other.len_utf8(),
        };
    }
}
