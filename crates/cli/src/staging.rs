//! Writing a set of files so that a failure or an interruption leaves the earlier ones whole: all are
//! written aside first, then each is renamed into place. Nothing else is ever deleted.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use nerode_report::Lang;
use tempfile::TempDir;

use crate::failure::{Failure, Outcome};

pub(crate) struct Staging {
    folder: PathBuf,
    aside: TempDir,
    names: Mutex<Vec<String>>,
    lang: Lang,
}

impl Staging {
    pub(crate) fn new(folder: &Path, lang: Lang) -> Outcome<Self> {
        let create = || {
            std::fs::create_dir_all(folder)
                .and_then(|()| tempfile::Builder::new().prefix(".nerode-").tempdir_in(folder))
        };
        let aside = create().map_err(|error| Failure::writing(folder, error, lang))?;
        Ok(Self { folder: folder.to_owned(), aside, names: Mutex::default(), lang })
    }

    /// `name` is relative to the folder, with `/` between its components.
    pub(crate) fn add(&self, name: &str, content: impl AsRef<[u8]>) -> Outcome<()> {
        let number = {
            let mut names = self.names.lock().unwrap_or_else(PoisonError::into_inner);
            names.push(name.to_owned());
            names.len() - 1
        };
        let written = std::fs::write(self.aside.path().join(number.to_string()), content);
        written.map_err(|error| Failure::writing(&self.folder.join(name), error, self.lang))
    }

    /// Returns the names written, sorted.
    pub(crate) fn commit(self) -> Outcome<Vec<String>> {
        let mut names = self.names.into_inner().unwrap_or_else(PoisonError::into_inner);
        let fail = |path: &Path, error: std::io::Error| Failure::writing(path, error, self.lang);
        let subfolders: std::collections::BTreeSet<&Path> =
            names.iter().flat_map(|name| Path::new(name).ancestors().skip(1)).collect();
        for subfolder in subfolders
            .into_iter()
            .filter(|path| !path.as_os_str().is_empty())
            .map(|path| self.folder.join(path))
        {
            // A link would lead the files out of the folder.
            if subfolder.is_symlink() {
                return Err(fail(&subfolder, std::io::ErrorKind::NotADirectory.into()));
            }
            std::fs::create_dir_all(&subfolder).map_err(|error| fail(&subfolder, error))?;
        }
        if let Some(blocked) = names
            .iter()
            .map(|name| self.folder.join(name))
            .find(|path| path.is_dir() && !path.is_symlink())
        {
            return Err(fail(&blocked, std::io::ErrorKind::IsADirectory.into()));
        }
        for (number, path) in names.iter().map(|name| self.folder.join(name)).enumerate() {
            std::fs::rename(self.aside.path().join(number.to_string()), &path)
                .map_err(|error| fail(&path, error))?;
        }
        names.sort();
        Ok(names)
    }
}

/// Whether `path`, which need not exist yet, is `folder` or lies inside it.
pub(crate) fn is_within(path: &Path, folder: &Path) -> bool {
    let existing =
        Path::new(".").join(path).ancestors().find_map(|ancestor| ancestor.canonicalize().ok());
    existing
        .zip(Path::new(".").join(folder).canonicalize().ok())
        .is_some_and(|(path, folder)| path.starts_with(folder))
}
