//! Graphviz DOT, which has no meaning of its own: only conventions say which states are initial or final.

use super::dot_syntax::{self, Attributes, Graph};
use crate::{Automaton, IssueKind, Reader, html_to_text};

impl Reader<'_> {
    pub(super) fn dot(&mut self) -> Option<Automaton> {
        let graph = match dot_syntax::parse(self.region) {
            Ok(graph) => graph,
            Err(rest) => {
                let line = rest.lines().next().unwrap_or(rest).trim_end();
                return self.fail(
                    IssueKind::Damaged {
                        format: "DOT",
                        detail: if line.is_empty() { "}" } else { line }.chars().take(40).collect(),
                    },
                    line,
                );
            }
        };
        let mut automaton = Automaton::default();
        let mut states = Vec::new();
        for ((id, attributes), is_helper) in graph.nodes.iter().zip(helpers(&graph)) {
            let label = attributes
                .label
                .filter(|label| *label != "\\N")
                .map(|label| unquoted(label, " "))
                .filter(|label| !label.trim().is_empty());
            let state = (!is_helper).then(|| {
                automaton.add_state(
                    super::plain_text(&label.unwrap_or_else(|| unquoted(id, " "))),
                    self.span(id),
                )
            });
            let is_doubled = attributes.shape.starts_with("double")
                || attributes.peripheries.parse::<u8>().is_ok_and(|count| count > 1);
            state.into_iter().for_each(|state| {
                automaton.state_mut(state).accepting = is_doubled.then(|| self.span(id))
            });
            states.push(state);
        }
        for &(from, to, attributes, text) in &graph.edges {
            let span = self.span(text);
            match (states[from], states[to]) {
                _ if attributes.style.contains("invis") => {}
                (Some(from), Some(to)) => self.free_text_arrow(
                    &mut automaton,
                    (from, to),
                    &unquoted(attributes.label.unwrap_or_default(), ","),
                    span,
                ),
                (None, Some(to)) => automaton.state_mut(to).initial = Some(span),
                // The French style: an arrow out to nowhere.
                (Some(from), None) => automaton.state_mut(from).accepting = Some(span),
                (None, None) => {}
            }
        }
        if automaton.states.iter().all(|state| state.initial.is_none() && state.accepting.is_none())
        {
            for (attributes, state) in graph
                .nodes
                .values()
                .zip(states)
                .filter_map(|(attributes, state)| Some((attributes, state?)))
            {
                let state = automaton.state_mut(state);
                let has = |colour: &str| attributes.colour.contains(colour).then_some(state.span);
                (state.initial, state.accepting) = (has("green"), has("blue"));
                state
                    .initial
                    .into_iter()
                    .for_each(|span| self.report_at(IssueKind::ColoursRead, Some(span)));
            }
        }
        Some(automaton)
    }
}

/// The nodes that are only there for an arrow to start or end at: unseen, and with no letter on their arrows.
fn helpers(graph: &Graph) -> Vec<bool> {
    let is_unseen = |node: &Attributes| {
        matches!(node.shape, "point" | "none" | "plaintext" | "plain")
            || node.style.contains("invis")
    };
    let mut is_helper: Vec<bool> =
        graph.nodes.iter().map(|(id, node)| is_unseen(node) || id.trim().is_empty()).collect();
    for &(from, to, attributes, _) in &graph.edges {
        let is_caption = |label: &str| {
            label.trim().is_empty()
                || crate::typed::Keyword::named(label).is_some()
                || crate::simple_key(label) == "debut"
        };
        if attributes.label.is_some_and(|label| !is_caption(label))
            && !attributes.style.contains("invis")
        {
            (is_helper[from], is_helper[to]) = (false, false);
        }
    }
    is_helper
}

fn unquoted(text: &str, line_break: &str) -> String {
    let is_html = text.contains("</") || text.contains('&') && text.contains(';');
    let text = if is_html { html_to_text(text) } else { text.to_owned() };
    text.split("\\\\")
        .map(|part| part.replace("\\\"", "\"").replace("\\n", line_break))
        .collect::<Vec<_>>()
        .join("\\")
}
