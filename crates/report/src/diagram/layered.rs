//! Left-to-right layout by Graphviz's algorithm: the only use of that crate.
//!
//! DOT attributes can name files, so nothing that a user wrote goes in: nodes are numbers, and labels
//! are placeholders of the right width.

use std::collections::VecDeque;
use std::fmt::Write;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use super::{Figure, Point};

pub(super) fn lay_out(figure: &mut Figure) -> Option<()> {
    let json = std::panic::catch_unwind(|| graphviz_pure::render_dot(&dot(figure), "dot", "json0"))
        .ok()?
        .ok()?;
    let layout: Value = serde_json::from_str(json.output()).ok()?;
    let point = |text: &str| -> Option<Point> {
        let (x, y) = text.trim_start_matches("e,").split_once(',')?;
        Some((x.parse().ok()?, -y.parse::<f64>().ok()?))
    };
    let index = |object: &Value, key: &str, prefix: char| {
        object[key].as_str()?.strip_prefix(prefix)?.parse::<usize>().ok()
    };
    for object in layout["objects"].as_array()? {
        if let Some(node) = index(object, "name", 'n') {
            figure.nodes.get_mut(node)?.centre = point(object["pos"].as_str()?)?;
        }
    }
    for edge in layout["edges"].as_array().into_iter().flatten() {
        if let Some(arrow) = index(edge, "id", 'a') {
            let arrow = figure.arrows.get_mut(arrow)?;
            let mut points = edge["pos"].as_str()?.split_whitespace().map(point);
            arrow.tip = points.next()??;
            arrow.curve = points.collect::<Option<_>>()?;
            arrow.label_centre = point(edge["lp"].as_str()?)?;
        }
    }
    figure.arrows.iter().all(|arrow| arrow.curve.len() >= 4).then_some(())
}

fn dot(figure: &Figure) -> String {
    let mut dot = String::from(
        "digraph{rankdir=LR;nodesep=0.25;ranksep=0.4;mclimit=0.5;node[shape=ellipse,fixedsize=true,label=\"\"];edge[arrowsize=0.8];\n",
    );
    for (at, node) in figure.nodes.iter().enumerate() {
        let (rx, ry) = node.radii();
        let _ = writeln!(dot, "n{at}[width={:.3},height={:.3}];", rx / 36.0, ry / 36.0);
        if node.is_initial {
            let _ = writeln!(
                dot,
                "s{at}[shape=point,width=0.01,height=0.01];s{at}->n{at}[weight=100];"
            );
        }
    }
    let depths = depths(figure);
    // Forward edges come first and pull hardest, which keeps the main line straight.
    let mut order: Vec<usize> = (0..figure.arrows.len()).collect();
    let is_forward = |at: usize| {
        depths[figure.arrows[at].from].checked_add(1) == Some(depths[figure.arrows[at].to])
    };
    order.sort_by_key(|&at| !is_forward(at));
    for at in order {
        let arrow = &figure.arrows[at];
        let (label, weight) = ("n".repeat(arrow.label.width()), if is_forward(at) { 8 } else { 1 });
        let _ = writeln!(
            dot,
            "n{}->n{}[id=a{at},label=\" {label} \",weight={weight}];",
            arrow.from, arrow.to
        );
    }
    dot + "}"
}

/// Each node's distance from the initial ones.
fn depths(figure: &Figure) -> Vec<usize> {
    let mut depths: Vec<usize> =
        figure.nodes.iter().map(|node| if node.is_initial { 0 } else { usize::MAX }).collect();
    let mut queue: VecDeque<usize> = (0..depths.len()).filter(|&at| depths[at] == 0).collect();
    while let Some(from) = queue.pop_front() {
        for arrow in figure.arrows.iter().filter(|arrow| arrow.from == from) {
            if depths[arrow.to] == usize::MAX {
                depths[arrow.to] = depths[from] + 1;
                queue.push_back(arrow.to);
            }
        }
    }
    depths
}
