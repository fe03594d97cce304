//! JFLAP 4 to 7: automata, regexes and grammars. States are keyed by id; names are only for show.

use std::borrow::Borrow;
use std::hash::Hash;

use nerode_core::StateId;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::xml::{child, children, point, text};
use crate::regex::{Dialect, Unknowns};
use crate::{Automaton, Description, FileKind, IssueKind, Reader, Span};

const FORMAT: &str = "JFLAP";

impl Reader<'_> {
    pub(super) fn jflap(&mut self, root: Node) -> Option<Description> {
        let unsupported = match text(root, "type").trim() {
            "fa" => {
                return self.jflap_automaton(child(root, "automaton").unwrap_or(root));
            }
            "re" => return self.jflap_regex(root),
            "grammar" => return self.jflap_grammar(root),
            "pda" => FileKind::Pushdown,
            "turing" | "turingbb" => FileKind::Turing,
            "mealy" | "moore" => FileKind::Transducer,
            _ => FileKind::OtherDocument,
        };
        self.unsupported(unsupported)
    }

    pub(super) fn state_with_id<K: Borrow<str> + Hash + Eq>(
        &mut self,
        ids: &FxHashMap<K, StateId>,
        id: &str,
        span: Span,
    ) -> Option<StateId> {
        if !ids.contains_key(id) {
            self.report_at(IssueKind::UnknownStateId { id: id.to_owned() }, Some(span));
        }
        ids.get(id).copied()
    }

    fn jflap_automaton(&mut self, root: Node) -> Option<Description> {
        let mut automaton = Automaton::default();
        let mut ids: FxHashMap<&str, StateId> = FxHashMap::default();
        let mut initials = Vec::new();
        for node in children(root, "state") {
            let span = self.node_span(node);
            let Some(id) = node.attribute("id").map(str::trim) else {
                self.report_at(IssueKind::MissingField { format: FORMAT, field: "id" }, Some(span));
                continue;
            };
            let name = node.attribute("name").map(str::trim).filter(|name| !name.is_empty());
            let added =
                automaton.add_state(name.map_or_else(|| format!("q{id}"), str::to_owned), span);
            if ids.insert(id, added).is_some() {
                self.report_at(IssueKind::DuplicateStateId { id: id.to_owned() }, Some(span));
            }
            let state = automaton.state_mut(added);
            state.position = point(node);
            state.caption =
                Some(text(node, "label").trim().to_owned()).filter(|caption| !caption.is_empty());
            state.accepting = child(node, "final").map(|mark| self.node_span(mark));
            initials.extend(
                child(node, "initial")
                    .map(|mark| (id.parse::<i64>().ok(), added, self.node_span(mark))),
            );
        }
        // JFLAP keeps only the initial state with the highest id.
        if let Some(&(_, state, span)) = initials.iter().max() {
            automaton.state_mut(state).initial = Some(span);
            if initials.len() > 1 {
                self.report_at(
                    IssueKind::InitialChosen { state: automaton.state(state).name.clone() },
                    Some(span),
                );
            }
        }
        for node in children(root, "transition") {
            let [from, to] = ["from", "to"].map(|end| {
                self.state_with_id(
                    &ids,
                    text(node, end).trim(),
                    self.node_span(child(node, end).unwrap_or(node)),
                )
            });
            self.anchor = self.node_span(child(node, "read").unwrap_or(node));
            let labels = self.literal_label(text(node, "read"));
            if let Some((from, to)) = from.zip(to) {
                automaton.add_transitions(from, &labels, to, self.anchor);
            }
        }
        self.drawn(automaton)
    }

    fn jflap_regex(&mut self, root: Node) -> Option<Description> {
        let expression = text(root, "expression");
        if expression.trim().is_empty() {
            return self.reject(IssueKind::Empty);
        }
        self.anchor = self.node_span(child(root, "expression").unwrap_or(root));
        if expression.contains(' ') && !self.is_letter(' ') {
            self.report(IssueKind::SpacesTrimmed { label: expression.to_owned() }, expression);
        }
        self.expression(expression, Dialect::Jflap, &Unknowns::default())
            .written()
            .map(Description::Regex)
    }

    fn jflap_grammar(&mut self, root: Node) -> Option<Description> {
        let sides = |rule| (text(rule, "left").trim(), text(rule, "right").trim());
        self.anchor = self.node_span(root);
        self.jflap_rules(children(root, "production").map(sides).collect(), "S")
    }

    /// One rule per alternative, and one character per variable.
    pub(super) fn jflap_rules(
        &mut self,
        mut rules: Vec<(&str, &str)>,
        start: &str,
    ) -> Option<Description> {
        if let Some(&(left, _)) = rules.iter().find(|(left, _)| left.chars().count() != 1) {
            return self.fail(IssueKind::NotARule, left);
        }
        rules.sort_by_key(|&(left, _)| left != start);
        self.grammar_of(&rules).map(Description::Grammar)
    }
}
