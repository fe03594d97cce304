//! Each algorithm against brute force, on seeded random inputs.

mod automata;
mod constructions;
mod grammars;
mod oracle;
mod predicates;
mod regexes;
mod repairs;
