//! Letters are numbers; an alphabet gives them their names and their order.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A letter, by its rank in an [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(u32);

impl Letter {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` letters, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Letter> + Clone {
        (0..count).map(Self::new)
    }
}

/// The empty vector is ε.
pub type Word = Vec<Letter>;

/// Distinct, non-empty names in the order that breaks ties between words.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    names: IndexSet<String, FxBuildHasher>,
    longest_name: usize,
}

impl Alphabet {
    /// Repeated and empty names are left out.
    pub fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Self::default();
        for name in names.into_iter().filter(|name| !name.as_ref().is_empty()) {
            alphabet.intern(name.as_ref());
        }
        alphabet
    }

    /// One letter per character.
    pub fn of_chars(text: &str) -> Self {
        Self::new(text.chars().map(String::from))
    }

    /// The letter of that name, added last if it is new.
    pub fn intern(&mut self, name: &str) -> Letter {
        self.letter(name).unwrap_or_else(|| {
            self.longest_name = self.longest_name.max(name.len());
            Letter::new(self.names.insert_full(name.to_owned()).0)
        })
    }

    pub fn sorted(mut self) -> Self {
        self.names.sort_unstable();
        self
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone + use<> {
        Letter::all(self.len())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn name(&self, letter: Letter) -> &str {
        &self.names[letter.index()]
    }

    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.names.get_index_of(name).map(Letter::new)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Whether words need a separator to be read back.
    pub fn has_long_letters(&self) -> bool {
        self.names().any(|name| name.chars().nth(1).is_some())
    }

    pub fn spell(&self, word: &[Letter]) -> Vec<String> {
        word.iter().map(|&letter| self.name(letter).to_owned()).collect()
    }

    /// The letters that `text` starts with, longest first, each with its length in bytes.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Letter, usize)> + 'a {
        (1..=self.longest_name.min(text.len()))
            .rev()
            .filter_map(|length| Some((self.letter(text.get(..length)?)?, length)))
    }

    /// Cuts `text` into letters, preferring long ones. Spaces that are not letters only separate.
    pub fn split(&self, text: &str) -> Option<Word> {
        // Filled from the end, so that a long letter is taken only if the rest can then be read.
        let mut step: Vec<Option<(Option<Letter>, usize)>> = vec![None; text.len() + 1];
        step[text.len()] = Some((None, 0));
        for (at, character) in text.char_indices().rev() {
            let letters = self.prefixes(&text[at..]).map(|(letter, length)| (Some(letter), length));
            let space = character.is_whitespace().then_some((None, character.len_utf8()));
            step[at] = letters.chain(space).find(|&(_, length)| step[at + length].is_some());
        }
        let (mut word, mut at) = (Word::new(), 0);
        while at < text.len() {
            let (letter, length) = step[at]?;
            word.extend(letter);
            at += length;
        }
        Some(word)
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.names().eq(other.names())
    }
}

impl Eq for Alphabet {}
