//! An exercise sheet and its correction as LaTeX, for pdfLaTeX with TikZ.

use std::fmt::Write;

use nerode_formats::write::Table;
use nerode_solver::Lang;

use super::sheet::Sheet;
use super::{Block, spans};
use crate::diagram::{Figure, picture, tree_picture};
use crate::latex::text;

const PREAMBLE: &str = r"\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=22mm]{geometry}
\usepackage{array,booktabs,longtable,graphicx,tikz}
\usetikzlibrary{automata,arrows.meta,shapes.geometric}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\setlength{\LTpre}{0.6ex}
\setlength{\LTpost}{0.6ex}
\emergencystretch=3em
% Centres a picture, and shrinks it if it is wider than the page.
\newsavebox{\nerodebox}
\newcommand{\fitted}{\par\nopagebreak\smallskip{\centering\ifdim\wd\nerodebox>\linewidth
  \resizebox{\linewidth}{!}{\usebox{\nerodebox}}\else\usebox{\nerodebox}\fi\par}\smallskip}
";

/// A longer table may run over pages, at the price of a second run of LaTeX to align it.
const MAX_UNBROKEN_ROWS: usize = 35;
/// A cell of more characters than this goes in a column that wraps.
const WIDE_CELL: usize = 24;

impl Sheet {
    pub fn latex(&self) -> String {
        // Without its shorthands, babel leaves `:` and `;` alone in regexes and in TikZ.
        let babel = if self.lang == Lang::Fr {
            "\\IfFileExists{french.ldf}{\\usepackage[french,shorthands=off]{babel}}{}\n"
        } else {
            ""
        };
        let mut latex = format!(
            "{PREAMBLE}{babel}\n\\begin{{document}}\n\n{{\\LARGE\\bfseries {}\\par}}\n",
            text(&self.title)
        );
        latex.extend(
            self.subtitle.iter().map(|subtitle| format!("{{\\large {}\\par}}\n", text(subtitle))),
        );
        for item in &self.items {
            latex.extend(
                item.section.iter().map(|section| format!("\n\\section*{{{}}}\n", text(section))),
            );
            let _ = writeln!(
                latex,
                "\n\\subsection*{{{}\\hfill{{\\normalfont\\small\\texttt{{{}}}\\quad\\mbox{{{}}}}}}}",
                prose(&item.heading),
                text(&item.id),
                text(&item.points)
            );
            latex.extend(item.statement.iter().map(block));
            if !item.solution.is_empty() {
                latex += "\n\\subsubsection*{Solution}\n";
                latex.extend(item.solution.iter().map(block));
            }
        }
        latex + "\n\\end{document}\n"
    }
}

/// Fixed-width text that may break after a comma or a closing bracket.
fn code(code: &str) -> String {
    let pieces: Vec<String> = code.split_inclusive([',', ')']).map(text).collect();
    format!(
        "\\texttt{{{}}}",
        pieces.join(if code.len() > WIDE_CELL { "\\allowbreak{}" } else { "" })
    )
}

fn prose(sentence: &str) -> String {
    let unbreakable = |piece: &str| {
        [" :", " ;", " ?", " !", " »"]
            .iter()
            .fold(piece.replace("« ", "«\u{a0}"), |piece, sign| {
                piece.replace(sign, &sign.replace(' ', "\u{a0}"))
            })
    };
    spans(sentence)
        .map(|(piece, is_code)| if is_code { code(piece) } else { text(&unbreakable(piece)) })
        .collect()
}

fn fitted(content: &str) -> String {
    format!("\\begin{{lrbox}}{{\\nerodebox}}\n{content}\\end{{lrbox}}\\fitted\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(heading) => format!("\\paragraph{{{}}}\n", text(heading)),
        Block::Paragraph(sentence) => format!("{}\n\n", prose(sentence)),
        Block::Lines(lines) => {
            let indented = |line: &str| {
                format!(
                    "\\mbox{{}}{}{}",
                    "~~".repeat(line.len() - line.trim_start_matches(' ').len()),
                    code(line.trim_start())
                )
            };
            format!(
                "\\nopagebreak\\begin{{quote}}\\raggedright\n{}\n\\end{{quote}}\n",
                lines.lines().map(indented).collect::<Vec<_>>().join("\\\\\n")
            )
        }
        Block::Tree(tree) => fitted(&tree_picture(tree)),
        Block::Automaton(automaton, alphabet) => {
            fitted(&match Figure::of(automaton, alphabet, None) {
                Some(figure) => picture(&figure),
                None => {
                    let table = Table::new(automaton, alphabet);
                    let line = |cells: &[String]| {
                        cells.iter().map(|cell| code(cell)).collect::<Vec<_>>().join(" & ")
                            + " \\\\\n"
                    };
                    let rows: String = table.rows.iter().take(50).map(|row| line(row)).collect();
                    format!(
                        "\\begin{{tabular}}{{rl|{}}}\n & & {}\\hline\n{rows}\\end{{tabular}}\n",
                        "l".repeat(table.headings.len()),
                        line(&table.headings)
                    )
                }
            })
        }
        Block::Table { headings, rows } => table(headings, rows),
    }
}

/// Narrow columns keep their width, and wide ones share what is left of the page.
fn table(headings: &[String], rows: &[Vec<String>]) -> String {
    const CHARACTERS_PER_LINE: f64 = 84.0;
    let widths: Vec<usize> = (0..headings.len())
        .map(|at| {
            rows.iter()
                .map(|row| row[at].chars().count())
                .chain([headings[at].chars().count()])
                .max()
                .unwrap_or(0)
        })
        .collect();
    let (wide, narrow): (Vec<usize>, Vec<usize>) =
        widths.iter().partition(|&&width| width > WIDE_CELL);
    let room =
        (CHARACTERS_PER_LINE - (narrow.iter().sum::<usize>() + 3 * widths.len()) as f64).max(20.0);
    let column =
        |&width: &usize| match width as f64 * room / wide.iter().sum::<usize>().max(1) as f64 {
            share if width > WIDE_CELL && share < width as f64 => format!(
                ">{{\\raggedright\\arraybackslash}}p{{{:.2}\\linewidth}}",
                share / CHARACTERS_PER_LINE
            ),
            _ => "l".to_owned(),
        };
    let line = |cells: &[String]| {
        cells.iter().map(|cell| prose(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let body: String = rows.iter().map(|row| line(row)).collect();
    let (columns, headings) = (widths.iter().map(column).collect::<String>(), line(headings));
    if rows.len() <= MAX_UNBROKEN_ROWS {
        return format!(
            "\\begin{{center}}\\small\\begin{{tabular}}{{{columns}}}\n\\toprule\n{headings}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\\end{{center}}\n"
        );
    }
    format!(
        "{{\\small\\begin{{longtable}}{{{columns}}}\n\\toprule\n{headings}\\midrule\\endhead\n{body}\\bottomrule\n\\end{{longtable}}}}\n"
    )
}
