//! TikZ pictures that use the `automata` library: `\node[state]` or `\state`, joined by `edge` or `to`.

use nerode_core::StateId;
use rustc_hash::FxHashMap;

use super::plain_text;
use crate::typed::{group_length, offset_in, split_outside_brackets};
use crate::{Automaton, FileKind, IssueKind, Reader, Span};

/// A piece of a statement: a word or a sign, or a bracketed group without its brackets.
#[derive(Clone, Copy, PartialEq)]
enum Piece<'t> {
    Word(&'t str),
    Options(&'t str),
    Place(&'t str),
    Text(&'t str),
}

fn pieces(statement: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest) = (Vec::new(), statement.trim_start());
    while let Some(first) = rest.chars().next() {
        let word = || {
            rest.char_indices().skip(1).find(|&(_, c)| {
                !c.is_alphabetic() && c != first
                    || !first.is_alphabetic() && first != '\\' && c != first
            })
        };
        let group = group_length(rest).filter(|_| first != '"');
        let length = group.or(word().map(|(at, _)| at)).unwrap_or(rest.len());
        let inside = || &rest[1..length - 1];
        pieces.push(match (first, group) {
            ('[', Some(_)) => Piece::Options(inside()),
            ('(', Some(_)) => Piece::Place(inside().trim()),
            ('{', Some(_)) => Piece::Text(inside()),
            _ => Piece::Word(&rest[..length]),
        });
        rest = rest[length..].trim_start();
    }
    pieces
}

/// The statements of a picture, each from its command to its `;`, with comments blanked out.
fn statements(picture: &str) -> impl Iterator<Item = &str> {
    const COMMANDS: [&str; 6] = ["\\node", "\\state", "\\path", "\\draw", "\\fill", "\\foreach"];
    let statements = split_outside_brackets(picture, |c| c == ';').into_iter();
    statements.filter_map(|statement| {
        Some(&statement[COMMANDS.iter().filter_map(|command| statement.find(command)).min()?..])
    })
}

/// Comments become spaces, so that every offset stays what it was.
fn without_comments(text: &str) -> String {
    let blanked =
        |line: &str| match line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\')) {
            Some((at, _)) => format!("{}{}", &line[..at], " ".repeat(line.len() - at)),
            None => line.to_owned(),
        };
    text.split('\n').map(blanked).collect::<Vec<_>>().join("\n")
}

#[derive(Default)]
struct Picture<'t> {
    automaton: Automaton,
    ids: FxHashMap<&'t str, StateId>,
    /// Nodes that are not states, such as the free end of a start arrow.
    others: Vec<&'t str>,
}

impl Reader<'_> {
    pub(super) fn latex_file(&mut self) -> Option<Automaton> {
        let text = without_comments(self.region);
        let span = |reader: &Self, part: &str| {
            let start = offset_in(&text, part);
            reader.span(
                &reader.region[start..start + part.lines().next().unwrap_or(part).trim_end().len()],
            )
        };
        let bodies = text
            .split("\\begin{tikzpicture}")
            .skip(1)
            .map(|rest| rest.split("\\end{tikzpicture}").next().unwrap_or(rest));
        let has_states = |body: &&str| {
            body.contains("circle (3)")
                || statements(body)
                    .any(|statement| state_options(&pieces(statement), body).is_some())
        };
        let bodies: Vec<&str> = bodies.filter(has_states).collect();
        let body = match bodies[..] {
            [] => return self.unsupported(FileKind::OtherDocument),
            [body] => body,
            [_, second, ..] => {
                self.report_at(
                    IssueKind::SeveralPictures { count: bodies.len() },
                    Some(span(self, statements(second).next().unwrap_or(second))),
                );
                return None;
            }
        };
        let located: Vec<(&str, Span)> =
            statements(body).map(|statement| (statement, span(self, statement))).collect();
        if body.contains("circle (3)") {
            return self.designer_picture(&located);
        }
        let mut picture = Picture::default();
        for &(statement, statement_span) in &located {
            let pieces = pieces(statement);
            match pieces[0] {
                Piece::Word("\\foreach") => {
                    self.report_at(IssueKind::NotDrawnPlainly, Some(statement_span))
                }
                Piece::Word("\\node" | "\\state") => picture.node(&pieces, body, statement_span),
                _ => self.tikz_path(&pieces, &mut picture, &|reader, part| span(reader, part)),
            }
        }
        Some(picture.automaton)
    }

    /// After `edge` the path stays where it was; after `to`, `--` or `..` it moves on. A label may come
    /// before or after the target, or in quotes among the options.
    fn tikz_path<'t>(
        &mut self,
        pieces: &[Piece<'t>],
        picture: &mut Picture<'t>,
        span: &dyn Fn(&Self, &str) -> Span,
    ) {
        let mut arrows: Vec<(&str, &str, Option<&str>)> = Vec::new();
        let (mut current, mut operation, mut label) = ("", None, None);
        for (at, &piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Word(word @ ("edge" | "to" | "--" | "..")) => operation = Some(word),
                Piece::Options(options) if operation.is_some() => {
                    label = label.or(options.split('"').nth(1))
                }
                Piece::Text(text) if operation.is_some() => label = Some(text),
                Piece::Text(text) => {
                    arrows.last_mut().into_iter().for_each(|arrow| arrow.2 = arrow.2.or(Some(text)))
                }
                Piece::Place(_)
                    if matches!(
                        pieces[at - 1],
                        Piece::Word("at" | "controls" | "and" | "node")
                    ) => {}
                Piece::Place(place) if place.contains(',') && operation == Some("..") => {}
                Piece::Place(place) => {
                    let place = if place.is_empty() {
                        current
                    } else {
                        place.split('.').next().unwrap_or(place)
                    };
                    arrows.extend(operation.map(|_| (current, place, label.take())));
                    current = if operation.take() == Some("edge") { current } else { place };
                }
                _ => {}
            }
        }
        let is_backwards = matches!(pieces.get(1), Some(Piece::Options(options)) if options.split(',').any(|option| option.trim() == "<-"));
        for (from, to, label) in arrows {
            let (from, to) = if is_backwards { (to, from) } else { (from, to) };
            let place = span(self, label.unwrap_or(if to.is_empty() { continue } else { to }));
            let is_known = |id: &str| {
                id.contains([',', ':'])
                    || id.is_empty()
                    || picture.ids.contains_key(id)
                    || picture.others.contains(&id)
            };
            match (
                picture.ids.get(from),
                picture.ids.get(to),
                [from, to].into_iter().find(|id| !is_known(id)),
            ) {
                (.., Some(id)) => {
                    self.report_at(IssueKind::UnknownStateId { id: id.to_owned() }, Some(place))
                }
                (Some(&from), Some(&to), _) => self.free_text_arrow(
                    &mut picture.automaton,
                    (from, to),
                    &label.unwrap_or_default().replace("\\\\", ","),
                    place,
                ),
                (None, Some(&to), _) => picture.automaton.state_mut(to).initial = Some(place),
                (Some(&from), None, _) => picture.automaton.state_mut(from).accepting = Some(place),
                (None, None, _) => {}
            }
        }
    }
}

/// The options of a node that is a state.
fn state_options<'t>(pieces: &[Piece<'t>], body: &str) -> Option<Vec<&'t str>> {
    let lists = pieces
        .iter()
        .filter_map(|piece| if let Piece::Options(list) = piece { Some(*list) } else { None });
    let options: Vec<&str> = lists.flat_map(|list| list.split(',')).map(str::trim).collect();
    let is_state = |option: &&str| {
        ["state", "initial", "accepting"].iter().any(|mark| option.starts_with(mark))
    };
    let by_default = || {
        body.get(..body.floor_char_boundary(400))
            .is_some_and(|start| start.contains("every node/.style={state"))
    };
    (pieces[0] == Piece::Word("\\state")
        || pieces[0] == Piece::Word("\\node") && (options.iter().any(is_state) || by_default()))
    .then_some(options)
}

impl<'t> Picture<'t> {
    fn node(&mut self, pieces: &[Piece<'t>], body: &str, span: Span) {
        let places = || {
            pieces.windows(2).filter_map(|pair| {
                if let Piece::Place(place) = pair[1] {
                    Some((pair[0] == Piece::Word("at"), place))
                } else {
                    None
                }
            })
        };
        let Some((_, id)) = places().find(|(is_position, _)| !is_position) else { return };
        let Some(options) = state_options(pieces, body) else { return self.others.push(id) };
        let text = pieces.iter().rev().find_map(|piece| {
            if let Piece::Text(text) = piece { Some(plain_text(text)) } else { None }
        });
        let added = self
            .automaton
            .add_state(text.filter(|name| !name.is_empty()).unwrap_or_else(|| id.to_owned()), span);
        self.ids.insert(id, added);
        // `initial text=…` and `initial distance=…` only style the arrow.
        let has = |mark: &str| {
            options
                .iter()
                .any(|option| option.starts_with(mark) && !option.contains('='))
                .then_some(span)
        };
        let state = self.automaton.state_mut(added);
        (state.initial, state.accepting) = (has("initial"), has("accepting"));
    }
}
