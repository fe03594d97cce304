//! `[given]` and `[reference]`: texts in the answer formats, held in TOML strings or in other files.

use nerode_core::Alphabet;
use nerode_formats::{Description, Issue, IssueKind, Notation, Reader, Source, Span};

use super::fields::{Fields, Loader};
use super::{SpecIssue, SpecIssueKind};
use crate::{Given, Stated};

const FORMS: [&str; 6] = ["regex", "automaton", "equations", "grammar", "language", "file"];

/// A text that the spec holds or names, not yet read.
pub(super) struct Embedded {
    form: &'static str,
    source: Source,
    /// The place of the TOML string.
    pub(super) span: Span,
    file_name: Option<String>,
}

impl Embedded {
    fn read(&self, reader: &mut Reader) -> Option<Description> {
        match self.form {
            "regex" => reader.bare_regex().map(Description::Regex),
            "automaton" => reader.automaton().map(Description::Automaton),
            "equations" => reader.equations(&[]).map(Description::Equations),
            "grammar" => reader.grammar().map(Description::Grammar),
            "language" => reader.predicate().map(Description::Predicate),
            _ => reader.description(),
        }
    }
}

impl Loader<'_> {
    /// The given, and the alphabet: the declared one, or else the sorted letters that it uses.
    pub(super) fn given(
        &mut self,
        mut fields: Fields,
        is_hidden: bool,
        declared: Option<&Alphabet>,
        notation: Notation,
    ) -> Option<(Given, Alphabet, Span)> {
        let main = self.embedded(&mut fields);
        self.finish(fields);
        let main = main?;
        let alphabet = declared.cloned().unwrap_or_else(|| {
            let mut reader = Reader::open(&main.source, &Alphabet::default(), notation);
            main.read(&mut reader);
            reader.inferred_alphabet()
        });
        let stated = self.stated(&main, &alphabet, notation)?;
        Some((
            Given { main: Some(stated.into()), is_hidden, is_derived: false },
            alphabet,
            main.span,
        ))
    }

    fn embedded(&mut self, fields: &mut Fields) -> Option<Embedded> {
        let texts: Vec<_> =
            FORMS.into_iter().filter_map(|form| Some((form, self.string(fields, form)?))).collect();
        if FORMS.iter().filter(|form| fields.has(form)).count() != 1 {
            self.report(SpecIssueKind::OneOf(FORMS.to_vec()), fields.span);
            return None;
        }
        let (form, text) = texts.into_iter().next()?;
        let span = fields.span_of(form);
        if form != "file" {
            return Some(Embedded { form, source: Source::new(text), span, file_name: None });
        }
        let problem = match (self.files)(&text).map(Source::decode) {
            Ok(Ok(source)) => return Some(Embedded { form, source, span, file_name: Some(text) }),
            Ok(Err(kind)) => SpecIssueKind::Reading(IssueKind::Unsupported(kind)),
            Err(reason) => SpecIssueKind::UnreadableFile { name: text, reason },
        };
        self.report(problem, span);
        None
    }

    fn stated(
        &mut self,
        embedded: &Embedded,
        alphabet: &Alphabet,
        notation: Notation,
    ) -> Option<Stated> {
        let mut reader = Reader::new(&embedded.source, alphabet, notation);
        let description = embedded.read(&mut reader);
        let errors = self.error_count();
        reader.take_issues().into_iter().for_each(|issue| self.relay(issue, embedded));
        if let Some(Description::Automaton(automaton)) = &description
            && automaton.states.iter().all(|state| state.initial.is_none())
        {
            self.report(SpecIssueKind::NoInitialState, embedded.span);
        }
        let description = description.filter(|_| self.error_count() == errors)?;
        Some(Stated::new(description, embedded.source.text(), alphabet.len()))
    }

    /// Points inside the string when it is written without escapes, and else at the whole of it.
    fn relay(&mut self, issue: Issue, embedded: &Embedded) {
        let kind = SpecIssueKind::Reading(issue.kind);
        if let (Some(name), Some(_)) = (&embedded.file_name, issue.span) {
            return self.issues.push(SpecIssue {
                kind,
                span: issue.span,
                file: Some((name.clone(), embedded.source.clone())),
            });
        }
        let offset = self.source.slice(embedded.span).find(embedded.source.text());
        let inner = offset
            .zip(issue.span)
            .map(|(offset, span)| span.shifted(embedded.span.start() + offset));
        self.report(kind, inner.unwrap_or(embedded.span));
    }
}
