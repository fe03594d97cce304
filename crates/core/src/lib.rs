//! The mathematics of nerode: alphabets, words, regexes, automata and grammars, with a file per
//! algorithm. Nothing here reads a file or writes a sentence.
//!
//! Whatever can blow up takes a [`Budget`], counted in steps so that a result never depends on the
//! machine.

mod alphabet;
mod antichain;
mod arden;
mod budget;
mod canonical;
mod derivative;
mod determinize;
mod dfa;
mod difference;
mod epsilon;
mod explore;
mod finite;
mod glushkov;
mod grammar;
mod hopcroft;
mod isomorphism;
mod language;
mod letter_classes;
mod minimize;
mod moore;
mod nfa;
mod operations;
mod partition;
mod predicate;
mod product;
mod proof;
mod regex;
mod repair;
mod run;
mod search;
mod simplify;
mod system;
mod thompson;
mod trim;
mod words;

pub use alphabet::{Alphabet, Letter, Word};
pub use arden::{ArdenMove, ArdenStep, Elimination};
pub use budget::{Budget, Exhausted};
pub use derivative::Residuals;
pub use determinize::Subsets;
pub use dfa::{Dfa, StateId};
pub use difference::Difference;
pub use epsilon::ClosureSide;
pub use finite::{SetExpression, SetOperator, WordMap};
pub use grammar::{Grammar, Rule, ShortWords, Symbol, Tree};
pub use language::Language;
pub use letter_classes::letter_classes;
pub use nfa::{Edge, Nfa};
pub use partition::Partition;
pub use predicate::{Comparison, Measure, Predicate};
pub use proof::{Claim, MatchRule, Proof};
pub use regex::Regex;
pub use repair::{Edit, RegexEdit, RegexRepair, Repair};
pub use run::Run;
pub use search::Finder;
pub use system::{LinearForm, Orientation, System};
