//! The teacher's last word: marks and comments for one student or for a whole mistake group.

use nerode_formats::{Source, Span, simple_key};
use nerode_solver::{Exercise, Lang};
use serde::Deserialize;
use toml::Spanned;

use super::only_one;
use crate::messages::{Message, code};
use crate::{Class, Notice, NoticeKind, Previous, Record, Ruling, number, say};

#[derive(Default)]
pub struct Overrides(Vec<(usize, Override)>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default, rename = "override")]
    overrides: Vec<Spanned<Override>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Override {
    student: Option<String>,
    exercise: Option<String>,
    group: Option<String>,
    /// The digest of the answer that the teacher saw.
    answer: Option<String>,
    score: Option<f64>,
    comment: Option<String>,
}

impl Override {
    fn exercise(&self) -> Option<&str> {
        self.exercise.as_deref().or(self.group.as_deref().and_then(|group| group.split('/').next()))
    }

    fn fault(&self, exercises: &[Exercise], lang: Lang) -> Option<String> {
        let points = exercises
            .iter()
            .find(|exercise| Some(&*exercise.id) == self.exercise())
            .map(|exercise| exercise.settings.points);
        if self.group.is_some() == self.student.is_some() || self.exercise().is_none() {
            Some(say!(
                lang,
                "an override has either `student` and `exercise`, or `group`",
                "une décision a soit `student` et `exercise`, soit `group`"
            ))
        } else if self.score.is_none() && self.comment.is_none() {
            Some(say!(
                lang,
                "an override needs a `score`, a `comment` or both",
                "une décision a besoin de `score`, de `comment` ou des deux"
            ))
        } else if self
            .score
            .zip(points)
            .is_some_and(|(score, points)| !(0.0..=points).contains(&score))
        {
            Some(say!(
                lang,
                "`score` must be from 0 to {max}, the points of {id}",
                "`score` doit être entre 0 et {max}, les points de {id}",
                max = number(points?, lang),
                id = code(self.exercise()?)
            ))
        } else {
            None
        }
    }
}

impl Overrides {
    /// The errors are every fault of the file, each with its place.
    pub fn parse(
        source: &Source,
        exercises: &[Exercise],
        lang: Lang,
    ) -> Result<Self, Vec<(Message, Option<Span>)>> {
        let file: File = toml::from_str(source.text()).map_err(|error| {
            let text = say!(
                lang,
                "these overrides cannot be read: {detail}",
                "ces décisions sont illisibles : {detail}",
                detail = error.message()
            );
            vec![(text.into(), error.span().map(Span::new))]
        })?;
        let faults = file.overrides.iter().filter_map(|entry| {
            Some((entry.get_ref().fault(exercises, lang)?.into(), Some(Span::new(entry.span()))))
        });
        let faults: Vec<_> = faults.collect();
        let located = file
            .overrides
            .into_iter()
            .map(|entry| (source.position(Span::new(entry.span())).line, entry.into_inner()));
        if faults.is_empty() { Ok(Self(located.collect())) } else { Err(faults) }
    }
}

impl Class<'_> {
    /// By their exact name, their identifier, or else a loose spelling that fits nobody else.
    fn student_called(&self, name: &str) -> Option<usize> {
        only_one(&self.students, |student| student.name == name)
            .or_else(|| only_one(&self.students, |student| student.id.as_deref() == Some(name)))
            .or_else(|| {
                only_one(&self.students, |student| simple_key(&student.name) == simple_key(name))
            })
    }

    /// A student's own override wins over a group's, and a later one over an earlier. One that names
    /// no `answer` is about the answer in the `previous` results, which the teacher was looking at.
    pub fn apply_overrides(&mut self, overrides: &Overrides, previous: &Previous) {
        let (for_groups, for_students): (Vec<_>, Vec<_>) =
            overrides.0.iter().partition(|(_, entry)| entry.group.is_some());
        for (line, entry) in for_groups.into_iter().chain(for_students) {
            let mut is_used = false;
            let exercise = self
                .exercises
                .iter()
                .enumerate()
                .find(|(_, exercise)| Some(&*exercise.id) == entry.exercise());
            let named = entry.student.as_deref().and_then(|name| self.student_called(name));
            for ((rank, student), (at, exercise)) in self
                .students
                .iter_mut()
                .enumerate()
                .filter_map(|student| Some((student, exercise?)))
            {
                let record = &mut student.records[at];
                let about = match (&entry.group, &entry.student) {
                    (Some(group), _) if record.group_keys(exercise).contains(group) => {
                        record.digest().to_owned()
                    }
                    (None, Some(_)) if named == Some(rank) => {
                        subject(entry, record, previous.get(&student.name, &exercise.id))
                    }
                    _ => continue,
                };
                let (old_score, old_comment) =
                    record.ruling.take().map_or((None, None), |old| (old.score, old.comment));
                let is_stale = about != record.digest();
                record.ruling = Some(Ruling {
                    score: entry.score.or(old_score),
                    comment: entry.comment.clone().or(old_comment),
                    about,
                    is_stale,
                });
                self.notices.extend(is_stale.then(|| {
                    Notice::new(
                        Some(&student.name),
                        None,
                        NoticeKind::OverrideStale(exercise.id.clone()),
                    )
                }));
                is_used = true;
            }
            self.notices.extend(
                (!is_used)
                    .then(|| Notice::new(None, None, NoticeKind::OverrideUnused { line: *line })),
            );
        }
    }
}

/// The digest of the answer that a student's override is about.
fn subject(entry: &Override, record: &Record, earlier: Option<&crate::json::Earlier>) -> String {
    let remembered = earlier.map(|earlier| {
        let is_same = |old: &&crate::json::Override| {
            entry.score.is_none_or(|score| old.score == Some(score))
                && entry
                    .comment
                    .as_ref()
                    .is_none_or(|comment| old.comment.as_ref() == Some(comment))
        };
        earlier
            .ruling
            .as_ref()
            .filter(is_same)
            .map_or(earlier.answer.as_deref().unwrap_or("none"), |old| &old.answer)
    });
    entry.answer.as_deref().or(remembered).unwrap_or(record.digest()).to_owned()
}
