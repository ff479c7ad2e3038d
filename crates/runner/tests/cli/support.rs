//! A scratch folder to run `evac` in, and CSV tables to read.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

pub(crate) const EVAC: &str = env!("CARGO_BIN_EXE_evac");

pub(crate) fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub(crate) struct Desk(TempDir);

pub(crate) struct Said {
    pub out: String,
    pub err: String,
}

impl Desk {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With copies of these files and folders of the repository, under the same names.
    pub(crate) fn with(paths: &[&str]) -> Self {
        let desk = Self::new();
        paths.iter().for_each(|path| desk.copy(&repository(path), path));
        desk
    }

    /// With the format's reference files in `examples`.
    pub(crate) fn with_examples() -> Self {
        let desk = Self::new();
        desk.copy(&repository("crates/runner/tests/data/scenarios"), "examples");
        desk
    }

    fn copy(&self, from: &Path, to: &str) {
        if from.is_file() {
            return self.write(to, fs::read(from).unwrap());
        }
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            self.copy(&entry.path(), &format!("{to}/{}", entry.file_name().display()));
        }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub(crate) fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Every file under `folder`, with its contents.
    pub(crate) fn snapshot(&self, folder: &str) -> Vec<(String, String)> {
        let of_entry = |name: String| {
            let path = format!("{folder}/{name}");
            if self.path(&path).is_dir() {
                self.snapshot(&path)
            } else {
                vec![(name, self.read(&path))]
            }
        };
        self.names(folder).into_iter().flat_map(of_entry).collect()
    }

    /// `arguments` are split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(EVAC);
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    /// A POSIX shell in this folder, with `evac` on its path.
    #[cfg(unix)]
    #[track_caller]
    pub(crate) fn shell(&self, status: i32, script: &str) -> Said {
        let path = format!(
            "{}:{}",
            Path::new(EVAC).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        finish(
            Command::new("sh").current_dir(self.0.path()).env("PATH", path).args(["-ec", script]),
            status,
        )
    }

    #[track_caller]
    pub(crate) fn exits(&self, status: i32, arguments: &str) -> Said {
        finish(&mut self.command(arguments), status)
    }

    #[track_caller]
    pub(crate) fn ok(&self, arguments: &str) -> Said {
        self.exits(0, arguments)
    }

    pub(crate) fn summary(&self, scenario: &str) -> Vec<Row> {
        rows(&self.read(&format!("results/runs/{scenario}/summary.csv")))
    }
}

#[track_caller]
fn finish(command: &mut Command, status: i32) -> Said {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{out}\n{err}");
    Said { out, err }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Row(BTreeMap<String, String>);

impl Row {
    pub(crate) fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    #[track_caller]
    pub(crate) fn number(&self, column: &str) -> f64 {
        self.text(column).parse().unwrap_or_else(|_| panic!("{column} in {self:?}"))
    }

    #[track_caller]
    pub(crate) fn assert_near(&self, column: &str, expected: f64, tolerance: f64) {
        assert!(
            (self.number(column) - expected).abs() <= tolerance,
            "{column} is not {expected} in {self:?}"
        );
    }

    #[track_caller]
    pub(crate) fn assert_encloses(&self, value: f64) {
        let (lower, upper) = (self.number("worst_lower"), self.number("worst_upper"));
        assert!(
            lower <= value && value <= upper && upper - lower <= 1e-9,
            "{value} is outside {self:?}"
        );
    }
}

pub(crate) fn rows(text: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.headers().unwrap().clone();
    let row = |record: csv::StringRecord| {
        Row(header.iter().map(str::to_owned).zip(record.iter().map(str::to_owned)).collect())
    };
    reader.records().map(|record| row(record.unwrap())).collect()
}

#[track_caller]
pub(crate) fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}
