//! `nerode check`: a student's own answers, at each exercise's feedback level.

use std::path::{Path, PathBuf};

use nerode_report::{
    Entry, Notice, NoticeKind, Record, ci, result_json, results_json, say, terminal,
};
use nerode_solver::Verdict;

use crate::args::Common;
use crate::course::Loaded;
use crate::failure::{Failure, Outcome, Status, shown};
use crate::intake::{Answer, File, Matcher, Pile};
use crate::marker::Marker;
use crate::needs::Needs;
use crate::{output, reports};

/// A folder may hold much that is not an answer.
const MAX_NOTICES: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Answer files or folders [default: the current folder]
    #[arg(value_name = "ANSWER")]
    answers: Vec<PathBuf>,
    /// The exercise that the files answer, whatever their names
    #[arg(long, value_name = "ID")]
    exercise: Option<String>,
    /// Check again whenever a file changes
    #[arg(long)]
    watch: bool,
    /// Count the exercises with no answer too, as missing
    #[arg(long)]
    all: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Github,
    Gradescope,
    Vpl,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let here = [PathBuf::from(".")];
    let paths = if args.answers.is_empty() { &here[..] } else { &args.answers };
    if args.watch {
        return super::watch::watch(paths, common, || check(args, paths, common));
    }
    check(args, paths, common)
}

fn check(args: &Args, paths: &[PathBuf], common: &Common) -> Outcome {
    // A hosted grader gives one mark for everything, so each exercise counts exactly once.
    let is_hosted = matches!(args.format, Format::Gradescope | Format::Vpl);
    let needs = Needs::of(paths, args.exercise.as_deref()).filter(|_| !is_hosted && !args.all);
    let loaded = match needs.and_then(|needs| Loaded::for_needs(common, &needs)) {
        Some(loaded) => loaded,
        None => Loaded::with_drills(common, &names(paths, args.exercise.as_ref()))?,
    };
    let (lang, student) = (loaded.lang, loaded.course.student.as_deref());
    let only = args.exercise.as_deref().map(|id| loaded.find(id)).transpose()?;
    let (answers, mut notices) = gather(paths, &loaded, only)?;
    let marker = Marker::new(&loaded, args.format == Format::Text, false);
    let mut records: Vec<(usize, Record)> = Vec::new();
    for exercise in (0..loaded.exercises.len()).filter(|&at| only.is_none_or(|only| only == at)) {
        let own: Vec<&Answer> =
            answers.iter().filter(|answer| answer.exercise == exercise).collect();
        if is_hosted || own.is_empty() && args.all {
            records.push((exercise, marker.mark_rivals(exercise, &own, student)?));
            continue;
        }
        let folder = |answer: &Answer| Path::new(&answer.file).parent().map(Path::to_owned);
        let rival = own.windows(2).find(|pair| folder(pair[0]) == folder(pair[1]));
        notices.extend(rival.map(|pair| {
            Notice::new(
                None,
                Some(&pair[1].file),
                NoticeKind::SeveralFiles(loaded.exercises[exercise].id.clone()),
            )
        }));
        for answer in own {
            records.push((exercise, marker.mark(answer, student)?));
        }
    }
    if args.format != Format::Json || records.is_empty() {
        notices.iter().take(MAX_NOTICES).for_each(|notice| {
            output::aside(&say!(
                lang,
                "warning: {text}\n",
                "attention : {text}\n",
                text = notice.sentence(lang)
            ))
        });
    }
    if records.is_empty() {
        let example = &loaded.exercises[only.unwrap_or(0)].id;
        return Err(Failure::new(
            say!(
                lang,
                "no answer was found; name each file after its exercise, such as `{example}.txt`",
                "aucune réponse trouvée ; nommez chaque fichier d'après son exercice, par exemple `{example}.txt`"
            ),
            lang,
        ));
    }

    records
        .iter_mut()
        .for_each(|(at, record)| *record = record.for_student(&loaded.exercises[*at]));
    let entries: Vec<Entry> = records
        .iter()
        .map(|(at, record)| Entry::new(None, &loaded.exercises[*at], record))
        .collect();
    let bound = |name: &str| {
        std::env::var(name)
            .ok()
            .and_then(|value| value.parse::<f64>().ok())
            .filter(|value| value.is_finite())
    };
    match args.format {
        Format::Text => output::print(&text(&entries, lang), lang),
        Format::Json => output::emit(
            &results_json(
                &entries.iter().map(|&entry| result_json(entry, lang)).collect::<Vec<_>>(),
                &notices,
                lang,
            ),
            lang,
        ),
        Format::Junit => output::emit(&ci::junit(&entries, lang), lang),
        Format::Github => reports::github(&entries, "", lang)
            .and_then(|_| output::print(&terminal::total(&entries, lang), lang)),
        Format::Gradescope => output::emit(&ci::gradescope(&entries, lang), lang),
        Format::Vpl => output::emit(
            &ci::vpl(
                &entries,
                bound("VPL_GRADEMIN").unwrap_or(0.0),
                bound("VPL_GRADEMAX").or(loaded.course.scale),
                lang,
            ),
            lang,
        ),
    }?;
    Ok(Status::fine_if(
        records.iter().all(|(_, record)| record.judgement().verdict == Verdict::Correct),
    ))
}

/// The names at hand, among which may be those of drills.
fn names(paths: &[PathBuf], id: Option<&String>) -> Vec<String> {
    let within = paths
        .iter()
        .filter_map(|path| path.read_dir().ok())
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    let own = paths.iter().filter_map(|path| path.file_name()).map(ToOwned::to_owned);
    own.chain(within).map(|name| name.to_string_lossy().into_owned()).chain(id.cloned()).collect()
}

/// A file that is named on the command line must answer something; one found in a folder need not.
fn gather(
    paths: &[PathBuf],
    loaded: &Loaded,
    only: Option<usize>,
) -> Outcome<(Vec<Answer>, Vec<Notice>)> {
    let (matcher, lang) = (Matcher::new(loaded), loaded.lang);
    let (mut answers, mut notices) = (Vec::new(), Vec::new());
    for path in paths {
        let is_folder =
            path.metadata().map_err(|error| Failure::reading(path, error, lang))?.is_dir();
        let mut pile = Pile::default();
        if is_folder {
            pile.add_folder(path, &shown(path))
        } else {
            pile.add(File::on_disk(path))
        }
        let is_lone_file =
            !is_folder && path.extension().is_none_or(|extension| extension != "zip");
        let forced = only.or((loaded.exercises.len() == 1).then_some(0)).filter(|_| is_lone_file);
        let found = matcher.answers(&mut pile, forced);
        if found.is_empty() && is_lone_file {
            let reason = pile.notices.pop().map_or(NoticeKind::Unmatched(None), |(_, kind)| kind);
            let reason = Notice::new(None, Some(&shown(path)), reason).sentence(lang);
            return Err(Failure::new(
                say!(
                    lang,
                    "{reason}\nName the file after its exercise, or add `--exercise ID`.",
                    "{reason}\nNommez le fichier d'après son exercice, ou ajoutez `--exercise ID`."
                ),
                lang,
            ));
        }
        answers.extend(found);
        notices.extend(
            pile.notices.into_iter().map(|(file, kind)| Notice::new(None, Some(&file), kind)),
        );
    }
    Ok((answers, notices))
}

fn text(entries: &[Entry], lang: nerode_report::Lang) -> String {
    let answers = entries.iter().map(|&entry| terminal::answer(entry, lang));
    let mut text: String =
        answers
            .map(|answer| {
                if answer.lines().count() > 1 && entries.len() > 1 { answer + "\n" } else { answer }
            })
            .collect();
    if entries.len() > 1 {
        text = format!("{}\n\n{}", text.trim_end(), terminal::total(entries, lang));
    }
    text
}
