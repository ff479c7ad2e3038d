//! Reading scenarios, and solving and running their cases.

use crate::case::{Case, finite};
use crate::error::{of_case, of_input, of_work, refusal};
use crate::work::in_parallel;
use batch::{Findings, Folder, Observer, Options, Output, Run, SolvedCase};
use pyo3::prelude::*;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// The most that a table may take as text, since it is held in memory.
const TABLE_BYTES: f64 = 5e8;

#[pyclass(frozen, module = "evac._core")]
pub(crate) struct Batch(pub Arc<batch::Batch>);

/// A file's or a built-in's name in tables, its name in messages, and its text.
#[pyfunction]
pub(crate) fn read(source: PathBuf) -> PyResult<(String, String, String)> {
    if source.is_dir() && scenario::builtin_text(&source.to_string_lossy()).is_err() {
        return Err(refusal(format!(
            "{} is a folder; load its files one by one",
            source.display()
        )));
    }
    let batches = batch::load(&[source], &Options::default(), &mut drop).map_err(of_work)?;
    let batch = batches.first().ok_or_else(|| refusal("there is no scenario"))?;
    let (origin, text) = match batch.file() {
        Some(file) => (file.display().to_string(), scenario::read_text(file, u32::MAX.into())),
        None => (
            format!("built-in {}", batch.name()),
            scenario::builtin_text(batch.name()).map(str::to_owned),
        ),
    };
    Ok((batch.name().to_owned(), origin, text.map_err(|error| of_input(&error))?))
}

#[pyfunction]
pub(crate) fn builtin_names() -> Vec<&'static str> {
    scenario::builtin_names().collect()
}

fn remarks(findings: &Findings) -> Vec<String> {
    let mistakes = findings.likely_mistakes().map(|warning| warning.render(false));
    mistakes.chain(findings.warnings()).collect()
}

#[pymethods]
impl Batch {
    #[new]
    #[pyo3(signature = (name, origin, text, set, *, dt=None, exits=None, seed=None, effort=None, average=false))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        name: &str,
        origin: &str,
        text: &str,
        set: Vec<String>,
        dt: Option<&str>,
        exits: Option<&str>,
        seed: Option<u64>,
        effort: Option<u64>,
        average: bool,
    ) -> PyResult<Self> {
        let mut options = Options::default();
        options.dt = dt
            .map(|dt| scenario::parse_dt("dt", dt))
            .transpose()
            .map_err(|error| of_input(&error))?;
        options.exits = exits
            .map(|exits| scenario::parse_exits("exits", exits))
            .transpose()
            .map_err(|error| of_input(&error))?;
        options.set = set;
        options.seed = seed;
        options.effort = effort;
        options.average = average;
        options.summary_only = true;
        let batch = batch::Batch::from_text(origin, text, &options).map_err(of_work)?;
        Ok(Self(Arc::new(batch.named(name))))
    }

    fn description(&self) -> &str {
        self.0.scenario().description()
    }

    fn parameters(&self) -> Vec<&str> {
        self.0.scenario().parameter_names().collect()
    }

    fn axes(&self) -> Vec<&str> {
        self.0.scenario().axes().map(|(name, _)| name).collect()
    }

    fn case_count(&self) -> u64 {
        self.0.scenario().case_count()
    }

    fn settings(&self) -> (f64, u64) {
        (self.0.dt(), self.0.exits())
    }

    fn solve(&self, py: Python, index: Option<u64>) -> PyResult<(Case, Vec<String>)> {
        let index = self.0.choose_case(index).map_err(of_work)?;
        self.solved(py, |observer| self.0.case(index, observer))
    }

    fn solve_given(
        &self,
        py: Python,
        slots: Vec<usize>,
        values: Vec<f64>,
    ) -> PyResult<(Case, Vec<String>)> {
        let given = Vec::from_iter(slots.into_iter().zip(values));
        self.solved(py, |observer| self.0.case_given(&given, observer))
    }

    fn pinned(&self, case: &Case) -> String {
        self.0.pinned(&case.solved)
    }

    /// A case's evacuation, with this batch's ticks.
    fn trace(&self, py: Python, case: &Case, exit: Option<f64>) -> PyResult<String> {
        let trace =
            self.0.trace(case.solution()?, exit.map(finite).transpose()?).map_err(of_work)?;
        if trace.estimated_bytes() > TABLE_BYTES {
            return Err(refusal("the trace would take over 0.5 GB; a larger dt shortens it"));
        }
        in_parallel(py, |interrupt| {
            let chunks = trace.take_while(|_| !interrupt.is_raised());
            Ok(chunks.map(|rows| String::from_utf8_lossy(rows.as_ref()).into_owned()).collect())
        })
    }

    /// `summary.csv`, and the warnings.
    fn run(&self, py: Python) -> PyResult<(String, Vec<String>)> {
        let mut run = Run::new(&self.0);
        let summary = Summary::default();
        if run.summary_bytes() > TABLE_BYTES {
            return Err(refusal(
                "the table would take over 0.5 GB; `evac run` writes it to a file",
            ));
        }
        let findings =
            in_parallel(py, |interrupt| run.write(&summary, interrupt).map_err(of_work))?;
        let failed = findings.first_failures().first().map(|(title, error)| {
            format!("{} of the cases failed, first {title}: {error}", findings.failed())
        });
        let bytes = summary.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((
            String::from_utf8_lossy(&bytes).into_owned(),
            remarks(&findings).into_iter().chain(failed).collect(),
        ))
    }
}

impl Batch {
    fn solved(
        &self,
        py: Python,
        solve: impl Fn(&dyn Observer) -> SolvedCase + Sync,
    ) -> PyResult<(Case, Vec<String>)> {
        let work = |observer: &dyn Observer| {
            let case = solve(observer);
            let mut findings = Findings::default();
            findings.note(&self.0, &case);
            case.result.as_ref().map_err(of_case)?;
            Ok((Case { batch: Arc::clone(&self.0), solved: case }, remarks(&findings)))
        };
        // Starting threads would take many times as long as one enclosure.
        match self.0.scenario().free_count() {
            0 => py.detach(|| work(&())),
            _ => in_parallel(py, |interrupt| work(interrupt)),
        }
    }
}

/// A folder that keeps `summary.csv` in memory, and drops the rest.
#[derive(Default)]
struct Summary(Mutex<Vec<u8>>);

impl Folder for Summary {
    fn create(&self, name: &Path) -> io::Result<Box<dyn Write + Send + '_>> {
        Ok(if name == Path::new("summary.csv") { Box::new(self) } else { Box::new(io::sink()) })
    }
}

impl Write for &Summary {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
