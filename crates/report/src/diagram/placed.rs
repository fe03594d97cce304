//! Layout at the author's own coordinates, so that a student recognises their drawing.

use super::{Figure, Node, Point, along, text_width};

const HEAD: f64 = 8.0;
/// A drawing wider than this would be shrunk past reading.
const MAX_EXTENT: f64 = 2500.0;

/// `None` if the states overlap or are scattered too far. States beyond `positions` go on the right.
pub(super) fn lay_out(figure: &mut Figure, positions: &[Point]) -> Option<()> {
    let &(right, top) = positions.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let added = (1..).map(|count| (right + 100.0, top + 90.0 * f64::from(count - 1)));
    figure
        .nodes
        .iter_mut()
        .zip(positions.iter().copied().chain(added))
        .for_each(|(node, position)| node.centre = position);
    let nodes = &figure.nodes;
    let is_spaced = |one: &Node, other: &Node| {
        (one.radii().0 + other.radii().0 + HEAD..MAX_EXTENT)
            .contains(&length(minus(one.centre, other.centre)))
    };
    if !nodes
        .iter()
        .enumerate()
        .all(|(at, node)| nodes[..at].iter().all(|other| is_spaced(node, other)))
    {
        return None;
    }
    let ends: Vec<(usize, usize)> =
        figure.arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
    for (at, arrow) in figure.arrows.iter_mut().enumerate() {
        let (from, to) = (&nodes[arrow.from], &nodes[arrow.to]);
        let rank = ends[..at].iter().filter(|&&pair| pair == ends[at]).count() as f64;
        let (controls, outward) = if arrow.from == arrow.to {
            // A loop goes on the side that the other arrows leave free.
            let neighbours = ends
                .iter()
                .filter(|(p, q)| (*p == arrow.from) != (*q == arrow.from))
                .map(|&(p, q)| &nodes[p + q - arrow.from]);
            let is_below =
                neighbours.map(|other| unit(minus(other.centre, from.centre)).1).sum::<f64>()
                    < -0.3;
            let (side, reach) = (
                if is_below != (rank == 1.0) { 1.0 } else { -1.0 },
                58.0 + 30.0 * (rank - 1.0).max(0.0),
            );
            ([-26.0, 26.0].map(|dx| plus(from.centre, (dx, side * reach), 1.0)), (0.0, side))
        } else {
            let line = minus(to.centre, from.centre);
            let normal = unit((line.1, -line.0));
            let bent =
                |bend: f64| [0.3, 0.7].map(|t| plus(plus(from.centre, line, t), normal, bend));
            let is_clear = |bend: &f64| {
                let curve = [from.centre, bent(*bend)[0], bent(*bend)[1], to.centre];
                let others = || {
                    nodes
                        .iter()
                        .enumerate()
                        .filter(|&(node, _)| node != arrow.from && node != arrow.to)
                };
                (1..20).all(|step| {
                    others().all(|(_, node)| {
                        length(minus(along(&curve, f64::from(step) / 20.0), node.centre))
                            > node.radii().0 + 6.0
                    })
                })
            };
            let least =
                28.0 * rank + if ends.contains(&(arrow.to, arrow.from)) { 20.0 } else { 0.0 };
            (
                bent(
                    [0.0, 45.0, 75.0, 110.0]
                        .map(|more| least + more)
                        .into_iter()
                        .find(is_clear)
                        .unwrap_or(least),
                ),
                normal,
            )
        };
        arrow.tip = rim(to, controls[1]);
        let end = plus(arrow.tip, unit(minus(arrow.tip, to.centre)), HEAD);
        arrow.curve = vec![rim(from, controls[0]), controls[0], controls[1], end];
        arrow.label_centre = plus(
            along(&arrow.curve, 0.5),
            outward,
            10.0 + outward.0.abs() * (text_width(&arrow.label) / 2.0 - 3.0),
        );
    }
    Some(())
}

/// Where the line from a node's centre to `toward` leaves it.
fn rim(node: &Node, toward: Point) -> Point {
    let (direction, (rx, ry)) = (unit(minus(toward, node.centre)), node.radii());
    plus(node.centre, direction, 1.0 / length((direction.0 / rx, direction.1 / ry)).max(1e-9))
}

pub(super) fn minus(a: Point, b: Point) -> Point {
    (a.0 - b.0, a.1 - b.1)
}

pub(super) fn plus(a: Point, direction: Point, times: f64) -> Point {
    (a.0 + direction.0 * times, a.1 + direction.1 * times)
}

/// Not `hypot`, whose last digit varies between platforms.
fn length(vector: Point) -> f64 {
    (vector.0 * vector.0 + vector.1 * vector.1).sqrt()
}

pub(super) fn unit(vector: Point) -> Point {
    plus((0.0, 0.0), vector, 1.0 / length(vector).max(1e-9))
}
