//! What an exercise is about, and the reference computed from it once per run.

use std::sync::{Arc, OnceLock};

use nerode_core::{Alphabet, Budget, Dfa, Exhausted, Language, Letter, Regex, SetExpression, Word};
use nerode_formats::{Description, NamedGrammar, NamedNfa, WordOrder};

use crate::{Conventions, Input, Property, Sealed};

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
    /// The question has no answer: the word is not matched or derived, or no such words exist.
    NoAnswer,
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
    /// What is left of a reference in a published copy.
    pub sealed: Option<Sealed>,
    pub(crate) second: Option<Arc<Stated>>,
    pub operation: Option<Operation>,
    /// The image of each letter of the morphism's source.
    pub morphism: Vec<Word>,
    pub word: Option<Word>,
    /// The text in which to look for a match.
    pub line: Option<Word>,
    pub words: Vec<Word>,
    /// Named finite languages.
    pub sets: Vec<(String, Vec<Word>)>,
    /// The language to be found, when it is computed from the given rather than equal to it.
    pub(crate) target: OnceLock<Result<Reference, SolveError>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Complement,
    Concatenation,
    Star,
    Mirror,
    Image,
    InverseImage,
}

impl Operation {
    pub const NAMES: [(&str, Operation); 9] = [
        ("union", Self::Union),
        ("intersection", Self::Intersection),
        ("difference", Self::Difference),
        ("complement", Self::Complement),
        ("concatenation", Self::Concatenation),
        ("star", Self::Star),
        ("mirror", Self::Mirror),
        ("image", Self::Image),
        ("inverse-image", Self::InverseImage),
    ];

    /// Whether a pair of states is final in the product, for the operations that have one.
    pub fn keeps(self) -> Option<fn(bool, bool) -> bool> {
        match self {
            Self::Union => Some(|left, right| left || right),
            Self::Intersection => Some(|left, right| left && right),
            Self::Difference => Some(|left, right| left && !right),
            _ => None,
        }
    }
}

/// `[ask]`: which of its possible questions an exercise puts.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Ask {
    pub properties: Vec<Property>,
    /// How many words in the language, and outside it.
    pub inside: usize,
    pub outside: usize,
    pub shortest: bool,
    /// For `words`, the length whose words are counted; for `distinguish`, how many words.
    pub count: Option<usize>,
    pub nullable: bool,
    /// Each as written, and as read.
    pub sets: Vec<(String, SetExpression, WordOrder)>,
    /// The length up to which grammars are compared.
    pub up_to: Option<usize>,
}

impl Given {
    pub fn main(&self) -> Option<&Stated> {
        self.main.as_deref()
    }

    /// The other operand of an operation or a comparison.
    pub fn second(&self) -> Option<&Stated> {
        self.second.as_deref()
    }

    pub(crate) fn with_main(&self, stated: Stated) -> Given {
        Given {
            main: Some(stated.into()),
            is_hidden: false,
            is_derived: true,
            sealed: None,
            target: OnceLock::new(),
            ..self.clone()
        }
    }
}

/// A language as somebody described it.
#[derive(Debug)]
pub struct Stated {
    description: Description,
    text: String,
    alphabet: Alphabet,
    conventions: Conventions,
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
    pub(crate) fn of(automaton: NamedNfa) -> Self {
        let dfa = automaton.nfa().determinize(&mut Budget::new(MINIMAL_STEPS));
        let language =
            dfa.map_or_else(|_| Language::of_nfa(automaton.nfa()), |dfa| Language::of_dfa(&dfa));
        Self { automaton, language }
    }

    /// The canonical minimal complete DFA.
    pub fn minimal(&self) -> Result<&Dfa, SolveError> {
        self.language.known_minimal().ok_or(SolveError::TooLarge)
    }
}

impl Stated {
    /// `text` is the description as written.
    pub fn new(
        description: Description,
        text: &str,
        alphabet: &Alphabet,
        conventions: Conventions,
    ) -> Self {
        let text = text.trim_matches('\n').trim_end().to_owned();
        Self {
            description,
            text,
            alphabet: alphabet.clone(),
            conventions,
            reference: OnceLock::new(),
        }
    }

    /// The exercise's own, except under a morphism.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn grammar(&self) -> Option<&NamedGrammar> {
        match &self.description {
            Description::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }

    /// Membership, which is decidable for any grammar too.
    pub fn contains(&self, word: &[Letter], budget: &mut Budget) -> Result<bool, SolveError> {
        match (self.reference(), self.grammar()) {
            (Err(SolveError::NotRegular), Some(grammar)) => {
                Ok(grammar.grammar.accepts(word, budget)?)
            }
            (reference, _) => Ok(reference?.language.contains(word)),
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
            let (letters, budget) = (self.alphabet.len(), &mut Budget::new(SOLVING_STEPS));
            let automaton = match self.regex().filter(|_| self.conventions.merges_states) {
                Some(regex) => NamedNfa::numbered(regex.thompson_merged(letters, budget)?),
                None => self.description.to_nfa(letters, budget)?.ok_or(SolveError::NotRegular)?,
            };
            Ok(Reference::of(automaton))
        };
        self.reference.get_or_init(solve).as_ref().map_err(|error| *error)
    }

    pub(crate) fn suits(&self, input: Input) -> bool {
        let has_states = matches!(
            self.description,
            Description::Automaton(_) | Description::Equations(_) | Description::Grammar(_)
        );
        match input {
            Input::Hidden | Input::Language | Input::Any | Input::Nothing => true,
            Input::Grammar => self.grammar().is_some(),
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
