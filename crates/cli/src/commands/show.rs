//! `nerode show`: an exercise as a file to fill in, or the list of them.

use nerode_report::{blank_answer, printable_lines, title};

use crate::args::Common;
use crate::course::Loaded;
use crate::failure::{Outcome, Status};
use crate::output;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The exercise; without it, all are listed
    id: Option<String>,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let loaded = Loaded::with_drills(common, args.id.as_slice())?;
    let (exercises, lang) = (&loaded.exercises, loaded.lang);
    let text = match &args.id {
        Some(id) => {
            let at = loaded.find(id)?;
            if exercises[at].variant.is_some() && loaded.course.student.is_none() {
                return Err(loaded.no_student(at));
            }
            blank_answer(&exercises[at], lang)
        }
        None => {
            let width =
                exercises.iter().map(|exercise| exercise.id.chars().count()).max().unwrap_or(0);
            let sheets = exercises.chunk_by(|one, other| one.sheet == other.sheet).map(|sheet| {
                let heading = sheet[0]
                    .sheet
                    .as_ref()
                    .map(|title| format!("{}\n", title.get(lang)))
                    .unwrap_or_default();
                sheet.iter().fold(heading, |text, exercise| {
                    text + &format!(
                        "  {:width$}  {}\n",
                        exercise.id,
                        title(exercise, lang).replace('`', "")
                    )
                })
            });
            sheets.collect::<Vec<_>>().join("\n")
        }
    };
    output::emit(&printable_lines(&text), lang).map(|()| Status::Fine)
}
