//! The text that a student typed in a platform's online editor, out of the page that holds it.

/// Paragraphs, breaks and table rows become lines, and table cells become tab-separated.
pub fn html_to_text(html: &str) -> String {
    let (mut text, mut rest) = (String::new(), html);
    let (mut is_preformatted, mut is_hidden, mut is_in_cell) = (false, false, false);
    while !rest.is_empty() {
        let is_tag = |at: &usize| {
            rest[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '!')
        };
        let (run, after) = rest
            .split_at(rest.match_indices('<').map(|(at, _)| at).find(is_tag).unwrap_or(rest.len()));
        let is_layout = run.trim().is_empty() && run.contains('\n');
        if is_preformatted {
            text += &unescaped(run);
        } else if !is_hidden && !is_layout {
            text += &unescaped(&run.trim_matches('\n').replace('\n', " "));
        }
        let (tag, after) = after.split_once('>').unwrap_or((after, ""));
        let name: String =
            tag.chars().skip(1).take_while(|&c| c.is_ascii_alphanumeric() || c == '/').collect();
        match name.to_ascii_lowercase().as_str() {
            "head" | "title" | "style" | "script" => is_hidden = true,
            "/head" | "/title" | "/style" | "/script" => is_hidden = false,
            "pre" | "/pre" => {
                is_preformatted = !name.starts_with('/');
                text.push('\n');
            }
            "td" | "th" => is_in_cell = true,
            "/td" | "/th" => {
                is_in_cell = false;
                text.push('\t');
            }
            "h1" | "h2" | "h3" | "h4" | "h5" => text.push_str("\n## "),
            "sup" => text.push_str("^{"),
            "/sup" => text.push('}'),
            "br" | "br/" | "/p" | "/div" | "/tr" | "/li" | "/h1" | "/h2" | "/h3" | "/h4"
            | "/h5"
                if !is_in_cell =>
            {
                text.push('\n')
            }
            "p" | "div" | "table" if !is_in_cell && !text.is_empty() && !text.ends_with('\n') => {
                text.push('\n')
            }
            _ => {}
        }
        rest = after;
    }
    text
}

fn unescaped(text: &str) -> String {
    const NAMED: [(&str, char); 26] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("rarr", '→'),
        ("larr", '←'),
        ("harr", '↔'),
        ("epsilon", 'ε'),
        ("lambda", 'λ'),
        ("delta", 'δ'),
        ("Sigma", 'Σ'),
        ("Pi", 'Π'),
        ("empty", '∅'),
        ("Oslash", 'Ø'),
        ("cup", '∪'),
        ("middot", '·'),
        ("eacute", 'é'),
        ("Eacute", 'É'),
        ("egrave", 'è'),
        ("agrave", 'à'),
        ("ndash", '–'),
        ("mdash", '—'),
        ("rsquo", '’'),
        ("lowast", '*'),
    ];
    let character = |name: &str| match name.strip_prefix('#') {
        Some(number) => number
            .strip_prefix(['x', 'X'])
            .map_or(number.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())
            .and_then(char::from_u32),
        None => NAMED.into_iter().find(|&(known, _)| known == name).map(|(_, character)| character),
    };
    let mut pieces = text.split('&');
    let first = pieces.next().unwrap_or_default().to_owned();
    let text = pieces.fold(first, |text, piece| {
        match piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((character, rest)) => text + character.encode_utf8(&mut [0; 4]) + rest,
            None => text + "&" + piece,
        }
    });
    text.replace('\u{a0}', " ")
}
