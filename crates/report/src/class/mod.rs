//! A graded class, and what a teacher brings to it: a roster and overrides.

mod groups;
mod notice;
mod overrides;
mod roster;

use nerode_solver::{Course, Exercise, Lang, Verdict};

pub(crate) use groups::{Group, Likeness};
pub use notice::{Notice, NoticeKind};
pub use overrides::Overrides;
pub use roster::Roster;

use crate::{Entry, Record};

/// How a platform knows a submission.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Origin {
    #[default]
    Folder,
    /// The label is a person's or a group's name; the id is a participant's or a group's.
    Moodle { label: String, id: Option<u64> },
    /// Anonymous submissions have no user id.
    Canvas { id: Option<u64> },
    /// On the roster or the worksheet, with nothing handed in.
    Absent,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Student {
    /// Distinct within the class.
    pub name: String,
    pub origin: Origin,
    /// From the roster.
    pub id: Option<String>,
    /// One per exercise, in order.
    pub records: Vec<Record>,
}

impl Student {
    pub fn new(name: String, origin: Origin, records: Vec<Record>) -> Self {
        Self { name, origin, id: None, records }
    }

    pub fn total(&self) -> f64 {
        self.records.iter().map(Record::score).sum()
    }

    /// Whether the total waits for a teacher.
    pub(crate) fn is_pending(&self) -> bool {
        self.records.iter().any(Record::is_pending)
    }
}

#[non_exhaustive]
pub struct Class<'a> {
    pub course: &'a Course,
    pub exercises: &'a [Exercise],
    pub lang: Lang,
    pub students: Vec<Student>,
    pub notices: Vec<Notice>,
}

impl<'a> Class<'a> {
    pub fn new(
        course: &'a Course,
        exercises: &'a [Exercise],
        lang: Lang,
        students: Vec<Student>,
        notices: Vec<Notice>,
    ) -> Self {
        Self { course, exercises, lang, students, notices }
    }

    pub(crate) fn entries_of<'c>(
        &'c self,
        student: &'c Student,
    ) -> impl Iterator<Item = Entry<'c>> {
        self.exercises
            .iter()
            .zip(&student.records)
            .map(|(exercise, record)| Entry::new(Some(&student.name), exercise, record))
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.students.iter().flat_map(|student| self.entries_of(student))
    }

    pub(crate) fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.settings.points).sum()
    }

    /// What a perfect total is worth: the course's scale, or else the sum of the points.
    pub(crate) fn maximum(&self) -> f64 {
        self.course.scale.unwrap_or_else(|| self.points())
    }

    pub(crate) fn grade(&self, student: &Student) -> f64 {
        out_of(student.total(), self.points(), self.maximum())
    }

    pub(crate) fn title(&self) -> &str {
        self.course.title.as_ref().map_or("nerode", |title| title.get(self.lang))
    }

    /// How many answers to an exercise have that verdict.
    pub(crate) fn count(&self, exercise: usize, verdict: Verdict) -> usize {
        self.students
            .iter()
            .filter(|student| student.records[exercise].judgement().verdict == verdict)
            .count()
    }

    pub(crate) fn add_absent(&mut self, name: &str, id: Option<String>) {
        let taken = |name: &String| self.students.iter().any(|student| student.name == *name);
        let candidates = [name.to_owned()]
            .into_iter()
            .chain(id.iter().map(|id| format!("{name} ({id})")))
            .chain((2..).map(|n| format!("{name} ({n})")));
        let name = { candidates }.find(|name| !taken(name)).unwrap_or_default();
        let records = self.exercises.iter().map(Record::missing).collect();
        self.students.push(Student { name, origin: Origin::Absent, id, records });
    }

    /// By name, whatever its case and accents, and `student-2` before `student-10`.
    pub fn sort(&mut self) {
        self.students.sort_by_cached_key(|student| {
            let key = nerode_formats::simple_key(&student.name);
            let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
            (stem.to_owned(), key[stem.len()..].parse::<u128>().ok(), student.name.clone())
        });
    }
}

/// The position of the item that fits, unless several do.
fn only_one<T>(items: &[T], fits: impl Fn(&T) -> bool) -> Option<usize> {
    let mut found = (0..items.len()).filter(|&at| fits(&items[at]));
    found.next().filter(|_| found.next().is_none())
}

/// `score` out of `points`, brought to `maximum` and to two decimals. Only everything rounds to the maximum.
pub(crate) fn out_of(score: f64, points: f64, maximum: f64) -> f64 {
    let grade =
        if points > 0.0 { (score / points * maximum * 100.0 + 1e-9).round() / 100.0 } else { 0.0 };
    if score < points - 1e-6 { grade.min((maximum - 0.01).max(0.0)) } else { grade.min(maximum) }
}
