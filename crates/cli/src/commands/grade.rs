//! `nerode grade`: a whole class, in parallel, to its reports.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use nerode_formats::{IssueKind, Source, read_rows};
use nerode_grader::{FindingKind, Judgement};
use nerode_report::platform::Worksheet;
use nerode_report::terminal::{self, Diagnostic};
use nerode_report::{
    Class, CsvDialect, Lang, Marked, Notice, NoticeKind, Origin, Overrides, Previous, Record,
    Roster, Student, messages, say,
};
use nerode_solver::Verdict;
use rayon::prelude::*;

use crate::args::{Common, named};
use crate::course::{Loaded, OVERRIDES_FILE};
use crate::failure::{Failure, Outcome, Status, shown};
use crate::intake::{Answer, Matcher, Submission, submissions};
use crate::marker::Marker;
use crate::output;
use crate::reports::{Plan, Report};
use crate::staging::{Staging, is_within};

const DIALECTS: [(&str, CsvDialect); 2] =
    [("standard", CsvDialect::Standard), ("fr", CsvDialect::French)];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder per student, or a Moodle or Canvas zip [default: submissions/, beside exercises/]
    #[arg(value_name = "FOLDER|ZIP")]
    submissions: Option<PathBuf>,
    /// Where the reports go [default: reports/, beside exercises/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Which reports to write [default: json,csv,xlsx,html, and those of the platform]
    #[arg(long, value_enum, value_delimiter = ',', value_name = "LIST")]
    reports: Vec<Report>,
    /// Moodle's grading worksheet, to be filled in as moodle.csv
    #[arg(long, value_name = "CSV")]
    worksheet: Option<PathBuf>,
    /// A worksheet heading that your site renamed, as "Grade=Its name"
    #[arg(long, value_name = "STANDARD=OWN", value_parser = pair)]
    column: Vec<(String, String)>,
    /// A class list, as CSV or xlsx: it adds absent students and identifiers
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Marks and comments set by hand [default: overrides.toml, beside exercises/]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// fr writes grades.csv for a French spreadsheet
    #[arg(long, value_parser = named(&DIALECTS), default_value = "standard", value_name = "DIALECT")]
    csv_dialect: CsvDialect,
    /// The assignment's column in the Canvas gradebook, such as "TP1 (5678)"
    #[arg(long, value_name = "TITLE")]
    assignment: Option<String>,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(standard, own)| (standard.to_owned(), own.to_owned()))
        .ok_or("expected STANDARD=OWN")
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let loaded = Loaded::sound(common)?;
    let lang = loaded.lang;
    if loaded.exercises.iter().any(|exercise| exercise.is_published) {
        output::aside(&say!(
            lang,
            "warning: these exercises are a published copy; marks that count come from the teacher's\n",
            "attention : ces exercices sont une version publiée ; les notes qui comptent viennent de celle de l'enseignant\n"
        ));
    }
    // With `--exercises`, the course may be anywhere, and the rest is where the teacher stands.
    let home = loaded.root.parent().filter(|_| common.exercises.is_none()).unwrap_or(Path::new(""));
    let source = args.submissions.clone().unwrap_or_else(|| home.join("submissions"));
    let out = args.out.clone().unwrap_or_else(|| home.join("reports"));
    let worksheet = args
        .worksheet
        .as_deref()
        .map(|path| {
            Worksheet::new(rows(path, lang)?, &args.column, lang)
                .map_err(|fault| Failure::reading(path, fault, lang))
        })
        .transpose()?;
    let roster = args.roster.as_deref().map(|path| roster(path, lang)).transpose()?;
    let beside = [
        home.join(OVERRIDES_FILE),
        loaded.root.join("..").join(OVERRIDES_FILE),
        loaded.root.join(OVERRIDES_FILE),
    ]
    .into_iter()
    .find(|path| path.is_file());
    let overrides = args
        .overrides
        .clone()
        .or(beside)
        .map(|path| overrides(&path, &loaded))
        .transpose()?
        .unwrap_or_default();

    let matcher = Matcher::new(&loaded);
    let (submissions, mut notices) = submissions(&source, &matcher, lang)?;
    if submissions.is_empty() && roster.is_none() {
        return Err(Failure::new(
            say!(
                lang,
                "no student was found in {path}; it should hold a folder per student",
                "aucun étudiant trouvé dans {path} ; il faut un dossier par étudiant",
                path = shown(&source)
            ),
            lang,
        ));
    }
    keep_apart(&out, &source, lang)?;
    let root = if source.is_dir() {
        format!("{}/", shown(&source).trim_end_matches('/'))
    } else {
        String::new()
    };
    let plan = Plan {
        reports: chosen_reports(args, &submissions, lang)?,
        dialect: args.csv_dialect,
        worksheet: worksheet.as_ref(),
        assignment: args.assignment.as_deref(),
        root,
    };
    let marker = Marker::new(&loaded, plan.has_pages(), plan.has_pages());

    let threads = rayon::ThreadPoolBuilder::new()
        .stack_size(crate::STACK_BYTES)
        .build()
        .map_err(|error| Failure::new(error.to_string(), lang))?;
    let graded = threads.install(|| {
        let solved: Vec<Outcome<()>> = (0..loaded.exercises.len())
            .into_par_iter()
            .map(|exercise| marker.judge(exercise).map(drop))
            .collect();
        solved.into_iter().collect::<Outcome<()>>()?;
        let progress = ProgressBar::new(submissions.len() as u64).with_style(
            ProgressStyle::with_template("{wide_bar} {pos}/{len}")
                .unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        let graded = submissions
            .par_iter()
            .map(|submission| grade(submission, roster.as_ref(), &loaded, &matcher, &marker))
            .inspect(|_| progress.inc(1))
            .collect::<Outcome<Vec<_>>>();
        progress.finish_and_clear();
        graded
    })?;
    let (students, more): (Vec<Student>, Vec<Vec<Notice>>) = graded.into_iter().unzip();
    notices.extend(more.into_iter().flatten());
    let is_wrong_variant = |record: &Record| {
        record.variant.is_some() && record.judgement().verdict == Verdict::Incorrect
    };
    if roster.is_none()
        && students.iter().flat_map(|student| &student.records).any(is_wrong_variant)
    {
        output::aside(&say!(
            lang,
            "warning: without `--roster`, each student's variant comes from the name of their submission\n",
            "attention : sans `--roster`, la variante de chaque étudiant est tirée du nom de son rendu\n"
        ));
    }

    let mut class = Class::new(&loaded.course, &loaded.exercises, lang, students, notices);
    roster.iter().for_each(|roster| class.apply_roster(roster));
    worksheet.iter().for_each(|worksheet| worksheet.enrol(&mut class));
    class.sort();
    let previous = std::fs::read(out.join("results.json"))
        .ok()
        .and_then(|json| Previous::parse(&json))
        .unwrap_or_default();
    class.apply_overrides(&overrides, &previous);

    let staging = Staging::new(&out, lang)?;
    threads.install(|| plan.write(&mut class, &staging))?;
    let mut written: Vec<String> = staging
        .commit()?
        .into_iter()
        .map(|name| name.split_inclusive('/').next().unwrap_or_default().to_owned())
        .collect();
    written.dedup();
    let closing = say!(
        lang,
        "\nWritten to {out}: {names}\n",
        "\nÉcrit dans {out} : {names}\n",
        out = shown(&out),
        names = written.join(", ")
    );
    let reminder = worksheet.as_ref().map(|_| {
        say!(lang, "Upload moodle.csv before feedback.zip. On a regrade, tick \"Allow updating records…\".\n", "Déposez moodle.csv avant feedback.zip. Pour renoter, cochez « Autorise la modification de données… ».\n")
    });
    output::print(
        &[
            terminal::summary(&class),
            terminal::moved_marks(&class, &previous),
            closing,
            reminder.unwrap_or_default(),
        ]
        .concat(),
        lang,
    )?;
    // The process ends here, and freeing a large class piece by piece takes a while.
    std::mem::forget((class, marker, submissions));
    Ok(Status::Fine)
}

fn grade(
    submission: &Submission,
    roster: Option<&Roster>,
    loaded: &Loaded,
    matcher: &Matcher,
    marker: &Marker,
) -> Outcome<(Student, Vec<Notice>)> {
    let has_variants = loaded.exercises.iter().any(|exercise| exercise.variant.is_some());
    let identity = roster
        .filter(|_| has_variants)
        .and_then(|roster| roster.identify(&submission.name, &submission.origin));
    let mut pile = submission.gather();
    let answers = matcher.answers(&mut pile, None);
    let mut notices: Vec<Notice> = pile
        .notices
        .iter()
        .map(|(file, kind)| Notice::new(Some(&submission.name), Some(file), kind.clone()))
        .collect();
    let record = |(at, exercise): (usize, &nerode_solver::Exercise)| {
        let own: Vec<&Answer> = answers.iter().filter(|answer| answer.exercise == at).collect();
        notices.extend((own.len() > 1).then(|| {
            Notice::new(Some(&submission.name), None, NoticeKind::SeveralFiles(exercise.id.clone()))
        }));
        // The answer may well be in what could not be opened, so it is not simply missing.
        if let Some((file, kind)) =
            pile.notices.iter().find(|(_, kind)| own.is_empty() && kind.hides_files())
        {
            let reason = Notice::new(None, Some(file), kind.clone()).sentence(loaded.lang);
            let judgement = Judgement::unjudged(
                exercise,
                Verdict::Unreadable,
                FindingKind::FileError { reason },
            );
            return Ok(Record::new(None, Marked::without_text(judgement, None).into()));
        }
        marker.mark_rivals(at, &own, identity.or(Some(&submission.name)))
    };
    let records = loaded.exercises.iter().enumerate().map(record).collect::<Outcome<_>>()?;
    Ok((Student::new(submission.name.clone(), submission.origin.clone(), records), notices))
}

fn chosen_reports(args: &Args, submissions: &[Submission], lang: Lang) -> Outcome<Vec<Report>> {
    let applies = |report: &Report| match report {
        Report::Moodle => args.worksheet.is_some(),
        Report::Feedback => submissions
            .iter()
            .any(|submission| matches!(submission.origin, Origin::Moodle { id: Some(_), .. })),
        Report::Canvas => {
            args.assignment.is_some()
                || submissions
                    .iter()
                    .any(|submission| matches!(submission.origin, Origin::Canvas { .. }))
        }
        _ => true,
    };
    if args.reports.contains(&Report::Moodle) && !applies(&Report::Moodle) {
        return Err(Failure::new(
            say!(
                lang,
                "moodle.csv is made from Moodle's grading worksheet: add `--worksheet FILE`",
                "moodle.csv se fait à partir du formulaire d'évaluation de Moodle : ajoutez `--worksheet FICHIER`"
            ),
            lang,
        ));
    }
    if args.reports.contains(&Report::Feedback) && !applies(&Report::Feedback) {
        return Err(Failure::new(
            say!(
                lang,
                "feedback.zip needs the ids of a Moodle download, and these submissions have none",
                "feedback.zip a besoin des identifiants d'un téléchargement Moodle, et ces travaux n'en ont pas"
            ),
            lang,
        ));
    }
    let usual = [
        Report::Json,
        Report::Csv,
        Report::Xlsx,
        Report::Html,
        Report::Moodle,
        Report::Feedback,
        Report::Canvas,
    ];
    let implied = match &args.reports[..] {
        [] => &usual[..],
        asked if asked.contains(&Report::All) => Report::value_variants(),
        _ => &[Report::Moodle],
    };
    Ok(implied.iter().copied().filter(applies).chain(args.reports.iter().copied()).collect())
}

/// Reports written among the submissions would modify them, and be taken for a student next time.
fn keep_apart(out: &Path, submissions: &Path, lang: Lang) -> Outcome<()> {
    if is_within(out, submissions) {
        return Err(Failure::new(
            say!(
                lang,
                "{out} is inside the submissions; choose another folder with `--out`",
                "{out} est parmi les travaux rendus ; choisissez un autre dossier avec `--out`",
                out = shown(out)
            ),
            lang,
        ));
    }
    Ok(())
}

fn unsupported(path: &Path, kind: nerode_formats::FileKind, lang: Lang) -> Failure {
    Failure::reading(path, messages::reading(&IssueKind::Unsupported(kind), lang).text, lang)
}

fn rows(path: &Path, lang: Lang) -> Outcome<Vec<Vec<String>>> {
    read_rows(std::fs::read(path).map_err(|error| Failure::reading(path, error, lang))?)
        .map_err(|kind| unsupported(path, kind, lang))
}

pub(super) fn roster(path: &Path, lang: Lang) -> Outcome<Roster> {
    let fault = || {
        say!(
            lang,
            "a roster needs a heading such as `name`, `last name` or `id`",
            "une liste d'étudiants a besoin d'un en-tête tel que `nom`, `prénom` ou `id`"
        )
    };
    Roster::new(&rows(path, lang)?).ok_or_else(|| Failure::reading(path, fault(), lang))
}

fn overrides(path: &Path, loaded: &Loaded) -> Outcome<Overrides> {
    let lang = loaded.lang;
    let source =
        Source::decode(std::fs::read(path).map_err(|error| Failure::reading(path, error, lang))?)
            .map_err(|kind| unsupported(path, kind, lang))?
            .into_toml();
    Overrides::parse(&source, &loaded.exercises, lang).map_err(|faults| {
        let render = |(message, span)| {
            Diagnostic::error("bad-override", message, (&shown(path), &source), span).render(lang)
        };
        Failure::rendered(faults.into_iter().map(render).collect())
    })
}
