//! Letters that no transition tells apart. Over ASCII an automaton has a handful of such classes, and
//! a person sees one arrow where there are ninety transitions.

use crate::{Edge, Letter, Nfa};

/// A smaller alphabet is always taken letter by letter.
const MAX_PLAIN_LETTERS: usize = 8;

/// The classes, each sorted, in the order of their first letters.
pub fn letter_classes(automata: &[&Nfa], letters: usize) -> Vec<Vec<Letter>> {
    if letters <= MAX_PLAIN_LETTERS {
        return Letter::all(letters).map(|letter| vec![letter]).collect();
    }
    let mut columns = vec![Vec::new(); letters];
    for (which, nfa) in automata.iter().enumerate() {
        for edge in nfa.edges() {
            edge.label
                .into_iter()
                .for_each(|letter| columns[letter.index()].push((which, edge.from, edge.to)));
        }
    }
    let mut classes = indexmap::IndexMap::<_, Vec<Letter>>::new();
    for (letter, column) in Letter::all(letters).zip(columns) {
        classes.entry(column).or_default().push(letter);
    }
    classes.into_values().collect()
}

impl Nfa {
    pub(crate) fn has_letter_classes(&self) -> bool {
        self.letter_count() > MAX_PLAIN_LETTERS
    }

    /// The automaton whose letters are the classes.
    pub(crate) fn over_classes(&self, classes: &[Vec<Letter>]) -> Nfa {
        let class =
            |letter| classes.binary_search_by_key(&letter, |class| class[0]).ok().map(Letter::new);
        let edges = self.edges().iter().filter_map(|edge| {
            Some(Edge {
                label: edge.label.map_or(Some(None), |letter| class(letter).map(Some))?,
                ..*edge
            })
        });
        Nfa::new(
            self.state_count(),
            classes.len(),
            self.initials().iter().copied(),
            self.finals(),
            edges.collect(),
        )
    }
}
