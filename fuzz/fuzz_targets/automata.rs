//! Lists, tables, AT&T text, subsets, rounds and parts.
#![no_main]

nerode_fuzz::answers_to!("remarks", "automaton-forms", "subsets", "moore", "parts", "constructions");
