//! An exercise, valid once loaded.

use nerode_core::Alphabet;
use nerode_formats::Span;

use crate::{Ask, Given, Input, Kind, Lang, Reference, Settings, SolveError, Stated, Variant};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exercise {
    pub id: String,
    pub kind: Kind,
    pub title: Option<Text>,
    pub statement: Option<Text>,
    /// The title of the sheet that holds the exercise.
    pub sheet: Option<Text>,
    pub alphabet: Alphabet,
    pub settings: Settings,
    pub given: Given,
    pub ask: Ask,
    /// For [`Kind::Parts`]. Each part's given is the reference answer to the one before.
    pub parts: Vec<Exercise>,
    pub examples: Vec<Example>,
    /// The words of `accept` and `reject`, each with whether it should be in the language.
    pub(crate) samples: Vec<(nerode_core::Word, bool)>,
    pub variant: Option<Variant>,
    /// Whether this is the students' copy, which is not to be solved.
    pub is_published: bool,
    /// Where the exercise starts in its file.
    pub span: Span,
}

impl Exercise {
    /// What the exercise is about.
    pub fn stated(&self) -> Result<&Stated, SolveError> {
        self.given.main().ok_or(SolveError::NothingGiven)
    }

    /// The language that a right answer has, with an automaton for it. Computed on first use.
    pub fn reference(&self) -> Result<&Reference, SolveError> {
        let build = match self.kind {
            Kind::Operation => crate::kinds::operation::automaton,
            Kind::Derivative => crate::kinds::rewrite::derivative_automaton,
            _ => return self.stated()?.reference(),
        };
        self.given
            .target
            .get_or_init(|| build(self).map(Reference::of))
            .as_ref()
            .map_err(|error| *error)
    }

    /// Checks that answers can be judged, and that some answer is right.
    pub fn validate(&self) -> Result<(), SolveError> {
        if self.given.sealed.is_some() {
            return Ok(());
        }
        if matches!(self.kind, Kind::Match | Kind::Distinguish | Kind::Derivation | Kind::Ambiguity)
            || self.has_questions()
        {
            return self.solve().map(drop);
        }
        if self.kind.input() == Input::Any && self.stated()?.grammar().is_some() {
            return Ok(());
        }
        self.reference()?;
        let require = self.settings.require;
        if require.minimal
            || require.max_states.is_some()
                && (require.deterministic || !matches!(self.kind, Kind::Nfa | Kind::Operation))
        {
            self.minimal_answer()?;
        }
        Ok(())
    }

    /// The same question about something else, such as a student's answer to the part before.
    /// `None` if the kind cannot work on it.
    pub fn about(&self, stated: Stated) -> Option<Exercise> {
        stated.suits(self.kind.input()).then(|| Exercise {
            given: self.given.with_main(stated),
            examples: Vec::new(),
            ..self.clone()
        })
    }
}

/// A teacher's text, in one language or in both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    pub(crate) en: String,
    pub(crate) fr: String,
}

impl Text {
    pub fn get(&self, lang: Lang) -> &str {
        match lang {
            Lang::En => &self.en,
            Lang::Fr => &self.fr,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    Correct,
    Incorrect,
    Unreadable,
    Missing,
    /// A work budget ran out, or the tool failed: a person must look.
    Undecided,
}

impl Verdict {
    pub const NAMES: [(&str, Verdict); 5] = [
        ("correct", Self::Correct),
        ("incorrect", Self::Incorrect),
        ("unreadable", Self::Unreadable),
        ("missing", Self::Missing),
        ("undecided", Self::Undecided),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// One of the teacher's regression cases.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Example {
    pub answer: String,
    pub verdict: Verdict,
    pub score: Option<f64>,
    /// Codes that must be among the findings.
    pub findings: Vec<String>,
}
