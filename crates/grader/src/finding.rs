//! What is found in an answer, as data: a stable code, typed arguments and places.

use nerode_core::{Alphabet, Predicate};
use nerode_formats::{Gravity, Issue, IssueKind, Notation, Span};
use nerode_solver::Feedback;

use crate::{Comparison, ConstructionFault, GrammarFault, Misconception, QuestionFault, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// A mistake, charged.
    Error,
    /// How the file was read.
    Warning,
    /// Anything else, such as a consequence of an earlier mistake.
    Note,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    pub kind: FindingKind,
    pub severity: Severity,
    pub span: Option<Span>,
    /// A second place, such as the other of two conflicting transitions.
    pub related: Option<Span>,
    /// What should stand there, shown at the `diff` level only.
    pub expected: Option<String>,
    /// Whether this would be an error, had an earlier one not caused it.
    pub is_consequence: bool,
    /// Whether this is an earlier mistake made again, which is not charged again.
    pub is_repeat: bool,
    /// The part of the exercise that it is about.
    pub part: Option<String>,
    /// The points that it costs.
    pub cost: f64,
    /// The share of the points that it should cost, before capping and rounding.
    pub(crate) share: f64,
}

/// A word is the list of its letters.
type Word = Vec<String>;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FindingKind {
    // The file.
    Reading(IssueKind),
    Missing,
    FileError {
        reason: String,
    },
    /// Several files answer the exercise, and not all alike.
    SeveralFiles {
        judged: String,
        others: Vec<String>,
    },
    PartsNotFound {
        parts: Vec<String>,
    },
    OtherNotation {
        course: Notation,
    },
    Undecided,
    InternalFault {
        detail: String,
    },
    /// Stands for the errors that the feedback level hides.
    Withheld,
    /// A sealed reference gives the verdict, but no partial credit.
    MarkFromTeacher,
    /// The hash of a sealed reference differs, and none of the words kept with it does.
    WrongOnLongerWord {
        length: usize,
    },
    /// In a published copy, this part can only be judged from the answer to the one before.
    NeedsEarlierPart,
    /// The file says that it answers another student's variant.
    OtherVariant {
        declared: String,
        expected: String,
    },

    // The language.
    WronglyAccepted {
        word: Word,
        run: Option<Trace>,
    },
    WronglyRejected {
        word: Word,
        run: Option<Trace>,
    },
    NoWork(Effort),

    // Requirements.
    NoInitialState,
    SeveralInitialStates {
        first: String,
        second: String,
    },
    Nondeterministic {
        state: String,
        letter: String,
        first: String,
        second: String,
    },
    EpsilonTransition {
        state: String,
    },
    WordTransition {
        state: String,
        word: Word,
    },
    MissingTransition {
        state: String,
        letters: String,
    },
    MergeableStates {
        first: String,
        second: String,
    },
    InaccessibleState {
        state: String,
    },
    NotMinimal {
        states: usize,
    },
    TooManyStates {
        states: usize,
        allowed: usize,
    },

    // Classes of states and residuals.
    UnknownState {
        name: String,
    },
    StateLeftOut {
        state: String,
    },
    StateRepeated {
        state: String,
    },
    /// `word` is accepted from the first state only.
    WronglyMerged {
        first: String,
        second: String,
        word: Word,
    },
    WronglySplit {
        first: String,
        second: String,
    },
    /// Both words lead to `state`, but `suffix` completes only the first.
    MergedResiduals {
        state: String,
        first: Word,
        second: Word,
        suffix: Word,
    },
    EqualResiduals {
        first: String,
        second: String,
    },
    NotAResidual {
        text: String,
    },
    ResidualNotExpanded {
        residual: String,
        letter: Option<String>,
    },

    // The working.
    WorkingMissing,
    WorkingIncomplete,
    WrongInitialSubset {
        state: String,
    },
    WrongSubset {
        state: String,
        letter: String,
    },
    WrongFinality {
        state: String,
        should_be_final: bool,
    },
    RowNotExpanded {
        state: String,
    },
    WrongFirstRound,
    MissedSplit {
        first: String,
        second: String,
        letter: Option<String>,
    },
    NeedlessSplit {
        first: String,
        second: String,
    },
    StoppedEarly {
        first: String,
        second: String,
        letter: String,
    },
    WrongQuotient {
        state: String,
        letter: Option<String>,
    },
    /// The first equation of a state does not say what the automaton does.
    WrongEquation {
        unknown: String,
        word: Word,
        is_missing: bool,
    },
    /// `word` belongs to the side `holder` and not to the side `other`.
    FalseEquality {
        holder: String,
        other: String,
        word: Word,
    },
    WrongExpansion {
        residual: String,
        letter: Option<String>,
    },
    EpsilonInCoefficient {
        unknown: String,
    },
    Unsolved {
        unknown: String,
    },
    /// The student's own NFA is not one for the regex.
    WrongOwnNfa {
        word: Word,
        is_accepted: bool,
    },
    FollowsThrough {
        part: String,
    },

    // The other families of kinds.
    Construction(ConstructionFault),
    Question(QuestionFault),
    Grammar(GrammarFault),
    /// How far two grammars were compared, when no word tells them apart.
    Compared(Comparison),

    // Hints.
    /// One of `edits` changes that make the answer right.
    Repair {
        edits: usize,
        is_proved: bool,
        added_states: usize,
    },
    Misconception(Misconception),
    /// The wrongly accepted or rejected words are those with this property.
    Pattern {
        predicate: Predicate,
        alphabet: Alphabet,
        are_accepted: bool,
        is_relative: bool,
    },
}

/// Answers that are wrong and took no work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    AcceptsNothing,
    AcceptsEverything,
    GivenCopied,
    /// One class for all the states, or one for each.
    TrivialPartition,
    /// Yes to everything, or no to everything.
    SameAnswerThroughout,
}

impl FindingKind {
    /// The stable name under which the finding appears in reports.
    pub fn code(&self) -> &'static str {
        self.describe().0
    }

    /// The lowest feedback level at which a student sees it.
    pub fn level(&self) -> Feedback {
        self.describe().1
    }

    fn describe(&self) -> (&'static str, Feedback) {
        use Feedback::{Counterexample, Hint, Verdict};
        match self {
            Self::Reading(issue) => (issue.code(), Verdict),
            Self::Missing => ("missing", Verdict),
            Self::FileError { .. } => ("file-error", Verdict),
            Self::SeveralFiles { .. } => ("several-files", Verdict),
            Self::PartsNotFound { .. } => ("parts-not-found", Verdict),
            Self::OtherNotation { .. } => ("other-notation", Verdict),
            Self::Undecided => ("undecided", Verdict),
            Self::InternalFault { .. } => ("internal-fault", Verdict),
            Self::MarkFromTeacher => ("mark-from-teacher", Verdict),
            Self::WrongOnLongerWord { .. } => ("wrong-on-longer-word", Counterexample),
            Self::NeedsEarlierPart => ("needs-earlier-part", Verdict),
            Self::OtherVariant { .. } => ("other-variant", Verdict),
            Self::Withheld => ("withheld", Verdict),
            Self::WorkingMissing => ("working-missing", Verdict),
            Self::WorkingIncomplete => ("working-incomplete", Verdict),
            Self::FollowsThrough { .. } => ("follows-through", Verdict),
            Self::WronglyAccepted { .. } => ("wrongly-accepted", Counterexample),
            Self::WronglyRejected { .. } => ("wrongly-rejected", Counterexample),
            Self::NoWork(_) => ("no-work", Counterexample),
            Self::NoInitialState => ("no-initial-state", Counterexample),
            Self::SeveralInitialStates { .. } => ("several-initial-states", Counterexample),
            Self::Nondeterministic { .. } => ("nondeterministic", Counterexample),
            Self::EpsilonTransition { .. } => ("epsilon-transition", Counterexample),
            Self::WordTransition { .. } => ("word-transition", Counterexample),
            Self::MissingTransition { .. } => ("missing-transition", Counterexample),
            Self::MergeableStates { .. } => ("mergeable-states", Counterexample),
            Self::InaccessibleState { .. } => ("inaccessible-state", Counterexample),
            Self::NotMinimal { .. } => ("not-minimal", Counterexample),
            Self::TooManyStates { .. } => ("too-many-states", Counterexample),
            Self::UnknownState { .. } => ("unknown-state", Counterexample),
            Self::StateLeftOut { .. } => ("state-left-out", Counterexample),
            Self::StateRepeated { .. } => ("state-repeated", Counterexample),
            Self::WronglyMerged { .. } => ("wrongly-merged", Counterexample),
            Self::WronglySplit { .. } => ("wrongly-split", Counterexample),
            Self::MergedResiduals { .. } => ("merged-residuals", Counterexample),
            Self::EqualResiduals { .. } => ("equal-residuals", Counterexample),
            Self::NotAResidual { .. } => ("not-a-residual", Counterexample),
            Self::ResidualNotExpanded { .. } => ("residual-not-expanded", Counterexample),
            Self::FalseEquality { .. } => ("false-equality", Counterexample),
            Self::Unsolved { .. } => ("unsolved", Counterexample),
            Self::WrongOwnNfa { .. } => ("wrong-own-nfa", Counterexample),
            Self::WrongInitialSubset { .. } => ("wrong-initial-subset", Hint),
            Self::WrongSubset { .. } => ("wrong-subset", Hint),
            Self::WrongFinality { .. } => ("wrong-finality", Hint),
            Self::RowNotExpanded { .. } => ("row-not-expanded", Hint),
            Self::WrongFirstRound => ("wrong-first-round", Hint),
            Self::MissedSplit { .. } => ("missed-split", Hint),
            Self::NeedlessSplit { .. } => ("needless-split", Hint),
            Self::StoppedEarly { .. } => ("stopped-early", Hint),
            Self::WrongQuotient { .. } => ("wrong-quotient", Hint),
            Self::WrongEquation { .. } => ("wrong-equation", Hint),
            Self::WrongExpansion { .. } => ("wrong-expansion", Hint),
            Self::EpsilonInCoefficient { .. } => ("epsilon-in-coefficient", Hint),
            Self::Construction(fault) => fault.describe(),
            Self::Question(
                fault @ (QuestionFault::NoSuchQuestion(_) | QuestionFault::Unanswered(_)),
            ) => (fault.code(), Verdict),
            Self::Question(fault) => (fault.code(), Counterexample),
            Self::Grammar(fault) => (fault.code(), Counterexample),
            Self::Compared(Comparison::UpTo(_)) => ("no-difference-found", Verdict),
            Self::Compared(_) => ("proved-equal", Verdict),
            Self::Repair { .. } => ("repair", Hint),
            Self::Misconception(misconception) => (misconception.code(), Hint),
            Self::Pattern { .. } => ("wrong-words", Hint),
        }
    }
}

impl Finding {
    pub fn new(severity: Severity, kind: FindingKind) -> Self {
        Self {
            kind,
            severity,
            span: None,
            related: None,
            expected: None,
            is_consequence: false,
            is_repeat: false,
            part: None,
            cost: 0.0,
            share: 0.0,
        }
    }

    pub(crate) fn error(kind: FindingKind) -> Self {
        Self::new(Severity::Error, kind)
    }

    pub(crate) fn note(kind: FindingKind) -> Self {
        Self::new(Severity::Note, kind)
    }

    pub(crate) fn at(self, span: impl Into<Option<Span>>) -> Self {
        Self { span: span.into(), ..self }
    }

    pub(crate) fn and_at(self, related: impl Into<Option<Span>>) -> Self {
        Self { related: related.into().filter(|&related| Some(related) != self.span), ..self }
    }

    pub(crate) fn expecting(self, expected: impl Into<String>) -> Self {
        Self { expected: Some(expected.into()), ..self }
    }

    pub(crate) fn costing(self, share: f64) -> Self {
        Self { share, ..self }
    }

    /// An error that an earlier one caused becomes a note, and costs nothing.
    pub(crate) fn excused(self) -> Self {
        Self { is_consequence: self.is_consequence || self.is_error(), ..self.uncharged() }
    }

    pub(crate) fn repeated(self) -> Self {
        Self { is_repeat: true, ..self.uncharged() }
    }

    pub(crate) fn uncharged(self) -> Self {
        let severity = if self.is_error() { Severity::Note } else { self.severity };
        Self { severity, share: 0.0, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<Issue> for Finding {
    fn from(issue: Issue) -> Self {
        let severity = if issue.kind.gravity() == Gravity::Warning {
            Severity::Warning
        } else {
            Severity::Error
        };
        Self::new(severity, FindingKind::Reading(issue.kind)).at(issue.span)
    }
}
