//! `nerode convert`: any description of a regular language as any other.

use nerode_core::{Alphabet, Dfa, Exhausted, Grammar};
use nerode_formats::write::{self, CodeStyle, Table};
use nerode_formats::{Description, NamedGrammar, NamedNfa, Notation};
use nerode_report::diagram::{Figure, MAX_STATES};
use nerode_report::{Lang, printable_lines, say};

use crate::args::{Common, named};
use crate::failure::{Failure, Outcome, Status};
use crate::input::{self, Input, Inputs, Reading};
use crate::output;

/// The subsets of a larger automaton make names too long to read.
const MAX_NAMED_STATES: usize = 32;
const STYLES: [(&str, CodeStyle); 2] =
    [("branches", CodeStyle::Branches), ("table", CodeStyle::Table)];
const NAMING_STEPS: u64 = 20_000;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file, - for standard input, or a regex
    file: String,
    /// What to make of it; nfa leaves an automaton as it is
    #[arg(long, value_enum, default_value_t = Target::Nfa)]
    to: Target,
    /// How to write it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Give a DFA its sink, so that no transition is missing
    #[arg(long)]
    complete: bool,
    /// How Java or Python code follows the transitions
    #[arg(long, value_parser = named(&STYLES), default_value = "branches")]
    style: CodeStyle,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    Nfa,
    Dfa,
    MinDfa,
    Regex,
    Grammar,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Att,
    Jff,
    Dot,
    Svg,
    Tikz,
    Java,
    Python,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let Inputs { inputs: [input], alphabet, notation, lang } =
        args.reading.read([&args.file], common)?;
    let too_large = |_: Exhausted| input::too_large(lang);
    let text = match (args.to, args.format) {
        (Target::Regex, Format::Text | Format::Jff) => {
            let regex = match &input.description {
                Some(Description::Regex(written)) => written.regex().simplified(),
                _ => {
                    input.automaton.nfa().to_short_regex(&mut input::budget()).map_err(too_large)?
                }
            };
            match args.format {
                Format::Jff => {
                    write::jff_regex(&regex, &alphabet).ok_or_else(|| no_jflap_form(lang))?
                }
                // Few languages have a glob, so a glob is converted to POSIX.
                _ => {
                    printable_lines(&write::regex(
                        &regex,
                        &alphabet,
                        if notation == Notation::Glob { Notation::Posix } else { notation },
                    )) + "\n"
                }
            }
        }
        (Target::Grammar, Format::Text) => printable_lines(&write::grammar(
            &grammar(input, &alphabet).map_err(too_large)?,
            &alphabet,
        )),
        (Target::Regex | Target::Grammar, _) => {
            return Err(Failure::new(
                say!(
                    lang,
                    "this format is for automata: use `--to nfa`, `dfa` or `min-dfa`",
                    "ce format est fait pour les automates : utilisez `--to nfa`, `dfa` ou `min-dfa`"
                ),
                lang,
            ));
        }
        (target, _) => {
            let positions = drawn_positions(&input).filter(|_| target == Target::Nfa);
            written(
                &automaton(input, target, args.complete).map_err(too_large)?,
                args,
                &alphabet,
                positions,
                lang,
            )?
        }
    };
    output::emit(&text, lang).map(|()| Status::Fine)
}

fn automaton(input: Input, target: Target, is_complete: bool) -> Result<NamedNfa, Exhausted> {
    let source = input.automaton;
    let finish = |dfa: Dfa| if is_complete { dfa.completed() } else { dfa };
    if target == Target::Nfa
        || target == Target::Dfa
            && source.nfa().as_dfa().is_some_and(|dfa| !is_complete || dfa.is_complete())
    {
        return Ok(source);
    }
    if target == Target::Dfa
        && source.nfa().state_count() <= MAX_NAMED_STATES
        && let Ok(subsets) = source.nfa().subsets(&mut nerode_core::Budget::new(NAMING_STEPS))
    {
        return Ok(NamedNfa::of_dfa(&finish(subsets.dfa), |state| {
            source.set(subsets.members.get(state.index()).map_or(&[], Vec::as_slice))
        }));
    }
    let dfa = source.nfa().determinize(&mut input::budget())?;
    drop(source);
    Ok(NamedNfa::numbered(
        finish(if target == Target::MinDfa { dfa.minimized().without_sink() } else { dfa })
            .to_nfa(),
    ))
}

/// A variable per state of the given automaton, or of the minimal DFA of a regex.
fn grammar(input: Input, alphabet: &Alphabet) -> Result<NamedGrammar, Exhausted> {
    let target = if matches!(input.description, Some(Description::Regex(_))) {
        Target::MinDfa
    } else {
        Target::Nfa
    };
    Ok(NamedGrammar::with_plain_names(
        Grammar::of_nfa(automaton(input, target, false)?.nfa()).without_dead_ends(),
        alphabet,
    ))
}

fn drawn_positions(input: &Input) -> Option<Vec<(f64, f64)>> {
    let Some(Description::Automaton(automaton)) = &input.description else { return None };
    automaton.states.iter().map(|state| state.position).collect()
}

fn no_jflap_form(lang: Lang) -> Failure {
    Failure::new(
        say!(
            lang,
            "JFLAP has no way to write this regex; use `--to nfa`",
            "JFLAP ne permet pas d'écrire cette expression ; utilisez `--to nfa`"
        ),
        lang,
    )
}

fn written(
    automaton: &NamedNfa,
    args: &Args,
    alphabet: &Alphabet,
    positions: Option<Vec<(f64, f64)>>,
    lang: Lang,
) -> Outcome<String> {
    let figure = || {
        Figure::of(automaton, alphabet, positions.as_deref()).ok_or_else(|| {
            Failure::new(say!(lang, "this automaton is too large to draw (the limit is {MAX_STATES} states); use `--format text` or `dot`", "cet automate est trop grand pour être dessiné (la limite est de {MAX_STATES} états) ; utilisez `--format text` ou `dot`"), lang)
        })
    };
    let code = |write: fn(&Dfa, &Alphabet, CodeStyle) -> Option<String>| {
        let dfa = automaton
            .nfa()
            .determinize(&mut input::budget())
            .map_err(|_| input::too_large(lang))?;
        write(&dfa, alphabet, args.style).ok_or_else(|| {
            Failure::new(
                say!(
                    lang,
                    "the program reads characters, so every letter must be one",
                    "le programme lit des caractères : chaque lettre doit en être un seul"
                ),
                lang,
            )
        })
    };
    Ok(match args.format {
        Format::Java => code(write::java)?,
        Format::Python => code(write::python)?,
        Format::Text => printable_lines(&Table::new(automaton, alphabet).text()),
        Format::Att => write::att(automaton.nfa(), alphabet),
        Format::Jff => write::jff(automaton, alphabet),
        Format::Dot => printable_lines(&write::dot(automaton, alphabet)),
        Format::Svg => figure()?.svg(),
        Format::Tikz => figure()?.tikz(),
    })
}
