//! What JFLAP's two XML formats share. Entities are never expanded: a DTD is refused.

use roxmltree::{Document, Node};

use crate::{Description, IssueKind, Reader, Span};

/// The XML parser recurses, and no real file is a tenth as deep.
const MAX_DEPTH: usize = 200;

pub(super) fn children<'n, 'i>(
    node: Node<'n, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'n, 'i>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'n, 'i>(node: Node<'n, 'i>, name: &'static str) -> Option<Node<'n, 'i>> {
    children(node, name).next()
}

/// The text of a child; one that is absent is as good as empty.
pub(super) fn text<'n>(node: Node<'n, '_>, name: &'static str) -> &'n str {
    child(node, name).and_then(|child| child.text()).unwrap_or_default()
}

pub(super) fn point(node: Node) -> Option<(f64, f64)> {
    let coordinate =
        |axis| text(node, axis).trim().parse().ok().filter(|value: &f64| value.is_finite());
    coordinate("x").zip(coordinate("y"))
}

/// An upper bound: `/>` and `</` count as closing only where they cannot be inside a value or a comment.
fn depth(xml: &str) -> usize {
    let (mut depth, mut deepest, mut rest) = (0usize, 0, xml);
    while let Some((_, tag)) = rest.split_once('<') {
        let end = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(start, _)| tag.starts_with(start));
        let mut quote = None;
        let mut ends_tag = |c: char| {
            quote = match quote {
                None if c == '"' || c == '\'' => Some(c),
                open => open.filter(|&open| open != c),
            };
            c == '>' && quote.is_none()
        };
        let Some(length) = end.map_or_else(|| tag.find(&mut ends_tag), |(_, end)| tag.find(end))
        else {
            break;
        };
        match &tag[..length] {
            _ if end.is_some() => {}
            closing if closing.starts_with('/') => depth = depth.saturating_sub(1),
            empty if empty.ends_with('/') => {}
            _ => depth += 1,
        }
        (deepest, rest) = (deepest.max(depth), &tag[length..]);
    }
    deepest
}

impl Reader<'_> {
    pub(super) fn xml_file(&mut self) -> Option<Description> {
        let xml = self.region.trim_start();
        if depth(xml) > MAX_DEPTH {
            return self.reject(IssueKind::TooDeep { limit: MAX_DEPTH });
        }
        match Document::parse(xml) {
            Ok(document) if document.root_element().has_attribute("type") => {
                self.jflap8(document.root_element())
            }
            Ok(document) if document.root_element().has_tag_name("svg") => {
                self.unsupported(crate::FileKind::Image)
            }
            Ok(document) => self.jflap(document.root_element()),
            Err(error) => {
                let line = xml.lines().nth(error.pos().row as usize - 1).unwrap_or(xml);
                self.fail(
                    IssueKind::Damaged { format: "XML", detail: error.to_string() },
                    line.trim(),
                )
            }
        }
    }

    /// The first line of an element, which is enough to point at it.
    pub(super) fn node_span(&self, node: Node) -> Span {
        let element = &node.document().input_text()[node.range()];
        self.span(element.lines().next().unwrap_or(element))
    }
}
