//! `evac.solve` and `evac.solve_family`.

use crate::bounds::{Tree, as_tree};
use crate::error::{of_files, of_work, refusal};
use crate::problem::Given;
use crate::work::in_parallel;
use batch::authorship::{fault_in_solve_output, is_solve_output};
use batch::{Bracket, Family, FamilyMember, Solve};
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
    starts: Vec<PathBuf>,
    /// For a family: the values of the parameters in the keywords' formulas, and the one case to solve.
    sets: Vec<String>,
    case: Option<u64>,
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
        request
            .starts
            .iter()
            .try_for_each(|start| solve.begin_from(start, interrupt))
            .map_err(of_work)?;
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

/// A family's bounds as plain data.
#[derive(IntoPyObject)]
pub(crate) struct FamilyAnswer {
    table: String,
    summary: String,
    latex: String,
    svg: String,
    members: Vec<(String, Option<Answer>)>,
    warnings: Vec<String>,
}

#[pyfunction]
pub(crate) fn solve_family(py: Python, request: Request) -> PyResult<FamilyAnswer> {
    let layout = crate::case::layout(None, true, &request.hide)?;
    let guard = Guard::new(request.force, is_solve_output).explaining(fault_in_solve_output);
    in_parallel(py, |interrupt| {
        let mut family = match request.problem {
            Given::Scenario(batch) => Family::of_scenario(&batch.get().0),
            Given::Keywords(keywords) => {
                Family::of(&keywords.into_flags()?, &request.sets).map_err(of_work)?
            }
        };
        family.seed = request.seed;
        family.effort = request.effort;
        family.case = request.case;
        family.starts = request.starts;
        request.out.iter().try_for_each(|folder| family.resume(folder)).map_err(of_work)?;
        if !family.has_axes() {
            return Err(refusal(
                "a family needs an axis, which is a parameter with a list of values",
            ));
        }
        let names = family.member_names().map_err(of_work)?;
        request
            .out
            .iter()
            .try_for_each(|folder| files::check_family_folder(folder, &names, &guard))
            .map_err(of_files)?;
        let keep = files::member_keeper(request.out.as_deref(), layout, &guard);
        let bounds = family.run(&keep, interrupt).map_err(of_work)?;
        let mut joined = request.out.iter().filter(|_| request.case.is_none());
        joined
            .try_for_each(|folder| files::save_family(&bounds, folder, &layout, &guard))
            .map_err(of_files)?;
        let member = |member: &FamilyMember| {
            let bracket = member.bracket().map(|bracket| answer(bracket.clone(), layout, None));
            Ok((member.name.clone(), bracket.transpose().map_err(of_work)?))
        };
        Ok(FamilyAnswer {
            table: String::from_utf8_lossy(bounds.to_csv().as_ref()).into_owned(),
            summary: bounds.to_string(),
            latex: bounds.to_latex(),
            svg: bounds.svg(&layout),
            members: bounds.members.iter().map(member).collect::<PyResult<_>>()?,
            warnings: bounds.failures().collect(),
        })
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
        proof: bracket.proved.ok().map(|lower| lower.proof.to_file()),
        warnings: note.into_iter().collect(),
    })
}
