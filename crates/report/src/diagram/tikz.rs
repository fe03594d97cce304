//! A figure as a TikZ picture, with the `automata` library's states.

use std::fmt::Write;

use super::{Figure, Point};
use crate::latex;

/// Figures are laid out for 14-point text, and documents have 10 or 11.
const SCALE: f64 = 0.75;

pub(crate) fn picture(figure: &Figure) -> String {
    let point = |(x, y): Point| format!("({:.1},{:.1})", x * SCALE + 0.0, 0.0 - y * SCALE);
    let mut tikz = String::from(
        "\\begin{tikzpicture}[x=1pt, y=1pt, >={Stealth[round]}, semithick, initial text=, every state/.style={inner sep=0pt}]\n",
    );
    for (at, node) in figure.nodes.iter().enumerate() {
        let (rx, ry) = node.radii();
        let shape = if rx > ry {
            format!("ellipse, minimum width={:.0}pt, minimum height", 2.0 * rx * SCALE)
        } else {
            "minimum size".to_owned()
        };
        let marks = [(node.is_initial, ", initial"), (node.is_final, ", accepting")]
            .map(|(is_so, mark)| if is_so { mark } else { "" })
            .concat();
        let _ = writeln!(
            tikz,
            "  \\node[state{marks}, {shape}={:.0}pt] (s{at}) at {} {{{}}};",
            2.0 * ry * SCALE,
            point(node.centre),
            latex::name(&node.name)
        );
    }
    for arrow in &figure.arrows {
        // The ends are the nodes themselves, so that the picture still says which states it joins.
        let pieces = arrow.curve[1..].chunks_exact(3);
        let last = pieces.len() - 1;
        let path: String = pieces
            .enumerate()
            .map(|(at, piece)| {
                format!(
                    " .. controls {} and {} .. {}",
                    point(piece[0]),
                    point(piece[1]),
                    if at == last { format!("(s{})", arrow.to) } else { point(piece[2]) }
                )
            })
            .collect();
        let _ = writeln!(
            tikz,
            "  \\draw[->] (s{}){path} node at {} {{{}}};",
            arrow.from,
            point(arrow.label_centre),
            latex::name(&arrow.label)
        );
    }
    tikz + "\\end{tikzpicture}\n"
}
