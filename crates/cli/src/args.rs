//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use nerode_solver::Lang;

use crate::commands::{check, convert, equiv, grade, run, show, solve, test};

/// Checks and grades exercises on automata and regular languages
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    after_help = "Exit status: 0 all is correct, 1 something is not, 2 the call or a spec is at fault."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Clone)]
pub(crate) struct Common {
    /// A folder of exercises or one file [default: the nearest exercises/ from here upward]
    #[arg(long, global = true, value_name = "PATH", display_order = 100)]
    pub(crate) exercises: Option<PathBuf>,
    /// The language of messages [default: the course's, then the system's]
    #[arg(long, global = true, value_parser = named(&Lang::NAMES), display_order = 101)]
    pub(crate) lang: Option<Lang>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Judge answers, and explain each mistake
    Check(check::Args),
    /// Print an exercise and a blank answer to fill in
    Show(show::Args),
    /// Grade a class, and write its reports
    Grade(grade::Args),
    /// Print reference answers
    Solve(solve::Args),
    /// Test a course: its specs, its reference answers and its examples
    Test(test::Args),
    /// Say whether two descriptions give the same language
    Equiv(equiv::Args),
    /// Convert between regexes, automata and grammars
    Convert(convert::Args),
    /// Run words through an automaton or a regex
    Run(run::Args),
}

/// A parser for the values of another crate, from their names.
pub(crate) fn named<T: Copy + Send + Sync + 'static>(
    names: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names.iter().map(|&(name, _)| name)).try_map(|given| {
        names
            .iter()
            .find(|(name, _)| *name == given)
            .map(|&(_, value)| value)
            .ok_or("unknown value")
    })
}
