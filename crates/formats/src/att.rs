//! AT&T text, as foma and OpenFst exchange it: `source target input [output [weight]]` for a
//! transition, `state [weight]` for a final state. The first line's state is the initial one.

use nerode_core::{Alphabet, Edge, Letter, Nfa, StateId};
use rustc_hash::FxHashMap;

use crate::{Automaton, FileKind, Issue, IssueKind, Label, Reader, Source, Span};

enum Line<'t> {
    Transition { from: u32, to: u32, symbol: Option<&'t str> },
    Final(u32),
}

/// The first line of `text` and what follows it, if that line is exactly what foma writes for a
/// final state or a one-character letter. Large files are all such lines.
fn usual_line(text: &str) -> Option<(Line<'_>, &str)> {
    fn number(bytes: &[u8]) -> Option<(u32, &[u8])> {
        let (mut value, mut rest) = (0u32, bytes);
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            (value, rest) = (value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0')), after);
        }
        (1..10).contains(&(bytes.len() - rest.len())).then_some((value, rest))
    }
    let after = |rest: &[u8]| &text[text.len() - rest.len()..];
    match number(text.as_bytes())? {
        (state, [b'\n', rest @ ..]) => Some((Line::Final(state), after(rest))),
        (from, [b'\t', rest @ ..]) => match number(rest)? {
            (to, all @ [b'\t', input @ b'!'..=b'~', b'\t', output, b'\n', rest @ ..])
                if input == output =>
            {
                Some((Line::Transition { from, to, symbol: Some(&after(all)[1..2]) }, after(rest)))
            }
            _ => None,
        },
        _ => None,
    }
}

/// Each line that is not blank, and what it says.
fn parsed_lines(mut text: &str) -> impl Iterator<Item = (&str, Result<Line<'_>, IssueKind>)> {
    std::iter::from_fn(move || {
        while !text.is_empty() {
            if let Some((parsed, rest)) = usual_line(text) {
                let line = &text[..text.len() - rest.len() - 1];
                text = rest;
                return Some((line, Ok(parsed)));
            }
            let line;
            (line, text) = text.split_once('\n').unwrap_or((text, ""));
            if !line.trim().is_empty() {
                return Some((line, parse_line(line)));
            }
        }
        None
    })
}

fn parse_line(line: &str) -> Result<Line<'_>, IssueKind> {
    let mut fields = [""; 6];
    let mut count = 0;
    let separator = if line.contains('\t') { '\t' } else { ' ' };
    for field in line.split(separator).filter(|field| !field.is_empty()).take(fields.len()) {
        fields[count] = field;
        count += 1;
    }
    let number = |field: &str| field.trim().parse().map_err(|_| IssueKind::NotAnAttLine);
    let is_weight = |field: &str| field.trim().parse::<f64>().is_ok();
    match fields[..count] {
        [state] => Ok(Line::Final(number(state)?)),
        [state, weight] if is_weight(weight) => Ok(Line::Final(number(state)?)),
        [from, to, input, ref rest @ ..] if rest.len() < 3 => {
            let (from, to) = (number(from)?, number(to)?);
            if rest
                .first()
                .is_some_and(|&output| output != input && !(rest.len() == 1 && is_weight(output)))
            {
                return Err(IssueKind::Unsupported(FileKind::Transducer));
            }
            let symbol = match input {
                "@0@" | "<eps>" | "<epsilon>" | "@_EPSILON_SYMBOL_@" | "ε" => None,
                "@_SPACE_@" => Some(" "),
                "@_TAB_@" => Some("\t"),
                "@_NEWLINE_@" => Some("\n"),
                "@_RETURN_@" => Some("\r"),
                _ => Some(input),
            };
            Ok(Line::Transition { from, to, symbol })
        }
        _ => Err(IssueKind::NotAnAttLine),
    }
}

/// A typed list without `initial:`, such as `0 1 1`, must not pass for AT&T text.
pub(crate) fn is_att(text: &str) -> bool {
    let (mut lines, mut transitions, mut finals, mut is_marked) = (0, 0, 0, true);
    for (line, parsed) in parsed_lines(text).take(200) {
        lines += 1;
        is_marked &= line.contains('\t') || line.split(' ').count() > 3;
        match parsed {
            Ok(Line::Final(_)) => {
                finals += usize::from(line.trim().parse::<u32>().is_ok() || line.contains('.'))
            }
            Err(IssueKind::NotAnAttLine) => {
                if crate::typed::Keyword::of_line(line).is_some() || crate::typed::is_mark(line) {
                    return false;
                }
            }
            _ => transitions += 1,
        }
    }
    // `25 25 25 25` alone is a word of coins.
    is_marked &= lines > 1 || text.contains('\t');
    transitions > 0 && (transitions + finals) * 3 > lines * 2 && (finals > 0 || is_marked)
}

impl Reader<'_> {
    pub(crate) fn att(&mut self) -> Option<Automaton> {
        let mut automaton = Automaton::default();
        let mut ids: FxHashMap<u32, StateId> = FxHashMap::default();
        for (line, parsed) in parsed_lines(self.region) {
            let span = self.span(line);
            let mut state = |number: u32| {
                *ids.entry(number).or_insert_with(|| automaton.add_state(number.to_string(), span))
            };
            match parsed {
                Ok(Line::Final(number)) => {
                    let state = state(number);
                    automaton.state_mut(state).accepting = Some(span);
                }
                Ok(Line::Transition { from, to, symbol }) => {
                    let (from, to) = (state(from), state(to));
                    let label = symbol
                        .map_or(Label::Epsilon, |symbol| Label::Letter(self.letter(symbol, line)));
                    automaton.add_transitions(from, &[label], to, span);
                }
                Err(issue) => self.report(issue, line),
            }
        }
        if let Some(first) = automaton.states.first_mut() {
            first.initial = Some(first.span);
            if first.name != "0" && ids.contains_key(&0) {
                self.report_at(
                    IssueKind::InitialChosen { state: first.name.clone() },
                    first.initial,
                );
            }
        }
        self.checked(automaton)
    }
}

/// Reads AT&T text of any size, keeping neither names nor places. The alphabet is sorted.
pub fn read_att(source: &Source) -> Result<(Nfa, Alphabet), Issue> {
    let text = source.text();
    let (mut edges, mut finals, mut symbols) = (Vec::new(), Vec::new(), Alphabet::default());
    let (mut initial, mut states) = (None, 1);
    // Numbers are kept where they are dense, so that a stray large one cannot take the memory.
    let (dense, mut sparse) = (text.len() / 2 + 1, FxHashMap::default());
    let mut state = |number: u32| {
        let fresh = dense + sparse.len();
        let index = if (number as usize) < dense {
            number as usize
        } else {
            *sparse.entry(number).or_insert(fresh)
        };
        states = states.max(index + 1);
        initial.get_or_insert(StateId::new(index));
        StateId::new(index)
    };
    // Most letters are one byte long, and a table is faster than hashing their names.
    let mut short = [None; 256];
    let mut letter = |symbol: &str| match *symbol.as_bytes() {
        [byte] => *short[usize::from(byte)].get_or_insert_with(|| symbols.intern(symbol)),
        _ => symbols.intern(symbol),
    };
    for (line, parsed) in parsed_lines(text) {
        let start = crate::typed::offset_in(text, line);
        match parsed.map_err(|kind| Issue::new(kind, Some(Span::new(start..start + line.len()))))? {
            Line::Final(number) => finals.push(state(number)),
            Line::Transition { from, to, symbol } => {
                edges.push(Edge {
                    from: state(from),
                    label: symbol.map(&mut letter),
                    to: state(to),
                });
            }
        }
    }
    let alphabet = symbols.clone().sorted();
    let rank: Vec<Option<Letter>> = symbols.names().map(|name| alphabet.letter(name)).collect();
    for edge in &mut edges {
        edge.label = edge.label.and_then(|letter| rank[letter.index()]);
    }
    Ok((
        Nfa::new(states, alphabet.len(), [initial.unwrap_or(StateId::new(0))], finals, edges),
        alphabet,
    ))
}
