//! Loading specs. The TOML tree is walked key by key, with serde reading each value, so that every
//! fault of a file is reported at once and at its place.

mod ask;
mod embedded;
mod exercise;
mod fields;
mod given;
mod issue;
mod schema;
mod settings;

use nerode_formats::Source;

use self::fields::{Fields, Loader};
pub use self::issue::{SpecIssue, SpecIssueKind, ValueKind};
pub use self::schema::spec_schema;
use self::settings::Defaults;
use crate::{Exercise, Lang, Text};

/// Reads the file that a spec names, or says why it cannot.
pub type Files<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>, String>;

/// What `course.toml` says.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Course {
    pub title: Option<Text>,
    pub lang: Option<Lang>,
    /// What a perfect total is worth, such as 20.
    pub scale: Option<f64>,
    /// Whose variants this copy of the course holds.
    pub student: Option<String>,
    defaults: Defaults,
    is_published: bool,
}

impl Course {
    pub fn notation(&self) -> nerode_formats::Notation {
        self.defaults.settings.notation
    }
}

pub fn load_course(source: &Source) -> (Course, Vec<SpecIssue>) {
    Loader::run(source, &|_| Ok(Vec::new()), |loader, mut fields| {
        let course = Course {
            title: loader.text(&mut fields, "title"),
            lang: loader.choice(&mut fields, "lang", &Lang::NAMES),
            scale: loader.number(&mut fields, "scale", ValueKind::Positive),
            student: loader.string(&mut fields, "student"),
            is_published: loader.flag(&mut fields, "published") == Some(true),
            defaults: loader.defaults(&mut fields, &Defaults::default()),
        };
        loader.finish(fields);
        course
    })
}

/// The exercises of one file: a single one called `stem`, or a sheet of `[[exercise]]` tables.
/// An exercise with a fault is left out.
pub fn load_exercises(
    source: &Source,
    stem: &str,
    course: &Course,
    files: Files,
) -> (Vec<Exercise>, Vec<SpecIssue>) {
    Loader::run(source, files, |loader, mut fields: Fields| {
        let is_published =
            loader.flag(&mut fields, "published") == Some(true) || course.is_published;
        let (exercises, sheet): (Vec<Exercise>, _) = if fields.has("exercise") {
            let title = loader.text(&mut fields, "title");
            let defaults = loader.defaults(&mut fields, &course.defaults);
            let tables = loader.tables(&mut fields, "exercise");
            loader.finish(fields);
            (
                tables
                    .into_iter()
                    .filter_map(|table| loader.exercise(table, None, &defaults))
                    .collect(),
                title,
            )
        } else {
            (loader.exercise(fields, Some(stem), &course.defaults).into_iter().collect(), None)
        };
        let finish = |exercise: Exercise| {
            let exercise = if exercise.variant.is_some() {
                exercise.for_student(course.student.as_deref())
            } else {
                exercise
            };
            Exercise { sheet: sheet.clone(), is_published, ..exercise }
        };
        exercises.into_iter().map(finish).collect()
    })
}
