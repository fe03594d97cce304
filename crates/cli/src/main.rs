//! The `nerode` command: the only crate that touches the disk, the clock or threads.

mod args;
mod commands;
mod course;
mod failure;
mod french_help;
mod input;
mod intake;
mod marker;
mod needs;
mod output;
mod reports;
mod staging;
mod templates;

use std::process::ExitCode;

use nerode_report::say;

use crate::args::Cli;
use crate::failure::Failure;

/// Regexes are walked recursively, to a depth that the parser bounds; this leaves a wide margin.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    let cli = Cli::read();
    // A panic is reported where it is caught, as a fault of the tool.
    std::panic::set_hook(Box::new(|_| {}));
    let lang = cli.common.lang.unwrap_or_else(course::locale);
    let worker =
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || commands::run(cli));
    let outcome =
        worker.map_err(|error| Failure::new(error.to_string(), lang)).and_then(|worker| {
            worker.join().unwrap_or_else(|panic| match marker::panic_message(&*panic) {
                // The test harness prints by itself, and panics on a closed pipe or a full disk.
                detail if detail.contains("BrokenPipe") || detail.contains("Broken pipe") => {
                    Err(Failure::closed_pipe())
                }
                detail if detail.contains("StorageFull") || detail.contains("No space left") => {
                    let error = std::io::Error::other("No space left on device");
                    Err(Failure::writing(std::path::Path::new("stdout"), error, lang))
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
