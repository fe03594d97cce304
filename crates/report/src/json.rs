//! `results.json` and `check --format json`, and reading an earlier run back.

use std::collections::HashMap;

use nerode_grader::{Comparison, Severity};
use nerode_solver::Lang;
use serde::{Deserialize, Serialize, Serializer};

use crate::{Entry, Notice, Ruling, messages};

const VERSION: u32 = 1;

/// A mark, written `4` rather than `4.0`.
#[derive(Clone, Copy)]
pub(crate) struct Points(pub(crate) f64);

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rounded = (self.0 * 1e6).round() / 1e6;
        if rounded.fract() == 0.0 {
            serializer.serialize_i64(rounded as i64)
        } else {
            serializer.serialize_f64(rounded)
        }
    }
}

#[derive(Serialize)]
struct Outcome<'a> {
    student: Option<&'a str>,
    exercise: &'a str,
    file: Option<&'a str>,
    verdict: &'static str,
    score: Points,
    points: Points,
    wrongly_accepted: &'a Option<Vec<String>>,
    wrongly_rejected: &'a Option<Vec<String>>,
    repair: Option<Repair>,
    diff: &'a Option<String>,
    findings: Vec<Finding<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parts: Vec<Part<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comparison: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answer: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variant: Option<&'a str>,
    #[serde(rename = "override", skip_serializing_if = "Option::is_none")]
    ruling: Option<Override>,
}

#[derive(Serialize)]
struct Repair {
    edits: usize,
    proved_smallest: bool,
}

#[derive(Serialize)]
struct Finding<'a> {
    code: &'static str,
    severity: &'static str,
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    cost: Points,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<&'a str>,
}

#[derive(Serialize)]
struct Part<'a> {
    id: &'a str,
    verdict: &'static str,
    score: Points,
    points: Points,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Override {
    pub(crate) score: Option<f64>,
    pub(crate) comment: Option<String>,
    pub(crate) answer: String,
    stale: bool,
    computed_score: f64,
}

/// One element of `results`, on one line.
pub fn result_json(entry: Entry, lang: Lang) -> String {
    let Entry { student, exercise, record } = entry;
    let judgement = record.judgement();
    let findings = judgement.findings.iter().map(|finding| {
        let position = record.marked.position(finding);
        Finding {
            code: finding.kind.code(),
            severity: match finding.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            message: messages::finding(finding, lang).full(),
            line: position.map(|position| position.line),
            column: position.map(|position| position.column),
            cost: Points(finding.cost),
            part: finding.part.as_deref(),
        }
    });
    let parts = judgement.parts.iter().map(|(id, part)| Part {
        id,
        verdict: part.verdict.name(),
        score: Points(part.score),
        points: Points(part.points),
    });
    let ruling = record.ruling.clone().map(|Ruling { score, comment, about, is_stale }| Override {
        score,
        comment,
        answer: about,
        stale: is_stale,
        computed_score: judgement.score,
    });
    to_json(&Outcome {
        student,
        exercise: &exercise.id,
        file: record.file.as_deref(),
        verdict: judgement.verdict.name(),
        score: Points(record.score()),
        points: Points(judgement.points),
        wrongly_accepted: &judgement.wrongly_accepted,
        wrongly_rejected: &judgement.wrongly_rejected,
        repair: judgement
            .repair
            .map(|repair| Repair { edits: repair.edits, proved_smallest: repair.is_proved }),
        diff: &judgement.diff,
        findings: findings.collect(),
        parts: parts.collect(),
        comparison: judgement.comparison.map(|comparison| match comparison {
            Comparison::ProvedEqual => serde_json::json!({ "result": "proved-equal" }),
            Comparison::UpTo(length) => {
                serde_json::json!({ "result": "no-difference-found", "up_to_length": length })
            }
            _ => serde_json::json!({ "result": "differs" }),
        }),
        answer: student.and(record.marked.digest.as_deref()),
        group: student.and_then(|_| record.group_keys(exercise).into_iter().next()),
        variant: record.variant.as_ref().and_then(|own| own.variant.as_ref()?.student.as_deref()),
        ruling,
    })
}

/// The whole document, from the lines that [`result_json`] gives.
pub fn results_json(results: &[String], notices: &[Notice], lang: Lang) -> String {
    let notice = |notice: &Notice| {
        to_json(
            &serde_json::json!({ "student": notice.student, "file": notice.file, "code": notice.kind.code(), "message": notice.kind.message(lang) }),
        )
    };
    let array = |lines: &[String]| {
        if lines.is_empty() { "[]".to_owned() } else { ["[\n", &lines.join(",\n"), "\n]"].concat() }
    };
    format!(
        "{{\"version\": {VERSION}, \"results\": {}, \"notices\": {}}}\n",
        array(results),
        array(&notices.iter().map(notice).collect::<Vec<_>>())
    )
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    // Only maps with keys that are not strings can fail, and there are none here.
    serde_json::to_string(value).unwrap_or_default()
}

/// What an earlier `results.json` says of each student and exercise.
#[derive(Default)]
pub struct Previous(HashMap<(String, String), Earlier>);

#[derive(Deserialize)]
pub(crate) struct Earlier {
    student: String,
    exercise: String,
    pub(crate) score: f64,
    pub(crate) answer: Option<String>,
    #[serde(rename = "override")]
    pub(crate) ruling: Option<Override>,
}

impl Previous {
    /// `None` if the text is not a `results.json`.
    pub fn parse(json: &[u8]) -> Option<Self> {
        #[derive(Deserialize)]
        struct Document {
            results: Vec<Earlier>,
        }
        let document: Document = serde_json::from_slice(json).ok()?;
        let keyed = |mut earlier: Earlier| {
            ((std::mem::take(&mut earlier.student), std::mem::take(&mut earlier.exercise)), earlier)
        };
        Some(Self(document.results.into_iter().map(keyed).collect()))
    }

    pub(crate) fn get(&self, student: &str, exercise: &str) -> Option<&Earlier> {
        (!self.0.is_empty()).then(|| self.0.get(&(student.to_owned(), exercise.to_owned())))?
    }
}
