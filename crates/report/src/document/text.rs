//! Blocks as plain text.

use nerode_formats::write::Table;
use nerode_solver::{Exercise, Lang, Outline, Solution};

use super::{Block, statement, steps};
use crate::text::columns;

const WIDTH: usize = 88;

/// The statement, then every step of the solution.
pub fn worked_solution(exercise: &Exercise, solution: &Solution, lang: Lang) -> String {
    let mut blocks = statement(exercise, lang);
    blocks.extend(steps(exercise, solution, lang));
    plain(&blocks)
}

pub(super) fn plain(blocks: &[Block]) -> String {
    let indented =
        |text: &str| text.lines().map(|line| format!("    {line}\n")).collect::<String>();
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("{text}\n"),
        Block::Paragraph(text) => wrapped(text),
        Block::Lines(text) => indented(text),
        Block::Tree(tree) => indented(&branches(tree, "")),
        Block::Automaton(automaton, alphabet) => indented(&Table::new(automaton, alphabet).text()),
        Block::Table { headings, rows } => {
            let bare = |row: &Vec<String>| row.iter().map(|cell| cell.replace('`', "")).collect();
            indented(&columns(&[headings].into_iter().chain(rows).map(bare).collect::<Vec<_>>()))
        }
    };
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn branches(tree: &Outline, margin: &str) -> String {
    let children = tree.children.iter().enumerate().map(|(at, child)| {
        let (fork, stem) =
            if at + 1 == tree.children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        format!("{margin}{fork}{}", branches(child, &format!("{margin}{stem}")))
    });
    children.fold(format!("{}\n", tree.label), |text, child| text + &child)
}

/// Breaks lines between words, but not inside backticks nor before French punctuation.
fn wrapped(text: &str) -> String {
    let (mut wrapped, mut column, mut is_in_code) = (String::new(), 0, false);
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        let length = word.chars().count();
        if column > 0 {
            let breaks = column + length >= WIDTH
                && !is_in_code
                && !word.starts_with([':', ';', '?', '!', '»']);
            wrapped.push(if breaks { '\n' } else { ' ' });
            column = if breaks { 0 } else { column + 1 };
        }
        wrapped.push_str(word);
        column += length;
        is_in_code ^= word.matches('`').count() % 2 == 1;
    }
    wrapped + "\n"
}
