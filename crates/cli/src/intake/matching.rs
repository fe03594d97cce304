//! Which exercise a file answers: by its name, or else by the headings in it.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use nerode_formats::{
    FileKind, IssueKind, Source, Span, closest, html_to_text, simple_key, split_sections,
};
use nerode_report::NoticeKind;
use nerode_solver::Exercise;

use super::files::{File, Pile, Place};
use super::{MAX_ANSWER_BYTES, MAX_BYTES, is_furniture, is_page};
use crate::course::Loaded;

pub(crate) enum Content {
    Text(Arc<Source>, Span),
    /// Not text, or too much of it; with the bytes that were read.
    Refused(IssueKind, Vec<u8>),
    /// The system's reason.
    Failed(String),
}

pub(crate) struct Answer {
    pub(crate) exercise: usize,
    pub(crate) file: String,
    pub(crate) content: Content,
}

pub(crate) struct Matcher<'a> {
    exercises: &'a [Exercise],
    by_id: HashMap<String, usize>,
    /// `None` for a key that several ids share.
    by_key: HashMap<String, Option<usize>>,
    /// Below the exercises' folder, and with its name: where a student's clone has them too.
    attachments: Vec<String>,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(loaded: &'a Loaded) -> Self {
        let ids = || loaded.exercises.iter().map(|exercise| &exercise.id).zip(0..);
        let mut by_key = HashMap::new();
        for (id, at) in ids() {
            by_key.entry(simple_key(id)).and_modify(|shared| *shared = None).or_insert(Some(at));
        }
        let attachments =
            loaded.attachments.iter().filter_map(|path| path.strip_prefix(&loaded.root).ok());
        let attachments = attachments
            .map(|path| crate::failure::shown(&Path::new("exercises").join(path)))
            .collect();
        Self {
            exercises: &loaded.exercises,
            by_id: ids().map(|(id, at)| (id.to_lowercase(), at)).collect(),
            by_key,
            attachments,
        }
    }

    pub(super) fn names_an_exercise(&self, name: &str) -> bool {
        self.by_name(name).is_some()
    }

    /// Reads the pile's files. What answers nothing goes into its notices. `forced` overrides names.
    pub(crate) fn answers(&self, pile: &mut Pile, forced: Option<usize>) -> Vec<Answer> {
        let mut answers = Vec::new();
        for file in std::mem::take(&mut pile.files) {
            let is_course_file = file.name.ends_with(".toml")
                || self.attachments.iter().any(|path| file.shown.ends_with(path));
            if matches!(file.place, Place::Link) {
                pile.notices.push((file.shown, NoticeKind::LinkSkipped));
            } else if pile.bytes_read > MAX_BYTES {
                pile.give_up(file.shown, NoticeKind::ArchiveTooLarge);
            } else if forced.is_some() || !is_course_file {
                let content = read(&file, &mut pile.bytes_read);
                let (places, notice) = forced.map_or_else(
                    || self.places(&file, &content),
                    |exercise| (vec![(exercise, None)], None),
                );
                pile.notices.extend(notice.map(|kind| (file.shown.clone(), kind)));
                let answer =
                    |exercise, content| Answer { exercise, file: file.shown.clone(), content };
                match content {
                    Content::Text(source, whole) => {
                        answers.extend(places.into_iter().map(|(at, region)| {
                            answer(at, Content::Text(source.clone(), region.unwrap_or(whole)))
                        }))
                    }
                    other => answers.extend(places.first().map(|&(at, _)| answer(at, other))),
                }
            }
        }
        answers
    }

    /// Each exercise that the file answers, with its region unless that is the whole file.
    fn places(
        &self,
        file: &File,
        content: &Content,
    ) -> (Vec<(usize, Option<Span>)>, Option<NoticeKind>) {
        let folder = file.shown.rsplit('/').nth(1).filter(|_| file.shown.matches('/').count() > 1);
        let named = self.by_name(&file.name);
        let sections =
            if let Content::Text(source, _) = content { self.sections(source) } else { Vec::new() };
        // In a file named after an exercise, a stray `# other-id` is only a comment.
        let holds_several =
            named.is_none_or(|own| sections.len() > 1 && sections.iter().any(|&(at, _)| at == own));
        if !sections.is_empty() && holds_several && !is_furniture(&file.name) {
            return (sections, None);
        }
        let sole = (file.is_online_text
            && self.exercises.len() == 1
            && matches!(content, Content::Text(..)))
        .then_some(0);
        if let Some(exercise) = named.or(sole) {
            return (vec![(exercise, None)], None);
        }
        if is_furniture(&file.name) {
            return (Vec::new(), None);
        }
        match (self.within_name(&file.name).or_else(|| self.by_key(folder?)), content) {
            (Some(at), _) => {
                (vec![(at, None)], Some(NoticeKind::LooselyMatched(self.exercises[at].id.clone())))
            }
            (_, Content::Refused(IssueKind::Unsupported(kind), _)) if *kind != FileKind::Binary => {
                (Vec::new(), Some(NoticeKind::NeedsALook(*kind)))
            }
            _ => {
                let near = closest(
                    stems(&file.name).last().unwrap_or_default(),
                    self.exercises.iter().map(|exercise| exercise.id.as_str()),
                );
                (Vec::new(), Some(NoticeKind::Unmatched(near.map(str::to_owned))))
            }
        }
    }

    fn by_key(&self, text: &str) -> Option<usize> {
        *self.by_key.get(&simple_key(text))?
    }

    /// The exact name comes first, since `ex-1` may be an id as well as a second copy of `ex`.
    fn by_name(&self, name: &str) -> Option<usize> {
        let known = |stem: &str| {
            self.by_id.get(&stem.to_lowercase()).copied().or_else(|| self.by_key(stem))
        };
        stems(name).find_map(|stem| known(without_copy_marks(stem))).or_else(|| {
            let (stem, number) = without_copy_marks(stems(name).last()?).rsplit_once('-')?;
            known(stem).filter(|_| number.len() <= 2 && number.parse::<u8>().is_ok())
        })
    }

    /// The one longest id among the words of a name such as `tp1_ends-ab_final`.
    fn within_name(&self, name: &str) -> Option<usize> {
        let words: Vec<&str> = stems(name)
            .last()?
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(20)
            .collect();
        let found = (1..words.len()).rev().map(|length| {
            words.windows(length).filter_map(|run| self.by_key(&run.concat())).collect::<Vec<_>>()
        });
        let longest = { found }.find(|found| !found.is_empty())?;
        (longest.len() == 1).then(|| longest[0])
    }

    fn sections(&self, source: &Source) -> Vec<(usize, Option<Span>)> {
        let sections = split_sections(source, source.whole(), |key| *self.by_key.get(key)?);
        let mut found: Vec<(usize, Option<Span>)> = Vec::new();
        for (exercise, body) in
            sections.into_iter().filter_map(|section| Some((section.heading?.0, section.body)))
        {
            match found.last_mut() {
                Some((last, Some(region))) if *last == exercise => *region = region.to(body),
                _ => found.push((exercise, Some(body))),
            }
        }
        found
    }
}

/// A name without its extension, then without a doubled one, and so on. A number is no extension.
fn stems(name: &str) -> impl Iterator<Item = &str> {
    fn shorter(name: &str) -> Option<&str> {
        let (stem, extension) = without_copy_marks(name).rsplit_once('.')?;
        (extension.len() <= 5 && extension.starts_with(|c: char| c.is_ascii_alphabetic()))
            .then_some(stem)
    }
    std::iter::successors(Some(shorter(name).unwrap_or(name)), |name| shorter(name))
}

/// Without the ` (1)`, ` - Copie` or ` copy` that a system adds to a second copy.
fn without_copy_marks(stem: &str) -> &str {
    let numbered = stem
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
        .filter(|(_, number)| number.parse::<u16>().is_ok());
    let stem = numbered.map_or(stem, |(stem, _)| stem).trim_end();
    [" - Copie", " - Copy", " copie", " copy"]
        .iter()
        .find_map(|mark| stem.strip_suffix(mark))
        .unwrap_or(stem)
}

fn read(file: &File, bytes_read: &mut usize) -> Content {
    let bytes = match file.read(MAX_ANSWER_BYTES + 1) {
        Ok(bytes) => bytes,
        Err(error) => return Content::Failed(error.to_string()),
    };
    *bytes_read += bytes.len();
    if bytes.len() > MAX_ANSWER_BYTES {
        return Content::Refused(
            FileKind::of_signature(&bytes)
                .map_or(IssueKind::TooLarge { limit: MAX_ANSWER_BYTES }, IssueKind::Unsupported),
            bytes,
        );
    }
    match Source::decode(bytes.clone()) {
        Ok(source) => {
            let source =
                if is_page(&file.name) { Source::new(html_to_text(source.text())) } else { source };
            let whole = source.whole();
            Content::Text(source.into(), whole)
        }
        Err(kind) => Content::Refused(IssueKind::Unsupported(kind), bytes),
    }
}
