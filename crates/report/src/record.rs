//! One answer's result, as reports need it.

use std::sync::Arc;

use nerode_formats::{Position, Source, Span};
use nerode_grader::{Finding, FindingKind, Judgement};
use nerode_solver::{Exercise, Verdict};

/// A judgement with what is needed of its file. Identical answers share one.
#[derive(Clone, Debug)]
pub struct Marked {
    pub(crate) judgement: Judgement,
    positions: Vec<(Span, Position)>,
    /// The file and the answer's region of it, kept only for reports that quote it.
    pub(crate) source: Option<(Source, Span)>,
    /// Changes when the answer does.
    pub(crate) digest: Option<String>,
}

impl Marked {
    pub fn new(judgement: Judgement, source: &Source, region: Span, keeps_source: bool) -> Self {
        let spans = judgement.findings.iter().filter_map(|finding| finding.span);
        Self {
            positions: spans.map(|span| (span, source.position(span))).collect(),
            source: keeps_source.then(|| (source.clone(), region)),
            digest: Some(digest(source.slice(region).trim().as_bytes())),
            judgement,
        }
    }

    /// For an answer with no text: `content` is whatever bytes were handed in.
    pub fn without_text(judgement: Judgement, content: Option<&[u8]>) -> Self {
        Self { judgement, positions: Vec::new(), source: None, digest: content.map(digest) }
    }

    pub fn judgement(&self) -> &Judgement {
        &self.judgement
    }

    /// The same file under another judgement, whose findings add no new place.
    pub fn amended(&self, judgement: Judgement) -> Self {
        Self {
            judgement,
            positions: self.positions.clone(),
            source: self.source.clone(),
            digest: self.digest.clone(),
        }
    }

    pub(crate) fn position(&self, finding: &Finding) -> Option<Position> {
        self.positions
            .iter()
            .find(|(span, _)| Some(*span) == finding.span)
            .map(|&(_, position)| position)
    }
}

fn digest(bytes: &[u8]) -> String {
    format!("{:012x}", nerode_grader::stable_hash(bytes.iter().copied()) >> 16)
}

/// The teacher's last word on an answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ruling {
    pub score: Option<f64>,
    pub comment: Option<String>,
    /// The digest of the answer that it was written for.
    pub about: String,
    /// Whether the answer has changed since.
    pub is_stale: bool,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    pub file: Option<String>,
    pub marked: Arc<Marked>,
    pub ruling: Option<Ruling>,
    /// The student's own exercise, when each has a variant.
    pub variant: Option<Arc<Exercise>>,
}

impl Record {
    pub fn new(file: Option<String>, marked: Arc<Marked>) -> Self {
        Self { file, marked, ruling: None, variant: None }
    }

    pub fn missing(exercise: &Exercise) -> Self {
        Self::new(None, Marked::without_text(Judgement::missing(exercise), None).into())
    }

    pub fn judgement(&self) -> &Judgement {
        &self.marked.judgement
    }

    /// The mark that counts: the teacher's, if there is one.
    pub fn score(&self) -> f64 {
        self.ruled_score().unwrap_or(self.judgement().score)
    }

    pub(crate) fn ruled_score(&self) -> Option<f64> {
        self.ruling.as_ref()?.score
    }

    /// Whether the mark waits for a teacher.
    pub(crate) fn is_pending(&self) -> bool {
        self.judgement().verdict == Verdict::Undecided && self.ruled_score().is_none()
    }

    /// What the student may see.
    pub fn for_student(&self, exercise: &Exercise) -> Record {
        Record {
            marked: self.marked.amended(self.judgement().for_student(exercise)).into(),
            ..self.clone()
        }
    }

    pub(crate) fn digest(&self) -> &str {
        self.marked.digest.as_deref().unwrap_or("none")
    }

    /// The mistake groups of a wrong answer, the one it is listed under first: by misconception, by
    /// meaning, or else by the requirements that it breaks.
    pub(crate) fn group_keys(&self, exercise: &Exercise) -> Vec<String> {
        let judgement = self.judgement();
        if judgement.verdict != Verdict::Incorrect {
            return Vec::new();
        }
        let codes = |keep: &dyn Fn(&Finding) -> bool| {
            let codes: std::collections::BTreeSet<&str> = judgement
                .findings
                .iter()
                .filter(|finding| keep(finding))
                .map(|finding| finding.kind.code())
                .collect();
            Some(Vec::from_iter(codes).join("+")).filter(|codes| !codes.is_empty())
        };
        let misconceptions =
            codes(&|finding| matches!(finding.kind, FindingKind::Misconception(_)));
        let meaning = judgement
            .fingerprint
            .filter(|_| exercise.variant.is_none())
            .map(|fingerprint| format!("{:010x}", fingerprint >> 24))
            .or_else(|| codes(&Finding::is_error));
        misconceptions
            .into_iter()
            .chain(meaning)
            .map(|key| format!("{}/{key}", exercise.id))
            .collect()
    }
}

/// A record with whose it is and what it answers.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub(crate) student: Option<&'a str>,
    pub(crate) exercise: &'a Exercise,
    pub(crate) record: &'a Record,
}

impl<'a> Entry<'a> {
    pub fn new(student: Option<&'a str>, exercise: &'a Exercise, record: &'a Record) -> Self {
        Self { student, exercise: record.variant.as_deref().unwrap_or(exercise), record }
    }

    pub(crate) fn has_full_marks(&self) -> bool {
        self.record
            .ruled_score()
            .map_or(self.record.judgement().verdict == Verdict::Correct, |score| {
                score >= self.record.judgement().points
            })
    }
}
