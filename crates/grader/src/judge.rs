//! The entry point: one judge per exercise, holding what every answer to it shares.

use std::borrow::Cow;
use std::sync::OnceLock;

use nerode_core::{Budget, ShortWords};
use nerode_formats::{Notation, Source, Span};
use nerode_solver::{Exercise, Kind, Question, SolveError, Verdict};

use crate::misconception::Replays;
use crate::paper::Paper;
use crate::pattern::Patterns;
use crate::{Finding, FindingKind, Judgement, kinds};

/// What deciding one answer may cost, a few seconds at worst. Searches for hints have budgets of their own.
const JUDGING_STEPS: u64 = 60_000_000;
/// Reading an answer in the other notation only gives a hint.
const REREADING_STEPS: u64 = 2_000_000;

pub struct Judge<'e> {
    pub(crate) exercise: Cow<'e, Exercise>,
    pub(crate) parts: Vec<Judge<'e>>,
    pub(crate) keeps_drawings: bool,
    pub(crate) replays: OnceLock<Replays>,
    pub(crate) patterns: OnceLock<Patterns>,
    regex_width: OnceLock<usize>,
    pub(crate) questions: OnceLock<Result<Vec<Question>, SolveError>>,
    pub(crate) short_words: OnceLock<ShortWords>,
}

impl<'e> Judge<'e> {
    /// Solves what judging needs, so that a fault of the spec shows here and not in a mark.
    pub fn new(exercise: &'e Exercise) -> Result<Self, SolveError> {
        let parts = exercise.parts.iter().map(Judge::new).collect::<Result<_, _>>()?;
        Ok(Self { parts, ..Self::of(Cow::Borrowed(exercise))? })
    }

    pub(crate) fn of(exercise: Cow<'e, Exercise>) -> Result<Self, SolveError> {
        exercise.validate().map(|()| Self::unchecked(exercise))
    }

    pub(crate) fn unchecked(exercise: Cow<'e, Exercise>) -> Self {
        let (replays, patterns, regex_width, questions, short_words) = Default::default();
        Self {
            exercise,
            parts: Vec::new(),
            keeps_drawings: false,
            replays,
            patterns,
            regex_width,
            questions,
            short_words,
        }
    }

    /// Keeps each student's automaton in the judgement, for reports that draw it.
    pub fn with_drawings(self) -> Self {
        Self {
            keeps_drawings: true,
            parts: self.parts.into_iter().map(Self::with_drawings).collect(),
            ..self
        }
    }

    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub fn judge(&self, source: &Source) -> Judgement {
        self.judge_within(source, source.whole())
    }

    /// Judges one region of a file that holds several answers.
    pub fn judge_within(&self, source: &Source, region: Span) -> Judgement {
        if self.exercise.kind == Kind::Parts {
            return kinds::parts::judge(self, source, region);
        }
        let course = self.exercise.settings.notation;
        let (mut judgement, has_regexes) = self.judge_in(course, JUDGING_STEPS, source, region);
        let is_ambiguous =
            has_regexes && course != Notation::Glob && source.slice(region).contains(['+', '.']);
        if matches!(judgement.verdict, Verdict::Incorrect | Verdict::Unreadable)
            && is_ambiguous
            && self.judge_in(course.other(), REREADING_STEPS, source, region).0.verdict
                == Verdict::Correct
        {
            judgement.findings.push(Finding::note(FindingKind::OtherNotation { course }));
        }
        judgement
    }

    /// Also says whether the notation played any part.
    fn judge_in(
        &self,
        notation: Notation,
        steps: u64,
        source: &Source,
        region: Span,
    ) -> (Judgement, bool) {
        let mut paper = Paper::new(self, source, region, notation, Budget::new(steps));
        let outcome = kinds::mark(&mut paper);
        let has_regexes = paper.has_regexes;
        (paper.conclude(outcome), has_regexes)
    }

    /// The number of letters in the reference regex.
    pub(crate) fn regex_width(&self) -> usize {
        let width = || {
            self.exercise
                .short_regex(&mut Budget::new(1_000_000))
                .map_or(usize::MAX, |regex| regex.width())
        };
        *self.regex_width.get_or_init(width)
    }
}
