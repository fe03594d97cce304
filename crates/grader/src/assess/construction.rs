//! One particular automaton as the result, up to the names of its states.

use nerode_core::{Edit, Language, Repair};
use nerode_formats::{Automaton, NamedNfa};

use super::Wanted;
use crate::paper::{Marked, Paper};
use crate::{ConstructionFault, Finding};

const RENAMING_STEPS: u64 = 3_000_000;

impl Paper<'_> {
    pub(crate) fn is_one_of(&mut self, named: &NamedNfa, candidates: &[NamedNfa]) -> Marked<bool> {
        for candidate in candidates {
            if named.nfa().isomorphism(candidate.nfa(), &mut self.budget)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `breaches` are what the kind can already see to be wrong, such as an ε-transition left in.
    pub(crate) fn assess_construction(
        &mut self,
        written: &Automaton,
        expected: &[NamedNfa],
        breaches: Vec<Finding>,
    ) -> Marked {
        let named = written.to_nfa(self.letters());
        let slip_share = self.slip_share(expected[0].nfa().state_count());
        if self.is_one_of(&named, expected)? {
            self.charge_result(slip_share);
            self.keep_drawing(written, named, &Default::default(), None);
            return Ok(());
        }
        self.check_shape(written, Wanted::Nfa);
        self.on_result.extend(breaches);
        let language = Language::of_nfa(named.nfa());
        let difference = self.compare(&language, Some(&named))?;
        if !self.on_result.iter().any(Finding::is_error) {
            self.on_result.push(ConstructionFault::NotTheConstruction.error());
        }
        let repair = |target: &NamedNfa| {
            let hint: Vec<_> =
                named.nfa().states().map(|state| target.find(&named.name(state))).collect();
            let is_one_to_one = hint
                .iter()
                .enumerate()
                .all(|(at, partner)| partner.is_none() || !hint[..at].contains(partner));
            named.nfa().repair_into(
                target.nfa(),
                if is_one_to_one { &hint } else { &[] },
                RENAMING_STEPS,
            )
        };
        let repair: Option<Repair> = expected
            .iter()
            .filter(|_| self.wants_searches())
            .filter_map(repair)
            .min_by_key(|repair| repair.size);
        self.charge_result(repair.as_ref().map_or(1.0, |repair| repair.size as f64 * slip_share));
        if let Some(effort) = self.lack_of_effort(named.nfa(), &language, &difference)? {
            self.no_work(effort);
        }
        let repaired = repair.as_ref().map(|repair| self.report_repair(written, &named, repair));
        let shown = repair.as_ref().zip(repaired.as_ref()).map_or(
            expected[0].clone(),
            |(repair, repaired)| {
                repaired.restricted(
                    &repaired
                        .nfa()
                        .states()
                        .map(|state| !repair.edits.contains(&Edit::RemoveState(state)))
                        .collect::<Vec<_>>(),
                )
            },
        );
        self.judgement.diff = super::diff::table_diff(&named, &shown, &self.exercise.alphabet);
        self.keep_drawing(
            written,
            named,
            &difference,
            repair.map(|repair| repair.edits).zip(repaired),
        );
        Ok(())
    }
}
