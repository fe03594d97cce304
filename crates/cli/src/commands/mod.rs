//! A module per command.

pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod equiv;
mod filter;
pub(crate) mod grade;
pub(crate) mod run;
pub(crate) mod show;
pub(crate) mod solve;
pub(crate) mod test;
mod watch;

use crate::args::{Cli, Command};
use crate::failure::Outcome;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum TextOrJson {
    Text,
    Json,
}

pub(crate) fn run(Cli { command, common }: Cli) -> Outcome {
    match command {
        Command::Check(args) => check::run(&args, &common),
        Command::Show(args) => show::run(&args, &common),
        Command::Grade(args) => grade::run(&args, &common),
        Command::Solve(args) => solve::run(&args, &common),
        Command::Test(args) => test::run(args, &common),
        Command::Equiv(args) => equiv::run(&args, &common),
        Command::Convert(args) => convert::run(&args, &common),
        Command::Run(args) => run::run(&args, &common),
    }
}
