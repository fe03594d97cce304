//! JFLAP 8 (`.jflap`): parts are found by their `type`, and a state is a child element wherever it appears.

use nerode_core::StateId;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::xml::{child, children, point, text};
use crate::{Automaton, Description, FileKind, IssueKind, Reader};

fn part<'n, 'i>(root: Node<'n, 'i>, kind: &str) -> Option<Node<'n, 'i>> {
    root.descendants().find(|node| node.attribute("type") == Some(kind))
}

impl Reader<'_> {
    pub(super) fn jflap8(&mut self, root: Node) -> Option<Description> {
        if let Some(machine) = part(root, "fsa") {
            return self
                .jflap8_automaton(root, machine)
                .and_then(|automaton| self.drawn(automaton));
        }
        if let Some(rules) = part(root, "production_set") {
            let start = part(root, "start_var").map_or("S", |start| text(start, "value").trim());
            self.anchor = self.node_span(rules);
            return self.jflap_rules(
                children(rules, "production")
                    .map(|rule| (text(rule, "lhs").trim(), text(rule, "rhs").trim()))
                    .collect(),
                start,
            );
        }
        let kinds = [
            ("pda", FileKind::Pushdown),
            ("turing", FileKind::Turing),
            ("tm", FileKind::Turing),
            ("mealy", FileKind::Transducer),
            ("moore", FileKind::Transducer),
        ];
        let types = || root.descendants().filter_map(|node| node.attribute("type"));
        let found = kinds
            .into_iter()
            .find(|(name, _)| types().any(|kind| kind.split('_').any(|word| word == *name)));
        self.unsupported(found.map_or(FileKind::OtherDocument, |(_, kind)| kind))
    }

    fn jflap8_automaton(&mut self, root: Node, machine: Node) -> Option<Automaton> {
        let members =
            |kind, name| part(machine, kind).into_iter().flat_map(move |set| children(set, name));
        let mut automaton = Automaton::default();
        let mut ids: FxHashMap<&str, StateId> = FxHashMap::default();
        for node in members("state_set", "state") {
            let (id, span) = (text(node, "id").trim(), self.node_span(node));
            let name = Some(text(node, "name").trim())
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("q{id}"), str::to_owned);
            if ids.insert(id, automaton.add_state(name, span)).is_some() {
                self.report_at(IssueKind::DuplicateStateId { id: id.to_owned() }, Some(span));
            }
        }
        let find = |reader: &mut Self, node: Node| {
            reader.state_with_id(&ids, text(node, "id").trim(), reader.node_span(node))
        };
        for node in members("start_state", "state").filter(|node| child(*node, "id").is_some()) {
            automaton.state_mut(find(self, node)?).initial = Some(self.node_span(node));
        }
        for node in members("final_states", "state") {
            automaton.state_mut(find(self, node)?).accepting = Some(self.node_span(node));
        }
        for node in root.descendants().filter(|node| node.has_tag_name("state_point")) {
            if let Some(&state) = ids.get(text(node, "state").trim()) {
                automaton.state_mut(state).position = child(node, "point").and_then(point);
            }
        }
        for node in members("transition_set", "fsa_trans") {
            let [from, to] = ["from", "to"].map(|end| find(self, child(node, end).unwrap_or(node)));
            self.anchor = self.node_span(child(node, "input").unwrap_or(node));
            let labels = self.literal_label(text(node, "input"));
            automaton.add_transitions(from?, &labels, to?, self.anchor);
        }
        Some(automaton)
    }
}
