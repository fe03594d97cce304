//! The students' copy of a spec. It is written afresh from the values, so no comment survives.

use nerode_formats::{Description, Notation, Source, write};
use toml::{Table, Value};

use crate::{Exercise, Feedback, Sealed, SolveError, Stated};

/// What a teacher keeps to test the course with.
const PRIVATE_KEYS: [&str; 3] = ["example", "accept", "reject"];

/// How well an exercise's answer is kept from students.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Secrecy {
    /// The answer can be computed from the given, which students need.
    Computable,
    /// The reference is sealed, and verdicts stay exact.
    Sealed,
    /// The reference is sealed, and some answers can only be compared on words up to this length.
    Approximate(usize),
}

/// `exercises` are those that the file loads, in order; `ceiling` is the most feedback to give.
pub fn publish_exercises(
    source: &Source,
    exercises: &[&Exercise],
    ceiling: Feedback,
) -> Result<(String, Vec<Secrecy>), (usize, SolveError)> {
    let mut root: Table = source.text().parse().unwrap_or_default();
    let tables: Vec<&mut Table> = match root.contains_key("exercise") {
        true => tables_of(&mut root, "exercise").collect(),
        false => vec![&mut root],
    };
    let published = tables.into_iter().zip(exercises).enumerate().map(|(at, (table, exercise))| {
        publish(table, exercise, ceiling).map_err(|error| (at, error))
    });
    let secrecies = published.collect::<Result<_, _>>()?;
    Ok((marked(root), secrecies))
}

/// The students' `course.toml`. With a `student`, the copy holds that student's variants.
pub fn publish_course(source: &Source, student: Option<&str>) -> String {
    let mut root: Table = source.text().parse().unwrap_or_default();
    root.extend(student.map(|student| ("student".to_owned(), student.into())));
    marked(root)
}

fn marked(mut root: Table) -> String {
    root.insert("published".to_owned(), true.into());
    root.to_string()
}

fn tables_of<'t>(table: &'t mut Table, key: &str) -> impl Iterator<Item = &'t mut Table> + use<'t> {
    table
        .get_mut(key)
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
        .filter_map(Value::as_table_mut)
}

fn publish(
    table: &mut Table,
    exercise: &Exercise,
    ceiling: Feedback,
) -> Result<Secrecy, SolveError> {
    let limit = |table: &mut Table, exercise: &Exercise| {
        table.insert(
            "feedback".to_owned(),
            Feedback::NAMES[exercise.settings.feedback.min(ceiling) as usize].0.into(),
        )
    };
    table.retain(|key, _| !PRIVATE_KEYS.contains(&key));
    limit(table, exercise);
    tables_of(table, "part")
        .zip(&exercise.parts)
        .for_each(|(table, part)| drop(limit(table, part)));
    if let Some(given) = table.get_mut("given").and_then(Value::as_table_mut) {
        given.retain(|key, _| !PRIVATE_KEYS.contains(&key));
        inline_file(given, exercise.given.main(), exercise.settings.notation);
        given.get_mut("second").and_then(Value::as_table_mut).into_iter().for_each(|second| {
            inline_file(second, exercise.given.second(), exercise.settings.notation)
        });
    }
    if table.remove("reference").is_none() {
        return Ok(Secrecy::Computable);
    }
    let sealed = Sealed::of(exercise)?;
    let may_be_context_free = [exercise]
        .into_iter()
        .chain(&exercise.parts)
        .any(|question| question.kind == crate::Kind::Grammar);
    let secrecy = if sealed.is_exact() && !may_be_context_free {
        Secrecy::Sealed
    } else {
        Secrecy::Approximate(sealed.length)
    };
    // The alphabet may have been inferred from what is now gone.
    table.insert("alphabet".to_owned(), exercise.alphabet.names().collect::<Vec<_>>().into());
    let fields = [
        ("salt", Some(sealed.salt.into())),
        ("digest", sealed.digest.map(Value::from)),
        ("length", Some((sealed.length as i64).into())),
        ("members", Some(sealed.members.into())),
    ];
    table.insert(
        "sealed".to_owned(),
        Value::Table(
            fields.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect(),
        ),
    );
    Ok(secrecy)
}

/// A pack stands alone, so a given that was in another file goes into the spec.
fn inline_file(table: &mut Table, stated: Option<&Stated>, notation: Notation) {
    let Some(stated) = table.remove("file").and(stated) else { return };
    let (key, text) = match stated.description() {
        Description::Regex(regex) => {
            ("regex", write::regex(regex.regex(), stated.alphabet(), notation))
        }
        Description::Equations(_) => ("equations", stated.text().to_owned()),
        Description::Grammar(_) => ("grammar", stated.text().to_owned()),
        _ => ("automaton", stated.text().to_owned()),
    };
    table.insert(key.to_owned(), text.into());
}
