//! One student's files, out of their folders and their archives.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use nerode_formats::Source;
use nerode_report::NoticeKind;
use walkdir::WalkDir;

use super::archive::{self, Entry};
use super::{MAX_ARCHIVE_DEPTH, MAX_BYTES, MAX_FILES, MAX_FOLDER_DEPTH, is_litter};
use crate::failure::shown;

#[derive(Clone)]
pub(super) enum Place {
    Disk(PathBuf),
    Archive(Entry),
    Link,
}

#[derive(Clone)]
pub(crate) struct File {
    /// The path that reports give.
    pub(crate) shown: String,
    /// The student's own name for it, without what a platform put in front.
    pub(super) name: String,
    pub(super) place: Place,
    pub(super) is_online_text: bool,
}

impl File {
    pub(crate) fn on_disk(path: &Path) -> Self {
        Self::new(shown(path), Place::Disk(path.to_owned()))
    }

    pub(super) fn new(shown: String, place: Place) -> Self {
        let name = Source::new(shown.rsplit('/').next().unwrap_or_default()).text().to_owned();
        Self { shown, name, place, is_online_text: false }
    }

    pub(super) fn in_archive(prefix: &str, entry: Entry) -> Self {
        Self::new(
            format!("{prefix}{}", entry.name),
            if entry.is_link { Place::Link } else { Place::Archive(entry) },
        )
    }

    pub(super) fn is_zip(&self) -> bool {
        self.name
            .rsplit_once('.')
            .is_some_and(|(_, extension)| extension.eq_ignore_ascii_case("zip"))
    }

    /// At most `limit` bytes.
    pub(super) fn read(&self, limit: usize) -> io::Result<Vec<u8>> {
        match &self.place {
            Place::Disk(path) => {
                let mut bytes = Vec::with_capacity(2048);
                std::fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
                Ok(bytes)
            }
            Place::Archive(entry) => entry.read(limit),
            Place::Link => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}

/// Files being gathered, and what could not be.
#[derive(Default)]
pub(crate) struct Pile {
    pub(super) files: Vec<File>,
    /// Each with the path that it is about.
    pub(crate) notices: Vec<(String, NoticeKind)>,
    pub(super) bytes_read: usize,
}

impl Pile {
    pub(crate) fn add(&mut self, file: File) {
        self.add_at_depth(file, 0);
    }

    /// `prefix` is what reports call the folder.
    pub(crate) fn add_folder(&mut self, folder: &Path, prefix: &str) {
        let walk =
            WalkDir::new(folder).min_depth(1).max_depth(MAX_FOLDER_DEPTH).sort_by_file_name();
        for entry in
            walk.into_iter().filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy()))
        {
            let name = |path: &Path| {
                shown(&Path::new(prefix).join(path.strip_prefix(folder).unwrap_or(path)))
            };
            match entry {
                Err(error) => self.give_up(
                    name(error.path().unwrap_or(folder)),
                    NoticeKind::Unreadable(crate::course::reason(&error)),
                ),
                Ok(entry) if entry.file_type().is_file() => {
                    self.add(File::new(name(entry.path()), Place::Disk(entry.into_path())))
                }
                Ok(entry) if !entry.file_type().is_dir() => {
                    self.add(File::new(name(entry.path()), Place::Link))
                }
                Ok(entry) if entry.depth() == MAX_FOLDER_DEPTH => {
                    self.give_up(name(entry.path()), NoticeKind::ArchiveTooDeep)
                }
                Ok(_) => {}
            }
        }
    }

    pub(super) fn give_up(&mut self, path: String, kind: NoticeKind) {
        if !self
            .notices
            .last()
            .is_some_and(|(_, last)| *last == kind && kind == NoticeKind::ArchiveTooLarge)
        {
            self.notices.push((path, kind));
        }
    }

    fn add_at_depth(&mut self, file: File, depth: usize) {
        if self.files.len() >= MAX_FILES {
            self.give_up(file.shown, NoticeKind::ArchiveTooLarge);
        } else if !file.is_zip() || matches!(file.place, Place::Link) {
            self.files.push(file);
        } else if depth >= MAX_ARCHIVE_DEPTH {
            self.give_up(file.shown, NoticeKind::ArchiveTooDeep);
        } else if let Err(kind) = self.unpack(&file, depth) {
            self.give_up(file.shown, kind);
        }
    }

    fn unpack(&mut self, file: &File, depth: usize) -> Result<(), NoticeKind> {
        let unreadable = |error: io::Error| NoticeKind::Unreadable(error.to_string());
        // Half the allowance is kept for the answers themselves.
        let allowance = (MAX_BYTES / 2).saturating_sub(self.bytes_read);
        let bytes = file.read(allowance + 1).map_err(unreadable)?;
        self.bytes_read += bytes.len().max(MAX_BYTES / MAX_FILES);
        if bytes.len() > allowance {
            return Err(NoticeKind::ArchiveTooLarge);
        }
        let listing = archive::list(Cursor::new(bytes)).map_err(unreadable)?;
        if listing.entries.len() > MAX_FILES {
            return Err(NoticeKind::ArchiveTooLarge);
        }
        self.notices.extend(
            listing.has_repeated_names.then(|| (file.shown.clone(), NoticeKind::RepeatedEntries)),
        );
        let prefix = format!("{}/", file.shown);
        listing
            .entries
            .into_iter()
            .for_each(|entry| self.add_at_depth(File::in_archive(&prefix, entry), depth + 1));
        Ok(())
    }
}
