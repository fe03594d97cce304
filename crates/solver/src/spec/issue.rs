//! What can be wrong with a spec, as data.

use nerode_formats::{IssueKind, Source, Span};

use crate::{Flaw, Input, Kind, SolveError};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SpecIssue {
    pub kind: SpecIssueKind,
    pub span: Option<Span>,
    /// The name and text of the file that `span` is in, when it is one that the spec names.
    pub file: Option<(String, Source)>,
}

impl SpecIssue {
    pub fn new(kind: SpecIssueKind, span: Option<Span>) -> Self {
        Self { kind, span, file: None }
    }

    pub fn is_error(&self) -> bool {
        match &self.kind {
            SpecIssueKind::Reading(issue) => issue.gravity() != nerode_formats::Gravity::Warning,
            kind => !matches!(kind, SpecIssueKind::Flaw(_)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SpecIssueKind {
    /// The TOML parser's own message.
    Syntax(String),
    UnknownKey {
        key: String,
        suggestion: Option<String>,
        known: Vec<String>,
    },
    MissingKey(&'static str),
    BadValue {
        key: String,
        expected: ValueKind,
    },
    UnknownChoice {
        value: String,
        suggestion: Option<String>,
        choices: Vec<String>,
    },
    /// A table needs exactly one of these keys.
    OneOf(Vec<&'static str>),
    /// The kind takes `expected`, not the table that was written.
    WrongTable {
        kind: Kind,
        expected: &'static str,
    },
    UnsuitableGiven {
        kind: Kind,
        needs: Input,
    },
    UnusedRequirement {
        key: String,
        kind: Kind,
    },
    RepeatedLetter(String),
    DuplicateId {
        id: String,
        other: String,
    },
    UnreadableFile {
        name: String,
        reason: String,
    },
    NoInitialState,
    /// `method` on an operation that is not the product of two DFAs.
    NoMethod,
    /// In a regex, an automaton or another text that the spec holds.
    Reading(IssueKind),
    Unsolvable(SolveError),
    NoGenerator(Kind),
    DamagedSeal,
    Flaw(Flaw),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueKind {
    String,
    Strings,
    Boolean,
    Count,
    NotNegative,
    Positive,
    /// Between 0 and 1.
    Share,
    Table,
    Tables,
    /// A string, or a table of one string per language.
    Text,
    Alphabet,
    Morphism,
    Sets,
    Id,
}

impl SpecIssueKind {
    pub fn code(&self) -> &'static str {
        match self {
            Self::Syntax(_) => "toml-syntax",
            Self::UnknownKey { .. } => "unknown-key",
            Self::MissingKey(_) | Self::OneOf(_) => "missing-key",
            Self::BadValue { .. } | Self::UnknownChoice { .. } => "bad-value",
            Self::WrongTable { .. } => "wrong-table",
            Self::UnsuitableGiven { .. } => "unsuitable-given",
            Self::UnusedRequirement { .. } => "unused-requirement",
            Self::RepeatedLetter(_) => "repeated-letter",
            Self::DuplicateId { .. } => "duplicate-id",
            Self::UnreadableFile { .. } => "unreadable-file",
            Self::NoMethod => "unused-requirement",
            Self::NoInitialState => "no-initial-state",
            Self::Reading(issue) => issue.code(),
            Self::NoGenerator(_) => "no-generator",
            Self::DamagedSeal => "damaged-seal",
            Self::Flaw(Flaw::EmptyLanguage | Flaw::UniversalLanguage) => "trivial-language",
            Self::Flaw(Flaw::NothingToDo(_)) => "nothing-to-do",
            Self::Flaw(Flaw::Disagreement { .. }) => "word-disagrees",
            Self::Unsolvable(_) => "unsolvable",
        }
    }
}
