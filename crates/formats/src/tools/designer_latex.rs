//! The LaTeX that Evan Wallace's FSM designer exports. It is geometry only: states are circles, and
//! an arrow's direction shows in nothing but its head.

use nerode_core::StateId;

use super::plain_text;
use crate::{Automaton, IssueKind, Reader, Span};

type Point = (f64, f64);

const RADIUS: f64 = 3.0;
/// Coordinates are rounded, so a point on a rim is this near it.
const TOLERANCE: f64 = 0.4;

#[derive(Default)]
struct Stroke<'t> {
    ends: [Point; 2],
    tip: Option<Point>,
    label: Option<&'t str>,
    span: Span,
}

/// The numbers of each bracketed group: `(1,2)`, `(3)`, `(10:20:3)`.
fn groups(statement: &str) -> Vec<Vec<f64>> {
    let geometry = statement.split('{').next().unwrap_or(statement);
    let numbers =
        |group: &str| group.split([',', ':']).map(|number| number.trim().parse().ok()).collect();
    geometry.split('(').skip(1).filter_map(|rest| numbers(rest.split_once(')')?.0)).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

impl Reader<'_> {
    pub(super) fn designer_picture(&mut self, statements: &[(&str, Span)]) -> Option<Automaton> {
        let (mut automaton, mut centres, mut strokes) =
            (Automaton::default(), Vec::<Point>::new(), Vec::<Stroke>::new());
        for &(statement, span) in statements {
            let groups = groups(statement);
            let Some(&[x, y]) = groups.first().map(Vec::as_slice) else { continue };
            let text =
                statement.split_once('{').and_then(|(_, rest)| rest.trim_end().strip_suffix('}'));
            let state = centres
                .iter()
                .rposition(|&centre| distance(centre, (x, y)) < 0.01)
                .map(StateId::new);
            match (groups.get(1).map(Vec::as_slice), text, state, strokes.last_mut()) {
                (_, _, _, Some(stroke)) if statement.starts_with("\\fill") => {
                    stroke.tip = Some((x, y))
                }
                (Some([_]), _, Some(state), _) => automaton.state_mut(state).accepting = Some(span),
                (Some([_]), ..) => {
                    let added = automaton.add_state(centres.len().to_string(), span);
                    automaton.state_mut(added).position = Some((x * 10.0, -y * 10.0));
                    centres.push((x, y));
                }
                (Some(&[to_x, to_y]), ..) => {
                    strokes.push(Stroke { ends: [(x, y), (to_x, to_y)], span, ..Stroke::default() })
                }
                (Some(&[start, end, radius]), ..) => {
                    let (start, end) = (start.to_radians(), end.to_radians());
                    let far = (
                        x + radius * (end.cos() - start.cos()),
                        y + radius * (end.sin() - start.sin()),
                    );
                    strokes.push(Stroke { ends: [(x, y), far], span, ..Stroke::default() });
                }
                (_, Some(text), Some(state), _) if !statement.contains("node [") => {
                    automaton.state_mut(state).name = plain_text(text)
                }
                (_, Some(text), _, Some(stroke)) => stroke.label = Some(text),
                _ => {}
            }
        }
        let on_rim = |point: Point| {
            let gaps =
                centres.iter().map(|&centre| (distance(centre, point) - RADIUS).abs()).enumerate();
            gaps.filter(|&(_, gap)| gap < TOLERANCE)
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map(|(state, _)| StateId::new(state))
        };
        for Stroke { ends: [one, other], tip, label, span } in strokes {
            let tail =
                tip.map(|tip| if distance(tip, one) < distance(tip, other) { other } else { one });
            match (tail.and_then(on_rim), tip.and_then(on_rim)) {
                (Some(from), Some(to)) => self.free_text_arrow(
                    &mut automaton,
                    (from, to),
                    label.unwrap_or_default(),
                    span,
                ),
                (None, Some(to)) => automaton.state_mut(to).initial = Some(span),
                (_, None) => self.report_at(IssueKind::NotDrawnPlainly, Some(span)),
            }
        }
        Some(automaton)
    }
}
