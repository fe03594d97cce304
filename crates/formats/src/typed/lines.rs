//! The lines that carry meaning: comments, blank lines, rules and titles are set aside.

use super::Keyword;
use super::keywords::is_corner;
use crate::{IssueKind, Reader};

/// A title, a name and a date fit in this many lines.
const MAX_TITLE_LINES: usize = 8;

/// What starts a comment in an answer over this alphabet: the first sign that is not a letter.
pub fn comment_sign(alphabet: &nerode_core::Alphabet) -> &'static str {
    ["#", "//"].into_iter().find(|sign| !alphabet.contains(&sign[..1])).unwrap_or("¶")
}

impl<'a> Reader<'a> {
    /// Lines keep their indentation, which tables need. Prose above the answer is skipped with a
    /// warning; anywhere else it is left to the caller.
    pub(crate) fn lines(&mut self) -> Vec<&'a str> {
        let mut lines = self.uncommented_lines();
        let titles = self.title_count(&lines);
        for title in lines.drain(..titles) {
            self.report(IssueKind::LineSkipped, title.trim());
        }
        lines
    }

    pub(crate) fn uncommented_lines(&self) -> Vec<&'a str> {
        let is_decoration = |line: &str| {
            let is_rule = line.contains("---") || line.contains("===") || line.contains("───");
            line.trim_start().starts_with("```")
                || matches!(line, "sep=," | "sep=;" | "sep=\t" | "sep=|")
                || is_rule && line.chars().all(|c| "-=|:+─┼ \t".contains(c))
        };
        let is_blank = |line: &str| {
            line.chars().all(|c| c.is_whitespace() || ",;".contains(c) && !self.is_letter(c))
        };
        let lines = self.region.lines().map(|line| self.without_comment(line));
        lines.filter(|line| !is_blank(line) && !is_decoration(line)).collect()
    }

    pub(crate) fn title_count(&self, lines: &[&str]) -> usize {
        let candidates = lines.len().saturating_sub(1).min(MAX_TITLE_LINES);
        (0..candidates).take_while(|&at| self.is_title(lines[at], &lines[at + 1..])).count()
    }

    fn without_comment(&self, line: &'a str) -> &'a str {
        let start = |sign: &str| {
            let is_free = !sign.starts_with(|c| self.is_letter(c));
            let mut places = line.match_indices(sign).map(|(at, _)| at);
            places.find(|&at| !line[..at].ends_with('\\')).filter(|_| is_free)
        };
        // With no alphabet, `//` may well be two letters.
        let slashes = start("//").filter(|_| !self.is_open());
        &line[..[start("#"), slashes, start("¶")].into_iter().flatten().min().unwrap_or(line.len())]
    }

    fn is_title(&self, line: &str, below: &[&str]) -> bool {
        if !line.split(|c: char| !c.is_alphabetic()).any(|word| self.is_prose(word))
            || line.contains(['=', '{', '*', '+', '→', '>', '|', '⁻', '^'])
            || Keyword::of_line(line).is_some()
        {
            return false;
        }
        let is_boundary = |c: char| c.is_whitespace() || ",;|{}:>*→←".contains(c);
        let recurs =
            |cell: &str| below.iter().any(|line| line.split(is_boundary).any(|word| word == cell));
        let cells: Vec<&str> = line.split(is_boundary).filter(|cell| !cell.is_empty()).collect();
        match cells[..] {
            [_, label, to] if recurs(to) && (self.is_open() || self.is_plain_label(label)) => false,
            [first, ref letters @ ..] => {
                let is_header = is_corner(first)
                    && (self.is_open() || letters.iter().any(|cell| self.is_plain_label(cell)));
                let is_long_header = self.is_open()
                    && below.first().is_some_and(|row| {
                        self.cells(super::keywords::Marks::default().strip(row)).len()
                            == cells.len() + 1
                    });
                !recurs(first) && !is_header && !is_long_header
            }
            [] => false,
        }
    }
}
