//! What the writers print, the readers read back: seeded random values over awkward alphabets.

mod automata;
mod equations;
mod grammars;
mod inputs;
mod misread;
mod oracle;
mod regexes;
