//! Automata for other tools: AT&T text, JFLAP and Graphviz.

use std::collections::BTreeMap;
use std::fmt::Write;

use nerode_core::{Alphabet, Edge, Letter, Nfa, Regex, StateId};

use super::letters::label_separator;
use crate::NamedNfa;

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// Four tab-separated columns, as foma writes them, with the initial state first and numbered 0.
pub fn att(nfa: &Nfa, alphabet: &Alphabet) -> String {
    let single = with_one_initial_state(nfa);
    let nfa = single.as_ref().unwrap_or(nfa);
    let initial = nfa.initials()[0];
    if nfa.edges_from(initial).is_empty() {
        // The first line names the initial state, so nothing else may come first.
        return (if nfa.is_final(initial) { "0\n" } else { "" }).to_owned();
    }
    let first = StateId::new(0);
    let swapped = |state: StateId| {
        if state == initial {
            first
        } else if state == first {
            initial
        } else {
            state
        }
    };
    let columns = |name: &str| {
        let named =
            [(" ", "@_SPACE_@"), ("\t", "@_TAB_@"), ("\n", "@_NEWLINE_@"), ("\r", "@_RETURN_@")];
        let symbol = named
            .into_iter()
            .find(|&(letter, _)| letter == name)
            .map_or(name, |(_, symbol)| symbol);
        format!("\t{symbol}\t{symbol}\n")
    };
    let (symbols, epsilon): (Vec<String>, _) =
        (alphabet.names().map(columns).collect(), columns("@0@"));
    let (mut text, mut digits) =
        (String::with_capacity(nfa.edges().len() * 18), itoa::Buffer::new());
    for edge in nfa.states().flat_map(|state| nfa.edges_from(swapped(state))) {
        text.push_str(digits.format(swapped(edge.from).index()));
        text.push('\t');
        text.push_str(digits.format(swapped(edge.to).index()));
        text.push_str(edge.label.map_or(&epsilon, |letter| &symbols[letter.index()]));
    }
    for state in nfa.states().filter(|&state| nfa.is_final(swapped(state))) {
        text.push_str(digits.format(state.index()));
        text.push('\n');
    }
    text
}

/// A JFLAP 7 file, with the states on a grid.
pub fn jff(automaton: &NamedNfa, alphabet: &Alphabet) -> String {
    let single =
        with_one_initial_state(automaton.nfa()).map(|nfa| NamedNfa::new(nfa, automaton.names()));
    let automaton = single.as_ref().unwrap_or(automaton);
    let nfa = automaton.nfa();
    let mut xml = format!("{XML_DECLARATION}\n<structure>\n  <type>fa</type>\n  <automaton>\n");
    let per_row = nfa.state_count().isqrt() + 1;
    for state in nfa.states() {
        let (id, name) = (state.index(), xml_text(&automaton.name(state)));
        let (x, y) = (80 + 140 * (id % per_row), 80 + 140 * (id / per_row) + 40 * (id % 2));
        let initial = if nfa.is_initial(state) { "<initial/>" } else { "" };
        let accepting = if nfa.is_final(state) { "<final/>" } else { "" };
        let _ = writeln!(
            xml,
            "    <state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>"
        );
    }
    for edge in nfa.edges() {
        let (from, to) = (edge.from.index(), edge.to.index());
        let read = edge.label.map_or("<read/>".to_owned(), |a| {
            format!("<read>{}</read>", xml_text(alphabet.name(a)))
        });
        let _ =
            writeln!(xml, "    <transition><from>{from}</from><to>{to}</to>{read}</transition>");
    }
    xml + "  </automaton>\n</structure>\n"
}

/// A JFLAP 7 regex file. `None` for what JFLAP cannot write: ∅, a long letter, an operator as a letter.
pub fn jff_regex(regex: &Regex, alphabet: &Alphabet) -> Option<String> {
    let text = jflap_expression(regex, alphabet)?;
    // Brackets keep a space at either end from being trimmed.
    let expression = xml_text(&if text.trim() == text { text } else { format!("({text})") });
    Some(format!(
        "{XML_DECLARATION}\n<structure>\n  <type>re</type>\n  <expression>{expression}</expression>\n</structure>\n"
    ))
}

fn jflap_expression(regex: &Regex, alphabet: &Alphabet) -> Option<String> {
    const LONGEST: usize = 1_000_000;
    let grouped = |part: &Regex, is_plain: bool| {
        jflap_expression(part, alphabet)
            .map(|text| if is_plain { text } else { format!("({text})") })
    };
    let letter = |&letter: &Letter| {
        Some(alphabet.name(letter).to_owned())
            .filter(|name| name.chars().count() == 1 && !name.contains(['(', ')', '+', '*', '!']))
    };
    match regex {
        Regex::Empty => None,
        Regex::Epsilon => Some("!".to_owned()),
        Regex::Letter(own) => letter(own),
        Regex::Class(letters) => {
            Some(format!("({})", letters.iter().map(letter).collect::<Option<Vec<_>>>()?.join("+")))
        }
        Regex::Concat(parts) => {
            parts.iter().map(|part| grouped(part, !matches!(part, Regex::Union(_)))).collect()
        }
        Regex::Union(parts) => Some(
            parts.iter().map(|part| grouped(part, true)).collect::<Option<Vec<_>>>()?.join("+"),
        ),
        Regex::Star(inner) => Some(grouped(inner, inner.children().is_empty())? + "*"),
        &Regex::Repeat { ref inner, min, max } => {
            let once = grouped(inner, inner.children().is_empty())
                .filter(|once| once.len() * max.unwrap_or(min) as usize <= LONGEST)?;
            let optional = max.map_or(format!("{once}*"), |max| {
                format!("({once}+!)").repeat((max - min) as usize)
            });
            Some(if max == Some(0) {
                "!".to_owned()
            } else {
                once.repeat(min as usize) + &optional
            })
        }
    }
}

/// A Graphviz graph, with parallel edges merged.
pub fn dot(automaton: &NamedNfa, alphabet: &Alphabet) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let nfa = automaton.nfa();
    let mut dot = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
    for state in nfa.states() {
        let shape = if nfa.is_final(state) { ", shape=doublecircle" } else { "" };
        let _ = writeln!(
            dot,
            "  s{} [label={}{shape}];",
            state.index(),
            quoted(&automaton.name(state))
        );
    }
    for state in nfa.initials() {
        let _ = writeln!(dot, "  start{0} [shape=point];\n  start{0} -> s{0};", state.index());
    }
    for (from, to, label) in automaton.arrows(alphabet) {
        let _ = writeln!(dot, "  s{} -> s{} [label={}];", from.index(), to.index(), quoted(&label));
    }
    dot + "}\n"
}

impl NamedNfa {
    /// The arrows of a drawing: one per pair of states, with its whole label.
    pub fn arrows(&self, alphabet: &Alphabet) -> Vec<(StateId, StateId, String)> {
        let mut labels: BTreeMap<(StateId, StateId), Vec<Option<Letter>>> = BTreeMap::new();
        for edge in self.nfa().edges() {
            labels.entry((edge.from, edge.to)).or_default().push(edge.label);
        }
        let separator = label_separator(alphabet);
        let arrow = |((from, to), labels): (_, Vec<Option<Letter>>)| {
            let letters: Vec<Letter> = labels.iter().flatten().copied().collect();
            let parts = [
                labels.contains(&None).then(|| "ε".to_owned()),
                (!letters.is_empty()).then(|| super::label(&letters, alphabet)),
            ];
            (from, to, parts.into_iter().flatten().collect::<Vec<_>>().join(separator))
        };
        labels.into_iter().map(arrow).collect()
    }
}

/// For formats that have exactly one initial state: a new last state, if one is needed.
fn with_one_initial_state(nfa: &Nfa) -> Option<Nfa> {
    (nfa.initials().len() != 1).then(|| {
        let from = StateId::new(nfa.state_count());
        let links = nfa.initials().iter().map(|&to| Edge { from, label: None, to });
        let edges = nfa.edges().iter().copied().chain(links).collect();
        Nfa::new(nfa.state_count() + 1, nfa.letter_count(), [from], nfa.finals(), edges)
    })
}

fn xml_text(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\n' | '\t' | '\r' => format!("&#{};", c as u32),
        _ if c.is_control() => char::REPLACEMENT_CHARACTER.to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
