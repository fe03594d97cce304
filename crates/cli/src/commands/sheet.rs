//! `nerode sheet`: the exercises to hand out, and their correction.

use std::path::{Path, PathBuf};

use nerode_report::{Sheet, say};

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
    /// Where the sheet and its correction go [default: sheets/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// This format only; without --out, it goes to standard output
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The correction only
    #[arg(long)]
    correction: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[value(alias = "tex")]
    Latex,
    Html,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let loaded = Loaded::with_drills(common, &args.ids)?;
    let (lang, chosen) = (loaded.lang, loaded.choose(&args.ids)?);
    let exercises: Vec<_> = chosen.iter().map(|&at| &loaded.exercises[at]).collect();
    let sheet = |is_correction: bool| {
        loaded.unpublished(if is_correction { &chosen } else { &[] })?;
        Sheet::new(&loaded.course, &exercises, is_correction, lang)
            .map_err(|(at, error)| loaded.unsolvable(chosen[at], error))
    };
    let render =
        |sheet: &Sheet, format| if format == Format::Latex { sheet.latex() } else { sheet.html() };
    if let (None, Some(format)) = (&args.out, args.format) {
        return output::emit(&render(&sheet(args.correction)?, format), lang)
            .map(|()| Status::Fine);
    }
    let wanted = [
        ("sheet", false, !args.correction),
        ("correction", true, args.correction || loaded.unpublished(&chosen).is_ok()),
    ];
    let sheets = wanted
        .into_iter()
        .filter(|&(.., is_wanted)| is_wanted)
        .map(|(name, is_correction, _)| Ok((name, sheet(is_correction)?)))
        .collect::<Outcome<Vec<_>>>()?;
    let out = args.out.as_deref().unwrap_or(Path::new("sheets"));
    let staging = Staging::new(out, lang)?;
    for (name, sheet) in &sheets {
        for (format, extension) in [(Format::Latex, "tex"), (Format::Html, "html")]
            .into_iter()
            .filter(|&(format, _)| args.format.is_none_or(|only| only == format))
        {
            staging.add(&format!("{name}.{extension}"), render(sheet, format))?;
        }
    }
    output::print(
        &say!(
            lang,
            "Written to {out}: {names}\n",
            "Écrit dans {out} : {names}\n",
            out = shown(out),
            names = staging.commit()?.join(", ")
        ),
        lang,
    )
    .map(|()| Status::Fine)
}
