//! A regular language, ready to be compared. Two routes give the same exact answer: canonical
//! minimal automata when they are affordable, and the lazy antichain search when they are not.

use std::borrow::Cow;

use crate::{Budget, Dfa, Difference, Exhausted, Letter, Nfa, Regex};

/// What determinising may cost, beyond a share per edge, before the lazy route is preferred.
const EAGER_STEPS: u64 = 40_000;
/// What each lazy search may cost before determinising gets its turn after all.
const LAZY_STEPS: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub struct Language(Form);

#[derive(Clone, Debug)]
enum Form {
    Minimal(Dfa),
    Lazy(Nfa),
}

impl Language {
    pub fn of_dfa(dfa: &Dfa) -> Self {
        Self(Form::Minimal(dfa.minimized()))
    }

    pub fn of_nfa(nfa: &Nfa) -> Self {
        match nfa.determinize(&mut Budget::new(EAGER_STEPS + 16 * nfa.edges().len() as u64)) {
            Ok(dfa) => Self::of_dfa(&dfa),
            Err(Exhausted) => Self(Form::Lazy(nfa.clone())),
        }
    }

    pub fn of_regex(regex: &Regex, letters: usize, budget: &mut Budget) -> Result<Self, Exhausted> {
        Ok(Self::of_nfa(&regex.thompson(letters, budget)?))
    }

    /// The canonical minimal complete automaton, if it was cheap to get.
    pub fn known_minimal(&self) -> Option<&Dfa> {
        match &self.0 {
            Form::Minimal(dfa) => Some(dfa),
            Form::Lazy(_) => None,
        }
    }

    /// The canonical minimal complete automaton.
    pub fn minimal(&self, budget: &mut Budget) -> Result<Cow<'_, Dfa>, Exhausted> {
        Ok(match &self.0 {
            Form::Minimal(dfa) => Cow::Borrowed(dfa),
            Form::Lazy(nfa) => Cow::Owned(nfa.determinize(budget)?.minimized()),
        })
    }

    /// Some automaton for the language.
    pub fn nfa(&self) -> Cow<'_, Nfa> {
        match &self.0 {
            Form::Minimal(dfa) => Cow::Owned(dfa.to_nfa()),
            Form::Lazy(nfa) => Cow::Borrowed(nfa),
        }
    }

    pub fn contains(&self, word: &[Letter]) -> bool {
        match &self.0 {
            Form::Minimal(dfa) => dfa.accepts(word),
            Form::Lazy(nfa) => nfa.accepts(word),
        }
    }

    pub fn equals(&self, other: &Language, budget: &mut Budget) -> Result<bool, Exhausted> {
        match (&self.0, &other.0) {
            (Form::Minimal(left), Form::Minimal(right)) if left.letters == right.letters => {
                Ok(left == right)
            }
            _ => Ok(self.compare(other, budget)?.is_empty()),
        }
    }

    /// Both first differing words. If the budget runs out after one is found, the languages are
    /// known to differ and the other word is left out.
    pub fn compare(&self, other: &Language, budget: &mut Budget) -> Result<Difference, Exhausted> {
        if let (Form::Minimal(left), Form::Minimal(right)) = (&self.0, &other.0) {
            return if left == right {
                Ok(Difference::default())
            } else {
                left.difference(right, budget)
            };
        }
        let (left, right) = (self.nfa(), other.nfa());
        let only_left = budget.within(LAZY_STEPS, |share| left.first_word_outside(&right, share));
        let only_right = budget.within(LAZY_STEPS, |share| right.first_word_outside(&left, share));
        let decided = only_left.is_ok() && only_right.is_ok();
        let lazy = Difference {
            only_left: only_left.ok().flatten(),
            only_right: only_right.ok().flatten(),
        };
        if decided {
            return Ok(lazy);
        }
        let eager = (|| self.minimal(budget)?.difference(&*other.minimal(budget)?, budget))();
        eager.or_else(|exhausted| if lazy.is_empty() { Err(exhausted) } else { Ok(lazy) })
    }
}
