//! A file per method. Each reads its shape of answer, assesses the result and checks the working.

mod arden;
mod cells;
mod construction;
mod derivation;
mod derivatives;
mod distinguish;
mod grammar;
mod operation;
mod partition;
pub(crate) mod parts;
mod proof;
mod questions;
mod quotient;
mod residuals;
mod rewrite;
mod rounds;
mod sealed;
mod short_answers;
mod subsets;

use nerode_formats::Reader;
use nerode_solver::Kind;

use crate::assess::Wanted;
use crate::paper::{Marked, Paper, Stop};

// `Kind` may grow, so the compiler asks for a last arm; clippy fails if that arm hides a known kind.
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn mark(paper: &mut Paper) -> Marked {
    if let Some(seal) = &paper.exercise.given.sealed {
        return sealed::mark(paper, seal);
    }
    match paper.exercise.kind {
        Kind::Dfa => automaton(paper, Wanted::Dfa),
        Kind::Nfa => automaton(paper, Wanted::Nfa),
        Kind::Regex => regex(paper),
        Kind::RegexToDfa | Kind::Determinize => subsets::mark(paper),
        Kind::Minimize => quotient::mark(paper),
        Kind::Nerode => partition::mark(paper),
        Kind::Arden => arden::mark(paper),
        Kind::Residuals => residuals::mark(paper),
        Kind::Thompson | Kind::Glushkov | Kind::RemoveEpsilon | Kind::Complete | Kind::Trim => {
            construction::mark(paper)
        }
        Kind::Operation => operation::mark(paper),
        Kind::Match if !paper.exercise.has_questions() => proof::mark(paper),
        Kind::EpsilonClosure
        | Kind::Equivalence
        | Kind::Properties
        | Kind::Membership
        | Kind::Words
        | Kind::WordSets
        | Kind::Derivative
        | Kind::Match => questions::mark(paper),
        Kind::EpsilonFree => rewrite::epsilon_free(paper),
        Kind::ParseRegex => rewrite::bracketed(paper),
        Kind::Distinguish => distinguish::mark(paper),
        Kind::RegularGrammar | Kind::Grammar => grammar::mark(paper),
        Kind::Derivation | Kind::Ambiguity => derivation::mark(paper),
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
