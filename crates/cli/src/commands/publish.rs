//! `nerode publish`: the students' copy of the exercises.

use std::path::{Path, PathBuf};

use nerode_formats::{Source, simple_key};
use nerode_report::messages::{code, counted};
use nerode_report::{Lang, say};
use nerode_solver::{Feedback, Secrecy, publish_course, publish_exercises};

use crate::args::{Common, named};
use crate::course::{Loaded, SETTINGS_FILE};
use crate::failure::{Failure, Outcome, Status, shown};
use crate::staging::{Staging, is_within};
use crate::{output, templates};

/// A file's name and its content.
type NamedText = (String, String);

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The students' repository; the copy goes into its exercises/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The most feedback that the copy gives
    #[arg(long, value_parser = named(&Feedback::NAMES), default_value = "counterexample", value_name = "LEVEL")]
    feedback: Feedback,
    /// Write one copy per student of this class list, each holding their variants
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let loaded = Loaded::sound(common)?;
    let lang = loaded.lang;
    if loaded.exercises.iter().any(|exercise| exercise.is_published) {
        return Err(Failure::new(
            say!(
                lang,
                "these exercises are already a published copy; publish from the teacher's",
                "ces exercices sont déjà une version publiée ; publiez depuis celle de l'enseignant"
            ),
            lang,
        ));
    }
    let (specs, secrecies) = published_specs(&loaded, args.feedback)?;
    let roster = args.roster.as_deref().map(|path| super::grade::roster(path, lang)).transpose()?;
    let copies: Vec<(String, Option<&str>)> = match &roster {
        Some(roster) => {
            roster.identities().map(|id| (format!("{}/", folder_name(id)), Some(id))).collect()
        }
        None => vec![(String::new(), loaded.course.student.as_deref())],
    };
    let is_bare = args.out.ends_with("exercises") && roster.is_none();
    let settings = loaded
        .files
        .iter()
        .find(|file| file.path.ends_with(SETTINGS_FILE))
        .map(|file| file.source.clone())
        .unwrap_or_default();
    let mut files: Vec<(String, String)> = Vec::new();
    for (folder, student) in &copies {
        let inner = if is_bare { String::new() } else { format!("{folder}exercises/") };
        files.push((format!("{inner}{SETTINGS_FILE}"), publish_course(&settings, *student)));
        files.extend(specs.iter().map(|(name, spec)| (format!("{inner}{name}"), spec.clone())));
        keep_clear(&args.out.join(&inner), &files, args, &loaded)?;
        // The repository's own files are only a start, and the teacher may have changed them.
        let extras = templates::student(lang)
            .into_iter()
            .filter(|_| !is_bare)
            .map(|(name, content)| (format!("{folder}{name}"), content));
        files.extend(extras.filter(|(name, _)| args.out.join(name).symlink_metadata().is_err()));
    }
    let staging = Staging::new(&args.out, lang)?;
    files.iter().try_for_each(|(name, content)| staging.add(name, content))?;
    staging.commit()?;
    output::print(&summary(&loaded, &secrecies, &args.out), lang).map(|()| Status::Fine)
}

/// Each file's name and new text, and how well each exercise is hidden.
fn published_specs(loaded: &Loaded, ceiling: Feedback) -> Outcome<(Vec<NamedText>, Vec<Secrecy>)> {
    let (mut specs, mut secrecies) = (Vec::new(), Vec::new());
    let all: Vec<usize> = (0..loaded.exercises.len()).collect();
    all.iter().try_for_each(|&at| loaded.judge(at).map(drop))?;
    for own in all.chunk_by(|&one, &other| loaded.home(one).path == loaded.home(other).path) {
        let (file, exercises) =
            (loaded.home(own[0]), own.iter().map(|&at| &loaded.exercises[at]).collect::<Vec<_>>());
        let (spec, kept) = publish_exercises(&file.source, &exercises, ceiling)
            .map_err(|(at, error)| loaded.unsolvable(own[at], error))?;
        let absolute = |path: &Path| Path::new(".").join(path).canonicalize().unwrap_or_default();
        let folder = absolute(file.path.parent().unwrap_or(Path::new("")));
        let relative = folder.strip_prefix(absolute(&loaded.root)).unwrap_or(Path::new(""));
        specs.push((shown(&relative.join(file.path.file_name().unwrap_or_default())), spec));
        secrecies.extend(kept);
    }
    Ok((specs, secrecies))
}

fn folder_name(id: &str) -> String {
    let name: String = id
        .chars()
        .map(|c| if c.is_alphanumeric() || "-_@. ".contains(c) { c } else { '_' })
        .collect();
    if simple_key(&name).is_empty() || name.starts_with('.') { format!("_{name}") } else { name }
}

/// The copy must not replace a teacher's file, nor stand beside one that still has its answers.
fn keep_clear(
    folder: &Path,
    files: &[(String, String)],
    args: &Args,
    loaded: &Loaded,
) -> Outcome<()> {
    let lang = loaded.lang;
    let found =
        walkdir::WalkDir::new(folder).into_iter().flatten().map(walkdir::DirEntry::into_path);
    let specs: Vec<PathBuf> = found
        .filter(|path| path.extension().is_some_and(|extension| extension == "toml"))
        .collect();
    let is_published = |path: &&PathBuf| {
        std::fs::read(path)
            .ok()
            .and_then(|bytes| Source::decode(bytes).ok())
            .is_some_and(|spec| spec.text().lines().any(|line| line == "published = true"))
    };
    if let Some(path) = (loaded.root.ends_with("exercises") && is_within(folder, &loaded.root))
        .then_some(folder)
        .or(specs.iter().find(|path| !is_published(path)).map(PathBuf::as_path))
    {
        return Err(Failure::new(
            say!(
                lang,
                "{path} belongs to a teacher's copy, so nothing was written; choose another folder with `--out`",
                "{path} fait partie d'une version de l'enseignant : rien n'a été écrit ; choisissez un autre dossier avec `--out`",
                path = shown(path)
            ),
            lang,
        ));
    }
    for stale in
        specs.iter().filter(|path| !files.iter().any(|(name, _)| args.out.join(name) == **path))
    {
        output::aside(&say!(
            lang,
            "warning: {path} is from an earlier copy; delete it if it is no longer set\n",
            "attention : {path} vient d'une publication antérieure ; supprimez-le s'il n'est plus au programme\n",
            path = shown(stale)
        ));
    }
    Ok(())
}

fn summary(loaded: &Loaded, secrecies: &[Secrecy], out: &Path) -> String {
    let lang: Lang = loaded.lang;
    let count = |wanted| secrecies.iter().filter(|&&secrecy| secrecy == wanted).count();
    let mut text = say!(
        lang,
        "Published to {out}: {all}.\n  {sealed} sealed: the reference is gone, and verdicts stay exact\n  {open} open: the answer can be computed from what students are given\n",
        "Publié dans {out} : {all}.\n  scellés ({sealed}) : la référence est retirée, et les verdicts restent exacts\n  ouverts ({open}) : la réponse peut se calculer à partir de l'énoncé\n",
        out = shown(out),
        all = counted(secrecies.len(), lang, ["exercise", "exercises"], ["exercice", "exercices"]),
        sealed = count(Secrecy::Sealed),
        open = count(Secrecy::Computable)
    );
    for (exercise, secrecy) in loaded.exercises.iter().zip(secrecies) {
        let id = code(&exercise.id);
        if let Secrecy::Approximate(length) = secrecy {
            text += &say!(
                lang,
                "  {id} is sealed, but some answers can only be compared on words of up to {length} letters\n",
                "  {id} est scellé, mais certaines réponses ne peuvent être comparées que sur les mots d'au plus {length} lettres\n"
            );
        }
        if exercise.given.is_hidden && exercise.statement.is_none() && exercise.title.is_none() {
            text += &say!(
                lang,
                "  {id} has no `statement`, so students will not know what it asks\n",
                "  {id} n'a pas de `statement` : les étudiants ne sauront pas ce qui est demandé\n"
            );
        }
    }
    text + &say!(
        lang,
        "Marks that count come from your own copy.\n",
        "Les notes qui comptent viennent de votre propre version.\n"
    )
}
