//! A module per command.

mod about;
pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod equiv;
mod filter;
pub(crate) mod generate;
pub(crate) mod grade;
pub(crate) mod init;
pub(crate) mod publish;
pub(crate) mod run;
pub(crate) mod sheet;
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
        Command::Drill(args) => generate::drill(&args, &common),
        Command::Generate(args) => generate::run(&args, &common),
        Command::Init(args) => init::run(&args, &common),
        Command::Publish(args) => publish::run(&args, &common),
        Command::Sheet(args) => sheet::run(&args, &common),
        Command::Schema => about::print(&nerode_solver::spec_schema(), &common),
        Command::Completions { shell } => about::print(&about::completions(shell), &common),
        Command::Man => about::print(&about::manual(), &common),
        Command::Equiv(args) => equiv::run(&args, &common),
        Command::Convert(args) => convert::run(&args, &common),
        Command::Run(args) => run::run(&args, &common),
    }
}
