//! The `nerode` binary, driven as its users drive it.
//!
//! Tests marked `#[ignore]` need software other than Rust, or the corpus; `.ci/run` runs them.
//! `NERODE` names a binary to test instead of the one that Cargo builds.

mod canvas;
mod check;
mod corpus;
mod course;
mod escaping;
#[cfg(unix)]
mod external;
mod fixtures;
mod intake;
mod moodle;
mod overrides;
#[cfg(target_os = "linux")]
mod oversized;
mod reports;
mod safety;
mod sample;
mod support;
mod tools;
