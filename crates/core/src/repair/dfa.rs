//! The smallest repair into a DFA, by branch and bound.
//!
//! Every accessible state of a right DFA behaves as one state of the minimal DFA, its role. Once
//! the roles are chosen the edits follow, so the search is over roles, not edits. It walks the
//! automaton from its initial state. At a transition into a state with no role yet, it either keeps
//! the transition, which fixes that role, or pays to change it. A role that is needed and that
//! nothing fills is given to an unused or a new state at the end. States never reached cost nothing.

use super::{Edit, Repair};
use crate::{Budget, Dfa, Edge, Exhausted, Letter, Nfa, StateId};

/// The search recurses once per state.
const MAX_STATES: usize = 400;
/// Kept back for finding some repair, should the proof of the smallest not finish.
const FALLBACK_SHARE: u64 = 4;

impl Nfa {
    /// Edits that make this automaton a DFA for the language of `minimal`, which must be
    /// [minimised](Dfa::minimized). The result is checked before it is returned.
    pub fn repair_as_dfa(&self, minimal: &Dfa, steps: u64) -> Option<Repair> {
        if self.state_count() + minimal.state_count() > MAX_STATES {
            return None;
        }
        let repair = if self.has_letter_classes() {
            Repair::by_class(self, &minimal.to_nfa(), |answer, target| {
                answer.search_dfa_repair(&target.as_dfa()?, steps)
            })?
        } else {
            self.search_dfa_repair(minimal, steps)?
        };
        (repair.repaired.as_dfa()?.minimized() == *minimal).then_some(repair)
    }

    fn search_dfa_repair(&self, minimal: &Dfa, steps: u64) -> Option<Repair> {
        let mut search = Search::new(self, minimal);
        search.budget = Budget::new(steps - steps / FALLBACK_SHARE);
        let mut ruled_out = 0;
        while search.best.is_none() && search.run(ruled_out + 1, ruled_out).is_ok() {
            ruled_out += 1;
        }
        let mut proved_smallest = search.best.is_some();
        if !proved_smallest {
            search.budget = Budget::new(steps / FALLBACK_SHARE);
            proved_smallest = search.run(usize::MAX, ruled_out).is_ok();
        }
        Some(Repair::new(self, search.edits(search.best.as_ref()?), proved_smallest))
    }
}

#[derive(Clone)]
struct Roles {
    /// By state, new states last.
    role: Vec<Option<StateId>>,
    /// The states that have a role, in the order they got it. The first is initial.
    order: Vec<StateId>,
}

struct Search<'a> {
    answer: &'a Nfa,
    minimal: &'a Dfa,
    sink: Option<StateId>,
    /// The answer's targets, by state and letter.
    cells: Vec<Vec<StateId>>,
    roles: Roles,
    /// For each role, how many states have it.
    holders: Vec<usize>,
    /// Only repairs that cost less are of interest.
    bound: usize,
    /// No repair costs less, so one that costs this much ends the search.
    floor: usize,
    best: Option<Roles>,
    budget: Budget,
}

impl<'a> Search<'a> {
    fn new(answer: &'a Nfa, minimal: &'a Dfa) -> Self {
        let row = |state| answer.letters().map(move |a| answer.targets(state, Some(a)).collect());
        Self {
            answer,
            minimal,
            sink: minimal.sink(),
            cells: answer.states().flat_map(row).collect(),
            roles: Roles { role: vec![None; answer.state_count()], order: Vec::new() },
            holders: vec![0; minimal.state_count()],
            bound: 0,
            floor: 0,
            best: None,
            budget: Budget::new(0),
        }
    }

    /// Costs leave out what every repair pays: removing ε-transitions and second choices.
    fn run(&mut self, bound: usize, floor: usize) -> Result<(), Exhausted> {
        (self.bound, self.floor) = (bound, floor);
        for &state in self.answer.initials() {
            self.assign(state, self.minimal.initial(), 0, 0)?;
        }
        self.fill(self.minimal.initial(), 0, 1)
    }

    /// Tries each state without a role in `role`, then a new state.
    fn fill(&mut self, role: StateId, cursor: usize, cost: usize) -> Result<(), Exhausted> {
        for state in self.answer.states() {
            if self.roles.role[state.index()].is_none() {
                self.assign(state, role, cursor, cost)?;
            }
        }
        self.roles.role.push(None);
        let result = self.assign(StateId::new(self.roles.role.len() - 1), role, cursor, cost + 1);
        self.roles.role.pop();
        result
    }

    fn assign(
        &mut self,
        state: StateId,
        role: StateId,
        cursor: usize,
        cost: usize,
    ) -> Result<(), Exhausted> {
        let cost = cost + usize::from(self.needs_flip(state, role));
        if cost >= self.bound || self.bound <= self.floor {
            return Ok(());
        }
        self.roles.role[state.index()] = Some(role);
        self.roles.order.push(state);
        self.holders[role.index()] += 1;
        let result = self.advance(cursor, cost);
        self.holders[role.index()] -= 1;
        self.roles.order.pop();
        self.roles.role[state.index()] = None;
        result
    }

    /// Settles the cells from `cursor` on, in the order their states got a role.
    fn advance(&mut self, start: usize, mut cost: usize) -> Result<(), Exhausted> {
        let end = self.roles.order.len() * self.minimal.letter_count();
        self.budget.spend(end - start + self.holders.len())?;
        let mut certain = (start..end).filter(|&at| self.status(at) == Cell::Wrong).count()
            + self.states_to_add();
        for cursor in start..end {
            if cost + certain >= self.bound {
                return Ok(());
            }
            match self.status(cursor) {
                Cell::Right => continue,
                Cell::Wrong => certain -= 1,
                Cell::Open => {
                    let (state, letter, wanted) = self.cell(&self.roles, cursor);
                    for choice in 0..self.targets(state, letter).len() {
                        let target = self.targets(state, letter)[choice];
                        if self.roles.role[target.index()].is_none() {
                            self.assign(target, wanted, cursor + 1, cost)?;
                        }
                    }
                }
            }
            cost += 1;
        }
        if cost + certain >= self.bound {
            return Ok(());
        }
        let mut wanted = (0..end).map(|at| self.cell(&self.roles, at).2);
        match wanted.find(|&role| self.holders[role.index()] == 0 && Some(role) != self.sink) {
            Some(role) => return self.fill(role, end, cost),
            None => (self.best, self.bound) = (Some(self.roles.clone()), cost),
        }
        Ok(())
    }

    /// A state, a letter, and the role that they must lead to.
    fn cell(&self, roles: &Roles, cursor: usize) -> (StateId, Letter, StateId) {
        let letters = self.minimal.letter_count();
        let (state, letter) = (roles.order[cursor / letters], Letter::new(cursor % letters));
        let role = roles.role[state.index()].unwrap_or(self.minimal.initial());
        (state, letter, StateId(self.minimal.row(role)[letter.index()]))
    }

    fn targets(&self, state: StateId, letter: Letter) -> &[StateId] {
        self.cells
            .get(state.index() * self.minimal.letter_count() + letter.index())
            .map_or(&[], Vec::as_slice)
    }

    fn status(&self, cursor: usize) -> Cell {
        let (state, letter, wanted) = self.cell(&self.roles, cursor);
        let targets = self.targets(state, letter);
        let some_has = |role| targets.iter().any(|target| self.roles.role[target.index()] == role);
        if some_has(Some(wanted)) || targets.is_empty() && Some(wanted) == self.sink {
            Cell::Right
        } else if some_has(None) {
            Cell::Open
        } else {
            Cell::Wrong
        }
    }

    fn needs_flip(&self, state: StateId, role: StateId) -> bool {
        state.index() < self.answer.state_count()
            && self.answer.is_final(state) != self.minimal.is_final(role)
    }

    fn states_to_add(&self) -> usize {
        let is_vacant =
            |&role: &StateId| self.holders[role.index()] == 0 && Some(role) != self.sink;
        let unused = self.roles.role.len() - self.roles.order.len();
        self.minimal.states().filter(is_vacant).count().saturating_sub(unused)
    }

    fn edits(&self, roles: &Roles) -> Vec<Edit> {
        let role = |state: StateId| roles.role[state.index()];
        let holder =
            |wanted| roles.order.iter().copied().find(|&state| role(state) == Some(wanted));
        let added = roles.role[self.answer.state_count()..].iter().flatten();
        let mut edits: Vec<Edit> =
            added.map(|&role| Edit::AddState { is_final: self.minimal.is_final(role) }).collect();

        let mut to = Some(roles.order[0]).filter(|&start| !self.answer.is_initial(start));
        for &from in self.answer.initials().iter().filter(|&&state| state != roles.order[0]) {
            edits.push(Edit::MoveInitial { from: Some(from), to: to.take() });
        }
        edits.extend(to.map(|to| Edit::MoveInitial { from: None, to: Some(to) }));

        for from in StateId::all(roles.role.len()) {
            edits.extend(
                role(from)
                    .filter(|&role| self.needs_flip(from, role))
                    .map(|_| Edit::FlipFinal(from)),
            );
            for letter in self.answer.letters() {
                let edge = |to| Edge { from, label: Some(letter), to };
                let wanted = role(from).and_then(|role| self.minimal.next(role, letter));
                let mut extra = self.targets(from, letter).to_vec();
                match extra.iter().position(|&to| wanted.is_none() || role(to) == wanted) {
                    Some(kept) => drop(extra.remove(kept)),
                    None if extra.is_empty() && wanted == self.sink => {}
                    None => edits.extend(wanted.and_then(holder).map(|to| match extra.pop() {
                        Some(old) => Edit::Redirect(edge(old), to),
                        None => Edit::Add(edge(to)),
                    })),
                }
                edits.extend(extra.into_iter().map(|to| Edit::Remove(edge(to))));
            }
        }
        edits.extend(
            self.answer
                .edges()
                .iter()
                .filter(|edge| edge.label.is_none())
                .copied()
                .map(Edit::Remove),
        );
        edits
    }
}

#[derive(PartialEq)]
enum Cell {
    Right,
    Wrong,
    /// It leads to a state that has no role yet.
    Open,
}
