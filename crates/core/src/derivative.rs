//! Brzozowski derivatives, and the residuals of a language. Rewriting does not always see that two
//! derivatives are equal, so the residuals are the states of the minimal automaton and derivatives
//! only give them readable names.

use crate::arden::PRUNING_STEPS;
use crate::simplify::distinct_terms;
use crate::{Budget, Dfa, Exhausted, Letter, Regex, Word};

impl Regex {
    /// A regex for a⁻¹L: the words that `letter` can be followed by.
    pub fn derivative(&self, letter: Letter) -> Regex {
        let then = |first: &Regex, rest: Regex| Regex::product([first.derivative(letter), rest]);
        match self {
            Regex::Letter(own) if *own == letter => Regex::Epsilon,
            Regex::Class(letters) if letters.contains(&letter) => Regex::Epsilon,
            Regex::Empty | Regex::Epsilon | Regex::Letter(_) | Regex::Class(_) => Regex::Empty,
            Regex::Union(terms) => {
                Regex::union_of(distinct_terms(terms.iter().map(|term| term.derivative(letter))))
            }
            Regex::Concat(factors) => {
                let nullable = factors.iter().take_while(|factor| factor.is_nullable()).count();
                let terms = factors.iter().enumerate().take(nullable + 1).map(|(at, factor)| {
                    then(factor, Regex::product_of(factors[at + 1..].to_vec()))
                });
                Regex::union_of(distinct_terms(terms))
            }
            Regex::Star(inner) => then(inner, self.clone()),
            Regex::Repeat { max: Some(0), .. } => Regex::Empty,
            Regex::Repeat { inner, min, max } => {
                then(inner, Regex::repeat(inner, min.saturating_sub(1), max.map(|max| max - 1)))
            }
        }
    }
}

/// Every residual of a language, ∅ included, in the order of their first words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Residuals {
    /// The minimal complete automaton: a state per residual.
    pub dfa: Dfa,
    /// For each residual, the first word u such that it is u⁻¹L.
    pub words: Vec<Word>,
    pub regexes: Vec<Regex>,
}

impl Residuals {
    /// `regex`, if there is one for the same language, gives residuals that resemble it.
    pub fn of(dfa: &Dfa, regex: Option<&Regex>, budget: &mut Budget) -> Result<Self, Exhausted> {
        let dfa = dfa.minimized();
        let words: Vec<Word> = dfa.access_words().into_iter().flatten().collect();
        let mut pruning = Budget::new(PRUNING_STEPS);
        let mut regexes: Vec<Regex> = Vec::new();
        for (state, word) in dfa.states().zip(&words) {
            let residual = match (regex, word.split_last()) {
                _ if dfa.sink() == Some(state) => Regex::Empty,
                (None, _) => dfa.starting_at(state).trimmed().to_nfa().to_regex(budget)?,
                (Some(regex), None) => regex.clone(),
                (Some(_), Some((&last, prefix))) => {
                    // Canonical numbering puts a state after the one it is first reached from.
                    let parent = dfa.walk(dfa.initial(), prefix).map_or(0, |parent| parent.index());
                    regexes[parent].derivative(last).pruned(dfa.letter_count(), &mut pruning)
                }
            };
            budget.spend(residual.size() * 100 + dfa.state_count())?;
            regexes.push(residual);
        }
        Ok(Self { dfa, words, regexes })
    }
}
