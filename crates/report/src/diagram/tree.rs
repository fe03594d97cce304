//! Derivation trees, regex trees and proofs: leaves side by side, each parent above its children.

use std::fmt::Write;

use maud::{Markup, html};
use nerode_solver::Outline;

use super::{Point, text_width};
use crate::latex;

const LEVEL: f64 = 44.0;
const GAP: f64 = 16.0;
/// Beyond this, the rest of a tree is left out.
const MAX_NODES: usize = 400;

struct Node {
    label: String,
    centre: Point,
    parent: Option<usize>,
}

fn width(tree: &Outline) -> f64 {
    (text_width(&tree.label) + GAP).max(tree.children.iter().map(width).sum())
}

fn place(tree: &Outline, left: f64, depth: f64, parent: Option<usize>, nodes: &mut Vec<Node>) {
    if nodes.len() < MAX_NODES {
        let (own, middle) = (nodes.len(), left + width(tree) / 2.0);
        nodes.push(Node {
            label: crate::printable(&tree.label).into_owned(),
            centre: (middle.round(), depth * LEVEL + 12.0),
            parent,
        });
        let mut left = middle - tree.children.iter().map(width).sum::<f64>() / 2.0;
        for child in &tree.children {
            place(child, left, depth + 1.0, Some(own), nodes);
            left += width(child);
        }
    }
}

fn nodes(tree: &Outline) -> Vec<Node> {
    let mut nodes = Vec::new();
    place(tree, 0.0, 0.0, None, &mut nodes);
    nodes
}

pub(crate) fn tree_svg(tree: &Outline) -> Markup {
    let nodes = nodes(tree);
    let (width, height) =
        (width(tree).ceil(), nodes.iter().map(|node| node.centre.1).fold(0.0, f64::max) + 12.0);
    html! {
        svg class="automaton tree" role="img" aria-label=(nodes[0].label) width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } {
            @for Node { label, centre: (x, y), parent } in &nodes {
                @if let Some((from_x, from_y)) = parent.map(|parent| nodes[parent].centre) { path d={ "M" (from_x) "," (from_y + 10.0) "L" (x) "," (y - 11.0) } {} }
                text x=(x) y=(y + 4.5) { (label) }
            }
        }
    }
}

pub(crate) fn tree_picture(tree: &Outline) -> String {
    let mut tikz = String::from("\\begin{tikzpicture}[x=0.75pt, y=-0.65pt, inner sep=2pt]\n");
    for (at, Node { label, centre: (x, y), parent }) in nodes(tree).into_iter().enumerate() {
        let _ = writeln!(tikz, "  \\node (n{at}) at ({x},{y}) {{{}}};", latex::name(&label));
        tikz.extend(parent.map(|parent| format!("  \\draw (n{parent}.south) -- (n{at}.north);\n")));
    }
    tikz + "\\end{tikzpicture}\n"
}
