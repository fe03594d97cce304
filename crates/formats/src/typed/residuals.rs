//! Residuals, written as quotients (`a^-1 L = b*`), as equations (`e1 = a e1 + b e2`) or as a bare
//! list of regexes.

use nerode_core::{Letter, LinearForm, Orientation, Regex, StateId, Word};

use super::cells::{inside, items};
use super::equations::{is_name, is_result_name, spellings, split_sides};
use super::{Keyword, name_key, split_once_any};
use crate::regex::Unknowns;
use crate::{Automaton, IssueKind, Label, Reader, Span};

const INVERSES: [&str; 5] = ["^-1", "^{-1}", "^(-1)", "⁻¹", "-1"];

/// One side of an equality: `word⁻¹ form`. A name alone is the form with that one unknown.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Side {
    /// `None` when the side is not written as a quotient.
    pub word: Option<Word>,
    pub form: LinearForm,
    pub span: Span,
}

impl Side {
    /// The unknown, if the form is just a name.
    pub fn base_name(&self) -> Option<StateId> {
        let name = *self.form.coefficients.keys().next()?;
        (self.form == LinearForm::unknowns([name])).then_some(name)
    }

    /// The unknown, if the whole side is just a name.
    pub fn name(&self) -> Option<StateId> {
        self.base_name().filter(|_| self.word.is_none())
    }

    /// The letters and names of a sum such as `a e1 + b e2 + ε`, and whether it has the ε.
    pub fn expansion(&self) -> Option<(Vec<(Letter, StateId)>, bool)> {
        let mut moves = Vec::new();
        for (&name, coefficient) in &self.form.coefficients {
            for term in coefficient.terms() {
                match term {
                    Regex::Letter(letter) => moves.push((*letter, name)),
                    Regex::Class(letters) => {
                        moves.extend(letters.iter().map(|&letter| (letter, name)))
                    }
                    _ => return None,
                }
            }
        }
        let is_plain =
            self.word.is_none() && matches!(self.form.constant, Regex::Empty | Regex::Epsilon);
        is_plain.then_some((moves, self.form.constant == Regex::Epsilon))
    }
}

/// Sides that are said to be equal; a bare regex is a line of one side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResidualLine {
    pub sides: Vec<Side>,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResidualWork {
    /// The first name is the given language, whether or not the answer mentions it.
    pub names: Vec<String>,
    pub lines: Vec<ResidualLine>,
}

impl ResidualWork {
    /// The automaton that the lines spell, if each is `name = a name + b name + …` and no more.
    pub fn automaton(&self) -> Option<Automaton> {
        let mut automaton = Automaton::default();
        for (id, name) in StateId::all(self.names.len()).zip(&self.names) {
            let mentions = |line: &&ResidualLine| {
                line.sides.iter().any(|side| side.form.coefficients.contains_key(&id))
            };
            automaton.add_state(name.clone(), self.lines.iter().find(mentions)?.span);
            automaton.state_mut(id).has_row = false;
        }
        for line in &self.lines {
            let [left, right] = &line.sides[..] else { return None };
            let (from, (moves, is_nullable)) = (left.name()?, right.expansion()?);
            let state = automaton.state_mut(from);
            if std::mem::replace(&mut state.has_row, true) {
                return None;
            }
            (state.span, state.accepting) = (line.span, is_nullable.then_some(line.span));
            for (letter, to) in moves {
                automaton.add_transitions(from, &[Label::Letter(letter)], to, line.span);
            }
        }
        let first = automaton.states.first_mut().filter(|state| state.has_row)?;
        first.initial = Some(first.span);
        Some(automaton)
    }
}

impl<'a> Reader<'a> {
    /// The lines of derivatives that stand above an automaton, if there are any.
    pub fn derivatives_above(&self) -> Option<Span> {
        let is_derivative = |line: &&str| {
            let is_definition =
                split_sides(line).get(1).is_some_and(|value| !value.starts_with('{'));
            let is_automaton =
                Keyword::of_line(line).is_some() || self.punctuated_triple(line).is_some();
            !is_automaton
                && is_definition
                && line.split('=').next().and_then(Keyword::of_symbol).is_none()
        };
        let last = self
            .uncommented_lines()
            .into_iter()
            .rfind(is_derivative)
            .filter(|_| self.is_typed())?;
        Some(self.span(&self.region[..0]).to(self.span(last)))
    }

    pub(crate) fn typed_residuals(&mut self) -> Option<ResidualWork> {
        let mut lines: Vec<(&str, Vec<&str>)> = Vec::new();
        for line in self.equation_lines() {
            let mut sides = split_sides(line);
            match (sides[..].first(), lines.last_mut()) {
                (Some(&""), Some((_, previous))) => previous.extend(&sides[1..]),
                _ if sides.len() == 1 => {
                    let list = inside(line, &['{']).unwrap_or(line);
                    let regexes = items(list, |c| matches!(c, ',' | ';') && !self.is_letter(c));
                    lines.extend(regexes.into_iter().map(|regex| (regex, vec![regex])));
                }
                // A blank left unfilled.
                _ if sides.last() == Some(&"") && sides.len() == 2 => {}
                _ => {
                    sides.retain(|side| !side.is_empty());
                    lines.push((line, sides));
                }
            }
        }
        if lines.is_empty() {
            return self.reject(IssueKind::Empty);
        }

        let (names, unknowns) = self.residual_names(&lines);
        let mut read = Vec::new();
        for (line, sides) in &lines {
            // A calculation between the two ends, such as `a^-1(ab) + a^-1(c)`, is the student's own.
            let is_calculation = |at: usize, side: &str| {
                at > 0
                    && at + 1 < sides.len()
                    && self.quotient(side).is_some_and(|(_, base)| !self.is_residual_name(base))
            };
            let kept: Vec<&str> = sides
                .iter()
                .enumerate()
                .filter(|&(at, side)| !is_calculation(at, side))
                .map(|(_, side)| *side)
                .collect();
            let sides = kept.into_iter().filter_map(|side| self.side(side, &unknowns)).collect();
            read.push(ResidualLine { sides, span: self.span(line) });
        }
        self.checked(ResidualWork { names, lines: read })
    }

    /// The language is called `L` or `e`; if neither appears, it is the first name.
    fn residual_names(&self, lines: &[(&str, Vec<&str>)]) -> (Vec<String>, Unknowns) {
        let mut written: Vec<&str> = Vec::new();
        for (_, sides) in lines {
            for (at, &side) in sides.iter().enumerate() {
                let base = self.quotient(side).map_or(side, |(_, base)| base);
                let is_defined = at == 0
                    && sides.len() > 1
                    && is_name(side)
                    && self.known_word(side).is_none()
                    && !self.is_epsilon(side)
                    && side.parse::<u8>().is_err();
                written.extend((is_defined || self.is_residual_name(base)).then_some(base));
            }
        }
        // `aL1` is a product, however much it looks like a name.
        let all = written.clone();
        written.retain(|name| {
            !all.iter().any(|other| {
                name.strip_suffix(other)
                    .is_some_and(|head| !head.is_empty() && self.known_word(head).is_some())
            })
        });
        let language = written
            .iter()
            .find(|name| is_result_name(name))
            .or(written.first())
            .copied()
            .unwrap_or("L");
        let (mut names, mut unknowns) = (Vec::<String>::new(), Unknowns::default());
        for name in std::iter::once(language).chain(written) {
            let known = names.iter().position(|known| name_key(known) == name_key(name));
            let unknown = StateId::new(known.unwrap_or(names.len()));
            names.extend(known.is_none().then(|| name.to_owned()));
            unknowns.0.extend(spellings(name).into_iter().map(|spelling| (spelling, unknown)));
        }
        // A name that only ever appears inside a sum is a residual that was never expanded.
        let stems: Vec<char> = names
            .iter()
            .filter_map(|name| name.chars().next())
            .filter(|&c| !self.is_letter(c))
            .collect();
        for side in lines.iter().flat_map(|(_, sides)| sides) {
            for (at, stem) in side.match_indices(&stems[..]) {
                let index = side[at + stem.len()..]
                    .bytes()
                    .take_while(|b| b.is_ascii_digit() || *b == b'_')
                    .count();
                let name = &side[at..at + stem.len() + index];
                if index > 0
                    && unknowns
                        .longest_at(&side[at..])
                        .is_none_or(|(_, length)| length < name.len())
                {
                    unknowns.0.extend(
                        spellings(name)
                            .into_iter()
                            .map(|spelling| (spelling, StateId::new(names.len()))),
                    );
                    names.push(name.to_owned());
                }
            }
        }
        (names, unknowns)
    }

    /// `L`, `L1`, `Lab`, `e2`: a capital, or a small letter and a number, that spells no word.
    fn is_residual_name(&self, text: &str) -> bool {
        let mut characters = text.chars();
        let Some(first) = characters.next().filter(|c| c.is_alphabetic()) else { return false };
        let is_indexed = characters.all(|c| c.is_ascii_digit() || "_{}'".contains(c));
        is_name(text)
            && !matches!(text, "Σ" | "Ø")
            && !self.is_epsilon(text)
            && !self.is_letter(first)
            && (first.is_uppercase() && first != 'Σ'
                || is_indexed && (text.len() > 1 || first == 'e'))
    }

    /// The word and the language of `u^-1 L`.
    fn quotient<'t>(&self, side: &'t str) -> Option<(&'t str, &'t str)> {
        let inverses = &INVERSES[..INVERSES.len() - usize::from(self.is_letter('-'))];
        let (word, base) = split_once_any(side, inverses)?;
        let unwrap = |text: &'t str| inside(text.trim(), &['(']).unwrap_or(text).trim();
        let base = base.trim_start();
        let base = if self.is_letter('.') { base } else { base.trim_start_matches(['.', '·']) };
        Some((unwrap(word), unwrap(base)))
    }

    fn side(&mut self, text: &str, unknowns: &Unknowns) -> Option<Side> {
        let (mut word, mut base): (Option<Word>, &str) = (None, text);
        while let Some((outer, inner)) = self.quotient(base) {
            if outer.contains(['(', '+', '*']) && self.known_word(outer).is_none()
                || inner.is_empty()
            {
                return self.fail(IssueKind::NotAnEquation, text);
            }
            // b⁻¹(a⁻¹L) is (ab)⁻¹L.
            let letters = if outer == "1" && !self.is_letter('1') {
                Word::new()
            } else {
                self.word_in(outer)
            };
            word = Some([letters, word.unwrap_or_default()].concat());
            base = inner;
        }
        match self.expression(base, self.notation.into(), unknowns).linear(Orientation::Right) {
            Ok(form) => Some(Side { word, form, span: self.span(text) }),
            Err(span) => {
                self.report_at(IssueKind::NotLinear, Some(span));
                None
            }
        }
    }
}
