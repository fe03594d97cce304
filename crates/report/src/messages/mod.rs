//! Every finding becomes a sentence here. `say!` takes the English and the French together, so a
//! missing translation does not compile. Backticks set off what is not prose.
//!
//! The enums matched here may grow, which forces a last arm on each `match`; clippy then fails if that
//! arm hides a variant, so a finding without a message does not pass either.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod construction;
mod finding;
mod grammar;
mod hint;
mod predicate;
mod question;
mod reading;
mod spec;
mod trace;
mod working;

use nerode_formats::write;
use nerode_grader::Severity;
use nerode_solver::{Lang, Verdict};

pub(crate) use finding::finding;
pub(crate) use predicate::property;
pub(crate) use question::{evidence, prompt};
pub use reading::reading;
pub use spec::{no_generator, solve_error, spec};
pub use trace::trace;

/// Formats the English or the French text.
#[macro_export]
macro_rules! say {
    ($lang:expr, $en:literal, $fr:literal $(, $name:ident = $value:expr)* $(,)?) => {{
        $(let $name = $value;)*
        if $lang == $crate::Lang::Fr { format!($fr) } else { format!($en) }
    }};
}

/// What is wrong, then what helps: a run, or what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    pub text: String,
    pub details: Vec<String>,
}

impl Message {
    fn help(mut self, detail: impl Into<Option<String>>) -> Self {
        self.details.extend(detail.into());
        self
    }

    /// The sentence and its details, a line each.
    pub fn full(&self) -> String {
        self.details.iter().fold(self.text.clone(), |text, detail| text + "\n" + detail)
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, details: Vec::new() }
    }
}

/// Someone's text between backticks, on one line and of bounded length.
pub fn code(text: &str) -> String {
    const LONGEST: usize = 200;
    let shown: String = crate::printable(text)
        .chars()
        .take(LONGEST)
        .map(|c| if c == '`' { 'ˋ' } else { c })
        .collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

/// A word; ε is also named, since it is easy to miss.
pub fn word(letters: &[String], lang: Lang) -> String {
    if letters.is_empty() {
        return say!(lang, "the empty word `ε`", "le mot vide `ε`");
    }
    say!(lang, "the word {word}", "le mot {word}", word = code(&write::spelled_word(letters)))
}

fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    items.into_iter().map(|item| code(item.as_ref())).collect::<Vec<_>>().join(", ")
}

/// `2 states`, `1 état`.
pub fn counted(count: usize, lang: Lang, en: [&str; 2], fr: [&str; 2]) -> String {
    format!(
        "{count} {}",
        if lang == Lang::Fr { fr[usize::from(count > 1)] } else { en[usize::from(count != 1)] }
    )
}

pub(crate) fn states(count: usize, lang: Lang) -> String {
    counted(count, lang, ["state", "states"], ["état", "états"])
}

/// At most two decimals, with the language's decimal sign.
pub fn number(value: f64, lang: Lang) -> String {
    let text = ((value * 100.0).round() / 100.0 + 0.0).to_string();
    if lang == Lang::Fr { text.replace('.', ",") } else { text }
}

/// `2.5 / 4`.
pub fn mark(score: f64, points: f64, lang: Lang) -> String {
    format!("{} / {}", number(score, lang), number(points, lang))
}

pub fn verdict(verdict: Verdict, lang: Lang) -> String {
    match verdict {
        Verdict::Correct => say!(lang, "correct", "correct"),
        Verdict::Incorrect => say!(lang, "incorrect", "incorrect"),
        Verdict::Unreadable => say!(lang, "unreadable", "illisible"),
        Verdict::Missing => say!(lang, "missing", "non rendu"),
        Verdict::Undecided => say!(lang, "undecided", "à vérifier"),
        _ => verdict.name().to_owned(),
    }
}

pub(crate) fn severity(severity: Severity, lang: Lang) -> String {
    match severity {
        Severity::Error => say!(lang, "error", "erreur"),
        Severity::Warning => say!(lang, "warning", "attention"),
        Severity::Note => say!(lang, "note", "note"),
    }
}

/// French sets a space before a colon.
pub fn colon(lang: Lang) -> &'static str {
    if lang == Lang::Fr { " :" } else { ":" }
}
