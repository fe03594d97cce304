//! Isomorphism of NFAs: states are coloured by what surrounds them until the colours settle, and a
//! search then pairs states of the same colour. Exponential only on very symmetric automata.

use crate::{Budget, Exhausted, Nfa, Partition, StateId};

impl Nfa {
    /// For each state, the state of `other` that it is, if the two differ only by their numbering.
    pub fn isomorphism(
        &self,
        other: &Nfa,
        budget: &mut Budget,
    ) -> Result<Option<Vec<StateId>>, Exhausted> {
        let count = self.state_count();
        if (count, self.edges().len()) != (other.state_count(), other.edges().len()) {
            return Ok(None);
        }
        let both = self.beside(other);
        let colours = Partition::by_key(
            both.states().map(|state| (both.is_initial(state), both.is_final(state))),
        );
        let sides = [both.reversed(), both];
        let mut pending = vec![colours];
        while let Some(colours) = pending.pop() {
            let colours = settle(&sides, colours, budget)?;
            let classes = colours.classes();
            if classes.iter().any(|class| {
                class.iter().filter(|state| state.index() < count).count() * 2 != class.len()
            }) {
                continue;
            }
            let Some(class) = classes.iter().find(|class| class.len() > 2) else {
                let partner =
                    |state| StateId::new(classes[colours.class_of(state)][1].index() - count);
                return Ok(Some(self.states().map(partner).collect()));
            };
            budget.spend(class.len() * count)?;
            // Each guess gives one pair a colour of its own.
            pending.extend(class[class.len() / 2..].iter().rev().map(|&guess| {
                Partition::by_key(
                    sides[0].states().map(|state| {
                        (colours.class_of(state), state == class[0] || state == guess)
                    }),
                )
            }));
        }
        Ok(None)
    }
}

fn settle(
    sides: &[Nfa; 2],
    mut colours: Partition,
    budget: &mut Budget,
) -> Result<Partition, Exhausted> {
    loop {
        budget.spend(sides[0].state_count() + sides[0].edges().len())?;
        let surroundings = |state| {
            sides.each_ref().map(|side| {
                let mut seen: Vec<_> = side
                    .edges_from(state)
                    .iter()
                    .map(|edge| (edge.label, colours.class_of(edge.to)))
                    .collect();
                seen.sort_unstable();
                seen
            })
        };
        let finer = Partition::by_key(
            sides[0].states().map(|state| (colours.class_of(state), surroundings(state))),
        );
        if finer == colours {
            return Ok(colours);
        }
        colours = finer;
    }
}
