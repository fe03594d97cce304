//! The smallest repair of an NFA, by iterative deepening guided by counterexamples: any repair must
//! change the verdict on a wrong word, so only the edits that touch that word's runs are tried.

use super::{Edit, Repair};
use crate::{Budget, Edge, Exhausted, Language, Letter, Nfa, StateId, Word};

/// Sets of states are single machine words.
const MAX_STATES: usize = 56;
const MAX_EDITS: usize = 4;
/// The price of comparing a candidate with the target, against one letter of a known word.
pub(super) const COMPARISON_STEPS: usize = 400;

impl Nfa {
    /// Edits that give this automaton the language `target`; `None` if none are found in `steps`.
    pub fn repair(&self, target: &Language, steps: u64) -> Option<Repair> {
        if self.state_count() > MAX_STATES {
            return None;
        }
        if self.has_letter_classes() {
            return Repair::by_class(self, &target.nfa(), |answer, target| {
                answer.search_repair(&Language::of_nfa(target), steps)
            });
        }
        self.search_repair(target, steps)
    }

    fn search_repair(&self, target: &Language, steps: u64) -> Option<Repair> {
        let mut search = Search {
            answer: self,
            target,
            witnesses: Vec::new(),
            edits: Vec::new(),
            budget: Budget::new(steps),
        };
        let start = Bits::of(self);
        for allowed in 0..=MAX_EDITS {
            if search.extend(&start, allowed).ok()? {
                return Some(Repair::new(self, search.edits, true));
            }
        }
        None
    }
}

struct Search<'a> {
    answer: &'a Nfa,
    target: &'a Language,
    /// Words on which some candidate was wrong, with the right verdict. They refute most others.
    witnesses: Vec<(Word, bool)>,
    edits: Vec<Edit>,
    budget: Budget,
}

impl Search<'_> {
    fn extend(&mut self, bits: &Bits, allowed: usize) -> Result<bool, Exhausted> {
        let Some(witness) = self.refute(bits)? else { return Ok(true) };
        if self.edits.len() >= allowed {
            return Ok(false);
        }
        let current = self.answer.edited(&self.edits);
        let fresh = StateId::new(current.state_count());
        let (word, is_wanted) = &self.witnesses[witness];
        let candidates =
            if *is_wanted { widening(&current, word) } else { narrowing(&current, word) };
        self.budget.spend(candidates.len() + current.edges().len())?;
        for edit in candidates {
            let uses_fresh = matches!(edit, Edit::Add(Edge { to, .. }) | Edit::Redirect(_, to) | Edit::MoveInitial { to: Some(to), .. } if to == fresh);
            let additions: &[Option<bool>] =
                if uses_fresh { &[Some(false), Some(true)] } else { &[None] };
            for addition in additions {
                let before = self.edits.len();
                self.edits.extend(
                    addition.map(|is_final| Edit::AddState { is_final }).into_iter().chain([edit]),
                );
                if self.edits.len() <= allowed
                    && self.extend(&bits.edited(&self.edits[before..]), allowed)?
                {
                    return Ok(true);
                }
                self.edits.truncate(before);
            }
        }
        Ok(false)
    }

    /// Which witness the candidate is wrong on, if it is wrong at all.
    fn refute(&mut self, bits: &Bits) -> Result<Option<usize>, Exhausted> {
        for (at, (word, is_wanted)) in self.witnesses.iter().enumerate() {
            self.budget.spend(word.len() + 1)?;
            if bits.accepts(word) != *is_wanted {
                return Ok(Some(at));
            }
        }
        self.budget.spend(COMPARISON_STEPS)?;
        let difference = self
            .target
            .compare(&Language::of_nfa(&self.answer.edited(&self.edits)), &mut self.budget)?;
        Ok(difference.first().map(|(word, is_wanted)| {
            self.witnesses.push((word.clone(), is_wanted));
            self.witnesses.len() - 1
        }))
    }
}

/// The edits that can be the first new step of a path for `word`.
fn widening(nfa: &Nfa, word: &[Letter]) -> Vec<Edit> {
    let sets = nfa.run(word).sets;
    let targets = || StateId::all(nfa.state_count() + 1);
    let mut edits: Vec<Edit> =
        sets.get(word.len()).into_iter().flatten().map(|&state| Edit::FlipFinal(state)).collect();
    let mut departures = indexmap::IndexSet::new();
    for (states, &letter) in sets.iter().zip(word).rev() {
        departures.extend(states.iter().map(|&state| (state, Some(letter))));
    }
    departures.extend(sets.iter().flatten().map(|&state| (state, None)));
    for (from, label) in departures {
        for to in targets().filter(|&to| nfa.targets(from, label).all(|old| old != to)) {
            edits.push(Edit::Add(Edge { from, label, to }));
            edits.extend(
                nfa.targets(from, label)
                    .map(|old| Edit::Redirect(Edge { from, label, to: old }, to)),
            );
        }
    }
    for to in targets().filter(|&to| !nfa.is_initial(to)) {
        let sources = nfa.initials().iter().copied().map(Some).chain([None]);
        edits.extend(sources.map(|from| Edit::MoveInitial { from, to: Some(to) }));
    }
    edits
}

/// The edits that break one accepting path of `word`.
fn narrowing(nfa: &Nfa, word: &[Letter]) -> Vec<Edit> {
    let Some((start, path)) = nfa.accepting_path(word) else { return Vec::new() };
    let others =
        |than: StateId| StateId::all(nfa.state_count() + 1).filter(move |&state| state != than);
    let mut edits = vec![Edit::FlipFinal(path.last().map_or(start, |edge| edge.to))];
    for edge in path.into_iter().rev().collect::<indexmap::IndexSet<_>>() {
        edits.push(Edit::Remove(edge));
        edits.extend(others(edge.to).map(|to| Edit::Redirect(edge, to)));
    }
    let destinations = others(start).map(Some).chain([None]);
    edits.extend(destinations.map(|to| Edit::MoveInitial { from: Some(start), to }));
    edits
}

/// An automaton on bit sets, cheap to copy and to run.
#[derive(Clone)]
struct Bits {
    /// By state, then ε and each letter.
    successors: Vec<u64>,
    labels: usize,
    initials: u64,
    finals: u64,
}

impl Bits {
    fn of(nfa: &Nfa) -> Self {
        let states = nfa.states().map(|state| Edit::AddState { is_final: nfa.is_final(state) });
        let initials =
            nfa.initials().iter().map(|&to| Edit::MoveInitial { from: None, to: Some(to) });
        let edits: Vec<Edit> =
            states.chain(initials).chain(nfa.edges().iter().copied().map(Edit::Add)).collect();
        Self { successors: Vec::new(), labels: nfa.letter_count() + 1, initials: 0, finals: 0 }
            .edited(&edits)
    }

    fn edited(&self, edits: &[Edit]) -> Self {
        let mut bits = self.clone();
        let bit = |state: StateId| 1u64 << state.index();
        let cell =
            |edge: Edge| edge.from.index() * self.labels + edge.label.map_or(0, |a| a.index() + 1);
        for edit in edits {
            match *edit {
                Edit::Add(edge) => bits.successors[cell(edge)] |= bit(edge.to),
                Edit::Remove(edge) => bits.successors[cell(edge)] &= !bit(edge.to),
                Edit::Redirect(edge, to) => {
                    bits.successors[cell(edge)] =
                        bits.successors[cell(edge)] & !bit(edge.to) | bit(to)
                }
                Edit::FlipFinal(state) => bits.finals ^= bit(state),
                Edit::MoveInitial { from, to } => {
                    bits.initials = bits.initials & !from.map_or(0, bit) | to.map_or(0, bit)
                }
                // This search never removes a state.
                Edit::RemoveState(_) => {}
                Edit::AddState { is_final } => {
                    bits.finals |= u64::from(is_final) << (bits.successors.len() / self.labels);
                    bits.successors.resize(bits.successors.len() + self.labels, 0);
                }
            }
        }
        bits
    }

    fn image(&self, mut states: u64, label: usize) -> u64 {
        let mut image = 0;
        while states != 0 {
            image |= self.successors[states.trailing_zeros() as usize * self.labels + label];
            states &= states - 1;
        }
        image
    }

    fn closure(&self, mut states: u64) -> u64 {
        let mut new = states;
        while new != 0 {
            new = self.image(new, 0) & !states;
            states |= new;
        }
        states
    }

    fn accepts(&self, word: &[Letter]) -> bool {
        let step = |states, letter: &Letter| self.closure(self.image(states, letter.index() + 1));
        word.iter().fold(self.closure(self.initials), step) & self.finals != 0
    }
}
