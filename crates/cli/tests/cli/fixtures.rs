//! A course small enough to mark in one's head: `ends-ab` is worth 4 and `even-a` 6, all or
//! nothing, and the total is scaled to 20.

use crate::support::Sandbox;

pub(crate) const SETTINGS: &str =
    "title = 'Automata'\nlang = 'en'\nscale = 20\npartial_credit = false\n";

pub(crate) const ENDS_AB: &str = r#"kind = "dfa"
title = "Suffix"
alphabet = "ab"
points = 4
reference.language = 'ends_with("ab")'
"#;

pub(crate) const EVEN_A: &str = r#"kind = "regex"
title = "Parity"
alphabet = "ab"
points = 6
reference.language = 'count("a") % 2 == 0'
"#;

pub(crate) const DFA_RIGHT: &str = "      a  b\n-> 0  1  0\n   1  1  2\n<- 2  1  0\n";
/// Line 3, column 7 should be 1. It accepts only words that end in `ab`, and first misses `aab`.
pub(crate) const DFA_WRONG: &str = "      a  b\n-> 0  1  0\n   1  0  2\n<- 2  1  0\n";
pub(crate) const REGEX_RIGHT: &str = "(b + ab*a)*\n";
/// It first misses `aba`.
pub(crate) const REGEX_WRONG: &str = "(aa + b)*\n";

pub(crate) fn course() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("exercises/course.toml", SETTINGS)
        .write("exercises/ends-ab.toml", ENDS_AB)
        .write("exercises/even-a.toml", EVEN_A);
    sandbox
}

/// `student-01` earns 4 + 6, `student-02` 0 + 6, and `student-03` 4 with `even-a` missing.
pub(crate) fn class() -> Sandbox {
    let sandbox = course();
    sandbox
        .write("submissions/student-01/ends-ab.txt", DFA_RIGHT)
        .write("submissions/student-01/even-a.txt", REGEX_RIGHT)
        .write("submissions/student-02/ends-ab.txt", DFA_WRONG)
        .write("submissions/student-02/even-a.txt", REGEX_RIGHT)
        .write("submissions/student-03/ends-ab.txt", DFA_RIGHT);
    sandbox
}

/// [`DFA_RIGHT`] as a JFLAP file, with these names (as XML) and its states shifted by `offset`.
pub(crate) fn jflap(names: [&str; 3], offset: usize) -> String {
    let states = (0..3).map(|id| {
        let (name, mark) = (names[id], ["<initial/>", "", "<final/>"][id]);
        let (x, y) = (63 + 131 * id + offset, 87 + 17 * id);
        format!("<state id=\"{id}\" name=\"{name}\"><x>{x}</x><y>{y}</y>{mark}</state>\n")
    });
    let edges = [(0, 'a', 1), (0, 'b', 0), (1, 'a', 1), (1, 'b', 2), (2, 'a', 1), (2, 'b', 0)].map(
        |(from, letter, to)| {
            format!(
                "<transition><from>{from}</from><to>{to}</to><read>{letter}</read></transition>\n"
            )
        },
    );
    let body: String = states.chain(edges).collect();
    format!("<structure><type>fa</type><automaton>\n{body}</automaton></structure>\n")
}
