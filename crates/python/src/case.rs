//! One solved case: its numbers, tables and figures.

use crate::arrays;
use crate::error::{of_case, of_work, refusal};

use crate::work::in_parallel;
use batch::{Report, Solution, SolvedCase};
use exit_placement::{Average, SettingsError, Sweep};
use figures::{Kind, Layout, Part, Top, Zoom};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use std::sync::Arc;

/// A figure's width, whether it has a title, what it hides, its zoom, and whether it shows just the top.
type Look = (Option<String>, bool, Vec<String>, Option<Vec<f64>>, bool);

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

pub(crate) fn finite(exit: f64) -> PyResult<f64> {
    if exit.is_finite() { Ok(exit) } else { Err(refusal(SettingsError::ExitNotFinite(exit))) }
}

pub(crate) fn layout(width: Option<&str>, title: bool, hide: &[String]) -> PyResult<Layout> {
    let layout =
        width.into_iter().try_fold(Layout::default(), Layout::with_width).map_err(refusal)?;
    let layout = if title { layout } else { layout.without_title() };
    hide.iter().try_fold(layout, |layout, word| {
        let words = Vec::from_iter(Part::WORDS.iter().map(|entry| entry.0)).join(", ");
        let unknown = || refusal(format!("invalid value '{word}' for hide: expected {words}"));
        Ok(layout.without(Part::named(word).ok_or_else(unknown)?))
    })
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

    /// As TikZ, or else as SVG.
    fn figure(
        &self,
        py: Python,
        of_times: bool,
        as_tikz: bool,
        exit: Option<f64>,
        look: Look,
    ) -> PyResult<String> {
        let (width, title, hide, zoom, top) = look;
        let mut layout = layout(width.as_deref(), title, &hide)?;
        if let Some(ends) = zoom {
            let zoom = <[f64; 2]>::try_from(ends).ok().and_then(|[from, to]| Zoom::new(from, to));
            layout = layout.with_zoom(
                zoom.ok_or_else(|| refusal("zoom must be two positions, the lower one first"))?,
            );
        }
        let layout = if top { layout.with_top(Top::Alone) } else { layout };
        in_parallel(py, |_| {
            let subject = self.batch.subject(&self.solved, exit).map_err(of_work)?;
            let subject = subject.ok_or_else(|| refusal("the case has no strategy"))?;
            let kind = if of_times { Kind::Times } else { Kind::Disk };
            Ok(if as_tikz { subject.tikz(kind, &layout) } else { subject.svg(kind, &layout) })
        })
    }

    fn page(&self, py: Python, exit: Option<f64>) -> PyResult<String> {
        in_parallel(py, |_| {
            Report::new(&self.batch).with_exit(exit).page_of(&self.solved).map_err(of_work)
        })
    }
}
