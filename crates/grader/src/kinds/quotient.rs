//! `minimize`: the minimal DFA, with the rounds and then the quotient checked against the last of them.

use nerode_core::{Dfa, Edit, Letter, Partition, StateId};
use nerode_formats::{Automaton, Reader};

use super::rounds::{States, Written};
use crate::assess::{DFA_REPAIR_STEPS, Labels, Rows, Wanted, place};
use crate::paper::{Marked, Paper};
use crate::working::Working;
use crate::{Finding, FindingKind};

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let states = States::of(paper)?;
    let (written, worksheet) = paper.read(Reader::automaton_with_working)?;
    paper.assess_automaton(&written, Wanted::Dfa)?;
    let rounds: Vec<Written> = worksheet.rounds.iter().map(|round| states.read(round)).collect();
    let mut working = states.check(paper, &rounds)?;
    if let (Some(working), Some(last)) = (&mut working, rounds.last()) {
        let quotient = Quotient { states: &states, partition: last.filled_from(&states.classes()) };
        // The table is as much work again as a round.
        (working.steps, working.reference_steps) = (working.steps + 1, working.reference_steps + 1);
        if paper.on_result.iter().any(Finding::is_error) {
            let rows = Rows::new(
                &written,
                paper.letters(),
                Labels::read(
                    &written,
                    &worksheet.subsets,
                    &states.named_with_sink(&worksheet.rounds),
                ),
            );
            let labelled = rows.as_ref().and_then(|rows| Some((rows, quotient.classes_of(rows)?)));
            working.covers_result = match labelled {
                Some((rows, classes)) => quotient.check_rows(paper, rows, &classes, working),
                None => quotient.check_by_repair(paper, &written, working),
            };
        }
    }
    paper.weigh(working);
    Ok(())
}

/// The student's last partition. If it is not stable, a class may behave as any of its members.
struct Quotient<'a> {
    states: &'a States<'a>,
    partition: Partition,
}

impl Quotient<'_> {
    /// The class that each state is named after, if each names a different one.
    fn classes_of(&self, rows: &Rows) -> Option<Vec<Option<usize>>> {
        let class = |state| {
            let label = rows.label(state)?;
            let class = label.first().map(|&member| self.partition.class_of(member));
            label
                .iter()
                .all(|&member| Some(self.partition.class_of(member)) == class)
                .then_some(class)
        };
        let classes: Vec<Option<usize>> = rows.dfa.states().map(class).collect::<Option<_>>()?;
        let are_distinct =
            classes.iter().enumerate().all(|(at, class)| !classes[..at].contains(class));
        (rows.labels.is_explicit && are_distinct).then_some(classes)
    }

    fn check_rows(
        &self,
        paper: &Paper,
        rows: &Rows,
        classes: &[Option<usize>],
        working: &mut Working,
    ) -> bool {
        let dfa = &self.states.complete;
        let members = self.partition.classes();
        let is_alive = dfa.to_nfa().coaccessible();
        let wrong = |state, letter: Option<Letter>| {
            Finding::error(FindingKind::WrongQuotient {
                state: rows.name(state),
                letter: letter.map(|letter| paper.letter(letter)),
            })
        };
        let print = |state: StateId| {
            nerode_formats::write::set(
                members[self.partition.class_of(state)]
                    .iter()
                    .map(|&member| self.states.name(member)),
            )
        };
        let start = rows.dfa.initial();
        if classes[start.index()] != Some(self.partition.class_of(dfa.initial())) {
            working.slip(
                wrong(start, None)
                    .at(rows.written.state(start).initial)
                    .expecting(print(dfa.initial())),
            );
        }
        for state in rows.dfa.states() {
            let Some(class) = classes[state.index()].map(|class| &members[class]) else { continue };
            if !rows.written.state(state).has_row
                && class.iter().any(|&member| dfa.moves(member).any(|(_, to)| is_alive[to.index()]))
            {
                working.slip(
                    Finding::error(FindingKind::RowNotExpanded { state: rows.name(state) })
                        .at(rows.written.state(state).span),
                );
                continue;
            }
            if class.iter().all(|&member| dfa.is_final(member) != rows.dfa.is_final(state)) {
                let kind = FindingKind::WrongFinality {
                    state: rows.name(state),
                    should_be_final: !rows.dfa.is_final(state),
                };
                working.slip(Finding::error(kind).at(rows.written.finality_span(state)));
            }
            for letter in dfa.letters() {
                let written = rows.dfa.next(state, letter).and_then(|to| classes[to.index()]);
                let targets: Vec<StateId> =
                    class.iter().filter_map(|&member| dfa.next(member, letter)).collect();
                let fits = |to: &StateId| {
                    written.map_or(!is_alive[to.index()], |class| {
                        self.partition.class_of(*to) == class
                    })
                };
                if !targets.iter().any(fits) {
                    working.slip(
                        wrong(state, Some(letter))
                            .at(rows.written.cell_span(state, Some(letter)))
                            .expecting(print(targets[0])),
                    );
                }
            }
        }
        true
    }

    /// Without labels, the slips are the fewest edits that give some quotient by this partition.
    fn check_by_repair(&self, paper: &Paper, written: &Automaton, working: &mut Working) -> bool {
        const MAX_CHOICES: usize = 4;
        let (dfa, members) = (&self.states.complete, self.partition.classes());
        let nfa = written.to_nfa(paper.letters());
        let class = |state| StateId::new(self.partition.class_of(state));
        let repairs = (0..members.iter().map(Vec::len).max().unwrap_or(0).min(MAX_CHOICES))
            .filter_map(|choice| {
                let member = |state: StateId| {
                    members[state.index()][choice.min(members[state.index()].len() - 1)]
                };
                let quotient = Dfa::from_fn(
                    members.len(),
                    dfa.letter_count(),
                    class(dfa.initial()),
                    |q, a| dfa.next(member(q), a).map(class),
                    |q| dfa.is_final(member(q)),
                );
                nfa.nfa().repair_as_dfa(&quotient.minimized(), DFA_REPAIR_STEPS)
            });
        let Some(repair) = repairs
            .min_by_key(|repair| repair.edits.len())
            .filter(|_| written.states.len() <= members.len())
        else {
            return false;
        };
        let name =
            |state: StateId| written.states.get(state.index()).map(|state| state.name.clone());
        for edit in &repair.edits {
            let kind = match *edit {
                Edit::FlipFinal(state) => name(state).map(|name| FindingKind::WrongFinality {
                    state: name,
                    should_be_final: !nfa.nfa().is_final(state),
                }),
                Edit::Add(edge) | Edit::Remove(edge) | Edit::Redirect(edge, _) => {
                    name(edge.from).zip(edge.label).map(|(state, letter)| {
                        FindingKind::WrongQuotient { state, letter: Some(paper.letter(letter)) }
                    })
                }
                Edit::MoveInitial { from, .. } => from
                    .and_then(name)
                    .map(|state| FindingKind::WrongQuotient { state, letter: None }),
                _ => None,
            };
            let Some(kind) = kind else { return false };
            working.slip(Finding::error(kind).at(place(written, edit)));
        }
        true
    }
}
