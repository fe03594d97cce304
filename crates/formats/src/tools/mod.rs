//! Files that drawing tools save. Each has its own rules for labels and for initial and final states.

mod designer_latex;
mod dot;
mod dot_syntax;
mod jflap;
mod jflap8;
mod json;
mod tikz;
mod xml;

use nerode_core::StateId;

use crate::{Automaton, Description, FileKind, IssueKind, Reader, Source, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tool {
    Xml,
    Json,
    Dot,
    Latex,
}

fn tool(text: &str) -> Option<Tool> {
    let start = text.trim_start();
    if ["<?xml", "<!--", "<!DOCTYPE", "<structure", "<svg"]
        .iter()
        .any(|opening| start.starts_with(opening))
    {
        Some(Tool::Xml)
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
        && text.contains("\":")
    {
        Some(Tool::Json)
    } else if text.contains("\\begin{tikzpicture}") || text.contains("\\documentclass") {
        Some(Tool::Latex)
    } else {
        dot_syntax::is_dot(text).then_some(Tool::Dot)
    }
}

/// Whether `text` is another tool's file rather than a typed answer.
pub(crate) fn is_tool_file(text: &str) -> bool {
    tool(text).is_some()
}

impl Reader<'_> {
    pub(crate) fn tool_file(&mut self) -> Option<Description> {
        let automaton = match tool(self.region)? {
            Tool::Xml => return self.xml_file().and_then(|description| self.checked(description)),
            Tool::Json => self.json_file(),
            Tool::Dot => self.dot(),
            Tool::Latex => self.latex_file(),
        };
        self.drawn(automaton?).and_then(|description| self.checked(description))
    }

    fn drawn(&mut self, automaton: Automaton) -> Option<Description> {
        if automaton.states.is_empty() {
            self.reject(IssueKind::Empty)
        } else {
            Some(Description::Automaton(automaton))
        }
    }

    fn unsupported<T>(&mut self, kind: FileKind) -> Option<T> {
        self.reject(IssueKind::Unsupported(kind))
    }

    /// Adds the transitions of an arrow whose label is free text, perhaps LaTeX. A label with a stack
    /// operation or an output gives the machine away.
    fn free_text_arrow(
        &mut self,
        automaton: &mut Automaton,
        (from, to): (StateId, StateId),
        label: &str,
        span: Span,
    ) {
        self.anchor = span;
        // A macro of the author's own: with three arguments, a letter and a stack's two.
        match label.matches("}{").count() {
            0 => {}
            2 => return self.report_at(IssueKind::Unsupported(FileKind::Pushdown), None),
            _ => return self.report_at(IssueKind::NotDrawnPlainly, Some(span)),
        }
        let label = plain_text(label).replace('\n', ",");
        let is_sign = |c: char| {
            label.contains(c) && !self.is_letter(c) && label.trim().chars().nth(1).is_some()
        };
        let machine = match label.trim_end().rsplit([',', ' ', '/']).next() {
            _ if !label.contains(char::is_alphanumeric) => None,
            _ if !is_sign('/') && !is_sign('→') && !label.contains("->") && !is_sign(';') => None,
            Some("L" | "R" | "S" | "N") => Some(FileKind::Turing),
            _ if is_sign(',') || is_sign(';') => Some(FileKind::Pushdown),
            _ => Some(FileKind::Transducer),
        };
        if let Some(kind) = machine {
            return self.report_at(IssueKind::Unsupported(kind), None);
        }
        if label.trim().is_empty() {
            return self.report_at(IssueKind::MissingLabel, Some(span));
        }
        let labels = self.typed_label(&label);
        automaton.add_transitions(from, &labels, to, span);
    }
}

/// A name or a label without its LaTeX: `$q_{0}$` is `q0`.
fn plain_text(text: &str) -> String {
    let is_latex = text.contains('$') || text.contains("\\{");
    let source = Source::new(if is_latex { format!("${text}$") } else { text.to_owned() });
    let text = source.tidy().map_or(source.text(), |tidy| &tidy.text).trim();
    if text.contains('_') && !text.contains([',', ' ']) {
        crate::name_key(text).into_owned()
    } else {
        text.to_owned()
    }
}
