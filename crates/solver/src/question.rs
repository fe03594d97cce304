//! Short questions, each with its answer and what shows that answer to be right. Eight kinds are lists
//! of these.

use nerode_core::{Regex, StateId, Word};
use nerode_formats::{WordOrder, set_expression_key, simple_key, translate_set_expression};

use crate::Lang;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    pub topic: Topic,
    /// One right answer; some topics have others.
    pub value: Value,
    pub evidence: Option<Evidence>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Topic {
    Property(Property),
    /// A word, and how it is written.
    Membership(Word, String),
    /// A state, and its name.
    Closure(StateId, String),
    Inside,
    Outside,
    Shortest,
    /// The number of words of this length.
    Count(usize),
    /// An expression on finite languages, as written.
    Set(String, WordOrder),
    Equal,
    /// A word that is in one language and not in the other.
    Witness,
    Derivative,
    Nullable,
    Match,
    /// Where the match starts, counted from 1. It may be left unanswered.
    MatchStart,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Flag(bool),
    States(Vec<StateId>),
    Words(Vec<Word>),
    /// In decimal, since a count can be of any size.
    Number(String),
    Regex(Regex),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    Deterministic,
    Complete,
    Trim,
    Minimal,
    Empty,
    Finite,
}

/// States and letters are by name, and words as they are written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Evidence {
    InitialStates(usize),
    EpsilonFrom(String),
    Choice {
        state: String,
        letter: String,
    },
    Gap {
        state: String,
        letter: String,
    },
    Inaccessible(String),
    Dead(String),
    Equivalent(String, String),
    /// Nothing of the sort that would break the property is there.
    NoBreach(Property),
    Accepted(String),
    /// Every u vⁿ w is accepted.
    Pumped([String; 3]),
    /// The sets of states that a word leads through.
    Run(Vec<String>),
    Derivation(String),
    /// A word of the first language only, or of the second only.
    OnlyIn {
        word: String,
        is_first: bool,
    },
    SameMinimal,
}

impl Question {
    /// The same question with somebody else's answer.
    pub fn with_value(&self, value: Value) -> Question {
        Question { topic: self.topic.clone(), value, evidence: None }
    }
}

impl Property {
    pub const ALL: [Self; 6] =
        [Self::Deterministic, Self::Complete, Self::Trim, Self::Minimal, Self::Empty, Self::Finite];

    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Deterministic => &["deterministic", "déterministe", "dfa", "afd"],
            Self::Complete => &["complete", "complet"],
            Self::Trim => &["trim", "émondé", "trimmed"],
            Self::Minimal => &["minimal", "minimal"],
            Self::Empty => &["empty", "vide", "empty language", "langage vide"],
            Self::Finite => &["finite", "fini", "finite language", "langage fini"],
        }
    }
}

impl Topic {
    /// English, French, then whatever else people write.
    fn spellings(&self) -> &'static [&'static str] {
        match self {
            Self::Property(property) => property.spellings(),
            Self::Inside => &[
                "in",
                "dans",
                "inside",
                "accepted",
                "acceptés",
                "in L",
                "dans L",
                "mots acceptés",
                "appartiennent",
                "yes",
                "oui",
            ],
            Self::Outside => &[
                "out",
                "hors",
                "outside",
                "rejected",
                "rejetés",
                "refusés",
                "not in",
                "not in L",
                "hors de L",
                "pas dans L",
                "mots rejetés",
                "no",
                "non",
            ],
            Self::Shortest => {
                &["shortest", "plus court", "shortest word", "mot le plus court", "le plus court"]
            }
            Self::Count(_) => {
                &["count", "nombre", "number", "nombre de mots", "number of words", "combien"]
            }
            Self::Equal => &[
                "equal",
                "égaux",
                "equivalent",
                "équivalents",
                "équivalentes",
                "égales",
                "same",
                "answer",
                "réponse",
            ],
            Self::Witness => {
                &["word", "mot", "witness", "témoin", "counterexample", "contre-exemple"]
            }
            Self::Derivative => {
                &["derivative", "dérivée", "residual", "résidu", "regex", "expression"]
            }
            Self::Nullable => &[
                "nullable",
                "contient ε",
                "ρ",
                "ρ(e)",
                "N",
                "annulable",
                "ε",
                "contient le mot vide",
                "holds ε",
            ],
            Self::Match => &["match", "occurrence", "correspondance", "word", "mot", "facteur"],
            Self::MatchStart => &["start", "début", "position"],
            Self::Membership(..) | Self::Closure(..) | Self::Set(..) => &[],
        }
    }

    /// What stands before the answer.
    pub fn label(&self, lang: Lang) -> String {
        match self {
            Self::Membership(_, text) | Self::Closure(_, text) => text.clone(),
            Self::Set(text, _) => translate_set_expression(text, lang == Lang::Fr),
            _ => self.spellings()[usize::from(lang == Lang::Fr)].to_owned(),
        }
    }

    /// Whether `key` names this topic. The word of a membership question is for a reader to recognise.
    pub fn is_named(&self, key: &str) -> bool {
        match self {
            Self::Set(text, _) => set_expression_key(text) == set_expression_key(key),
            // `E(1)`, `ε-closure(1)`, `fermeture({1})`.
            Self::Closure(_, name) => {
                let inner = key
                    .split_once('(')
                    .and_then(|(_, rest)| rest.strip_suffix(')'))
                    .map(|inner| inner.trim_matches(['{', '}']));
                [key]
                    .into_iter()
                    .chain(inner)
                    .any(|state| nerode_formats::name_key(state) == nerode_formats::name_key(name))
            }
            Self::Derivative
                if key.contains("^-1") || key.contains("⁻¹") || key.contains("^{-1}") =>
            {
                true
            }
            _ => self.spellings().iter().any(|known| simple_key(known) == simple_key(key)),
        }
    }
}
