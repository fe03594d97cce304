//! One answer on a page: its diagram, its findings on their lines, the diff and the itemised mark.

use maud::{Markup, html};
use nerode_core::Alphabet;
use nerode_formats::{Source, Span};
use nerode_grader::{Drawing, Finding, FindingKind, Judgement, Severity};
use nerode_solver::{Exercise, Lang, Verdict};
use serde_json::json;

use super::blocks::{pictured, tree};
use super::{prose, scrolling};
use crate::diagram::Figure;
use crate::json::to_json;
use crate::{Record, messages, number, printable, printable_lines, say};

/// Of a longer file, only the lines around findings are shown.
const MAX_LINES: usize = 60;
const MAX_LINE_LENGTH: usize = 400;
const MAX_STEPPED_EDGES: usize = 5000;

pub(super) fn answer(
    exercise: &Exercise,
    record: &Record,
    has_stepper: bool,
    lang: Lang,
) -> Markup {
    let judgement = record.judgement();
    let wholes = judgement
        .parts
        .iter()
        .map(|(id, part)| (Some(id), part))
        .chain(judgement.parts.is_empty().then_some((None, judgement)));
    html! {
        @if let Some(comment) = record.ruling.as_ref().and_then(|ruling| ruling.comment.as_ref()) {
            p.ruling { b { (say!(lang, "Your teacher: ", "Votre enseignant : ")) } (comment) }
        }
        (findings(record, lang))
        @for (part, judgement) in wholes {
            @if let Some(id) = part { h3 { "[" (id) "] " (messages::mark(judgement.score, judgement.points, lang)) } }
            @if let Some(drawing) = &judgement.drawing { (figure(drawing, judgement, &exercise.alphabet, has_stepper, lang)) }
            @if !judgement.trees.is_empty() { figure.trees { @for outline in &judgement.trees { (tree(outline)) } } }
            @if let Some(diff) = &judgement.diff {
                p.caption { (say!(lang, "Your answer (−) and a correction (+)", "Votre réponse (−) et une correction (+)")) }
                (scrolling(html! { pre.diff { @for line in diff.lines().map(printable) {
                    @match line.chars().next() { Some('-') => del { (line) }, Some('+') => ins { (line) }, _ => span { (line) } }
                } } }))
            }
        }
        @if let Some((source, region)) = &record.marked.source {
            details open[judgement.verdict != Verdict::Correct && !source.text().trim_start().starts_with(['<', '{']) || judgement.verdict == Verdict::Unreadable] {
                summary { (say!(lang, "The file ", "Le fichier ")) code { (printable(record.file.as_deref().unwrap_or_default().rsplit('/').next().unwrap_or_default())) } }
                (scrolling(listing(source, *region, record, lang)))
            }
        }
    }
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    }
}

/// The findings, each with its line and its cost: the itemised mark.
fn findings(record: &Record, lang: Lang) -> Markup {
    let judgement = record.judgement();
    let mut shown: Vec<(&Finding, Vec<String>)> = Vec::new();
    for finding in &judgement.findings {
        let line = record.marked.position(finding).map(|position| position.line.to_string());
        match shown.last_mut() {
            Some((last, lines))
                if last.kind == finding.kind
                    && last.part == finding.part
                    && matches!(finding.kind, FindingKind::Repair { .. }) =>
            {
                lines.extend(line)
            }
            _ => shown.push((finding, line.into_iter().collect())),
        }
    }
    html! {
        @if !shown.is_empty() || record.ruled_score().is_some() {
            ul.findings {
                @for (finding, lines) in shown {
                    @let message = messages::finding(finding, lang);
                    li class=(level(finding.severity)) {
                        div {
                            b { (messages::severity(finding.severity, lang)) }
                            @if !lines.is_empty() { span.place { (say!(lang, " line {n}", " ligne {n}", n = lines.join(", "))) } }
                            " " (prose(&message.text))
                            @for detail in &message.details { div.detail { (prose(detail)) } }
                        }
                        @if finding.cost > 0.0 && !record.is_pending() { span.cost { "−" (number(finding.cost, lang)) } }
                    }
                }
                @if let Some(score) = record.ruled_score() {
                    li.note { div { (say!(lang, "mark set by your teacher", "note fixée par votre enseignant")) } span.cost { (messages::mark(score, judgement.points, lang)) } }
                }
            }
        }
    }
}

fn figure(
    drawing: &Drawing,
    judgement: &Judgement,
    alphabet: &Alphabet,
    has_stepper: bool,
    lang: Lang,
) -> Markup {
    let (figure, nfa) = (Figure::of_drawing(drawing, alphabet), drawing.automaton.nfa());
    let has_repair = drawing.repair.as_ref().is_some_and(|(edits, _)| !edits.is_empty());
    let word = [&judgement.wrongly_accepted, &judgement.wrongly_rejected]
        .into_iter()
        .flatten()
        .min_by_key(|word| word.len());
    html! {
        figure {
            (pictured(figure.as_ref(), &drawing.automaton, alphabet, lang))
            @if figure.is_some() && (has_repair || !drawing.path.is_empty()) {
                figcaption {
                    @if !drawing.path.is_empty() { span.key.path { (say!(lang, "the counterexample's path", "le chemin du contre-exemple")) } }
                    @if has_repair { span.key.wrong { (say!(lang, "to change", "à changer")) } span.key.added { (say!(lang, "to add", "à ajouter")) } }
                }
            }
            @if has_stepper && nfa.edges().len().max(nfa.state_count()) <= MAX_STEPPED_EDGES { (stepper(drawing, alphabet, word, lang)) }
        }
    }
}

/// A box in which to step a word through the automaton; `stepper.js` brings it to life.
fn stepper(
    drawing: &Drawing,
    alphabet: &Alphabet,
    word: Option<&Vec<String>>,
    lang: Lang,
) -> Markup {
    let nfa = drawing.automaton.nfa();
    let data = json!({
        "names": drawing.automaton.names(),
        "letters": alphabet.names().collect::<Vec<_>>(),
        "initial": nfa.initials().iter().map(|state| state.index()).collect::<Vec<_>>(),
        "final": nfa.finals().map(|state| state.index()).collect::<Vec<_>>(),
        "edges": nfa.edges().iter().map(|edge| (edge.from.index(), edge.label.map(|letter| letter.index()), edge.to.index())).collect::<Vec<_>>(),
        "accepted": say!(lang, "accepted", "accepté"),
        "rejected": say!(lang, "rejected", "rejeté"),
        "foreign": say!(lang, "not a word over this alphabet", "ce mot n'est pas sur cet alphabet"),
    });
    let word = word.map(|letters| letters.join(if alphabet.has_long_letters() { " " } else { "" }));
    html! {
        form.stepper hidden data-automaton=(to_json(&data)) {
            label { (say!(lang, "Try a word ", "Essayez un mot ")) input type="text" value=[word] placeholder="ε" autocomplete="off" autocapitalize="off" spellcheck="false"; }
            button type="button" name="back" { (say!(lang, "Back", "Reculer")) }
            button type="submit" { (say!(lang, "Step", "Avancer")) }
            button type="button" name="end" { (say!(lang, "To the end", "Jusqu'au bout")) }
            output aria-live="polite" {}
        }
    }
}

/// The student's file, each finding under its line.
fn listing(source: &Source, region: Span, record: &Record, lang: Lang) -> Markup {
    let located: Vec<(usize, &Finding)> = record
        .judgement()
        .findings
        .iter()
        .filter_map(|finding| Some((record.marked.position(finding)?.line, finding)))
        .collect();
    let text = source.slice(region).trim_end();
    let is_long = text.lines().nth(MAX_LINES).is_some();
    let is_shown = |line: usize| {
        !is_long
            || located.iter().any(|&(at, _)| at.abs_diff(line) <= 3)
            || located.is_empty() && line <= MAX_LINES
    };
    let (first, mut offset) = (source.position(region).line, region.start());
    html! {
        table.source { tbody {
            @for (line, text) in (first..).zip(text.split('\n')) {
                @let start = { let start = offset; offset += text.len() + 1; start };
                @if is_shown(line) {
                    @let here: Vec<&Finding> = located.iter().filter(|&&(at, _)| at == line).map(|&(_, finding)| finding).collect();
                    @let text = &text[..text.floor_char_boundary(MAX_LINE_LENGTH)];
                    @let cut = |at: usize| text.floor_char_boundary(at.saturating_sub(start));
                    @let (from, to) = here.iter().filter_map(|finding| finding.span).min_by_key(|span| span.range().len()).map_or((0, 0), |span| (cut(span.start()), cut(span.range().end)));
                    @let keep_tabs = |text: &str| text.split('\t').map(printable_lines).collect::<Vec<_>>().join("\t");
                    tr { th scope="row" { (line) } td { (keep_tabs(&text[..from])) @if to > from { mark { (keep_tabs(&text[from..to])) } } (keep_tabs(&text[to..])) } }
                    @for finding in here { tr class={ "remark " (level(finding.severity)) } { td {} td { (prose(&messages::finding(finding, lang).text)) } } }
                } @else if is_shown(line - 1) {
                    tr { th { "⋮" } td {} }
                }
            }
        } }
    }
}
