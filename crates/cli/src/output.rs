//! Standard output and standard error, without the panics of `println!`.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use nerode_report::Lang;

use crate::failure::{Failure, Outcome};

/// Text for a person: its colours are kept only on a terminal.
pub(crate) fn print(text: &str, lang: Lang) -> Outcome<()> {
    finish(anstream::stdout().lock(), &without_runner_commands(text), lang)
}

/// Text for a program or a file, byte for byte.
pub(crate) fn emit(text: &str, lang: Lang) -> Outcome<()> {
    finish(io::stdout().lock(), text, lang)
}

/// Warnings and errors. If they cannot be written, there is nowhere left to say so.
pub(crate) fn aside(text: &str) {
    let _ = anstream::stderr().lock().write_all(without_runner_commands(text).as_bytes());
}

/// A reader that has gone changes nothing: the exit status still tells the verdict.
fn finish(mut stream: impl Write, text: &str, lang: Lang) -> Outcome<()> {
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::writing(Path::new("stdout"), error, lang))
        }
        _ => Ok(()),
    }
}

/// GitHub's runner obeys `::…` at the start of any line of a log and `##[…` anywhere in one, and
/// these lines quote students.
fn without_runner_commands(text: &str) -> String {
    let defused = |line: &str| {
        if line.trim_start().starts_with("::") {
            line.replacen("::", ": :", 1)
        } else {
            line.to_owned()
        }
    };
    text.split_inclusive('\n').map(defused).collect::<String>().replace("##[", "## [")
}
