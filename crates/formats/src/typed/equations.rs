//! Systems of equations and the lines that solve them: `X0 = cX1 + bX2`.

use nerode_core::{LinearForm, Orientation, Regex, StateId, System};

use super::cells::items;
use super::{name_key, split_once_any};
use crate::regex::{Expr, Unknowns};
use crate::{IssueKind, Reader, Span, WrittenRegex, simple_key};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// `None` for a line that gives the language itself: `L = …`, or a bare regex.
    pub unknown: Option<StateId>,
    pub form: LinearForm,
    /// The right side as written, when it has no unknown.
    pub regex: Option<WrittenRegex>,
    pub span: Span,
    /// The place of the right side.
    pub right: Span,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equations {
    /// The names that the reader was given, then those of the unknowns that match none of them.
    pub names: Vec<String>,
    /// `None` when no line has an unknown beside a letter.
    pub orientation: Option<Orientation>,
    pub lines: Vec<Equation>,
}

impl Equations {
    /// The system of each unknown's first equation. Its goal is the first `L = …` line, or else the
    /// first unknown.
    pub fn system(&self) -> System {
        let first = |unknown| {
            self.lines.iter().find(|line| line.unknown == unknown).map(|line| line.form.clone())
        };
        let equation = |unknown| first(Some(unknown)).unwrap_or(LinearForm::constant(Regex::Empty));
        System {
            orientation: self.orientation.unwrap_or(Orientation::Right),
            equations: StateId::all(self.names.len()).map(equation).collect(),
            goal: first(None)
                .unwrap_or(LinearForm::unknowns(self.lines.first().and_then(|line| line.unknown))),
        }
    }

    pub(crate) fn of_regex(regex: WrittenRegex, names: &[String]) -> Self {
        let form = LinearForm::constant(regex.regex().clone());
        let line = Equation {
            unknown: None,
            form,
            span: regex.span(),
            right: regex.span(),
            regex: Some(regex),
        };
        Self { names: names.to_vec(), orientation: None, lines: vec![line] }
    }
}

impl<'a> Reader<'a> {
    /// `states` are the names that unknowns may refer to: `X0`, `X_0`, `L0` and `q0` all mean `q0`.
    pub(crate) fn typed_equations(&mut self, states: &[String]) -> Option<Equations> {
        let sides = self.equation_sides();
        let mut names = states.to_vec();
        let mut unknowns = Unknowns::default();
        let mut targets = Vec::new();
        for (position, &(left, ..)) in sides.iter().enumerate() {
            let used = |name: &str| {
                states.is_empty() && position == 0
                    || sides.iter().any(|side| {
                        side.1
                            .split(|c: char| !c.is_uppercase() && !c.is_numeric() && c != '_')
                            .any(|word| word == name)
                    })
            };
            let target = left.and_then(|left| {
                let known = find_state(&names, left, states.len());
                if known.is_none() && (!is_result_name(left) || used(left)) {
                    names.push(left.to_owned());
                    return Some(StateId::new(names.len() - 1));
                }
                known
            });
            if let (Some(left), Some(unknown)) = (left, target) {
                unknowns.0.extend(spellings(left).into_iter().map(|spelling| (spelling, unknown)));
            }
            targets.push(target);
        }
        for (state, name) in StateId::all(states.len()).zip(states) {
            let unambiguous = aliases(name)
                .into_iter()
                .filter(|alias| find_state(&names, alias, states.len()) == Some(state));
            // A bare number is a constant, unless the answer itself uses it as an unknown.
            let usable = unambiguous
                .filter(|alias| alias.parse::<u64>().is_err())
                .flat_map(|alias| spellings(&alias));
            unknowns.0.extend(usable.map(|spelling| (spelling, state)));
        }

        let expressions: Vec<Expr> =
            sides.iter().map(|&(_, right, _)| self.right_side(right, &unknowns)).collect();
        let misplaced =
            |side| expressions.iter().filter(|expression| expression.linear(side).is_err()).count();
        let orientation = match (misplaced(Orientation::Right), misplaced(Orientation::Left)) {
            (0, 0) => None,
            (right, left) => {
                Some(if right <= left { Orientation::Right } else { Orientation::Left })
            }
        };
        let mut lines = Vec::new();
        for ((expression, unknown), (_, right, line)) in expressions.iter().zip(targets).zip(sides)
        {
            match expression.linear(orientation.unwrap_or(Orientation::Right)) {
                Ok(form) => lines.push(Equation {
                    unknown,
                    form,
                    regex: expression.written(),
                    span: self.span(line),
                    right: self.span(right),
                }),
                Err(span) => self.report_at(IssueKind::NotLinear, Some(span)),
            }
        }
        if lines.is_empty() && self.checked(()).is_some() {
            return self.reject(IssueKind::Empty);
        }
        self.checked(Equations { names, orientation, lines })
    }

    /// Each equation's left side, right side and place. `X = A = B` gives two, as does a line that
    /// starts with `=`.
    fn equation_sides(&mut self) -> Vec<(Option<&'a str>, &'a str, &'a str)> {
        let mut equations = Vec::new();
        let mut previous = None;
        for line in self.equation_lines() {
            let mut sides = split_sides(line).into_iter();
            let first = sides.next().unwrap_or(line);
            let left = match (sides.len(), split_once_any(first, &[":"])) {
                (0, Some((name, right))) if is_result_name(name) && !self.is_letter(':') => {
                    equations.push((None, right, line));
                    continue;
                }
                (0, _) => {
                    equations.push((None, line, line));
                    continue;
                }
                _ if first.is_empty() => previous,
                // `donc X0 = …`, `(2) X1 = …`: the unknown is the last word.
                _ => first
                    .rsplit([' ', '\t'])
                    .next()
                    .filter(|name| is_name(name) || is_result_name(name)),
            };
            let has_lead_in = |name: &str| {
                !first.is_empty() && first[..first.len() - name.len()].contains(['+', '|', '*'])
            };
            if left.is_none_or(has_lead_in) {
                self.report(IssueKind::NotAnEquation, line);
                continue;
            }
            previous = left;
            let is_chain = sides.len() > 1;
            for right in sides {
                match right {
                    // A blank left unfilled.
                    "" => {}
                    _ if is_chain && is_result_name(right) && right.contains('(') => {}
                    _ => equations.push((left, right, if is_chain { right } else { line })),
                }
            }
        }
        self.bounded(equations)
    }

    /// Lines, cut where one holds several equations, and without their remarks.
    pub(super) fn equation_lines(&mut self) -> Vec<&'a str> {
        let (sentences, lines): (Vec<_>, Vec<_>) =
            self.lines().into_iter().partition(|line| self.is_sentence(line));
        sentences.into_iter().for_each(|line| self.report(IssueKind::LineSkipped, line.trim()));
        let lines = lines.into_iter().flat_map(implied_equations);
        let is_separator = |c| matches!(c, ';' | ',') && !self.is_letter(c);
        let cut = |line: &'a str| {
            let parts = items(line, is_separator);
            if parts.iter().all(|part| part.contains('=')) { parts } else { vec![line.trim()] }
        };
        let lines = lines.flat_map(cut).map(|line| self.without_remark(line)).collect();
        self.bounded(lines)
    }

    /// With no alphabet, or with a state called `1`, a term that is just `1` is still the empty word.
    fn right_side(&mut self, text: &str, unknowns: &Unknowns) -> Expr {
        let is_ambiguous =
            self.is_open() || unknowns.longest_at("1").is_some() && !self.is_letter('1');
        let terms = items(text, |c| c == '+');
        let is_constant = |term: &&str| *term == "1" || *term == "0" && self.is_open();
        if is_ambiguous && terms.iter().any(is_constant) {
            let rewritten: Vec<&str> =
                terms.iter().map(|term| if is_constant(term) { "ε" } else { term }).collect();
            self.anchor = self.span(text);
            return self.expression(&rewritten.join("+"), self.notation.into(), unknowns);
        }
        self.expression(text, self.notation.into(), unknowns)
    }
}

/// `A = B => C = D` as two lines.
fn implied_equations(line: &str) -> Vec<&str> {
    let mut cuts =
        ["<=>", "=>", "⇒", "⇔"].into_iter().map(|sign| line.split(sign).collect::<Vec<_>>());
    cuts.find(|parts| parts.len() > 1 && parts.iter().all(|part| part.contains('=')))
        .unwrap_or(vec![line])
}

/// The sides of `A = B = C`, trimmed.
pub(super) fn split_sides(line: &str) -> Vec<&str> {
    let line =
        line.trim_start_matches(['⇒', '⇔']).trim_start_matches("<=>").trim_start_matches("=>");
    super::split_outside_brackets(line, |c| c == '=' || c == '≡')
        .into_iter()
        .map(str::trim)
        .collect()
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_'{},".contains(c))
}

/// `L`, `L(A)`, `e`, `regex`, `résultat`.
pub(super) fn is_result_name(name: &str) -> bool {
    let name = name.trim();
    name.starts_with("L(") && name.ends_with(')') && name.len() <= 6
        || matches!(
            simple_key(name).as_str(),
            "l" | "e" | "r" | "regex" | "result" | "resultat" | "answer" | "reponse" | "expression"
        ) && is_name(name)
}

/// The ways to call the unknown of a state: `q0` is also `Xq0`, `Lq0`, `X0` and `L0`.
fn aliases(state: &str) -> Vec<String> {
    let key = name_key(state);
    let number = key.trim_start_matches(char::is_alphabetic);
    let stems = [&*key, number].into_iter().filter(|stem| !stem.is_empty());
    let prefixed = stems.flat_map(|stem| ["X", "L"].map(|prefix| format!("{prefix}{stem}")));
    std::iter::once(key.to_string()).chain(prefixed).collect()
}

/// A name's own state comes before one that it is an alias of. Only the first `aliased` have aliases.
fn find_state(names: &[String], written: &str, aliased: usize) -> Option<StateId> {
    let key = name_key(written);
    let own = names.iter().position(|name| name_key(name) == key);
    let alias = |rank: usize| {
        let is_alias = |name: &String| aliases(name).iter().take(rank).any(|alias| *alias == key);
        let mut matches = (0..aliased).filter(|&at| is_alias(&names[at]));
        matches.next().filter(|_| matches.next().is_none())
    };
    own.or_else(|| alias(3)).or_else(|| alias(5)).map(StateId::new)
}

/// `X0`, `X_0` and `X_{0}`.
pub(super) fn spellings(name: &str) -> Vec<String> {
    let key = name_key(name);
    let mut spellings = vec![name.to_owned(), key.to_string()];
    if let Some((at, _)) =
        key.char_indices().nth(1).filter(|_| key.starts_with(char::is_alphabetic))
    {
        let (stem, index) = key.split_at(at);
        spellings.extend([format!("{stem}_{index}"), format!("{stem}_{{{index}}}")]);
    }
    spellings
}
