//! Typed text without what a word processor or LaTeX did to it, with a way back to the original's
//! places. Readers see the tidy text; messages point into the text as it was saved.

use unicode_normalization::UnicodeNormalization;

const COMMANDS: [(&str, &str); 38] = [
    ("varepsilon", "ε"),
    ("epsilon", "ε"),
    ("lambda", "λ"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("Sigma", "Σ"),
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("Pi", "Π"),
    ("pi", "π"),
    ("bot", "⊥"),
    ("cup", "∪"),
    ("cdot", "·"),
    ("ast", "*"),
    ("star", "*"),
    ("mid", "|"),
    ("vert", "|"),
    ("equiv", "≡"),
    ("sim", "~"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("longrightarrow", "→"),
    ("mapsto", "→"),
    ("leftarrow", "←"),
    ("gets", "←"),
    ("leftrightarrow", "↔"),
    ("Rightarrow", "⇒"),
    ("implies", "⇒"),
    ("in", "∈"),
    ("notin", "∉"),
    ("left", ""),
    ("right", ""),
    ("big", ""),
    ("hline", ""),
    ("quad", " "),
    ("qquad", " "),
    ("prime", "'"),
    ("backslash", "\\"),
];
/// Commands that only style their argument.
const STYLES: [&str; 11] = [
    "ensuremath",
    "text",
    "texttt",
    "textbf",
    "textit",
    "mathtt",
    "mathrm",
    "mathit",
    "mathbf",
    "mathcal",
    "mbox",
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Tidy {
    pub(crate) text: String,
    /// After each change, the offsets in the tidy text and in the original.
    shifts: Vec<(usize, usize)>,
    /// The characters that were changed. An alphabet that has one of them gets the original text.
    pub(crate) changed: Vec<char>,
}

impl Tidy {
    /// `None` if there is nothing to change.
    pub(crate) fn of(original: &str) -> Option<Self> {
        if original.is_ascii() && !['\\', '$', '`'].iter().any(|&sign| original.contains(sign)) {
            return None;
        }
        let (mut tidy, mut at, mut is_in_table) = (Self::default(), 0, false);
        for line in original.split_inclusive('\n') {
            let has_command =
                line.match_indices('\\').any(|(at, _)| command(&line[at..]).is_some());
            let is_in_dollars = line.matches('$').count() >= 2;
            is_in_table |= line.contains("\\begin{");
            let mut latex = (has_command || is_in_dollars || is_in_table).then(Latex::default);
            is_in_table &= !line.contains("\\end{");
            let has_code = line.contains('`') && line.matches('`').count() % 2 == 0;
            let mut rest = line;
            while let Some(character) = rest.chars().next() {
                let plain = || {
                    Some((
                        typographic(character)
                            .or((has_code && character == '`').then(String::new))?,
                        character.len_utf8(),
                    ))
                };
                let Some((replacement, length)) =
                    latex.as_mut().and_then(|latex| latex.replacement(rest)).or_else(plain)
                else {
                    tidy.text.push(character);
                    (rest, at) = (&rest[character.len_utf8()..], at + character.len_utf8());
                    continue;
                };
                // `\(` and `\,` are also how a letter is escaped.
                let escaped =
                    rest[..length].strip_prefix('\\').and_then(|name| name.parse::<char>().ok());
                if !tidy.changed.contains(&escaped.unwrap_or(character)) {
                    tidy.changed.push(escaped.unwrap_or(character));
                }
                tidy.text.push_str(&replacement);
                (rest, at) = (&rest[length..], at + length);
                tidy.shifts.push((tidy.text.len(), at));
            }
        }
        (!tidy.shifts.is_empty()).then_some(tidy)
    }

    /// Where text starts or ends. What was removed just before a start, or just after an end, is left out.
    pub(crate) fn to_original(&self, offset: usize, is_end: bool) -> usize {
        let mut passed = self.shifts.partition_point(|&(tidy, _)| tidy <= offset);
        if is_end {
            passed = passed.min(self.shifts.partition_point(|&(tidy, _)| tidy < offset) + 1);
        }
        let (tidy, original) = passed.checked_sub(1).map_or((0, 0), |last| self.shifts[last]);
        original + offset - tidy
    }

    pub(crate) fn to_tidy(&self, offset: usize) -> usize {
        let passed = self.shifts.partition_point(|&(_, original)| original <= offset);
        let (tidy, original) = passed.checked_sub(1).map_or((0, 0), |last| self.shifts[last]);
        let limit = self.shifts.get(passed).map_or(self.text.len(), |&(next, _)| next);
        self.text.floor_char_boundary((tidy + offset - original).min(limit))
    }
}

fn typographic(character: char) -> Option<String> {
    let plain = match character {
        _ if character.is_ascii() => return None,
        '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{2060}' | '\u{ad}' | '\u{fe0e}' | '\u{fe0f}' => {
            ""
        }
        '\u{2028}' | '\u{2029}' => "\n",
        _ if character.is_whitespace() => " ",
        '’' | '‘' | '′' | '´' => "'",
        '″' => "''",
        '“' | '”' | '„' | '«' | '»' => "\"",
        '–' | '—' | '−' | '‐' | '‑' => "-",
        // The last of each is what Word's AutoCorrect makes of `-->` and `<--`.
        '⟶' | '➔' | '➜' | '➝' | '⇨' | '⭢' | '🡪' | '\u{f0e0}' => "→",
        '⟵' | '⭠' | '🡨' | '\u{f0df}' => "←",
        '⟷' => "↔",
        '∗' | '⋆' | '✱' | '⁎' => "*",
        '⋅' | '∙' | '•' => "·",
        '∣' | '¦' => "|",
        '⌀' | 'ø' => "∅",
        'ɛ' | 'Ɛ' => "ε",
        '∑' => "Σ",
        // Subscripts, full-width forms, and the italics of an equation editor.
        '₀'..='₉' | '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => {
            return Some(character.nfkc().collect());
        }
        _ => return None,
    };
    Some(plain.to_owned())
}

/// The name of the known command that `text` starts with.
fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let is_known = COMMANDS.iter().any(|(known, _)| *known == name)
        || STYLES.contains(&name)
        || matches!(name, "begin" | "end" | "xrightarrow");
    is_known.then_some(name)
}

/// The state of one line of LaTeX: for each open brace, what its closing one becomes.
#[derive(Default)]
struct Latex {
    closers: Vec<Option<&'static str>>,
}

impl Latex {
    fn replacement(&mut self, text: &str) -> Option<(String, usize)> {
        let (plain, length) = match (command(text), text.as_bytes()) {
            (Some("begin" | "end"), _) => ("", text.trim_end().len()),
            (Some(name), _) => match COMMANDS.iter().find(|(known, _)| *known == name) {
                Some((_, plain)) => (*plain, 1 + name.len()),
                None => {
                    let (open, close) = if name == "xrightarrow" { ("-", "->") } else { ("", "") };
                    let has_brace = text[1 + name.len()..].starts_with('{');
                    self.closers.extend(has_brace.then_some(Some(close)));
                    (open, 1 + name.len() + usize::from(has_brace))
                }
            },
            (_, [b'\\', b'{', ..]) => ("{", 2),
            (_, [b'\\', b'}', ..]) => ("}", 2),
            (_, [b'\\', b',' | b';' | b':' | b' ', ..]) => (" ", 2),
            (_, [b'\\', b'\\' | b'!' | b'(' | b')' | b'[' | b']', ..]) => ("", 2),
            (_, [b'$', ..]) => ("", 1),
            (_, [b'&', rest @ ..]) => (
                if rest.trim_ascii_start().starts_with(b"=") || rest.starts_with(b"\\to") {
                    " "
                } else {
                    "|"
                },
                1,
            ),
            (_, [b'{', ..]) => {
                self.closers.push(None);
                return None;
            }
            (_, [b'}', ..]) => (self.closers.pop()??, 1),
            _ => return None,
        };
        Some((plain.to_owned(), length))
    }
}
