//! `evac search`.

use crate::cli::{self, Model, SearchArgs};
use crate::console::{Console, print};
use crate::failure::Result;
use crate::interrupt;
use crate::progress::Progress;
use batch::Search;
use batch::authorship::is_search_result;
use exit_placement::{Communication, Objective};
use files::Staging;

pub(crate) fn search(args: &SearchArgs, seed: Option<u64>, console: Console) -> Result {
    let mut search = Search::new(&args.team.speeds)?;
    (search.seed, search.effort, search.waypoints) =
        (seed.unwrap_or(0), args.effort, args.waypoints.into());
    search.communication = args.team.communication.map(|model| match model {
        Model::Wireless => Communication::Wireless,
        Model::FaceToFace => Communication::FaceToFace,
    });
    search.objective = args.objective.map(|objective| match objective {
        cli::Objective::Last => Objective::Last,
        cli::Objective::First => Objective::First,
        cli::Objective::Weighted => Objective::Weighted,
    });
    let weights = |texts: &Vec<String>| {
        texts.iter().map(|text| scenario::constant("--weights", text)).collect()
    };
    search.weights = args.weights.as_ref().map(weights).transpose()?;
    (search.domain, search.crashes) = (args.domain.clone(), args.crashes);
    if let Some(start) = &args.from {
        search.start_from(start)?.iter().for_each(|warning| console.warn(warning));
    }
    if let Some(robots) = args.team.must_exit() {
        search.set_must_exit(&robots)?;
    }
    interrupt::keep_best_so_far();
    let guard = args.overwrite.guard(is_search_result).reading(&args.from);
    let file = Staging::for_file(&args.out, &guard)?;
    let found = Progress::show(console, "search", search.work(), |progress| search.run(progress))?;
    file.save_strategy(&found.text)?.iter().for_each(|note| console.say(note));

    let what = if found.stopped_early { "interrupted; the best so far" } else { "the strategy" };
    console.note(&format!("{what} is in {}", args.out.display()));
    print(format!("worst case {:.9}\n", found.worst.upper))
}
