//! Expressions on finite languages: `prefixes(u)`, `AB`, `A^2`, `A ∪ B`, `sorted(A ∩ B)`.

use nerode_core::{SetExpression, SetOperator, Word, WordMap};

use crate::{Expected, IssueKind, Reader, simple_key};

/// Each function's English name, its French one, then other spellings. `sorted` and `shortlex` change
/// no word: they ask for an order.
const FUNCTIONS: [(&[&str], Option<WordMap>); 7] = [
    (&["prefixes", "préfixes", "pref"], Some(WordMap::Prefixes)),
    (&["suffixes", "suffixes", "suff"], Some(WordMap::Suffixes)),
    (&["factors", "facteurs", "fact"], Some(WordMap::Factors)),
    (&["subwords", "sous-mots"], Some(WordMap::Subwords)),
    (&["mirror", "miroir", "reverse"], Some(WordMap::Mirror)),
    (&["sorted", "tri", "lexicographic", "ordre"], None),
    (&["shortlex", "hiérarchique", "militaire"], None),
];
const OPERATORS: [(&[char], SetOperator); 3] = [
    (&['∪', '+', '|'], SetOperator::Union),
    (&['\\', '-'], SetOperator::Difference),
    (&['∩', '&'], SetOperator::Intersection),
];
/// Bounds the depth of the tree.
const MAX_LENGTH: usize = 200;

/// The order in which the words of a set are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordOrder {
    Any,
    Lexicographic,
    /// By length, then lexicographic.
    Shortlex,
}

/// The rank of the function that `text` starts with, and what follows its name.
fn function(text: &str) -> Option<(usize, &str)> {
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_alphabetic() && c != '-').unwrap_or(text.len()));
    Some((
        FUNCTIONS.iter().position(|(names, _)| {
            names.iter().any(|known| simple_key(known) == simple_key(name))
        })?,
        rest,
    ))
}

/// An expression with its functions named in English or in French.
pub fn translate_set_expression(text: &str, to_french: bool) -> String {
    let (mut translated, mut rest) = (String::new(), text);
    while let Some(character) = rest.chars().next() {
        let (piece, after) = function(rest)
            .map_or(rest.split_at(character.len_utf8()), |(rank, after)| {
                (FUNCTIONS[rank].0[usize::from(to_french)], after)
            });
        translated += piece;
        rest = after;
    }
    translated
}

/// Equal for the ways of writing one question: `Préfixes`, `prefixes(u)`; `A.B`, `AB`; `A²`, `A^2`.
pub fn set_expression_key(text: &str) -> String {
    let canonical = |c: char| {
        OPERATORS.iter().find(|(signs, _)| signs.contains(&c)).map_or(c, |(signs, _)| signs[0])
    };
    let text = translate_set_expression(&text.replace(" U ", "∪"), false)
        .replace('²', "2")
        .replace('³', "3");
    text.chars()
        .filter(|c| !c.is_whitespace() && !".·^{}".contains(*c))
        .map(canonical)
        .collect::<String>()
        .replace("(u)", "")
}

impl Reader<'_> {
    /// `sets` are the named sets; a function without an argument applies to the one called `u`.
    pub fn set_expression(
        &mut self,
        sets: &[(String, Vec<Word>)],
    ) -> Option<(SetExpression, WordOrder)> {
        if self.region.len() > MAX_LENGTH {
            return self.reject(IssueKind::TooLarge { limit: MAX_LENGTH });
        }
        let order = match function(self.region.trim_start()) {
            Some((5, _)) => WordOrder::Lexicographic,
            Some((6, _)) => WordOrder::Shortlex,
            _ => WordOrder::Any,
        };
        let mut parser = Parser { rest: self.region, reader: self, sets };
        let expression = parser.level(0)?;
        if parser.rest.trim().is_empty() {
            Some((expression, order))
        } else {
            parser.expected(Expected::SetName)
        }
    }
}

struct Parser<'p, 'a> {
    reader: &'p mut Reader<'a>,
    rest: &'a str,
    sets: &'p [(String, Vec<Word>)],
}

impl Parser<'_, '_> {
    fn eat(&mut self, signs: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(signs).map(|rest| self.rest = rest).is_some()
    }

    fn expected<T>(&mut self, what: Expected) -> Option<T> {
        self.reader.fail(IssueKind::Expected(what), self.rest.trim())
    }

    /// Each operator binds tighter than the one before it, and the product tightest.
    fn level(&mut self, level: usize) -> Option<SetExpression> {
        let operand = |parser: &mut Self| {
            if level < OPERATORS.len() { parser.level(level + 1) } else { parser.power() }
        };
        let mut left = operand(self)?;
        loop {
            let operator = match OPERATORS.get(level) {
                Some(&(signs, operator)) if self.eat(signs) => operator,
                None if self.eat(&['.', '·'])
                    || self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(') =>
                {
                    SetOperator::Product
                }
                _ => return Some(left),
            };
            left = SetExpression::Combine(operator, [left, operand(self)?].into());
        }
    }

    fn power(&mut self) -> Option<SetExpression> {
        let base = self.atom()?;
        if !self.eat(&['^']) {
            return Some(base);
        }
        let (digits, rest) =
            self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let exponent = digits.parse().ok().or_else(|| self.expected(Expected::Number))?;
        self.rest = rest;
        Some(SetExpression::Power(base.into(), exponent))
    }

    fn atom(&mut self) -> Option<SetExpression> {
        if self.eat(&['(']) {
            let inner = self.level(0)?;
            return if self.eat(&[')']) {
                Some(inner)
            } else {
                self.expected(Expected::Symbol(")"))
            };
        }
        let Some((rank, rest)) = function(self.rest) else { return self.named(None) };
        self.rest = rest;
        let argument =
            if rest.trim_start().starts_with('(') { self.atom()? } else { self.named(Some("u"))? };
        Some(
            FUNCTIONS[rank]
                .1
                .into_iter()
                .fold(argument, |inner, map| SetExpression::Apply(map, inner.into())),
        )
    }

    fn named(&mut self, implied: Option<&str>) -> Option<SetExpression> {
        let fitting = self
            .sets
            .iter()
            .filter(|(name, _)| !name.is_empty() && implied.unwrap_or(self.rest).starts_with(name));
        let (name, words) = fitting
            .max_by_key(|(name, _)| name.len())
            .or_else(|| self.expected(Expected::SetName))?;
        self.rest = &self.rest[if implied.is_some() { 0 } else { name.len() }..];
        Some(SetExpression::Words(words.clone()))
    }
}
