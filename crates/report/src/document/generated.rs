//! The spec of a generated exercise, with its statement in both languages.

use nerode_core::Alphabet;
use nerode_formats::Description;
use nerode_solver::{Difficulty, Kind, Lang, generate};

use crate::messages::property;
use crate::say;

/// `None` for a kind that cannot be generated.
pub fn generated_spec(kind: Kind, difficulty: Difficulty, seed: u64) -> Option<String> {
    let generated = generate(kind, difficulty, seed)?;
    let mut spec = format!(
        "# nerode generate {} --seed {seed} --difficulty {}\nkind = \"{0}\"\nalphabet = \"{}\"\n",
        kind.name(),
        difficulty.name(),
        generated.alphabet
    );
    let table = if generated.key == "language" { "reference" } else { "given" };
    for (_, lang) in Lang::NAMES {
        let statement = match generated.description()? {
            Description::Predicate(predicate) => {
                let (property, object) = (
                    property(&predicate, &Alphabet::of_chars(generated.alphabet), lang),
                    object(kind, lang),
                );
                say!(
                    lang,
                    "Give {object} the words that {property}.",
                    "Donnez {object} les mots qui {property}."
                )
            }
            Description::Automaton(_)
            | Description::Regex(_)
            | Description::Equations(_)
            | Description::Grammar(_)
            | _ => super::kinds::usual_wording(kind, lang).1,
        };
        spec += &format!("statement.{} = {}\n", lang.code(), toml::Value::from(statement));
    }
    let quotes = if generated.text.contains('\n') { ["'''\n", "'''"] } else { ["'", "'"] };
    Some(format!(
        "{spec}\n[{table}]\n{} = {}{}{}\n",
        generated.key, quotes[0], generated.text, quotes[1]
    ))
}

fn object(kind: Kind, lang: Lang) -> String {
    if kind == Kind::Regex {
        say!(lang, "a regular expression for", "une expression rationnelle qui décrit")
    } else if kind == Kind::Dfa {
        say!(lang, "a deterministic automaton for", "un automate déterministe qui reconnaît")
    } else {
        say!(lang, "an automaton for", "un automate qui reconnaît")
    }
}
