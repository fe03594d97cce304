//! Results and diagnostics for a terminal. The text carries colour codes, for the caller to strip
//! where they are not wanted.

mod class;
mod diagnostic;

use anstyle::{AnsiColor, Style};
use nerode_formats::Span;
use nerode_grader::{Finding, FindingKind, Severity};
use nerode_solver::{Lang, Verdict};
use unicode_width::UnicodeWidthStr;

pub use self::class::{moved_marks, summary};
pub use self::diagnostic::Diagnostic;
use crate::messages::{self, colon, mark};
use crate::{Entry, number, printable, say, title};

const WIDTH: usize = 80;

pub(crate) fn symbol(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Correct => "✓",
        Verdict::Incorrect => "✗",
        Verdict::Unreadable => "!",
        Verdict::Missing => "–",
        _ => "?",
    }
}

fn painted(text: &str, colour: AnsiColor) -> String {
    let style = Style::new().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

/// One answer in full: the verdict, each finding at its place, then the diff.
pub fn answer(entry: Entry, lang: Lang) -> String {
    let judgement = entry.record.judgement();
    let mut text = headline(entry, lang);
    for (id, part) in &judgement.parts {
        text += &format!(
            "  {} [{}] {}\n",
            symbol(part.verdict),
            printable(id),
            mark(part.score, part.points, lang)
        );
    }
    let is_itemised = judgement.findings.iter().filter(|finding| finding.cost > 0.0).count() > 1;
    let is_repair = |finding: &Finding| matches!(finding.kind, FindingKind::Repair { .. });
    let repairs: Vec<&Finding> = judgement
        .findings
        .iter()
        .filter(|finding| is_repair(finding) && finding.span.is_some())
        .collect();
    let mut placed: Vec<&Finding> = Vec::new();
    for finding in &judgement.findings {
        if placed.iter().any(|other| std::ptr::eq(*other, finding)) {
            continue;
        }
        let mut message = messages::finding(finding, lang);
        if is_itemised && finding.cost > 0.0 {
            message.text += &format!(" (−{})", number(finding.cost, lang));
        }
        let mut places: Vec<(Span, String)> = finding
            .span
            .into_iter()
            .chain(finding.related)
            .map(|span| (span, String::new()))
            .collect();
        // The edits of one repair share an excerpt; a lone one labels the error that it mends.
        let same_repair: Vec<&Finding> = repairs
            .iter()
            .copied()
            .filter(|repair| repair.part == finding.part && !placed.contains(repair))
            .collect();
        if is_repair(finding) {
            places = same_repair
                .iter()
                .filter_map(|repair| Some((repair.span?, String::new())))
                .collect();
            placed.extend(same_repair);
        } else if let [repair] = same_repair[..]
            && let (Some(own), Some(span)) = (finding.span, repair.span)
            && finding.is_error()
            && own.contains(span)
        {
            let note = messages::finding(&Finding::new(Severity::Note, repair.kind.clone()), lang);
            places[0] = (span, note.text);
            message.details.extend(note.details);
            placed.push(repair);
        }
        let file = entry
            .record
            .file
            .as_deref()
            .zip(entry.record.marked.source.as_ref().map(|(source, _)| source))
            .filter(|_| !places.is_empty());
        text += "\n";
        text += &Diagnostic {
            severity: finding.severity,
            code: finding.kind.code(),
            message,
            file,
            places,
        }
        .render(lang);
    }
    let diffs = judgement.parts.iter().filter_map(|(_, part)| part.diff.as_ref());
    for diff in diffs.chain(judgement.diff.iter().filter(|_| judgement.parts.is_empty())) {
        text += "\n";
        text.extend(diff.lines().map(printable).map(|line| match line.chars().next() {
            Some('-') => painted(&line, AnsiColor::Red) + "\n",
            Some('+') => painted(&line, AnsiColor::Green) + "\n",
            _ => format!("{line}\n"),
        }));
    }
    text
}

fn headline(entry: Entry, lang: Lang) -> String {
    let judgement = entry.record.judgement();
    let colour = match judgement.verdict {
        Verdict::Correct => AnsiColor::Green,
        Verdict::Incorrect => AnsiColor::Red,
        _ => AnsiColor::Yellow,
    };
    let label = printable(&format!(
        "{}  {}",
        entry.exercise.id,
        title(entry.exercise, lang).replace('`', "")
    ))
    .into_owned();
    let mark = match judgement.verdict {
        verdict
            if verdict == Verdict::Undecided
                || judgement
                    .findings
                    .iter()
                    .any(|finding| finding.kind == FindingKind::MarkFromTeacher) =>
        {
            messages::verdict(verdict, lang)
        }
        _ => mark(entry.record.score(), judgement.points, lang),
    };
    let gap = " ".repeat(WIDTH.saturating_sub(label.width() + mark.width() + 2).max(2));
    format!("{} {label}{gap}{mark}\n", painted(symbol(judgement.verdict), colour))
}

/// The last line of a `check` of several answers.
pub fn total(entries: &[Entry], lang: Lang) -> String {
    let correct = entries.iter().filter(|entry| entry.has_full_marks()).count();
    let (score, points) = entries.iter().fold((0.0, 0.0), |(score, points), entry| {
        (score + entry.record.score(), points + entry.record.judgement().points)
    });
    let pending = match entries.iter().filter(|entry| entry.record.is_pending()).count() {
        0 => String::new(),
        count => format!(" ({count} {})", messages::verdict(Verdict::Undecided, lang)),
    };
    say!(
        lang,
        "{correct} of {all} correct, {mark}{pending}\n",
        "{correct} sur {all} sans erreur, {mark}{pending}\n",
        all = entries.len(),
        mark = mark(score, points, lang)
    )
}

/// An answer's findings as lines of plain text, for formats that show no excerpt.
pub(crate) fn brief(entry: Entry, lang: Lang) -> Vec<String> {
    let Entry { record, .. } = entry;
    let mut lines = Vec::new();
    for finding in &record.judgement().findings {
        let place = record
            .marked
            .position(finding)
            .map(|position| say!(lang, ", line {line}", ", ligne {line}", line = position.line))
            .unwrap_or_default();
        let message = messages::finding(finding, lang);
        lines.push(format!(
            "{}{place}{} {}",
            messages::severity(finding.severity, lang),
            colon(lang),
            message.text
        ));
        lines.extend(message.details.iter().map(|detail| format!("  {detail}")));
    }
    lines.extend(record.judgement().diff.iter().flat_map(|diff| diff.lines()).map(str::to_owned));
    lines.extend(record.ruling.iter().filter_map(|ruling| ruling.comment.clone()));
    lines.iter().map(|line| printable(line).into_owned()).collect()
}
