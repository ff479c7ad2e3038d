//! A folder of files for each scenario.

use crate::console::Console;
use crate::failure::Result;
use crate::progress::Progress;
use batch::{Batch, Findings, Output};
use files::{Guard, Staging};
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(crate) struct Filled {
    pub findings: Findings,
    /// For each folder that had any, the outdated files that were removed.
    pub removed: Vec<Vec<PathBuf>>,
    pub mismatches: Vec<String>,
}

/// Writes each batch's output to its folder in `out`.
pub(crate) fn fill_folders(
    label: &str,
    console: Console,
    out: &Path,
    batches: &[Batch],
    outputs: &mut [impl Output],
    guard: &Guard,
) -> Result<Filled> {
    let folders = Vec::from_iter(batches.iter().map(|batch| out.join(batch.folder())));
    // Every folder is tried before any of the work.
    for (folder, output) in folders.iter().zip(&*outputs) {
        Staging::new(folder, &output.replaces(folder), guard)?;
    }
    Progress::show(console, label, outputs.iter().map(Output::work).sum(), |progress| {
        let mut filled = Filled::default();
        for (folder, output) in folders.iter().zip(outputs) {
            let staging = Staging::new(folder, &[], guard)?;
            let findings = output.write(&staging, progress)?;
            let removed = staging.publish(|folder| output.outdates(folder))?;
            filled.removed.extend((!removed.is_empty()).then_some(removed));
            filled.mismatches.extend(output.mismatch(folder, &findings));
            filled.findings.merge(findings);
        }
        Ok(filled)
    })
}
