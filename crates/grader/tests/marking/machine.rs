//! Naive automata over the first letters of the Latin alphabet: the tests' oracle.

use std::collections::{BTreeSet, HashSet, VecDeque};

use fastrand::Rng;
use nerode_core::Nfa;

pub(crate) type Set = BTreeSet<usize>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Machine {
    pub(crate) letters: usize,
    pub(crate) initials: Set,
    pub(crate) finals: Vec<bool>,
    /// Source, letter and target; no letter is ε.
    pub(crate) edges: BTreeSet<(usize, Option<usize>, usize)>,
}

pub(crate) fn letter(index: usize) -> char {
    char::from(b'a' + index as u8)
}

/// The position of `item`, which is added if it is new.
pub(crate) fn intern<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

/// Numbers equal keys alike, in order of first appearance.
pub(crate) fn numbered<T: PartialEq>(keys: impl IntoIterator<Item = T>) -> Vec<usize> {
    let mut known = Vec::new();
    keys.into_iter().map(|key| intern(&mut known, key)).collect()
}

impl Machine {
    pub(crate) fn of(nfa: &Nfa) -> Self {
        let edges = nfa.edges().iter();
        Self {
            letters: nfa.letter_count(),
            initials: nfa.initials().iter().map(|state| state.index()).collect(),
            finals: nfa.states().map(|state| nfa.is_final(state)).collect(),
            edges: edges
                .map(|e| (e.from.index(), e.label.map(|a| a.index()), e.to.index()))
                .collect(),
        }
    }

    /// A DFA that starts at state 0.
    pub(crate) fn dfa(
        letters: usize,
        finals: Vec<bool>,
        mut next: impl FnMut(usize, usize) -> Option<usize>,
    ) -> Self {
        let cells = (0..finals.len()).flat_map(|from| (0..letters).map(move |a| (from, a)));
        let edges = cells.filter_map(|(from, a)| Some((from, Some(a), next(from, a)?))).collect();
        Self { letters, initials: Set::from([0]), finals, edges }
    }

    /// Over `ab`, with about `gaps` in eight cells empty.
    pub(crate) fn random_dfa(rng: &mut Rng, states: usize, gaps: usize) -> Self {
        let finals = (0..states).map(|_| rng.usize(..3) == 0).collect();
        Self::dfa(2, finals, |_, _| (rng.usize(..8) >= gaps).then(|| rng.usize(..states)))
    }

    /// A minimal DFA of that many states, none of them a sink.
    pub(crate) fn random_minimal(rng: &mut Rng, states: usize, gaps: usize) -> Self {
        std::iter::repeat_with(|| Self::random_dfa(rng, states, gaps).minimal().without_sink())
            .find(|dfa| dfa.states() == states && dfa.finals.contains(&true))
            .expect("the draws never end")
    }

    pub(crate) fn random_nfa(rng: &mut Rng, states: usize) -> Self {
        let mut nfa = Self::random_dfa(rng, states, 2);
        for label in [Some(0), Some(1), None] {
            nfa.edges.insert((rng.usize(..states), label, rng.usize(..states)));
        }
        nfa.initials.extend((rng.usize(..4) == 0).then(|| rng.usize(..states)));
        nfa
    }

    pub(crate) fn states(&self) -> usize {
        self.finals.len()
    }

    pub(crate) fn alphabet(&self) -> &'static str {
        &"abcd"[..self.letters]
    }

    pub(crate) fn targets(&self, from: usize, label: Option<usize>) -> impl Iterator<Item = usize> {
        self.edges.range((from, label, 0)..(from, label, usize::MAX)).map(|edge| edge.2)
    }

    pub(crate) fn next(&self, from: usize, letter: usize) -> Option<usize> {
        self.targets(from, Some(letter)).next()
    }

    fn closure(&self, mut set: Set) -> Set {
        let mut pending: Vec<usize> = set.iter().copied().collect();
        while let Some(state) = pending.pop() {
            pending.extend(self.targets(state, None).filter(|&to| set.insert(to)));
        }
        set
    }

    pub(crate) fn start(&self) -> Set {
        self.closure(self.initials.clone())
    }

    pub(crate) fn step(&self, set: &Set, letter: usize) -> Set {
        self.closure(set.iter().flat_map(|&from| self.targets(from, Some(letter))).collect())
    }

    pub(crate) fn any_final(&self, set: &Set) -> bool {
        set.iter().any(|&state| self.finals[state])
    }

    pub(crate) fn accepts(&self, word: &str) -> bool {
        let step = |set, letter: u8| self.step(&set, usize::from(letter - b'a'));
        self.any_final(&word.bytes().fold(self.start(), step))
    }

    /// Complete and accessible.
    pub(crate) fn determinized(&self) -> Self {
        let (mut sets, mut rows) = (vec![self.start()], Vec::<Vec<usize>>::new());
        while let Some(set) = sets.get(rows.len()).cloned() {
            rows.push((0..self.letters).map(|a| intern(&mut sets, self.step(&set, a))).collect());
        }
        let finals = sets.iter().map(|set| self.any_final(set)).collect();
        Self::dfa(self.letters, finals, |from, a| Some(rows[from][a]))
    }

    /// One round of Moore's algorithm on a complete DFA. A partition is the class of each state.
    pub(crate) fn refine(&self, classes: &[usize]) -> Vec<usize> {
        numbered((0..self.states()).map(|state| {
            let targets = (0..self.letters).map(|a| self.next(state, a).map(|to| classes[to]));
            (classes[state], targets.collect::<Vec<_>>())
        }))
    }

    pub(crate) fn classes(&self) -> Vec<usize> {
        self.finals.iter().fold(numbered(&self.finals), |classes, _| self.refine(&classes))
    }

    /// Each class behaves as its first member.
    pub(crate) fn quotient(&self, classes: &[usize]) -> Self {
        let firsts: Vec<usize> =
            (0..).map_while(|class| classes.iter().position(|&other| other == class)).collect();
        let finals = firsts.iter().map(|&state| self.finals[state]).collect();
        Self::dfa(self.letters, finals, |class, a| Some(classes[self.next(firsts[class], a)?]))
    }

    pub(crate) fn minimal(&self) -> Self {
        let dfa = self.determinized();
        dfa.quotient(&dfa.classes())
    }

    pub(crate) fn is_sink(&self, state: usize) -> bool {
        !self.finals[state] && self.edges.iter().all(|edge| edge.0 != state || edge.2 == state)
    }

    /// For a DFA that starts at state 0.
    pub(crate) fn without_sink(&self) -> Self {
        let kept: Vec<usize> = (0..self.states()).filter(|&q| q == 0 || !self.is_sink(q)).collect();
        let finals = kept.iter().map(|&state| self.finals[state]).collect();
        Self::dfa(self.letters, finals, |q, a| kept.binary_search(&self.next(kept[q], a)?).ok())
    }

    pub(crate) fn has_isolated_state(&self) -> bool {
        (0..self.states()).any(|q| self.edges.iter().all(|edge| edge.0 != q && edge.2 != q))
    }

    /// The first word that only `self` accepts and the first that only `other` does, shortest first.
    pub(crate) fn difference(&self, other: &Self) -> [Option<String>; 2] {
        let (mut seen, mut found) = (HashSet::new(), [None, None]);
        let mut pending = VecDeque::from([(String::new(), self.start(), other.start())]);
        while let Some((word, own, others)) = pending.pop_front() {
            if !seen.insert((own.clone(), others.clone())) {
                continue;
            }
            if self.any_final(&own) != other.any_final(&others) {
                found[usize::from(other.any_final(&others))].get_or_insert(word.clone());
            }
            pending.extend((0..self.letters).map(|a| {
                (format!("{word}{}", letter(a)), self.step(&own, a), other.step(&others, a))
            }));
        }
        found
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.difference(other) == [None, None]
    }

    /// Makes `to` the only target of that cell.
    pub(crate) fn redirected(&self, from: usize, letter: usize, to: Option<usize>) -> Self {
        let mut changed = self.clone();
        changed.edges.retain(|edge| (edge.0, edge.1) != (from, Some(letter)));
        changed.edges.extend(to.map(|to| (from, Some(letter), to)));
        changed
    }

    pub(crate) fn flipped(&self, state: usize) -> Self {
        let mut changed = self.clone();
        changed.finals[state] ^= true;
        changed
    }

    /// One edit, which may change nothing. A DFA stays a DFA.
    pub(crate) fn edited(&self, rng: &mut Rng) -> Self {
        let (mut changed, state) = (self.clone(), rng.usize(..self.states()));
        match (rng.usize(..8), rng.choice(&self.edges)) {
            (0, _) if self.initials.len() == 1 => changed.initials = Set::from([state]),
            (action @ 1..=5, Some(&(from, label, to))) => {
                changed.edges.remove(&(from, label, to));
                changed.edges.extend((action > 2).then_some((from, label, state)));
            }
            _ => changed.finals[state] ^= true,
        }
        changed
    }

    /// The same language with one more state, which takes some of the edges into its original.
    pub(crate) fn with_twin(&self, rng: &mut Rng) -> Self {
        let (original, twin) = (rng.usize(..self.states()), self.states());
        let copies = self.edges.iter().filter(|edge| edge.0 == original).map(|e| (twin, e.1, e.2));
        let edges = self.edges.iter().copied().chain(copies).map(|(from, label, to)| {
            (from, label, if to == original && rng.bool() { twin } else { to })
        });
        let finals = [&self.finals[..], &[self.finals[original]]].concat();
        Self { edges: edges.collect(), finals, ..self.clone() }
    }
}
