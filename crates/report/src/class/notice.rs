//! What a teacher must be told that belongs to no one answer.

use nerode_solver::Lang;

use crate::messages::{code, colon};
use crate::{printable, say};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    pub student: Option<String>,
    pub file: Option<String>,
    pub kind: NoticeKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoticeKind {
    /// With the id that its name is closest to.
    Unmatched(Option<String>),
    /// Its name only contains the id.
    LooselyMatched(String),
    /// It is a PDF, a photo or the like, for no exercise in particular.
    NeedsALook(nerode_formats::FileKind),
    NoStudent,
    SeveralFiles(String),
    LinkSkipped,
    Unreadable(String),
    ArchiveTooLarge,
    ArchiveTooDeep,
    RepeatedEntries,
    NotOnRoster,
    NotOnWorksheet,
    /// Two groups whose names Moodle spells alike in its archive.
    GroupsCollide(String),
    NoPlatformId,
    GradeLeftBlank,
    OverrideStale(String),
    OverrideUnused {
        line: usize,
    },
}

impl Notice {
    pub fn new(student: Option<&str>, file: Option<&str>, kind: NoticeKind) -> Self {
        Self { student: student.map(str::to_owned), file: file.map(str::to_owned), kind }
    }

    pub fn sentence(&self, lang: Lang) -> String {
        match self.file.as_ref().or(self.student.as_ref()) {
            Some(subject) => {
                format!("{}{} {}", printable(subject), colon(lang), self.kind.message(lang))
            }
            None => self.kind.message(lang),
        }
    }
}

impl NoticeKind {
    pub fn code(&self) -> &'static str {
        match self {
            Self::Unmatched(_) | Self::NoStudent => "unmatched-file",
            Self::LooselyMatched(_) => "loosely-matched",
            Self::NeedsALook(_) => "unsupported-file",
            Self::SeveralFiles(_) => "several-files",
            Self::LinkSkipped => "link-skipped",
            Self::Unreadable(_) => "file-error",
            Self::ArchiveTooLarge | Self::ArchiveTooDeep => "archive-limit",
            Self::RepeatedEntries => "repeated-entries",
            Self::NotOnRoster => "not-on-roster",
            Self::NotOnWorksheet => "not-on-worksheet",
            Self::GroupsCollide(_) => "groups-collide",
            Self::NoPlatformId => "no-platform-id",
            Self::GradeLeftBlank => "grade-left-blank",
            Self::OverrideStale(_) => "override-stale",
            Self::OverrideUnused { .. } => "override-unused",
        }
    }

    /// Whether there are files that were never seen, among which an answer may be.
    pub fn hides_files(&self) -> bool {
        matches!(self, Self::Unreadable(_) | Self::ArchiveTooLarge | Self::ArchiveTooDeep)
    }

    pub fn message(&self, lang: Lang) -> String {
        match self {
            Self::Unmatched(None) => say!(
                lang,
                "this file matches no exercise",
                "ce fichier ne correspond à aucun exercice"
            ),
            Self::Unmatched(Some(id)) => say!(
                lang,
                "this file matches no exercise; is it for {id}?",
                "ce fichier ne correspond à aucun exercice ; est-il destiné à {id} ?",
                id = code(id)
            ),
            Self::LooselyMatched(id) => say!(
                lang,
                "taken as the answer to {id}, which its name contains",
                "pris comme réponse à {id}, que son nom contient",
                id = code(id)
            ),
            Self::NeedsALook(kind) => {
                crate::messages::reading(&nerode_formats::IssueKind::Unsupported(*kind), lang).text
            }
            Self::NoStudent => say!(
                lang,
                "this file is in no student's folder",
                "ce fichier n'est dans le dossier d'aucun étudiant"
            ),
            Self::SeveralFiles(id) => say!(
                lang,
                "several files answer {id}",
                "plusieurs fichiers répondent à {id}",
                id = code(id)
            ),
            Self::LinkSkipped => say!(
                lang,
                "this is a link or a special file, and was not read",
                "ceci est un lien ou un fichier spécial, qui n'a pas été lu"
            ),
            Self::Unreadable(reason) => say!(
                lang,
                "cannot be read: {reason}",
                "lecture impossible : {reason}",
                reason = printable(reason)
            ),
            Self::ArchiveTooLarge => say!(
                lang,
                "this archive has too many entries or unpacks to too much, and was not read in full",
                "cette archive a trop d'entrées ou un contenu trop volumineux, et n'a pas été lue en entier"
            ),
            Self::ArchiveTooDeep => say!(
                lang,
                "this is nested too deeply, and was not opened",
                "ceci est imbriqué trop profondément, et n'a pas été ouvert"
            ),
            Self::RepeatedEntries => say!(
                lang,
                "this archive has several entries of one name, and only the last of them was read",
                "cette archive a plusieurs entrées du même nom, dont seule la dernière a été lue"
            ),
            Self::NotOnRoster => say!(
                lang,
                "matches no line of the roster, or more than one",
                "ne correspond à aucune ligne de la liste des étudiants, ou à plusieurs"
            ),
            Self::NotOnWorksheet => say!(
                lang,
                "matches no row of the worksheet, so is not in moodle.csv",
                "ne correspond à aucune ligne du formulaire d'évaluation, et n'est donc pas dans moodle.csv"
            ),
            Self::GroupsCollide(label) => say!(
                lang,
                "several groups are called {label} in the archive, so their rows were left out",
                "plusieurs groupes s'appellent {label} dans l'archive : leurs lignes ont été omises",
                label = code(label)
            ),
            Self::NoPlatformId => say!(
                lang,
                "has no id on the platform, so is left out of the files to upload",
                "n'a pas d'identifiant sur la plateforme, et ne figure donc pas dans les fichiers à déposer"
            ),
            Self::GradeLeftBlank => say!(
                lang,
                "an answer is undecided, so no grade is uploaded until an override settles it",
                "une réponse est à vérifier : aucune note n'est déposée tant qu'elle n'est pas fixée dans overrides.toml"
            ),
            Self::OverrideStale(id) => say!(
                lang,
                "the answer to {id} has changed since its override was written; the override still applies",
                "la réponse à {id} a changé depuis que sa note a été fixée ; cette note s'applique toujours",
                id = code(id)
            ),
            Self::OverrideUnused { line } => say!(
                lang,
                "the override on line {line} applies to no answer: spell its student, exercise or group as the reports do",
                "la décision de la ligne {line} ne s'applique à aucune réponse : écrivez l'étudiant, l'exercice ou le groupe comme dans les rapports"
            ),
        }
    }
}
