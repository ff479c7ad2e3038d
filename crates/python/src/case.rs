//! One solved case: its numbers, tables and figures.

use crate::arrays;
use crate::error::{of_case, of_work, refusal};
use crate::scenario::TABLE_BYTES;
use crate::work::in_parallel;
use batch::{Report, Solution, SolvedCase};
use exit_placement::{Average, SettingsError, Sweep};
use figures::Layout;
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use std::sync::Arc;

#[pyclass(frozen, module = "evac._core")]
pub(crate) struct Case {
    pub batch: Arc<batch::Batch>,
    pub solved: SolvedCase,
}

impl Case {
    pub(crate) fn solution(&self) -> PyResult<&Solution> {
        self.solved.result.as_ref().map_err(of_case)
    }
}

fn finite(exit: f64) -> PyResult<f64> {
    if exit.is_finite() { Ok(exit) } else { Err(refusal(SettingsError::ExitNotFinite(exit))) }
}

#[pymethods]
impl Case {
    fn title(&self) -> String {
        self.batch.title(&self.solved)
    }

    fn values(&self) -> Vec<Option<f64>> {
        self.solved.values().collect()
    }

    fn robots(&self) -> PyResult<Vec<&str>> {
        Ok(self.batch.robot_names(self.solution()?))
    }

    fn perimeter(&self) -> PyResult<f64> {
        Ok(self.solution()?.strategy.domain().perimeter())
    }

    fn worst_case(&self) -> PyResult<(f64, f64, f64)> {
        let worst = self.solution()?.worst;
        Ok((worst.lower, worst.upper, worst.exit_angle))
    }

    fn crashed(&self, exit: f64) -> PyResult<Vec<usize>> {
        let strategy = &self.solution()?.strategy;
        Ok(strategy.crashed_in(&strategy.evacuate(finite(exit)?)).to_vec())
    }

    /// The value, and its bounds.
    fn average(&self, py: Python) -> PyResult<(f64, f64, f64)> {
        let solution = self.solution()?;
        let enclose = || py.detach(|| solution.strategy.enclosed_average(Average::WIDTH));
        let Average { value, lower, upper, .. } = solution.enclosed_average.unwrap_or_else(enclose);
        Ok((value, lower, upper))
    }

    /// Replaces each exit by its time. Returns whether rounding decides any of them.
    fn times(&self, py: Python, mut exits: PyReadwriteArray1<f64>) -> PyResult<bool> {
        let exits = exits.as_slice_mut()?;
        exits.iter().try_for_each(|&exit| finite(exit).map(drop))?;
        arrays::times(py, &self.solution()?.strategy, exits)
    }

    /// Fills `places` with each robot's x and y at each of the `times`.
    fn positions(
        &self,
        py: Python,
        times: PyReadonlyArray1<f64>,
        exit: Option<f64>,
        mut places: PyReadwriteArray1<f64>,
    ) -> PyResult<()> {
        let exit = exit.map(finite).transpose()?;
        arrays::positions(
            py,
            &self.solution()?.strategy,
            times.as_slice()?,
            exit,
            places.as_slice_mut()?,
        )
    }

    /// The columns of `exits.csv`, with names as indices into lists.
    fn sweep<'py>(&self, py: Python<'py>, dt: f64, exits: u64) -> PyResult<arrays::Swept<'py>> {
        let strategy = &self.solution()?.strategy;
        arrays::sweep(py, strategy, &Sweep::new(strategy, dt, exits).map_err(refusal)?)
    }

    fn sweep_columns(&self) -> Vec<&'static str> {
        self.batch.exit_columns()
    }

    /// With the ticks of `settings`.
    fn trace(
        &self,
        py: Python,
        settings: &crate::scenario::Batch,
        exit: Option<f64>,
    ) -> PyResult<String> {
        let trace =
            settings.0.trace(self.solution()?, exit.map(finite).transpose()?).map_err(of_work)?;
        if trace.estimated_bytes() > TABLE_BYTES {
            return Err(refusal("the trace would take over 0.5 GB; a larger dt shortens it"));
        }
        in_parallel(py, |interrupt| {
            let chunks = trace.take_while(|_| !interrupt.is_raised());
            Ok(chunks.map(|rows| String::from_utf8_lossy(rows.as_ref()).into_owned()).collect())
        })
    }

    /// As SVG and as TikZ.
    fn figure(
        &self,
        py: Python,
        of_times: bool,
        exit: Option<f64>,
        width: Option<&str>,
        title: bool,
    ) -> PyResult<(String, String)> {
        let layout =
            width.into_iter().try_fold(Layout::default(), Layout::with_width).map_err(refusal)?;
        let layout = if title { layout } else { layout.without_title() };
        in_parallel(py, |_| {
            let subject = self.batch.subject(&self.solved, exit).map_err(of_work)?;
            let subject = subject.ok_or_else(|| refusal("the case has no strategy"))?;
            let figure = if of_times { subject.times(&layout) } else { subject.disk(&layout) };
            Ok((figure.svg, figure.tikz))
        })
    }

    fn page(&self, py: Python, exit: Option<f64>) -> PyResult<String> {
        in_parallel(py, |_| {
            Report::new(&self.batch).with_exit(exit).page_of(&self.solved).map_err(of_work)
        })
    }
}
