//! Runs the case files in `cases/`: a spec, then answers, each under the result that it must get.
//!
//! ```text
//! === spec
//! kind = "dfa"
//! === a name: incorrect 0.5 wrongly-rejected@3 ~label-split +repair@3 -only-epsilon "the word `ab`"
//! the answer
//! ```
//!
//! After the verdict and an optional score come all the errors and all the warnings (`~`), in any
//! order and each with its line if given; notes that must be there (`+`) or not (`-`); and text that
//! the English report must hold. In an answer, `\u{…}` is that character. A `=== fault name: …`
//! section is a spec, under its errors.

use std::path::Path;

use libtest_mimic::{Arguments, Failed, Trial};
use nerode_formats::{Source, Span};
use nerode_grader::{Judge, Severity};
use nerode_report::terminal::{self, Diagnostic};
use nerode_report::{Entry, Lang, Marked, Record};
use nerode_solver::{Course, Exercise, SpecIssue, load_exercises};

fn main() -> std::io::Result<std::process::ExitCode> {
    let mut paths = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"))?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut trials = Vec::new();
    for path in paths {
        let (text, mut spec) = (std::fs::read_to_string(&path)?, String::new());
        for section in format!("\n{text}").split("\n=== ").skip(1) {
            let (heading, body) = section.split_once('\n').unwrap_or((section, ""));
            let Some((name, expected)) = heading.split_once(": ") else {
                spec = body.to_owned();
                continue;
            };
            let (spec, body, expected, is_fault) =
                (spec.clone(), unescaped(body), expected.to_owned(), name.starts_with("fault"));
            let name = format!("{}::{name}", path.file_stem().unwrap_or_default().display());
            trials.push(Trial::test(name, move || {
                if is_fault { fault(&body, &expected) } else { answer(&spec, &body, &expected) }
            }));
        }
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\u{");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let (code, rest) = piece.split_once('}').expect("a closing brace");
        format!(
            "{text}{}{rest}",
            u32::from_str_radix(code, 16).ok().and_then(char::from_u32).expect("a character")
        )
    })
}

fn load(source: &Source) -> (Vec<Exercise>, Vec<SpecIssue>) {
    load_exercises(source, "case", &Course::default(), &|_| Err("no such file".to_owned()))
}

fn fault(spec: &str, expected: &str) -> Result<(), Failed> {
    let source = Source::new(spec);
    let issues = load(&source).1;
    let render = |lang| {
        issues
            .iter()
            .map(|issue| Diagnostic::of_spec(issue, ("case.toml", &source), lang).render(lang))
            .collect::<String>()
    };
    let found = issues
        .iter()
        .map(|issue| (if issue.is_error() { "" } else { "~" }, issue.kind.code(), issue.span));
    compare(found.collect(), &source, expected, &render(Lang::En), &render(Lang::Fr))
}

fn answer(spec: &str, answer: &str, expected: &str) -> Result<(), Failed> {
    let (exercises, issues) = load(&Source::new(spec));
    let exercise = exercises.first().ok_or(format!("the spec does not load: {issues:?}"))?;
    let source = Source::new(answer);
    let judgement = Judge::new(exercise).map_err(|error| format!("{error:?}"))?.judge(&source);
    let record = Record::new(
        Some("case.txt".to_owned()),
        Marked::new(judgement, &source, source.whole(), true).into(),
    )
    .for_student(exercise);
    let judgement = record.judgement();
    let [english, french] = [Lang::En, Lang::Fr]
        .map(|lang| terminal::answer(Entry::new(None, exercise, &record), lang));

    let (verdict, rest) = expected.split_once(' ').unwrap_or((expected, ""));
    let (first, after) = rest.split_once(' ').unwrap_or((rest, ""));
    let (score, rest) =
        first.parse::<f64>().map_or((judgement.score, rest), |score| (score, after));
    let lost: f64 = judgement.findings.iter().map(|finding| finding.cost).sum();
    if verdict != judgement.verdict.name()
        || (score - judgement.score).abs() > 1e-6
        || (judgement.score + lost - judgement.points).abs() > 1e-4
    {
        return Err(format!(
            "found {} {}, with costs of {lost}\n{english}",
            judgement.verdict.name(),
            judgement.score
        )
        .into());
    }
    let sign = |severity| match severity {
        Severity::Error => "",
        Severity::Warning => "~",
        Severity::Note => "+",
    };
    compare(
        judgement
            .findings
            .iter()
            .map(|finding| (sign(finding.severity), finding.kind.code(), finding.span))
            .collect(),
        &source,
        rest,
        &english,
        &french,
    )
}

fn compare(
    found: Vec<(&str, &str, Option<Span>)>,
    source: &Source,
    expected: &str,
    english: &str,
    french: &str,
) -> Result<(), Failed> {
    let mut found: Vec<String> = found
        .into_iter()
        .map(|(sign, code, span)| {
            format!("{sign}{code}@{}", span.map_or(0, |span| source.position(span).line))
        })
        .collect();
    let listing = found.join(" ");
    let fail = |why: String| Err(Failed::from(format!("{why}\nfound: {listing}\n{english}")));
    if !found.is_empty() && english == french {
        return fail("the French is the English".to_owned());
    }
    if let Some(text) = expected.split('"').skip(1).step_by(2).find(|text| !english.contains(text))
    {
        return fail(format!("the report lacks \"{text}\""));
    }
    for item in expected.split('"').step_by(2).flat_map(str::split_whitespace) {
        let wanted = item.strip_prefix('-').map_or(item.to_owned(), |code| format!("+{code}"));
        match (
            found.iter().position(|finding| {
                *finding == wanted || finding.starts_with(&format!("{wanted}@"))
            }),
            item.starts_with('-'),
        ) {
            (Some(at), false) => drop(found.remove(at)),
            (None, true) => {}
            _ => return fail(format!("expected {item}")),
        }
    }
    found
        .iter()
        .find(|finding| !finding.starts_with('+'))
        .map_or(Ok(()), |extra| fail(format!("did not expect {extra}")))
}
