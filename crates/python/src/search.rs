//! `evac.search`.

use crate::case::Case;
use crate::error::of_work;
use crate::problem::Given;
use crate::work::in_parallel;
use batch::Search;

use pyo3::prelude::*;
use std::path::PathBuf;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    problem: Given,
    start_file: Option<PathBuf>,
    start_case: Option<Py<Case>>,
    seed: u64,
    effort: Option<u64>,
    waypoints: usize,
}

/// The scenario that it finds, and the warnings.
#[pyfunction]
pub(crate) fn search(py: Python, request: Request) -> PyResult<(String, Vec<&'static str>)> {
    let has_start = request.start_file.is_some() || request.start_case.is_some();
    let search = match request.problem {
        Given::Scenario(batch) => Search::of_scenario(&batch.get().0),
        Given::Keywords(keywords) => match keywords.into_flags()? {
            flags if flags.speeds.is_empty() && has_start => Ok(Search::like_its_start(flags)),
            flags => Search::of(flags),
        },
    };
    let mut search = search.map_err(of_work)?;
    search.seed = request.seed;
    search.effort = request.effort;
    search.waypoints = request.waypoints;
    let start = request.start_case.as_ref().map(|case| case.get().solution()).transpose()?;
    in_parallel(py, |interrupt| {
        let warnings = match (&request.start_file, start) {
            (Some(file), _) => search.begin_from(file, interrupt),
            (_, Some(start)) => search.start_with(start.strategy.clone()),
            _ => Ok(Vec::new()),
        };
        let warnings = warnings.map_err(of_work)?;

        Ok((search.run(interrupt).map_err(of_work)?.text, warnings))
    })
}
