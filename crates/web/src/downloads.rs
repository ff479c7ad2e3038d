//! The files that the page offers. They are the command's own, made in memory.

use crate::Result;
use crate::proofs::{PageProofs, stored_claim};
use crate::protocol::{Answer, Source};
use batch::{Certify, Folder, Options, Output, Run};
use figures::{Kind, Layout};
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
pub(crate) fn contents(source: &Source, file: &str, proofs: &str) -> Result<String> {
    match file.split_once('.').unwrap_or_default() {
        ("summary" | "exits", "csv") => table(source, file),
        ("disk", format) => figure(source, Kind::Disk, format),
        ("times", format) => figure(source, Kind::Times, format),
        (_, format) => proof(source, format == "tree", proofs),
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

fn figure(source: &Source, kind: Kind, format: &str) -> Result<String> {
    let batch = source.batch()?;
    let case = batch.case(source.case(&batch), &());
    let subject =
        batch.subject(&case, None)?.ok_or("The paths make no strategy, so there is no figure.")?;
    let layout = Layout::default();
    Ok(if format == "tex" { subject.tikz(kind, &layout) } else { subject.svg(kind, &layout) })
}

fn proof(source: &Source, is_tree: bool, proofs: &str) -> Result<String> {
    let (problem, proofs) = (source.problem(&source.batch()?)?, PageProofs::read(proofs)?);
    let own = match is_tree {
        true => proofs.own_tree(&problem).map(|tree| tree.text().to_owned()),
        false => proofs.best_table(&problem)?,
    };
    let why_not = match proofs.best_bound(&problem)? {
        None => "There is no proof for this problem yet. Press Prove first.",
        Some(_) if !is_tree => "The proof for this problem is by questions, and not by a polygon.",
        Some(_) if stored_claim(&problem).is_some() => {
            "The stored tree is too large for this page. `evac solve` writes it."
        }
        Some(_) => {
            "There is no proof by questions for this problem yet. Prove keeps one if it beats the polygon."
        }
    };
    Ok(own.ok_or(why_not)?)
}

/// The folder of `evac certify`.
pub(crate) fn certificate(source: &Source, proofs: &str) -> Result<Answer> {
    let batch = source.batch()?;
    let strategy = batch.case(source.case(&batch), &()).result?.strategy;
    let (problem, proofs) = (strategy.problem(), PageProofs::read(proofs)?);
    let best = proofs.best_bound(&problem)?.map(|bound| bound.time);
    let mut certify = Certify::with_proofs(strategy, proofs.own_tree(&problem).cloned(), best);
    certify.effort = Some(FOR_A_CERTIFICATE);
    let certified = certify.run(&())?;
    let files = certified.files().map(|(name, text)| (name.to_owned(), text)).collect();
    Ok(Answer::Certify { files, remarks: certified.remarks })
}
