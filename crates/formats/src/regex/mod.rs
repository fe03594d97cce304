//! Regexes in both notations: tokens, a spanned tree, then a [`Regex`] or a linear form.

mod lexer;
mod parser;

use nerode_core::{LinearForm, Orientation, Regex, StateId, Word};

use crate::typed::split_once_any;
use crate::{IssueKind, Reader, Span};

pub(crate) use lexer::{Dialect, OPERATORS, Unknowns};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `+` is union and `.` is concatenation.
    #[default]
    Textbook,
    /// `+` is one or more and `.` is any letter.
    Posix,
    /// A shell's patterns: `*` is any word, `?` any letter, and `{a,b}` a choice.
    Glob,
}

impl Notation {
    pub const NAMES: [(&str, Notation); 3] =
        [("textbook", Self::Textbook), ("posix", Self::Posix), ("glob", Self::Glob)];

    /// The notation that this one is most often confused with.
    pub fn other(self) -> Self {
        if self == Self::Posix { Self::Textbook } else { Self::Posix }
    }
}

/// A regex with the place of each of its nodes.
#[derive(Clone, Debug)]
pub struct WrittenRegex {
    regex: Regex,
    tree: Expr,
}

impl WrittenRegex {
    pub fn regex(&self) -> &Regex {
        &self.regex
    }

    pub fn span(&self) -> Span {
        self.tree.span
    }

    /// The place of the node reached by taking these children in turn.
    pub fn span_at(&self, path: &[usize]) -> Span {
        path.iter().fold(&self.tree, |node, &child| node.children.get(child).unwrap_or(node)).span
    }

    /// The first part that leans on a priority: an operation inside another without brackets of its
    /// own, or one on more than two operands.
    pub fn missing_brackets(&self) -> Option<Span> {
        fn first(node: &Expr, is_root: bool) -> Option<Span> {
            let is_bare = !node.children.is_empty() && !node.is_bracketed && !is_root;
            let inner = node.children.iter().find_map(|child| first(child, false));
            inner.or((is_bare || node.children.len() > 2).then_some(node.span))
        }
        first(&self.tree, true)
    }
}

/// A regex that may mention unknowns.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    node: Node,
    children: Vec<Expr>,
    pub(crate) span: Span,
    depth: usize,
    is_bracketed: bool,
}

#[derive(Clone, Debug)]
enum Node {
    Leaf(Regex),
    Unknown(StateId),
    Concat,
    Union,
    Star,
    Repeat(u32, Option<u32>),
}

impl Expr {
    fn new(node: Node, children: Vec<Expr>, span: Span) -> Self {
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        Self { node, children, span, depth, is_bracketed: false }
    }

    /// `None` if an unknown is mentioned.
    fn to_regex(&self) -> Option<Regex> {
        let mut parts = self.children.iter().map(Self::to_regex).collect::<Option<Vec<_>>>()?;
        Some(match self.node {
            Node::Leaf(ref regex) => regex.clone(),
            Node::Unknown(_) => return None,
            Node::Concat => Regex::product_of(parts),
            Node::Union => Regex::union_of(parts),
            Node::Star => Regex::Star(parts.pop()?.into()),
            Node::Repeat(min, max) => Regex::Repeat { inner: parts.pop()?.into(), min, max },
        })
    }

    pub(crate) fn written(&self) -> Option<WrittenRegex> {
        Some(WrittenRegex { regex: self.to_regex()?, tree: self.clone() })
    }

    fn substitute(&mut self, value: &Regex) {
        if matches!(self.node, Node::Unknown(_)) {
            self.node = Node::Leaf(value.clone());
        }
        self.children.iter_mut().for_each(|child| child.substitute(value));
    }

    /// Multiplies out. The error is the place where an unknown stands on the wrong side.
    pub(crate) fn linear(&self, orientation: Orientation) -> Result<LinearForm, Span> {
        if let Some(regex) = self.to_regex() {
            return Ok(LinearForm::constant(regex));
        }
        let mut form = LinearForm::constant(Regex::Empty);
        match (&self.node, orientation, self.children.as_slice()) {
            (Node::Unknown(unknown), ..) => form.add_term(Regex::Epsilon, Some(*unknown)),
            (Node::Union, _, terms) => {
                for term in terms {
                    form.add_multiple(&Regex::Epsilon, &term.linear(orientation)?, orientation);
                }
            }
            (Node::Concat, Orientation::Right, [factors @ .., open])
            | (Node::Concat, Orientation::Left, [open, factors @ ..]) => {
                let factors = factors.iter().map(|factor| factor.to_regex().ok_or(self.span));
                let factor = Regex::product_of(factors.collect::<Result<_, _>>()?);
                form.add_multiple(&factor, &open.linear(orientation)?, orientation);
            }
            _ => return Err(self.span),
        }
        Ok(form)
    }
}

impl Reader<'_> {
    /// A typed answer that is one regex, perhaps after `L =` or `regex:`.
    pub(crate) fn typed_regex(&mut self) -> Option<WrittenRegex> {
        let lines = self.lines();
        let Some((first, others)) = lines.split_first() else {
            return self.reject(IssueKind::Empty);
        };
        for line in others {
            self.report(IssueKind::SeveralRegexes, line.trim());
        }
        let text = self.without_lead_in(first.trim());
        // Where a dot is a product, a last one can only be a full stop.
        let is_full_stop = |rest: &&str| {
            self.notation == Notation::Textbook && !rest.ends_with('\\') && !self.is_letter('.')
        };
        let regex = self.regex_in(text.strip_suffix('.').filter(is_full_stop).unwrap_or(text));
        self.checked(regex?)
    }

    /// The whole region as a regex, in which nothing is a comment or a title.
    pub fn bare_regex(&mut self) -> Option<WrittenRegex> {
        if self.region.trim().is_empty() {
            return self.reject(IssueKind::Empty);
        }
        self.regex_in(self.region).and_then(|regex| self.checked(regex))
    }

    /// The whole region as a regex in which `e` and `L`, unless they are letters, stand for `given`.
    pub(crate) fn regex_about(&mut self, given: &Regex) -> Option<WrittenRegex> {
        let names = ['e', 'E', 'L'].into_iter().filter(|&c| !self.is_letter(c));
        let names = Unknowns(names.map(|name| (name.to_string(), StateId::new(0))).collect());
        if self.region.trim().is_empty() {
            return self.reject(IssueKind::Empty);
        }
        let mut expression = self.expression(self.region, self.notation.into(), &names);
        expression.substitute(given);
        self.checked(expression.written()?)
    }

    /// A word with powers in it, such as `a^2b` or `(ab)³`, spelled out.
    pub(crate) fn word_with_powers(&mut self, text: &str) -> Word {
        const LONGEST: usize = 10_000;
        fn spelled(regex: &Regex) -> Option<Word> {
            let parts = || regex.children().iter().map(spelled).collect::<Option<Vec<_>>>();
            let word = match *regex {
                Regex::Letter(letter) => vec![letter],
                Regex::Epsilon | Regex::Concat(_) => parts()?.concat(),
                Regex::Repeat { min, max, .. } if max == Some(min) => {
                    let once = parts()?.concat();
                    (once.len().max(1).checked_mul(min as usize)? <= LONGEST)
                        .then(|| once.repeat(min as usize))?
                }
                _ => return None,
            };
            (word.len() <= LONGEST).then_some(word)
        }
        let is_power = |c| (c == '^' || lexer::SUPERSCRIPTS.contains(c)) && !self.is_letter(c);
        let has_power = text.len() < 100 && text.contains(is_power);
        let regex = (has_power && !self.is_open())
            .then(|| self.expression(text, Dialect::Textbook, &Unknowns::default()).to_regex());
        regex.flatten().as_ref().and_then(spelled).unwrap_or_else(|| self.word_in(text))
    }

    pub(crate) fn regex_in(&mut self, text: &str) -> Option<WrittenRegex> {
        self.expression(text, self.notation.into(), &Unknowns::default()).written()
    }

    fn without_lead_in<'t>(&self, line: &'t str) -> &'t str {
        let signs: Vec<&str> =
            ["=", ":"].into_iter().filter(|sign| self.known_letter(sign).is_none()).collect();
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic) && !name.contains(['*', '+', '|', '[', '\\'])
        };
        match split_once_any(line, &signs) {
            Some((name, regex)) if is_name(name) && !regex.trim().is_empty() => regex.trim(),
            _ => line,
        }
    }
}
