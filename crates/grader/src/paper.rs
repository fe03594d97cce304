//! One answer being marked: its text, the work budget, and what has been found so far.

use nerode_core::{Budget, Exhausted, Letter};
use nerode_formats::{Issue, IssueKind, Notation, Reader, Source, Span};
use nerode_solver::{Exercise, Feedback, Reference, SolveError, Verdict};

use crate::{Finding, FindingKind, Judge, Judgement, Severity, marking};

/// Nobody reads further.
const MAX_FINDINGS: usize = 60;

/// Why marking stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Unreadable,
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

impl From<SolveError> for Stop {
    fn from(_: SolveError) -> Self {
        Self::Exhausted
    }
}

pub(crate) type Marked<T = ()> = Result<T, Stop>;

pub(crate) struct Paper<'a> {
    pub(crate) judge: &'a Judge<'a>,
    pub(crate) exercise: &'a Exercise,
    pub(crate) source: &'a Source,
    pub(crate) region: Span,
    notation: Notation,
    pub(crate) has_regexes: bool,
    pub(crate) budget: Budget,
    /// Findings that stand whatever the working says.
    pub(crate) findings: Vec<Finding>,
    /// Findings on the result, which a slip in the working may excuse.
    pub(crate) on_result: Vec<Finding>,
    /// Filled in as it is learnt; the verdict and the mark come last.
    pub(crate) judgement: Judgement,
}

impl<'a> Paper<'a> {
    pub(crate) fn new(
        judge: &'a Judge<'a>,
        source: &'a Source,
        region: Span,
        notation: Notation,
        budget: Budget,
    ) -> Self {
        let exercise = judge.exercise();
        Self {
            judge,
            exercise,
            source,
            region,
            notation,
            has_regexes: false,
            budget,
            findings: Vec::new(),
            on_result: Vec::new(),
            judgement: Judgement::blank(exercise, Verdict::Correct),
        }
    }

    pub(crate) fn reference(&self) -> Marked<&'a Reference> {
        Ok(self.exercise.reference()?)
    }

    pub(crate) fn reader(&self, region: Span) -> Reader<'a> {
        let mut reader = Reader::new(self.source, &self.exercise.alphabet, self.notation);
        reader.seek(region);
        reader
    }

    pub(crate) fn read<T>(&mut self, read: impl FnOnce(&mut Reader<'a>) -> Option<T>) -> Marked<T> {
        self.read_at(self.region, read)
    }

    pub(crate) fn read_at<T>(
        &mut self,
        region: Span,
        read: impl FnOnce(&mut Reader<'a>) -> Option<T>,
    ) -> Marked<T> {
        let mut reader = self.reader(region);
        let value = read(&mut reader);
        self.findings.extend(reader.take_issues().into_iter().map(Finding::from));
        value.ok_or(Stop::Unreadable)
    }

    /// Reports a line that cannot be understood, which makes the answer unreadable.
    pub(crate) fn refuse(&mut self, issue: IssueKind, span: Span) -> Stop {
        self.findings.push(Issue::new(issue, Some(span)).into());
        Stop::Unreadable
    }

    /// Turns the errors of reading into warnings: they are in working that need not be shown.
    pub(crate) fn forgive_reading(&mut self) {
        for finding in self
            .findings
            .iter_mut()
            .filter(|finding| matches!(finding.kind, FindingKind::Reading(_)))
        {
            finding.severity = Severity::Warning;
        }
    }

    /// Whether anything uses a repair or a misconception: the mark, or what the student is shown.
    pub(crate) fn wants_searches(&self) -> bool {
        self.exercise.settings.partial_credit || self.exercise.settings.feedback >= Feedback::Hint
    }

    pub(crate) fn letters(&self) -> usize {
        self.exercise.alphabet.len()
    }

    pub(crate) fn letter(&self, letter: Letter) -> String {
        nerode_formats::write::letter(self.exercise.alphabet.name(letter)).into_owned()
    }

    /// A letter from outside the alphabet, which has been reported already, is a question mark.
    pub(crate) fn spell(&self, word: &[Letter]) -> Vec<String> {
        let alphabet = &self.exercise.alphabet;
        word.iter()
            .map(|&letter| {
                if letter.index() < alphabet.len() { alphabet.name(letter) } else { "?" }.to_owned()
            })
            .collect()
    }

    /// The student's own text, shortened if it is long.
    pub(crate) fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 60;
        let text = self.source.slice(span).trim();
        text.char_indices()
            .nth(LONGEST)
            .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
    }

    /// The share of the points that one slip costs, in an exercise of that size.
    pub(crate) fn slip_share(&self, size: usize) -> f64 {
        marking::slip_share(&self.exercise.settings.marking, size)
    }

    /// The last error that is kept carries the price of those that are not.
    fn shorten(&mut self) {
        let rest = self.findings.split_off(self.findings.len().min(MAX_FINDINGS));
        let share: f64 = rest.iter().map(|finding| finding.share).sum();
        match self.findings.iter_mut().rfind(|finding| finding.is_error()) {
            Some(last) => last.share += share,
            None => {
                let first = rest.into_iter().find(Finding::is_error);
                self.findings.extend(first.map(|error| error.costing(share)));
            }
        }
    }

    pub(crate) fn conclude(mut self, outcome: Marked) -> Judgement {
        self.findings.append(&mut self.on_result);
        // An error that nothing has priced, such as a foreign letter in an otherwise right answer, is a slip.
        if self.findings.iter().all(|finding| finding.share == 0.0) {
            self.charge_result(self.slip_share(0));
        }
        let is_wrong = self.findings.iter().any(Finding::is_error);
        self.judgement.verdict = match outcome {
            Err(Stop::Unreadable) => Verdict::Unreadable,
            Err(Stop::Exhausted) => {
                self.findings.insert(0, Finding::error(FindingKind::Undecided).costing(1.0));
                Verdict::Undecided
            }
            Ok(()) if is_wrong => Verdict::Incorrect,
            Ok(()) => Verdict::Correct,
        };
        // How the file was read comes first, since the rest depends on it.
        self.findings.sort_by_key(|finding| match finding.kind {
            FindingKind::Reading(_) => None,
            _ => Some(finding.severity),
        });
        self.shorten();
        self.judgement.score =
            marking::settle(&mut self.findings, self.judgement.verdict, &self.exercise.settings);
        if self.judgement.verdict == Verdict::Correct {
            (self.judgement.diff, self.judgement.fingerprint) = (None, None);
        }
        Judgement { findings: self.findings, ..self.judgement }
    }
}
