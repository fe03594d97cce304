//! `regex-to-dfa` and `determinize`: each cell is checked against the student's own row label.

use nerode_core::{Budget, Language, Letter, Nfa, StateId};
use nerode_formats::{NamedNfa, Reader, Span, split_sections};
use nerode_solver::Kind;

use crate::assess::{Rows, Wanted, place};
use crate::paper::{Marked, Paper};
use crate::working::Working;
use crate::{Finding, FindingKind};

const COUNTING_STEPS: u64 = 1_000_000;
const OWN_NFA_REPAIR_STEPS: u64 = 300_000;

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Nfa,
    Dfa,
}

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let (own_region, region) = regions(paper);
    let own = own_region.map(|region| paper.read_at(region, Reader::automaton));
    let own = match own {
        Some(Err(_)) if !paper.exercise.settings.require.method => {
            paper.forgive_reading();
            None
        }
        own => own.transpose()?,
    };
    let (written, worksheet) = paper.read_at(region, Reader::automaton_with_working)?;
    paper.assess_automaton(&written, Wanted::Dfa)?;

    let given = &paper.reference()?.automaton;
    let own_nfa = own.as_ref().map(|own| own.to_nfa(paper.letters()));
    let source = own_nfa.as_ref().unwrap_or(given);
    let reference_steps = given
        .nfa()
        .subsets(&mut Budget::new(COUNTING_STEPS))
        .map_or(usize::MAX, |subsets| subsets.members.len());
    let mut working = Rows::new(&written, &worksheet.subsets, source)
        .and_then(|rows| Checker::run(paper, &rows, source));
    if let Some(working) = &mut working {
        // The student's own NFA may well have fewer subsets; a right answer needs the minimal DFA's.
        working.reference_steps =
            if own.is_some() { paper.automaton_size(Wanted::Dfa)? } else { reference_steps };
        if let Some(own) = &own {
            check_own_nfa(paper, own, source.nfa(), working)?;
        }
    }
    paper.weigh(working);
    Ok(())
}

/// The student's own NFA, if there is one under a heading, and the DFA.
fn regions(paper: &Paper) -> (Option<Span>, Span) {
    let sections = split_sections(paper.source, paper.region, |key| match key {
        "nfa" | "afn" | "afnd" | "thompson" | "εnfa" | "afnε" => Some(Heading::Nfa),
        "dfa" | "afd" => Some(Heading::Dfa),
        _ => None,
    });
    let find = |wanted| {
        sections
            .iter()
            .find(|section| section.heading.is_some_and(|(heading, _)| heading == wanted))
            .map(|section| section.body)
    };
    let is_blank = |region: &Span| paper.reader(*region).is_blank();
    match (find(Heading::Nfa), find(Heading::Dfa)) {
        (Some(nfa), Some(dfa)) if !is_blank(&dfa) && is_blank(&sections[0].body) => {
            (Some(nfa).filter(|nfa| paper.exercise.kind == Kind::RegexToDfa && !is_blank(nfa)), dfa)
        }
        (None, Some(dfa)) if is_blank(&sections[0].body) => (None, dfa),
        _ => (None, paper.region),
    }
}

fn check_own_nfa(
    paper: &mut Paper,
    written: &nerode_formats::Automaton,
    nfa: &Nfa,
    working: &mut Working,
) -> Marked {
    let right = &paper.reference()?.language;
    let difference = Language::of_nfa(nfa).compare(right, &mut paper.budget)?;
    let Some((word, is_accepted)) = difference.first() else { return Ok(()) };
    let finding = Finding::error(FindingKind::WrongOwnNfa { word: paper.spell(word), is_accepted });
    match nfa.repair(right, OWN_NFA_REPAIR_STEPS) {
        Some(repair) => repair
            .edits
            .iter()
            .for_each(|edit| working.slip(finding.clone().at(place(written, edit)))),
        None => {
            working.slip(finding.at(written.states.first().map(|state| state.span)));
            working.covers_result = false;
        }
    }
    Ok(())
}

struct Checker<'c> {
    paper: &'c Paper<'c>,
    rows: &'c Rows<'c>,
    source: &'c NamedNfa,
    /// For a state first reached by a slip, the set that should have been there. A student who
    /// miscopied a label and went on from the right set has made one mistake, not several.
    meant: Vec<Option<Vec<StateId>>>,
    working: Working,
}

impl<'c> Checker<'c> {
    /// `None` when the states' names are not subsets at all.
    fn run(paper: &'c Paper<'c>, rows: &'c Rows<'c>, source: &'c NamedNfa) -> Option<Working> {
        let is_labelled = |state: &StateId| rows.label(*state).is_some_and(|set| !set.is_empty());
        let mut checker = Self {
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
        working.covers_result = rows.dfa.states().all(|state| {
            rows.label(state).is_some()
                || checker.meant[state.index()].is_some() && !rows.labels.strangers.is_empty()
        });
        let is_plausible = working.is_complete && working.slip_count() * 4 <= working.steps;
        (rows.labels.is_explicit || is_plausible).then_some(working)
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
        let require = self.paper.exercise.settings.require;
        let Some(label) = self.rows.label(state) else { return true };
        let language =
            |set: &[StateId]| Language::of_nfa(&self.source.nfa().starting_at(set.iter().copied()));
        label == expected
            || (require.minimal || require.max_states.is_some())
                && self.source.nfa().closure(label.iter().copied()) == label
                && language(label).equals(&language(expected), &mut Budget::new(COUNTING_STEPS))
                    == Ok(true)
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
        let goes_on =
            |set: &Vec<StateId>| nfa.letters().any(|letter| !nfa.step(set, letter).is_empty());
        let is_expanded = rows.dfa.moves(state).next().is_some();
        let cells = nfa.letters().filter(|&letter| !nfa.step(label, letter).is_empty()).count();
        if !is_expanded
            && readings.iter().all(goes_on)
            && (cells > 1 || !rows.written.state(state).has_row)
        {
            let finding = Finding::error(FindingKind::RowNotExpanded { state: rows.name(state) });
            return self.working.slip(finding.at(rows.written.state(state).span));
        }
        if readings.iter().all(|set| nfa.any_final(set) != rows.dfa.is_final(state)) {
            let should_be_final = nfa.any_final(label);
            let finding = Finding::error(FindingKind::WrongFinality {
                state: rows.name(state),
                should_be_final,
            })
            .at(rows.written.finality_span(state));
            if should_be_final && label.iter().any(|&member| !nfa.is_final(member)) {
                self.working.habit("finality", finding);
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

    /// A minimal answer may leave out a subset from which nothing is accepted.
    fn is_dropped_sink(&self, set: &[StateId]) -> bool {
        let require = self.paper.exercise.settings.require;
        (require.minimal || require.max_states.is_some()) && {
            let is_alive = self.source.nfa().coaccessible();
            set.iter().all(|member| !is_alive[member.index()])
        }
    }

    fn wrong_target(
        &mut self,
        finding: Finding,
        target: Option<StateId>,
        unclosed: &[StateId],
        expected: Vec<StateId>,
    ) {
        let mut finding = finding.expecting(self.source.set(&expected));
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
        if label == Some(unclosed) {
            self.working.habit("closure", finding)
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
