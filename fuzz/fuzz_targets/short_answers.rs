//! Short answers, proofs, grammars, derivations and trees.
#![no_main]

nerode_fuzz::answers_to!("questions", "grammars", "natural-forms");
