//! `nerode equiv`: the same language, or the first words that differ.

use nerode_core::{Language, Word};
use nerode_report::{messages, say};
use serde_json::json;

use super::TextOrJson;
use crate::args::Common;
use crate::failure::{Outcome, Status};
use crate::input::{self, Inputs, Reading};
use crate::output;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file, - for standard input, or a regex
    a: String,
    /// Another one
    b: String,
    #[command(flatten)]
    reading: Reading,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = TextOrJson::Text)]
    format: TextOrJson,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let Inputs { inputs: [a, b], alphabet, lang, .. } =
        args.reading.read([&args.a, &args.b], common)?;
    let [left, right] = [&a, &b].map(|input| Language::of_nfa(input.automaton.nfa()));
    let difference =
        left.compare(&right, &mut input::budget()).map_err(|_| input::too_large(lang))?;
    let spell = |word: &Option<Word>| word.as_ref().map(|word| alphabet.spell(word));
    let (only_in_a, only_in_b) = (spell(&difference.only_left), spell(&difference.only_right));
    match args.format {
        TextOrJson::Json => output::emit(
            &format!(
                "{}\n",
                json!({ "version": 1, "equal": difference.is_empty(), "only_in_a": only_in_a, "only_in_b": only_in_b })
            ),
            lang,
        ),
        TextOrJson::Text if difference.is_empty() => {
            output::print(&say!(lang, "✓ the same language\n", "✓ le même langage\n"), lang)
        }
        TextOrJson::Text => {
            let lines = [(only_in_a, &a.name, &b.name), (only_in_b, &b.name, &a.name)]
                .into_iter()
                .filter_map(|(word, holder, other)| {
                    Some(say!(
                        lang,
                        "  {word} is in {holder} but not in {other}\n",
                        "  {word} est dans {holder} mais pas dans {other}\n",
                        word = messages::word(&word?, lang)
                    ))
                });
            output::print(
                &lines.fold(
                    say!(lang, "✗ the languages differ\n", "✗ les langages diffèrent\n"),
                    |text, line| text + &line,
                ),
                lang,
            )
        }
    }?;
    Ok(Status::fine_if(difference.is_empty()))
}
