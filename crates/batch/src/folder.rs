//! Where files go is the caller's affair; which files there are is this crate's.

use crate::authorship::sealed;
use crate::{Error, Findings, Observer, Result};
use figures::Figure;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A place that takes files: on disk, or in memory.
pub trait Folder: Sync {
    /// A new file with that `name`, which may begin with a subfolder.
    ///
    /// # Errors
    ///
    /// If it cannot be created.
    fn create(&self, name: &Path) -> io::Result<Box<dyn Write + Send + '_>>;

    /// Where that file will be, for messages.
    fn path(&self, name: &Path) -> PathBuf {
        name.to_owned()
    }
}

/// Work that fills a folder with one batch's files.
pub trait Output {
    /// The files that it would replace if they are among those in the folder `existing`.
    fn replaces(&self, existing: &Path) -> Vec<PathBuf>;

    /// The files in the folder `existing` that would pass for its own if they stayed.
    fn outdates(&self, existing: &Path) -> Vec<PathBuf>;

    /// The total by which it advances an observer.
    fn work(&self) -> f64;

    /// Does the work.
    ///
    /// # Errors
    ///
    /// If `folder` does not take a file, or `observer` cancels.
    fn write(&mut self, folder: &dyn Folder, observer: &dyn Observer) -> Result<Findings>;

    /// A warning, if other files in the folder `existing` may show other numbers than were found.
    fn mismatch(&self, existing: &Path, findings: &Findings) -> Option<String>;
}

/// A file being written.
pub(crate) struct OpenFile<'a> {
    writer: Box<dyn Write + Send + 'a>,
    path: PathBuf,
}

impl<'a> OpenFile<'a> {
    pub(crate) fn create(folder: &'a dyn Folder, name: impl AsRef<Path>) -> Result<Self> {
        let path = folder.path(name.as_ref());
        match folder.create(name.as_ref()) {
            Ok(writer) => Ok(Self { writer, path }),
            Err(error) => Err(Error::Write { path, error }),
        }
    }

    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result {
        let written = self.writer.write_all(bytes.as_ref());
        written.map_err(|error| Error::Write { path: self.path.clone(), error })
    }
}

pub(crate) fn write_sealed(folder: &dyn Folder, name: impl AsRef<Path>, text: &str) -> Result {
    let file_name = name.as_ref().file_name().unwrap_or_default().to_string_lossy();
    OpenFile::create(folder, &name)?.write(sealed(&file_name, text))
}

/// As `STEM.svg` and `STEM.tex`.
pub(crate) fn write_figure(folder: &dyn Folder, stem: &str, figure: &Figure) -> Result {
    write_formats(folder, stem, &figure.svg, &figure.tikz)
}

pub(crate) fn write_formats(folder: &dyn Folder, stem: &str, svg: &str, tikz: &str) -> Result {
    write_sealed(folder, format!("{stem}.svg"), svg)?;
    write_sealed(folder, format!("{stem}.tex"), tikz)
}

/// The names in a folder, sorted.
///
/// # Errors
///
/// If it cannot be read.
pub fn names_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().into()));
    let mut names = names.collect::<io::Result<Vec<PathBuf>>>()?;
    names.sort();
    Ok(names)
}

/// The numbers of the files in a folder that are named `PREFIX`, a case's number, and `SUFFIX`.
pub(crate) fn case_numbers(folder: &Path, prefix: &str, suffix: &str) -> Vec<u64> {
    let number =
        |name: PathBuf| name.to_str()?.strip_prefix(prefix)?.strip_suffix(suffix)?.parse().ok();
    names_in(folder).unwrap_or_default().into_iter().filter_map(number).collect()
}
