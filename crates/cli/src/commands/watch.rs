//! Running a check again whenever its files change.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use nerode_report::say;
use notify::{RecursiveMode, Watcher};

use crate::args::Common;
use crate::course::Loaded;
use crate::failure::{Failure, Outcome, Status};
use crate::output;

/// An editor saves in several steps; this much quiet means that it has finished.
const QUIET: Duration = Duration::from_millis(80);

pub(super) fn watch(paths: &[PathBuf], common: &Common, check: impl Fn() -> Outcome) -> Outcome {
    let Loaded { root, lang, .. } = Loaded::with_faults(common)?;
    let (sender, changes) = mpsc::channel();
    // Our own reading is no change.
    let relay = move |event: notify::Result<notify::Event>| {
        if let Some(event) = event.ok().filter(|event| !event.kind.is_access()) {
            let _ = sender.send(event.paths);
        }
    };
    let mut watcher =
        notify::recommended_watcher(relay).map_err(|error| Failure::reading(&root, error, lang))?;
    let watched: Vec<PathBuf> =
        paths.iter().chain([&root]).map(|path| Path::new(".").join(path)).collect();
    for path in &watched {
        // Editors replace a file rather than rewrite it, so its folder is what must be watched.
        let (folder, mode) = if path.is_dir() {
            (&**path, RecursiveMode::Recursive)
        } else {
            (path.parent().unwrap_or(path), RecursiveMode::NonRecursive)
        };
        watcher.watch(folder, mode).map_err(|error| Failure::reading(path, error, lang))?;
    }
    let is_relevant = |changed: &PathBuf| {
        let is_noise = changed
            .extension()
            .is_some_and(|end| ["log", "out", "swp", "tmp"].iter().any(|noise| end == *noise));
        !is_noise && !changed.components().any(|part| part.as_os_str() == ".git")
    };
    loop {
        if std::io::stdout().is_terminal() {
            output::emit("\x1b[2J\x1b[H", lang)?;
        }
        check().unwrap_or_else(Failure::report);
        output::aside(&say!(
            lang,
            "\nWatching for changes. Ctrl-C stops.\n",
            "\nEn attente d'une modification. Ctrl-C pour arrêter.\n"
        ));
        if !changes.iter().any(|changed| changed.iter().any(is_relevant)) {
            return Ok(Status::Fine);
        }
        while changes.recv_timeout(QUIET).is_ok() {}
    }
}
