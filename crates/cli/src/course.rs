//! Finding the exercises on disk, and loading them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use nerode_formats::{IssueKind, Source, closest, simple_key};
use nerode_grader::Judge;
use nerode_report::messages::code;
use nerode_report::terminal::Diagnostic;
use nerode_report::{Lang, say};
use nerode_solver::{
    Course, Exercise, SolveError, SpecIssue, SpecIssueKind, load_course, load_exercises,
};
use walkdir::WalkDir;

use crate::args::Common;
use crate::failure::{Failure, Outcome, shown};
use crate::needs::Needs;

pub(crate) const SETTINGS_FILE: &str = "course.toml";
pub(crate) const OVERRIDES_FILE: &str = "overrides.toml";

pub(crate) struct SpecFile {
    pub(crate) path: PathBuf,
    pub(crate) source: Source,
    pub(crate) issues: Vec<SpecIssue>,
}

impl SpecFile {
    fn read(path: &Path, lang: Lang) -> Outcome<Self> {
        let bytes = std::fs::read(path).map_err(|error| Failure::reading(path, error, lang))?;
        let (source, issues) = match Source::decode(bytes) {
            Ok(source) => (source, Vec::new()),
            Err(kind) => (
                Source::default(),
                vec![SpecIssue::new(SpecIssueKind::Reading(IssueKind::Unsupported(kind)), None)],
            ),
        };
        Ok(Self { path: path.to_owned(), source, issues })
    }

    pub(crate) fn render(&self, issue: &SpecIssue, lang: Lang) -> String {
        Diagnostic::of_spec(issue, (&shown(&self.path), &self.source), lang).render(lang) + "\n"
    }

    pub(crate) fn errors(&self, lang: Lang) -> String {
        self.issues
            .iter()
            .filter(|issue| issue.is_error())
            .map(|issue| self.render(issue, lang))
            .collect()
    }
}

/// A course as it is on disk.
pub(crate) struct Loaded {
    pub(crate) course: Course,
    pub(crate) lang: Lang,
    /// The folder of `course.toml`, or else of the exercises.
    pub(crate) root: PathBuf,
    pub(crate) files: Vec<SpecFile>,
    pub(crate) exercises: Vec<Exercise>,
    /// For each exercise, its file.
    homes: Vec<usize>,
    /// The files that specs name, which are nobody's answers.
    pub(crate) attachments: Vec<PathBuf>,
}

pub(crate) fn locale() -> Lang {
    if sys_locale::get_locale().is_some_and(|locale| locale.starts_with("fr")) {
        Lang::Fr
    } else {
        Lang::En
    }
}

fn locate(common: &Common) -> Option<PathBuf> {
    // A whole course's folder stands for the exercises in it.
    let descend = |path: PathBuf| {
        Some(path.join("exercises"))
            .filter(|inner| inner.is_dir() && !path.join(SETTINGS_FILE).exists())
            .unwrap_or(path)
    };
    common.exercises.clone().map(descend).or_else(|| {
        let depth = std::env::current_dir().ok()?.ancestors().count();
        let mut candidates = (0..depth)
            .map(|up| std::iter::repeat_n("..", up).chain(["exercises"]).collect::<PathBuf>());
        candidates.find(|candidate| candidate.is_dir())
    })
}

/// The `course.toml` that governs `path`: beside it, or above it as far as an `exercises` folder.
fn settings_path(path: &Path) -> Option<PathBuf> {
    let folder = if path.is_dir() { path } else { path.parent()? };
    let absolute = folder.join(".").canonicalize().ok()?;
    let top =
        absolute.ancestors().position(|ancestor| ancestor.ends_with("exercises")).unwrap_or(1);
    (0..=top)
        .map(|up| {
            folder.join(std::iter::repeat_n("..", up).collect::<PathBuf>()).join(SETTINGS_FILE)
        })
        .find(|file| file.is_file())
}

/// The settings that govern `path`, and their file if there is one.
fn read_settings(path: &Path, lang: Lang) -> Outcome<(Course, Option<SpecFile>)> {
    let Some(path) = settings_path(path) else { return Ok((Course::default(), None)) };
    let mut file = SpecFile::read(&path, lang)?;
    file.source = file.source.into_toml();
    let (course, issues) = load_course(&file.source);
    file.issues.extend(issues);
    Ok((course, Some(file)))
}

/// The course's settings and language, for commands that need no exercise. A broken file is ignored.
pub(crate) fn settings(common: &Common) -> (Course, Lang) {
    let read = locate(common).and_then(|path| read_settings(&path, Lang::En).ok());
    let (course, _) = read.unwrap_or_default();
    let lang = common.lang.or(course.lang).unwrap_or_else(locale);
    (course, lang)
}

impl Loaded {
    /// Fails if any spec is at fault.
    pub(crate) fn sound(common: &Common) -> Outcome<Self> {
        Self::with_faults(common)?.without_faults()
    }

    fn without_faults(self) -> Outcome<Self> {
        let errors: String = self.files.iter().map(|file| file.errors(self.lang)).collect();
        if errors.is_empty() { Ok(self) } else { Err(Failure::rendered(errors)) }
    }

    /// Only the files that are needed; `None` unless they are sound and have every id named.
    pub(crate) fn for_needs(common: &Common, needs: &Needs) -> Option<Self> {
        let is_needed = |file: &SpecFile| needs.may_be_in(&file.path, file.source.text());
        let loaded = Self::from_files(common, is_needed).and_then(Self::without_faults).ok()?;
        let is_loaded = |id: &String| loaded.exercises.iter().any(|exercise| exercise.id == *id);
        needs.ids.iter().all(is_loaded).then_some(loaded)
    }

    /// The course, with the drills that `names` ask for. If they are all drills, no course is needed.
    pub(crate) fn with_drills(common: &Common, names: &[String]) -> Outcome<Self> {
        let drills: std::collections::BTreeMap<String, String> =
            names.iter().filter_map(|name| crate::commands::generate::drill_spec(name)).collect();
        let mut loaded = if !drills.is_empty() && locate(common).is_none() {
            Self::empty(Course::default(), common.lang.unwrap_or_else(locale), PathBuf::from("."))
        } else {
            Self::sound(common)?
        };
        // A drill owes nothing to the course's settings.
        let course = std::mem::take(&mut loaded.course);
        for (id, spec) in drills {
            loaded.add(SpecFile {
                path: format!("{id}.toml").into(),
                source: Source::new(spec),
                issues: Vec::new(),
            });
        }
        Ok(Self { course, ..loaded })
    }

    fn empty(course: Course, lang: Lang, root: PathBuf) -> Self {
        Self {
            course,
            lang,
            root,
            files: Vec::new(),
            exercises: Vec::new(),
            homes: Vec::new(),
            attachments: Vec::new(),
        }
    }

    pub(crate) fn with_faults(common: &Common) -> Outcome<Self> {
        Self::from_files(common, |_| true)
    }

    fn from_files(common: &Common, is_needed: impl Fn(&SpecFile) -> bool) -> Outcome<Self> {
        let lang = common.lang.unwrap_or_else(locale);
        let path = locate(common).ok_or_else(|| {
            Failure::new(say!(lang, "there is no `exercises` folder here or above; name one with `--exercises PATH`", "il n'y a pas de dossier `exercises` ici ni au-dessus ; indiquez-le avec `--exercises CHEMIN`"), lang)
        })?;
        let (course, settings) = read_settings(&path, lang)?;
        let lang = common.lang.or(course.lang).unwrap_or(lang);
        let inside = settings.as_ref().map_or(&path, |file| &file.path);
        let root = if inside.is_dir() {
            inside.clone()
        } else {
            inside.parent().unwrap_or(inside).to_owned()
        };
        let mut loaded =
            Self { files: Vec::from_iter(settings), ..Self::empty(course, lang, root) };
        loaded.course.student =
            common.student.clone().filter(|id| !id.trim().is_empty()).or(loaded.course.student);

        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with(['.', '~'])
        };
        for entry in WalkDir::new(&path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_visible)
        {
            let entry = entry.map_err(|error| {
                Failure::reading(error.path().unwrap_or(&path), reason(&error), lang)
            })?;
            let is_spec = entry.depth() == 0
                || entry
                    .path()
                    .extension()
                    .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
            if entry.file_type().is_file()
                && is_spec
                && entry.file_name() != SETTINGS_FILE
                && entry.file_name() != OVERRIDES_FILE
            {
                let file = SpecFile::read(entry.path(), lang)?;
                if is_needed(&file) {
                    loaded.add(file);
                }
            }
        }
        loaded.check_ids();
        if loaded.exercises.is_empty() && loaded.files.iter().all(|file| file.issues.is_empty()) {
            return Err(Failure::new(
                say!(
                    lang,
                    "there is no exercise in {path}",
                    "il n'y a aucun exercice dans {path}",
                    path = shown(&path)
                ),
                lang,
            ));
        }
        Ok(loaded)
    }

    fn add(&mut self, mut file: SpecFile) {
        file.source = file.source.into_toml();
        let attachments = RefCell::new(&mut self.attachments);
        let read = |name: &str| {
            let path = file.path.with_file_name(name);
            attachments.borrow_mut().push(path.clone());
            std::fs::read(path).map_err(|error| error.to_string())
        };
        if file.issues.is_empty() {
            let stem = Source::new(file.path.file_stem().unwrap_or_default().to_string_lossy());
            let (exercises, issues) =
                load_exercises(&file.source, stem.text(), &self.course, &read);
            self.homes.extend(exercises.iter().map(|_| self.files.len()));
            self.exercises.extend(exercises);
            file.issues = issues;
        }
        self.files.push(file);
    }

    /// Ids that differ only by case would name the same file on some systems.
    fn check_ids(&mut self) {
        let mut seen = HashMap::new();
        for (exercise, &home) in self.exercises.iter().zip(&self.homes) {
            if let Some(other) = seen.insert(exercise.id.to_lowercase(), home) {
                let kind = SpecIssueKind::DuplicateId {
                    id: exercise.id.clone(),
                    other: shown(&self.files[other].path),
                };
                self.files[home].issues.push(SpecIssue::new(kind, Some(exercise.span)));
            }
        }
    }

    pub(crate) fn home(&self, exercise: usize) -> &SpecFile {
        &self.files[self.homes[exercise]]
    }

    pub(crate) fn find(&self, id: &str) -> Outcome<usize> {
        let ids = || self.exercises.iter().map(|exercise| exercise.id.as_str());
        let found = ids()
            .position(|known| known == id)
            .or_else(|| ids().position(|known| simple_key(known) == simple_key(id)));
        found.ok_or_else(|| {
            let hint = match closest(id, ids()) {
                Some(near) => say!(
                    self.lang,
                    "did you mean {near}?",
                    "vouliez-vous dire {near} ?",
                    near = code(near)
                ),
                None => {
                    say!(self.lang, "`nerode show` lists them", "`nerode show` en donne la liste")
                }
            };
            Failure::new(
                say!(
                    self.lang,
                    "no exercise is called {id}; {hint}",
                    "aucun exercice ne s'appelle {id} ; {hint}",
                    id = code(id)
                ),
                self.lang,
            )
        })
    }

    /// The exercises with these ids, or all of them.
    pub(crate) fn choose(&self, ids: &[String]) -> Outcome<Vec<usize>> {
        if ids.is_empty() {
            Ok((0..self.exercises.len()).collect())
        } else {
            ids.iter().map(|id| self.find(id)).collect()
        }
    }

    /// Fails if any of these is a students' copy.
    pub(crate) fn unpublished(&self, exercises: &[usize]) -> Outcome<()> {
        if exercises.iter().any(|&at| self.exercises[at].is_published) {
            return Err(Failure::new(
                say!(
                    self.lang,
                    "these exercises are a published copy, which gives no answers; `nerode check` tells you whether yours is right",
                    "ces exercices sont une version publiée, qui ne donne pas les réponses ; `nerode check` vous dit si la vôtre est juste"
                ),
                self.lang,
            ));
        }
        Ok(())
    }

    pub(crate) fn no_student(&self, exercise: usize) -> Failure {
        let id = code(&self.exercises[exercise].id);
        Failure::new(
            say!(
                self.lang,
                "each student has their own variant of {id}: say who you are with `--student ID`",
                "chaque étudiant a sa propre variante de {id} : dites qui vous êtes avec `--student ID`"
            ),
            self.lang,
        )
    }

    pub(crate) fn judge(&self, exercise: usize) -> Outcome<Judge<'_>> {
        Judge::new(&self.exercises[exercise]).map_err(|error| self.unsolvable(exercise, error))
    }

    pub(crate) fn unsolvable(&self, exercise: usize, error: SolveError) -> Failure {
        let issue =
            SpecIssue::new(SpecIssueKind::Unsolvable(error), Some(self.exercises[exercise].span));
        Failure::rendered(self.home(exercise).render(&issue, self.lang))
    }
}

/// The system's reason, without the path that the caller already names.
pub(crate) fn reason(error: &walkdir::Error) -> String {
    error.io_error().map_or_else(|| error.to_string(), ToString::to_string)
}
