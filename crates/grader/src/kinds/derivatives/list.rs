//! The residuals as a whole: the list must be closed under derivation, with no residual twice.

use std::collections::HashSet;

use nerode_core::{Dfa, Regex};

use super::{Checker, Entry, is_empty, quotient};
use crate::paper::Marked;
use crate::{Finding, FindingKind};

impl Checker<'_, '_> {
    /// Two names, or two items of a list, for one language. Two quotients with different regexes for
    /// it are both true, and a mistake only where the method is marked.
    pub(super) fn duplicates(&mut self) {
        let sound: Vec<&Entry> = self.entries.iter().filter(|entry| !entry.is_faulty).collect();
        for (at, entry) in sound.iter().enumerate() {
            let twins = || sound[..at].iter().filter(|other| other.language == entry.language);
            let alias = |entry: &Entry| entry.name.map(|name| self.alias[name.index()]);
            let text = |entry: &Entry| entry.regex.as_ref().map(Regex::simplified);
            let counted_twice = twins().find(|other| {
                entry.is_bare && other.is_bare
                    || entry.name.is_some() && other.name.is_some() && alias(entry) != alias(other)
            });
            let is_linked = twins().any(|other| {
                entry.name.is_some() && alias(entry) == alias(other)
                    || text(other).is_none()
                    || text(other) == text(entry)
            });
            let unnoticed = twins().next().filter(|_| {
                entry.name.is_none() && !entry.is_bare && !is_linked && text(entry).is_some()
            });
            let Some(twin) = counted_twice.or(unnoticed) else { continue };
            let finding = Finding::error(FindingKind::EqualResiduals {
                first: twin.text.clone(),
                second: entry.text.clone(),
            })
            .at(entry.span)
            .and_at(twin.span);
            if counted_twice.is_some() || self.paper.exercise.settings.require.method {
                self.working.slip(finding);
            } else {
                self.paper.findings.push(finding.uncharged());
            }
        }
    }

    /// Every listed language must be a residual, and each of its derivatives must be listed.
    pub(super) fn closure(&mut self) -> Marked {
        self.paper.budget.spend(self.right.state_count().pow(2) + self.entries.len().pow(2))?;
        let residuals: Vec<Dfa> =
            self.right.states().map(|state| self.right.starting_at(state).canonical()).collect();
        let needs_empty = self.paper.exercise.settings.require.complete;
        let mut listed: Vec<Dfa> =
            self.entries.iter().map(|entry| entry.language.clone()).collect();
        let is_stray = |entry: &Entry| {
            !entry.is_derived
                && !entry.is_faulty
                && !is_empty(&entry.language)
                && !residuals.contains(&entry.language)
        };
        let mut excuses = 0;
        for entry in self.entries.iter().filter(|entry| is_stray(entry)) {
            self.working.slip(
                Finding::error(FindingKind::NotAResidual { text: entry.text.clone() })
                    .at(entry.span),
            );
            // A wrong regex stands where a residual is then missing: one mistake.
            excuses += 1;
        }
        self.working.is_complete = true;
        for entry in self.entries.iter().filter(|entry| !entry.is_faulty && !is_stray(entry)) {
            for letter in self.right.letters() {
                let next = quotient(&entry.language, &[letter]);
                let is_needed = needs_empty && !is_empty(&entry.language) || !is_empty(&next);
                self.working.is_complete &=
                    is_empty(&next) || self.derived.contains(&(entry.language.clone(), letter));
                let readings = entry.name.map_or(&[][..], |name| &self.values[name.index()]);
                if !is_needed
                    || listed.contains(&next)
                    || readings.iter().any(|dfa| listed.contains(&quotient(dfa, &[letter])))
                {
                    continue;
                }
                listed.push(next);
                let kind = FindingKind::ResidualNotExpanded {
                    residual: entry.text.clone(),
                    letter: Some(self.paper.letter(letter)),
                };
                match excuses {
                    0 => self
                        .working
                        .slip_because(entry.text.clone(), Finding::error(kind).at(entry.span)),
                    _ => excuses -= 1,
                }
            }
        }
        // The language itself and ∅ take no work.
        let took_work = |dfa: &&Dfa| *dfa != self.right && !is_empty(dfa);
        let is_claimed = |entry: &&Entry| {
            !is_stray(entry)
                && (!entry.is_faulty
                    || entry.regex.is_some() && residuals.contains(&entry.language)
                    || entry.name.is_some())
        };
        let found: HashSet<&Dfa> = self
            .entries
            .iter()
            .filter(is_claimed)
            .map(|entry| &entry.language)
            .filter(took_work)
            .collect();
        let is_begun = !found.is_empty();
        self.working.steps = (found.len() + usize::from(is_begun)).max(if is_begun {
            self.derived.len().min(self.work.lines.len()) / self.right.letter_count().max(1)
        } else {
            0
        });
        self.working.reference_steps = residuals.iter().filter(took_work).count() + 1;
        Ok(())
    }
}
