//! The run of a word, told in the names of the automaton's own states.

use nerode_core::{Alphabet, Letter, StateId};
use nerode_formats::NamedNfa;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    pub start: String,
    /// Each letter read, `None` for ε, and where it leads: a state, or a set of states.
    pub steps: Vec<(Option<String>, String)>,
    pub end: TraceEnd,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceEnd {
    Final,
    NotFinal,
    /// The run ends on several states, none of them final.
    NoneFinal,
    /// No transition reads this letter.
    Blocked(String),
    NoInitialState,
}

impl Trace {
    /// One accepting path if there is any; otherwise every state that the automaton can be in.
    pub fn of(automaton: &NamedNfa, word: &[Letter], alphabet: &Alphabet) -> Self {
        let run = automaton.nfa().run(word);
        let name = |state: StateId| automaton.name(state).into_owned();
        let letter = |letter: Letter| alphabet.name(letter).to_owned();
        if let Some((start, path)) = run.accepting_path {
            let steps = path.iter().map(|edge| (edge.label.map(letter), name(edge.to))).collect();
            return Self { start: name(start), steps, end: TraceEnd::Final };
        }
        let place = |states: &Vec<StateId>| {
            if let [state] = states[..] { name(state) } else { automaton.set(states) }
        };
        let visited = word.iter().zip(&run.sets[1..]).take_while(|(_, states)| !states.is_empty());
        let steps: Vec<_> =
            visited.map(|(&read, states)| (Some(letter(read)), place(states))).collect();
        let end = match (word.get(steps.len()), run.sets[steps.len()].len()) {
            (_, 0) => TraceEnd::NoInitialState,
            (Some(&unread), _) => TraceEnd::Blocked(letter(unread)),
            (None, 1) => TraceEnd::NotFinal,
            (None, _) => TraceEnd::NoneFinal,
        };
        Self { start: place(&run.sets[0]), steps, end }
    }

    pub fn is_accepted(&self) -> bool {
        self.end == TraceEnd::Final
    }
}
