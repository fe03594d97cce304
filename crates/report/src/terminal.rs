//! Results and diagnostics for a terminal. The text carries colour codes, for the caller to strip
//! where they are not wanted.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use nerode_formats::{Source, Span};
use nerode_grader::{Finding, FindingKind, Severity};
use nerode_solver::{Lang, SpecIssue, Verdict};
use unicode_width::UnicodeWidthStr;

use crate::messages::{self, Message, colon, counted, mark};
use crate::text::columns;
use crate::{Class, Entry, Previous, number, printable, printable_lines, say, title};

const WIDTH: usize = 80;
/// An excerpt shows this much on either side of its place, at most.
const CONTEXT_BYTES: usize = 160;
/// Two places further apart are not shown together.
const MAX_EXCERPT_BYTES: usize = 20_000;
/// A longer list goes on in the reports.
const MAX_LISTED: usize = 40;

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

/// A message about a file, with an excerpt if it has a place.
pub struct Diagnostic<'a> {
    severity: Severity,
    code: &'a str,
    message: Message,
    file: Option<(&'a str, &'a Source)>,
    /// The main place first, each with its label.
    places: Vec<(Span, String)>,
}

impl<'a> Diagnostic<'a> {
    pub fn error(
        code: &'a str,
        message: Message,
        file: (&'a str, &'a Source),
        span: Option<Span>,
    ) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message,
            file: Some(file),
            places: span.map(|span| (span, String::new())).into_iter().collect(),
        }
    }

    /// `file` is the spec, unless the issue is in a file that the spec names.
    pub fn of_spec(issue: &'a SpecIssue, file: (&'a str, &'a Source), lang: Lang) -> Self {
        let file = issue.file.as_ref().map_or(file, |(name, source)| (name, source));
        let severity = if issue.is_error() { Severity::Error } else { Severity::Warning };
        Self {
            severity,
            ..Self::error(issue.kind.code(), messages::spec(&issue.kind, lang), file, issue.span)
        }
    }

    pub fn as_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn render(&self, lang: Lang) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let name = messages::severity(self.severity, lang);
        let mut group = Group::with_title(
            level.with_name(name).primary_title(printable(&self.message.text)).id(self.code),
        );
        match self.file {
            Some((name, source)) if !self.places.is_empty() && !source.text().is_empty() => {
                group = group.element(self.excerpt(name, source))
            }
            Some((name, _)) => {
                group = group.element(annotate_snippets::Origin::path(printable(name)))
            }
            None => {}
        }
        let details = self
            .message
            .details
            .iter()
            .map(|detail| Level::NOTE.no_name().message(printable(detail)));
        Renderer::styled().term_width(WIDTH + 40).render(&[group.elements(details)]) + "\n"
    }

    /// Only the lines concerned go to the renderer, cut short if they are long, and with spans that
    /// it is sure to accept.
    fn excerpt(
        &self,
        name: &'a str,
        source: &Source,
    ) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let text = source.text();
        let first_line = |span: Span| {
            let start = text.floor_char_boundary(span.start().min(text.trim_end().len()));
            let end =
                text.floor_char_boundary(span.range().end.clamp(start, start + CONTEXT_BYTES));
            start..text[start..end].find('\n').map_or(end, |at| start + at)
        };
        let main = first_line(self.places[0].0);
        let near = self
            .places
            .iter()
            .map(|(span, label)| (first_line(*span), label))
            .filter(|(range, _)| range.start.abs_diff(main.start) < MAX_EXCERPT_BYTES);
        let places: Vec<_> = near.collect();
        let (start, end) =
            places.iter().fold((main.start, main.end), |(start, end), (range, _)| {
                (start.min(range.start), end.max(range.end))
            });
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let start = if start - line_start > MAX_EXCERPT_BYTES {
            text.floor_char_boundary(start - CONTEXT_BYTES)
        } else {
            line_start
        };
        let end = text[end..]
            .find('\n')
            .map_or(text.len(), |at| end + at)
            .min(text.floor_char_boundary(end + CONTEXT_BYTES));
        let shown = |range: std::ops::Range<usize>| printable_lines(&text[range]);
        let annotations = places.into_iter().enumerate().map(|(at, (range, label))| {
            let kind = if at == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(shown(start..range.start).len()..shown(start..range.end).len())
                .label(Some(label.clone()).filter(|label| !label.is_empty()))
        });
        Snippet::source(shown(start..end))
            .path(printable(name))
            .line_start(source.position(Span::new(start..start)).line)
            .annotations(annotations)
    }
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
        verdict if verdict == Verdict::Undecided || judgement.findings.iter().any(|finding| finding.kind == FindingKind::MarkFromTeacher) => messages::verdict(verdict, lang),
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
    say!(
        lang,
        "{correct} of {all} correct, {mark}\n",
        "{correct} sur {all} sans erreur, {mark}\n",
        all = entries.len(),
        mark = mark(score, points, lang)
    )
}

/// A row per exercise that somebody answered, then a row per student while they are few.
pub fn summary(class: &Class) -> String {
    let lang = class.lang;
    let verdicts = Verdict::NAMES.map(|(_, verdict)| verdict);
    let headings = |first: String, last: String| {
        [first]
            .into_iter()
            .chain(verdicts.map(|verdict| messages::verdict(verdict, lang)))
            .chain([last])
            .collect::<Vec<_>>()
    };
    let count = |count: usize| if count == 0 { "·".to_owned() } else { count.to_string() };
    let mut rows =
        vec![headings(say!(lang, "exercise", "exercice"), say!(lang, "mean", "moyenne"))];
    let answered = class
        .exercises
        .iter()
        .enumerate()
        .filter(|&(at, _)| class.count(at, Verdict::Missing) < class.students.len());
    for (at, exercise) in answered {
        let mean = class.students.iter().map(|student| student.records[at].score()).sum::<f64>()
            / class.students.len() as f64;
        let counts = verdicts.map(|verdict| count(class.count(at, verdict)));
        rows.push(
            [printable(&exercise.id).into_owned()]
                .into_iter()
                .chain(counts)
                .chain([mark(mean, exercise.settings.points, lang)])
                .collect(),
        );
    }
    let unanswered = class.exercises.len() + 1 - rows.len();
    if class.students.len() <= MAX_LISTED {
        rows.extend([
            Vec::new(),
            headings(say!(lang, "student", "étudiant"), say!(lang, "grade", "note")),
        ]);
        for student in &class.students {
            let counts = verdicts.map(|verdict| {
                count(
                    student
                        .records
                        .iter()
                        .filter(|record| record.judgement().verdict == verdict)
                        .count(),
                )
            });
            let grade = mark(class.grade(student), class.maximum(), lang)
                + if student.is_pending() { " ?" } else { "" };
            rows.push(
                [printable(&student.name).into_owned()]
                    .into_iter()
                    .chain(counts)
                    .chain([grade])
                    .collect(),
            );
        }
    }
    let mut text = columns(&rows);
    if unanswered > 0 {
        let exercises =
            counted(unanswered, lang, ["exercise", "exercises"], ["exercice", "exercices"]);
        text += &say!(
            lang,
            "\nNobody answered {exercises}; the totals still count them all. `--exercises` chooses one sheet.\n",
            "\nPersonne n'a répondu à {exercises} ; les totaux comptent tous les exercices. `--exercises` choisit une feuille.\n"
        );
    }
    let pending = class.entries().filter(|entry| entry.record.is_pending());
    let pending = pending.map(|entry| {
        format!(
            "{}{} {} ({})",
            entry.student.unwrap_or_default(),
            colon(lang),
            entry.exercise.id,
            messages::verdict(Verdict::Undecided, lang)
        )
    });
    text + &listing(
        &say!(lang, "To look at:", "À regarder :"),
        pending.chain(class.notices.iter().map(|notice| notice.sentence(lang))).collect(),
        lang,
    )
}

/// The marks that differ from those of the run before.
pub fn moved_marks(class: &Class, previous: &Previous) -> String {
    let lang = class.lang;
    let moved = class.entries().filter_map(|entry| {
        let (student, new) = (entry.student?, entry.record.score());
        let old = previous
            .get(student, &entry.exercise.id)
            .map(|earlier| earlier.score)
            .filter(|old| (old - new).abs() > 1e-6)?;
        Some(format!(
            "{student}  {}  {} → {}",
            entry.exercise.id,
            number(old, lang),
            number(new, lang)
        ))
    });
    let moved: Vec<String> = moved.collect();
    let heading = say!(
        lang,
        "Marks that moved since the last run:",
        "Notes modifiées depuis la dernière fois :"
    );
    moved.iter().fold(
        if moved.is_empty() { String::new() } else { format!("\n{heading}\n") },
        |text, line| text + "  " + &printable(line) + "\n",
    )
}

fn listing(heading: &str, lines: Vec<String>, lang: Lang) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let shown: String =
        lines.iter().take(MAX_LISTED).map(|line| format!("  {}\n", printable(line))).collect();
    let more = lines.len().checked_sub(MAX_LISTED).filter(|&more| more > 0).map(|more| {
        say!(
            lang,
            "  and {more} more, in the reports\n",
            "  et {more} de plus, dans les rapports\n"
        )
    });
    format!("\n{heading}\n{shown}{}", more.unwrap_or_default())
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
