//! A regex as the result: its language, and the small edits that would put it right.

use indexmap::IndexSet;
use nerode_core::{Budget, Difference, Language, Letter, Regex, RegexEdit, letter_classes};
use nerode_formats::WrittenRegex;

use super::language::triviality;
use super::line_diff;
use crate::paper::{Marked, Paper};
use crate::{Finding, FindingKind, Misconception, RepairSummary};

const REPAIR_STEPS: u64 = 400_000;
/// Over a larger alphabet, a repair brings in only the letters of the counterexamples, then
/// those that the reference singles out.
const MAX_LETTERS_TRIED: usize = 6;
const MAX_DIFF_WIDTH: usize = 200;

impl Paper<'_> {
    pub(crate) fn assess_regex(&mut self, written: &WrittenRegex) -> Marked {
        let (regex, letters) = (written.regex(), self.letters());
        let language = Language::of_regex(regex, letters, &mut self.budget)?;
        let difference = self.compare(&language, None)?;
        let has_foreign_letter = self.findings.iter().any(Finding::is_error);
        if difference.is_empty() && !has_foreign_letter {
            return Ok(());
        }
        let slip_share = self.slip_share(self.judge.regex_width());
        if difference.is_empty() {
            self.charge_result(slip_share);
            return Ok(());
        }
        self.on_result.iter_mut().take(1).for_each(|finding| finding.span = Some(written.span()));
        if let Some(effort) = triviality(&language).filter(|_| regex.width() <= letters) {
            self.no_work(effort);
        }

        let usable = self.letters_to_try(&difference)?;
        let target = &self.reference()?.language;
        let is_printable = !has_foreign(regex, letters);
        let repair = if self.wants_searches() {
            regex.repair(target, letters, &usable, REPAIR_STEPS)
        } else {
            None
        };
        self.charge_result(repair.as_ref().map_or(1.0, |repair| repair.size() as f64 * slip_share));
        let right = match repair {
            Some(repair) => {
                let edits = repair.size();
                let is_proved = edits <= 2;
                self.judgement.repair = Some(RepairSummary { edits, is_proved });
                let place = written.span_at(&repair.edits[0].1);
                self.on_result.push(
                    Finding::note(FindingKind::Repair { edits, is_proved, added_states: 0 })
                        .at(place),
                );
                for (edit, _) in repair.edits {
                    match edit {
                        RegexEdit::WidenStar => {
                            self.name_misconception(Misconception::StarOnLastLetter)
                        }
                        RegexEdit::StarFirst
                            if self.exercise.kind == nerode_solver::Kind::Arden =>
                        {
                            self.name_misconception(Misconception::ArdenReversed)
                        }
                        _ => {}
                    }
                }
                Some(repair.repaired.flattened())
            }
            None => self.exercise.short_regex(&mut Budget::new(REPAIR_STEPS)).ok(),
        };
        let right = right.filter(|right| {
            !has_foreign(right, letters) && right.width().max(regex.width()) <= MAX_DIFF_WIDTH
        });
        let own =
            if is_printable { self.exercise.print(regex) } else { self.quote(written.span()) };
        self.judgement.diff = right.and_then(|right| line_diff(&own, &self.exercise.print(&right)));
        Ok(())
    }

    fn letters_to_try(&self, difference: &Difference) -> Marked<Vec<Letter>> {
        if self.letters() <= MAX_LETTERS_TRIED {
            return Ok(self.exercise.alphabet.letters().collect());
        }
        let classes = letter_classes(&[self.reference()?.automaton.nfa()], self.letters());
        let in_words = [&difference.only_left, &difference.only_right].into_iter().flatten();
        let singled_out = classes.iter().filter(|class| class.len() == 1);
        let letters: IndexSet<Letter> = in_words.chain(singled_out).flatten().copied().collect();
        Ok(letters.into_iter().take(MAX_LETTERS_TRIED).collect())
    }
}

pub(crate) fn has_foreign(regex: &Regex, letters: usize) -> bool {
    match regex {
        Regex::Letter(letter) => letter.index() >= letters,
        Regex::Class(class) => class.iter().any(|letter| letter.index() >= letters),
        _ => regex.children().iter().any(|child| has_foreign(child, letters)),
    }
}
