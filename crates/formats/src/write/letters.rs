//! Letters, words and sets of letters. Long runs are printed as ranges.

use std::borrow::Cow;

use nerode_core::{Alphabet, Letter};

/// From this many letters on, a label is a class rather than a list.
const MIN_CLASS: usize = 5;

/// A letter, escaped if it cannot be seen.
pub fn letter(name: &str) -> Cow<'_, str> {
    escaped(name, "")
}

/// A letter, also escaped if it is one of `reserved`.
pub(super) fn escaped<'n>(name: &'n str, reserved: &str) -> Cow<'n, str> {
    match name.parse::<char>() {
        Ok(' ') => "␣".into(),
        Ok('\n') => "\\n".into(),
        Ok('\t') => "\\t".into(),
        Ok('\r') => "\\r".into(),
        Ok(control) if control.is_control() => format!("\\x{:02x}", control as u32).into(),
        Ok(character) if reserved.contains(character) => format!("\\{character}").into(),
        _ => name.into(),
    }
}

pub fn word(word: &[Letter], alphabet: &Alphabet) -> String {
    spelled_word(&alphabet.spell(word))
}

/// `ε`, `aab`, or `if then` when a letter is long.
pub fn spelled_word(letters: &[String]) -> String {
    if letters.is_empty() {
        return "ε".to_owned();
    }
    let separator = if letters.iter().any(|name| name.chars().nth(1).is_some()) { " " } else { "" };
    letters.iter().map(|name| letter(name)).collect::<Vec<_>>().join(separator)
}

/// `{a, b}`, or `[0-9a-f]`.
pub fn alphabet(alphabet: &Alphabet) -> String {
    let all: Vec<Letter> = alphabet.letters().collect();
    match ranges(&all, alphabet).filter(|_| all.len() > 12) {
        Some(ranges) => format!("[{ranges}]"),
        None => format!("{{{}}}", alphabet.names().map(letter).collect::<Vec<_>>().join(", ")),
    }
}

/// The label of an arrow that reads any of these sorted letters: `a`, `a,b`, `[0-9]` or `[^*]`.
pub fn label(letters: &[Letter], alphabet: &Alphabet) -> String {
    let needs_class = letters.len() >= MIN_CLASS || letters.len() > 1 && alphabet.contains(",");
    class(letters, alphabet).filter(|_| needs_class).unwrap_or_else(|| {
        // Left bare, `[,]` would be a class.
        let reserved = if letters.len() > 1 { "#\\,\";|[" } else { "#\\,\";|" };
        let names = letters.iter().map(|&letter| escaped(alphabet.name(letter), reserved));
        names.collect::<Vec<_>>().join(label_separator(alphabet))
    })
}

/// What stands between the items of a label: the first sign that is not a letter.
pub(super) fn label_separator(alphabet: &Alphabet) -> &'static str {
    [",", "|", "+"].into_iter().find(|sign| !alphabet.contains(sign)).unwrap_or(",")
}

/// The shorter of a class and its complement. `None` if a letter is long, or if the class would
/// spell a long one.
pub(super) fn class(letters: &[Letter], alphabet: &Alphabet) -> Option<String> {
    let others: Vec<Letter> =
        alphabet.letters().filter(|a| letters.binary_search(a).is_err()).collect();
    if others.is_empty() && !alphabet.contains("Σ") {
        return Some("Σ".to_owned());
    }
    let own = ranges(letters, alphabet)?;
    Some(
        match ranges(&others, alphabet)
            .filter(|_| !others.is_empty() && letters.len() > others.len() * 2)
        {
            Some(complement) if complement.len() < own.len() => format!("[^{complement}]"),
            _ => format!("[{own}]"),
        },
    )
}

fn ranges(letters: &[Letter], alphabet: &Alphabet) -> Option<String> {
    let mut characters =
        letters.iter().map(|&a| alphabet.name(a).parse().ok()).collect::<Option<Vec<char>>>()?;
    characters.sort_unstable();
    let show = |c: &char| escaped(c.encode_utf8(&mut [0; 4]), "[]^-\\#\"").into_owned();
    let runs = characters.chunk_by(|&a, &b| a as u32 + 1 == b as u32).map(|run| match run {
        [first, _, .., last] => format!("{}-{}", show(first), show(last)),
        short => short.iter().map(show).collect(),
    });
    let text: String = runs.collect();
    let is_spelled = |name: &str| name.chars().nth(1).is_some() && text.contains(name);
    (!alphabet.names().any(is_spelled)).then_some(text)
}
