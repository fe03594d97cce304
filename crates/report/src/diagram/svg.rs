//! A figure as SVG. Colours come from classes, so a page can restyle it for dark mode and print.

use maud::{Markup, PreEscaped, html};

use super::placed::{minus, plus, unit};
use super::{Emphasis, Figure, Point};

const MARGIN: f64 = 6.0;

const STANDALONE_STYLE: &str = "svg{background:#fff}ellipse,path{fill:none;stroke:#000;stroke-width:1.2}.head{fill:#000;stroke:none}\
text{font:14px 'Latin Modern Roman',Cambria,Georgia,serif;text-anchor:middle}.arrow text{font-style:italic}";

pub(super) fn standalone(figure: &Figure) -> String {
    let style = html! { style { (PreEscaped(STANDALONE_STYLE)) } };
    drawn(figure, "automaton", &style).into_string() + "\n"
}

/// For a page whose style sheet knows the classes.
pub(crate) fn inline_svg(figure: &Figure, description: &str) -> Markup {
    drawn(figure, description, &html! {})
}

fn drawn(figure: &Figure, description: &str, style: &Markup) -> Markup {
    let (low, high) =
        if figure.nodes.is_empty() { ((0.0, 0.0), (0.0, 0.0)) } else { figure.bounds() };
    let (width, height) =
        (round(high.0 - low.0 + 2.0 * MARGIN), round(high.1 - low.1 + 2.0 * MARGIN));
    html! {
        svg xmlns="http://www.w3.org/2000/svg" class="automaton" role="img" aria-label=(description) width=(width) height=(height)
            viewBox={ (round(low.0 - MARGIN)) " " (round(low.1 - MARGIN)) " " (width) " " (height) } {
            (style)
            @for arrow in &figure.arrows {
                g class={ "arrow" (class(arrow.emphasis)) } {
                    path d={ "M" (pair(arrow.curve[0])) "C" (arrow.curve[1..].iter().copied().map(pair).collect::<Vec<_>>().join(" ")) } {}
                    (head(arrow.curve[arrow.curve.len() - 1], arrow.tip))
                    (caption(&arrow.label, arrow.label_centre))
                }
            }
            @for (number, node) in figure.nodes.iter().enumerate() {
                @let ((x, y), (rx, ry)) = (node.centre, node.radii());
                g class={ "state" (class(node.emphasis)) } data-state=(number) {
                    ellipse cx=(round(x)) cy=(round(y)) rx=(round(rx)) ry=(round(ry)) {}
                    @if node.is_final { ellipse cx=(round(x)) cy=(round(y)) rx=(round(rx - 3.5)) ry=(round(ry - 3.5)) {} }
                    @if node.is_initial {
                        path d={ "M" (pair((x - rx - 26.0, y))) "h19" } {}
                        (head((x - rx - 8.0, y), (x - rx, y)))
                    }
                    (caption(&node.name, node.centre))
                }
            }
        }
    }
}

fn class(emphasis: Emphasis) -> &'static str {
    match emphasis {
        Emphasis::Plain => "",
        Emphasis::Path => " path",
        Emphasis::Wrong => " wrong",
        Emphasis::Added => " added",
    }
}

fn head(base: Point, tip: Point) -> Markup {
    let forward = unit(minus(tip, base));
    let (tip, back) = (plus(tip, forward, 0.8), plus(base, forward, -2.0));
    let [left, right] = [3.6, -3.6].map(|side| pair(plus(back, (forward.1, -forward.0), side)));
    html! { path class="head" d={ "M" (pair(tip)) "L" (left) "L" (pair(plus(base, forward, -0.2))) "L" (right) "Z" } {} }
}

fn caption(text: &str, (x, y): Point) -> Markup {
    html! { text x=(round(x)) y=(round(y + 4.5)) { (text) } }
}

fn round(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

fn pair((x, y): Point) -> String {
    format!("{},{}", round(x), round(y))
}
