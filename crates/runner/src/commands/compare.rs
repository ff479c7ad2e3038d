//! `evac compare`.

use crate::cli::args::CompareArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::Result;
use crate::progress::Progress;
use batch::authorship::is_output;
use batch::{Batch, KnownBounds, Ranking};
use exit_placement::Strategy;
use files::Staging;
use records::TwoRobots;

pub(crate) fn compare(args: &CompareArgs, seed: Option<u64>, console: Console) -> Result {
    let options = args.scenarios.flags.options(seed)?;
    let batches = console.load(&args.scenarios.names, &options)?;
    let guard = args.overwrite.guard(is_output);
    let guard = guard.reading(batches.iter().filter_map(Batch::file)).reading(&options.config);
    let staging = Staging::new(&args.out, &Ranking::file_names(), &guard)?;

    let best = args.bounds.then(TwoRobots::new).transpose()?;
    let known = best.map(|best| move |strategy: &Strategy| best.for_problem(&strategy.problem()));
    let work = batches.iter().map(Batch::solving_work).sum();
    let (ranking, findings) = Progress::show(console, "compare", work, |progress| {
        Ranking::new(&batches, known.as_ref().map(|known| known as KnownBounds), progress)
    })?;
    ranking.write(&staging, &args.figures.layout())?;
    staging.publish(|_| Vec::new())?;

    print_before_verdict(&ranking.to_string())?;
    console.note(&format!("the table and the plot are in {}", args.out.display()));
    console.verdict(&findings)
}
