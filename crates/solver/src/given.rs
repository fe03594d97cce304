//! What an exercise is about, and the reference computed from it once per run.

use std::sync::{Arc, OnceLock};

use nerode_core::{Budget, Dfa, Exhausted, Language, Regex};
use nerode_formats::{Description, NamedNfa};

use crate::kind::Input;

/// What solving one exercise may cost: some hundred thousand states.
pub(crate) const SOLVING_STEPS: u64 = 20_000_000;
/// What the minimal DFA may cost before answers are compared without it.
const MINIMAL_STEPS: u64 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError {
    TooLarge,
    /// A grammar that is neither right- nor left-linear, where a regular language is needed.
    NotRegular,
    NothingGiven,
    /// No answer that nerode can build has as few states as required; its best has this many.
    TooManyStates(usize),
}

impl From<Exhausted> for SolveError {
    fn from(_: Exhausted) -> Self {
        Self::TooLarge
    }
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Given {
    pub(crate) main: Option<Arc<Stated>>,
    /// Whether this is a `[reference]`, which students must not see.
    pub is_hidden: bool,
    /// Whether this is the answer to an earlier part, rather than something that the spec says.
    pub is_derived: bool,
}

impl Given {
    pub fn main(&self) -> Option<&Stated> {
        self.main.as_deref()
    }

    pub(crate) fn with_main(&self, stated: Stated) -> Given {
        Given { main: Some(stated.into()), is_hidden: false, is_derived: true }
    }
}

/// A language as somebody described it.
#[derive(Debug)]
pub struct Stated {
    description: Description,
    text: String,
    letters: usize,
    reference: OnceLock<Result<Reference, SolveError>>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reference {
    /// The automaton as given; for a regex, Thompson's.
    pub automaton: NamedNfa,
    pub language: Language,
}

impl Reference {
    /// The canonical minimal complete DFA.
    pub fn minimal(&self) -> Result<&Dfa, SolveError> {
        self.language.known_minimal().ok_or(SolveError::TooLarge)
    }
}

impl Stated {
    /// `text` is the description as written.
    pub fn new(description: Description, text: &str, letters: usize) -> Self {
        Self {
            description,
            text: text.trim_matches('\n').trim_end().to_owned(),
            letters,
            reference: OnceLock::new(),
        }
    }

    pub fn description(&self) -> &Description {
        &self.description
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn regex(&self) -> Option<&Regex> {
        match &self.description {
            Description::Regex(written) => Some(written.regex()),
            _ => None,
        }
    }

    pub fn reference(&self) -> Result<&Reference, SolveError> {
        let solve = || {
            let automaton =
                self.description.to_nfa(self.letters, &mut Budget::new(SOLVING_STEPS))?;
            let automaton = automaton.ok_or(SolveError::NotRegular)?;
            let dfa = automaton.nfa().determinize(&mut Budget::new(MINIMAL_STEPS));
            let language = dfa
                .map_or_else(|_| Language::of_nfa(automaton.nfa()), |dfa| Language::of_dfa(&dfa));
            Ok(Reference { automaton, language })
        };
        self.reference.get_or_init(solve).as_ref().map_err(|error| *error)
    }

    pub(crate) fn suits(&self, input: Input) -> bool {
        let has_states = matches!(
            self.description,
            Description::Automaton(_) | Description::Equations(_) | Description::Grammar(_)
        );
        match input {
            Input::Hidden | Input::Language => true,
            Input::Regex => self.regex().is_some(),
            Input::Automaton => has_states,
            Input::Dfa => {
                has_states
                    && self
                        .reference()
                        .is_ok_and(|reference| reference.automaton.nfa().as_dfa().is_some())
            }
        }
    }
}
