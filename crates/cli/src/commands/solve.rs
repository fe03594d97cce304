//! `nerode solve`: reference answers, with or without their working.

use std::path::PathBuf;

use nerode_formats::comment_sign;
use nerode_report::messages::counted;
use nerode_report::{printable_lines, say, title, worked_solution};

use crate::args::Common;
use crate::course::Loaded;
use crate::failure::{Outcome, Status, shown};
use crate::output;
use crate::staging::Staging;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The exercises [default: all]
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// Show the method step by step; with --out, put the working in each file
    #[arg(long)]
    steps: bool,
    /// Write one answer file per exercise into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let loaded = Loaded::with_drills(common, &args.ids)?;
    let lang = loaded.lang;
    let chosen = loaded.choose(&args.ids)?;
    loaded.unpublished(&chosen)?;
    let solve = |at: usize| {
        Ok((
            &loaded.exercises[at],
            loaded.exercises[at].solve().map_err(|error| loaded.unsolvable(at, error))?,
        ))
    };
    let solutions = chosen.into_iter().map(solve).collect::<Outcome<Vec<_>>>()?;

    let Some(out) = &args.out else {
        let texts = solutions.iter().map(|(exercise, solution)| {
            let heading = format!(
                "{} {}: {}\n",
                comment_sign(&exercise.alphabet),
                exercise.id,
                title(exercise, lang)
            );
            match (args.steps, solutions.len()) {
                (true, _) => format!("{heading}\n{}", worked_solution(exercise, solution, lang)),
                (false, 1) => solution.file_for(exercise).to_owned(),
                (false, _) => heading + solution.file_for(exercise),
            }
        });
        return output::emit(&printable_lines(&texts.collect::<Vec<_>>().join("\n")), lang)
            .map(|()| Status::Fine);
    };
    let staging = Staging::new(out, lang)?;
    for (exercise, solution) in &solutions {
        let answer = if args.steps { &solution.worked_answer } else { solution.file_for(exercise) };
        // The sample variant is that of nobody in particular.
        let owner = exercise
            .variant
            .as_ref()
            .map(|variant| format!("# student: {}\n", variant.student.as_deref().unwrap_or("-")));
        staging.add(&format!("{}.txt", exercise.id), owner.unwrap_or_default() + answer)?;
    }
    let files = counted(
        staging.commit()?.len(),
        lang,
        ["answer", "answers"],
        ["réponse écrite", "réponses écrites"],
    );
    output::print(
        &say!(lang, "{files} written to {out}\n", "{files} dans {out}\n", out = shown(out)),
        lang,
    )
    .map(|()| Status::Fine)
}
