//! Saving files, as the command does.

use crate::error::{of_files, refusal};
use batch::authorship::{
    fault_in_proofs, fault_in_tree, is_output, is_search_result, may_take_a_tree, sealed,
    sealed_search_result,
};
use files::{Guard, Staging};
use pyo3::prelude::*;
use records::{ProofTree, Proofs};
use std::path::PathBuf;

/// Returns a note, if the file's earlier strategy has been kept under another name.
#[pyfunction]
pub(crate) fn save(py: Python, text: &str, path: PathBuf, force: bool) -> PyResult<Option<String>> {
    let guard = Guard::new(force, is_search_result);
    py.detach(|| Staging::for_file(&path, &guard)?.save_strategy(&sealed_search_result(text)))
        .map_err(of_files)
}

/// Adds the proof in `text` to a file of proofs. Returns a note, if that has a better one.
#[pyfunction]
pub(crate) fn save_proof(
    py: Python,
    text: &str,
    path: PathBuf,
    force: bool,
) -> PyResult<Option<String>> {
    let proofs = Proofs::from_text("the proof", text).map_err(refusal)?;
    let row = proofs.rows().first().ok_or_else(|| refusal("there is no proof to save"))?;
    let guard = Guard::new(force, |path| Proofs::read(path).is_ok()).explaining(fault_in_proofs);
    let better = py
        .detach(|| Staging::for_file(&path, &guard)?.save_proof(row.clone()))
        .map_err(of_files)?;
    let note = |better: records::ProofRow| {
        format!(
            "{} keeps its better bound for this problem, {}",
            path.display(),
            better.bound_text()
        )
    };
    Ok(better.filter(|better| better.bound() > row.bound()).map(note))
}

/// Writes a proof by questions. Returns a note, if the file had one that must not be lost.
#[pyfunction]
pub(crate) fn save_tree(
    py: Python,
    text: &str,
    path: PathBuf,
    force: bool,
) -> PyResult<Option<String>> {
    let tree = ProofTree::from_text("the proof", text).map_err(refusal)?;
    let guard = Guard::new(force, may_take_a_tree).explaining(fault_in_tree);
    py.detach(|| Staging::for_file(&path, &guard)?.save_tree(&tree)).map_err(of_files)
}

#[pyfunction]
pub(crate) fn save_page(py: Python, html: &str, path: PathBuf, force: bool) -> PyResult<()> {
    let guard = Guard::new(force, is_output);
    let page = sealed(&path.file_name().unwrap_or_default().to_string_lossy(), html);
    py.detach(|| Staging::for_file(&path, &guard)?.update(|_| Some(page))).map_err(of_files)
}
