//! Grammars: `S -> aSb | ε`.

use nerode_core::{Grammar, Rule, StateId, Symbol};

use super::equations::{is_name, spellings};
use super::{name_key, split_once_any};
use crate::regex::Unknowns;
use crate::{IssueKind, Reader, Span};

pub(crate) const RULE_ARROWS: [&str; 5] = ["->", "-->", "→", "::=", "=>"];

/// A grammar with its variables' names and the place of each rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedGrammar {
    pub grammar: Grammar,
    pub names: Vec<String>,
    pub spans: Vec<Span>,
}

impl NamedGrammar {
    /// Other rules for the same variables.
    pub fn with_rules(&self, grammar: Grammar) -> Self {
        Self { grammar, names: self.names.clone(), spans: Vec::new() }
    }

    /// `S`, then `A`, `B`…, or `<S0>`, `<S1>`… when there are too many or those are letters.
    pub fn with_plain_names(grammar: Grammar, alphabet: &nerode_core::Alphabet) -> Self {
        let count = grammar.variable_count();
        let capitals: Vec<String> =
            "SABCDEFGHJKLMNPQRTUVWXYZ".chars().map(String::from).take(count).collect();
        let names =
            if capitals.len() == count && !capitals.iter().any(|name| alphabet.contains(name)) {
                capitals
            } else {
                (0..count).map(|number| format!("<S{number}>")).collect()
            };
        Self { grammar, names, spans: Vec::new() }
    }
}

impl<'a> Reader<'a> {
    /// The variable and the alternatives of a line, if it is a rule.
    pub(crate) fn rule_sides<'t>(&self, line: &'t str) -> Option<(&'t str, &'t str)> {
        let (variable, bodies) = split_once_any(line, &RULE_ARROWS)?;
        let variable = variable.trim();
        let is_bracketed = variable.starts_with('<') && variable.ends_with('>');
        (is_name(variable) && !variable.contains(',') || is_bracketed).then_some((variable, bodies))
    }

    pub(crate) fn typed_grammar(&mut self) -> Option<NamedGrammar> {
        let mut alternatives: Vec<(&str, &str)> = Vec::new();
        let lines = self.lines();
        let has_bars = lines.iter().any(|line| line.contains('|'));
        let separates = |c| {
            c == '|' && !self.is_letter('|')
                || c == '+' && !has_bars && !self.is_letter('+') && !self.is_open()
        };
        let mut bad_lines = Vec::new();
        for line in lines {
            let parts: Vec<&str> =
                line.split([';', ',']).filter(|part| !part.trim().is_empty()).collect();
            let several = parts.iter().all(|part| self.rule_sides(part).is_some())
                && !self.is_letter(';')
                && !self.is_letter(',');
            for line in if several { parts } else { vec![line] } {
                let continued = line
                    .trim_start()
                    .strip_prefix('|')
                    .and_then(|bodies| Some((alternatives.last()?.0, bodies)));
                match continued.or_else(|| self.rule_sides(line)) {
                    Some((_, bodies)) if bodies.trim().is_empty() => {}
                    Some((variable, bodies)) => {
                        let mut escaped = false;
                        let cuts = |c| !std::mem::replace(&mut escaped, c == '\\') && separates(c);
                        alternatives.extend(bodies.split(cuts).map(|body| (variable, body.trim())));
                    }
                    None => bad_lines.push(line.trim()),
                }
            }
        }
        bad_lines.into_iter().for_each(|line| self.report(IssueKind::NotARule, line));
        let alternatives = self.bounded(alternatives);
        self.checked(())?;
        self.grammar_of(&alternatives)
    }

    /// The first variable is the start symbol. A capital that is not a letter is a variable, even
    /// if it has no rule.
    pub(crate) fn grammar_of(&mut self, alternatives: &[(&str, &str)]) -> Option<NamedGrammar> {
        if alternatives.is_empty() {
            return self.reject(IssueKind::Empty);
        }
        let (mut names, mut variables) = (Vec::<String>::new(), Unknowns::default());
        let mut declare = |name: &str, variables: &mut Unknowns| {
            names.iter().position(|known| name_key(known) == name_key(name)).unwrap_or_else(|| {
                variables.0.extend(
                    spellings(name)
                        .into_iter()
                        .map(|spelling| (spelling, StateId::new(names.len()))),
                );
                names.push(name.to_owned());
                names.len() - 1
            })
        };
        let heads: Vec<usize> =
            alternatives.iter().map(|(variable, _)| declare(variable, &mut variables)).collect();
        let mut rules = Vec::new();
        for (&(_, text), variable) in alternatives.iter().zip(heads) {
            let is_one = text == "1"
                && !self.is_letter('1')
                && !self.is_open()
                && variables.longest_at(text).is_none();
            let mut rest = if self.is_epsilon(text) || is_one { "" } else { text };
            let mut body = Vec::new();
            while let Some(character) = rest.chars().next() {
                let letter = self.alphabet.prefixes(rest).next();
                let mut length = character.len_utf8();
                match (variables.longest_at(rest), letter) {
                    _ if character.is_whitespace() => {}
                    (Some((variable, long)), _)
                        if letter.is_none_or(|(_, other)| other <= long) =>
                    {
                        body.push(Symbol::Variable(variable.index()));
                        length = long;
                    }
                    (_, Some((letter, long))) if character != '\\' => {
                        body.push(Symbol::Letter(letter));
                        length = long;
                    }
                    _ if character.is_ascii_uppercase() => {
                        length += rest[1..]
                            .bytes()
                            .take_while(|&b| b.is_ascii_digit() && !self.is_letter(b.into()))
                            .count();
                        self.report(
                            IssueKind::UndefinedName { name: rest[..length].to_owned() },
                            &rest[..length],
                        );
                        body.push(Symbol::Variable(declare(&rest[..length], &mut variables)));
                    }
                    _ if matches!(character, '.' | '·') && !self.is_open() => {}
                    _ if let Some((escaped, long)) = self.unescape(rest) => {
                        length = long;
                        body.push(Symbol::Letter(self.letter(&escaped.to_string(), &rest[..long])));
                    }
                    _ => body.extend(self.word_in(&rest[..length]).into_iter().map(Symbol::Letter)),
                }
                rest = &rest[length..];
            }
            rules.push(Rule { variable, body });
        }
        let spans = alternatives.iter().map(|(_, body)| self.span(body)).collect();
        Some(NamedGrammar { grammar: Grammar::new(rules), names, spans })
    }
}
