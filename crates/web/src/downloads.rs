//! The files that the page offers. They are the command's own, made in memory.

use crate::Result;
use crate::problem::{has_stored_tree, lower_bound, prover_refusal};
use crate::protocol::{Answer, Findings, Source};
use batch::{Certify, Folder, Options, Output, Run};
use exit_placement::Problem;
use figures::{Kind, Layout, Subject};
use records::Proofs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Mutex;

/// The most that a tab is asked to hold.
const MOST_BYTES: f64 = 100e6;

/// The prover's steps for a certificate, if the page has no tree as good as its best bound: some seconds' work.
const FOR_A_CERTIFICATE: u64 = 20_000_000;

/// A folder that keeps one file, and drops the others.
struct OneFile<'a> {
    name: &'a str,
    bytes: Mutex<Vec<u8>>,
}

impl Folder for OneFile<'_> {
    fn create(&self, name: &Path) -> io::Result<Box<dyn Write + Send + '_>> {
        Ok(if name == Path::new(self.name) { Box::new(self) } else { Box::new(io::sink()) })
    }
}

impl Write for &OneFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.lock().map_err(|_| io::Error::other("an earlier write failed"))?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The contents of the `file` with the name that the command gives it.
pub(crate) fn contents(source: &Source, file: &str, checked: &Findings) -> Result<String> {
    match file.split_once('.').unwrap_or_default() {
        ("summary" | "exits", "csv") => table(source, file),
        ("disk", format) => figure(source, Kind::Disk, format, checked),
        ("times", format) => figure(source, Kind::Times, format, checked),
        (_, format) => proof(source, format == "tree", checked),
    }
}

fn table(source: &Source, name: &str) -> Result<String> {
    let mut options = Options::default();
    options.summary_only = name != "exits.csv";
    let batch = source.batch_with(options)?;
    let mut run = Run::new(&batch);
    if run.summary_bytes() + run.exits_bytes() > MOST_BYTES {
        return Err("This table is too large for a browser's tab. `evac run` can write it.".into());
    }
    let folder = OneFile { name, bytes: Mutex::default() };
    run.write(&folder, &())?;
    Ok(String::from_utf8(folder.bytes.into_inner()?)?)
}

fn figure(source: &Source, kind: Kind, format: &str, checked: &Findings) -> Result<String> {
    let batch = source.batch()?;
    let case = batch.case(source.case(&batch), &());
    let subject =
        batch.subject(&case, None)?.ok_or("The paths make no strategy, so there is no figure.")?;
    let lower = source.problem(&batch).map_or(Ok(None), |problem| best_bound(&problem, checked))?;
    let subject = lower.into_iter().fold(subject, Subject::with_lower_bound);
    let layout = Layout::default();
    Ok(if format == "tex" { subject.tikz(kind, &layout) } else { subject.svg(kind, &layout) })
}

fn best_bound(problem: &Problem, checked: &Findings) -> Result<Option<f64>> {
    Ok(lower_bound(problem, checked.bound_for(problem))?.map(|lower| lower.time()))
}

fn proof(source: &Source, is_tree: bool, checked: &Findings) -> Result<String> {
    let problem = source.problem(&source.batch()?)?;
    let tree = checked.tree_for(&problem);
    let rows = Proofs::stored()?
        .best_covering(&problem)
        .cloned()
        .into_iter()
        .chain(checked.row_for(&problem));
    let row = rows.max_by(|a, b| a.bound().total_cmp(&b.bound()));
    let why_not = match prover_refusal(&problem) {
        Some(refusal) => refusal,
        None if has_stored_tree(&problem) => {
            "The stored proof for this problem is a tree, which is too large for this page. `evac solve` writes it.".to_owned()
        }
        None if tree.is_some() => "The proof for this problem is a tree of questions. Download that.".to_owned(),
        None => "There is no such proof for just this problem yet. Press Prove first.".to_owned(),
    };
    let file = if is_tree {
        tree.map(|tree| tree.text().to_owned())
    } else {
        row.map(|row| row.to_file())
    };
    Ok(file.ok_or(why_not)?)
}

/// The folder of `evac certify`.
pub(crate) fn certificate(source: &Source, checked: &Findings) -> Result<Answer> {
    let batch = source.batch()?;
    let strategy = batch.case(source.case(&batch), &()).result?.strategy;
    let problem = strategy.problem();
    let mut certify =
        Certify::with_proofs(strategy, checked.tree_for(&problem), best_bound(&problem, checked)?);
    certify.effort = Some(FOR_A_CERTIFICATE);
    let certified = certify.run(&())?;
    let files = certified.files().map(|(name, text)| (name.to_owned(), text)).collect();
    Ok(Answer::Certify { files, remarks: certified.remarks })
}
