//! Graders that run nerode on one submission: Gradescope and Moodle VPL.

use nerode_solver::Lang;
use serde_json::json;

use crate::class::out_of;
use crate::json::{Points, to_json};
use crate::terminal::{brief, total};
use crate::{Entry, number, printable, title};

/// Gradescope's `results.json`. Every format is set to text, since the default is HTML.
pub fn gradescope(entries: &[Entry], lang: Lang) -> String {
    let test = |entry: &Entry| {
        let lines = [vec![super::outcome(entry, lang)], brief(*entry, lang)].concat();
        json!({
            "name": format!("{}  {}", entry.exercise.id, title(entry.exercise, lang)),
            "score": Points(entry.record.score()),
            "max_score": Points(entry.record.judgement().points),
            "status": if entry.has_full_marks() { "passed" } else { "failed" },
            "output": lines.join("\n"),
            "output_format": "text",
            "name_format": "text",
        })
    };
    let score = Points(entries.iter().map(|entry| entry.record.score()).sum());
    let tests: Vec<_> = entries.iter().map(test).collect();
    to_json(
        &json!({ "score": score, "output": total(entries, lang).trim_end(), "output_format": "text", "tests": tests }),
    ) + "\n"
}

/// What `vpl_execution` prints, on a scale from `minimum` to `maximum` (the sum of the points by
/// default). Quoted lines start with `>`, and the grade comes last. An undecided answer leaves it out.
pub fn vpl(entries: &[Entry], minimum: f64, maximum: Option<f64>, lang: Lang) -> String {
    let mut text = String::from("<|--\n");
    for entry in entries {
        text += &format!("-{} [{}]\n", printable(&entry.exercise.id), super::outcome(entry, lang));
        text.extend(
            brief(*entry, lang).iter().map(|line| format!(">{}\n", line.replace(":=>>", ":= >>"))),
        );
    }
    text += "--|>\n";
    if !entries.iter().any(|entry| entry.record.is_pending()) {
        let (score, points) = entries.iter().fold((0.0, 0.0), |(score, points), entry| {
            (score + entry.record.score(), points + entry.record.judgement().points)
        });
        text += &format!(
            "Grade :=>> {}\n",
            number(minimum + out_of(score, points, maximum.unwrap_or(points) - minimum), Lang::En)
        );
    }
    text
}
