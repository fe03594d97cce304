//! JFLAP 4 to 7: automata, regexes and grammars. States are keyed by id; names are only for show.

use nerode_core::StateId;
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use crate::regex::{Dialect, Unknowns};
use crate::{Automaton, Description, FileKind, IssueKind, Reader, Span};

const FORMAT: &str = "JFLAP";

fn children<'n, 'i>(node: Node<'n, 'i>, name: &'static str) -> impl Iterator<Item = Node<'n, 'i>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child<'n, 'i>(node: Node<'n, 'i>, name: &'static str) -> Option<Node<'n, 'i>> {
    children(node, name).next()
}

/// The text of a child; one that is absent is as good as empty.
fn text<'n>(node: Node<'n, '_>, name: &'static str) -> &'n str {
    child(node, name).and_then(|child| child.text()).unwrap_or_default()
}

impl Reader<'_> {
    pub(super) fn jflap(&mut self) -> Option<Description> {
        let xml = self.region.trim_start();
        let document = match Document::parse(xml) {
            Ok(document) => document,
            Err(error) => {
                let line = xml.lines().nth(error.pos().row as usize - 1).unwrap_or(xml);
                return self.fail(
                    IssueKind::Damaged { format: "XML", detail: error.to_string() },
                    line.trim(),
                );
            }
        };
        let root = document.root_element();
        let unsupported = match text(root, "type").trim() {
            "fa" => {
                return self
                    .jflap_automaton(child(root, "automaton").unwrap_or(root))
                    .map(Description::Automaton);
            }
            "re" => return self.jflap_regex(root),
            "grammar" => return self.jflap_grammar(root),
            "pda" => FileKind::Pushdown,
            "turing" | "turingbb" => FileKind::Turing,
            "mealy" | "moore" => FileKind::Transducer,
            _ => FileKind::OtherDocument,
        };
        self.reject(IssueKind::Unsupported(unsupported))
    }

    /// The first line of an element, which is enough to point at it.
    fn node_span(&self, node: Node) -> Span {
        let element = &node.document().input_text()[node.range()];
        self.span(element.lines().next().unwrap_or(element))
    }

    fn jflap_automaton(&mut self, root: Node) -> Option<Automaton> {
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
            let coordinate =
                |axis| text(node, axis).trim().parse().ok().filter(|value: &f64| value.is_finite());
            let state = automaton.state_mut(added);
            state.position = coordinate("x").zip(coordinate("y"));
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
                let id = text(node, end).trim();
                if !ids.contains_key(id) {
                    let span = self.node_span(child(node, end).unwrap_or(node));
                    self.report_at(IssueKind::UnknownStateId { id: id.to_owned() }, Some(span));
                }
                ids.get(id).copied()
            });
            self.anchor = self.node_span(child(node, "read").unwrap_or(node));
            let labels = self.literal_label(text(node, "read"));
            if let Some((from, to)) = from.zip(to) {
                automaton.add_transitions(from, &labels, to, self.anchor);
            }
        }
        if automaton.states.is_empty() { self.reject(IssueKind::Empty) } else { Some(automaton) }
    }

    fn jflap_regex(&mut self, root: Node) -> Option<Description> {
        let expression = text(root, "expression");
        if expression.trim().is_empty() {
            return self.reject(IssueKind::Empty);
        }
        self.anchor = self.node_span(child(root, "expression")?);
        if expression.contains(' ') && !self.is_letter(' ') {
            self.report(IssueKind::SpacesTrimmed { label: expression.to_owned() }, expression);
        }
        self.expression(expression, Dialect::Jflap, &Unknowns::default())
            .written()
            .map(Description::Regex)
    }

    fn jflap_grammar(&mut self, root: Node) -> Option<Description> {
        let sides = |rule| (text(rule, "left").trim(), text(rule, "right").trim());
        let mut rules: Vec<(&str, &str)> = children(root, "production").map(sides).collect();
        self.anchor = self.node_span(root);
        if let Some(&(left, _)) = rules.iter().find(|(left, _)| left.chars().count() != 1) {
            return self.fail(IssueKind::NotARule, left);
        }
        rules.sort_by_key(|&(left, _)| left != "S");
        self.grammar_of(&rules).map(Description::Grammar)
    }
}
