//! A file per method. Each reads its shape of answer, assesses the result and checks the working.

mod arden;
mod derivatives;
mod partition;
pub(crate) mod parts;
mod quotient;
mod residuals;
mod rounds;
mod subsets;

use nerode_formats::Reader;
use nerode_solver::Kind;

use crate::assess::Wanted;
use crate::paper::{Marked, Paper, Stop};

// `Kind` may grow, so the compiler asks for a last arm; clippy fails if that arm hides a known kind.
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn mark(paper: &mut Paper) -> Marked {
    match paper.exercise.kind {
        Kind::Dfa => automaton(paper, Wanted::Dfa),
        Kind::Nfa => automaton(paper, Wanted::Nfa),
        Kind::Regex => regex(paper),
        Kind::RegexToDfa | Kind::Determinize => subsets::mark(paper),
        Kind::Minimize => quotient::mark(paper),
        Kind::Nerode => partition::mark(paper),
        Kind::Arden => arden::mark(paper),
        Kind::Residuals => residuals::mark(paper),
        Kind::Parts | _ => Err(Stop::Exhausted),
    }
}

fn automaton(paper: &mut Paper, wanted: Wanted) -> Marked {
    let written = paper.read(Reader::automaton)?;
    paper.assess_automaton(&written, wanted)
}

fn regex(paper: &mut Paper) -> Marked {
    paper.has_regexes = true;
    let written = paper.read(Reader::regex)?;
    paper.assess_regex(&written)
}
