//! Everything that is known about one answer.

use nerode_core::{Edge, Edit};
use nerode_formats::NamedNfa;
use nerode_solver::{Exercise, Feedback, Outline, Verdict};

use crate::{Finding, FindingKind};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Judgement {
    pub verdict: Verdict,
    pub score: f64,
    pub points: f64,
    pub wrongly_accepted: Option<Vec<String>>,
    pub wrongly_rejected: Option<Vec<String>>,
    pub repair: Option<RepairSummary>,
    pub diff: Option<String>,
    /// Their costs add up to the points lost.
    pub findings: Vec<Finding>,
    /// Each part's id and judgement. Their findings are in the whole's.
    pub parts: Vec<(String, Judgement)>,
    /// Equal for wrong answers that mean the same, in every run and release.
    pub fingerprint: Option<u64>,
    /// The student's automaton, if the judge was asked to keep it.
    pub drawing: Option<Box<Drawing>>,
    /// Likewise, the trees that the answer amounts to.
    pub trees: Vec<Outline>,
    /// For a grammar, how much is known of its language against the reference's.
    pub comparison: Option<Comparison>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    ProvedEqual,
    Differs,
    /// No word of at most this length tells the languages apart. Longer ones may.
    UpTo(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RepairSummary {
    pub edits: usize,
    /// Whether no smaller repair exists.
    pub is_proved: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    pub automaton: NamedNfa,
    /// The student's own coordinates, if every state has some.
    pub positions: Option<Vec<(f64, f64)>>,
    /// The transitions that the first counterexample takes.
    pub path: Vec<Edge>,
    /// The edits that make the automaton right, and the automaton that they give.
    pub repair: Option<(Vec<Edit>, NamedNfa)>,
}

impl Judgement {
    pub(crate) fn blank(exercise: &Exercise, verdict: Verdict) -> Self {
        Self {
            verdict,
            score: 0.0,
            points: exercise.settings.points,
            wrongly_accepted: None,
            wrongly_rejected: None,
            repair: None,
            diff: None,
            findings: Vec::new(),
            parts: Vec::new(),
            fingerprint: None,
            drawing: None,
            trees: Vec::new(),
            comparison: None,
        }
    }

    /// An answer that could not be judged, for the reason given.
    pub fn unjudged(exercise: &Exercise, verdict: Verdict, reason: FindingKind) -> Self {
        let finding = Finding { cost: exercise.settings.points, ..Finding::error(reason) };
        Self { findings: vec![finding], ..Self::blank(exercise, verdict) }
    }

    pub fn missing(exercise: &Exercise) -> Self {
        Self::unjudged(exercise, Verdict::Missing, FindingKind::Missing)
    }

    /// What a student may see of this judgement.
    pub fn for_student(&self, exercise: &Exercise) -> Judgement {
        let level_of = |part: Option<&String>| {
            let part = exercise.parts.iter().find(|candidate| Some(&candidate.id) == part);
            part.unwrap_or(exercise).settings.feedback
        };
        let (mut findings, hidden): (Vec<_>, Vec<_>) = self
            .findings
            .iter()
            .cloned()
            .partition(|finding| finding.kind.level() <= level_of(finding.part.as_ref()));
        for finding in &mut findings {
            finding.expected.take_if(|_| level_of(finding.part.as_ref()) < Feedback::Diff);
        }
        let cost: f64 = hidden.iter().map(|finding| finding.cost).sum();
        if cost > 0.0
            || hidden.iter().any(Finding::is_error) && !findings.iter().any(Finding::is_error)
        {
            findings.insert(0, Finding { cost, ..Finding::note(FindingKind::Withheld) });
        }

        let level = exercise
            .parts
            .iter()
            .map(|part| part.settings.feedback)
            .min()
            .unwrap_or(exercise.settings.feedback);
        let parts = self
            .parts
            .iter()
            .zip(&exercise.parts)
            .map(|((id, judgement), part)| (id.clone(), judgement.for_student(part)));
        let mut shown =
            Judgement { findings, parts: parts.collect(), fingerprint: None, ..self.clone() };
        shown.diff.take_if(|_| level < Feedback::Diff);
        shown.repair.take_if(|_| level < Feedback::Hint);
        shown.wrongly_accepted.take_if(|_| level < Feedback::Counterexample);
        shown.wrongly_rejected.take_if(|_| level < Feedback::Counterexample);
        // A grammar's tree is that of a counterexample.
        shown.trees.retain(|_| level >= Feedback::Counterexample);
        if let Some(drawing) = &mut shown.drawing {
            drawing.repair.take_if(|_| level < Feedback::Diff);
            drawing.path.retain(|_| level >= Feedback::Counterexample);
        }
        shown
    }
}

/// FNV-1a, which unlike the standard hasher will never change: keys that teachers write down rest on it.
pub fn stable_hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let hash = bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    // The last bytes reach only the low bits, and keys are cut from the high ones.
    (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

pub(crate) fn fingerprint(numbers: impl IntoIterator<Item = usize>) -> u64 {
    stable_hash(numbers.into_iter().flat_map(|number| (number as u32).to_le_bytes()))
}
