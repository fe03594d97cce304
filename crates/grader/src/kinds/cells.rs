//! The table of a subset construction or of a product, each cell checked against the student's own
//! row label. A pair of states is a subset of the two automata laid side by side.

use nerode_core::{Budget, Dfa, Letter, StateId};
use nerode_formats::NamedNfa;

use crate::assess::Rows;
use crate::paper::Paper;
use crate::working::{CLOSURE, FINALITY, Working};
use crate::{ConstructionFault, Finding, FindingKind};

const COMPARING_STEPS: u64 = 100_000;

/// The two automata of a product, and when a pair is final.
#[derive(Clone, Copy)]
pub(super) struct Product<'c> {
    pub(super) factors: [&'c NamedNfa; 2],
    pub(super) keeps: fn(bool, bool) -> bool,
}

struct Checker<'c> {
    paper: &'c Paper<'c>,
    rows: &'c Rows<'c>,
    source: &'c NamedNfa,
    product: Option<Product<'c>>,
    /// For a state first reached by a slip, the set that should have been there. A student who
    /// miscopied a label and went on from the right set has made one mistake, not several.
    meant: Vec<Option<Vec<StateId>>>,
    working: Working,
}

/// `None` when the states' names are not subsets at all.
pub(super) fn check<'c>(
    paper: &'c Paper<'c>,
    rows: &'c Rows<'c>,
    source: &'c NamedNfa,
    product: Option<Product<'c>>,
) -> Option<Working> {
    let is_labelled = |state: &StateId| rows.label(*state).is_some_and(|set| !set.is_empty());
    let mut checker = Checker {
        product,
        paper,
        rows,
        source,
        meant: vec![None; rows.dfa.state_count()],
        working: Working::default(),
    };
    for (name, span) in &rows.labels.strangers {
        checker.working.slip_because(
            format!("{span:?}"),
            Finding::error(FindingKind::UnknownState { name: name.clone() }).at(*span),
        );
    }
    checker.initial_state();
    let words = rows.dfa.access_words();
    let mut order: Vec<StateId> = rows.dfa.states().collect();
    order.sort_by_key(|state| words[state.index()].as_ref().map_or(usize::MAX, Vec::len));
    order.into_iter().for_each(|state| checker.row(state));

    let mut working = checker.working;
    working.steps = rows
        .dfa
        .states()
        .filter(is_labelled)
        .filter(|&state| rows.written.state(state).has_row || rows.dfa.is_final(state))
        .count();
    working.is_complete = rows.are_all_labelled();
    working.covers_result = rows.written.state(rows.dfa.initial()).initial.is_some()
        && rows.dfa.states().all(|state| {
            rows.label(state).is_some()
                || checker.meant[state.index()].is_some() && !rows.labels.strangers.is_empty()
        });
    let is_plausible = working.is_complete && working.slip_count() * 4 <= working.steps;
    (rows.labels.is_explicit || is_plausible).then_some(working)
}

impl Checker<'_> {
    /// The member of `set` on each side of a product.
    fn sides(product: Product, set: &[StateId]) -> [Option<StateId>; 2] {
        let offset = product.factors[0].nfa().state_count();
        let members = || set.iter().map(|member| member.index());
        [
            members().find(|&member| member < offset),
            members().find_map(|member| member.checked_sub(offset)),
        ]
        .map(|side| side.map(StateId::new))
    }

    fn is_final(&self, set: &[StateId]) -> bool {
        let Some(product) = self.product else { return self.source.nfa().any_final(set) };
        let is_final = |side: usize| {
            Self::sides(product, set)[side]
                .is_some_and(|state| product.factors[side].nfa().is_final(state))
        };
        (product.keeps)(is_final(0), is_final(1))
    }

    fn print(&self, set: &[StateId]) -> String {
        let Some(product) = self.product else { return self.source.set(set) };
        let name = |side: usize| {
            Self::sides(product, set)[side]
                .map_or("∅".into(), |state| product.factors[side].name(state))
        };
        format!("({},{})", name(0), name(1))
    }

    /// The minimal automaton of the words accepted from `set`.
    fn language(&self, set: &[StateId]) -> Option<Dfa> {
        let subsets = self
            .source
            .nfa()
            .starting_at(set.iter().copied())
            .subsets(&mut Budget::new(COMPARING_STEPS))
            .ok()?;
        let (dfa, is_final) =
            (&subsets.dfa, |state: StateId| self.is_final(&subsets.members[state.index()]));
        Some(
            Dfa::from_fn(
                dfa.state_count(),
                dfa.letter_count(),
                dfa.initial(),
                |q, a| dfa.next(q, a),
                is_final,
            )
            .minimized(),
        )
    }

    fn must_be_small(&self) -> bool {
        let require = self.paper.exercise.settings.require;
        require.minimal || require.max_states.is_some()
    }

    /// The sets that a state may be taken for.
    fn readings(&self, state: StateId) -> Vec<Vec<StateId>> {
        let meant = self.meant[state.index()]
            .clone()
            .filter(|_| self.rows.label(state).is_some() || !self.rows.labels.strangers.is_empty());
        self.rows.label(state).map(<[_]>::to_vec).into_iter().chain(meant).collect()
    }

    /// Whether `state` may stand for `expected`. If states had to be merged, any equivalent set will do.
    fn stands_for(&self, state: StateId, expected: &[StateId]) -> bool {
        let Some(label) = self.rows.label(state) else { return true };
        label == expected
            || self.must_be_small()
                && self.source.nfa().closure(label.iter().copied()) == label
                && self.language(label).is_some_and(|own| Some(own) == self.language(expected))
    }

    fn initial_state(&mut self) {
        let (nfa, state) = (self.source.nfa(), self.rows.dfa.initial());
        let expected = nfa.closure(nfa.initials().iter().copied());
        if !self.stands_for(state, &expected) {
            let finding =
                Finding::error(FindingKind::WrongInitialSubset { state: self.rows.name(state) });
            self.wrong_target(
                finding.at(self.rows.written.state(state).initial),
                Some(state),
                nfa.initials(),
                expected,
            );
        } else if self.rows.label(state).is_none() {
            self.meant[state.index()] = Some(expected);
        }
    }

    fn row(&mut self, state: StateId) {
        let (nfa, rows, readings) = (self.source.nfa(), self.rows, self.readings(state));
        let Some(label) = readings.first() else { return };
        let goes_on = |set: &Vec<StateId>| {
            nfa.letters()
                .map(|letter| nfa.step(set, letter))
                .any(|next| !next.is_empty() && !self.is_dropped_sink(&next))
        };
        let is_expanded = rows.dfa.moves(state).next().is_some();
        let cells = nfa.letters().filter(|&letter| !nfa.step(label, letter).is_empty()).count();
        if !is_expanded
            && readings.iter().all(goes_on)
            && (cells > 1 || !rows.written.state(state).has_row)
        {
            let finding = Finding::error(FindingKind::RowNotExpanded { state: rows.name(state) });
            return self.working.slip(finding.at(rows.written.state(state).span));
        }
        if readings.iter().all(|set| self.is_final(set) != rows.dfa.is_final(state)) {
            let should_be_final = self.is_final(label);
            let finding = Finding::error(FindingKind::WrongFinality {
                state: rows.name(state),
                should_be_final,
            })
            .at(rows.written.finality_span(state));
            if self.product.is_some() {
                let fault =
                    ConstructionFault::PairFinality { state: rows.name(state), should_be_final };
                self.working
                    .habit(FINALITY, Finding { kind: FindingKind::Construction(fault), ..finding });
            } else if should_be_final && label.iter().any(|&member| !nfa.is_final(member)) {
                self.working.habit(FINALITY, finding);
            } else {
                self.working.slip(finding);
            }
        }
        nfa.letters().for_each(|letter| self.cell(state, letter, &readings));
    }

    fn cell(&mut self, state: StateId, letter: Letter, readings: &[Vec<StateId>]) {
        let (nfa, target) = (self.source.nfa(), self.rows.dfa.next(state, letter));
        let mut options: Vec<Vec<StateId>> =
            readings.iter().map(|set| nfa.step(set, letter)).collect();
        let fits = |expected: &Vec<StateId>| {
            target.map_or_else(
                || expected.is_empty() || self.is_dropped_sink(expected),
                |target| self.stands_for(target, expected),
            )
        };
        if options.iter().any(fits) {
            if let Some(unlabelled) = target.filter(|&target| self.rows.label(target).is_none()) {
                self.meant[unlabelled.index()].get_or_insert(options.swap_remove(0));
            }
            return;
        }
        let mut unclosed: Vec<StateId> =
            readings[0].iter().flat_map(|&member| nfa.targets(member, Some(letter))).collect();
        unclosed.sort_unstable();
        unclosed.dedup();
        let finding = Finding::error(FindingKind::WrongSubset {
            state: self.rows.name(state),
            letter: self.paper.letter(letter),
        });
        self.wrong_target(
            finding.at(self.rows.written.cell_span(state, Some(letter))),
            target,
            &unclosed,
            options.swap_remove(0),
        );
    }

    /// A product, or an answer that must be small, may leave out a state from which nothing is accepted.
    fn is_dropped_sink(&self, set: &[StateId]) -> bool {
        let is_empty = |dfa: Dfa| dfa.sink() == Some(dfa.initial());
        (self.must_be_small() || self.product.is_some()) && self.language(set).is_some_and(is_empty)
    }

    fn wrong_target(
        &mut self,
        finding: Finding,
        target: Option<StateId>,
        unclosed: &[StateId],
        expected: Vec<StateId>,
    ) {
        let mut finding = finding.expecting(self.print(&expected));
        let label = target.and_then(|target| self.rows.label(target));
        let cause = format!("{expected:?} {label:?}");
        // A label that no right step gives is itself the slip, at the line that defines it.
        if let Some(target) = target.filter(|&target| !self.is_rightly_reached(target)) {
            if let Some(definition) = self.rows.labels.definitions[target.index()] {
                let cell = finding.span;
                finding = finding.at(definition).and_at(cell);
            }
            self.meant[target.index()].get_or_insert(expected);
        }
        if label == Some(unclosed) && self.product.is_none() {
            self.working.habit(CLOSURE, finding)
        } else {
            self.working.slip_because(cause, finding)
        }
    }

    fn is_rightly_reached(&self, target: StateId) -> bool {
        let (nfa, dfa) = (self.source.nfa(), &self.rows.dfa);
        let label = self.rows.label(target).unwrap_or_default();
        let leads_there = |from: StateId| {
            let letters =
                || dfa.moves(from).filter(|&(_, to)| to == target).map(|(letter, _)| letter);
            from != target
                && self
                    .rows
                    .label(from)
                    .is_some_and(|set| letters().any(|letter| nfa.step(set, letter) == label))
        };
        let is_right_start = nfa.closure(nfa.initials().iter().copied()) == label;
        label.is_empty()
            || if target == dfa.initial() { is_right_start } else { dfa.states().any(leads_there) }
    }
}
