//! A DFA whose states stand for sets of another automaton's states, as in the subset construction
//! and the quotient: which set each state is, and each row with its cells.

use nerode_core::{Dfa, StateId};
use nerode_formats::{Automaton, Name, NamedNfa, Span, StateSet, name_key, set_members};

/// The set behind each of the student's states, where they say.
pub(crate) struct Labels {
    /// Sorted. `None` for a state without a label, or with a member that the given does not have.
    pub(crate) sets: Vec<Option<Vec<StateId>>>,
    /// The line that defines each label, when it is not the state's own name.
    pub(crate) definitions: Vec<Option<Span>>,
    /// Members that name no state, with their place.
    pub(crate) strangers: Vec<(String, Span)>,
    /// Whether some label is plainly a set. Otherwise the names may match the given's by chance.
    pub(crate) is_explicit: bool,
}

impl Labels {
    /// A label is a definition (`E1 = {0,1}`), a caption, or a name: `{0,1}`, `0,1`, `01` or `0`.
    pub(crate) fn read(
        written: &Automaton,
        subsets: &[(Name, StateSet)],
        given: &NamedNfa,
    ) -> Self {
        let mut labels = Self {
            sets: Vec::new(),
            definitions: Vec::new(),
            strangers: Vec::new(),
            is_explicit: false,
        };
        let keys: Vec<String> =
            given.names().iter().map(|name| name_key(name).into_owned()).collect();
        // JFLAP captions a subset with bare numbers, whatever stands before them in the names.
        let find = |name: &str| {
            let key = name_key(name);
            let by_number = || {
                keys.iter().position(|own| {
                    own.trim_start_matches(char::is_alphabetic) == key.trim_start_matches('q')
                        && !key.is_empty()
                        && key != "q"
                })
            };
            keys.iter().position(|own| *own == key).or_else(by_number).map(StateId::new)
        };
        for state in &written.states {
            let definition = subsets
                .iter()
                .find(|(name, _)| name_key(&name.text) == name_key(&state.name))
                .map(|(_, set)| set);
            let caption = state
                .caption
                .as_deref()
                .map(|caption| set_members(caption).unwrap_or(vec![caption]));
            let members = definition
                .map(|set| set.members.iter().map(|member| member.text.as_str()).collect());
            let members = members
                .or(caption.filter(|members| members.iter().all(|member| find(member).is_some())))
                .or_else(|| {
                    set_members(&state.name)
                        .filter(|_| !keys.iter().any(|own| *own == name_key(&state.name)))
                });
            labels.is_explicit |= members.as_ref().is_some_and(|members| !members.is_empty());
            let set = match members {
                Some(members) => {
                    let place = definition.map_or(state.span, |set| set.span);
                    labels.strangers.extend(
                        members
                            .iter()
                            .filter(|member| find(member).is_none())
                            .map(|&member| (member.to_owned(), place)),
                    );
                    members.into_iter().map(find).collect()
                }
                None => run_together(&name_key(&state.name), &keys),
            };
            labels.sets.push(set.map(|mut set: Vec<StateId>| {
                set.sort_unstable();
                set.dedup();
                set
            }));
            labels.definitions.push(definition.map(|set| set.span));
        }
        labels
    }

    /// Names such as `(p,q)`, as sets of states of the two automata laid side by side. A side that
    /// names no state of a partial automaton is its sink.
    pub(crate) fn pairs(written: &Automaton, factors: [&NamedNfa; 2]) -> Self {
        let pair = |name: &str| {
            let cuts = name.char_indices().map(|(at, _)| name.split_at(at));
            let run_together = || {
                { cuts }.find(|(p, q)| factors[0].find(p).is_some() && factors[1].find(q).is_some())
            };
            let (p, q) = name
                .trim_matches(['(', ')', '[', ']', '{', '}'])
                .split_once([',', ';'])
                .or_else(run_together)?;
            let side = |side: usize, name: &str| match factors[side].find(name) {
                Some(state) => {
                    Some(Some(StateId::new(state.index() + side * factors[0].nfa().state_count())))
                }
                None => factors[side].nfa().gaps().next().map(|_| None),
            };
            Some(side(0, p)?.into_iter().chain(side(1, q)?).collect())
        };
        let sets: Vec<_> = written
            .states
            .iter()
            .map(|state| state.caption.as_deref().and_then(pair).or_else(|| pair(&state.name)))
            .collect();
        let is_explicit = written
            .states
            .iter()
            .zip(&sets)
            .any(|(state, set)| set.is_some() && state.name.contains(','));
        Self { definitions: vec![None; sets.len()], sets, strangers: Vec::new(), is_explicit }
    }
}

/// `pq` as the states `p` and `q`.
fn run_together(name: &str, keys: &[String]) -> Option<Vec<StateId>> {
    let (mut rest, mut states) = (name, Vec::new());
    while !rest.is_empty() {
        let matches =
            keys.iter().enumerate().filter(|(_, key)| !key.is_empty() && rest.starts_with(*key));
        let (state, key) = matches.max_by_key(|(_, key)| key.len())?;
        states.push(StateId::new(state));
        rest = rest[key.len()..].trim_start_matches(['_', '-', '/', '.']);
    }
    Some(states)
}

/// A deterministic answer with its labels.
pub(crate) struct Rows<'a> {
    pub(crate) written: &'a Automaton,
    pub(crate) dfa: Dfa,
    pub(crate) labels: Labels,
}

impl<'a> Rows<'a> {
    /// `None` unless the answer is a DFA, state for state. A sink needs no label: it is the empty set.
    pub(crate) fn new(written: &'a Automaton, letters: usize, mut labels: Labels) -> Option<Self> {
        let named = written.to_nfa(letters);
        // A forgotten initial arrow is a slip of its own, and leaves the table worth checking.
        let first = written.state_ids().next().filter(|_| named.nfa().initials().is_empty());
        let dfa = first
            .map_or_else(|| named.nfa().as_dfa(), |first| named.nfa().starting_at([first]).as_dfa())
            .filter(|dfa| dfa.state_count() == written.states.len())?;
        for state in dfa.states().filter(|&state| state != dfa.initial() && !dfa.is_final(state)) {
            let is_sink = dfa.moves(state).all(|(_, to)| to == state)
                && labels.definitions[state.index()].is_none();
            if is_sink
                && !labels.strangers.iter().any(|(_, place)| *place == written.state(state).span)
            {
                labels.sets[state.index()].get_or_insert_default();
            }
        }
        Some(Self { written, dfa, labels })
    }

    pub(crate) fn label(&self, state: StateId) -> Option<&[StateId]> {
        self.labels.sets[state.index()].as_deref()
    }

    pub(crate) fn name(&self, state: StateId) -> String {
        self.written.state(state).name.clone()
    }

    pub(crate) fn are_all_labelled(&self) -> bool {
        self.labels.sets.iter().all(Option::is_some)
    }
}
