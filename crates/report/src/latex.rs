//! Anybody's text as LaTeX that only prints it, with pdfLaTeX's standard fonts.

/// Signs that text fonts lack.
const SYMBOLS: [(char, &str); 27] = [
    ('ε', "\\varepsilon"),
    ('ϵ', "\\varepsilon"),
    ('λ', "\\lambda"),
    ('δ', "\\delta"),
    ('φ', "\\varphi"),
    ('Σ', "\\Sigma"),
    ('Π', "\\Pi"),
    ('∅', "\\emptyset"),
    ('∪', "\\cup"),
    ('∩', "\\cap"),
    ('∈', "\\in"),
    ('∉', "\\notin"),
    ('→', "\\rightarrow"),
    ('←', "\\leftarrow"),
    ('↔', "\\leftrightarrow"),
    ('⇒', "\\Rightarrow"),
    ('↦', "\\mapsto"),
    ('⊥', "\\bot"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('≠', "\\neq"),
    ('⊢', "\\vdash"),
    ('−', "-"),
    ('⁺', "{}^{+}"),
    ('⁻', "{}^{-}"),
    ('¹', "{}^{1}"),
    ('ⁿ', "{}^{n}"),
];

pub(crate) fn text(text: &str) -> String {
    text.chars().map(character).collect()
}

fn character(c: char) -> String {
    let escaped = match c {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '␣' => "\\textvisiblespace{}",
        '\u{a0}' | '\u{202f}' => "~",
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
        // Braces stop ligatures, and a `[` from being taken for an optional argument.
        '-' | '[' | ']' | '`' | '"' | '*' => return format!("{{{c}}}"),
        _ if c.is_whitespace() => " ",
        _ => match SYMBOLS.iter().find(|(symbol, _)| *symbol == c) {
            Some((_, command)) => return format!("\\ensuremath{{{command}}}"),
            None if !c.is_control() && c < '\u{100}' || "œŒŸ’‘“”–—…€".contains(c) =>
            {
                return c.into();
            }
            None => return format!("{{\\scriptsize U+{:04X}}}", c as u32),
        },
    };
    escaped.to_owned()
}

/// A state's name or a label, in maths style where it is a plain one: `q0` is q₀.
pub(crate) fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    if stem.len() == 1 && stem.len() < name.len() && stem.chars().all(|c| c.is_ascii_alphabetic()) {
        format!("${stem}_{{{}}}$", &name[1..])
    } else if name
        .split(',')
        .all(|item| item.len() == 1 && item.chars().all(|c| c.is_ascii_alphanumeric()))
    {
        format!("${name}$")
    } else {
        text(name)
    }
}
