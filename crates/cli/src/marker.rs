//! Judging answers: each exercise is solved once, identical answers are judged once, and a fault of
//! the tool on one answer stops nothing.

use std::any::Any;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use nerode_formats::{Source, Span, simple_key};
use nerode_grader::{Finding, FindingKind, Judge, Judgement, Severity};
use nerode_report::{Marked, Record, declared_student};
use nerode_solver::{Exercise, Verdict};
use sha2::{Digest, Sha256};

use crate::course::Loaded;
use crate::failure::{Failure, Outcome};
use crate::intake::{Answer, Content};

/// Of more files for one exercise, the others are only named.
const MAX_RIVALS: usize = 8;

/// The exercise, the answer's region, and the digest of its file.
type AnswerKey = (usize, Span, [u8; 32]);

pub(crate) struct Marker<'a> {
    loaded: &'a Loaded,
    judges: Vec<OnceLock<Outcome<Judge<'a>>>>,
    missing: Vec<OnceLock<Record>>,
    /// Whether reports will quote the answers, and draw them.
    keeps_sources: bool,
    keeps_drawings: bool,
    judged: Mutex<HashMap<AnswerKey, Arc<Marked>>>,
}

impl<'a> Marker<'a> {
    pub(crate) fn new(loaded: &'a Loaded, keeps_sources: bool, keeps_drawings: bool) -> Self {
        let count = loaded.exercises.len();
        let (judges, missing) = (
            (0..count).map(|_| OnceLock::new()).collect(),
            (0..count).map(|_| OnceLock::new()).collect(),
        );
        Self { loaded, judges, missing, keeps_sources, keeps_drawings, judged: Mutex::default() }
    }

    pub(crate) fn judge(&self, exercise: usize) -> Outcome<&Judge<'a>> {
        let make = || {
            self.loaded
                .judge(exercise)
                .map(|judge| if self.keeps_drawings { judge.with_drawings() } else { judge })
        };
        self.judges[exercise]
            .get_or_init(make)
            .as_ref()
            .map_err(|failure| Failure::rendered(failure.text().to_owned()))
    }

    pub(crate) fn missing(&self, exercise: usize) -> Record {
        self.missing[exercise]
            .get_or_init(|| Record::missing(&self.loaded.exercises[exercise]))
            .clone()
    }

    /// `student` decides the variant, if the exercise has them; without one, the file must say.
    pub(crate) fn mark(&self, answer: &Answer, student: Option<&str>) -> Outcome<Record> {
        let exercise = &self.loaded.exercises[answer.exercise];
        if let (Some(_), Content::Text(source, region)) = (&exercise.variant, &answer.content) {
            return self.mark_variant(answer, source, *region, student);
        }
        let unjudged = |verdict, reason, content| {
            Marked::without_text(Judgement::unjudged(exercise, verdict, reason), content).into()
        };
        let marked = match &answer.content {
            Content::Text(source, region) => self.mark_text(answer.exercise, source, *region)?,
            Content::Refused(issue, bytes) => {
                unjudged(Verdict::Unreadable, FindingKind::Reading(issue.clone()), Some(bytes))
            }
            Content::Failed(reason) => unjudged(
                Verdict::Unreadable,
                FindingKind::FileError { reason: reason.clone() },
                None,
            ),
        };
        Ok(Record::new(Some(answer.file.clone()), marked))
    }

    /// A wrong answer that was written for another variant says nothing of the student: the teacher decides.
    fn mark_variant(
        &self,
        answer: &Answer,
        source: &Source,
        region: Span,
        student: Option<&str>,
    ) -> Outcome<Record> {
        let declared = declared_student(source.slice(region)).or(declared_student(source.text()));
        let student =
            student.or(declared).ok_or_else(|| self.loaded.no_student(answer.exercise))?;
        let own = Arc::new(self.loaded.exercises[answer.exercise].for_student(Some(student)));
        let judge =
            Judge::new(&own).map_err(|error| self.loaded.unsolvable(answer.exercise, error))?;
        let judge = if self.keeps_drawings { judge.with_drawings() } else { judge };
        let mut judgement = guarded(&own, || judge.judge_within(source, region));
        if let Some(declared) = declared.filter(|declared| {
            simple_key(declared) != simple_key(student) && judgement.verdict != Verdict::Correct
        }) {
            judgement = Judgement::unjudged(
                &own,
                Verdict::Undecided,
                FindingKind::OtherVariant {
                    declared: declared.to_owned(),
                    expected: student.to_owned(),
                },
            );
        }
        let mut record = Record::new(
            Some(answer.file.clone()),
            Marked::new(judgement, source, region, self.keeps_sources).into(),
        );
        record.variant = Some(own.clone());
        Ok(record)
    }

    fn mark_text(&self, exercise: usize, source: &Source, region: Span) -> Outcome<Arc<Marked>> {
        let key = (exercise, region, Sha256::digest(source.text()).into());
        let judged = || self.judged.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(marked) = judged().get(&key) {
            return Ok(marked.clone());
        }
        let judge = self.judge(exercise)?;
        let judgement = guarded(judge.exercise(), || judge.judge_within(source, region));
        let marked = Arc::new(Marked::new(judgement, source, region, self.keeps_sources));
        judged().insert(key, marked.clone());
        Ok(marked)
    }

    /// One record for all the files that answer an exercise. A file that can be read wins over one
    /// that cannot; between readable ones with different marks, only the teacher can choose.
    pub(crate) fn mark_rivals(
        &self,
        exercise: usize,
        answers: &[&Answer],
        student: Option<&str>,
    ) -> Outcome<Record> {
        let mut records = answers
            .iter()
            .take(MAX_RIVALS)
            .map(|answer| self.mark(answer, student))
            .collect::<Outcome<Vec<_>>>()?;
        if records.len() < 2 {
            return Ok(records.pop().unwrap_or_else(|| self.missing(exercise)));
        }
        let is_unreadable = |record: &Record| record.judgement().verdict == Verdict::Unreadable;
        records.sort_by(|one, other| {
            is_unreadable(one)
                .cmp(&is_unreadable(other))
                .then(one.score().total_cmp(&other.score()))
        });
        let chosen = &records[0];
        let is_contested = answers.len() > MAX_RIVALS
            || records.iter().any(|other| other.score() != chosen.score() && !is_unreadable(other));
        let judged = chosen.file.clone().unwrap_or_default();
        let mut others: Vec<String> = answers.iter().map(|answer| answer.file.clone()).collect();
        others.iter().position(|file| *file == judged).map(|at| others.remove(at));
        let mut judgement = chosen.judgement().clone();
        judgement.findings.insert(
            0,
            Finding::new(Severity::Warning, FindingKind::SeveralFiles { judged, others }),
        );
        if is_contested {
            judgement.verdict = Verdict::Undecided;
        }
        let mut record = chosen.clone();
        record.marked = chosen.marked.amended(judgement).into();
        Ok(record)
    }
}

fn guarded(exercise: &Exercise, judge: impl FnOnce() -> Judgement) -> Judgement {
    catch_unwind(AssertUnwindSafe(judge)).unwrap_or_else(|panic| {
        Judgement::unjudged(
            exercise,
            Verdict::Undecided,
            FindingKind::InternalFault { detail: panic_message(&*panic) },
        )
    })
}

pub(crate) fn panic_message(panic: &(dyn Any + Send)) -> String {
    let text = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    text.unwrap_or("panic").to_owned()
}

#[cfg(test)]
mod tests {
    use nerode_solver::{Course, load_exercises};

    use super::*;

    #[test]
    fn a_panic_is_our_fault_and_not_a_zero() {
        let spec = Source::new("kind = 'regex'\nreference.regex = 'a'");
        let (exercises, _) = load_exercises(&spec, "a", &Course::default(), &|_| Ok(Vec::new()));
        let judgement = guarded(&exercises[0], || panic!("index out of bounds"));
        assert_eq!(judgement.verdict, Verdict::Undecided);
        assert_eq!(
            judgement.findings[0].kind,
            FindingKind::InternalFault { detail: "index out of bounds".to_owned() }
        );
    }
}
