//! One change to a grammar that leaves no difference among short words.

use super::{Grammar, Rule, ShortWords, Symbol};
use crate::{Budget, Letter};

/// Most candidates already fail on words this short.
const SIEVE_LENGTH: usize = 4;

impl Grammar {
    /// The number of the rule that is changed, removed or followed by a new one, and the new grammar.
    pub fn repair(
        &self,
        target: &ShortWords,
        letters: usize,
        budget: &mut Budget,
    ) -> Option<(usize, Grammar)> {
        let bound = target.bound()?;
        let symbols: Vec<Symbol> = Letter::all(letters)
            .map(Symbol::Letter)
            .chain((0..self.variables).map(Symbol::Variable))
            .collect();
        for (at, rule) in self.rules.iter().enumerate() {
            budget.spend(rule.body.len().pow(2) * symbols.len()).ok()?;
            let with = |body: Vec<Symbol>| Rule { variable: rule.variable, body };
            let changed = variations(&rule.body, &symbols).into_iter().map(|body| vec![with(body)]);
            // A forgotten rule is most often ε, a lone symbol, or the twin of another.
            let twins = [Vec::new(), rule.body.iter().rev().copied().collect()]
                .into_iter()
                .chain(symbols.iter().map(|&symbol| vec![symbol]));
            let added = twins
                .chain(variations(&rule.body, &symbols))
                .map(|body| vec![rule.clone(), with(body)]);
            for replacement in [Vec::new()].into_iter().chain(changed).chain(added) {
                budget.spend(self.rules.len() * 10).ok()?;
                let candidate = Grammar {
                    variables: self.variables,
                    rules: [&self.rules[..at], &replacement, &self.rules[at + 1..]].concat(),
                };
                let mut agrees = |length: usize| {
                    let words = candidate.short_words(letters, length, budget);
                    words.bound() == Some(length) && words.difference(target).is_empty()
                };
                if agrees(SIEVE_LENGTH.min(bound)) && agrees(bound) {
                    return Some((at, candidate));
                }
            }
        }
        None
    }
}

/// The body with one symbol added, removed or replaced, or two neighbours swapped.
fn variations(body: &[Symbol], symbols: &[Symbol]) -> Vec<Vec<Symbol>> {
    let mut bodies = Vec::new();
    for at in 0..=body.len() {
        let with = |middle: &[Symbol], skipped: usize| {
            Some([&body[..at], middle, body.get(at + skipped..)?].concat())
        };
        bodies.extend(with(&[], 1));
        bodies.extend(
            symbols.iter().flat_map(|&symbol| [with(&[symbol], 1), with(&[symbol], 0)]).flatten(),
        );
        bodies.extend(body.get(at..at + 2).and_then(|pair| with(&[pair[1], pair[0]], 2)));
    }
    bodies
}
