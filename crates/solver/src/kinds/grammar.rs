//! Grammars to write (`regular-grammar`, `grammar`) and to use (`derivation`, `ambiguity`).

use nerode_core::{Budget, Grammar, Symbol, Tree};
use nerode_formats::{Description, NamedGrammar, write};

use crate::{Exercise, Kind, Outline, Solution, SolveError, Step};

/// How far to look for a word with two trees.
const AMBIGUITY_LENGTH: usize = 12;

impl Exercise {
    /// The teacher's grammar, or else a right-linear one with a variable per state.
    pub fn reference_grammar(&self) -> Result<NamedGrammar, SolveError> {
        let stated = self.stated()?;
        let nfa = match (stated.description(), self.kind) {
            (Description::Grammar(grammar), kind) if kind != Kind::RegularGrammar => {
                return Ok(grammar.clone());
            }
            (Description::Regex(_) | Description::Predicate(_), _) => {
                stated.reference()?.minimal()?.trimmed().to_nfa()
            }
            _ => stated.reference()?.automaton.nfa().clone(),
        };
        Ok(NamedGrammar::with_plain_names(
            Grammar::of_nfa(&nfa).without_dead_ends(),
            &self.alphabet,
        ))
    }

    pub fn print_derivation(&self, tree: &Tree, grammar: &NamedGrammar) -> String {
        tree.derivation()
            .iter()
            .map(|form| write::sentential_form(form, &grammar.names, &self.alphabet))
            .collect::<Vec<_>>()
            .join(" ⇒ ")
    }

    pub fn derivation_outline(&self, tree: &Tree, grammar: &NamedGrammar) -> Outline {
        let mut children: Vec<Outline> =
            tree.children.iter().map(|child| self.derivation_outline(child, grammar)).collect();
        if children.is_empty() && matches!(tree.symbol, Symbol::Variable(_)) {
            children.push(Outline::new("ε".to_owned(), Vec::new()));
        }
        Outline::new(
            write::sentential_form(&[tree.symbol], &grammar.names, &self.alphabet),
            children,
        )
    }
}

pub(crate) fn solve(exercise: &Exercise) -> Result<Solution, SolveError> {
    let grammar = exercise.reference_grammar()?;
    let first = write::grammar(&grammar, &exercise.alphabet);
    if !exercise.settings.require.no_unit_rules {
        return Ok(Solution::of_text(Vec::new(), first));
    }
    let result = write::grammar(
        &grammar.with_rules(grammar.grammar.without_unit_rules().without_dead_ends()),
        &exercise.alphabet,
    );
    Ok(Solution::of_text(
        Vec::from_iter((result != first).then_some(Step::UnitRules(first))),
        result,
    ))
}

pub(crate) fn derivations(
    exercise: &Exercise,
    budget: &mut Budget,
) -> Result<Solution, SolveError> {
    let named = exercise.stated()?.grammar().ok_or(SolveError::NothingGiven)?;
    let wanted = if exercise.kind == Kind::Ambiguity { 2 } else { 1 };
    let words = match &exercise.given.word {
        Some(word) => vec![word.clone()],
        None => budget
            .within(1_000_000, |share| {
                named.grammar.short_words(exercise.alphabet.len(), AMBIGUITY_LENGTH, share)
            })
            .iter()
            .collect(),
    };
    for word in words {
        if let Some(trees) = named.grammar.trees(&word, budget)?.get(..wanted) {
            let answer =
                super::lines(trees.iter().map(|tree| exercise.print_derivation(tree, named)));
            return Ok(Solution::of_text(
                trees
                    .iter()
                    .map(|tree| Step::Tree(exercise.derivation_outline(tree, named)))
                    .collect(),
                answer,
            ));
        }
    }
    Err(SolveError::NoAnswer)
}
