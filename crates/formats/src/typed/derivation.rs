//! Derivations (`S => aSb => ab`) and derivation trees (`S(a S(ε) b)`, or `[S a [S ε] b]`).

use nerode_core::{StateId, Symbol, Tree};

use super::equations::spellings;
use super::split_once_any;
use crate::regex::Unknowns;
use crate::{IssueKind, NamedGrammar, Reader, Span};

const ARROWS: [&str; 7] = ["=>", "==>", "⇒", "->", "-->", "→", "⊢"];
const MAX_DEPTH: usize = 200;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Derivation {
    /// Each sentential form.
    Steps(Vec<(Vec<Symbol>, Span)>),
    /// A tree, and the place of each variable in it, in prefix order.
    Tree(Tree, Vec<Span>),
}

impl<'a> Reader<'a> {
    /// A line that starts with an arrow, or follows one, goes on with the derivation above; so does one
    /// that starts with the form which that derivation has reached.
    pub fn derivations(&mut self, grammar: &NamedGrammar) -> Option<Vec<Derivation>> {
        let names = grammar.names.iter().zip(StateId::all(grammar.names.len()));
        let variables = Unknowns(
            names
                .flat_map(|(name, id)| {
                    spellings(name).into_iter().map(move |spelling| (spelling, id))
                })
                .collect(),
        );
        let mut derivations: Vec<Derivation> = Vec::new();
        let lines = self.lines();
        let mut lines = lines.iter().map(|line| line.trim()).peekable();
        while let Some(line) = lines.next() {
            // `1) S => …` and `tree 2: S(…)` name a derivation; `word: ab` says again what it derives.
            let line = match split_once_any(line, &[": ", ") "]) {
                Some((label, _)) if matches!(crate::simple_key(label).as_str(), "word" | "mot") => {
                    continue;
                }
                Some((label, rest))
                    if variables.longest_at(label).is_none()
                        && !label.contains(['[', '(', '>', '⇒', '→'])
                        && self.known_word(label).is_none() =>
                {
                    rest.trim()
                }
                _ if line.ends_with(':') && !self.is_letter(':') => continue,
                _ => line,
            };
            let has_arrow = ARROWS.iter().any(|arrow| line.contains(arrow));
            let is_call = variables.longest_at(line).is_some_and(|(_, length)| {
                line[length..].trim_start().starts_with('(') && !self.is_letter('(')
            });
            if !has_arrow && (is_call || line.starts_with('[') && !self.is_letter('[')) {
                // A tree runs on until its brackets are closed.
                let (open, close) = if is_call { ('(', ')') } else { ('[', ']') };
                let mut text = vec![line];
                let mut excess =
                    line.matches(open).count().saturating_sub(line.matches(close).count());
                while let Some(more) = lines.next_if(|_| excess > 0) {
                    excess = (excess + more.matches(open).count())
                        .saturating_sub(more.matches(close).count());
                    text.push(more);
                }
                derivations.extend(self.tree(&text, (open, close), &variables));
                continue;
            }
            let mut forms = Vec::new();
            let mut rest = line;
            loop {
                let (form, after) = split_once_any(rest, &ARROWS)
                    .map_or((rest, None), |(form, after)| (form, Some(after)));
                forms.extend(
                    Some(form.trim())
                        .filter(|form| !form.is_empty())
                        .map(|form| (self.sentential_form(form, &variables), self.span(form))),
                );
                let Some(after) = after else { break };
                rest = after;
            }
            let starts_anew = !ARROWS.iter().any(|arrow| line.starts_with(arrow))
                && forms.first().is_some_and(|(form, _)| form[..] == [Symbol::Variable(0)]);
            match derivations.last_mut() {
                Some(Derivation::Steps(steps)) if !starts_anew => {
                    let is_restated =
                        steps.last().map(|step| &step.0) == forms.first().map(|form| &form.0);
                    steps.extend(forms.into_iter().skip(usize::from(is_restated)));
                }
                _ => derivations.push(Derivation::Steps(forms)),
            }
        }
        derivations.retain(|derivation| !matches!(derivation, Derivation::Steps(steps) if steps.len() < 2 && steps.iter().all(|(form, _)| form[..] == [Symbol::Variable(0)])));
        if derivations.is_empty() && self.checked(()).is_some() {
            self.reject(IssueKind::Empty)
        } else {
            self.checked(derivations)
        }
    }

    /// The symbol that `text` starts with, none for ε or a space, and its length.
    fn symbol(&mut self, text: &str, variables: &Unknowns) -> (Option<Symbol>, usize) {
        let letter = self.alphabet.prefixes(text).next();
        let epsilon = ["epsilon", "eps"]
            .into_iter()
            .find(|word| text.starts_with(word) && self.is_epsilon(word));
        match (variables.longest_at(text), letter, epsilon) {
            (Some((variable, long)), ..) if letter.is_none_or(|(_, other)| other <= long) => {
                (Some(Symbol::Variable(variable.index())), long)
            }
            (.., Some(word)) => (None, word.len()),
            (_, Some((letter, length)), _) => (Some(Symbol::Letter(letter)), length),
            _ if text.starts_with([',', '.', '·']) => (None, text.ceil_char_boundary(1)),
            _ => {
                let length =
                    self.unescape(text).map_or(text.ceil_char_boundary(1), |(_, length)| length);
                (self.word_in(&text[..length]).pop().map(Symbol::Letter), length)
            }
        }
    }

    fn sentential_form(&mut self, text: &str, variables: &Unknowns) -> Vec<Symbol> {
        let (mut form, mut rest) = (Vec::new(), text);
        while !rest.is_empty() {
            let (symbol, length) = self.symbol(rest, variables);
            form.extend(symbol);
            rest = &rest[length..];
        }
        form
    }

    fn tree(
        &mut self,
        lines: &[&str],
        (open, close): (char, char),
        variables: &Unknowns,
    ) -> Option<Derivation> {
        // The trees still open, under a root that only collects the result.
        let mut stack = vec![Tree::leaf(Symbol::Variable(0))];
        let (mut spans, mut expects_head) = (Vec::new(), false);
        for mut rest in lines.iter().copied() {
            while let Some(character) = rest.chars().next() {
                let (symbol, length) = if character == open || character == close {
                    (None, 1)
                } else {
                    self.symbol(rest, variables)
                };
                let (part, after) = rest.split_at(length);
                spans.extend(matches!(symbol, Some(Symbol::Variable(_))).then(|| self.span(part)));
                let opens_call = open == '('
                    && matches!(symbol, Some(Symbol::Variable(_)))
                    && after.trim_start().starts_with(open);
                match symbol {
                    _ if stack.len() > MAX_DEPTH => {
                        return self.fail(IssueKind::TooDeep { limit: MAX_DEPTH }, part);
                    }
                    Some(symbol @ Symbol::Variable(_))
                        if opens_call || std::mem::take(&mut expects_head) =>
                    {
                        stack.push(Tree::leaf(symbol))
                    }
                    Some(symbol) => stack.last_mut()?.children.push(Tree::leaf(symbol)),
                    None if character == close && stack.len() < 2 => {
                        return self.fail(IssueKind::UnopenedBracket { bracket: close }, part);
                    }
                    None if character == close => {
                        let closed = stack.pop()?;
                        stack.last_mut()?.children.push(closed);
                    }
                    None => expects_head |= character == '[',
                }
                rest = after;
            }
        }
        match stack.pop() {
            Some(mut root) if stack.is_empty() && root.children.len() == 1 => {
                Some(Derivation::Tree(root.children.pop()?, spans))
            }
            _ => self.fail(IssueKind::UnclosedBracket { bracket: open }, lines[0]),
        }
    }
}
