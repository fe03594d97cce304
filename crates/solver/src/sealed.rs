//! A language that can be checked against but not read: a salted hash of its canonical minimal DFA,
//! and the verdicts on its shortest words.

use nerode_core::{Alphabet, Budget, Dfa, Difference, Letter, Word};
use sha2::{Digest, Sha256};

use crate::given::SOLVING_STEPS;
use crate::{Exercise, SolveError};

/// Whole lengths are kept while their words number no more than this.
const MAX_WORDS: usize = 2048;
const MAX_LENGTH: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sealed {
    pub(crate) salt: String,
    /// `None` for a language that has no automaton.
    pub(crate) digest: Option<String>,
    pub(crate) length: usize,
    /// In hexadecimal, a bit per word, by length then alphabet order.
    pub(crate) members: String,
}

impl Sealed {
    pub(crate) fn of(exercise: &Exercise) -> Result<Self, SolveError> {
        let (stated, alphabet) = (exercise.stated()?, &exercise.alphabet);
        let length = (1..=MAX_LENGTH)
            .take_while(|&length| word_count(alphabet.len(), length) <= MAX_WORDS)
            .last()
            .unwrap_or(1);
        let verdicts = words(alphabet.len(), length)
            .into_iter()
            .map(|word| stated.contains(&word, &mut Budget::new(SOLVING_STEPS)));
        let verdicts: Vec<bool> = verdicts.collect::<Result<_, _>>()?;
        let members: String = verdicts
            .chunks(4)
            .map(|bits| {
                format!(
                    "{:x}",
                    bits.iter()
                        .zip([8, 4, 2, 1])
                        .map(|(&bit, weight)| u8::from(bit) * weight)
                        .sum::<u8>()
                )
            })
            .collect();
        // Made from the exercise, so that publishing twice gives the same files.
        let salt = hex(&Sha256::digest(format!("salt\0{}\0{}", exercise.id, members))[..16]);
        let digest = stated
            .reference()
            .and_then(|reference| reference.minimal())
            .ok()
            .map(|minimal| digest(&salt, minimal, alphabet));
        Ok(Self { salt, digest, length, members })
    }

    /// Whether the fields of a spec make sense together.
    pub(crate) fn is_whole(&self, letters: usize) -> bool {
        let is_hex = |text: &str| text.bytes().all(|byte| byte.is_ascii_hexdigit());
        self.length <= MAX_LENGTH
            && is_hex(&self.members)
            && self.members.len() == word_count(letters, self.length).div_ceil(4)
            && self.digest.as_ref().is_none_or(|digest| digest.len() == 64 && is_hex(digest))
    }

    /// Whether there is a hash, so that a regular answer gets an exact verdict.
    pub fn is_exact(&self) -> bool {
        self.digest.is_some()
    }

    /// The verdict on every word of up to this many letters is kept.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether a canonical minimal DFA is the sealed one; `None` if there is no hash.
    pub fn matches(&self, minimal: &Dfa, alphabet: &Alphabet) -> Option<bool> {
        Some(*self.digest.as_ref()? == digest(&self.salt, minimal, alphabet))
    }

    /// The first kept words on which `accepts`, the left side, is wrong.
    pub fn difference<E>(
        &self,
        letters: usize,
        mut accepts: impl FnMut(&Word) -> Result<bool, E>,
    ) -> Result<Difference, E> {
        let bits = self.members.chars().flat_map(|digit| {
            [8, 4, 2, 1].map(|weight| digit.to_digit(16).unwrap_or(0) & weight != 0)
        });
        let mut difference = Difference::default();
        for (word, is_member) in words(letters, self.length).into_iter().zip(bits) {
            if accepts(&word)? != is_member {
                (if is_member { &mut difference.only_right } else { &mut difference.only_left })
                    .get_or_insert(word);
            }
        }
        Ok(difference)
    }
}

fn word_count(letters: usize, length: usize) -> usize {
    (0..=length as u32).map(|length| letters.saturating_pow(length)).fold(0, usize::saturating_add)
}

fn words(letters: usize, length: usize) -> Vec<Word> {
    let longer = |level: &Vec<Word>| {
        level
            .iter()
            .flat_map(|word| {
                Letter::all(letters).map(move |letter| [&word[..], &[letter]].concat())
            })
            .collect()
    };
    let mut levels = vec![vec![Word::new()]];
    for done in 0..length {
        levels.push(longer(&levels[done]));
    }
    levels.concat()
}

/// This layout is a stored format: packs already published depend on it.
fn digest(salt: &str, minimal: &Dfa, alphabet: &Alphabet) -> String {
    let mut hash = Sha256::new();
    for text in ["nerode-sealed-1", salt].into_iter().chain(alphabet.names()) {
        hash.update((text.len() as u32).to_be_bytes());
        hash.update(text);
    }
    for state in minimal.states() {
        hash.update([u8::from(minimal.is_final(state))]);
        minimal.moves(state).for_each(|(_, to)| hash.update((to.index() as u32).to_be_bytes()));
    }
    hex(&hash.finalize())
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
