//! One message, with an excerpt of its file.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use nerode_formats::{Source, Span};
use nerode_grader::Severity;
use nerode_solver::{Lang, SpecIssue};

use super::WIDTH;
use crate::messages::{self, Message};
use crate::{printable, printable_lines};

/// An excerpt shows this much on either side of its place, at most.
const CONTEXT_BYTES: usize = 160;
/// Two places further apart are not shown together.
const MAX_EXCERPT_BYTES: usize = 20_000;

/// A message about a file, with an excerpt if it has a place.
pub struct Diagnostic<'a> {
    pub(super) severity: Severity,
    pub(super) code: &'a str,
    pub(super) message: Message,
    pub(super) file: Option<(&'a str, &'a Source)>,
    /// The main place first, each with its label.
    pub(super) places: Vec<(Span, String)>,
}

impl<'a> Diagnostic<'a> {
    pub fn error(
        code: &'a str,
        message: Message,
        file: (&'a str, &'a Source),
        span: Option<Span>,
    ) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message,
            file: Some(file),
            places: span.map(|span| (span, String::new())).into_iter().collect(),
        }
    }

    /// `file` is the spec, unless the issue is in a file that the spec names.
    pub fn of_spec(issue: &'a SpecIssue, file: (&'a str, &'a Source), lang: Lang) -> Self {
        let file = issue.file.as_ref().map_or(file, |(name, source)| (name, source));
        let severity = if issue.is_error() { Severity::Error } else { Severity::Warning };
        Self {
            severity,
            ..Self::error(issue.kind.code(), messages::spec(&issue.kind, lang), file, issue.span)
        }
    }

    pub fn as_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn render(&self, lang: Lang) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let name = messages::severity(self.severity, lang);
        let mut group = Group::with_title(
            level.with_name(name).primary_title(printable(&self.message.text)).id(self.code),
        );
        match self.file {
            Some((name, source)) if !self.places.is_empty() && !source.text().is_empty() => {
                group = group.element(self.excerpt(name, source))
            }
            Some((name, _)) => {
                group = group.element(annotate_snippets::Origin::path(printable(name)))
            }
            None => {}
        }
        let details = self
            .message
            .details
            .iter()
            .map(|detail| Level::NOTE.no_name().message(printable(detail)));
        Renderer::styled().term_width(WIDTH + 40).render(&[group.elements(details)]) + "\n"
    }

    /// Only the lines concerned go to the renderer, cut short if they are long, and with spans that
    /// it is sure to accept.
    fn excerpt(
        &self,
        name: &'a str,
        source: &Source,
    ) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let text = source.text();
        let first_line = |span: Span| {
            let start = text.floor_char_boundary(span.start().min(text.trim_end().len()));
            let end =
                text.floor_char_boundary(span.range().end.clamp(start, start + CONTEXT_BYTES));
            start..text[start..end].find('\n').map_or(end, |at| start + at)
        };
        let main = first_line(self.places[0].0);
        let near = self
            .places
            .iter()
            .map(|(span, label)| (first_line(*span), label))
            .filter(|(range, _)| range.start.abs_diff(main.start) < MAX_EXCERPT_BYTES);
        let places: Vec<_> = near.collect();
        let (start, end) =
            places.iter().fold((main.start, main.end), |(start, end), (range, _)| {
                (start.min(range.start), end.max(range.end))
            });
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let start = if start - line_start > MAX_EXCERPT_BYTES {
            text.floor_char_boundary(start - CONTEXT_BYTES)
        } else {
            line_start
        };
        let end = text[end..]
            .find('\n')
            .map_or(text.len(), |at| end + at)
            .min(text.floor_char_boundary(end + CONTEXT_BYTES));
        let shown = |range: std::ops::Range<usize>| printable_lines(&text[range]);
        let annotations = places.into_iter().enumerate().map(|(at, (range, label))| {
            let kind = if at == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(shown(start..range.start).len()..shown(start..range.end).len())
                .label(Some(label.clone()).filter(|label| !label.is_empty()))
        });
        Snippet::source(shown(start..end))
            .path(printable(name))
            .line_start(source.position(Span::new(start..start)).line)
            .annotations(annotations)
    }
}
