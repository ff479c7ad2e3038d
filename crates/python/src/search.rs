//! `evac.search`.

use crate::case::Case;
use crate::error::{of_work, refusal};
use crate::work::in_parallel;
use batch::Search;
use exit_placement::{Communication, Objective};
use pyo3::prelude::*;
use std::path::PathBuf;

/// One of two or three `choices`, by its name.
pub(crate) fn chosen<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let known = || Vec::from_iter(choices.iter().map(|choice| choice.0)).join(", ");
    let choice = choices.iter().find(|choice| choice.0 == name);
    choice.map(|choice| choice.1).ok_or_else(|| {
        refusal(format!("invalid value '{name}' for {what}; possible values: {}", known()))
    })
}

pub(crate) fn communication(name: &str) -> PyResult<Communication> {
    chosen(
        "communication",
        name,
        &[("wireless", Communication::Wireless), ("face-to-face", Communication::FaceToFace)],
    )
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    speeds: Vec<String>,
    must_exit: Option<Vec<usize>>,
    communication: Option<String>,
    domain: Option<String>,
    objective: Option<String>,
    weights: Option<Vec<f64>>,
    crashes: Option<usize>,
    start_file: Option<PathBuf>,
    start_case: Option<Py<Case>>,
    seed: u64,
    effort: Option<u64>,
    waypoints: usize,
}

/// The scenario that it finds, and the warnings.
#[pyfunction]
pub(crate) fn search(py: Python, request: Request) -> PyResult<(String, Vec<&'static str>)> {
    let objectives =
        [("last", Objective::Last), ("first", Objective::First), ("weighted", Objective::Weighted)];
    let mut search = Search::new(&request.speeds).map_err(of_work)?;
    (search.seed, search.effort, search.waypoints) =
        (request.seed, request.effort, request.waypoints);
    (search.weights, search.crashes) = (request.weights, request.crashes);
    search.communication = request.communication.as_deref().map(communication).transpose()?;
    search.objective =
        request.objective.map(|name| chosen("objective", &name, &objectives)).transpose()?;
    search.domain =
        request.domain.as_deref().map(Search::domain_named).transpose().map_err(of_work)?;
    let start = request.start_case.as_ref().map(|case| case.get().solution()).transpose()?;
    in_parallel(py, |interrupt| {
        let warnings = match (&request.start_file, start) {
            (Some(file), _) => search.start_from_watched(file, interrupt),
            (_, Some(start)) => search.start_with(start.strategy.clone()),
            _ => Ok(Vec::new()),
        };
        let warnings = warnings.map_err(of_work)?;
        request
            .must_exit
            .iter()
            .try_for_each(|robots| search.set_must_exit(robots))
            .map_err(of_work)?;
        Ok((search.run(interrupt).map_err(of_work)?.text, warnings))
    })
}
