//! A student who builds the table of subsets, and gets one cell or one mark wrong.

use fastrand::Rng;
use nerode_solver::Kind;

use crate::harness::{METHODS, Slipped, Tally, Task, seeds};
use crate::machine::{Machine, Set, intern};
use crate::writing::braces;

/// A `member` is left out of the set, or put in it by mistake.
#[derive(Clone, Copy, PartialEq)]
enum Slip {
    Start { member: usize },
    Cell { row: usize, letter: usize, member: usize },
    Finality { row: usize },
}

struct Construction {
    sets: Vec<Set>,
    dfa: Machine,
}

fn construct(nfa: &Machine, slip: Option<Slip>) -> Construction {
    let toggled = |set: Set, member| &set ^ &Set::from([member]);
    let mut sets = vec![match slip {
        Some(Slip::Start { member }) => toggled(nfa.start(), member),
        _ => nfa.start(),
    }];
    let mut rows = Vec::<Vec<Option<usize>>>::new();
    while let Some(set) = sets.get(rows.len()).cloned() {
        let cells = (0..nfa.letters).map(|a| {
            let next = match slip {
                Some(Slip::Cell { row, letter, member }) if (row, letter) == (rows.len(), a) => {
                    toggled(nfa.step(&set, a), member)
                }
                _ => nfa.step(&set, a),
            };
            (!next.is_empty()).then(|| intern(&mut sets, next))
        });
        rows.push(cells.collect());
    }
    let is_final = |(row, set)| nfa.any_final(set) != (slip == Some(Slip::Finality { row }));
    let finals = sets.iter().enumerate().map(is_final).collect();
    Construction { dfa: Machine::dfa(nfa.letters, finals, |row, a| rows[row][a]), sets }
}

impl Construction {
    fn with_sets_as_names(&self) -> String {
        self.dfa.table_named(&self.sets.iter().map(braces).collect::<Vec<_>>())
    }

    fn with_definitions(&self) -> String {
        let names: Vec<String> = (0..self.sets.len()).map(|row| format!("E{row}")).collect();
        let lines =
            names.iter().zip(&self.sets).map(|(name, set)| format!("{name} = {}\n", braces(set)));
        lines.collect::<String>() + &self.dfa.table_named(&names)
    }

    /// The set that the slip put into the working, if the slip is where it was first met.
    fn invented(&self, slip: Slip) -> Option<usize> {
        match slip {
            Slip::Start { .. } => Some(0),
            Slip::Cell { row, letter, .. } => self.dfa.next(row, letter).filter(|&to| to > row),
            Slip::Finality { .. } => None,
        }
    }
}

fn random_slip(nfa: &Machine, right: &Construction, rng: &mut Rng) -> (Slip, usize) {
    let (row, letter) = (rng.usize(..right.sets.len()), rng.usize(..nfa.letters));
    let mut member = |set: Set| {
        let lost = rng.choice(set).filter(|_| rng.bool());
        lost.unwrap_or_else(|| rng.usize(..nfa.states()))
    };
    let (start, cell) = (member(nfa.start()), member(nfa.step(&right.sets[row], letter)));
    match rng.usize(..6) {
        0 if nfa.start() != Set::from([start]) => (Slip::Start { member: start }, 0),
        1 => (Slip::Finality { row }, row),
        _ => (Slip::Cell { row, letter, member: cell }, row),
    }
}

fn one_slip_is_one_error(kind: Kind) {
    let mut tally = Tally::default();
    for (seed, mut rng) in seeds(30) {
        let task = Task::generated(kind, seed, METHODS[seed as usize % 2]);
        let nfa = task.machine();
        let right = construct(&nfa, None);
        tally.right(&task, &right.with_sets_as_names());
        tally.right(&task, &right.with_definitions());
        for _ in 0..5 {
            let (slip, row) = random_slip(&nfa, &right, &mut rng);
            let own = construct(&nfa, Some(slip));
            let steps = own.sets.len();
            let text = own.with_sets_as_names();
            tally.one_slip(&task, &Slipped { text, lines: vec![row + 2], steps });
            // A new set is written in two places: the cell, and the line that names it.
            let definition = own.invented(slip).map(|set| set + 1);
            let lines = definition.into_iter().chain([steps + row + 2]).collect();
            tally.one_slip(&task, &Slipped { text: own.with_definitions(), lines, steps });
        }
    }
    tally.finish(250);
}

#[test]
fn determinize() {
    one_slip_is_one_error(Kind::Determinize);
}

#[test]
fn regex_to_dfa() {
    one_slip_is_one_error(Kind::RegexToDfa);
}
