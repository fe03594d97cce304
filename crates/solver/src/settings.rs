//! The choices that a course, a sheet or an exercise makes.

use nerode_core::ClosureSide;
use nerode_formats::Notation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lang {
    #[default]
    En,
    Fr,
}

impl Lang {
    pub const NAMES: [(&str, Lang); 2] = [("en", Lang::En), ("fr", Lang::Fr)];

    pub fn code(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// How much a student is shown. Each level holds the ones before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feedback {
    /// The verdict, the mark, and how the file was read.
    Verdict,
    /// What is wrong: words, and broken requirements.
    Counterexample,
    /// Where it is wrong.
    Hint,
    /// What would be right.
    #[default]
    Diff,
}

impl Feedback {
    pub const NAMES: [(&str, Feedback); 4] = [
        ("verdict", Self::Verdict),
        ("counterexample", Self::Counterexample),
        ("hint", Self::Hint),
        ("diff", Self::Diff),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirements {
    pub complete: bool,
    pub minimal: bool,
    pub max_states: Option<usize>,
    /// The working must be shown, and is marked.
    pub method: bool,
    pub deterministic: bool,
    pub no_unit_rules: bool,
    pub leftmost: bool,
}

/// The choices on which courses differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// Thompson's product merges two states, rather than linking them by ε.
    pub merges_states: bool,
    pub closure_side: ClosureSide,
    /// An ε-closure follows one transition at least, so that it need not hold its own state.
    pub is_closure_strict: bool,
}

impl Conventions {
    pub(crate) const THOMPSON: [(&str, bool); 2] = [("linked", false), ("merged", true)];
    pub(crate) const SIDES: [(&str, ClosureSide); 3] = [
        ("before", ClosureSide::Before),
        ("after", ClosureSide::After),
        ("both", ClosureSide::Both),
    ];
    pub(crate) const CLOSURES: [(&str, bool); 2] = [("reflexive", false), ("strict", true)];

    /// The conventions that differ from these by one choice.
    pub fn neighbours(self) -> impl Iterator<Item = Conventions> {
        let sides = Self::SIDES.map(|(_, closure_side)| Self { closure_side, ..self });
        let others = [
            Self { merges_states: !self.merges_states, ..self },
            Self { is_closure_strict: !self.is_closure_strict, ..self },
        ];
        sides.into_iter().chain(others).filter(move |other| *other != self)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    #[default]
    Nearest,
    Down,
    Up,
}

/// Shares are fractions of the exercise's points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marking {
    /// The share that one slip or one edit costs. By default it depends on the exercise's size.
    pub slip: Option<f64>,
    /// The share lost when required working is missing.
    pub method: f64,
    /// The largest share that a wrong answer can get.
    pub max_partial: f64,
    /// Partial marks are multiples of this many points.
    pub step: f64,
    pub rounding: Rounding,
}

impl Default for Marking {
    fn default() -> Self {
        Self { slip: None, method: 0.5, max_partial: 1.0, step: 0.01, rounding: Rounding::Nearest }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    pub points: f64,
    pub notation: Notation,
    pub feedback: Feedback,
    pub partial_credit: bool,
    pub require: Requirements,
    pub marking: Marking,
    pub conventions: Conventions,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            points: 1.0,
            notation: Notation::default(),
            feedback: Feedback::default(),
            partial_credit: true,
            require: Requirements::default(),
            marking: Marking::default(),
            conventions: Conventions::default(),
        }
    }
}
