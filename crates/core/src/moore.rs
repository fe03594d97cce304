//! Moore's rounds, as taught: quadratic at worst, but each round is a line on the board.

use crate::{Budget, Dfa, Exhausted, Partition};

impl Dfa {
    /// Final states apart from the others.
    pub fn finality_partition(&self) -> Partition {
        Partition::by_key(&self.finals)
    }

    /// One round: splits a class when a letter leads its states into different classes. A missing
    /// transition counts as a class of its own, so complete the automaton first.
    pub fn refine(&self, partition: &Partition) -> Partition {
        Partition::by_key(self.states().map(|state| {
            let targets =
                self.letters().map(|a| self.next(state, a).map(|q| partition.class_of(q)));
            (partition.class_of(state), targets.collect::<Vec<_>>())
        }))
    }

    /// Every distinct round, the last being stable. They partition the states of the
    /// [completed](Dfa::completed) automaton.
    pub fn moore_rounds(&self, budget: &mut Budget) -> Result<Vec<Partition>, Exhausted> {
        let complete = self.clone().completed();
        let (mut rounds, mut current) = (Vec::new(), complete.finality_partition());
        loop {
            budget.spend(complete.table.len())?;
            let next = complete.refine(&current);
            let stable = next == current;
            rounds.push(std::mem::replace(&mut current, next));
            if stable {
                return Ok(rounds);
            }
        }
    }
}
