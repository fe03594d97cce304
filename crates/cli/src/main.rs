//! The `nerode` command: the only crate that touches the disk, the clock or threads.

mod args;
mod commands;
mod course;
mod failure;
mod input;
mod intake;
mod marker;
mod output;
mod reports;
mod staging;
mod templates;

use std::process::ExitCode;

use clap::Parser;
use nerode_report::say;

use crate::args::Cli;
use crate::failure::Failure;

/// Regexes are walked recursively, to a depth that the parser bounds; this leaves a wide margin.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    let cli = Cli::parse();
    // A panic is reported where it is caught, as a fault of the tool.
    std::panic::set_hook(Box::new(|_| {}));
    let lang = cli.common.lang.unwrap_or_else(course::locale);
    let worker =
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || commands::run(cli));
    let outcome =
        worker.map_err(|error| Failure::new(error.to_string(), lang)).and_then(|worker| {
            worker.join().unwrap_or_else(|panic| match marker::panic_message(&*panic) {
                // The test harness prints by itself, and panics on a closed pipe.
                detail if detail.contains("BrokenPipe") || detail.contains("Broken pipe") => {
                    Err(Failure::closed_pipe())
                }
                detail => Err(Failure::new(
                    say!(
                        lang,
                        "nerode failed, which is its own fault: {detail}",
                        "nerode a échoué, par sa propre faute : {detail}"
                    ),
                    lang,
                )),
            })
        });
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}
