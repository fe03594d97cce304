//! The words of a DFA: how many, the first few, and whether there is no end to them.

use num_bigint::BigUint;

use crate::{Budget, Dfa, Exhausted, StateId, Word};

impl Dfa {
    /// The number of accepted words of that length, in decimal.
    pub fn count_words(&self, length: usize, budget: &mut Budget) -> Result<String, Exhausted> {
        let mut counts: Vec<BigUint> =
            self.states().map(|state| u8::from(self.is_final(state)).into()).collect();
        for done in 0..length {
            budget.spend(self.table.len() * (1 + done / 16))?;
            counts = self
                .states()
                .map(|state| self.moves(state).map(|(_, to)| &counts[to.index()]).sum())
                .collect();
        }
        Ok(counts[self.initial.index()].to_string())
    }

    /// Accepted words by length then alphabet order: `limit` of them, or all that are no longer than
    /// `max_length`. Only prefixes that lead somewhere are tried.
    pub fn first_words(&self, limit: usize, max_length: usize) -> Vec<Word> {
        // For each length so far, the states from which a word of exactly that length is accepted.
        let mut can_finish = vec![self.finals.clone()];
        let mut words = Vec::new();
        let mut barren = 0;
        for length in 0..=max_length {
            let found = words.len();
            let mut pending = Vec::from_iter(
                can_finish[length][self.initial.index()].then(|| (self.initial, Word::new())),
            );
            while let Some((state, word)) = pending.pop().filter(|_| words.len() < limit) {
                let Some(left) = (length - word.len()).checked_sub(1) else {
                    words.push(word);
                    continue;
                };
                let onward = self
                    .letters()
                    .rev()
                    .filter_map(|letter| Some((letter, self.next(state, letter)?)));
                pending.extend(
                    onward
                        .filter(|(_, to)| can_finish[left][to.index()])
                        .map(|(letter, to)| (to, [&word[..], &[letter]].concat())),
                );
            }
            // An infinite language has no gap in its lengths longer than the number of states.
            barren = if words.len() > found { 0 } else { barren + 1 };
            if words.len() >= limit || barren > self.state_count() {
                break;
            }
            can_finish.push(
                self.states()
                    .map(|state| self.moves(state).any(|(_, to)| can_finish[length][to.index()]))
                    .collect(),
            );
        }
        words
    }

    /// Words u, v and w, v not empty, such that every u vⁿ w is accepted; `None` if the language is finite.
    pub fn pump(&self) -> Option<[Word; 3]> {
        let dfa = self.trimmed();
        let first_to = |from: StateId, is_goal: &dyn Fn(StateId) -> bool| {
            let words = dfa.states().zip(dfa.starting_at(from).access_words());
            words
                .filter(|&(state, _)| is_goal(state))
                .filter_map(|(_, word)| word)
                .min_by_key(|word| (word.len(), word.clone()))
        };
        dfa.states().find_map(|state| {
            let cycles = dfa.moves(state).filter_map(|(letter, to)| {
                Some([vec![letter], first_to(to, &|end| end == state)?].concat())
            });
            let cycle = cycles.min_by_key(Vec::len)?;
            Some([
                first_to(dfa.initial, &|end| end == state)?,
                cycle,
                first_to(state, &|end| dfa.is_final(end))?,
            ])
        })
    }
}
