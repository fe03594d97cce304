//! What an automaton must be, beyond accepting the right words: each breach at its line.

use std::collections::BTreeMap;

use nerode_core::{Letter, Nfa, StateId};
use nerode_formats::{Automaton, Label, NamedNfa, Transition, write};
use nerode_solver::Kind;

use super::Wanted;
use crate::paper::{Marked, Paper};
use crate::{Finding, FindingKind};

/// Of one kind of breach, this many make the point.
const MAX_SHOWN: usize = 3;

impl Paper<'_> {
    /// An initial state and, for a DFA, no choice anywhere.
    pub(super) fn check_shape(&mut self, written: &Automaton, wanted: Wanted) {
        let name = |state: StateId| written.state(state).name.clone();
        let initials: Vec<_> =
            written.states.iter().filter(|state| state.initial.is_some()).collect();
        match initials[..] {
            [] => self.on_result.push(
                Finding::error(FindingKind::NoInitialState)
                    .at(written.states.first().map(|state| state.span)),
            ),
            [first, second, ..] if wanted == Wanted::Dfa => {
                let kind = FindingKind::SeveralInitialStates {
                    first: first.name.clone(),
                    second: second.name.clone(),
                };
                self.on_result.push(Finding::error(kind).at(second.initial).and_at(first.initial));
            }
            _ => {}
        }
        if wanted == Wanted::Nfa {
            return;
        }
        let mut cells: BTreeMap<(StateId, Letter), &Transition> = BTreeMap::new();
        let mut breaches = Vec::new();
        for transition in written
            .transitions
            .iter()
            .filter(|t| t.label.letters().iter().all(|a| a.index() < self.letters()))
        {
            let state = || name(transition.from);
            let breach = match &transition.label {
                Label::Epsilon => Finding::error(FindingKind::EpsilonTransition { state: state() }),
                Label::Word(word) => Finding::error(FindingKind::WordTransition {
                    state: state(),
                    word: self.spell(word),
                }),
                &Label::Letter(letter) => {
                    let other = *cells.entry((transition.from, letter)).or_insert(transition);
                    if other.to == transition.to {
                        continue;
                    }
                    let (letter, first, second) =
                        (self.letter(letter), name(other.to), name(transition.to));
                    Finding {
                        related: Some(other.span).filter(|&span| span != transition.span),
                        ..Finding::error(FindingKind::Nondeterministic {
                            state: state(),
                            letter,
                            first,
                            second,
                        })
                    }
                }
            };
            breaches.push(breach.at(transition.span));
            if breaches.len() == MAX_SHOWN {
                break;
            }
        }
        self.on_result.extend(breaches);
    }

    /// `complete`, `minimal` and `max_states`. A breach that the repair also mends is not charged again.
    pub(super) fn check_requirements(
        &mut self,
        written: &Automaton,
        named: &NamedNfa,
        repaired: Option<&Nfa>,
        slip_share: f64,
    ) -> Marked {
        let require = self.exercise.settings.require;
        if require.complete {
            self.check_complete(written, named.nfa(), repaired, slip_share);
        }
        let states = named.nfa().state_count();
        let surplus = if require.minimal {
            self.check_minimal(written, named, repaired, slip_share)?
        } else {
            0
        };
        if let Some(allowed) = require.max_states.filter(|&allowed| states > allowed) {
            let finding = Finding::error(FindingKind::TooManyStates { states, allowed })
                .at(written.states.get(allowed).map(|state| state.span));
            self.findings.push(if surplus > 0 {
                finding.excused()
            } else {
                finding.costing((states - allowed) as f64 * slip_share)
            });
        }
        Ok(())
    }

    fn check_complete(
        &mut self,
        written: &Automaton,
        nfa: &Nfa,
        repaired: Option<&Nfa>,
        slip_share: f64,
    ) {
        let lacks = |nfa: &Nfa, state, letter| nfa.targets(state, Some(letter)).next().is_none();
        let mut is_charged = false;
        let gaps = written.state_ids().map(|state| {
            (state, nfa.letters().filter(|&a| lacks(nfa, state, a)).collect::<Vec<_>>())
        });
        let mut gaps: Vec<_> = gaps.filter(|(_, letters)| !letters.is_empty()).collect();
        let is_mended = |(state, letters): &(StateId, Vec<Letter>)| {
            repaired.is_some_and(|repaired| letters.iter().all(|&a| !lacks(repaired, *state, a)))
        };
        gaps.sort_by_key(is_mended);
        for gap in gaps.iter().take(MAX_SHOWN) {
            let (state, letters) = gap;
            let kind = FindingKind::MissingTransition {
                state: written.state(*state).name.clone(),
                letters: write::label(letters, &self.exercise.alphabet),
            };
            let finding = Finding::error(kind).at(written.cell_span(*state, Some(letters[0])));
            if is_mended(gap) {
                self.on_result.push(finding);
            } else {
                // Forgetting the sink is one mistake, however many cells it leaves empty.
                self.findings.push(finding.costing(if std::mem::replace(&mut is_charged, true) {
                    0.0
                } else {
                    slip_share
                }));
            }
        }
    }

    /// Returns the number of states too many. A sink is allowed, and not needed.
    fn check_minimal(
        &mut self,
        written: &Automaton,
        named: &NamedNfa,
        repaired: Option<&Nfa>,
        slip_share: f64,
    ) -> Marked<usize> {
        let reference = self.reference()?;
        let minimal = reference.minimal()?;
        let Some(dfa) = repaired.unwrap_or(named.nfa()).as_dfa() else { return Ok(0) };
        let has_sink = dfa.to_nfa().coaccessible().contains(&false);
        let needed = minimal.state_count() - usize::from(minimal.sink().is_some() && !has_sink);
        let surplus = dfa.state_count().saturating_sub(needed);
        if surplus == 0 {
            return Ok(0);
        }
        let mut breaches = self.surplus_states(written, named.nfa());
        if breaches.is_empty() {
            breaches.push(Finding::error(FindingKind::NotMinimal {
                states: named.nfa().state_count(),
            }));
        }
        // When merging is the task, the mark is at most the share of it that was done.
        let to_merge = reference.automaton.nfa().state_count().saturating_sub(needed).max(1);
        let undone = if self.exercise.kind == Kind::Minimize {
            surplus as f64 / to_merge as f64
        } else {
            0.0
        };
        breaches[0].share = (surplus as f64 * slip_share).max(undone);
        self.on_result.extend(breaches);
        Ok(surplus)
    }

    fn surplus_states(&self, written: &Automaton, nfa: &Nfa) -> Vec<Finding> {
        let Some(dfa) = nfa.as_dfa() else { return Vec::new() };
        let is_accessible = nfa.accessible();
        let lost = written
            .state_ids()
            .filter(|state| !is_accessible[state.index()])
            .map(|state| written.state(state));
        let lost = lost.map(|state| {
            Finding::error(FindingKind::InaccessibleState { state: state.name.clone() })
                .at(state.span)
        });
        let twins = dfa.nerode_classes().classes().into_iter().filter_map(|class| {
            let mut members = class
                .into_iter()
                .filter(|state| is_accessible[state.index()])
                .filter_map(|state| written.states.get(state.index()));
            let (one, other) = (members.next()?, members.next()?);
            let (first, second) = (one.name.clone(), other.name.clone());
            let kind = if self.exercise.kind == Kind::Residuals {
                FindingKind::EqualResiduals { first, second }
            } else {
                FindingKind::MergeableStates { first, second }
            };
            Some(Finding::error(kind).at(other.span).and_at(one.span))
        });
        twins.chain(lost).take(MAX_SHOWN).collect()
    }
}
