//! `thompson`, `glushkov`, `remove-epsilon`, `complete` and `trim`.

use nerode_formats::{Automaton, Label, NamedNfa, Reader, write};
use nerode_solver::Kind;

use crate::paper::{Marked, Paper};
use crate::{ConstructionFault, Finding, FindingKind};

const MAX_BREACHES: usize = 3;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let (exercise, course) = (paper.exercise, paper.exercise.settings.conventions);
    let written = paper.read(Reader::automaton)?;
    let named = written.to_nfa(paper.letters());
    let expected = exercise.constructions(course, &mut paper.budget)?;
    paper.assess_construction(&written, &expected, breaches(paper, &written, &named))?;
    if paper.on_result.is_empty() {
        return Ok(());
    }
    for own in course.neighbours() {
        let others = exercise.constructions(own, &mut paper.budget)?;
        if paper.is_one_of(&named, &others)? {
            paper.under_other_convention(own, expected[0].nfa().state_count());
            break;
        }
    }
    Ok(())
}

impl Paper<'_> {
    /// The method is known and only the convention is not, which is one mistake at most.
    pub(super) fn under_other_convention(&mut self, own: nerode_solver::Conventions, size: usize) {
        let lost: f64 = self.on_result.iter().map(|finding| finding.share).sum();
        let fault =
            ConstructionFault::OtherConvention { own, course: self.exercise.settings.conventions };
        self.findings.push(fault.error().costing(lost.min(self.slip_share(size))));
        self.on_result =
            std::mem::take(&mut self.on_result).into_iter().map(Finding::excused).collect();
    }
}

fn breaches(paper: &Paper, written: &Automaton, named: &NamedNfa) -> Vec<Finding> {
    let (nfa, name) = (named.nfa(), |state| named.name(state).into_owned());
    let mut breaches: Vec<Finding> = match paper.exercise.kind {
        Kind::Glushkov | Kind::RemoveEpsilon => {
            let silent =
                written.transitions.iter().filter(|transition| transition.label == Label::Epsilon);
            silent
                .map(|transition| {
                    ConstructionFault::EpsilonLeft { state: name(transition.from) }
                        .error()
                        .at(transition.span)
                })
                .collect()
        }
        Kind::Complete => {
            let mut gaps: Vec<_> = nfa.gaps().take(1000).collect();
            gaps.dedup_by_key(|&mut (state, _)| state);
            let missing = |(state, letter)| {
                let kind = FindingKind::MissingTransition {
                    state: name(state),
                    letters: write::label(&[letter], &paper.exercise.alphabet),
                };
                Finding::error(kind).at(written.cell_span(state, Some(letter)))
            };
            gaps.into_iter().take(MAX_BREACHES).map(missing).collect()
        }
        Kind::Trim => {
            let (is_accessible, is_alive) = (nfa.accessible(), nfa.coaccessible());
            let useless = written.state_ids().filter_map(|state| {
                match (is_accessible[state.index()], is_alive[state.index()]) {
                    (false, _) => Some(
                        Finding::error(FindingKind::InaccessibleState { state: name(state) })
                            .at(written.state(state).span),
                    ),
                    (_, false) => Some(
                        ConstructionFault::DeadState { state: name(state) }
                            .error()
                            .at(written.state(state).span),
                    ),
                    _ => None,
                }
            });
            useless.collect()
        }
        _ => Vec::new(),
    };
    breaches.truncate(MAX_BREACHES);
    breaches
}
