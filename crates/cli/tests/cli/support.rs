//! A temporary folder to run the binary in, and readers for what it writes.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use calamine::Reader;
use serde_json::Value;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

pub(crate) fn binary() -> PathBuf {
    std::env::var_os("NERODE").map_or(env!("CARGO_BIN_EXE_nerode").into(), PathBuf::from)
}

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().expect("a parent")).expect("a new folder");
        std::fs::write(path, content).expect("a new file");
        self
    }

    #[track_caller]
    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).expect(name)
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).expect(name)
    }

    #[track_caller]
    pub(crate) fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).expect(name)
    }

    /// Every row must have as many fields as the first.
    #[track_caller]
    pub(crate) fn csv(&self, name: &str) -> Vec<Vec<String>> {
        let mut reader =
            csv::ReaderBuilder::new().has_headers(false).from_reader(Cursor::new(self.bytes(name)));
        reader.deserialize().collect::<Result<_, _>>().expect(name)
    }

    pub(crate) fn workbook(&self, name: &str) -> calamine::Range<calamine::Data> {
        let mut workbook = calamine::Xlsx::new(Cursor::new(self.bytes(name))).expect(name);
        workbook.worksheet_range_at(0).expect("a sheet").expect("its cells")
    }

    pub(crate) fn unzip(&self, name: &str) -> BTreeMap<String, String> {
        let mut archive = zip::ZipArchive::new(Cursor::new(self.bytes(name))).expect(name);
        let indices = 0..archive.len();
        let entry = |index| {
            let (mut entry, mut text) = (archive.by_index(index).expect(name), String::new());
            entry.read_to_string(&mut text).expect("text");
            (String::from_utf8_lossy(entry.name_raw()).into_owned(), text)
        };
        indices.map(entry).collect()
    }

    /// Every file below a folder, by its path from there.
    pub(crate) fn snapshot(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let root = self.path(folder);
        let entries = walkdir::WalkDir::new(&root).into_iter().map(|entry| entry.expect(folder));
        let file = |entry: walkdir::DirEntry| {
            let name = entry.path().strip_prefix(&root).expect("a path below the folder");
            (name.to_string_lossy().replace('\\', "/"), std::fs::read(entry.path()).expect(folder))
        };
        entries.filter(|entry| entry.file_type().is_file()).map(file).collect()
    }

    /// A program in this folder, which nothing of the caller's locale or CI can influence.
    pub(crate) fn program(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null()).env("LC_ALL", "C.UTF-8");
        for name in [
            "LANG",
            "LANGUAGE",
            "LC_MESSAGES",
            "CLICOLOR_FORCE",
            "GITHUB_STEP_SUMMARY",
            "NERODE_STUDENT",
            "VPL_GRADEMIN",
            "VPL_GRADEMAX",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// `line` holds the arguments, quoted as for a shell.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = self.program(binary());
        command.args(shlex::split(line).expect("balanced quotes"));
        command
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    pub(crate) fn run_in(&self, folder: &str, line: &str) -> Run {
        Run::of(self.command(line).current_dir(self.path(folder)))
    }

    /// Runs `grade`, and returns `reports/results.json`.
    #[track_caller]
    pub(crate) fn grade(&self, arguments: &str) -> Value {
        self.run(&format!("grade {arguments}")).exits(0);
        self.json("reports/results.json")
    }
}

pub(crate) struct Run {
    /// `None` if a signal ended it.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    #[track_caller]
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Exits with 2, and names the cause on standard error.
    #[track_caller]
    pub(crate) fn refuses(self, cause: &str) {
        assert_has(&self.exits(2).stderr, cause);
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}\n{}\n{}", self.stdout, self.stderr))
    }
}

#[track_caller]
pub(crate) fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

#[track_caller]
pub(crate) fn assert_lacks(text: &str, part: &str) {
    let line = text.lines().find(|line| line.contains(part));
    assert!(!text.contains(part), "{part:?} is in:\n{}", line.unwrap_or(text));
}

#[track_caller]
pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().expect("an array")
}

#[track_caller]
pub(crate) fn text(value: &Value) -> &str {
    value.as_str().expect("a string")
}

/// One text field of each object of an array.
#[track_caller]
pub(crate) fn each<'a>(array: &'a Value, field: &str) -> Vec<&'a str> {
    list(array).iter().map(|item| text(&item[field])).collect()
}

#[track_caller]
pub(crate) fn result<'a>(report: &'a Value, student: &str, exercise: &str) -> &'a Value {
    let is_wanted =
        |result: &&Value| result["student"] == student && result["exercise"] == exercise;
    list(&report["results"]).iter().find(is_wanted).expect(student)
}

/// Each student and the sum of their scores, sorted by name.
pub(crate) fn totals(report: &Value) -> Vec<(&str, f64)> {
    let mut totals = BTreeMap::new();
    for result in list(&report["results"]) {
        *totals.entry(text(&result["student"])).or_default() +=
            result["score"].as_f64().expect("a score");
    }
    totals.into_iter().collect()
}

/// The codes of a report's notices, sorted.
pub(crate) fn notices(report: &Value) -> Vec<&str> {
    let mut codes = each(&report["notices"], "code");
    codes.sort_unstable();
    codes
}

pub(crate) fn zip_of<C: AsRef<[u8]>>(entries: &[(&str, C)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, SimpleFileOptions::DEFAULT).expect("a new entry");
        zip.write_all(content.as_ref()).expect("memory to write to");
    }
    zip.finish().expect("an archive").into_inner()
}

/// Every word of at most `length` letters, the shortest first.
pub(crate) fn words(letters: &str, length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

/// Whether `nerode run` accepts each word.
#[track_caller]
pub(crate) fn accepted(command: &mut Command, words: &[impl AsRef<str>]) -> Vec<bool> {
    let command = command.args(["--format", "json", "--"]).args(words.iter().map(AsRef::as_ref));
    let report = Run::of(command).exits(0).json();
    list(&report["results"]).iter().map(|result| result["accepted"] == true).collect()
}
