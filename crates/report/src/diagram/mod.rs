//! Diagrams of automata: what to draw, where it goes, and then SVG or TikZ.

mod layered;
mod placed;
mod svg;
mod tikz;
mod tree;

use nerode_core::{Alphabet, Edge, Edit, Nfa, StateId};
use nerode_formats::NamedNfa;
use nerode_grader::Drawing;
use unicode_width::UnicodeWidthStr;

pub(crate) use svg::inline_svg;
pub(crate) use tikz::picture;
pub(crate) use tree::{tree_picture, tree_svg};

/// Layout cannot be interrupted and grows fast; beyond these, a table is the better picture anyway.
pub const MAX_STATES: usize = 40;
const MAX_ARROWS: usize = 120;
const MAX_TEXT: usize = 32;

/// In points, for text 14 points high.
const CHARACTER_WIDTH: f64 = 7.6;
const RADIUS: f64 = 18.0;

type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Emphasis {
    Plain,
    /// On the counterexample's path.
    Path,
    /// Changed or removed by the repair.
    Wrong,
    /// Added by the repair.
    Added,
}

struct Node {
    name: String,
    is_initial: bool,
    is_final: bool,
    emphasis: Emphasis,
    centre: Point,
}

struct Arrow {
    from: usize,
    to: usize,
    label: String,
    emphasis: Emphasis,
    /// A start, then two control points and an end for each cubic piece. The head goes on to `tip`.
    curve: Vec<Point>,
    tip: Point,
    label_centre: Point,
}

/// A laid-out diagram; y points down.
pub struct Figure {
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
}

impl Node {
    /// A long name makes an oval.
    fn radii(&self) -> Point {
        let wanted = text_width(&self.name) / 2.0 + 8.0;
        (wanted.max(RADIUS), if wanted > 24.0 { RADIUS } else { wanted.max(RADIUS) })
    }
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

fn shortened(text: &str) -> String {
    let text = crate::printable(text);
    if text.chars().count() > MAX_TEXT {
        text.chars().take(MAX_TEXT - 1).chain(['…']).collect()
    } else {
        text.into_owned()
    }
}

impl Figure {
    /// `None` for an automaton too large to draw.
    pub fn of(
        automaton: &NamedNfa,
        alphabet: &Alphabet,
        positions: Option<&[Point]>,
    ) -> Option<Self> {
        Self::unplaced(automaton, alphabet, &[], &[], automaton)?.laid_out(positions)
    }

    /// A student's automaton, with the counterexample's path and the repair marked.
    pub(crate) fn of_drawing(drawing: &Drawing, alphabet: &Alphabet) -> Option<Self> {
        let (edits, repaired) = drawing
            .repair
            .as_ref()
            .map_or((&[][..], &drawing.automaton), |(edits, repaired)| (edits, repaired));
        Self::unplaced(&drawing.automaton, alphabet, &drawing.path, edits, repaired)?
            .laid_out(drawing.positions.as_deref())
    }

    fn unplaced(
        automaton: &NamedNfa,
        alphabet: &Alphabet,
        path: &[Edge],
        edits: &[Edit],
        repaired: &NamedNfa,
    ) -> Option<Self> {
        let (own, right) = (automaton.nfa(), repaired.nfa());
        if right.state_count() > MAX_STATES {
            return None;
        }
        let node = |state: StateId| {
            let is_new = state.index() >= own.state_count();
            let is_edited = |edit: &Edit| matches!(*edit, Edit::FlipFinal(q) | Edit::MoveInitial { from: Some(q), .. } | Edit::MoveInitial { to: Some(q), .. } if q == state);
            let emphasis = match (
                is_new,
                edits.iter().any(is_edited),
                path.iter().any(|edge| edge.from == state || edge.to == state),
            ) {
                (true, ..) => Emphasis::Added,
                (_, true, _) => Emphasis::Wrong,
                (.., true) => Emphasis::Path,
                _ => Emphasis::Plain,
            };
            let nfa = if is_new { right } else { own };
            Node {
                name: shortened(&repaired.name(state)),
                is_initial: nfa.is_initial(state),
                is_final: nfa.is_final(state),
                emphasis,
                centre: (0.0, 0.0),
            }
        };
        let among = |nfa: &Nfa, edge: &Edge| nfa.edges().binary_search(edge).is_ok();
        let layers = [
            (Emphasis::Plain, own, right, true),
            (Emphasis::Wrong, own, right, false),
            (Emphasis::Added, right, own, false),
        ];
        let mut arrows = Vec::new();
        for (emphasis, nfa, other, is_shared) in layers {
            let edges = nfa
                .edges()
                .iter()
                .filter(|edge| among(other, edge) == is_shared)
                .copied()
                .collect();
            for (from, to, label) in NamedNfa::numbered(Nfa::new(
                right.state_count(),
                right.letter_count(),
                [],
                [],
                edges,
            ))
            .arrows(alphabet)
            {
                let is_taken = is_shared
                    && path
                        .iter()
                        .any(|edge| (edge.from, edge.to) == (from, to) && among(right, edge));
                let emphasis = if is_taken { Emphasis::Path } else { emphasis };
                arrows.push(Arrow {
                    from: from.index(),
                    to: to.index(),
                    label: shortened(&label),
                    emphasis,
                    curve: Vec::new(),
                    tip: (0.0, 0.0),
                    label_centre: (0.0, 0.0),
                });
            }
        }
        (arrows.len() <= MAX_ARROWS)
            .then(|| Self { nodes: right.states().map(node).collect(), arrows })
    }

    fn laid_out(mut self, positions: Option<&[Point]>) -> Option<Self> {
        positions
            .and_then(|positions| placed::lay_out(&mut self, positions))
            .or_else(|| layered::lay_out(&mut self))?;
        Some(self)
    }

    /// The corners of a box that holds everything.
    fn bounds(&self) -> (Point, Point) {
        let around = |(x, y): Point, (dx, dy): Point| [(x - dx, y - dy), (x + dx, y + dy)];
        let nodes = self.nodes.iter().flat_map(|node| {
            around(
                node.centre,
                (node.radii().0 + if node.is_initial { 26.0 } else { 0.0 }, node.radii().1),
            )
        });
        let labels = self
            .arrows
            .iter()
            .flat_map(|arrow| around(arrow.label_centre, (text_width(&arrow.label) / 2.0, 9.0)));
        let curves = self.arrows.iter().flat_map(|arrow| {
            arrow
                .curve
                .windows(4)
                .step_by(3)
                .flat_map(|piece| [0.25, 0.5, 0.75, 1.0].map(|t| along(piece, t)))
        });
        let corners = ((f64::MAX, f64::MAX), (f64::MIN, f64::MIN));
        nodes.chain(labels).chain(curves).fold(corners, |(low, high), (x, y)| {
            ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
        })
    }

    /// A file of its own, black on white.
    pub fn svg(&self) -> String {
        svg::standalone(self)
    }

    /// A `tikzpicture` for the `automata` library.
    pub fn tikz(&self) -> String {
        format!("% \\usetikzlibrary{{automata,arrows.meta,shapes.geometric}}\n{}", picture(self))
    }
}

/// The point at `t` on one cubic piece.
fn along(piece: &[Point], t: f64) -> Point {
    let u = 1.0 - t;
    let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
    piece
        .iter()
        .zip(weights)
        .fold((0.0, 0.0), |(x, y), (point, weight)| (x + weight * point.0, y + weight * point.1))
}
