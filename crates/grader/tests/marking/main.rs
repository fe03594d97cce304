//! The marking rules as seeded properties. `NERODE_SEED_FACTOR=20` tries twenty times as many cases.
//!
//! The students and the oracles here share no algorithm with the crates that they test.

mod arden;
mod expression;
mod harness;
mod machine;
mod moore;
mod no_work;
mod partial_credit;
mod residuals;
mod sealed;
mod subsets;
mod verdicts;
mod worked;
mod writing;
