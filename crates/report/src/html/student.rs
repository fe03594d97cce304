//! A student's page. It is made from what the feedback level lets them see, and from nothing else.

use std::collections::HashSet;

use maud::{Markup, html};
use nerode_formats::simple_key;
use nerode_solver::{Exercise, Lang, Verdict};

use super::answer::answer;
use super::blocks::blocks;
use super::{badge, page, prose};
use crate::document::statement;
use crate::{Class, Record, Student, messages, printable, say, title};

/// A distinct file name for each student's page, safe on every system and in a link.
pub fn page_names(class: &Class) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |student: &Student| {
        let words = student
            .name
            .split(|c: char| !c.is_alphanumeric())
            .map(simple_key)
            .filter(|word| !word.is_empty() && word.is_ascii());
        let stem: String = words.collect::<Vec<_>>().join("-").chars().take(60).collect();
        // Windows reserves `con`, `nul`, `com1` and a few more.
        let is_reserved = ["", "con", "prn", "aux", "nul", "com", "lpt"]
            .contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit()));
        let stem = if is_reserved { format!("student-{stem}") } else { stem };
        let mut candidates =
            [stem.clone()].into_iter().chain((2..).map(|count| format!("{stem}--{count}")));
        candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default() + ".html"
    };
    class.students.iter().map(name).collect()
}

pub fn student_page(class: &Class, student: &Student) -> String {
    let lang = class.lang;
    let shown: Vec<(&Exercise, Record)> = class
        .entries_of(student)
        .map(|entry| (entry.exercise, entry.record.for_student(entry.exercise)))
        .collect();
    let (missing, answered): (Vec<_>, Vec<_>) =
        shown.iter().enumerate().partition(|(_, (_, record))| {
            record.judgement().verdict == Verdict::Missing && record.ruling.is_none()
        });
    let name = printable(&student.name);
    let body = html! {
        header {
            div { p.caption { (class.title()) } h1 { (name) } }
            p.grade {
                (messages::mark(class.grade(student), class.maximum(), lang))
                @if student.is_pending() { small { (say!(lang, "provisional", "provisoire")) } }
            }
        }
        nav aria-label=(say!(lang, "Exercises", "Exercices")) { ul.chips {
            @for (at, (exercise, record)) in &answered {
                li { a href={ "#e" (at) } class=(record.judgement().verdict.name()) { (crate::terminal::symbol(record.judgement().verdict)) " " (exercise.id) } }
            }
        } }
        @if !missing.is_empty() {
            p.caption { (say!(lang, "Not handed in: ", "Non rendus : ")) (missing.iter().map(|(_, (exercise, _))| &*exercise.id).collect::<Vec<_>>().join(", ")) }
        }
        @for (at, (exercise, record)) in answered { (section(at, exercise, record, lang)) }
    };
    page(&format!("{name} · {}", class.title()), lang, include_str!("stepper.js"), body)
}

fn section(number: usize, exercise: &Exercise, record: &Record, lang: Lang) -> Markup {
    let judgement = record.judgement();
    html! {
        section.card id={ "e" (number) } {
            header {
                h2 { (prose(&title(exercise, lang))) " " small { (exercise.id) } }
                p { (badge(judgement.verdict, lang)) @if !record.is_pending() { " " b.mark { (messages::mark(record.score(), judgement.points, lang)) } } }
            }
            details { summary { (say!(lang, "The exercise", "L'énoncé")) } (blocks(&statement(exercise, lang), lang)) }
            (answer(exercise, record, true, lang))
        }
    }
}
