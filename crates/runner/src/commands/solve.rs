//! `evac solve`.

use crate::cli::args::SolveArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::Result;
use crate::interrupt;
use crate::progress::Progress;
use batch::Solve;
use batch::authorship::{fault_in_solve_output, is_solve_output};

pub(crate) fn solve(args: &SolveArgs, seed: Option<u64>, console: Console) -> Result {
    let mut solve = match args.problem.batch(seed)? {
        Some(batch) => Solve::of_scenario(&batch, &())?,
        None => Solve::of(&args.objective.with(&args.problem.team))?,
    };
    solve.seed = seed.unwrap_or(0);
    solve.effort = args.effort;
    interrupt::keep_best_so_far();
    let guard = args.overwrite.guard(is_solve_output).explaining(fault_in_solve_output);
    if let Some(folder) = &args.out {
        files::check_bracket_folder(folder, &guard)?;
        solve.resume(folder)?;
    }
    let mut bracket =
        Progress::show(console, "solve", Solve::WORK, |progress| solve.run(progress))?;
    if bracket.stopped_early {
        console.note("interrupted; this is the best so far");
    }

    // The files come first: the terminal may be gone.
    let save =
        |folder| files::join_and_save_bracket(&mut bracket, folder, args.figures.layout(), &guard);
    let saved = args.out.as_deref().map(save).transpose();
    let printed = print_before_verdict(&bracket.to_string());
    saved?.flatten().iter().for_each(|note| console.say(note));
    match &args.out {
        Some(folder) => {
            console.note(&format!("the results are in {}", folder.display()));
            if let Some(row) = &bracket.unchecked {
                console.say(&format!(
                    "its proofs.csv claims the bound {}, which the checker has not decided; `evac verify` checks it",
                    row.bound_text()
                ));
            }
        }
        None => console.note("to keep the strategy, the proof and the figures, add --out DIR"),
    }
    printed
}
