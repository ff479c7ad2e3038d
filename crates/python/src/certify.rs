//! `evac.certify`.

use crate::case::Case;
use crate::error::{of_files, of_work, refusal};
use crate::work::in_parallel;
use batch::Certify;
use batch::authorship::is_output;
use files::Guard;
use pyo3::prelude::*;
use records::ProofTree;
use std::path::PathBuf;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    case: Py<Case>,
    /// A solve's folder, or else its tree and its lower bound.
    folder: Option<PathBuf>,
    solved: Option<(Option<String>, Option<f64>)>,
    upper_only: bool,
    effort: Option<u64>,
    out: PathBuf,
    force: bool,
}

/// Returns both bounds, the checker's last line, and the remarks.
#[pyfunction]
pub(crate) fn certify(py: Python, request: Request) -> PyResult<(f64, f64, String, Vec<String>)> {
    let strategy = request.case.get().solution()?.strategy.clone();
    in_parallel(py, |interrupt| {
        let mut certify = match &request.solved {
            _ if request.upper_only => Certify::upper_only(strategy),
            Some((tree, lower)) => {
                let tree = tree.as_ref().map(|text| ProofTree::from_text("the proof", text));
                Certify::with_proofs(strategy, tree.transpose().map_err(refusal)?, *lower)
            }
            None => Certify::of(strategy, request.folder.as_deref()).map_err(of_work)?,
        };
        certify.effort = request.effort;
        let guard = Guard::new(request.force, is_output);
        files::check_certificate_folder(&request.out, &guard).map_err(of_files)?;
        let certified = certify.run(interrupt).map_err(of_work)?;
        files::save_certificate(&certified, &request.out, &guard).map_err(of_files)?;
        let bounds = &certified.certificate;
        Ok((bounds.lower(), bounds.upper(), bounds.to_string(), certified.remarks))
    })
}
