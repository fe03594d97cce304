//! Recursive descent over the tokens: union, then product, then postfix operators. It goes on after
//! an error, so that one reading reports them all.

use nerode_core::Regex;

use super::lexer::Token;
use super::{Dialect, Expr, Node, Unknowns};
use crate::{IssueKind, Reader, Span};

/// Every algorithm on regexes recurses, so depth is bounded here, once.
pub(crate) const MAX_DEPTH: usize = 200;
const MAX_ATOMS: usize = 20_000;

impl Reader<'_> {
    pub(crate) fn expression(&mut self, text: &str, dialect: Dialect, unknowns: &Unknowns) -> Expr {
        let mut tokens = self.tokens(text, dialect, unknowns);
        // Brackets cost nothing later, and too many of them have a message of their own.
        if tokens.iter().filter(|(token, _)| matches!(token, Token::Atom(_))).count() > MAX_ATOMS {
            self.report(IssueKind::TooLong { limit: MAX_ATOMS }, tokens[0].1);
            tokens.clear();
        }
        let mut parser = Parser {
            reader: self,
            tokens: &tokens,
            end: &text[text.len()..],
            nesting: 0,
            gave_up: false,
        };
        let expression = parser.union();
        while let Some((token, part)) = parser.next() {
            if let Token::Close(bracket) = *token {
                parser.report(IssueKind::UnopenedBracket { bracket }, part);
            }
            while parser
                .peek()
                .is_some_and(|token| !token.starts_operand() && !matches!(token, Token::Close(_)))
            {
                parser.next();
            }
            parser.union();
        }
        expression
    }
}

struct Parser<'p, 'a> {
    reader: &'p mut Reader<'a>,
    tokens: &'p [(Token, &'p str)],
    end: &'p str,
    nesting: usize,
    gave_up: bool,
}

impl<'p> Parser<'p, '_> {
    fn peek(&self) -> Option<&'p Token> {
        self.tokens.first().map(|(token, _)| token)
    }

    fn next(&mut self) -> Option<(&'p Token, &'p str)> {
        self.tokens.split_off_first().map(|(token, part)| (token, *part))
    }

    fn report(&mut self, issue: IssueKind, part: &str) {
        if !self.gave_up {
            self.reader.report(issue, part);
        }
    }

    fn missing_operand(&mut self, operator: &str) {
        self.report(IssueKind::MissingOperand { operator: operator.to_owned() }, operator);
    }

    fn give_up(&mut self, part: &str) {
        self.report(IssueKind::TooDeep { limit: MAX_DEPTH }, part);
        (self.tokens, self.gave_up) = (&[], true);
    }

    fn epsilon(&self) -> Expr {
        let here = self.tokens.first().map_or(self.end, |(_, part)| &part[..0]);
        Expr::new(Node::Leaf(Regex::Epsilon), Vec::new(), self.reader.span(here))
    }

    fn union(&mut self) -> Expr {
        let mut terms = Vec::new();
        let mut before: Option<(&Token, &str)> = None;
        loop {
            let term = self.product();
            let is_union = matches!(self.peek(), Some(Token::Bar | Token::Union | Token::Plus));
            let after = if is_union { self.next() } else { None };
            if term.is_none() {
                let strict =
                    [before, after].into_iter().flatten().find(|(token, _)| **token != Token::Bar);
                strict.into_iter().for_each(|(_, operator)| self.missing_operand(operator));
            }
            terms.push(term.unwrap_or_else(|| self.epsilon()));
            if after.is_none() {
                return combine(Node::Union, terms).unwrap_or_else(|| self.epsilon());
            }
            before = after;
        }
    }

    fn product(&mut self) -> Option<Expr> {
        let mut factors: Vec<Expr> = Vec::new();
        while let Some(&(ref token, part)) = self.tokens.first() {
            let operand_follows = self.tokens.get(1).is_some_and(|(next, _)| next.starts_operand());
            let span = self.reader.span(part);
            let node = match *token {
                Token::Bar | Token::Union | Token::Close(_) => break,
                Token::Plus if operand_follows || factors.is_empty() => break,
                Token::Plus => Some(Node::Repeat(1, None)),
                Token::Star => Some(Node::Star),
                Token::Repeat(min, max) => Some(Node::Repeat(min, max)),
                _ => None,
            };
            self.next();
            match (token, node) {
                (_, Some(postfix)) => match factors.pop() {
                    Some(inner) => {
                        let span = inner.span.to(span);
                        factors.push(Expr::new(postfix, vec![inner], span));
                    }
                    None => self.missing_operand(part),
                },
                (Token::Atom(regex), _) => {
                    factors.push(Expr::new(Node::Leaf(regex.clone()), Vec::new(), span))
                }
                (Token::Unknown(unknown), _) => {
                    factors.push(Expr::new(Node::Unknown(*unknown), Vec::new(), span))
                }
                (Token::Open(bracket), _) => factors.push(self.group(*bracket, part, span)),
                _ if factors.is_empty() || !operand_follows => self.missing_operand(part),
                _ => {}
            }
            if factors.last().is_some_and(|factor| factor.depth > MAX_DEPTH) {
                self.give_up(part);
            }
        }
        combine(Node::Concat, factors)
    }

    fn group(&mut self, bracket: char, opening: &str, start: Span) -> Expr {
        if self.nesting >= MAX_DEPTH {
            self.give_up(opening);
        }
        let is_empty_set = bracket == '{' && self.peek() == Some(&Token::Close('}'));
        self.nesting += 1;
        let mut inner = self.union();
        self.nesting -= 1;
        inner.is_bracketed = true;
        if is_empty_set {
            inner.node = Node::Leaf(Regex::Empty);
        }
        let closing = Token::Close(if bracket == '(' { ')' } else { '}' });
        match self.next() {
            Some((token, part)) if *token == closing => {
                inner.span = start.to(self.reader.span(part))
            }
            _ => self.report(IssueKind::UnclosedBracket { bracket }, opening),
        }
        inner
    }
}

fn combine(node: Node, mut parts: Vec<Expr>) -> Option<Expr> {
    let span = parts.first()?.span.to(parts.last()?.span);
    if parts.len() == 1 { parts.pop() } else { Some(Expr::new(node, parts, span)) }
}
