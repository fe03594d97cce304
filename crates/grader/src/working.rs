//! Follow-through: a slip in the working is charged once, and excuses the wrong result that follows.

use crate::paper::Paper;
use crate::{Effort, Finding, FindingKind};

/// Slips that do not change a right result are only mentioned, and only a few.
const MAX_HARMLESS_SLIPS: usize = 3;
/// Working of this many steps is a real attempt, whatever a slip then spared it.
const SUBSTANTIAL: usize = 5;

/// The rules of the subset construction that get misapplied.
pub(crate) const CLOSURE: &str = "closure";
pub(crate) const FINALITY: &str = "finality";

/// What a method's checker made of the student's steps.
#[derive(Default)]
pub(crate) struct Working {
    slips: Vec<Slip>,
    /// The rows, rounds or lines written, and those that the reference has.
    pub(crate) steps: usize,
    pub(crate) reference_steps: usize,
    /// Whether every step from the given to the result is there.
    pub(crate) is_complete: bool,
    /// Whether the result was checked against the steps, so that slips account for all that is wrong.
    pub(crate) covers_result: bool,
    /// Whether each wrong round misplaces a single state. Such rounds may honestly end with a class
    /// for each state, and so with the given as their quotient.
    pub(crate) is_near_miss: bool,
    /// The share that is lost at least, when a slip stands in for work that was never done.
    pub(crate) least_loss: f64,
}

struct Slip {
    finding: Finding,
    cause: Option<String>,
    repeats: Vec<Finding>,
    is_habit: bool,
}

impl Working {
    pub(crate) fn slip(&mut self, finding: Finding) {
        self.slips.push(Slip { finding, cause: None, repeats: Vec::new(), is_habit: false });
    }

    /// A slip that is charged once, however often the same `cause` shows.
    pub(crate) fn slip_because(&mut self, cause: String, finding: Finding) {
        self.record(cause, finding, false);
    }

    /// A rule that is misapplied. Done once it is a slip; done throughout it costs two.
    pub(crate) fn habit(&mut self, rule: &str, finding: Finding) {
        self.record(rule.to_owned(), finding, true);
    }

    fn record(&mut self, cause: String, finding: Finding, is_habit: bool) {
        match self.slips.iter_mut().find(|slip| slip.cause.as_ref() == Some(&cause)) {
            Some(slip) if slip.finding.span == finding.span => {}
            Some(slip) => slip.repeats.push(finding),
            None => {
                self.slips.push(Slip { finding, cause: Some(cause), repeats: Vec::new(), is_habit })
            }
        }
    }

    pub(crate) fn has_habit(&self, rule: &str) -> bool {
        self.slips.iter().any(|slip| slip.is_habit && slip.cause.as_deref() == Some(rule))
    }

    pub(crate) fn slip_count(&self) -> usize {
        self.slips.len()
    }

    fn weight(slip: &Slip) -> f64 {
        let is_new = |repeat: &Finding| {
            repeat.expected != slip.finding.expected || repeat.expected.is_none()
        };
        if slip.is_habit && slip.repeats.iter().any(is_new) { 2.0 } else { 1.0 }
    }

    /// A slip may not earn more than the share of the work that was then done.
    fn loss(&self, slip_share: f64) -> f64 {
        let slips: f64 = self.slips.iter().map(Self::weight).sum();
        let done = self.steps as f64 / self.reference_steps.max(1) as f64;
        let undone = 1.0 - if self.steps >= SUBSTANTIAL { done.max(0.5) } else { done };
        (slips * slip_share).max(undone).max(self.least_loss)
    }

    /// A slip that leads to a trivial result does not make real working worthless.
    fn excuses(&self, effort: Effort) -> bool {
        let is_real = self.covers_result && self.steps * 2 > self.reference_steps && self.steps > 2;
        match effort {
            Effort::AcceptsNothing | Effort::AcceptsEverything => is_real,
            Effort::GivenCopied | Effort::TrivialPartition => is_real && self.is_near_miss,
            Effort::SameAnswerThroughout => false,
        }
    }
}

impl Paper<'_> {
    /// Weighs the working, if there is any, against what was found about the result.
    pub(crate) fn weigh(&mut self, working: Option<Working>) {
        let settings = &self.exercise.settings;
        let is_required = settings.require.method;
        let Some(mut working) = working else {
            let missing =
                Finding::error(FindingKind::WorkingMissing).costing(settings.marking.method);
            return self.findings.extend(is_required.then_some(missing));
        };
        let slip_share = self.slip_share(working.reference_steps);
        if is_required && !working.is_complete && working.slips.is_empty() {
            let undone = 1.0 - working.steps as f64 / working.reference_steps.max(1) as f64;
            let share =
                (settings.marking.method * undone).max(slip_share).min(settings.marking.method);
            self.findings.push(Finding::error(FindingKind::WorkingIncomplete).costing(share));
        }
        if working.slips.is_empty() {
            return;
        }
        working.slips.sort_by_key(|slip| slip.finding.span);
        let is_result_wrong = self.on_result.iter().any(Finding::is_error);
        let result_loss: f64 = self.on_result.iter().map(|finding| finding.share).sum();
        let is_trivial =
            self.findings.iter().any(|finding| matches!(finding.kind, FindingKind::NoWork(_)));
        let loss = match (is_required, is_result_wrong, working.covers_result) {
            (false, false, _) | (false, true, false) => {
                let harmless = working.slips.into_iter().take(MAX_HARMLESS_SLIPS);
                return self.findings.extend(harmless.map(|slip| slip.finding.uncharged()));
            }
            // However few edits would repair it, a trivial result earns nothing by itself.
            (false, true, true) if is_trivial => working.loss(slip_share),
            (false, true, true) => working.loss(slip_share).min(result_loss),
            (true, true, false) => working.loss(slip_share).max(result_loss),
            (true, ..) => working.loss(slip_share),
        };
        self.findings.retain(
            |finding| !matches!(finding.kind, FindingKind::NoWork(effort) if working.excuses(effort)),
        );
        self.charge(working, loss);
        let consequences = std::mem::take(&mut self.on_result).into_iter();
        self.on_result = consequences
            .filter(|finding| !matches!(finding.kind, FindingKind::Repair { .. }))
            .filter(|finding| self.findings.iter().all(|slip| slip.kind != finding.kind))
            .map(Finding::excused)
            .collect();
    }

    /// For an answer whose steps are its result, so that every slip counts.
    pub(crate) fn weigh_as_result(&mut self, working: Working) {
        if working.slips.is_empty() {
            return self.weigh(Some(working));
        }
        let loss = working.loss(self.slip_share(working.reference_steps));
        self.charge(working, loss);
    }

    fn charge(&mut self, working: Working, loss: f64) {
        let total: f64 = working.slips.iter().map(Working::weight).sum();
        for slip in working.slips {
            // Several slips share even a total loss, so that each is seen to cost something.
            let share = loss.min(1.0) * Working::weight(&slip) / total;
            let mut repeats = slip.repeats;
            repeats.retain(|repeat| repeat.kind != slip.finding.kind);
            self.findings.push(slip.finding.costing(share));
            self.findings
                .extend(repeats.into_iter().take(MAX_HARMLESS_SLIPS).map(Finding::repeated));
        }
    }
}
