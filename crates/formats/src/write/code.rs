//! A DFA as a program, which reads a string and says whether it is accepted.

use std::collections::BTreeMap;
use std::fmt::Write;

use nerode_core::{Alphabet, Dfa, Letter, StateId, letter_classes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeStyle {
    /// A branch per state, and a test per arrow.
    Branches,
    /// One loop over a table of transitions.
    Table,
}

/// Each state's arrows, with their characters; `None` if a letter is not one character.
fn arrows(dfa: &Dfa, alphabet: &Alphabet) -> Option<Vec<BTreeMap<StateId, String>>> {
    alphabet.names().all(|name| name.chars().count() == 1).then_some(())?;
    let row = |state| {
        let mut row: BTreeMap<StateId, String> = BTreeMap::new();
        dfa.moves(state)
            .for_each(|(letter, to)| row.entry(to).or_default().push_str(alphabet.name(letter)));
        row
    };
    Some(dfa.states().map(row).collect())
}

/// The characters of each column, and the rows, with -1 for no transition.
fn table(dfa: &Dfa, alphabet: &Alphabet) -> (Vec<String>, Vec<String>) {
    let classes = letter_classes(&[&dfa.to_nfa()], alphabet.len());
    let cell =
        |state, class: &Vec<Letter>| dfa.next(state, class[0]).map_or(-1, |to| to.index() as i64);
    let rows = dfa.states().map(|state| joined(classes.iter().map(|class| cell(state, class))));
    (classes.iter().map(|class| alphabet.spell(class).concat()).collect(), rows.collect())
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A string literal in ASCII. Java reads `\u` before anything else, so controls are in octal.
fn literal(text: &str, wide: impl Fn(char) -> String) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.into(),
        '\0'..='\u{ff}' => format!("\\{:03o}", c as u32),
        _ => wide(c),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A module with `accepts(word)`. Run as a script, it prints the verdict on each argument.
pub fn python(dfa: &Dfa, alphabet: &Alphabet, style: CodeStyle) -> Option<String> {
    let (arrows, quoted) =
        (arrows(dfa, alphabet)?, |text: &str| literal(text, |c| format!("\\U{:08x}", c as u32)));
    let finals = joined(dfa.states().filter(|&state| dfa.is_final(state)).map(StateId::index));
    let mut code = format!("import sys\n\nFINAL = [{finals}]\n");
    if style == CodeStyle::Table {
        let (columns, rows) = table(dfa, alphabet);
        let _ = writeln!(
            code,
            "COLUMNS = [{}]\nTABLE = [",
            joined(columns.iter().map(|column| quoted(column)))
        );
        code.extend(rows.iter().map(|row| format!("    [{row}],\n")));
        code += "]\n";
    }
    let _ = writeln!(
        code,
        "\n\ndef accepts(word):\n    state = {}\n    for c in word:",
        dfa.initial().index()
    );
    if style == CodeStyle::Table {
        code += "        targets = [to for letters, to in zip(COLUMNS, TABLE[state]) if c in letters]\n        if not targets or targets[0] < 0:\n            return False\n        state = targets[0]\n";
    } else {
        for (state, row) in arrows.iter().enumerate() {
            for (to, letters) in row {
                let _ = writeln!(
                    code,
                    "        if state == {state} and c in {}:\n            state = {}\n            continue",
                    quoted(letters),
                    to.index()
                );
            }
        }
        code += "        return False\n";
    }
    Some(
        code + "    return state in FINAL\n\n\nif __name__ == \"__main__\":\n    for word in sys.argv[1:]:\n        print(\"accepted\" if accepts(word) else \"rejected\")\n",
    )
}

/// A class `Automaton` with `accepts(word)`, whose `main` prints the verdict on each argument.
pub fn java(dfa: &Dfa, alphabet: &Alphabet, style: CodeStyle) -> Option<String> {
    let wide =
        |c: char| c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
    let (arrows, quoted) = (arrows(dfa, alphabet)?, |text: &str| literal(text, wide));
    let mut code = format!(
        "public class Automaton {{\n    static final boolean[] FINAL = {{{}}};\n",
        joined(dfa.states().map(|state| dfa.is_final(state)))
    );
    if style == CodeStyle::Table {
        let (columns, rows) = table(dfa, alphabet);
        let _ = writeln!(
            code,
            "    static final String[] COLUMNS = {{{}}};\n    static final int[][] TABLE = {{",
            joined(columns.iter().map(|column| quoted(column)))
        );
        code.extend(rows.iter().map(|row| format!("        {{{row}}},\n")));
        code += "    };\n\n    static int next(int state, int c) {\n        for (int column = 0; column < COLUMNS.length; column++) {\n            if (COLUMNS[column].indexOf(c) >= 0) return TABLE[state][column];\n        }\n";
    } else {
        code += "\n    static int next(int state, int c) {\n        switch (state) {\n";
        for (state, row) in arrows.iter().enumerate() {
            let _ = writeln!(code, "            case {state}:");
            code.extend(row.iter().map(|(to, letters)| {
                format!(
                    "                if ({}.indexOf(c) >= 0) return {};\n",
                    quoted(letters),
                    to.index()
                )
            }));
            code += "                break;\n";
        }
        code += "        }\n";
    }
    let _ = writeln!(
        code,
        "        return -1;\n    }}\n\n    public static boolean accepts(String word) {{\n        int state = {};",
        dfa.initial().index()
    );
    Some(
        code + "        for (int c : word.codePoints().toArray()) {\n            state = next(state, c);\n            if (state < 0) return false;\n        }\n        return FINAL[state];\n    }\n\n    public static void main(String[] words) {\n        for (String word : words) System.out.println(accepts(word) ? \"accepted\" : \"rejected\");\n    }\n}\n",
    )
}
