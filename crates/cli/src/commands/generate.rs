//! `nerode generate` and `nerode drill`: a fresh exercise, as a spec or as a file to fill in.

use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode_report::messages::no_generator;
use nerode_report::{blank_answer, generated_spec, say};
use nerode_solver::{Difficulty, Kind};

use crate::args::Common;
use crate::course::{self, Loaded};
use crate::failure::{Failure, Outcome, Status};
use crate::output;

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Args {
    /// The kind of exercise
    #[arg(value_parser = kinds())]
    kind: Kind,
    /// The same seed always gives the same exercise [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// easy, medium or hard; or 1 to 3
    #[arg(long, value_parser = difficulty, default_value = "medium", value_name = "LEVEL")]
    difficulty: Difficulty,
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::all().filter(|kind| kind.can_be_generated()).map(Kind::name))
        .try_map(|name| Kind::named(&name).ok_or("unknown kind"))
}

fn difficulty(name: &str) -> Result<Difficulty, &'static str> {
    let french = ["facile", "moyen", "difficile"].into_iter().position(|level| level == name);
    french
        .map(|at| Difficulty::NAMES[at].1)
        .or(Difficulty::named(name))
        .ok_or("expected easy, medium or hard")
}

impl Args {
    fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| {
            SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| (time.as_micros() % 100_000) as u64)
        })
    }
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let lang = course::settings(common).1;
    let spec = generated_spec(args.kind, args.difficulty, args.seed())
        .ok_or_else(|| Failure::new(no_generator(args.kind, lang), lang))?;
    output::emit(&spec, lang).map(|()| Status::Fine)
}

/// The file's name holds all that is needed to make the exercise again.
pub(crate) fn drill(args: &Args, common: &Common) -> Outcome {
    let id = format!("drill-{}-{}-{}", args.kind.name(), args.difficulty.name(), args.seed());
    let loaded = Loaded::with_drills(common, std::slice::from_ref(&id))?;
    let (lang, file) = (loaded.lang, format!("{id}.txt"));
    let blank = blank_answer(&loaded.exercises[loaded.find(&id)?], lang);
    std::fs::File::create_new(&file)
        .and_then(|mut file| file.write_all(blank.as_bytes()))
        .map_err(|error| Failure::writing(Path::new(&file), error, lang))?;
    let next = say!(
        lang,
        "Write your answer in {file}, then run:\n  nerode check {file}\nTo see it solved:\n  nerode solve --steps {id}\n",
        "Écrivez votre réponse dans {file}, puis lancez :\n  nerode check {file}\nPour voir la solution :\n  nerode solve --steps {id}\n"
    );
    output::print(&format!("{blank}\n{next}"), lang).map(|()| Status::Fine)
}

/// The id and the spec of the drill that a file or an id such as `drill-arden-easy-42` names.
pub(crate) fn drill_spec(name: &str) -> Option<(String, String)> {
    let id = name.split('.').next()?;
    let (rest, seed) = id.strip_prefix("drill-")?.rsplit_once('-')?;
    let (kind, difficulty) = rest.rsplit_once('-')?;
    Some((
        id.to_owned(),
        generated_spec(Kind::named(kind)?, Difficulty::named(difficulty)?, seed.parse().ok()?)?,
    ))
}
