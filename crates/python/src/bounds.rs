//! `evac.prove` and `evac.bounds`.

use crate::case::Case;
use crate::error::{of_input, of_work, refusal};
use crate::problem::Keywords;
use crate::scenario::Batch;
use crate::work::in_parallel;

use exit_placement::Problem;
use lower_bounds::Polygons;
use paper::{BestBounds, BoundsTable};
use pyo3::prelude::*;
use records::{ProofRow, ProofTree, Proofs, TreeRefusal};

/// Each visit's robot, vertex and time.
type Order = Vec<(usize, usize, f64)>;

/// A proof by questions: its problem in words, its bound, and its file.
pub(crate) type Tree = (String, f64, String);

/// What gives the problem.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Scenario(Py<Batch>),
    Case(Py<Case>),
    Keywords(Keywords),
}

impl Source {
    fn problem(self) -> PyResult<Problem> {
        match self {
            Self::Scenario(batch) => batch.get().0.problem().map_err(of_work),
            Self::Case(case) => Ok(case.get().solution()?.strategy.problem()),
            Self::Keywords(keywords) => {
                keywords.into_flags()?.problem().map_err(|error| of_input(&error))
            }
        }
    }
}

/// Whether a proof by a polygon covers the problem.
#[pyfunction]
pub(crate) fn has_polygon(problem: Source) -> PyResult<bool> {
    Ok(lower_bounds::covering_problem(&problem.problem()?).is_ok())
}

/// A proof by questions that the checker has accepted.
#[pyfunction]
pub(crate) fn prove_by_questions(
    py: Python,
    problem: Source,
    bound: Option<f64>,
    effort: Option<u64>,
) -> PyResult<Tree> {
    let (problem, effort) = (problem.problem()?, effort.unwrap_or(lower_bounds::QUESTION_EFFORT));
    in_parallel(py, |interrupt| {
        let proof = lower_bounds::prove_by_questions(&problem, bound, effort, interrupt)
            .map_err(refusal)?;
        ProofTree::confirm(&proof, &|| interrupt.is_raised()).as_ref().map(as_tree).map_err(refusal)
    })
}

pub(crate) fn as_tree(tree: &ProofTree) -> Tree {
    (tree.claim().problem.to_string(), tree.claim().bound, tree.text().to_owned())
}

/// Whether the checker accepts the file of a proof by questions, as a proof of at least that `bound`.
#[pyfunction]
pub(crate) fn verify_tree(
    py: Python,
    text: &str,
    bound: f64,
    effort: Option<u64>,
) -> PyResult<bool> {
    let tree = ProofTree::from_text("the proof", text).map_err(refusal)?;
    in_parallel(py, |interrupt| match tree.check(effort, &|| interrupt.is_raised()) {
        Ok(_) => Ok(tree.claim().bound >= bound),
        Err(TreeRefusal::Fails { .. }) => Ok(false),
        Err(why) => Err(refusal(why)),
    })
}

/// The file of proofs with just this one, and the best order of visits.
#[pyfunction]
pub(crate) fn prove(
    py: Python,
    problem: Source,
    polygon: (Option<usize>, Option<usize>),
    effort: Option<u64>,
) -> PyResult<(String, Order)> {
    let problem = problem.problem()?;
    let polygons = Polygons::with(polygon.0, polygon.1);
    let effort = effort.unwrap_or(polygons.default_effort());
    let proof = in_parallel(py, |interrupt| {
        lower_bounds::prove_bound(&problem, polygons, effort, interrupt).map_err(refusal)
    })?;

    let order = proof.order.iter().map(|visit| (visit.robot, visit.vertex, visit.time));
    Ok((ProofRow::of(&proof).to_file(), order.collect()))
}

/// Whether the checker accepts every row of a file of proofs.
#[pyfunction]
pub(crate) fn verify(py: Python, text: &str, effort: Option<u64>) -> PyResult<bool> {
    let proofs = Proofs::from_text("the proof", text).map_err(refusal)?;
    in_parallel(py, |interrupt| {
        let holds = |row: &ProofRow| {
            let verdict = row.holds(effort, &|| interrupt.is_raised());
            verdict.map_err(|why| row.doubt().map_or_else(|| refusal(why), refusal))
        };
        if proofs.rows().is_empty() {
            return Err(refusal("there is no proof to check"));
        }
        proofs.rows().iter().try_fold(true, |all, row| Ok(all && holds(row)?))
    })
}

/// What `evac bounds` prints.
#[pyfunction]
pub(crate) fn bounds(py: Python, set: &str, all: bool, best: bool) -> PyResult<String> {
    in_parallel(py, |interrupt| {
        let speeds = paper::parse_speeds(set).map_err(of_work)?;
        let mut table = BoundsTable::default();
        table.all = all;
        table.best = best.then(BestBounds::new).transpose().map_err(of_work)?;
        let mut text = table.header();
        batch::in_waves(
            speeds.len() as u64,
            32,
            |index| table.row(speeds[index as usize]),
            |rows| {
                rows.iter().for_each(|row| _ = text.append(row));
                if interrupt.is_raised() { Err(refusal(batch::Error::Cancelled)) } else { Ok(()) }
            },
        )?;
        Ok(String::from_utf8_lossy(text.as_ref()).into_owned())
    })
}
