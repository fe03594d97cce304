//! An exercise sheet, or its correction, before it is laid out.

use nerode_solver::{Course, Exercise, Lang, SolveError};

use super::{Block, statement, steps, title};
use crate::{number, say};

pub struct Sheet {
    pub(crate) lang: Lang,
    pub(crate) title: String,
    pub(crate) subtitle: Option<String>,
    pub(crate) items: Vec<Item>,
}

pub(crate) struct Item {
    /// The title of the exercise's file, at the first exercise of it.
    pub(crate) section: Option<String>,
    pub(crate) heading: String,
    pub(crate) id: String,
    pub(crate) points: String,
    pub(crate) statement: Vec<Block>,
    /// Empty on the students' sheet.
    pub(crate) solution: Vec<Block>,
}

impl Sheet {
    /// The error has the rank of the exercise that could not be solved.
    pub fn new(
        course: &Course,
        exercises: &[&Exercise],
        is_correction: bool,
        lang: Lang,
    ) -> Result<Self, (usize, SolveError)> {
        let item = |(at, exercise): (usize, &&Exercise)| {
            let is_first = at == 0 || exercises[at - 1].sheet != exercise.sheet;
            let solution =
                is_correction.then(|| exercise.solve()).transpose().map_err(|error| (at, error))?;
            Ok(Item {
                section: exercise
                    .sheet
                    .as_ref()
                    .filter(|_| is_first)
                    .map(|title| title.get(lang).to_owned()),
                heading: say!(
                    lang,
                    "Exercise {n}. {title}",
                    "Exercice {n}. {title}",
                    n = at + 1,
                    title = title(exercise, lang)
                ),
                id: exercise.id.clone(),
                points: format!("{} pt", number(exercise.settings.points, lang)),
                statement: statement(exercise, lang),
                solution: solution
                    .map(|solution| steps(exercise, &solution, lang))
                    .unwrap_or_default(),
            })
        };
        let student =
            exercises.iter().find_map(|exercise| exercise.variant.as_ref()?.student.as_ref());
        let subtitles = [
            is_correction.then(|| say!(lang, "Correction", "Corrigé")),
            student.map(|student| say!(lang, "For {student}", "Pour {student}")),
        ];
        Ok(Self {
            lang,
            title: course.title.as_ref().map_or_else(
                || say!(lang, "Exercises", "Exercices"),
                |title| title.get(lang).to_owned(),
            ),
            subtitle: Some(subtitles.into_iter().flatten().collect::<Vec<_>>().join(" · "))
                .filter(|subtitle| !subtitle.is_empty()),
            items: exercises.iter().enumerate().map(item).collect::<Result<_, _>>()?,
        })
    }
}
