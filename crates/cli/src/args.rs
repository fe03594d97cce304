//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand};
use nerode_solver::Lang;

use crate::commands::{
    check, convert, equiv, generate, grade, init, publish, run, sheet, show, solve, test,
};

use crate::course::settings;
use crate::french_help;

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

impl Cli {
    /// The process's arguments. If they ask for help or are wrong, says so and exits.
    pub(crate) fn read() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            let arguments: Vec<_> = std::env::args_os().collect();
            let asks = |code: &str| {
                arguments.windows(2).any(|pair| pair[0] == "--lang" && pair[1] == code)
                    || arguments.iter().any(|argument| *argument == *format!("--lang={code}"))
            };
            let lang = Lang::NAMES.into_iter().find(|(code, _)| asks(code)).map(|(_, lang)| lang);
            if settings(&Common { lang, ..Common::default() }).1 == Lang::Fr {
                french_help::explain(Self::command());
            }
            error.exit()
        })
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct Common {
    /// A folder of exercises or one file [default: the nearest exercises/ from here upward]
    #[arg(long, global = true, value_name = "PATH", display_order = 100)]
    pub(crate) exercises: Option<PathBuf>,
    /// The language of messages [default: the course's, then the system's]
    #[arg(long, global = true, value_parser = named(&Lang::NAMES), display_order = 101)]
    pub(crate) lang: Option<Lang>,
    /// Whose variant to use, for exercises that give each student their own
    #[arg(
        long,
        global = true,
        value_name = "ID",
        env = "NERODE_STUDENT",
        hide_env_values = true,
        display_order = 102
    )]
    pub(crate) student: Option<String>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Judge answers, and explain each mistake
    Check(check::Args),
    /// Print an exercise and a blank answer to fill in
    Show(show::Args),
    /// Start a fresh exercise to practise on; no course is needed
    Drill(generate::Args),
    /// Grade a class, and write its reports
    Grade(grade::Args),
    /// Print reference answers
    Solve(solve::Args),
    /// Test a course: its specs, its reference answers and its examples
    Test(test::Args),
    /// Start a course: settings, exercises, sample answers and pipelines
    Init(init::Args),
    /// Write the students' copy of the exercises, without the answers
    Publish(publish::Args),
    /// Print the spec of a fresh exercise
    Generate(generate::Args),
    /// Write the exercise sheet and its correction, as LaTeX and HTML
    Sheet(sheet::Args),
    /// Say whether two descriptions give the same language
    Equiv(equiv::Args),
    /// Convert between regexes, automata and grammars
    Convert(convert::Args),
    /// Run words through an automaton or a regex
    Run(run::Args),
    /// Print the JSON Schema of specs, for completion in editors
    Schema,
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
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
