//! The findings of the kinds that build one automaton or regex, answer short questions, or use grammars.

use nerode_core::MatchRule;
use nerode_solver::{Conventions, Evidence, Feedback, Topic};

/// A word is the list of its letters.
type Word = Vec<String>;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ConstructionFault {
    /// The language is right, but the automaton is not the one that the method gives.
    NotTheConstruction,
    /// The answer would be right under `own`, and the course has `course`.
    OtherConvention {
        own: Conventions,
        course: Conventions,
    },
    EpsilonLeft {
        state: String,
    },
    DeadState {
        state: String,
    },
    PairFinality {
        state: String,
        should_be_final: bool,
    },
    StarOverEpsilon {
        part: String,
    },
    MissingBrackets {
        part: String,
    },
    /// With a word on which the two readings differ, if there is one.
    WrongGrouping {
        part: String,
        word: Option<Word>,
    },
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum QuestionFault {
    /// A line answers none of these.
    NoSuchQuestion(Vec<Topic>),
    Unanswered(Topic),
    WrongFlag {
        topic: Topic,
        said: bool,
        evidence: Option<Evidence>,
    },
    WrongNumber(Topic),
    WrongClosure {
        state: String,
        other: String,
        is_missing: bool,
    },
    WrongWord {
        topic: Topic,
        word: Word,
        fault: WordFault,
    },
    TooFewWords {
        topic: Option<Topic>,
        found: usize,
        wanted: usize,
    },
    /// With the suffix that was said to separate them, if one was.
    NotSeparated {
        first: Word,
        second: Word,
        suffix: Option<Word>,
        are_equivalent: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum WordFault {
    NotInLanguage,
    InLanguage,
    NotShortest,
    InBoth,
    InNeither,
    NotInSet,
    LeftOut,
    /// It comes before this word, and was written after it.
    Before(Word),
    NotInLine,
    NotLeftmost,
    NotLongest,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GrammarFault {
    NotRightLinear {
        rule: String,
    },
    UnitRule {
        rule: String,
    },
    /// How the student's grammar derives a word that it should not.
    Derives {
        derivation: String,
    },
    WrongStart {
        start: String,
    },
    NoSuchStep {
        from: String,
        to: String,
    },
    NoSuchRule {
        rule: String,
    },
    NotLeftmost {
        variable: String,
    },
    WrongEnd {
        reached: String,
        word: Option<Word>,
    },
    OneTreeOnly,
    SameTree,
    DifferentWords {
        first: Word,
        second: Word,
    },
    RuleDoesNotApply {
        rule: MatchRule,
    },
    /// `is_true` when true premises exist, and are only not among the lines.
    MissingPremises {
        rule: MatchRule,
        is_true: bool,
    },
    GoalNotProved {
        goal: String,
    },
}

impl ConstructionFault {
    pub(crate) fn describe(&self) -> (&'static str, Feedback) {
        match self {
            Self::NotTheConstruction => ("not-the-construction", Feedback::Counterexample),
            Self::OtherConvention { .. } => ("other-convention", Feedback::Verdict),
            Self::EpsilonLeft { .. } => ("epsilon-transition", Feedback::Counterexample),
            Self::DeadState { .. } => ("dead-state", Feedback::Counterexample),
            Self::PairFinality { .. } => ("wrong-finality", Feedback::Hint),
            Self::StarOverEpsilon { .. } => ("star-over-epsilon", Feedback::Counterexample),
            Self::MissingBrackets { .. } => ("missing-brackets", Feedback::Counterexample),
            Self::WrongGrouping { .. } => ("wrong-grouping", Feedback::Counterexample),
        }
    }
}

impl QuestionFault {
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::NoSuchQuestion(_) => "no-such-question",
            Self::Unanswered(_) => "unanswered",
            Self::WrongFlag { .. } | Self::WrongNumber(_) => "wrong-answer",
            Self::WrongClosure { .. } => "wrong-closure",
            Self::WrongWord { fault: WordFault::LeftOut, .. } => "word-left-out",
            Self::WrongWord { fault: WordFault::Before(_), .. } => "wrong-order",
            Self::WrongWord { .. } => "wrong-word",
            Self::TooFewWords { .. } => "too-few-words",
            Self::NotSeparated { .. } => "not-separated",
        }
    }
}

impl GrammarFault {
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::NotRightLinear { .. } => "not-right-linear",
            Self::UnitRule { .. } => "unit-rule",
            Self::Derives { .. } => "derivation",
            Self::WrongStart { .. } => "wrong-start",
            Self::NoSuchStep { .. } | Self::NoSuchRule { .. } => "no-such-rule",
            Self::NotLeftmost { .. } => "not-leftmost",
            Self::WrongEnd { .. } => "wrong-end",
            Self::OneTreeOnly => "one-tree-only",
            Self::SameTree => "same-tree",
            Self::DifferentWords { .. } => "different-words",
            Self::RuleDoesNotApply { .. } => "rule-does-not-apply",
            Self::MissingPremises { .. } => "missing-premises",
            Self::GoalNotProved { .. } => "goal-not-proved",
        }
    }
}

macro_rules! as_error {
    ($($fault:ident => $variant:ident),*) => {$(
        impl $fault {
            pub(crate) fn error(self) -> crate::Finding {
                crate::Finding::error(crate::FindingKind::$variant(self))
            }
        }
    )*};
}

as_error!(ConstructionFault => Construction, QuestionFault => Question, GrammarFault => Grammar);
