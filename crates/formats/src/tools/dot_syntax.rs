//! The DOT language: nodes and edges with their attributes, defaults applied in order.

use indexmap::IndexMap;

const MAX_DEPTH: usize = 50;
/// `{a b c} -> {d e f}` multiplies.
const MAX_EDGES: usize = 200_000;

/// The attributes that can say something about an automaton.
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'t> {
    pub(super) label: Option<&'t str>,
    pub(super) shape: &'t str,
    pub(super) style: &'t str,
    pub(super) peripheries: &'t str,
    pub(super) colour: &'t str,
}

#[derive(Default)]
pub(super) struct Graph<'t> {
    /// By id, which is a slice of the first mention.
    pub(super) nodes: IndexMap<&'t str, Attributes<'t>>,
    /// The two nodes' ranks, the attributes, and the statement's text.
    pub(super) edges: Vec<(usize, usize, Attributes<'t>, &'t str)>,
}

pub(super) fn is_dot(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.keyword("strict");
    parser.keyword("digraph") && (parser.eat("{") || parser.id().is_some() && parser.eat("{"))
}

/// The error is the text from where reading failed.
pub(super) fn parse(text: &str) -> Result<Graph<'_>, &str> {
    let mut parser = Parser::new(text);
    parser.keyword("strict");
    parser.keyword("digraph");
    parser.id();
    let read = parser.block([Attributes::default(); 2], 0);
    parser.skip();
    if read.is_some() && parser.rest.trim_start_matches([';', '`']).trim().is_empty() {
        Ok(parser.graph)
    } else {
        Err(parser.rest)
    }
}

struct Parser<'t> {
    rest: &'t str,
    graph: Graph<'t>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str) -> Self {
        Self { rest: text, graph: Graph::default() }
    }

    fn skip(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let comment = [("//", "\n"), ("#", "\n"), ("```", "\n"), ("/*", "*/")]
                .into_iter()
                .find(|(start, _)| self.rest.starts_with(start));
            let Some((start, end)) = comment else { return };
            self.rest = self.rest[start.len()..]
                .split_once(end)
                .map_or(&self.rest[self.rest.len()..], |(_, rest)| rest);
        }
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.skip();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.skip();
        let before = self.rest;
        let found =
            !before.starts_with('"') && self.id().is_some_and(|id| id.eq_ignore_ascii_case(word));
        self.rest = if found { self.rest } else { before };
        found
    }

    /// A name, a number, or what is inside quotes or angle brackets.
    fn id(&mut self) -> Option<&'t str> {
        self.skip();
        let (mut depth, mut escaped) = (0, false);
        let (skip, end) = match self.rest.chars().next()? {
            '"' => (
                1,
                1 + self.rest[1..].find(|c| {
                    !std::mem::replace(&mut escaped, false) && {
                        escaped = c == '\\';
                        c == '"'
                    }
                })?,
            ),
            '<' => (
                1,
                self.rest.find(|c| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                })?,
            ),
            first => {
                let sign = usize::from(
                    first == '-'
                        && self.rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.'),
                );
                let is_part = |c: char| {
                    c.is_alphanumeric()
                        || c == '_'
                        || c == '.'
                        || !c.is_ascii() && !c.is_whitespace()
                };
                (
                    0,
                    Some(
                        sign + self.rest[sign..]
                            .find(|c| !is_part(c))
                            .unwrap_or(self.rest.len() - sign),
                    )
                    .filter(|&end| end > 0)?,
                )
            }
        };
        let id = &self.rest[skip..end];
        self.rest = &self.rest[end + skip..];
        Some(id)
    }

    fn attributes(&mut self, mut each: impl FnMut(&'t str, &'t str)) -> Option<()> {
        while self.eat("[") {
            while !self.eat("]") {
                let name = self.id()?;
                each(name, if self.eat("=") { self.id()? } else { "true" });
                let _ = self.eat(",") || self.eat(";");
            }
        }
        Some(())
    }

    /// `{ … }`, with the defaults for nodes and for edges. Returns the nodes that it mentions.
    fn block(&mut self, mut defaults: [Attributes<'t>; 2], depth: usize) -> Option<Vec<usize>> {
        (depth < MAX_DEPTH && self.eat("{")).then_some(())?;
        let mut mentioned = Vec::new();
        while !self.eat("}") {
            if let Some(which) =
                ["node", "edge", "graph"].into_iter().position(|word| self.keyword(word))
            {
                self.attributes(|name, value| {
                    defaults.get_mut(which).into_iter().for_each(|default| default.set(name, value))
                })?;
            } else {
                mentioned.extend(self.statement(defaults, depth)?);
            }
            self.eat(";");
        }
        Some(mentioned)
    }

    fn statement(&mut self, defaults: [Attributes<'t>; 2], depth: usize) -> Option<Vec<usize>> {
        self.skip();
        let start = self.rest;
        if self.id().is_some() && self.eat("=") {
            return self.id().map(|_| Vec::new());
        }
        self.rest = start;
        let mut chain = vec![self.operand(defaults, depth)?];
        while self.eat("->") {
            chain.push(self.operand(defaults, depth)?);
        }
        let mut settings = Vec::new();
        self.attributes(|name, value| settings.push((name, value)))?;
        let apply = |attributes: &mut Attributes<'t>| {
            settings.iter().for_each(|(name, value)| attributes.set(name, value))
        };
        if let [nodes] = &chain[..] {
            nodes.iter().for_each(|&node| apply(&mut self.graph.nodes[node]));
        }
        let mut attributes = defaults[1];
        apply(&mut attributes);
        let text =
            start[..start.len() - self.rest.len()].lines().next().unwrap_or(start).trim_end();
        for pair in chain.windows(2) {
            (self.graph.edges.len() + pair[0].len() * pair[1].len() <= MAX_EDGES).then_some(())?;
            self.graph.edges.extend(
                pair[0]
                    .iter()
                    .flat_map(|&from| pair[1].iter().map(move |&to| (from, to, attributes, text))),
            );
        }
        Some(chain.concat())
    }

    /// A subgraph, or nodes with commas between them.
    fn operand(&mut self, defaults: [Attributes<'t>; 2], depth: usize) -> Option<Vec<usize>> {
        if self.keyword("subgraph") {
            self.id();
        }
        self.skip();
        if self.rest.starts_with('{') {
            return self.block(defaults, depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let id = self.id()?;
            let entry = self.graph.nodes.entry(id);
            nodes.push(entry.index());
            entry.or_insert(defaults[0]);
            // A port says only where the arrow lands.
            while self.eat(":") {
                self.id()?;
            }
        }
        Some(nodes)
    }
}

impl<'t> Attributes<'t> {
    fn set(&mut self, name: &str, value: &'t str) {
        match name {
            "label" | "xlabel" | "texlbl" => self.label = Some(value),
            "shape" => self.shape = value,
            "style" => self.style = value,
            "peripheries" => self.peripheries = value,
            "color" | "fillcolor" => self.colour = value,
            _ => {}
        }
    }
}
