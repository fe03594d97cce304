//! Work is limited in steps, never in seconds, so that every machine gives the same verdict.

use std::fmt;

/// The steps that a computation may still take. A step is roughly one transition followed.
#[derive(Clone, Debug)]
pub struct Budget {
    remaining: u64,
}

/// A [`Budget`] ran out: the question is open, not answered in the negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { remaining: steps }
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let rest = self.remaining.checked_sub(steps as u64);
        self.remaining = rest.unwrap_or(0);
        rest.map(drop).ok_or(Exhausted)
    }

    /// Runs `work` with at most `steps` of this budget, so that failing there leaves the rest.
    pub fn within<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let granted = steps.min(self.remaining);
        let mut share = Budget::new(granted);
        let result = work(&mut share);
        self.remaining -= granted - share.remaining;
        result
    }
}

impl fmt::Display for Exhausted {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("work budget exhausted")
    }
}

impl std::error::Error for Exhausted {}
