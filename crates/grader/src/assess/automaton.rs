//! An automaton as the result: its language, its shape, and the price of putting them right.

use nerode_core::{Difference, Edge, Edit, Language, Nfa};
use nerode_formats::{Automaton, IssueKind, Label, NamedNfa};
use nerode_solver::Kind;

use super::language::triviality;
use crate::paper::{Marked, Paper};
use crate::{Drawing, Effort, Finding, FindingKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Dfa,
    Nfa,
}

impl Paper<'_> {
    pub(crate) fn assess_automaton(&mut self, written: &Automaton, wanted: Wanted) -> Marked {
        let named = written.to_nfa(self.letters());
        let language = Language::of_nfa(named.nfa());
        self.check_shape(written, wanted);
        let has_start = !named.nfa().initials().is_empty();
        let breaches = self.on_result.len();
        let difference = self.compare(&language, Some(&named))?;
        if !has_start {
            // With no initial state every word is rejected, which says nothing more.
            let words: Vec<Finding> =
                self.on_result.drain(breaches..).filter(Finding::is_error).collect();
            self.on_result.extend(words.into_iter().map(Finding::excused));
        }

        let is_foreign = |finding: &&Finding| {
            matches!(finding.kind, FindingKind::Reading(IssueKind::ForeignLetter { .. }))
                && finding.is_error()
        };
        let is_word = |label: &&Label| wanted == Wanted::Dfa && matches!(label, Label::Word(_));
        // Faults that the automaton no longer shows once it is an `Nfa`, so that no repair counts them.
        let unseen = self.findings.iter().filter(is_foreign).count()
            + written.transitions.iter().map(|t| &t.label).filter(is_word).count();
        let slip_share = self.slip_share(self.automaton_size(wanted)?);
        let needs_repair = self.on_result.iter().any(Finding::is_error);
        let repair = if needs_repair && self.wants_searches() {
            self.repair(named.nfa(), wanted)?
        } else {
            None
        };
        let price = if needs_repair {
            self.price_of_repair(named.nfa(), repair.as_ref(), wanted, slip_share)?
        } else {
            0.0
        };
        self.charge_result((price + unseen as f64 * slip_share).min(1.0));
        let repaired = repair.as_ref().map(|repair| self.report_repair(written, &named, repair));
        self.check_requirements(written, &named, repaired.as_ref().map(NamedNfa::nfa), slip_share)?;

        if self.findings.iter().chain(&self.on_result).any(Finding::is_error) {
            if let Some(effort) = self.lack_of_effort(named.nfa(), &language, &difference)? {
                self.no_work(effort);
            }
            self.judgement.diff = self.correction(
                &named,
                repaired.as_ref().filter(|repaired| **repaired != named),
                wanted,
            )?;
        }
        self.keep_drawing(
            written,
            named,
            &difference,
            repair.map(|repair| repair.edits).zip(repaired),
        );
        Ok(())
    }

    pub(super) fn keep_drawing(
        &mut self,
        written: &Automaton,
        named: NamedNfa,
        difference: &Difference,
        repair: Option<(Vec<Edit>, NamedNfa)>,
    ) {
        if self.judge.keeps_drawings {
            let positions =
                written.states.iter().map(|state| state.position).collect::<Option<Vec<_>>>();
            self.judgement.drawing = Some(Box::new(Drawing {
                positions: positions
                    .filter(|positions| positions.len() == named.nfa().state_count()),
                path: difference
                    .first()
                    .map_or_else(Vec::new, |(word, _)| edges_taken(named.nfa(), word)),
                repair,
                automaton: named,
            }));
        }
    }

    /// The number of states that a good answer has.
    pub(crate) fn automaton_size(&self, wanted: Wanted) -> Marked<usize> {
        let reference = self.reference()?;
        let given = reference.automaton.nfa().state_count();
        let minimal = reference
            .minimal()
            .map_or(given, |dfa| dfa.state_count() - usize::from(dfa.sink().is_some()));
        Ok(if wanted == Wanted::Nfa { minimal.min(given) } else { minimal })
    }

    pub(super) fn lack_of_effort(
        &self,
        nfa: &Nfa,
        language: &Language,
        difference: &Difference,
    ) -> Marked<Option<Effort>> {
        let core = super::repair::without_isolated_states(nfa);
        if core.state_count() <= 1 && !difference.is_empty() {
            return Ok(triviality(language));
        }
        let is_transformed = !self.exercise.given.is_hidden
            && !matches!(self.exercise.kind, Kind::Nfa | Kind::Residuals);
        let breaks_the_task = self.on_result.iter().any(Finding::is_error);
        if !is_transformed || !breaks_the_task {
            return Ok(None);
        }
        let given = super::repair::without_isolated_states(
            self.exercise.stated()?.reference()?.automaton.nfa(),
        );
        let is_same = given.state_count() == core.state_count()
            && given
                .isomorphism(&core, &mut nerode_core::Budget::new(100_000))
                .is_ok_and(|map| map.is_some());
        Ok(is_same.then_some(Effort::GivenCopied))
    }
}

/// An accepting path for the word, or else every transition that it can take.
fn edges_taken(nfa: &Nfa, word: &[nerode_core::Letter]) -> Vec<Edge> {
    let run = nfa.run(word);
    run.accepting_path.map(|(_, path)| path).unwrap_or_else(|| {
        let leaving = run.sets.iter().enumerate().flat_map(|(at, states)| {
            states.iter().map(move |&state| (state, word.get(at).copied()))
        });
        let taken = leaving.flat_map(|(state, next)| {
            nfa.edges_from(state)
                .iter()
                .filter(move |edge| edge.label.is_none() || edge.label == next)
        });
        taken.copied().collect()
    })
}
