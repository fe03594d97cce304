//! From a folder or an archive to each student's files, and from files to the exercises they answer.
//! Archives are read in memory and links are never followed, so no name can reach outside its place.

mod archive;
mod files;
mod matching;
mod students;

pub(crate) use files::{File, Pile};
pub(crate) use matching::{Answer, Content, Matcher};
pub(crate) use students::{Submission, submissions};

/// Real answers are under 15 kB.
pub(crate) const MAX_ANSWER_BYTES: usize = 1_000_000;
/// For one student: files, and the bytes read from them or unpacked.
const MAX_FILES: usize = 5_000;
const MAX_BYTES: usize = 100_000_000;
const MAX_FOLDER_DEPTH: usize = 16;
/// Archives within archives, below the class's own.
const MAX_ARCHIVE_DEPTH: usize = 3;
const MAX_CLASS_ENTRIES: usize = 500_000;

/// Whether only the text of the file counts, and not its markup.
pub(crate) fn is_page(name: &str) -> bool {
    name.ends_with(".html") || name.ends_with(".htm")
}

/// What systems and editors leave beside real files.
fn is_litter(name: &str) -> bool {
    name.starts_with('.') && name != ".." && name != "."
        || name.starts_with("~$")
        || name.ends_with('~')
        || ["__MACOSX", "Thumbs.db", "desktop.ini"]
            .iter()
            .any(|litter| name.eq_ignore_ascii_case(litter))
}

/// Files of a repository that answer nothing, and need no notice.
fn is_furniture(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).to_lowercase();
    ["readme", "lisezmoi", "license", "licence", "install-nerode"]
        .iter()
        .any(|known| stem.starts_with(known))
        || name == "nerode"
}
