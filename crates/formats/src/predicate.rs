//! The `language` predicates: `contains("aba") and not ends_with("bb")`.

use std::num::NonZeroU32;

use nerode_core::{Comparison, Letter, Measure, Predicate, Word};

use crate::{Expected, IssueKind, Reader, closest};

const FUNCTIONS: [&str; 12] = [
    "contains",
    "starts_with",
    "ends_with",
    "subword",
    "one_of",
    "matches",
    "nth",
    "nth_last",
    "count",
    "length",
    "value",
    "sum",
];

const COMPARISONS: [(&str, Comparison); 7] = [
    ("==", Comparison::Equal),
    ("!=", Comparison::NotEqual),
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
    ("=", Comparison::Equal),
];

const MAX_NESTING: usize = 100;

impl Reader<'_> {
    pub fn predicate(&mut self) -> Option<Predicate> {
        let mut parser = Parser { rest: self.region, reader: self, nesting: 0 };
        let predicate = parser.any()?;
        if !parser.rest.trim().is_empty() {
            return parser.expected(Expected::Connective);
        }
        self.checked(predicate)
    }
}

struct Parser<'p, 'a> {
    reader: &'p mut Reader<'a>,
    rest: &'a str,
    nesting: usize,
}

impl<'a> Parser<'_, 'a> {
    /// The name or number that comes next; empty if there is none.
    fn peek_word(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        &self.rest[..self
            .rest
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(self.rest.len())]
    }

    fn eat(&mut self, token: &str) -> bool {
        let word = self.peek_word();
        let found = if word.is_empty() { self.rest.starts_with(token) } else { word == token };
        self.rest = &self.rest[if found { token.len() } else { 0 }..];
        found
    }

    fn expected<T>(&mut self, what: Expected) -> Option<T> {
        let length = self.peek_word().len().max(self.rest.chars().next().map_or(0, char::len_utf8));
        self.reader.fail(IssueKind::Expected(what), &self.rest[..length])
    }

    fn require(&mut self, symbol: &'static str) -> Option<()> {
        if self.eat(symbol) { Some(()) } else { self.expected(Expected::Symbol(symbol)) }
    }

    fn in_brackets<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.require("(")?;
        let value = read(self)?;
        self.require(")").map(|()| value)
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        read: fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.eat(separator) {
            items.push(read(self)?);
        }
        Some(items)
    }

    fn any(&mut self) -> Option<Predicate> {
        let one_or = |mut parts: Vec<Predicate>, many: fn(_) -> _| {
            if parts.len() == 1 { parts.remove(0) } else { many(parts) }
        };
        let groups = self.separated("or", |parser| parser.separated("and", Self::unary))?;
        Some(one_or(
            groups.into_iter().map(|parts| one_or(parts, Predicate::All)).collect(),
            Predicate::Any,
        ))
    }

    fn unary(&mut self) -> Option<Predicate> {
        let name = self.peek_word();
        if self.nesting > MAX_NESTING {
            return self.reader.fail(IssueKind::TooDeep { limit: MAX_NESTING }, name);
        }
        self.nesting += 1;
        let predicate = match name {
            "" if self.rest.starts_with('(') => self.in_brackets(Self::any),
            "" => self.expected(Expected::Predicate),
            _ => {
                self.eat(name);
                self.call(name)
            }
        };
        self.nesting -= 1;
        predicate
    }

    fn call(&mut self, name: &'a str) -> Option<Predicate> {
        let measure = match name {
            "not" => return Some(Predicate::Not(self.unary()?.into())),
            "contains" => return self.in_brackets(Self::word).map(Predicate::Contains),
            "starts_with" => return self.in_brackets(Self::word).map(Predicate::StartsWith),
            "ends_with" => return self.in_brackets(Self::word).map(Predicate::EndsWith),
            "subword" => return self.in_brackets(Self::word).map(Predicate::Subword),
            "one_of" => {
                return self
                    .in_brackets(|parser| parser.separated(",", Self::word))
                    .map(Predicate::OneOf);
            }
            "matches" => {
                let text = self.in_brackets(Self::quoted)?;
                return Some(Predicate::Matches(self.reader.regex_in(text)?.regex().clone()));
            }
            "nth" => return self.letter_at(Predicate::Nth),
            "nth_last" => return self.letter_at(Predicate::NthLast),
            "length" => Measure::Length,
            "count" => Measure::Count(
                self.in_brackets(|parser| parser.word_of(1.., Expected::QuotedWord))?,
            ),
            "sum" => Measure::Sum(self.letter_values(name, |letter| letter.parse().ok())?),
            "value" => {
                let base = self.in_brackets(Self::positive)?.get();
                if self.reader.is_open() {
                    self.reader
                        .word_in(&"0123456789abcdefghijklmnopqrstuvwxyz"[..base.min(36) as usize]);
                }
                let digit = |letter: &str| {
                    u32::from_str_radix(letter, base.clamp(2, 36))
                        .ok()
                        .filter(|&digit| digit < base)
                };
                Measure::Value { base, digits: self.letter_values(name, digit)? }
            }
            _ => {
                let suggestion = closest(name, FUNCTIONS).map(str::to_owned);
                return self
                    .reader
                    .fail(IssueKind::UnknownFunction { name: name.to_owned(), suggestion }, name);
            }
        };
        let modulus = if self.eat("%") { Some(self.positive()?) } else { None };
        let found = COMPARISONS.into_iter().find(|(symbol, _)| self.eat(symbol));
        let (_, comparison) = found.or_else(|| self.expected(Expected::Comparison))?;
        Some(Predicate::Compare {
            measure,
            modulus,
            comparison,
            value: self.number(Expected::Number)?,
        })
    }

    fn letter_values(&mut self, at: &str, value: impl Fn(&str) -> Option<u32>) -> Option<Vec<u32>> {
        let values: Option<_> =
            self.reader.alphabet.names().take(self.reader.letter_count()).map(value).collect();
        values.or_else(|| self.reader.fail(IssueKind::Expected(Expected::NumericLetters), at))
    }

    fn letter_at(&mut self, build: fn(u32, Letter) -> Predicate) -> Option<Predicate> {
        let position = self.in_brackets(Self::positive)?.get();
        let negated = self.eat("!=");
        if !negated {
            self.require("==")?;
        }
        let predicate = build(position, self.word_of(1..=1, Expected::QuotedLetter)?[0]);
        Some(if negated { Predicate::Not(predicate.into()) } else { predicate })
    }

    fn number<T: std::str::FromStr>(&mut self, what: Expected) -> Option<T> {
        let digits = self.peek_word();
        let number = digits.parse().ok().or_else(|| self.expected(what))?;
        self.eat(digits);
        Some(number)
    }

    fn positive(&mut self) -> Option<NonZeroU32> {
        self.number(Expected::PositiveNumber)
    }

    fn quoted(&mut self) -> Option<&'a str> {
        self.rest = self.rest.trim_start();
        let mut quotes = ['"', '\''].into_iter();
        let found = quotes.find_map(|quote| self.rest.strip_prefix(quote)?.split_once(quote));
        let (text, rest) = found.or_else(|| self.expected(Expected::QuotedWord))?;
        self.rest = rest;
        Some(text)
    }

    fn word(&mut self) -> Option<Word> {
        self.word_of(.., Expected::QuotedWord)
    }

    fn word_of(
        &mut self,
        length: impl std::ops::RangeBounds<usize>,
        what: Expected,
    ) -> Option<Word> {
        let text = self.quoted()?;
        let word = self.reader.word_in(text);
        if length.contains(&word.len()) {
            Some(word)
        } else {
            self.reader.fail(IssueKind::Expected(what), text)
        }
    }
}
