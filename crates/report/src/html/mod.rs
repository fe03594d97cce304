//! Self-contained pages. Templates escape everything that they are given, and a page's policy lets it
//! load nothing.

mod answer;
mod blocks;
mod index;
mod sheet;
mod student;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use nerode_solver::{Lang, Verdict};

pub use index::index_page;
pub use student::{page_names, student_page};

use crate::document::spans;
use crate::{messages, terminal};

const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

fn page(title: &str, lang: Lang, script: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(lang.code()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main { (body) } @if !script.is_empty() { script { (PreEscaped(script)) } } }
        }
    };
    page.into_string()
}

/// A sentence, with what stood between backticks as code.
pub(crate) fn prose(text: &str) -> Markup {
    html! { @for (piece, is_code) in spans(text) { @if is_code { code { (piece) } } @else { (piece) } } }
}

/// A verdict as a sign and a word, never as a colour alone.
fn badge(verdict: Verdict, lang: Lang) -> Markup {
    html! { span class={ "badge " (verdict.name()) } { (terminal::symbol(verdict)) " " (messages::verdict(verdict, lang)) } }
}

/// A box that scrolls sideways, from the keyboard too.
fn scrolling(content: Markup) -> Markup {
    html! { div.scroll tabindex="0" { (content) } }
}
