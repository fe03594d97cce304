//! Each algorithm against brute force, on seeded random inputs.

mod automata;
mod oracle;
mod predicates;
mod regexes;
mod repairs;
