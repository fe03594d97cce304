//! A `language` predicate in words, to follow "the words that" or « les mots qui ».

use nerode_core::{Alphabet, Comparison, Letter, Measure, Predicate};
use nerode_formats::{Notation, write};
use nerode_solver::Lang;

use super::{code, list};
use crate::say;

pub(crate) fn property(predicate: &Predicate, alphabet: &Alphabet, lang: Lang) -> String {
    Wording { alphabet, lang }.phrase(predicate, true, false)
}

struct Wording<'a> {
    alphabet: &'a Alphabet,
    lang: Lang,
}

impl Wording<'_> {
    fn word(&self, word: &[Letter]) -> String {
        code(&write::word(word, self.alphabet))
    }

    /// Negations are pushed down to the verbs.
    fn phrase(&self, predicate: &Predicate, holds: bool, is_nested: bool) -> String {
        let lang = self.lang;
        let verb = |en: &str, fr: &str| match (lang == Lang::Fr, holds) {
            (false, true) => en.to_owned(),
            (false, false) if en == "are" => "are not".to_owned(),
            (false, false) => format!("do not {en}"),
            (true, true) => fr.to_owned(),
            (true, false) => {
                format!("{}{fr} pas", if fr.starts_with(['a', 'o']) { "n'" } else { "ne " })
            }
        };
        let (verb, rest) = match predicate {
            Predicate::Not(inner) => return self.phrase(inner, !holds, is_nested),
            Predicate::All(parts) => return self.joined(parts, holds, holds, is_nested),
            Predicate::Any(parts) => return self.joined(parts, holds, !holds, is_nested),
            Predicate::Compare { measure, modulus, comparison, value } => {
                let comparison = if holds { *comparison } else { opposite(*comparison) };
                return self.comparison(measure, modulus.map(u32::from), comparison, *value);
            }
            Predicate::Contains(word) => (
                verb("contain", "contiennent"),
                say!(lang, "the factor {u}", "le facteur {u}", u = self.word(word)),
            ),
            Predicate::StartsWith(word) => (
                verb("start", "commencent"),
                say!(lang, "with {u}", "par {u}", u = self.word(word)),
            ),
            Predicate::EndsWith(word) => {
                (verb("end", "finissent"), say!(lang, "with {u}", "par {u}", u = self.word(word)))
            }
            Predicate::Subword(word) => (
                verb("contain", "contiennent"),
                say!(
                    lang,
                    "the letters of {u} in that order, side by side or not",
                    "les lettres de {u} dans cet ordre, côte à côte ou non",
                    u = self.word(word)
                ),
            ),
            Predicate::OneOf(words) => (
                verb("are", "sont"),
                say!(
                    lang,
                    "among {words}",
                    "parmi {words}",
                    words = list(words.iter().map(|word| write::word(word, self.alphabet)))
                ),
            ),
            Predicate::Matches(regex) => (
                verb("are", "sont"),
                say!(
                    lang,
                    "described by {e}",
                    "décrits par {e}",
                    e = code(
                        &write::regex(regex, self.alphabet, Notation::Textbook).replace(" + ", "|")
                    )
                ),
            ),
            Predicate::Nth(n, letter) => (
                verb("have", "ont"),
                say!(
                    lang,
                    "the letter {a} at position {n}",
                    "la lettre {a} en position {n}",
                    a = self.word(&[*letter])
                ),
            ),
            Predicate::NthLast(n, letter) => (
                verb("have", "ont"),
                say!(
                    lang,
                    "the letter {a} at position {n} from the end",
                    "la lettre {a} en position {n} à partir de la fin",
                    a = self.word(&[*letter])
                ),
            ),
            _ => (verb("have", "ont"), say!(lang, "the property", "la propriété")),
        };
        format!("{verb} {rest}")
    }

    fn joined(
        &self,
        parts: &[Predicate],
        holds: bool,
        is_conjunction: bool,
        is_nested: bool,
    ) -> String {
        let link = if is_conjunction {
            say!(self.lang, " and ", " et qui ")
        } else {
            say!(self.lang, " or ", " ou qui ")
        };
        let text =
            parts.iter().map(|part| self.phrase(part, holds, true)).collect::<Vec<_>>().join(&link);
        if is_nested && parts.len() > 1 { format!("({text})") } else { text }
    }

    fn comparison(
        &self,
        measure: &Measure,
        modulus: Option<u32>,
        comparison: Comparison,
        value: u32,
    ) -> String {
        let lang = self.lang;
        let is_even = match comparison {
            Comparison::Equal | Comparison::NotEqual if modulus == Some(2) && value < 2 => {
                Some((value == 0) == (comparison == Comparison::Equal))
            }
            Comparison::Equal
            | Comparison::NotEqual
            | Comparison::Less
            | Comparison::AtMost
            | Comparison::Greater
            | Comparison::AtLeast => None,
        };
        // French adjectives agree with the noun: only « nombre » is masculine.
        let (noun, rest, e) = match measure {
            Measure::Count(word) if word.len() == 1 => (
                say!(lang, "number", "un nombre"),
                say!(lang, " of {u}", " de {u}", u = self.word(word)),
                "",
            ),
            Measure::Count(word) => (
                say!(lang, "number", "un nombre"),
                say!(lang, " of occurrences of {u}", " d'occurrences de {u}", u = self.word(word)),
                "",
            ),
            Measure::Value { base, .. } => (
                say!(lang, "value", "une valeur"),
                say!(lang, " in base {base}", " en base {base}"),
                "e",
            ),
            Measure::Sum(_) => (say!(lang, "total", "une somme"), String::new(), "e"),
            Measure::Length | _ => (say!(lang, "length", "une longueur"), String::new(), "e"),
        };
        let relation = match comparison {
            Comparison::Equal => say!(lang, "equal to {value}", "égal{e} à {value}"),
            Comparison::NotEqual => say!(lang, "other than {value}", "différent{e} de {value}"),
            Comparison::Less => {
                say!(lang, "less than {value}", "strictement inférieur{e} à {value}")
            }
            Comparison::AtMost => say!(lang, "of at most {value}", "d'au plus {value}"),
            Comparison::Greater => {
                say!(lang, "greater than {value}", "strictement supérieur{e} à {value}")
            }
            Comparison::AtLeast => say!(lang, "of at least {value}", "d'au moins {value}"),
        };
        match (is_even, modulus) {
            (Some(true), _) => say!(lang, "have an even {noun}{rest}", "ont {noun} pair{e}{rest}"),
            (Some(false), _) => {
                say!(lang, "have an odd {noun}{rest}", "ont {noun} impair{e}{rest}")
            }
            (None, Some(m)) if value == 0 && comparison == Comparison::Equal => say!(
                lang,
                "have a {noun}{rest} that is a multiple of {m}",
                "ont {noun}{rest} multiple de {m}"
            ),
            (None, Some(m)) => say!(
                lang,
                "have a {noun}{rest} {relation} modulo {m}",
                "ont {noun}{rest} {relation} modulo {m}"
            ),
            (None, None) => {
                say!(lang, "have a {noun}{rest} {relation}", "ont {noun}{rest} {relation}")
            }
        }
    }
}

fn opposite(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::AtLeast,
        Comparison::AtMost => Comparison::Greater,
        Comparison::Greater => Comparison::AtMost,
        Comparison::AtLeast => Comparison::Less,
    }
}
