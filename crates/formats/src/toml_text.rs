//! TOML that went through a word processor or a chat window. Only what stands outside strings and
//! comments is changed, where it could only be an error, so valid TOML stays as it is.

use crate::Source;

const QUOTES: [[char; 3]; 2] = [['"', '“', '”'], ['\'', '‘', '’']];

impl Source {
    /// The same file with plain spaces and quotes, and without a Markdown fence. Lines keep their numbers.
    pub fn into_toml(self) -> Source {
        let (mut plain, mut rest) = (String::with_capacity(self.text().len()), self.text());
        while let Some(character) = rest.chars().next() {
            let line = || rest.find('\n').unwrap_or(rest.len());
            let curly = QUOTES.into_iter().find(|quotes| quotes[1..].contains(&character));
            let length = match character {
                '`' if rest.starts_with("```") => line(),
                '\u{200b}' | '\u{feff}' => character.len_utf8(),
                '\u{a0}' | '\u{202f}' => {
                    plain.push(' ');
                    character.len_utf8()
                }
                _ if let Some((straight, length)) = curly.and_then(|q| straightened(rest, q)) => {
                    plain.push_str(&straight);
                    length
                }
                _ => {
                    let length = match character {
                        '#' => line(),
                        '"' | '\'' => string_length(rest, character as u8),
                        _ if curly.is_some() => line(),
                        _ => character.len_utf8(),
                    };
                    plain.push_str(&rest[..length]);
                    length
                }
            };
            rest = &rest[length..];
        }
        if plain == self.text() { self } else { Source::new(plain) }
    }
}

/// The length of the string that `text` starts with, or of the rest if it is never closed.
fn string_length(text: &str, quote: u8) -> usize {
    let bytes = text.as_bytes();
    let fence = if bytes.starts_with(&[quote; 3]) { &[quote; 3][..] } else { &[quote][..] };
    let mut at = fence.len();
    while at < bytes.len() && !bytes[at..].starts_with(fence) {
        at += if bytes[at] == b'\\' && quote == b'"' { 2 } else { 1 };
    }
    // A long string may end with quotes of its own.
    let quotes = bytes.iter().skip(at).take_while(|&&byte| byte == quote).count();
    (at + if fence.len() == 3 { quotes } else { 1 }).min(bytes.len())
}

/// The string that `text` starts with, between straight quotes, and its length as written. It ends
/// at the first quote after which a value can end, since others may stand within it.
fn straightened(text: &str, quotes: [char; 3]) -> Option<(String, usize)> {
    let after_quotes =
        |text, count| (0..count).try_fold(text, |rest: &str, _| rest.strip_prefix(quotes));
    let count = if after_quotes(text, 3).is_some() { 3 } else { 1 };
    let inside = after_quotes(text, count)?;
    let mut places = inside.char_indices().take_while(|&(_, c)| count == 3 || c != '\n');
    places.find_map(|(at, _)| {
        let after = after_quotes(&inside[at..], count)?;
        let next = after.trim_start_matches([' ', '\t', '\u{a0}']);
        let fence = quotes[0].to_string().repeat(count);
        (next.is_empty() || next.starts_with(['\n', ',', ']', '}', '#']))
            .then(|| (format!("{fence}{}{fence}", &inside[..at]), text.len() - after.len()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(text: &str) -> String {
        Source::new(text).into_toml().text().to_owned()
    }

    #[test]
    fn what_a_word_processor_did_is_undone() {
        assert_eq!(plain("```toml\nkind\u{a0}= “dfa”\n```"), "\nkind = \"dfa\"\n");
        assert_eq!(plain("a = [‘l’a’, ‘f(“b”)’]"), "a = ['l’a', 'f(“b”)']");
        assert_eq!(plain("a = “””\n0 a 1\n“””\n"), "a = \"\"\"\n0 a 1\n\"\"\"\n");
    }

    #[test]
    fn strings_and_comments_are_left_alone() {
        let valid =
            "a = \"\\\"\u{a0}“x”\" # l'\u{a0}“y”\nb = '''\n```\n\u{a0}''''\nc = '\\'\nd = \"\"\n";
        assert_eq!(plain(valid), valid);
    }
}
