//! `operation`: any automaton for the result; for a product, its pairs are the working.

use nerode_formats::{NamedNfa, Reader};
use nerode_solver::Operation;

use super::cells::{self, Product};
use crate::assess::{Labels, Rows, Wanted};
use crate::paper::{Marked, Paper};

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let exercise = paper.exercise;
    let written = paper.read(Reader::automaton)?;
    paper.assess_automaton(
        &written,
        if exercise.settings.require.deterministic { Wanted::Dfa } else { Wanted::Nfa },
    )?;
    let Some((factors, keeps)) =
        exercise.factors().zip(exercise.given.operation.and_then(Operation::keeps))
    else {
        return Ok(());
    };
    let both = NamedNfa::numbered(factors[0].nfa().beside(factors[1].nfa()));
    let rows = Rows::new(&written, paper.letters(), Labels::pairs(&written, factors));
    let mut working =
        rows.and_then(|rows| cells::check(paper, &rows, &both, Some(Product { factors, keeps })));
    if let Some(working) = &mut working {
        working.reference_steps = paper
            .reference()?
            .automaton
            .nfa()
            .useful()
            .into_iter()
            .filter(|&is_useful| is_useful)
            .count();
    }
    paper.weigh(working);
    Ok(())
}
