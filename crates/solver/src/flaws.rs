//! What makes an exercise that loads a poor one to set.

use nerode_core::Budget;
use nerode_formats::write;

use crate::given::SOLVING_STEPS;
use crate::{Exercise, Kind};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    EmptyLanguage,
    UniversalLanguage,
    /// The given is already minimal, deterministic, complete, trim or free of ε, as the case may be.
    NothingToDo(Kind),
    /// A word of `accept` that is not in the language, or one of `reject` that is.
    Disagreement {
        word: String,
        is_in_language: bool,
    },
}

impl Exercise {
    pub fn flaws(&self) -> Vec<Flaw> {
        let minimal = self.reference().and_then(|reference| reference.minimal()).ok();
        // These kinds may well ask about ∅ or Σ*, and do not ask for the language.
        let is_about_language = !matches!(
            self.kind,
            Kind::Properties
                | Kind::Equivalence
                | Kind::EpsilonClosure
                | Kind::ParseRegex
                | Kind::EpsilonFree
                | Kind::Thompson
                | Kind::Glushkov
        );
        // Over its own one letter, `b*` is every word, and still a construction worth doing.
        let is_unary_drill = self.kind == Kind::RegexToDfa && self.alphabet.len() == 1;
        let trivial = minimal
            .filter(|dfa| dfa.state_count() == 1 && is_about_language && !is_unary_drill)
            .map(
                |dfa| {
                    if dfa.accepts(&[]) { Flaw::UniversalLanguage } else { Flaw::EmptyLanguage }
                },
            );
        let idle = [self]
            .into_iter()
            .chain(&self.parts)
            .filter(|question| !question.given.is_derived && question.has_nothing_to_do());
        let disagreements = self.samples.iter().filter_map(|(word, is_claimed)| {
            let by_given =
                || self.stated().ok()?.contains(word, &mut Budget::new(SOLVING_STEPS)).ok();
            let is_in_language = self
                .reference()
                .map(|reference| reference.language.contains(word))
                .ok()
                .or_else(by_given)?;
            (is_in_language != *is_claimed).then(|| Flaw::Disagreement {
                word: write::word(word, &self.alphabet),
                is_in_language,
            })
        });
        trivial
            .into_iter()
            .chain(idle.map(|question| Flaw::NothingToDo(question.kind)))
            .chain(disagreements)
            .collect()
    }

    /// Whether the given is its own answer.
    pub fn has_nothing_to_do(&self) -> bool {
        let Ok(reference) = self.reference() else { return false };
        let nfa = reference.automaton.nfa();
        let is_reduced = || {
            nfa.as_dfa().is_some_and(|dfa| dfa.nerode_classes().class_count() == dfa.state_count())
        };
        match self.kind {
            Kind::Minimize => is_reduced() && !nfa.accessible().contains(&false),
            Kind::Nerode => is_reduced(),
            Kind::Determinize => nfa.as_dfa().is_some(),
            Kind::RemoveEpsilon | Kind::EpsilonClosure => !nfa.has_epsilon(),
            Kind::Complete => nfa.gaps().next().is_none(),
            Kind::Trim => !nfa.useful().contains(&false),
            Kind::EpsilonFree => {
                self.regex().is_ok_and(|regex| regex.nullable_under_star().is_none())
            }
            _ => false,
        }
    }
}
