//! `epsilon-free` and `parse-regex`: the same regex in another form.

use nerode_core::{Language, Regex};
use nerode_formats::{Reader, write};

use crate::assess::{has_foreign, line_diff};
use crate::paper::{Marked, Paper};
use crate::{ConstructionFault, Effort};

pub(super) fn epsilon_free(paper: &mut Paper) -> Marked {
    paper.has_regexes = true;
    let written = paper.read(Reader::regex)?;
    paper.assess_regex(&written)?;
    let Some(path) = written.regex().nullable_under_star() else { return Ok(()) };
    let span = written.span_at(&path);
    // Getting rid of these is the task, so the mark is at most the share of them that is gone.
    let (left, given) = (faulty_stars(written.regex()), faulty_stars(paper.exercise.regex()?));
    let share =
        (left as f64 / given.max(1) as f64).max(paper.slip_share(paper.judge.regex_width()));
    paper.findings.push(
        ConstructionFault::StarOverEpsilon { part: paper.quote(span) }
            .error()
            .at(span)
            .costing(share),
    );
    if written.regex().flattened() == paper.exercise.regex()?.flattened() {
        paper.no_work(Effort::GivenCopied);
    }
    Ok(())
}

fn faulty_stars(regex: &Regex) -> usize {
    usize::from(regex.nullable_under_star().is_some_and(|path| path.is_empty()))
        + regex.children().iter().map(faulty_stars).sum::<usize>()
}

/// A union or a product of several parts may be grouped either way.
pub(super) fn bracketed(paper: &mut Paper) -> Marked {
    let (exercise, given) = (paper.exercise, paper.exercise.regex()?);
    let written = paper.read(Reader::regex)?;
    let slip_share = paper.slip_share(given.size() / 2);
    let (own, right) = (groups(&written.regex().flattened()), groups(&given.flattened()));
    if written.regex().flattened() != given.flattened() {
        let span = written.span_at(&stray_part(written.regex(), &right).unwrap_or_default());
        let language = Language::of_regex(written.regex(), paper.letters(), &mut paper.budget)?;
        let word = language
            .compare(&paper.reference()?.language, &mut paper.budget)?
            .first()
            .map(|(word, _)| paper.spell(word));
        // One misplaced bracket changes every group around it, so only the smallest ones count.
        let strays = own.iter().filter(|group| {
            !right.contains(group)
                && group
                    .children()
                    .iter()
                    .all(|part| part.children().is_empty() || right.contains(part))
        });
        let has_same_letters = leaves(written.regex()) == leaves(given);
        let share = if has_same_letters { strays.count().max(1) as f64 * slip_share } else { 1.0 };
        paper.findings.push(
            ConstructionFault::WrongGrouping { part: paper.quote(span), word }
                .error()
                .at(span)
                .costing(share),
        );
    }
    if let Some(span) = written.missing_brackets() {
        let pairs = |text: &str| text.matches('(').count() as f64;
        let (wanted, at_first) = (
            pairs(&write::bracketed_regex(given, &exercise.alphabet, exercise.settings.notation)),
            pairs(&exercise.print(given)),
        );
        let undone =
            (wanted - pairs(paper.source.slice(written.span()))) / (wanted - at_first).max(1.0);
        paper.findings.push(
            ConstructionFault::MissingBrackets { part: paper.quote(span) }
                .error()
                .at(span)
                .costing(undone.max(slip_share)),
        );
    }
    if !has_foreign(written.regex(), paper.letters()) {
        paper
            .judgement
            .trees
            .extend(paper.judge.keeps_drawings.then(|| exercise.outline(written.regex())));
    }
    paper.judgement.diff = line_diff(
        paper.source.slice(written.span()),
        &write::bracketed_regex(given, &exercise.alphabet, exercise.settings.notation),
    );
    Ok(())
}

/// Every part that is an operation.
fn groups(regex: &Regex) -> Vec<Regex> {
    regex
        .children()
        .iter()
        .flat_map(groups)
        .chain((!regex.children().is_empty()).then(|| regex.clone()))
        .collect()
}

fn leaves(regex: &Regex) -> Vec<&Regex> {
    if regex.children().is_empty() {
        vec![regex]
    } else {
        regex.children().iter().flat_map(leaves).collect()
    }
}

/// The path to the first innermost operation that the given does not have, whole or as a run of operands.
fn stray_part(regex: &Regex, right: &[Regex]) -> Option<Vec<usize>> {
    let inner = regex
        .children()
        .iter()
        .enumerate()
        .find_map(|(at, child)| Some([vec![at], stray_part(child, right)?].concat()));
    let flat = regex.flattened();
    let holds = |group: &Regex| {
        std::mem::discriminant(group) == std::mem::discriminant(&flat)
            && group.children().windows(flat.children().len()).any(|run| run == flat.children())
    };
    inner.or_else(|| (!flat.children().is_empty() && !right.iter().any(holds)).then(Vec::new))
}
