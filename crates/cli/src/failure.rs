//! How a command ends.

use std::path::Path;

use nerode_report::{Lang, printable, printable_lines, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine = 0,
    /// Some answer is not correct, or the languages differ.
    Wrong = 1,
    /// The call or a spec is at fault.
    Fault = 2,
}

impl Status {
    pub(crate) fn fine_if(is_fine: bool) -> Self {
        if is_fine { Self::Fine } else { Self::Wrong }
    }
}

/// What to tell the user; nothing, if they have stopped listening.
#[derive(Debug)]
pub(crate) struct Failure(Option<String>);

pub(crate) type Outcome<T = Status> = Result<T, Failure>;

impl Failure {
    pub(crate) fn new(message: String, lang: Lang) -> Self {
        Self::rendered(say!(
            lang,
            "error: {text}\n",
            "erreur : {text}\n",
            text = printable_lines(&message)
        ))
    }

    /// Diagnostics that are already laid out.
    pub(crate) fn rendered(text: String) -> Self {
        Self(Some(text))
    }

    pub(crate) fn closed_pipe() -> Self {
        Self(None)
    }

    pub(crate) fn reading(path: &Path, error: impl std::fmt::Display, lang: Lang) -> Self {
        Self::new(
            say!(
                lang,
                "cannot read {path}: {error}",
                "impossible de lire {path} : {error}",
                path = shown(path),
                error = translated(error, lang)
            ),
            lang,
        )
    }

    pub(crate) fn writing(path: &Path, error: impl std::fmt::Display, lang: Lang) -> Self {
        Self::new(
            say!(
                lang,
                "cannot write {path}: {error}",
                "impossible d'écrire {path} : {error}",
                path = shown(path),
                error = translated(error, lang)
            ),
            lang,
        )
    }

    pub(crate) fn text(&self) -> &str {
        self.0.as_deref().unwrap_or_default()
    }

    pub(crate) fn report(self) -> Status {
        crate::output::aside(self.text());
        if self.0.is_some() { Status::Fault } else { Status::Fine }
    }
}

/// The system gives its reasons in English.
fn translated(error: impl std::fmt::Display, lang: Lang) -> String {
    const REASONS: [(&str, &str); 4] = [
        ("(os error 2)", "ce fichier ou ce dossier n'existe pas"),
        ("Permission denied", "l'accès est refusé"),
        ("Access is denied", "l'accès est refusé"),
        ("No space left", "le disque est plein"),
    ];
    let text = error.to_string();
    let known = REASONS.into_iter().find(|(sign, _)| lang == Lang::Fr && text.contains(sign));
    known.map_or(text, |(_, french)| french.to_owned())
}

/// A path as reports write it: with `/` on every system, and without a leading `./`.
pub(crate) fn shown(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    printable(text.strip_prefix("./").unwrap_or(&text)).into_owned()
}
