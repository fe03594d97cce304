//! An automaton as its author wrote it, with the place of every part.

use std::borrow::Cow;

use nerode_core::{Dfa, Edge, Letter, Nfa, StateId, Word};

use crate::Span;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Automaton {
    pub states: Vec<State>,
    pub transitions: Vec<Transition>,
    /// The cells of a table that say "no transition".
    pub(crate) empty_cells: Vec<(StateId, Letter, Span)>,
    /// The list of final states, if they are given as one.
    pub(crate) final_line: Option<Span>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    pub name: String,
    /// The state's row if it has one, else its first mention.
    pub span: Span,
    /// Where it is marked initial, if it is.
    pub initial: Option<Span>,
    /// Where it is marked final, if it is.
    pub accepting: Option<Span>,
    /// Whether it has a row or an outgoing line, as opposed to being only mentioned.
    pub has_row: bool,
    /// Where it was drawn, y pointing down.
    pub position: Option<(f64, f64)>,
    /// A drawing tool's caption, where students put the subset behind the state.
    pub caption: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    Epsilon,
    Letter(Letter),
    /// Two letters or more, read in a row.
    Word(Word),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transition {
    pub from: StateId,
    pub label: Label,
    pub to: StateId,
    pub span: Span,
}

impl Label {
    pub(crate) fn of_word(word: Word) -> Self {
        match word[..] {
            [] => Self::Epsilon,
            [letter] => Self::Letter(letter),
            _ => Self::Word(word),
        }
    }

    pub fn letters(&self) -> &[Letter] {
        match self {
            Self::Epsilon => &[],
            Self::Letter(letter) => std::slice::from_ref(letter),
            Self::Word(word) => word,
        }
    }
}

impl Automaton {
    pub(crate) fn add_state(&mut self, name: String, span: Span) -> StateId {
        let (initial, accepting, position, caption) = (None, None, None, None);
        self.states.push(State {
            name,
            span,
            initial,
            accepting,
            has_row: true,
            position,
            caption,
        });
        StateId::new(self.states.len() - 1)
    }

    pub(crate) fn add_transitions(
        &mut self,
        from: StateId,
        labels: &[Label],
        to: StateId,
        span: Span,
    ) {
        let transition = |label: &Label| Transition { from, label: label.clone(), to, span };
        self.transitions.extend(labels.iter().map(transition));
    }

    pub(crate) fn state_mut(&mut self, state: StateId) -> &mut State {
        &mut self.states[state.index()]
    }

    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    pub fn state_ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.states.len())
    }

    /// The written transition behind an edge of [`Automaton::to_nfa`].
    pub fn transition(&self, edge: Edge) -> Option<&Transition> {
        self.transitions.iter().find(|written| {
            (written.from, written.label.letters(), written.to)
                == (edge.from, edge.label.as_slice(), edge.to)
        })
    }

    /// Where the transition from `state` on `label` is written, or else should be.
    pub fn cell_span(&self, state: StateId, label: Option<Letter>) -> Option<Span> {
        let written = self
            .transitions
            .iter()
            .find(|t| t.from == state && t.label.letters() == label.as_slice());
        let empty = self.empty_cells.iter().find(|cell| (cell.0, Some(cell.1)) == (state, label));
        let own = self.states.get(state.index()).map(|state| state.span);
        written.map(|transition| transition.span).or(empty.map(|cell| cell.2)).or(own)
    }

    /// Where `state` is marked final, or else should be.
    pub fn finality_span(&self, state: StateId) -> Option<Span> {
        self.states
            .get(state.index())
            .map(|state| state.accepting.or(self.final_line).unwrap_or(state.span))
    }

    /// The written states keep their numbers. A word label adds states after them, and a repeated
    /// name gets primes.
    pub fn to_nfa(&self, letters: usize) -> NamedNfa {
        let mut names: Vec<String> = self.states.iter().map(|state| state.name.clone()).collect();
        let mut edges = Vec::with_capacity(self.transitions.len());
        for &Transition { from: source, ref label, to, .. } in &self.transitions {
            let (mut from, word) = (source, label.letters());
            for &letter in &word[..word.len().saturating_sub(1)] {
                let middle = StateId::new(names.len());
                names.push(format!(
                    "{}.{}",
                    names[source.index()],
                    names.len() + 1 - self.states.len()
                ));
                edges.push(Edge { from, label: Some(letter), to: middle });
                from = middle;
            }
            edges.push(Edge { from, label: word.last().copied(), to });
        }
        let initials = self.state_ids().filter(|&state| self.state(state).initial.is_some());
        let finals = self.state_ids().filter(|&state| self.state(state).accepting.is_some());
        NamedNfa::new(Nfa::new(names.len(), letters, initials, finals, edges), names)
    }
}

/// An automaton whose states have distinct names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedNfa {
    nfa: Nfa,
    /// States beyond these are named by their numbers.
    names: Vec<String>,
}

impl NamedNfa {
    /// A name that is already taken gets primes, or a number when it is taken many times.
    pub fn new(nfa: Nfa, mut names: Vec<String>) -> Self {
        names.extend((names.len()..nfa.state_count()).map(|number| number.to_string()));
        let mut taken = rustc_hash::FxHashSet::default();
        for (number, name) in names.iter_mut().enumerate() {
            while !taken.insert(crate::name_key(name).into_owned()) {
                name.push_str(&if name.ends_with("''") { number.to_string() } else { "'".into() });
            }
        }
        Self { nfa, names }
    }

    pub fn numbered(nfa: Nfa) -> Self {
        Self { nfa, names: Vec::new() }
    }

    pub fn of_dfa(dfa: &Dfa, name: impl FnMut(StateId) -> String) -> Self {
        Self::new(dfa.to_nfa(), dfa.states().map(name).collect())
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        self.names.get(state.index()).map_or_else(|| state.index().to_string().into(), Cow::from)
    }

    pub fn names(&self) -> Vec<String> {
        self.nfa.states().map(|state| self.name(state).into_owned()).collect()
    }

    /// The states marked in `keep`, under the same names.
    pub fn restricted(&self, keep: &[bool]) -> Self {
        let names = self
            .nfa
            .states()
            .filter(|state| keep[state.index()])
            .map(|state| self.name(state).into_owned());
        Self { nfa: self.nfa.restricted(keep), names: names.collect() }
    }

    /// The state that `name` spells.
    pub fn find(&self, name: &str) -> Option<StateId> {
        let key = crate::name_key(name);
        self.nfa.states().find(|&state| crate::name_key(&self.name(state)) == key)
    }

    /// `{1,2}`, or `∅`.
    pub fn set(&self, states: &[StateId]) -> String {
        crate::write::set(states.iter().map(|&state| self.name(state)))
    }
}
