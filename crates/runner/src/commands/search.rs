//! `evac search`.

use crate::cli::args::SearchArgs;
use crate::console::{Console, print};
use crate::failure::Result;
use crate::interrupt;
use crate::progress::Progress;
use batch::authorship::is_search_result;
use batch::{Batch, Search};
use files::Staging;

pub(crate) fn search(args: &SearchArgs, seed: Option<u64>, console: Console) -> Result {
    let batch = args.problem.batch(seed)?;
    let mut search = match &batch {
        Some(batch) => Search::of_scenario(batch)?,
        None if args.problem.team.speeds.is_empty() => {
            Search::like_its_start(args.objective.with(&args.problem.team))
        }
        None => Search::of(args.objective.with(&args.problem.team))?,
    };
    search.seed = seed.unwrap_or(0);
    search.effort = args.effort;
    search.waypoints = args.waypoints.into();
    if let Some(start) = &args.from {
        search.begin_from(start, &())?.iter().for_each(|warning| console.warn(warning));
    }
    interrupt::keep_best_so_far();
    let guard = args
        .overwrite
        .guard(is_search_result)
        .reading(&args.from)
        .reading(batch.as_ref().and_then(Batch::file));
    let file = Staging::for_file(&args.out, &guard)?;
    let found = Progress::show(console, "search", search.work(), |progress| search.run(progress))?;
    file.save_strategy(&found.text)?.iter().for_each(|note| console.say(note));

    let what = if found.stopped_early { "interrupted; the best so far" } else { "the strategy" };
    console.note(&format!("{what} is in {}", args.out.display()));
    print(format!("worst case {:.9}\n", found.worst.upper))
}
