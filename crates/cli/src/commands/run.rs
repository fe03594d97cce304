//! `nerode run`: each word's run and verdict.

use nerode_core::Language;
use nerode_formats::{Description, NamedNfa, Reader, Source, write};
use nerode_grader::Trace;
use nerode_report::messages::{self, colon};
use nerode_report::{printable, say};
use serde_json::json;

use super::TextOrJson;
use crate::args::Common;
use crate::failure::{Outcome, Status};
use crate::input::{Inputs, Reading};
use crate::output;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file, - for standard input, or a regex
    file: String,
    /// The words; "" or ε is the empty one
    #[arg(value_name = "WORD", required_unless_present = "lines")]
    words: Vec<String>,
    /// Print the lines of this file that hold a match, as egrep does; regexes are then POSIX
    #[arg(long, value_name = "TEXT", conflicts_with_all = ["words", "format", "alphabet"])]
    lines: Option<std::path::PathBuf>,
    /// With --lines, print each leftmost-longest match instead
    #[arg(long, short, requires = "lines")]
    only_matching: bool,
    #[command(flatten)]
    reading: Reading,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = TextOrJson::Text)]
    format: TextOrJson,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    if let Some(text) = &args.lines {
        return super::filter::filter(&args.file, text, args.only_matching, &args.reading, common);
    }
    let Inputs { inputs: [input], alphabet, notation, lang } =
        args.reading.read_for([&args.file], &args.words, common)?;
    // Thompson's states mean nothing to someone who wrote a regex; its minimal DFA is easier to follow.
    let language = matches!(input.description, Some(Description::Regex(_)))
        .then(|| Language::of_nfa(input.automaton.nfa()));
    let automaton = language
        .as_ref()
        .and_then(Language::known_minimal)
        .map_or(input.automaton, |dfa| NamedNfa::numbered(dfa.trimmed().to_nfa()));
    let runs = args.words.iter().map(|text| {
        let source = Source::new(text);
        let mut reader = Reader::open(&source, &alphabet, notation);
        let word = reader.word();
        (reader.alphabet().spell(&word), Trace::of(&automaton, &word, reader.alphabet()))
    });
    if args.format == TextOrJson::Json {
        let result = |(word, trace): (Vec<String>, Trace)| {
            let steps: Vec<_> = trace
                .steps
                .iter()
                .map(|(letter, state)| json!({ "letter": letter, "state": state }))
                .collect();
            json!({ "word": word, "accepted": trace.is_accepted(), "start": trace.start, "steps": steps })
        };
        return output::emit(
            &format!(
                "{}\n",
                json!({ "version": 1, "results": runs.map(result).collect::<Vec<_>>() })
            ),
            lang,
        )
        .map(|()| Status::Fine);
    }
    let line = |(word, trace): (Vec<String>, Trace)| {
        let word = write::spelled_word(&word);
        let verdict = if trace.is_accepted() {
            say!(lang, "✓ {word} is accepted", "✓ {word} est accepté")
        } else {
            say!(lang, "✗ {word} is rejected", "✗ {word} est rejeté")
        };
        format!("{}{} {}\n", printable(&verdict), colon(lang), messages::trace(&trace, lang))
    };
    output::print(&runs.map(line).collect::<String>(), lang).map(|()| Status::Fine)
}
