//! The exact comparison of an answer's language with the reference, and the words that show it.

use nerode_core::{Difference, Language};
use nerode_formats::NamedNfa;

use crate::judgement::fingerprint;
use crate::paper::{Marked, Paper};
use crate::{Effort, Finding, FindingKind, Trace};

impl Paper<'_> {
    /// The left side of the difference is the answer. With an `automaton`, each word gets its run.
    pub(crate) fn compare(
        &mut self,
        language: &Language,
        automaton: Option<&NamedNfa>,
    ) -> Marked<Difference> {
        let difference = language.compare(&self.reference()?.language, &mut self.budget)?;
        self.report_words(&difference, automaton);
        if let Some(minimal) = language.known_minimal().filter(|_| !difference.is_empty()) {
            let row = |state| {
                minimal
                    .moves(state)
                    .map(|(_, to)| to.index())
                    .chain([usize::from(minimal.is_final(state))])
            };
            self.judgement.fingerprint = Some(fingerprint(minimal.states().flat_map(row)));
            if self.wants_searches() {
                self.name_misconceptions(minimal, automaton.is_some());
                self.describe_wrong_words(minimal);
            }
        }
        Ok(difference)
    }

    pub(crate) fn report_words(&mut self, difference: &Difference, automaton: Option<&NamedNfa>) {
        let is_accepted_first = difference.first().is_some_and(|(_, is_left)| is_left);
        for is_accepted in [is_accepted_first, !is_accepted_first] {
            let Some(letters) =
                (if is_accepted { &difference.only_left } else { &difference.only_right })
            else {
                continue;
            };
            let run =
                automaton.map(|automaton| Trace::of(automaton, letters, &self.exercise.alphabet));
            let word = self.spell(letters);
            self.on_result.push(Finding::error(if is_accepted {
                self.judgement.wrongly_accepted = Some(word.clone());
                FindingKind::WronglyAccepted { word, run }
            } else {
                self.judgement.wrongly_rejected = Some(word.clone());
                FindingKind::WronglyRejected { word, run }
            }));
        }
    }

    /// Puts the price of the result's faults on the first of them.
    pub(crate) fn charge_result(&mut self, share: f64) {
        let first =
            self.on_result.iter_mut().chain(&mut self.findings).find(|finding| finding.is_error());
        first.into_iter().for_each(|finding| finding.share += share);
    }

    pub(crate) fn no_work(&mut self, effort: Effort) {
        self.findings.insert(0, Finding::error(FindingKind::NoWork(effort)).costing(1.0));
    }
}

/// Whether the language is ∅ or Σ*.
pub(super) fn triviality(language: &Language) -> Option<Effort> {
    let minimal = language.known_minimal().filter(|minimal| minimal.state_count() == 1)?;
    Some(if minimal.accepts(&[]) { Effort::AcceptsEverything } else { Effort::AcceptsNothing })
}
