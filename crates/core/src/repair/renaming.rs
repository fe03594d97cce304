//! The edits that turn an automaton into a given one, whatever the names of their states. The pairing
//! of states is found by branch and bound, then improved by swaps if the budget ran out first.

use super::{Edit, Repair};
use crate::{Budget, Edge, Exhausted, Letter, Nfa, StateId};

const MAX_STATES: usize = 120;

impl Nfa {
    /// `hint` pairs states with those of `target`, by name; it is kept unless another pairing is better.
    /// In the result, a removed state is still there, with nothing left on it.
    pub fn repair_into(
        &self,
        target: &Nfa,
        hint: &[Option<StateId>],
        steps: u64,
    ) -> Option<Repair> {
        let size = Some(self.state_count().max(target.state_count()))
            .filter(|&size| size <= MAX_STATES)?;
        let mut search = Search {
            sides: [Side::of(self, size), Side::of(target, size)],
            order: linked_order(self, size),
            best: Vec::new(),
            bound: 0,
            budget: Budget::new(steps),
        };
        let mut spare = (0..size).filter(|&state| !hint.contains(&Some(StateId::new(state))));
        let hinted = (0..size)
            .filter_map(|state| {
                hint.get(state).copied().flatten().map(StateId::index).or_else(|| spare.next())
            })
            .collect();
        search.best = search.improved(hinted);
        let ceiling = search.cost(&search.best);
        let mut proved_smallest = true;
        for bound in 1..=ceiling {
            search.bound = bound;
            match search.extend(&mut vec![None; size], 0, 0) {
                Ok(false) => {}
                outcome => {
                    proved_smallest = outcome.is_ok();
                    break;
                }
            }
        }
        if !proved_smallest {
            let greedy = search.improved(search.greedy());
            search.best =
                std::cmp::min_by_key(search.best.clone(), greedy, |pairing| search.cost(pairing));
        }
        let edits = edits(self, target, &search.best);
        Some(Repair::new(self, edits, proved_smallest))
    }
}

/// An automaton padded with empty states, as a matrix.
struct Side {
    labels: Vec<Vec<Vec<Option<Letter>>>>,
    marks: Vec<[bool; 2]>,
}

impl Side {
    fn of(nfa: &Nfa, size: usize) -> Self {
        let mut labels = vec![vec![Vec::new(); size]; size];
        nfa.edges()
            .iter()
            .for_each(|edge| labels[edge.from.index()][edge.to.index()].push(edge.label));
        let marks = StateId::all(size).map(|state| {
            [nfa.is_initial(state), state.index() < nfa.state_count() && nfa.is_final(state)]
        });
        Self { labels, marks: marks.collect() }
    }
}

/// States in an order where each is next to an earlier one, so that a wrong guess shows at once.
fn linked_order(nfa: &Nfa, size: usize) -> Vec<usize> {
    let reversed = nfa.reversed();
    let mut order = indexmap::IndexSet::new();
    for seed in nfa.initials().iter().copied().chain(nfa.states()) {
        let mut next = order.len();
        order.insert(seed);
        while let Some(&state) = order.get_index(next) {
            order.extend(
                nfa.edges_from(state).iter().chain(reversed.edges_from(state)).map(|edge| edge.to),
            );
            next += 1;
        }
    }
    order.into_iter().map(StateId::index).chain(nfa.state_count()..size).collect()
}

struct Search {
    sides: [Side; 2],
    order: Vec<usize>,
    best: Vec<usize>,
    bound: usize,
    budget: Budget,
}

impl Search {
    /// The marks and edges that differ between a state and its partner, given the pairs so far.
    fn friction(
        &self,
        state: usize,
        partner: usize,
        pairs: impl Iterator<Item = (usize, usize)>,
    ) -> usize {
        let [own, other] = &self.sides;
        let differing = |(p, q): (usize, usize), (r, s): (usize, usize)| {
            let (left, right) = (&own.labels[p][q], &other.labels[r][s]);
            left.len() + right.len() - 2 * left.iter().filter(|label| right.contains(label)).count()
        };
        let marks = own.marks[state]
            .iter()
            .zip(other.marks[partner])
            .filter(|(left, right)| **left != *right)
            .count();
        let around = pairs.map(|(p, r)| {
            differing((state, p), (partner, r)) + differing((p, state), (r, partner))
        });
        marks + differing((state, state), (partner, partner)) + around.sum::<usize>()
    }

    fn cost(&self, pairing: &[usize]) -> usize {
        (0..pairing.len())
            .map(|state| {
                self.friction(state, pairing[state], pairing[..state].iter().copied().enumerate())
            })
            .sum()
    }

    /// The free partners of the next state, cheapest first.
    fn options(&self, pairing: &[Option<usize>], depth: usize) -> Vec<(usize, usize)> {
        let pairs =
            || self.order[..depth].iter().filter_map(|&state| Some((state, pairing[state]?)));
        let free = (0..pairing.len()).filter(|&partner| !pairing.contains(&Some(partner)));
        let mut options: Vec<_> = free
            .map(|partner| (self.friction(self.order[depth], partner, pairs()), partner))
            .collect();
        options.sort_unstable();
        options
    }

    /// Looks for a pairing that costs less than the bound.
    fn extend(
        &mut self,
        pairing: &mut [Option<usize>],
        depth: usize,
        cost: usize,
    ) -> Result<bool, Exhausted> {
        let Some(&state) = self.order.get(depth) else {
            self.best = pairing.iter().flatten().copied().collect();
            return Ok(true);
        };
        self.budget.spend((pairing.len() - depth) * (depth + 1))?;
        for (friction, partner) in self.options(pairing, depth) {
            pairing[state] = Some(partner);
            if cost + friction < self.bound && self.extend(pairing, depth + 1, cost + friction)? {
                return Ok(true);
            }
        }
        pairing[state] = None;
        Ok(false)
    }

    fn greedy(&self) -> Vec<usize> {
        let mut pairing = vec![None; self.order.len()];
        for (depth, &state) in self.order.iter().enumerate() {
            pairing[state] = self.options(&pairing, depth).first().map(|&(_, partner)| partner);
        }
        pairing.into_iter().flatten().collect()
    }

    /// Swaps two partners for as long as that helps.
    fn improved(&self, mut pairing: Vec<usize>) -> Vec<usize> {
        let local = |pairing: &[usize], p: usize, q: usize| {
            let others = |skipped: [usize; 2]| {
                pairing
                    .iter()
                    .copied()
                    .enumerate()
                    .filter(move |(state, _)| !skipped.contains(state))
            };
            self.friction(p, pairing[p], others([p, p]))
                + self.friction(q, pairing[q], others([p, q]))
        };
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            for (p, q) in (0..self.order.len()).flat_map(|p| (0..p).map(move |q| (p, q))) {
                let before = local(&pairing, p, q);
                pairing.swap(p, q);
                if local(&pairing, p, q) < before {
                    has_improved = true
                } else {
                    pairing.swap(p, q)
                }
            }
        }
        pairing
    }
}

fn edits(own: &Nfa, target: &Nfa, pairing: &[usize]) -> Vec<Edit> {
    let back = |state: StateId| {
        StateId::new(pairing.iter().position(|&partner| partner == state.index()).unwrap_or(0))
    };
    let is_final = |state: StateId| target.finals().any(|other| back(other) == state);
    let mut edits: Vec<Edit> = StateId::all(pairing.len())
        .skip(own.state_count())
        .map(|state| Edit::AddState { is_final: is_final(state) })
        .collect();
    let is_removed = |state: StateId| {
        state.index() < own.state_count() && pairing[state.index()] >= target.state_count()
    };
    edits.extend(own.states().filter(|&state| is_removed(state)).map(Edit::RemoveState));
    edits.extend(
        own.states()
            .filter(|&state| !is_removed(state) && own.is_final(state) != is_final(state))
            .map(Edit::FlipFinal),
    );

    let initials: Vec<StateId> = target.initials().iter().copied().map(back).collect();
    let mut gained = initials.iter().copied().filter(|&state| !own.is_initial(state));
    let lost =
        own.initials().iter().filter(|&&state| !initials.contains(&state) && !is_removed(state));
    edits.extend(lost.map(|&from| Edit::MoveInitial { from: Some(from), to: gained.next() }));
    edits.extend(gained.map(|to| Edit::MoveInitial { from: None, to: Some(to) }));

    let wanted: Vec<Edge> = target
        .edges()
        .iter()
        .map(|edge| Edge { from: back(edge.from), to: back(edge.to), ..*edge })
        .collect();
    let mut missing: Vec<Edge> =
        wanted.iter().copied().filter(|edge| own.edges().binary_search(edge).is_err()).collect();
    for &edge in own.edges().iter().filter(|edge| !wanted.contains(edge)) {
        match missing.iter().position(|other| (other.from, other.label) == (edge.from, edge.label))
        {
            Some(at) => edits.push(Edit::Redirect(edge, missing.remove(at).to)),
            // Removing a state takes its transitions with it.
            None if is_removed(edge.from) || is_removed(edge.to) => {}
            None => edits.push(Edit::Remove(edge)),
        }
    }
    edits.extend(missing.into_iter().map(Edit::Add));
    edits
}
