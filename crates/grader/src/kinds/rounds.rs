//! Moore's rounds, each checked against the student's own round before it.

use nerode_core::{Dfa, Partition, StateId};
use nerode_formats::{NamedNfa, Round, Span};

use super::partition::states_to_move;
use crate::paper::{Marked, Paper, Stop};
use crate::working::Working;
use crate::{Finding, FindingKind};

/// The given DFA, as partitions see it.
pub(super) struct States<'a> {
    pub(super) given: &'a NamedNfa,
    pub(super) partial: Dfa,
    /// With a sink after the given's states, if it needs one.
    pub(super) complete: Dfa,
    is_accessible: Vec<bool>,
}

/// A partition as the student wrote it.
pub(super) struct Written {
    /// By state of the completed automaton, the class it is written in.
    pub(super) class_of: Vec<Option<usize>>,
    pub(super) class_spans: Vec<Span>,
    pub(super) span: Span,
    /// States that are unknown, repeated or left out.
    pub(super) faults: Vec<Finding>,
}

type Pair = (StateId, StateId);

impl Written {
    pub(super) fn listed(&self) -> Vec<StateId> {
        StateId::all(self.class_of.len())
            .filter(|state| self.class_of[state.index()].is_some())
            .collect()
    }

    pub(super) fn together(&self, first: StateId, second: StateId) -> bool {
        self.class_of[first.index()] == self.class_of[second.index()]
    }

    pub(super) fn span_of(&self, state: StateId) -> Span {
        self.class_of[state.index()].map_or(self.span, |class| self.class_spans[class])
    }

    /// The first pair of listed states that `other` puts `together` and this does not, or the reverse.
    pub(super) fn disagreement(&self, other: &Partition, together: bool) -> Option<Pair> {
        let listed = self.listed();
        let mut pairs = listed
            .iter()
            .enumerate()
            .flat_map(|(at, &p)| listed[at + 1..].iter().map(move |&q| (p, q)));
        pairs.find(|&(p, q)| other.together(p, q) == together && self.together(p, q) != together)
    }

    pub(super) fn agrees_with(&self, other: &Partition) -> bool {
        let listed = self.listed();
        Partition::by_key(listed.iter().map(|state| self.class_of[state.index()]))
            == Partition::by_key(listed.iter().map(|&state| other.class_of(state)))
    }

    /// A partition of every state: one that is not listed goes where `guide` would put it.
    pub(super) fn filled_from(&self, guide: &Partition) -> Partition {
        let listed = self.listed();
        Partition::by_key(StateId::all(self.class_of.len()).map(|state| {
            let mate = || {
                listed
                    .iter()
                    .find(|&&other| guide.together(state, other))
                    .and_then(|mate| self.class_of[mate.index()])
            };
            self.class_of[state.index()].or_else(mate).ok_or(guide.class_of(state))
        }))
    }
}

impl<'a> States<'a> {
    pub(super) fn of(paper: &Paper<'a>) -> Marked<Self> {
        let given = &paper.reference()?.automaton;
        let partial = given.nfa().as_dfa().ok_or(Stop::Exhausted)?;
        Ok(Self {
            given,
            complete: partial.clone().completed(),
            partial,
            is_accessible: given.nfa().accessible(),
        })
    }

    pub(super) fn name(&self, state: StateId) -> String {
        if state.index() < self.partial.state_count() {
            self.given.name(state).into_owned()
        } else {
            "⊥".to_owned()
        }
    }

    pub(super) fn print(&self, partition: &Partition, listed: &[StateId]) -> Vec<String> {
        let classes = partition.classes().into_iter().map(|class| {
            class.into_iter().filter(|state| listed.contains(state)).collect::<Vec<_>>()
        });
        classes
            .filter(|class| !class.is_empty())
            .map(|class| {
                nerode_formats::write::set(class.into_iter().map(|state| self.name(state)))
            })
            .collect()
    }

    /// One name that the given lacks is its sink, if it needs one. Inaccessible states may be left
    /// out, all of them together.
    pub(super) fn read(&self, round: &Round) -> Written {
        let mut written = Written {
            class_of: vec![None; self.complete.state_count()],
            class_spans: round.classes.iter().map(|class| class.span).collect(),
            span: round.span,
            faults: Vec::new(),
        };
        let mut sink = self.complete.states().nth(self.partial.state_count());
        for (class, set) in round.classes.iter().enumerate() {
            for member in &set.members {
                let fault = match self.given.find(&member.text).or_else(|| sink.take()) {
                    None => FindingKind::UnknownState { name: member.text.clone() },
                    Some(state)
                        if *written.class_of[state.index()].get_or_insert(class) != class =>
                    {
                        FindingKind::StateRepeated { state: member.text.clone() }
                    }
                    Some(_) => continue,
                };
                written.faults.push(Finding::error(fault).at(member.span));
            }
        }
        let is_listed = |state: StateId| written.class_of[state.index()].is_some();
        let lists_inaccessible = self
            .partial
            .states()
            .any(|state| !self.is_accessible[state.index()] && is_listed(state));
        let left_out = self.partial.states().filter(|&state| {
            !is_listed(state) && (lists_inaccessible || self.is_accessible[state.index()])
        });
        let left_out: Vec<Finding> = left_out
            .map(|state| {
                Finding::error(FindingKind::StateLeftOut { state: self.name(state) }).at(round.span)
            })
            .collect();
        written.faults.extend(left_out);
        written
    }

    /// The completed automaton, its sink under the name that the student's rounds give it.
    pub(super) fn named_with_sink(&self, rounds: &[Round]) -> NamedNfa {
        let mut members =
            rounds.iter().rev().flat_map(|round| &round.classes).flat_map(|class| &class.members);
        let sink = members.find(|member| self.given.find(&member.text).is_none());
        NamedNfa::of_dfa(&self.complete, |state| match sink {
            Some(sink) if state.index() >= self.partial.state_count() => sink.text.clone(),
            _ => self.name(state),
        })
    }

    /// The Nerode classes of the completed automaton.
    pub(super) fn classes(&self) -> Partition {
        self.complete.nerode_classes()
    }

    /// Where the rounds may start. Some courses never complete the automaton, which is as if the
    /// sink stood alone; that is right when no other state is dead.
    fn starts(&self) -> Vec<Partition> {
        let is_sink = |state: StateId| state.index() >= self.partial.state_count();
        let apart = Partition::by_key(
            self.complete.states().map(|state| (self.complete.is_final(state), is_sink(state))),
        );
        let is_trim = !self.given.nfa().coaccessible().contains(&false);
        [self.complete.finality_partition()].into_iter().chain(is_trim.then_some(apart)).collect()
    }

    /// Checks each round. `None` if there is only a result, and Moore's algorithm needs more.
    pub(super) fn check(&self, paper: &mut Paper, rounds: &[Written]) -> Marked<Option<Working>> {
        let Some(last) = rounds.last() else { return Ok(None) };
        let classes = self.classes();
        let reference = self.partial.moore_rounds(&mut paper.budget)?;
        let reference_steps = 1 + reference
            .iter()
            .take_while(|round| {
                self.print(round, &last.listed()) != self.print(&classes, &last.listed())
            })
            .count();
        let is_first_round =
            |round: &Written| round.agrees_with(&self.complete.finality_partition());
        if rounds.len() == 1 && reference_steps > 1 && !is_first_round(last) {
            return Ok(None);
        }
        let mut working = Working::default();
        working.is_near_miss = true;
        let is_opening =
            rounds.len() > 1 && rounds[0].class_spans.len() == 1 && is_first_round(&rounds[1]);
        let rounds = &rounds[usize::from(is_opening)..];
        // What the round before may be taken for: as written and, after a slip, as it should have been.
        let mut before: Vec<Partition> = Vec::new();
        let mut has_just_slipped = false;
        for round in rounds {
            let options = if before.is_empty() {
                self.starts()
            } else {
                before.iter().map(|partition| self.complete.refine(partition)).collect()
            };
            for fault in &round.faults {
                working.slip_because(format!("{:?}", fault.kind), fault.clone());
            }
            let fitting: Vec<Partition> =
                options.iter().filter(|option| round.agrees_with(option)).cloned().collect();
            let is_restated = has_just_slipped
                && before.first().is_some_and(|previous| round.agrees_with(previous));
            if !fitting.is_empty() {
                (before, has_just_slipped) = (fitting, false);
            } else if !is_restated {
                self.report(paper, round, before.first(), &options[0], &mut working);
                working.is_near_miss &=
                    options.iter().any(|option| states_to_move(round, option) <= 1);
                (before, has_just_slipped) =
                    ([round.filled_from(&options[0])].into_iter().chain(options).collect(), true);
            }
        }
        let is_stable =
            before.iter().any(|partition| last.agrees_with(&self.complete.refine(partition)));
        if !is_stable
            && !has_just_slipped
            && let Some((first, second, Some(letter))) =
                self.missed_split(paper, last, before.first(), &self.complete.refine(&before[0]))
        {
            working.slip(
                Finding::error(FindingKind::StoppedEarly { first, second, letter }).at(last.span),
            );
        }
        let distinct =
            1 + rounds.windows(2).filter(|pair| pair[0].class_of != pair[1].class_of).count();
        // A slip may rightly end the rounds sooner, so each counts for the round that it spared.
        (working.steps, working.reference_steps) =
            (distinct + usize::from(distinct > 1), reference_steps.max(2) + 1);
        working.steps = if is_stable && distinct > 1 {
            working.steps.max(working.reference_steps)
        } else {
            working.steps
        };
        (working.is_complete, working.covers_result) = (true, true);
        Ok(Some(working))
    }

    fn missed_split(
        &self,
        paper: &Paper,
        round: &Written,
        before: Option<&Partition>,
        expected: &Partition,
    ) -> Option<(String, String, Option<String>)> {
        let (p, q) = round.disagreement(expected, false)?;
        let before = before.filter(|before| before.together(p, q));
        let class_after =
            |state, letter| Some(before?.class_of(self.complete.next(state, letter)?));
        let letter = self
            .complete
            .letters()
            .find(|&letter| class_after(p, letter) != class_after(q, letter));
        Some((self.name(p), self.name(q), letter.map(|letter| paper.letter(letter))))
    }

    fn report(
        &self,
        paper: &Paper,
        round: &Written,
        before: Option<&Partition>,
        expected: &Partition,
        working: &mut Working,
    ) {
        let kind = match (
            before,
            self.missed_split(paper, round, before, expected),
            round.disagreement(expected, true),
        ) {
            (Some(_), Some((first, second, letter)), _) => {
                FindingKind::MissedSplit { first, second, letter }
            }
            (Some(_), None, Some((p, q))) => {
                FindingKind::NeedlessSplit { first: self.name(p), second: self.name(q) }
            }
            _ => FindingKind::WrongFirstRound,
        };
        let finding = Finding::error(kind)
            .at(round.span)
            .expecting(self.print(expected, &round.listed()).join(" "));
        working.slip_because(format!("{:?}", finding.kind), finding);
    }
}
