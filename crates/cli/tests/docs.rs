//! Runs the examples of the README and of `docs/`, each page in a scratch folder of its own.
//!
//! - A block opened with `` ```toml file=exercises/a.toml `` (or any language) is written to that file.
//! - In a `` ```console `` block, each `$ nerode …` line is run and must print the lines under it, where
//!   a line of `…` stands for any lines. `> FILE` saves the output, and `$ cd DIR` moves.
//! - `` ```console sample `` first copies the sample course and class into the folder.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Trial};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = walkdir::WalkDir::new(root.join("docs"))
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .map(walkdir::DirEntry::into_path);
    let pages = pages
        .chain([root.join("README.md")])
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let trial = |page: PathBuf| {
        let (name, root) =
            (page.strip_prefix(&root).unwrap_or(&page).display().to_string(), root.clone());
        Trial::test(name, move || Ok(run_page(&page, &root)?))
    };
    libtest_mimic::run(&Arguments::from_args(), pages.map(trial).collect()).exit_code()
}

fn run_page(page: &Path, root: &Path) -> Outcome {
    let (text, scratch) = (std::fs::read_to_string(page)?, tempfile::tempdir()?);
    let mut folder = scratch.path().to_owned();
    for block in text.split("\n```").skip(1).step_by(2) {
        let (info, body) = block.split_once('\n').unwrap_or((block, ""));
        if let Some((_, name)) = info.split_once("file=") {
            write(&folder.join(name), format!("{body}\n").as_bytes())?;
        }
        if info == "console sample" {
            for entry in ["exercises", "submissions"]
                .into_iter()
                .flat_map(|name| walkdir::WalkDir::new(root.join(name)))
            {
                let path = entry?.into_path();
                if path.is_file() {
                    write(&folder.join(path.strip_prefix(root)?), &std::fs::read(&path)?)?;
                }
            }
        }
        for step in
            format!("\n{body}").split("\n$ ").skip(1).filter(|_| info.starts_with("console"))
        {
            let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
            run_command(line, expected, &mut folder)?;
        }
    }
    let links = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
    let mut local = links.filter(|target| !target.is_empty() && !target.contains(':'));
    local
        .find(|target| !page.with_file_name(target).exists())
        .map_or(Ok(()), |target| Err(format!("broken link: {target}").into()))
}

fn write(path: &Path, bytes: &[u8]) -> Outcome {
    std::fs::create_dir_all(path.parent().ok_or("no folder")?)?;
    Ok(std::fs::write(path, bytes)?)
}

fn run_command(line: &str, expected: &str, folder: &mut PathBuf) -> Outcome {
    let words = shlex::split(line).ok_or("unbalanced quotes")?;
    let (arguments, saved) = match &words[..] {
        [cd, target] if cd == "cd" => {
            folder.push(target);
            return Ok(());
        }
        [program, arguments @ .., sign, file] if program == "nerode" && sign == ">" => {
            (arguments, Some(file))
        }
        [program, arguments @ ..] if program == "nerode" => (arguments, None),
        _ => return Err(format!("not a nerode command: {line}").into()),
    };
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    let output = command
        .args(arguments)
        .current_dir(&folder)
        .env("LANGUAGE", "en")
        .env_remove("NERODE_STUDENT")
        .env_remove("GITHUB_STEP_SUMMARY")
        .output()?;
    saved.map(|file| write(&folder.join(file), &output.stdout)).transpose()?;
    let printed = String::from_utf8(
        [output.stderr, if saved.is_some() { Vec::new() } else { output.stdout }].concat(),
    )?;
    let lines = |text: &'_ str| {
        text.trim_matches('\n').lines().map(|line| line.trim_end().to_owned()).collect::<Vec<_>>()
    };
    if fits(&lines(expected), &lines(&printed)) {
        Ok(())
    } else {
        Err(format!("$ {line}\nprinted:\n{printed}\nexpected:\n{expected}").into())
    }
}

fn fits(expected: &[String], printed: &[String]) -> bool {
    match expected.split_first() {
        None => printed.is_empty(),
        Some((gap, rest)) if gap.trim() == "…" => {
            (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}
