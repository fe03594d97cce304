//! JFLAP, JSON, DOT and LaTeX files.
#![no_main]

nerode_fuzz::answers_to!("tools");
