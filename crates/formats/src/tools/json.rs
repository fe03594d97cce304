//! The tools that save JSON: Automatarium, the FSM designer, FLACI and automatonsimulator.

use nerode_core::{Letter, StateId};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::plain_text;
use crate::{Automaton, FileKind, IssueKind, Label, Reader, Span};

/// The order in which Automatarium reads a range.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Ids and flags are sometimes saved as strings.
fn string(value: &Value) -> String {
    value.as_str().map_or_else(
        || if value.is_null() { String::new() } else { value.to_string() },
        str::to_owned,
    )
}

fn is_set(value: &Value) -> bool {
    string(value) == "true"
}

/// An automaton being read from JSON, which keeps no places: everything points at the first line.
struct Builder<'r, 'a> {
    reader: &'r mut Reader<'a>,
    automaton: Automaton,
    ids: FxHashMap<String, StateId>,
    span: Span,
}

impl Reader<'_> {
    pub(super) fn json_file(&mut self) -> Option<Automaton> {
        let json: Value = match serde_json::from_str(self.region) {
            Ok(json) => json,
            Err(error) => {
                let line =
                    self.region.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
                return self.fail(
                    IssueKind::Damaged { format: "JSON", detail: error.to_string() },
                    line.trim(),
                );
            }
        };
        let kind = [&json["projectType"], &json["config"]["type"], &json["type"]]
            .into_iter()
            .find_map(Value::as_str);
        match kind.unwrap_or_default() {
            "PDA" | "DKA" | "NKA" => return self.unsupported(FileKind::Pushdown),
            "TM" => return self.unsupported(FileKind::Turing),
            "MEALY" | "MOORE" => return self.unsupported(FileKind::Transducer),
            _ => {}
        }
        self.anchor = self.span(self.region.trim_start().get(..1).unwrap_or_default());
        let mut builder = Builder {
            span: self.anchor,
            reader: self,
            automaton: Automaton::default(),
            ids: FxHashMap::default(),
        };
        match [&json["dfa"], &json["nfa"]].into_iter().find(|machine| machine.is_object()) {
            Some(machine) => builder.simulator(machine, &json["states"]),
            None if json["automaton"]["States"].is_array() => {
                builder.flaci(items(&json["automaton"]["States"]))
            }
            None if json["nodes"].is_array() && json["links"].is_array() => builder.designer(&json),
            None if json["states"].is_array() && json["transitions"].is_array() => {
                builder.automatarium(&json)
            }
            None => builder.reader.unsupported(FileKind::OtherDocument),
        }?;
        Some(builder.automaton)
    }
}

impl Builder<'_, '_> {
    fn state(
        &mut self,
        id: String,
        name: String,
        position: [&Value; 2],
        (is_initial, is_final): (bool, bool),
    ) {
        let added = self.automaton.add_state(name, self.span);
        let state = self.automaton.state_mut(added);
        (state.initial, state.accepting) =
            (is_initial.then_some(self.span), is_final.then_some(self.span));
        state.position = position[0].as_f64().zip(position[1].as_f64());
        if self.ids.insert(id.clone(), added).is_some() {
            self.reader.report_at(IssueKind::DuplicateStateId { id }, None);
        }
    }

    fn find(&mut self, id: &Value) -> Option<StateId> {
        self.reader.state_with_id(&self.ids, &string(id), self.span)
    }

    /// One symbol, never split; the empty one is ε.
    fn symbol_arrow(&mut self, from: StateId, symbol: &str, to: StateId) {
        let label = if symbol.is_empty() || self.reader.is_epsilon(symbol) {
            Label::Epsilon
        } else {
            Label::Letter(self.reader.letter(symbol, symbol))
        };
        self.automaton.add_transitions(from, &[label], to, self.span);
    }

    fn automatarium(&mut self, json: &Value) -> Option<()> {
        let prefix = json["config"]["statePrefix"].as_str().unwrap_or("q");
        for state in items(&json["states"]) {
            let id = string(&state["id"]);
            let name = state["name"]
                .as_str()
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("{prefix}{id}"), str::to_owned);
            let marks = (state["id"] == json["initialState"], is_set(&state["isFinal"]));
            self.state(id, name, [&state["x"], &state["y"]], marks);
            self.automaton.states.last_mut()?.caption =
                state["label"].as_str().map(str::to_owned).filter(|label| !label.is_empty());
        }
        for transition in items(&json["transitions"]) {
            let (from, to) = (self.find(&transition["from"])?, self.find(&transition["to"])?);
            let labels = self.character_set(
                &string(&transition["read"]),
                &string(&json["config"]["orOperator"]),
            );
            self.automaton.add_transitions(from, &labels, to, self.span);
        }
        Some(())
    }

    /// Automatarium's labels are sets of characters: `ab` is a or b, and `!a` is any other.
    fn character_set(&mut self, read: &str, or_sign: &str) -> Vec<Label> {
        let reader = &mut *self.reader;
        if read.is_empty() || read.chars().count() == 1 && reader.is_epsilon(read) {
            if !read.is_empty() {
                reader.report(IssueKind::TypedEpsilon { label: read.to_owned() }, read);
            }
            return vec![Label::Epsilon];
        }
        let excluded = read.strip_prefix('!').filter(|rest| !rest.is_empty());
        let grouped = excluded.and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
        let mut rest: &[char] = &grouped.or(excluded).unwrap_or(read).chars().collect::<Vec<_>>();
        let is_alone = rest.len() == 1;
        let mut letters: Vec<Letter> = Vec::new();
        while let [character, after @ ..] = rest {
            if let ['[', first, '-', last, ']', after @ ..] = rest {
                let range = RANGE_ORDER
                    .find(*first)
                    .zip(RANGE_ORDER.find(*last))
                    .and_then(|(first, last)| RANGE_ORDER.get(first..=last));
                range
                    .into_iter()
                    .flat_map(str::chars)
                    .for_each(|c| letters.extend(reader.range(c, c, read)));
                rest = after;
                continue;
            }
            let is_separator = character.is_whitespace()
                || or_sign.contains(*character)
                || *character == ','
                || *character == '&' && grouped.is_some();
            if excluded.is_some() && !reader.is_open() {
                letters.extend(
                    reader
                        .known_letter(character.encode_utf8(&mut [0; 4]))
                        .filter(|_| !is_separator || is_alone),
                );
            } else if is_alone || !is_separator || reader.is_letter(*character) {
                letters.push(reader.letter(character.encode_utf8(&mut [0; 4]), read));
            }
            rest = after;
        }
        let kept = Letter::all(reader.letter_count()).filter(|letter| !letters.contains(letter));
        if excluded.is_some() {
            kept.map(Label::Letter).collect()
        } else {
            letters.into_iter().map(Label::Letter).collect()
        }
    }

    fn designer(&mut self, json: &Value) -> Option<()> {
        for (number, node) in items(&json["nodes"]).iter().enumerate() {
            let name = Some(plain_text(&string(&node["text"])))
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| number.to_string());
            self.state(
                number.to_string(),
                name,
                [&node["x"], &node["y"]],
                (is_set(&node["isInitialState"]), is_set(&node["isAcceptState"])),
            );
        }
        for link in items(&json["links"]) {
            let ends = match link["type"].as_str() {
                Some("StartLink") => {
                    let state = self.find(&link["node"])?;
                    self.automaton.state_mut(state).initial = Some(self.span);
                    continue;
                }
                Some("SelfLink") => (self.find(&link["node"])?, self.find(&link["node"])?),
                _ => (self.find(&link["nodeA"])?, self.find(&link["nodeB"])?),
            };
            self.reader.free_text_arrow(
                &mut self.automaton,
                ends,
                &string(&link["text"]),
                self.span,
            );
        }
        Some(())
    }

    fn flaci(&mut self, states: &[Value]) -> Option<()> {
        for state in states {
            self.state(
                string(&state["ID"]),
                string(&state["Name"]),
                [&state["x"], &state["y"]],
                (is_set(&state["Start"]), is_set(&state["Final"])),
            );
        }
        for transition in states.iter().flat_map(|state| items(&state["Transitions"])) {
            let (from, to) = (self.find(&transition["Source"])?, self.find(&transition["Target"])?);
            if items(&transition["Labels"]).is_empty() {
                self.reader.report_at(IssueKind::MissingLabel, None);
            }
            items(&transition["Labels"])
                .iter()
                .for_each(|label| self.symbol_arrow(from, &string(label), to));
        }
        Some(())
    }

    /// The machine holds the truth; the list of transitions beside it is only for drawing.
    fn simulator(&mut self, machine: &Value, drawn: &Value) -> Option<()> {
        let rows = || machine["transitions"].as_object().into_iter().flatten();
        let cells = || {
            rows().flat_map(|(from, row)| {
                row.as_object()
                    .into_iter()
                    .flatten()
                    .map(move |(symbol, cell)| (from, symbol, cell))
            })
        };
        let targets = |cell: &Value| {
            if cell.is_array() {
                items(cell).iter().map(string).collect()
            } else {
                vec![string(cell)]
            }
        };
        let (start, finals) = (string(&machine["startState"]), targets(&machine["acceptStates"]));
        let mentioned = [start.clone()]
            .into_iter()
            .chain(rows().map(|(id, _)| id.clone()))
            .chain(cells().flat_map(|(.., cell)| targets(cell)))
            .chain(finals.clone());
        for id in mentioned.filter(|id| !id.is_empty()).collect::<indexmap::IndexSet<_>>() {
            let (state, marks) = (&drawn[&id], (id == start, finals.contains(&id)));
            self.state(
                id.clone(),
                state["displayId"].as_str().unwrap_or(&id).to_owned(),
                [&state["left"], &state["top"]],
                marks,
            );
        }
        for (from, symbol, cell) in cells() {
            for to in targets(cell).into_iter().filter(|to| !to.is_empty()) {
                let (from, to) = (self.find(&from.as_str().into())?, self.find(&to.into())?);
                self.symbol_arrow(from, symbol, to);
            }
        }
        Some(())
    }
}
