//! AT&T text, as foma and OpenFst exchange it: `source target input [output [weight]]` for a
//! transition, `state [weight]` for a final state. The first line's state is the initial one.

use nerode_core::{Alphabet, Edge, Letter, Nfa, StateId};
use rustc_hash::FxHashMap;

use crate::{Automaton, FileKind, Issue, IssueKind, Label, Reader, Source, Span};

enum Line<'t> {
    Transition { from: u32, to: u32, symbol: Option<&'t str> },
    Final(u32),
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

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty())
}

/// A typed list without `initial:`, such as `0 1 1`, must not pass for AT&T text.
pub(crate) fn is_att(text: &str) -> bool {
    let sample: Vec<&str> = lines(text).take(200).collect();
    let is_transition = |line: &&str| {
        !matches!(parse_line(line), Ok(Line::Final(_)) | Err(IssueKind::NotAnAttLine))
    };
    let transitions = sample.iter().filter(|line| is_transition(line)).count();
    let finals = sample
        .iter()
        .filter(|line| {
            line.trim().parse::<u32>().is_ok()
                || line.contains('.') && matches!(parse_line(line), Ok(Line::Final(_)))
        })
        .count();
    let is_marked = |line: &&str| line.contains('\t') || line.split(' ').count() > 3;
    transitions > 0
        && (transitions + finals) * 3 > sample.len() * 2
        && !sample.iter().any(|line| {
            crate::typed::Keyword::of_line(line).is_some() || crate::typed::is_mark(line)
        })
        && (finals > 0 || sample.iter().all(is_marked))
}

impl Reader<'_> {
    pub(crate) fn att(&mut self) -> Option<Automaton> {
        let mut automaton = Automaton::default();
        let mut ids: FxHashMap<u32, StateId> = FxHashMap::default();
        for line in lines(self.region) {
            let span = self.span(line);
            let mut state = |number: u32| {
                *ids.entry(number).or_insert_with(|| automaton.add_state(number.to_string(), span))
            };
            match parse_line(line) {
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
    for line in lines(text) {
        let start = crate::typed::offset_in(text, line);
        match parse_line(line)
            .map_err(|kind| Issue::new(kind, Some(Span::new(start..start + line.len()))))?
        {
            Line::Final(number) => finals.push(state(number)),
            Line::Transition { from, to, symbol } => {
                edges.push(Edge {
                    from: state(from),
                    label: symbol.map(|symbol| symbols.intern(symbol)),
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
