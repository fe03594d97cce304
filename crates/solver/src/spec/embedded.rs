//! Texts in the answer formats, held in a spec's strings or in the files that it names.

use nerode_core::{Alphabet, Word};
use nerode_formats::{Description, Issue, IssueKind, Notation, Reader, Source, Span};

use super::fields::{Fields, Loader};
use super::{SpecIssue, SpecIssueKind};
use crate::{Settings, Stated};

const FORMS: [&str; 7] = ["regex", "glob", "automaton", "equations", "grammar", "language", "file"];

/// A text that is not yet read, since the alphabet may depend on all of them.
pub(super) struct Embedded {
    form: &'static str,
    source: Source,
    /// The place of the TOML value.
    pub(super) span: Span,
    file_name: Option<String>,
}

impl Embedded {
    /// A word or an expression, as opposed to the description of a language.
    pub(super) fn plain(text: &str, span: Span) -> Self {
        Self { form: "word", source: Source::new(text), span, file_name: None }
    }

    fn notation(&self, usual: Notation) -> Notation {
        if self.form == "glob" { Notation::Glob } else { usual }
    }

    fn describe(&self, reader: &mut Reader) -> Option<Description> {
        match self.form {
            "regex" | "glob" => reader.bare_regex().map(Description::Regex),
            "automaton" => reader.automaton().map(Description::Automaton),
            "equations" => reader.equations(&[]).map(Description::Equations),
            "grammar" => reader.grammar().map(Description::Grammar),
            "language" => reader.predicate().map(Description::Predicate),
            _ => reader.description(),
        }
    }
}

/// The sorted letters that the texts use.
pub(super) fn inferred_alphabet<'e>(
    texts: impl IntoIterator<Item = &'e Embedded>,
    notation: Notation,
) -> Alphabet {
    texts.into_iter().fold(Alphabet::default(), |known, text| {
        let mut reader = Reader::open(&text.source, &known, text.notation(notation));
        if text.form == "word" {
            drop(reader.word())
        } else {
            drop(text.describe(&mut reader))
        }
        reader.inferred_alphabet()
    })
}

impl Loader<'_> {
    /// The one description of a language that the table must have.
    pub(super) fn embedded(&mut self, fields: &mut Fields) -> Option<Embedded> {
        let texts: Vec<_> =
            FORMS.into_iter().filter_map(|form| Some((form, self.string(fields, form)?))).collect();
        if FORMS.iter().filter(|form| fields.has(form)).count() != 1 {
            self.report(SpecIssueKind::OneOf(FORMS.to_vec()), fields.span);
            return None;
        }
        let (form, text) = texts.into_iter().next()?;
        let span = fields.span_of(form);
        if form != "file" {
            return Some(Embedded { form, ..Embedded::plain(&text, span) });
        }
        let problem = match (self.files)(&text).map(Source::decode) {
            Ok(Ok(source)) => return Some(Embedded { form, source, span, file_name: Some(text) }),
            Ok(Err(kind)) => SpecIssueKind::Reading(IssueKind::Unsupported(kind)),
            Err(reason) => SpecIssueKind::UnreadableFile { name: text, reason },
        };
        self.report(problem, span);
        None
    }

    /// `None` after any error, which is reported at its place in the spec.
    pub(super) fn read<T>(
        &mut self,
        text: &Embedded,
        alphabet: &Alphabet,
        notation: Notation,
        read: impl FnOnce(&mut Reader) -> Option<T>,
    ) -> Option<T> {
        let mut reader = Reader::new(&text.source, alphabet, text.notation(notation));
        let (value, errors) = (read(&mut reader), self.error_count());
        reader.take_issues().into_iter().for_each(|issue| self.relay(issue, text));
        value.filter(|_| self.error_count() == errors)
    }

    pub(super) fn word(&mut self, text: &Embedded, alphabet: &Alphabet) -> Word {
        self.read(text, alphabet, Notation::default(), |reader| Some(reader.word()))
            .unwrap_or_default()
    }

    pub(super) fn stated(
        &mut self,
        text: &Embedded,
        alphabet: &Alphabet,
        settings: &Settings,
    ) -> Option<Stated> {
        let description =
            self.read(text, alphabet, settings.notation, |reader| text.describe(reader))?;
        if matches!(&description, Description::Automaton(automaton) if automaton.states.iter().all(|state| state.initial.is_none()))
        {
            self.report(SpecIssueKind::NoInitialState, text.span);
            return None;
        }
        Some(Stated::new(description, text.source.text(), alphabet, settings.conventions))
    }

    /// Points inside the string when it is written without escapes, and else at the whole of it.
    fn relay(&mut self, issue: Issue, text: &Embedded) {
        let kind = SpecIssueKind::Reading(issue.kind);
        if let (Some(name), Some(_)) = (&text.file_name, issue.span) {
            return self.issues.push(SpecIssue {
                kind,
                span: issue.span,
                file: Some((name.clone(), text.source.clone())),
            });
        }
        let offset = self.source.slice(text.span).find(text.source.text());
        let inner =
            offset.zip(issue.span).map(|(offset, span)| span.shifted(text.span.start() + offset));
        self.report(kind, inner.unwrap_or(text.span));
    }
}
