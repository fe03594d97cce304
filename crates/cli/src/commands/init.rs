//! `nerode init`: a working course, from the binary alone.

use std::path::PathBuf;

use nerode_report::say;

use crate::args::Common;
use crate::failure::{Failure, Outcome, Status, shown};
use crate::staging::Staging;
use crate::{course, output, templates};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The course's folder, which is made if need be
    dir: PathBuf,
}

pub(crate) fn run(args: &Args, common: &Common) -> Outcome {
    let lang = common.lang.unwrap_or_else(course::locale);
    let files = templates::course(lang);
    // A new repository often has these already, and they are the teacher's.
    let (kept, files): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|(name, _)| args.dir.join(name).symlink_metadata().is_ok());
    if let Some((name, _)) =
        kept.iter().find(|(name, _)| !matches!(name.as_str(), "README.md" | ".gitignore"))
    {
        let path = shown(&args.dir.join(name));
        return Err(Failure::new(
            say!(
                lang,
                "{path} already exists, and nothing was written; choose another folder",
                "{path} existe déjà, et rien n'a été écrit ; choisissez un autre dossier"
            ),
            lang,
        ));
    }
    let staging = Staging::new(&args.dir, lang)?;
    files.iter().try_for_each(|(name, content)| staging.add(name, content))?;
    staging.commit()?;
    let next = say!(
        lang,
        "A course is ready in {dir}. From there:\n  nerode test                    check the exercises\n  nerode grade                   grade the sample answers\n  nerode publish --out public    write the students' copy\n",
        "Un cours est prêt dans {dir}. Depuis ce dossier :\n  nerode test                    vérifier les exercices\n  nerode grade                   corriger les réponses d'exemple\n  nerode publish --out public    écrire la version étudiante\n",
        dir = shown(&args.dir)
    );
    output::print(&next, lang).map(|()| Status::Fine)
}
