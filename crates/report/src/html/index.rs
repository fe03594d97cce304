//! The teacher's page: what needs a look, the marks, and the mistakes of the class.

use maud::{Markup, html};
use nerode_formats::IssueKind;
use nerode_grader::FindingKind;
use nerode_solver::Verdict;

use super::answer::answer;
use super::{badge, page, page_names, prose, scrolling};
use crate::class::{Group, Likeness};
use crate::messages::{self, counted, mark};
use crate::terminal::symbol;
use crate::{Class, Entry, Student, number, printable, say, title};

const BINS: usize = 10;
/// More would push the marks off the screen.
const MAX_OPEN_NOTICES: usize = 8;
/// Later groups are listed without an example, which keeps the page light.
const MAX_EXAMPLES: usize = 60;

struct Index<'c> {
    class: &'c Class<'c>,
    pages: Vec<String>,
}

pub fn index_page(class: &Class) -> String {
    let (index, lang) = (Index { class, pages: page_names(class) }, class.lang);
    let mut grades: Vec<f64> = class.students.iter().map(|student| class.grade(student)).collect();
    grades.sort_by(f64::total_cmp);
    let mean = grades.iter().sum::<f64>() / grades.len().max(1) as f64;
    let median = grades
        .get(grades.len() / 2)
        .map_or(0.0, |upper| (upper + grades[(grades.len() - 1) / 2]) / 2.0);
    let body = html! {
        header.wide {
            div {
                p.caption { (counted(grades.len(), lang, ["student", "students"], ["étudiant", "étudiants"])) ", " (counted(class.exercises.len(), lang, ["exercise", "exercises"], ["exercice", "exercices"])) }
                h1 { (class.title()) }
            }
            p.grade { (mark(mean, class.maximum(), lang)) small { (say!(lang, "mean; median {m}", "moyenne ; médiane {m}", m = number(median, lang))) } }
        }
        (index.attention())
        section.card { h2 { (say!(lang, "Marks", "Notes")) } (scrolling(index.grid())) }
        div.columns {
            section.card { h2 { (say!(lang, "Distribution", "Répartition")) } (index.distribution(&grades)) }
            section.card { h2 { (say!(lang, "Success by exercise", "Réussite par exercice")) } (index.success()) }
        }
        (index.mistakes())
        (index.likenesses())
    };
    page(class.title(), lang, include_str!("sort.js"), body)
}

impl Index<'_> {
    fn href(&self, student: &Student, exercise: Option<usize>) -> String {
        let at = self.class.students.element_offset(student).unwrap_or_default();
        format!(
            "students/{}{}",
            self.pages[at],
            exercise.map(|at| format!("#e{at}")).unwrap_or_default()
        )
    }

    fn links(&self, group: &Group) -> Markup {
        html! { @for (at, student) in group.students.iter().enumerate() {
            @if at > 0 { ", " } a href=(self.href(student, Some(group.exercise))) { (printable(&student.name)) }
        } }
    }

    fn attention(&self) -> Markup {
        let (class, lang) = (self.class, self.class.lang);
        let needs_a_look = |entry: &Entry| {
            let judgement = entry.record.judgement();
            let is_blank = judgement
                .findings
                .iter()
                .any(|finding| finding.kind == FindingKind::Reading(IssueKind::Empty));
            entry.record.ruled_score().is_none()
                && matches!(judgement.verdict, Verdict::Undecided | Verdict::Unreadable)
                && !is_blank
        };
        let answers = class.students.iter().flat_map(|student| {
            class.entries_of(student).enumerate().map(move |(at, entry)| (student, at, entry))
        });
        let answers: Vec<_> = answers.filter(|(_, _, entry)| needs_a_look(entry)).collect();
        let (first, others) = class.notices.split_at(class.notices.len().min(MAX_OPEN_NOTICES));
        let notices = |notices: &[crate::Notice]| {
            html! { @for notice in notices { li {
                @if let Some(subject) = notice.file.as_ref().or(notice.student.as_ref()) { b { (printable(subject)) } " " }
                (prose(&notice.kind.message(lang)))
            } } }
        };
        html! {
            @if !answers.is_empty() || !class.notices.is_empty() {
                section.card #attention {
                    h2 { (say!(lang, "To look at by hand", "À regarder à la main")) }
                    ul.plain {
                        @for (student, at, entry) in answers {
                            @let judgement = entry.record.judgement();
                            li {
                                (badge(judgement.verdict, lang)) " " a href=(self.href(student, Some(at))) { (printable(&student.name)) " · " (entry.exercise.id) } " "
                                @if let Some(first) = judgement.findings.iter().find(|finding| finding.is_error()) { (prose(&messages::finding(first, lang).text)) }
                                (self.override_text(&format!("student = {}\nexercise = {}\nanswer = \"{}\"", quoted(&student.name), quoted(&entry.exercise.id), entry.record.digest()), entry))
                            }
                        }
                        (notices(first))
                    }
                    @if !others.is_empty() {
                        details { summary { (say!(lang, "and {n} more", "et {n} de plus", n = others.len())) } ul.plain { (notices(others)) } }
                    }
                }
            }
        }
    }

    /// What to paste into the overrides file.
    fn override_text(&self, target: &str, entry: Entry) -> Markup {
        html! { details.paste {
            summary { (say!(self.class.lang, "Set the mark in overrides.toml", "Fixer la note dans overrides.toml")) }
            (scrolling(html! { pre.lines { "[[override]]\n" (target) "\nscore = " (entry.record.score()) "\ncomment = \"\"" } }))
        } }
    }

    fn grid(&self) -> Markup {
        let (class, lang) = (self.class, self.class.lang);
        html! {
            table.grid #marks {
                thead { tr {
                    th scope="col" aria-sort="ascending" { button { (say!(lang, "Student", "Étudiant")) } }
                    th scope="col" { button { "/ " (number(class.maximum(), lang)) } }
                    @for exercise in class.exercises { th.turned scope="col" title=(title(exercise, lang)) { button { (exercise.id) } } }
                } }
                tbody { @for (rank, student) in class.students.iter().enumerate() { tr {
                    th scope="row" data-value=(rank) { a href=(self.href(student, None)) { (printable(&student.name)) } }
                    td data-value=(class.grade(student)) { b { (number(class.grade(student), lang)) @if student.is_pending() { " ?" } } }
                    @for (at, record) in student.records.iter().enumerate() {
                        @let verdict = record.judgement().verdict;
                        @let is_marked = matches!(verdict, Verdict::Correct | Verdict::Incorrect) || record.ruled_score().is_some();
                        td class={ (verdict.name()) @if verdict == Verdict::Incorrect && record.score() > 0.0 { " partial" } } data-value=(record.score()) title=(messages::verdict(verdict, lang)) {
                            @if verdict == Verdict::Missing && !is_marked { (symbol(verdict)) } @else {
                                a href=(self.href(student, Some(at))) tabindex="-1" {
                                    @if is_marked { (number(record.score(), lang)) } @else { (symbol(verdict)) }
                                    @if record.ruled_score().is_some() { "✎" }
                                }
                            }
                        }
                    }
                } } }
            }
        }
    }

    fn distribution(&self, grades: &[f64]) -> Markup {
        let (maximum, lang) = (self.class.maximum(), self.class.lang);
        let mut counts = [0usize; BINS];
        grades.iter().for_each(|grade| {
            counts[((grade / maximum * BINS as f64) as usize).min(BINS - 1)] += 1
        });
        let tallest = counts.iter().copied().max().unwrap_or(0).max(1);
        html! { ol.histogram { @for (bin, count) in counts.into_iter().enumerate() {
            li { span { @if count > 0 { (count) } } div style={ "height:" (count * 140 / tallest) "px" } {} small { (number(maximum * bin as f64 / BINS as f64, lang)) } }
        } } }
    }

    /// The share of right answers among those handed in.
    fn success(&self) -> Markup {
        let class = self.class;
        html! { table.success { tbody { @for (at, exercise) in class.exercises.iter().enumerate() {
            @let (correct, answered) = (class.count(at, Verdict::Correct), class.students.len() - class.count(at, Verdict::Missing));
            tr {
                th scope="row" { (exercise.id) }
                td { div.bar { div style={ "width:" (correct * 100 / answered.max(1)) "%" } {} } }
                td { (correct) " / " (answered) }
            }
        } } } }
    }

    fn mistakes(&self) -> Markup {
        let (class, lang) = (self.class, self.class.lang);
        html! { section.card #mistakes {
            h2 { (say!(lang, "Answers grouped by mistake", "Réponses regroupées par erreur")) }
            @for (rank, group) in class.mistake_groups().iter().enumerate() {
                @let (exercise, record) = (&class.exercises[group.exercise], &group.students[0].records[group.exercise]);
                @let findings = &record.judgement().findings;
                @let telling = findings.iter().find(|finding| matches!(finding.kind, FindingKind::Misconception(_))).or(findings.iter().find(|finding| finding.is_error()));
                details.group open[rank == 0] {
                    summary { span.count { (group.students.len()) } " " b { (exercise.id) } " " @if let Some(finding) = telling { (prose(&messages::finding(finding, lang).text)) } }
                    p { (self.links(group)) }
                    @if rank < MAX_EXAMPLES { (answer(record.variant.as_deref().unwrap_or(exercise), record, false, lang)) }
                    (self.override_text(&format!("group = {}", quoted(&group.key)), Entry::new(None, exercise, record)))
                }
            }
        } }
    }

    fn likenesses(&self) -> Markup {
        let (likenesses, lang) = (self.class.likenesses(), self.class.lang);
        html! { @if !likenesses.is_empty() { section.card #alike {
            h2 { (say!(lang, "Answers that are alike", "Réponses qui se ressemblent")) }
            p.caption { (say!(lang, "This proves nothing: working together, a shared starting file or chance can all explain it.", "Cela ne prouve rien : un travail en commun, un même fichier de départ ou le hasard peuvent l'expliquer.")) }
            ul.plain { @for (likeness, group) in &likenesses { li {
                b { (self.class.exercises[group.exercise].id) } " "
                @match likeness {
                    Likeness::UnusualMistake => (say!(lang, "the same unusual wrong answer: ", "la même réponse fausse, peu courante : ")),
                    Likeness::Coordinates => (say!(lang, "states drawn at the same coordinates: ", "des états dessinés aux mêmes coordonnées : ")),
                }
                (self.links(group))
            } } }
        } } }
    }
}

/// A TOML string.
fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}
