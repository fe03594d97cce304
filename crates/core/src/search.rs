//! Finding a language's words inside a line, leftmost first and then longest, as egrep does.

use std::ops::Range;

use crate::{Budget, Dfa, Exhausted, Letter, Nfa, Regex, StateId};

/// One automaton reads the line backwards and marks where matches start; another reads forwards from
/// there, so that no start is tried in vain.
#[derive(Clone, Debug)]
pub struct Finder {
    forward: Dfa,
    backward: Dfa,
    at_start: bool,
    at_end: bool,
}

impl Finder {
    /// `at_start` and `at_end` tie the match to those ends of the line.
    pub fn new(
        nfa: &Nfa,
        at_start: bool,
        at_end: bool,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let anything = Regex::Star(Regex::Class(nfa.letters().collect()).into())
            .thompson(nfa.letter_count(), budget)?;
        let with_rest = if at_end { nfa.clone() } else { nfa.concatenation(&anything) };
        let forward = nfa.determinize(budget)?.minimized().without_sink();
        Ok(Self { forward, backward: with_rest.reversed().determinize(budget)?, at_start, at_end })
    }

    /// For each position of the line, its end included, whether a match starts there.
    pub fn starts(&self, line: &[Letter]) -> Vec<bool> {
        let mut state = Some(self.backward.initial());
        let mut starts = vec![self.backward.ends_well(state); line.len() + 1];
        for (at, &letter) in line.iter().enumerate().rev() {
            state = self.backward.follow(state, letter);
            starts[at] = self.backward.ends_well(state);
        }
        if self.at_start {
            starts[1..].fill(false);
        }
        starts
    }

    /// The longest match from a position at which one [starts](Finder::starts).
    pub fn longest(&self, line: &[Letter], start: usize) -> Range<usize> {
        if self.at_end {
            return start..line.len();
        }
        let read = |state: &mut StateId, &letter| {
            self.forward.next(*state, letter).inspect(|&next| *state = next)
        };
        let ends = line[start..].iter().scan(self.forward.initial(), read).zip(start + 1..);
        start
            ..ends
                .filter(|&(state, _)| self.forward.is_final(state))
                .last()
                .map_or(start, |(_, end)| end)
    }

    pub fn first(&self, line: &[Letter]) -> Option<Range<usize>> {
        Some(self.longest(line, self.starts(line).iter().position(|&starts| starts)?))
    }
}
