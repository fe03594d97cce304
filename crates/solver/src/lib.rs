//! Exercise specs, their reference answers and their worked steps.
//!
//! [`load_exercises`] turns a TOML file into [`Exercise`]s; [`Exercise::solve`] gives a [`Solution`].

mod exercise;
mod flaws;
mod generate;
mod given;
mod kind;
mod kinds;
mod publish;
mod question;
mod sealed;
mod settings;
mod solution;
mod spec;

pub use exercise::{Example, Exercise, Text, Verdict};
pub use flaws::Flaw;
pub use generate::{Difficulty, Generated, Variant, generate};
pub use given::{Ask, Given, Operation, Reference, SolveError, Stated};
pub use kind::{Input, Kind};
pub use publish::{Secrecy, publish_course, publish_exercises};
pub use question::{Evidence, Property, Question, Topic, Value};
pub use sealed::Sealed;
pub use settings::{Conventions, Feedback, Lang, Marking, Requirements, Rounding, Settings};
pub use solution::{Outline, Role, Solution, Step};
pub use spec::{
    Course, Files, SpecIssue, SpecIssueKind, ValueKind, load_course, load_exercises, spec_schema,
};
