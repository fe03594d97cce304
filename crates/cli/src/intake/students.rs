//! Telling the students of a class apart: by folder, by archive, or by a platform's file names.

use std::collections::{BTreeMap, HashMap};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use nerode_formats::Source;
use nerode_report::platform::{Named, recognise};
use nerode_report::{Lang, Notice, NoticeKind, Origin};

use super::files::{File, Pile, Place};
use super::{MAX_CLASS_ENTRIES, Matcher, archive, is_furniture, is_litter};
use crate::failure::{Failure, Outcome};

#[derive(Default)]
pub(crate) struct Submission {
    pub(crate) name: String,
    pub(crate) origin: Origin,
    files: Vec<File>,
    /// Walked when the student's turn comes; each with what reports call it, and whether it is online text.
    folders: Vec<(PathBuf, String, bool)>,
}

impl Submission {
    pub(crate) fn gather(&self) -> Pile {
        let mut pile = Pile::default();
        self.files.iter().for_each(|file| pile.add(file.clone()));
        for (path, prefix, is_online_text) in &self.folders {
            let start = pile.files.len();
            pile.add_folder(path, prefix);
            pile.files[start..].iter_mut().for_each(|file| file.is_online_text = *is_online_text);
        }
        pile
    }
}

#[derive(Default)]
struct Sorter {
    /// A platform's id tells students apart; without one, their name does.
    students: BTreeMap<(Origin, String), Submission>,
    notices: Vec<Notice>,
}

pub(crate) fn submissions(
    path: &Path,
    matcher: &Matcher,
    lang: Lang,
) -> Outcome<(Vec<Submission>, Vec<Notice>)> {
    let mut sorter = Sorter::default();
    let sorted =
        if path.is_dir() { sorter.folder(path) } else { sorter.archive(path, matcher, lang) };
    sorted.map_err(|error| Failure::reading(path, error, lang))?;
    let mut students: Vec<Submission> = sorter.students.into_values().collect();
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    students.iter().for_each(|student| *namesakes.entry(student.name.clone()).or_default() += 1);
    for (rank, student) in
        students.iter_mut().enumerate().filter(|(_, student)| namesakes[&student.name] > 1)
    {
        let id = match student.origin {
            Origin::Moodle { id: Some(id), .. } | Origin::Canvas { id: Some(id) } => id,
            _ => rank as u64 + 1,
        };
        student.name = format!("{} ({id})", student.name);
    }
    Ok((students, sorter.notices))
}

impl Sorter {
    fn student(&mut self, name: &str, origin: Origin) -> &mut Submission {
        let name = Source::new(name).text().to_owned();
        self.students.entry((origin.clone(), name.clone())).or_insert_with(|| Submission {
            name,
            origin,
            ..Submission::default()
        })
    }

    fn folder(&mut self, folder: &Path) -> std::io::Result<()> {
        let mut entries = std::fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
        entries.sort_by_cached_key(std::fs::DirEntry::file_name);
        for entry in entries {
            let (name, kind) =
                (entry.file_name().to_string_lossy().into_owned(), entry.file_type()?);
            if is_litter(&name) {
                continue;
            }
            if kind.is_dir() {
                let named = recognise(Source::new(&name).text(), false);
                let is_online_text = named.as_ref().is_some_and(|named| named.is_online_text);
                let (student, origin) = named
                    .map_or((name.clone(), Origin::Folder), |named| (named.student, named.origin));
                self.student(&student, origin).folders.push((entry.path(), name, is_online_text));
            } else {
                self.file(
                    File::new(
                        name,
                        if kind.is_file() { Place::Disk(entry.path()) } else { Place::Link },
                    ),
                    0,
                );
            }
        }
        Ok(())
    }

    fn archive(&mut self, path: &Path, matcher: &Matcher, lang: Lang) -> std::io::Result<()> {
        let listing = archive::list(BufReader::new(std::fs::File::open(path)?))?;
        if listing.entries.len() > MAX_CLASS_ENTRIES {
            return Err(std::io::Error::other(NoticeKind::ArchiveTooLarge.message(lang)));
        }
        let name = crate::failure::shown(path);
        self.notices.extend(
            listing
                .has_repeated_names
                .then(|| Notice::new(None, Some(&name), NoticeKind::RepeatedEntries)),
        );
        let files: Vec<File> =
            listing.entries.into_iter().map(|entry| File::in_archive("", entry)).collect();
        let wrappers = (0..).take_while(|&depth| is_wrapper(&files, depth, matcher)).count();
        files.into_iter().for_each(|file| self.file(file, wrappers));
        Ok(())
    }

    /// Only the first component below the wrappers names the student, so that nothing which a
    /// student names can pose as someone else.
    fn file(&mut self, mut file: File, wrappers: usize) {
        let path = Source::new(&file.shown);
        let mut components = path.text().split('/').skip(wrappers);
        let (owner, is_file) = (components.next().unwrap_or_default(), components.next().is_none());
        let (name, origin) = match recognise(owner, is_file) {
            Some(Named { student, origin, rest, is_online_text, .. }) => {
                file.is_online_text = is_online_text;
                if is_file {
                    file.name = rest;
                }
                (student, origin)
            }
            None if !is_file => (owner.to_owned(), Origin::Folder),
            None if file.is_zip() => {
                (owner[..owner.len() - ".zip".len()].to_owned(), Origin::Folder)
            }
            None => {
                let kind = if matches!(file.place, Place::Link) {
                    NoticeKind::LinkSkipped
                } else {
                    NoticeKind::NoStudent
                };
                return self.notices.extend(
                    (!is_furniture(owner)).then(|| Notice::new(None, Some(&file.shown), kind)),
                );
            }
        };
        self.student(&name, origin).files.push(file);
    }
}

/// Whether everything lies in one folder at that depth, which is not itself a student's.
fn is_wrapper(files: &[File], depth: usize, matcher: &Matcher) -> bool {
    let paths: Vec<Vec<&str>> =
        files.iter().map(|file| file.shown.split('/').skip(depth).collect()).collect();
    let Some(&folder) = paths.first().and_then(|path| path.first()) else { return false };
    let is_answer = |path: &Vec<&str>| {
        path.len() == 2 && recognise(path[1], true).is_none() && matcher.names_an_exercise(path[1])
    };
    paths.iter().all(|path| path.len() > 1 && path[0] == folder)
        && recognise(folder, false).is_none()
        && !paths.iter().any(is_answer)
}
