//! `evac.explain`.

use crate::case::{Case, layout};
use crate::error::{of_files, of_work};
use crate::work::in_parallel;
use batch::Explain;
use batch::authorship::is_output;
use figures::Kind;
use files::Guard;
use pyo3::prelude::*;
use std::path::PathBuf;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    case: Py<Case>,
    within: f64,
    effort: Option<u64>,
    out: Option<PathBuf>,
    hide: Vec<String>,
    force: bool,
}

/// An explanation as plain data.
#[derive(IntoPyObject)]
pub(crate) struct Answer {
    template: String,
    parameters: Vec<(String, f64)>,
    summary: String,
    latex: String,
    tight: String,
    svg: String,
}

#[pyfunction]
pub(crate) fn explain(py: Python, request: Request) -> PyResult<Answer> {
    let layout = layout(None, true, &request.hide)?;
    let guard = Guard::new(request.force, is_output);
    in_parallel(py, |interrupt| {
        request
            .out
            .iter()
            .try_for_each(|folder| files::check_explanation_folder(folder, &guard))
            .map_err(of_files)?;
        let mut explain = Explain::default();
        explain.within = request.within;
        explain.effort = request.effort;
        let Case { batch, solved } = request.case.get();
        let explanation = explain.run(batch, solved, interrupt).map_err(of_work)?;
        let save =
            |folder: &PathBuf| files::save_explanation(&explanation, folder, &layout, &guard);
        request.out.iter().try_for_each(save).map_err(of_files)?;
        Ok(Answer {
            template: explanation.to_toml().to_owned(),
            parameters: explanation.parameters().unwrap_or_default(),
            summary: format!("{explanation}\n{}", explanation.comparison()),
            latex: explanation.to_latex(),
            tight: String::from_utf8_lossy(explanation.to_csv().as_ref()).into_owned(),
            svg: explanation.subject().map_err(of_work)?.svg(Kind::Disk, &layout),
        })
    })
}
