//! Printing, in forms that the readers read back.

mod code;
mod exchange;
mod letters;
mod regex;
mod table;

pub use code::{CodeStyle, java, python};
pub use exchange::{att, dot, jff, jff_regex};
pub use letters::{alphabet, label, letter, spelled_word, word};
pub use regex::{bracketed_regex, equation, grammar, regex, sentential_form};
pub use table::{Table, state_name};

/// `{1,2}`, or `∅`.
pub fn set<S: AsRef<str>>(members: impl IntoIterator<Item = S>) -> String {
    let members: Vec<String> =
        members.into_iter().map(|member| state_name(member.as_ref()).into_owned()).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}
