//! An exercise and an answer to a verdict, findings and a mark.
//!
//! A [`Judge`] is made once per exercise and shared between answers and threads.

mod assess;
mod faults;
mod finding;
mod judge;
mod judgement;
mod kinds;
mod marking;
mod misconception;
mod paper;
mod pattern;
mod trace;
mod working;

pub use faults::{ConstructionFault, GrammarFault, QuestionFault, WordFault};
pub use finding::{Effort, Finding, FindingKind, Severity};
pub use judge::Judge;
pub use judgement::{Comparison, Drawing, Judgement, RepairSummary, stable_hash};
pub use misconception::Misconception;
pub use trace::{Trace, TraceEnd};
