//! `evac.solve`.

use crate::bounds::{Tree, as_file, as_tree};
use crate::error::{of_files, of_work};
use crate::problem::Given;
use crate::work::in_parallel;
use batch::authorship::{fault_in_solve_output, is_solve_output};
use batch::{Bracket, Solve};
use figures::{Kind, Layout};
use files::Guard;
use pyo3::prelude::*;
use std::path::PathBuf;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    problem: Given,
    seed: u64,
    effort: Option<u64>,
    out: Option<PathBuf>,
    force: bool,
    hide: Vec<String>,
}

/// A bracket as plain data.
#[derive(IntoPyObject)]
pub(crate) struct Answer {
    problem: String,
    lower: Option<f64>,
    upper: Option<f64>,
    published: Vec<Option<(f64, &'static str)>>,
    strategy: Option<String>,
    simple: Option<String>,
    proof: Option<String>,
    tree: Option<Tree>,
    summary: String,
    latex: String,
    figures: Vec<String>,
    warnings: Vec<String>,
}

#[pyfunction]
pub(crate) fn solve(py: Python, request: Request) -> PyResult<Answer> {
    let layout = crate::case::layout(None, true, &request.hide)?;
    let guard = Guard::new(request.force, is_solve_output).explaining(fault_in_solve_output);
    in_parallel(py, |interrupt| {
        let solve = match request.problem {
            Given::Scenario(batch) => Solve::of_scenario(&batch.get().0, interrupt),
            Given::Keywords(keywords) => Solve::of(&keywords.into_flags()?),
        };
        let mut solve = solve.map_err(of_work)?;
        solve.seed = request.seed;
        solve.effort = request.effort;
        if let Some(folder) = &request.out {
            files::check_bracket_folder(folder, &guard).map_err(of_files)?;
            solve.resume(folder).map_err(of_work)?;
        }
        let mut bracket = solve.run(interrupt).map_err(of_work)?;
        let save = |folder| files::join_and_save_bracket(&mut bracket, folder, layout, &guard);
        let note = request.out.as_deref().map(save).transpose().map_err(of_files)?.flatten();
        answer(bracket, layout, note).map_err(of_work)
    })
}

fn answer(bracket: Bracket, layout: Layout, note: Option<String>) -> batch::Result<Answer> {
    let figures = [Kind::Disk, Kind::Times]
        .into_iter()
        .filter_map(|kind| bracket.svg(kind, &layout).transpose());
    let cite = |published: Option<records::Published>| published.map(|it| (it.bound, it.source));
    Ok(Answer {
        problem: bracket.problem.to_string(),
        lower: bracket.lower(),
        upper: bracket.upper(),
        published: bracket.published.map(cite).to_vec(),
        summary: bracket.to_string(),
        latex: bracket.to_latex(),
        figures: figures.collect::<batch::Result<_>>()?,
        strategy: bracket.best.ok().map(|best| best.text),
        simple: bracket.simple.map(|simple| simple.text),
        tree: bracket.tree.as_ref().map(as_tree),
        proof: bracket.proved.ok().map(|lower| as_file(lower.proof)),
        warnings: note.into_iter().collect(),
    })
}
