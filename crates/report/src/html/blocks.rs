//! Statements and worked steps as HTML.

use maud::{Markup, html};
use nerode_core::Alphabet;
use nerode_formats::NamedNfa;
use nerode_formats::write::Table;
use nerode_solver::{Lang, Outline};

use super::{prose, scrolling};
use crate::diagram::{Figure, inline_svg, tree_svg};
use crate::document::Block;
use crate::say;

/// A table of more rows than this is not read.
const MAX_ROWS: usize = 200;

pub(super) fn blocks(blocks: &[Block], lang: Lang) -> Markup {
    html! {
        @for block in blocks {
            @match block {
                Block::Heading(text) => h3 { (text) },
                Block::Paragraph(text) => p { (prose(text)) },
                Block::Lines(text) => (scrolling(html! { pre.lines { (text) } })),
                Block::Tree(outline) => (tree(outline)),
                Block::Automaton(automaton, alphabet) => (pictured(Figure::of(automaton, alphabet, None).as_ref(), automaton, alphabet, lang)),
                Block::Table { headings, rows } => (scrolling(html! {
                    table.steps {
                        thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
                        tbody { @for row in rows { tr { @for cell in row { td { (prose(cell)) } } } } }
                    }
                })),
            }
        }
    }
}

pub(super) fn tree(outline: &Outline) -> Markup {
    scrolling(tree_svg(outline))
}

/// The diagram, or the table of an automaton too large to draw.
pub(super) fn pictured(
    figure: Option<&Figure>,
    automaton: &NamedNfa,
    alphabet: &Alphabet,
    lang: Lang,
) -> Markup {
    let states = crate::messages::states(automaton.nfa().state_count(), lang);
    let description = say!(lang, "An automaton of {states}", "Un automate à {states}");
    scrolling(match figure {
        Some(figure) => inline_svg(figure, &description),
        None if automaton.nfa().state_count() <= MAX_ROWS => {
            html! { pre.lines { (Table::new(automaton, alphabet).text()) } }
        }
        None => html! { p { (description) } },
    })
}
