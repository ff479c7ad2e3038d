//! A problem's keywords.

use crate::error::refusal;
use crate::scenario::Batch;
use exit_placement::WordError;
use pyo3::prelude::*;
use scenario::ProblemFlags;
use std::str::FromStr;

/// The dict that `_problem.py` makes.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    speeds: Vec<String>,
    must_exit: Option<Vec<usize>>,
    communication: Option<String>,
    domain: Option<String>,
    objective: Option<String>,
    weights: Option<Vec<String>>,
    crashes: Option<usize>,
    ranges: Option<Vec<String>>,
}

/// What gives the problem of a search or a solve.
#[derive(FromPyObject)]
pub(crate) enum Given {
    Scenario(Py<Batch>),
    Keywords(Keywords),
}

impl Keywords {
    pub(crate) fn into_flags(self) -> PyResult<ProblemFlags> {
        let mut flags = ProblemFlags::default();
        flags.speeds = self.speeds;
        flags.must_exit = self.must_exit;
        flags.communication = chosen("communication", self.communication)?;
        flags.domain = chosen("domain", self.domain)?;
        flags.objective = chosen("objective", self.objective)?;
        flags.weights = self.weights;
        flags.crashes = self.crashes;
        flags.ranges = self.ranges;
        Ok(flags)
    }
}

fn chosen<T: FromStr<Err = WordError>>(keyword: &str, word: Option<String>) -> PyResult<Option<T>> {
    let parse = |word: String| {
        word.parse()
            .map_err(|error| refusal(format!("invalid value '{word}' for {keyword}: {error}")))
    };
    word.map(parse).transpose()
}
