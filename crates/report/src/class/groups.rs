//! Answers that are wrong in the same way, and the few that are alike beyond what chance explains.

use std::collections::BTreeMap;

use nerode_grader::FindingKind;
use nerode_solver::Verdict;

use crate::{Class, Origin, Record, Student};

/// An answer is unusual while at most this many students, or one in twenty, share it.
const FEW: usize = 3;

pub(crate) struct Group<'c> {
    pub(crate) exercise: usize,
    pub(crate) key: String,
    pub(crate) students: Vec<&'c Student>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    UnusualMistake,
    Coordinates,
}

impl Class<'_> {
    /// Largest first.
    pub(crate) fn mistake_groups(&self) -> Vec<Group<'_>> {
        let mut groups = self.grouped(|exercise, record| {
            record.group_keys(&self.exercises[exercise]).into_iter().next()
        });
        groups.sort_by_key(|group| std::cmp::Reverse(group.students.len()));
        groups
    }

    pub(crate) fn likenesses(&self) -> Vec<(Likeness, Group<'_>)> {
        let mistakes = self
            .grouped(|_, record| unusual_mistake(record))
            .into_iter()
            .map(|group| (Likeness::UnusualMistake, group));
        let drawings = self
            .grouped(|_, record| coordinates(record))
            .into_iter()
            .map(|group| (Likeness::Coordinates, group));
        let is_listed = |(_, group): &(Likeness, Group)| {
            let answered = self.students.len() - self.count(group.exercise, Verdict::Missing);
            let size = group.students.len();
            size >= 2
                && size <= FEW.max(answered / 20)
                && size * 2 <= answered
                && !is_one_team(&group.students)
        };
        mistakes.chain(drawings).filter(is_listed).collect()
    }

    fn grouped(&self, key: impl Fn(usize, &Record) -> Option<String>) -> Vec<Group<'_>> {
        let mut groups: BTreeMap<(usize, String), Vec<&Student>> = BTreeMap::new();
        for student in &self.students {
            for (exercise, record) in student.records.iter().enumerate() {
                key(exercise, record)
                    .into_iter()
                    .for_each(|key| groups.entry((exercise, key)).or_default().push(student));
            }
        }
        groups
            .into_iter()
            .map(|((exercise, key), students)| Group { exercise, key, students })
            .collect()
    }
}

/// A known misconception, a simple description, a single slip or no effort is what anyone might do.
fn unusual_mistake(record: &Record) -> Option<String> {
    let judgement = record.judgement();
    let is_natural = |kind: &FindingKind| {
        matches!(
            kind,
            FindingKind::Misconception(_) | FindingKind::NoWork(_) | FindingKind::Pattern { .. }
        )
    };
    let is_one_slip = judgement.repair.is_some_and(|repair| repair.edits < 2)
        || judgement.wrongly_accepted.is_none() && judgement.wrongly_rejected.is_none();
    let is_unusual =
        !is_one_slip && !judgement.findings.iter().any(|finding| is_natural(&finding.kind));
    judgement.fingerprint.filter(|_| is_unusual).map(|fingerprint| fingerprint.to_string())
}

/// Two or three points, or points on a grid, can coincide by themselves.
fn coordinates(record: &Record) -> Option<String> {
    let mut positions: Vec<(i64, i64)> = record
        .judgement()
        .drawing
        .as_ref()?
        .positions
        .as_ref()?
        .iter()
        .map(|&(x, y)| (x as i64, y as i64))
        .collect();
    positions.sort_unstable();
    let is_on_grid = positions.iter().all(|&(x, y)| x % 10 == 0 && y % 10 == 0);
    (positions.len() >= 3 && !is_on_grid).then(|| format!("{positions:?}"))
}

/// Older Moodles copy a group's files to each member, labelled `Group-Member`.
fn is_one_team(students: &[&Student]) -> bool {
    let team = |student: &Student| match &student.origin {
        Origin::Moodle { label, .. } => label.split_once('-').map(|(team, _)| team.to_owned()),
        _ => None,
    };
    let same_files = |student: &&Student| {
        student
            .records
            .iter()
            .zip(&students[0].records)
            .all(|(one, other)| one.digest() == other.digest())
    };
    team(students[0]).is_some()
        && students.iter().all(|student| team(student) == team(students[0]))
        && students.iter().all(same_files)
}
