//! A file per method.

pub(crate) mod arden;
pub(crate) mod construct;
pub(crate) mod construction;
pub(crate) mod distinguish;
pub(crate) mod grammar;
pub(crate) mod moore;
pub(crate) mod operation;
pub(crate) mod parts;
pub(crate) mod proof;
mod properties;
pub(crate) mod questions;
pub(crate) mod residuals;
pub(crate) mod rewrite;
pub(crate) mod subsets;

use nerode_core::{Dfa, Regex};
use nerode_formats::write;

use crate::{Exercise, SolveError};

impl Exercise {
    /// A regex in the exercise's notation.
    pub fn print(&self, regex: &Regex) -> String {
        write::regex(regex, &self.alphabet, self.settings.notation)
    }

    /// The given regex.
    pub fn regex(&self) -> Result<&Regex, SolveError> {
        self.stated()?.regex().ok_or(SolveError::NothingGiven)
    }

    /// The minimal DFA, with its sink only if a complete automaton is required.
    pub(crate) fn minimal_answer(&self) -> Result<Dfa, SolveError> {
        let minimal = self.reference()?.minimal()?;
        let answer =
            if self.settings.require.complete { minimal.clone() } else { minimal.trimmed() };
        self.allow(answer.state_count()).map(|()| answer)
    }

    fn allow(&self, states: usize) -> Result<(), SolveError> {
        let is_allowed = self.settings.require.max_states.is_none_or(|max| states <= max);
        if is_allowed { Ok(()) } else { Err(SolveError::TooManyStates(states)) }
    }
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
