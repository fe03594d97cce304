//! Regexes with the fewest brackets that keep their tree, and the equations and rules built on them.

use nerode_core::{Alphabet, LinearForm, Orientation, Regex, Symbol};

use super::letters::{class, escaped};
use crate::reader::EPSILON_SPELLINGS;
use crate::regex::OPERATORS;
use crate::{NamedGrammar, Notation};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Product,
    Postfix,
}

struct Printer<'a> {
    alphabet: &'a Alphabet,
    notation: Notation,
    between_factors: &'static str,
    brackets_all: bool,
}

/// What no glob can say is printed in POSIX notation.
pub fn regex(regex: &Regex, alphabet: &Alphabet, notation: Notation) -> String {
    let as_glob = (notation == Notation::Glob).then(|| glob(regex, alphabet)).flatten();
    as_glob.unwrap_or_else(|| Printer::new(alphabet, notation).print(regex, Binding::Union))
}

/// With brackets around every operation but the outermost.
pub fn bracketed_regex(regex: &Regex, alphabet: &Alphabet, notation: Notation) -> String {
    Printer { brackets_all: true, ..Printer::new(alphabet, notation) }
        .print(&regex.binary(true), Binding::Union)
}

fn glob(regex: &Regex, alphabet: &Alphabet) -> Option<String> {
    let is_any =
        |regex: &Regex| matches!(regex, Regex::Class(letters) if letters.len() == alphabet.len());
    let parts =
        || {
            regex
                .children()
                .iter()
                .map(|part| {
                    if *part == Regex::Epsilon { Some(String::new()) } else { glob(part, alphabet) }
                })
                .collect::<Option<Vec<_>>>()
        };
    match regex {
        Regex::Epsilon => Some("ε".to_owned()),
        Regex::Letter(letter) => Some(escaped(alphabet.name(*letter), "*?[]{},#=\\").into_owned()),
        _ if is_any(regex) => Some("?".to_owned()),
        Regex::Class(letters) => class(letters, alphabet),
        Regex::Star(inner) => is_any(inner).then(|| "*".to_owned()),
        Regex::Concat(_) => Some(parts()?.concat()),
        Regex::Union(_) => Some(format!("{{{}}}", parts()?.join(","))),
        Regex::Empty | Regex::Repeat { .. } => None,
    }
}

/// The right side of an equation, such as `aX1 + bX2 + ε`.
pub fn equation(
    form: &LinearForm,
    orientation: Orientation,
    names: &[String],
    alphabet: &Alphabet,
    notation: Notation,
) -> String {
    let printer = Printer::new(alphabet, notation);
    let term = |(coefficient, unknown): (&Regex, Option<nerode_core::StateId>)| {
        let Some(unknown) = unknown else { return printer.print(coefficient, Binding::Union) };
        let name = &names[unknown.index()];
        let factor = printer.print(coefficient, Binding::Product);
        // A space keeps `X1 0` from being read as `X10`, and `a e1` from looking like a word.
        let space =
            if name.starts_with(char::is_uppercase) { printer.between_factors } else { " " };
        match orientation {
            _ if *coefficient == Regex::Epsilon => name.clone(),
            Orientation::Right => format!("{factor}{space}{name}"),
            Orientation::Left => format!("{name} {factor}"),
        }
    };
    let terms: Vec<String> = form.terms().map(term).collect();
    if terms.is_empty() {
        printer.print(&Regex::Empty, Binding::Union)
    } else {
        terms.join(printer.union_sign())
    }
}

/// Letters and variables in a row, such as a rule's body.
pub fn sentential_form(form: &[Symbol], names: &[String], alphabet: &Alphabet) -> String {
    let is_spaced =
        alphabet.has_long_letters() || names.iter().any(|name| name.chars().nth(1).is_some());
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Letter(letter) if letter.index() < alphabet.len() => {
            escaped(alphabet.name(letter), "|#\\").into_owned()
        }
        Symbol::Letter(_) => "?".to_owned(),
        Symbol::Variable(variable) => names[variable].clone(),
    };
    if form.is_empty() {
        return "ε".to_owned();
    }
    let symbols: Vec<String> = form.iter().map(symbol).collect();
    let joined = symbols.concat();
    let spells_epsilon = EPSILON_SPELLINGS.iter().any(|word| word.eq_ignore_ascii_case(&joined));
    if is_spaced || spells_epsilon { symbols.join(" ") } else { joined }
}

/// A line per variable that has rules, or per rule when `|` is a letter.
pub fn grammar(grammar: &NamedGrammar, alphabet: &Alphabet) -> String {
    let mut bodies = vec![Vec::new(); grammar.grammar.variable_count()];
    for rule in grammar.grammar.rules() {
        bodies[rule.variable].push(sentential_form(&rule.body, &grammar.names, alphabet));
    }
    // A start symbol with no rule must still come first; `S -> S` derives nothing.
    if bodies[0].is_empty() {
        bodies[0].push(grammar.names[0].clone());
    }
    let lines = grammar.names.iter().zip(bodies).filter(|(_, bodies)| !bodies.is_empty());
    let line = |(name, bodies): (_, Vec<String>)| {
        let or = if alphabet.contains("|") { format!("\n{name} -> ") } else { " | ".to_owned() };
        format!("{name} -> {}\n", bodies.join(&or))
    };
    lines.map(line).collect()
}

impl<'a> Printer<'a> {
    fn new(alphabet: &'a Alphabet, notation: Notation) -> Self {
        Self {
            alphabet,
            brackets_all: false,
            notation: if notation == Notation::Glob { Notation::Posix } else { notation },
            between_factors: if alphabet.has_long_letters() { " " } else { "" },
        }
    }

    fn union_sign(&self) -> &'static str {
        if self.notation == Notation::Posix { "|" } else { " + " }
    }

    fn print(&self, regex: &Regex, context: Binding) -> String {
        let join = |parts: &[Regex], context, sign| {
            parts.iter().map(|part| self.print(part, context)).collect::<Vec<_>>().join(sign)
        };
        let (text, binding) = match regex {
            Regex::Empty => (
                (if self.alphabet.contains("∅") { "{}" } else { "∅" }).to_owned(),
                Binding::Postfix,
            ),
            Regex::Epsilon => (
                (if self.alphabet.contains("ε") { "()" } else { "ε" }).to_owned(),
                Binding::Postfix,
            ),
            Regex::Letter(letter) => {
                let name = self.alphabet.name(*letter);
                (
                    escaped(name, if matches!(name, "=" | "#") { name } else { OPERATORS })
                        .into_owned(),
                    Binding::Postfix,
                )
            }
            Regex::Class(letters) => match class(letters, self.alphabet) {
                Some(class) if class == "Σ" && self.notation == Notation::Posix => {
                    (".".to_owned(), Binding::Postfix)
                }
                Some(class) => (class, Binding::Postfix),
                None => {
                    return self.print(
                        &Regex::union_of(letters.iter().copied().map(Regex::Letter).collect()),
                        context,
                    );
                }
            },
            Regex::Concat(parts) => {
                (join(parts, Binding::Postfix, self.between_factors), Binding::Product)
            }
            Regex::Union(parts) => {
                (join(parts, Binding::Product, self.union_sign()), Binding::Union)
            }
            Regex::Star(inner) => (self.print(inner, Binding::Postfix) + "*", Binding::Postfix),
            Regex::Repeat { inner, min, max } => {
                let suffix = match (min, max) {
                    (0, Some(1)) => "?".to_owned(),
                    (1, None) => {
                        (if self.notation == Notation::Posix { "+" } else { "⁺" }).to_owned()
                    }
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    // Without the caret, these braces could be a set of digits.
                    (min, Some(max))
                        if self.notation == Notation::Textbook
                            && self.alphabet.contains(&min.to_string()) =>
                    {
                        format!("^{{{min},{max}}}")
                    }
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                (self.print(inner, Binding::Postfix) + &suffix, Binding::Postfix)
            }
        };
        if binding < context
            || self.brackets_all && context > Binding::Union && !regex.children().is_empty()
        {
            format!("({text})")
        } else {
            text
        }
    }
}
