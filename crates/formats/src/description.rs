//! Telling formats apart by their content, and reading the shape that an exercise asks for.

use nerode_core::{Budget, Exhausted, Predicate};

use crate::typed::{Keyword, is_mark};
use crate::{
    Automaton, Equations, IssueKind, NamedGrammar, NamedNfa, Reader, ResidualWork, Round, Span,
    Worksheet, WrittenRegex, att, tools,
};

/// What a file holds, whatever its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    Automaton,
    Regex,
    Equations,
    Grammar,
    Partition,
}

/// Any way to describe a language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    Automaton(Automaton),
    Regex(WrittenRegex),
    Equations(Equations),
    Grammar(NamedGrammar),
    Predicate(Predicate),
}

impl Description {
    /// An automaton for the language, with the author's names where it has any. `None` for a
    /// grammar that is not linear.
    pub fn to_nfa(
        &self,
        letters: usize,
        budget: &mut Budget,
    ) -> Result<Option<NamedNfa>, Exhausted> {
        let (system, names) = match self {
            Self::Automaton(automaton) => return Ok(Some(automaton.to_nfa(letters))),
            Self::Regex(regex) => {
                return Ok(Some(NamedNfa::numbered(regex.regex().thompson(letters, budget)?)));
            }
            Self::Predicate(predicate) => {
                return Ok(Some(NamedNfa::numbered(predicate.to_dfa(letters, budget)?.to_nfa())));
            }
            Self::Equations(equations) => (Some(equations.system()), &equations.names),
            Self::Grammar(grammar) => (grammar.grammar.to_system(), &grammar.names),
        };
        let nfa =
            system.map(|system| system.evaluate(&system.goal, letters, budget)).transpose()?;
        Ok(nfa.map(|nfa| NamedNfa::new(nfa, names.clone())))
    }

    fn shape(&self) -> Shape {
        match self {
            Self::Automaton(_) => Shape::Automaton,
            Self::Regex(_) | Self::Predicate(_) => Shape::Regex,
            Self::Equations(_) => Shape::Equations,
            Self::Grammar(_) => Shape::Grammar,
        }
    }
}

impl Reader<'_> {
    /// Whether the region is AT&T text.
    pub fn is_att(&self) -> bool {
        att::is_att(self.region)
    }

    pub(crate) fn is_typed(&self) -> bool {
        !tools::is_tool_file(self.region) && !self.is_att()
    }

    /// What the region looks like. Another tool's file counts as an automaton until it is read.
    pub fn shape(&self) -> Shape {
        if !self.is_typed() {
            return Shape::Automaton;
        }
        let lines = self.uncommented_lines();
        let lines = &lines[self.title_count(&lines)..];
        let declares = |line: &&str| {
            matches!(Keyword::of_line(line), Some((Keyword::Initial | Keyword::Final, _)))
        };
        let is_marked_row = |line: &&str| {
            is_mark(line.trim_start_matches([' ', '|', '"', ',', ';'])) && lines.len() > 1
        };
        let is_equation = |line: &&str| {
            line.contains('=') && !self.is_letter('=')
                || line
                    .split_once(" = ")
                    .is_some_and(|(name, _)| crate::typed::is_name(name.trim()))
                || line.contains("^-1")
                || line.contains("⁻¹")
        };
        let is_call = |line: &&str| line.trim_start().starts_with(['δ', 'Δ']);
        if lines.iter().any(|line| declares(line) || is_marked_row(line) || is_call(line)) {
            Shape::Automaton
        } else if lines.first().is_some_and(|line| self.rule_sides(line).is_some()) {
            Shape::Grammar
        } else if lines.iter().any(|line| line.contains("->") || line.contains('→'))
            && !self.is_letter('>')
        {
            Shape::Automaton
        } else if lines.len() > 1 && lines.iter().any(is_equation)
            || lines.len() == 1 && is_recursive(lines[0])
        {
            Shape::Equations
        } else if lines.len() > 1
            && lines
                .iter()
                .filter(|line| self.cells(line).len() > 2 && !line.contains(['*', '+', '|']))
                .count()
                * 2
                > lines.len()
            && !self.is_list_of_words(lines)
        {
            Shape::Automaton
        } else {
            Shape::Regex
        }
    }

    fn is_list_of_words(&self, lines: &[&str]) -> bool {
        !self.is_open() && lines.iter().all(|line| self.known_word(line).is_some())
    }

    /// Whatever the region holds.
    pub fn description(&mut self) -> Option<Description> {
        if self.is_att() {
            return self.att().map(Description::Automaton);
        }
        if !self.is_typed() {
            return self.tool_file();
        }
        match self.shape() {
            Shape::Regex => self.typed_regex().map(Description::Regex),
            Shape::Equations => self.typed_equations(&[]).map(Description::Equations),
            Shape::Grammar => self.typed_grammar().map(Description::Grammar),
            Shape::Automaton | Shape::Partition => self.automaton().map(Description::Automaton),
        }
    }

    /// An automaton, sets of states, or both.
    pub fn worksheet(&mut self) -> Option<Worksheet> {
        if !self.is_typed() {
            return match self.description()? {
                Description::Automaton(automaton) => Some(Worksheet::of(automaton)),
                other => self.wrong_shape(Shape::Automaton, other.shape()),
            };
        }
        let worksheet = self.typed_worksheet();
        let lines = self.uncommented_lines();
        let is_regex = matches!(lines[..], [line] if !line.contains(['{', ':']) && (line.contains(['*', '+']) || self.known_word(line.trim()).is_some() && !line.trim().contains(' ')));
        if worksheet.is_none() && is_regex {
            self.take_issues();
            return self.wrong_shape(Shape::Automaton, Shape::Regex);
        }
        worksheet
    }

    pub fn automaton(&mut self) -> Option<Automaton> {
        self.automaton_with_working().map(|(automaton, _)| automaton)
    }

    /// An automaton, and the rest of its worksheet.
    pub fn automaton_with_working(&mut self) -> Option<(Automaton, Worksheet)> {
        let mut worksheet = self.worksheet()?;
        let automaton = worksheet.automaton.take();
        Some((
            automaton.or_else(|| self.wrong_shape(Shape::Automaton, Shape::Partition))?,
            worksheet,
        ))
    }

    /// Rounds, the last being the result. The classes may also come one to a line, or as the names
    /// of a quotient's states.
    pub fn partitions(&mut self) -> Option<Vec<Round>> {
        let worksheet = if self.is_typed() { self.typed_partitions() } else { self.worksheet() };
        let rounds = worksheet?.into_rounds();
        if rounds.is_empty() {
            self.wrong_shape(Shape::Partition, Shape::Automaton)
        } else {
            Some(rounds)
        }
    }

    /// The place of the region's last line that is not a comment.
    pub fn last_line(&self) -> Option<Span> {
        self.uncommented_lines().last().map(|line| self.span(line))
    }

    /// Whether the region holds nothing but comments and blank lines.
    pub fn is_blank(&self) -> bool {
        self.uncommented_lines().is_empty()
    }

    pub fn regex(&mut self) -> Option<WrittenRegex> {
        match self.shape() {
            Shape::Regex | Shape::Equations => self.typed_regex(),
            found if self.is_typed() => self.wrong_shape(Shape::Regex, found),
            _ => match self.description()? {
                Description::Regex(regex) => Some(regex),
                other => self.wrong_shape(Shape::Regex, other.shape()),
            },
        }
    }

    /// Equations whose unknowns may be named after `states`. A bare regex is one line.
    pub fn equations(&mut self, states: &[String]) -> Option<Equations> {
        match self.shape() {
            Shape::Regex | Shape::Equations => self.typed_equations(states),
            _ => self.regex().map(|regex| Equations::of_regex(regex, states)),
        }
    }

    pub fn residuals(&mut self) -> Option<ResidualWork> {
        self.typed_residuals()
    }

    pub fn grammar(&mut self) -> Option<NamedGrammar> {
        if self.is_typed() {
            return self.typed_grammar();
        }
        match self.description()? {
            Description::Grammar(grammar) => Some(grammar),
            other => self.wrong_shape(Shape::Grammar, other.shape()),
        }
    }

    fn wrong_shape<T>(&mut self, expected: Shape, found: Shape) -> Option<T> {
        self.reject(IssueKind::WrongShape { expected, found })
    }
}

/// `X = aX + b`, as opposed to `L = a*b`.
fn is_recursive(line: &str) -> bool {
    line.split_once('=').is_some_and(|(name, value)| {
        name.trim().starts_with(char::is_uppercase) && value.contains(name.trim())
    })
}
