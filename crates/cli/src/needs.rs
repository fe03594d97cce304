//! Which spec files a `check` of a few files can need, told without parsing any of them.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use nerode_formats::{Source, simple_key, split_sections};

use crate::intake::{MAX_ANSWER_BYTES, is_page};

pub(crate) struct Needs {
    /// The ids that the files are named after, if they are named exactly.
    pub(crate) ids: Vec<String>,
    /// The keys of these, and of every line that might be a heading.
    keys: HashSet<String>,
}

impl Needs {
    /// `None` unless every path is a plain text file.
    pub(crate) fn of(paths: &[PathBuf], id: Option<&str>) -> Option<Self> {
        let (mut ids, keys) = (Vec::new(), RefCell::new(HashSet::new()));
        for path in paths {
            let metadata = path.metadata().ok()?;
            let is_page = is_page(&path.to_string_lossy());
            if !metadata.is_file() || metadata.len() > MAX_ANSWER_BYTES as u64 || is_page {
                return None;
            }
            let source = Source::decode(std::fs::read(path).ok()?).ok()?;
            split_sections(&source, source.whole(), |key| {
                keys.borrow_mut().insert(key.to_owned());
                None::<()>
            });
            ids.push(id.or(path.file_stem()?.to_str())?.to_owned());
        }
        let mut keys = keys.into_inner();
        keys.extend(ids.iter().map(|id| simple_key(id)));
        Some(Self { ids, keys })
    }

    /// Errs on the side of yes: an `id` that is not a plain string may be anything.
    pub(crate) fn may_be_in(&self, path: &Path, spec: &str) -> bool {
        let is_needed = |id: &str| self.keys.contains(&simple_key(id));
        let values = spec.match_indices('=').map(|(at, _)| spec.split_at(at));
        let mut values = values
            .filter(|(key, _)| {
                key.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '\n').ends_with("id")
            })
            .map(|(_, rest)| &rest[1..]);
        is_needed(&path.file_stem().unwrap_or_default().to_string_lossy())
            || values.any(|value| {
                let value = value.trim_start();
                let id = value.split(['"', '\'']).nth(1).filter(|_| value.starts_with(['"', '\'']));
                id.is_none_or(|id| id.is_empty() || id.contains('\\') || is_needed(id))
            })
    }
}
