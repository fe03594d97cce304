//! `nerode test`: a course as a test suite.

use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, FormatSetting, Trial};
use nerode_formats::Source;
use nerode_grader::Judgement;
use nerode_report::messages::{self, code, mark};
use nerode_report::{Entry, Lang, Marked, Record, say, terminal};
use nerode_solver::{Example, SpecIssue, SpecIssueKind, Verdict};

use crate::args::Common;
use crate::course::Loaded;
use crate::failure::{Failure, Outcome, Status, shown};
use crate::output;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Run only the tests whose names contain this
    filter: Option<String>,
    /// The filter is a test's whole name
    #[arg(long)]
    exact: bool,
    /// List the tests without running them
    #[arg(long)]
    list: bool,
    /// Fail on a warning too
    #[arg(long)]
    strict: bool,
    /// One character per test, instead of one line
    #[arg(long, short)]
    quiet: bool,
}

type Test = Box<dyn FnOnce(&Loaded) -> Outcome<()> + Send>;

pub(crate) fn run(args: Args, common: &Common) -> Outcome {
    let loaded = Arc::new(Loaded::with_faults(common)?);
    let lang = loaded.lang;
    let mut trials = Vec::new();
    let mut add = |name: String, test: Test| {
        let loaded = loaded.clone();
        trials.push(Trial::test(name, move || {
            test(&loaded)
                .map_err(|failure| Failed::from(anstream::adapter::strip_str(failure.text())))
        }));
    };
    for file in &loaded.files {
        let errors = file.errors(lang);
        let name = shown(file.path.strip_prefix(&loaded.root).unwrap_or(&file.path));
        add(
            format!("{name}::loads"),
            Box::new(
                move |_| if errors.is_empty() { Ok(()) } else { Err(Failure::rendered(errors)) },
            ),
        );
    }
    for (at, exercise) in
        loaded.exercises.iter().enumerate().filter(|(_, exercise)| !exercise.is_published)
    {
        add(format!("{}::reference", exercise.id), Box::new(move |loaded| reference(loaded, at)));
        for (number, example) in (1..).zip(exercise.examples.clone()) {
            add(
                format!("{}::example-{number}", exercise.id),
                Box::new(move |loaded| self::example(loaded, at, &example)),
            );
        }
    }
    let format = args.quiet.then_some(FormatSetting::Terse);
    let arguments = Arguments {
        filter: args.filter,
        exact: args.exact,
        list: args.list,
        format,
        // With more threads, the order of the lines would vary.
        test_threads: Some(1),
        ..Arguments::default()
    };
    let has_failed = libtest_mimic::run(&arguments, trials).has_failed();
    let warnings = if args.list { String::new() } else { warnings(&loaded) };
    output::aside(&warnings);
    let has_failed = has_failed || args.strict && !warnings.is_empty();
    let has_fault = loaded.files.iter().any(|file| !file.errors(lang).is_empty())
        || (0..loaded.exercises.len()).any(|at| loaded.judge(at).is_err());
    Ok(if has_failed && has_fault { Status::Fault } else { Status::fine_if(!has_failed) })
}

fn warnings(loaded: &Loaded) -> String {
    let of_files = loaded.files.iter().flat_map(|file| {
        file.issues
            .iter()
            .filter(|issue| !issue.is_error())
            .map(|issue| file.render(issue, loaded.lang))
    });
    let of_exercises = loaded.exercises.iter().enumerate().flat_map(|(at, exercise)| {
        let issues = exercise
            .flaws()
            .into_iter()
            .map(|flaw| SpecIssue::new(SpecIssueKind::Flaw(flaw), Some(exercise.span)));
        issues.map(move |issue| loaded.home(at).render(&issue, loaded.lang))
    });
    of_files.chain(of_exercises).collect()
}

/// The reference answer earns full marks, with its working and, unless that is required, without.
fn reference(loaded: &Loaded, at: usize) -> Outcome<()> {
    let (exercise, lang) = (&loaded.exercises[at], loaded.lang);
    let solution = exercise.solve().map_err(|error| loaded.unsolvable(at, error))?;
    [solution.file_for(exercise), &solution.worked_answer].into_iter().try_for_each(|answer| {
        expect(loaded, at, answer, |judgement| {
            (judgement.verdict != Verdict::Correct).then(|| {
                say!(
                    lang,
                    "the reference answer does not earn full marks",
                    "la réponse de référence n'obtient pas tous les points"
                )
            })
        })
    })
}

fn example(loaded: &Loaded, at: usize, example: &Example) -> Outcome<()> {
    expect(loaded, at, &example.answer, |judgement| mismatch(example, judgement, loaded.lang))
}

fn mismatch(example: &Example, judgement: &Judgement, lang: Lang) -> Option<String> {
    let (expected, found) = if example.verdict != judgement.verdict {
        (messages::verdict(example.verdict, lang), messages::verdict(judgement.verdict, lang))
    } else if let Some(score) =
        example.score.filter(|score| (score - judgement.score).abs() > 0.005)
    {
        (mark(score, judgement.points, lang), mark(judgement.score, judgement.points, lang))
    } else {
        let codes: Vec<&str> =
            judgement.findings.iter().map(|finding| finding.kind.code()).collect();
        (
            code(example.findings.iter().find(|wanted| !codes.contains(&wanted.as_str()))?),
            code(&codes.join(", ")),
        )
    };
    Some(say!(
        lang,
        "expected {expected}, found {found}",
        "attendu : {expected} ; obtenu : {found}"
    ))
}

/// Fails with the complaint, if there is one, and the whole judgement.
fn expect(
    loaded: &Loaded,
    at: usize,
    answer: &str,
    complaint: impl Fn(&Judgement) -> Option<String>,
) -> Outcome<()> {
    let (exercise, source) = (&loaded.exercises[at], Source::new(answer));
    let judgement = loaded.judge(at)?.judge(&source);
    let Some(complaint) = complaint(&judgement) else { return Ok(()) };
    let record = Record::new(
        Some(exercise.id.clone()),
        Marked::new(judgement, &source, source.whole(), true).into(),
    );
    Err(Failure::rendered(format!(
        "{complaint}\n\n{}",
        terminal::answer(Entry::new(None, exercise, &record), loaded.lang)
    )))
}
