//! `evac solve`.

use crate::cli::args::SolveArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::interrupt;
use crate::progress::Progress;
use batch::authorship::{fault_in_solve_output, is_solve_output};
use batch::{Family, Solve};
use files::Guard;
use tables::counted;

pub(crate) fn solve(args: &SolveArgs, seed: Option<u64>, console: Console) -> Result {
    let mut family = match args.problem.batch(seed)? {
        Some(batch) => Family::of_scenario(&batch),
        None => Family::of(&args.objective.with(&args.problem.team), &args.problem.set)?,
    };
    family.seed = seed.unwrap_or(0);
    family.effort = args.effort;
    family.case = args.case;
    family.starts.clone_from(&args.from);
    args.out.iter().try_for_each(|folder| family.resume(folder))?;
    let only = family.only_solve(&())?;
    interrupt::keep_best_so_far();
    let guard = args.overwrite.guard(is_solve_output).explaining(fault_in_solve_output);
    match only {
        Some(solve) => solve_one(solve, args, &guard, console),
        None => solve_family(&family, args, &guard, console),
    }
}

fn solve_family(family: &Family, args: &SolveArgs, guard: &Guard, console: Console) -> Result {
    let (layout, names) = (args.figures.layout(), family.member_names()?);
    args.out.iter().try_for_each(|folder| files::check_family_folder(folder, &names, guard))?;
    let keep = files::member_keeper(args.out.as_deref(), layout, guard);
    let bounds =
        Progress::show(console, "solve", Family::WORK, |progress| family.run(&keep, progress))?;
    if bounds.stopped_early {
        console.note("interrupted; this is the best so far");
    }
    // The files come first: the terminal may be gone.
    let mut joined = args.out.iter().filter(|_| args.case.is_none());
    let saved = joined.try_for_each(|folder| files::save_family(&bounds, folder, &layout, guard));
    print_before_verdict(&bounds.to_string())?;
    saved?;
    console.note(&match (&args.out, args.case) {
        (None, _) => "to keep the strategies, the proofs and the figures, add --out DIR".to_owned(),
        (Some(folder), None) => format!("the results are in {}", folder.display()),
        (Some(folder), Some(_)) => format!(
            "the results are in {}; a run without --case joins the members",
            folder.join(&names[0]).display()
        ),
    });
    let failures = Vec::from_iter(bounds.failures());
    failures.iter().for_each(|failure| console.say(failure));
    match failures.len() {
        0 => Ok(()),
        count => Err(Failure::Failed(format!("{} failed", counted(count as u64, "member")))),
    }
}

fn solve_one(mut solve: Solve, args: &SolveArgs, guard: &Guard, console: Console) -> Result {
    if let Some(folder) = &args.out {
        files::check_bracket_folder(folder, guard)?;
        solve.resume(folder)?;
    }
    let mut bracket =
        Progress::show(console, "solve", Solve::WORK, |progress| solve.run(progress))?;
    if bracket.stopped_early {
        console.note("interrupted; this is the best so far");
    }

    // The files come first: the terminal may be gone.
    let save =
        |folder| files::join_and_save_bracket(&mut bracket, folder, args.figures.layout(), guard);
    let saved = args.out.as_deref().map(save).transpose();
    let printed = print_before_verdict(&bracket.to_string());
    saved?.flatten().iter().for_each(|note| console.say(note));
    match &args.out {
        Some(folder) => {
            console.note(&format!("the results are in {}", folder.display()));
            if bracket.best.is_ok() {
                let folder = folder.display();
                console.note(&format!("`evac explain {folder}` puts the strategy into words, and `evac certify {folder} --out DIR` serves a referee"));
            }
            if let Some(row) = &bracket.unchecked {
                console.say(&format!(
                    "its proofs.csv claims the bound {}, which the checker has not decided; `evac verify` checks it",
                    row.bound_text()
                ));
            }
        }
        None => console.note("to keep the strategy, the proof and the figures, add --out DIR; `evac explain DIR` then puts the strategy into words"),
    }
    printed
}
