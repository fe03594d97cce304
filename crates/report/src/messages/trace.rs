//! A run, on one line.

use nerode_formats::write;
use nerode_grader::{Trace, TraceEnd};
use nerode_solver::Lang;

use crate::say;

/// The middle of a longer run is left out.
const MAX_STEPS: usize = 40;

/// `0 ─a→ 1 ─b→ 0, which is not final`.
pub fn trace(trace: &Trace, lang: Lang) -> String {
    let mut path = trace.start.clone();
    for (at, (letter, place)) in trace.steps.iter().enumerate() {
        if at < MAX_STEPS / 2 || at + MAX_STEPS / 2 >= trace.steps.len() {
            path += &format!(" ─{}→ {place}", letter.as_deref().map_or("ε".into(), write::letter));
        } else if at == MAX_STEPS / 2 {
            path += " …";
        }
    }
    let path: String = crate::printable(&path).chars().take(2000).collect();
    match &trace.end {
        TraceEnd::Final => say!(lang, "{path}, which is final", "{path}, qui est final"),
        TraceEnd::NotFinal => {
            say!(lang, "{path}, which is not final", "{path}, qui n'est pas final")
        }
        TraceEnd::NoneFinal => {
            say!(lang, "{path}, none of which is final", "{path}, dont aucun n'est final")
        }
        TraceEnd::Blocked(letter) => say!(
            lang,
            "{path}, where no transition reads {a}",
            "{path}, où aucune transition ne lit {a}",
            a = super::code(&write::letter(letter))
        ),
        TraceEnd::NoInitialState => {
            say!(lang, "there is no state to start from", "aucun état d'où partir")
        }
        _ => path,
    }
}
