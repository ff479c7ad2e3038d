//! `evac search`.

use crate::cli::SearchArgs;
use crate::console::{Console, print};
use crate::failure::{Failure, Result};
use crate::output::Staging;
use crate::progress::Progress;
use crate::watcher::{EXITS_PER_EVALUATION, INTERRUPTED, Watcher};
use exit_placement::Strategy;
use scenario::Scenario;
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use strategy_search::{Effort, SearchError, Team, discover, improve};

pub(crate) fn search(args: &SearchArgs, seed: u64, console: Console) -> Result {
    let refusal = |error: SearchError| Failure::Usage(error.to_string());
    let speeds = args
        .speeds
        .iter()
        .map(|text| Ok(scenario::constant("--speeds", text)?))
        .collect::<Result<Vec<f64>>>()?;
    let mut team = Team::new(&speeds).map_err(refusal)?;
    if !args.must_exit.is_empty() {
        let robots: Vec<usize> =
            args.must_exit.iter().map(|&robot| usize::from(robot) - 1).collect();
        team = team.with_must_exit(&robots).map_err(refusal)?;
    }
    let start = args.from.as_deref().map(strategy_in).transpose()?;
    if ctrlc::set_handler(|| INTERRUPTED.store(true, Relaxed)).is_err() {
        console.warn("Ctrl-C cannot be caught here, so it would lose the best strategy so far");
    }
    let (staging, name) = Staging::for_file(&args.out)?;

    let work = args.effort as f64 * EXITS_PER_EVALUATION;
    let strategy = Progress::show(console, "search", work, |progress| {
        let (waypoints, effort) = (args.waypoints.into(), Effort::new(seed, args.effort));
        match &start {
            Some(start) => improve(start, &team, waypoints, effort, &Watcher(progress)),
            None => discover(&team, waypoints, effort, &Watcher(progress)),
        }
    });
    let (strategy, interrupted) = (strategy.map_err(refusal)?, INTERRUPTED.load(Relaxed));
    let names: &[&str] = match speeds[..] {
        [first, second] if first > second => &["fast", "slow"],
        [first, second] if first < second => &["slow", "fast"],
        _ => &[],
    };
    let cut_short = if interrupted { ", stopped early" } else { "" };
    let origin = if start.is_some() { " from an earlier strategy" } else { "" };
    let description = format!("Found by `{}`{origin}{cut_short}.", command(args, seed));
    staging.write(name, scenario::plain_scenario(&strategy, names, &description))?;
    staging.publish(|_| Vec::new())?;

    let what = if interrupted { "interrupted; the best so far" } else { "the strategy" };
    console.note(&format!("{what} is in {}", args.out.display()));
    print(format!("worst case {:.9}\n", strategy.worst_case().upper))
}

fn strategy_in(file: &Path) -> Result<Strategy> {
    let scenario = Scenario::from_file(file, &[])?;
    if scenario.case_count() > 1 || scenario.free_count() > 0 {
        let advice = "--from takes one case with no free parameter, such as a pinned scenario";
        return Err(Failure::Usage(advice.to_owned()));
    }
    Ok(scenario.case(0, &[]).strategy?)
}

/// The command that repeats this search.
fn command(args: &SearchArgs, seed: u64) -> String {
    let must_exit: Vec<String> = args.must_exit.iter().map(u8::to_string).collect();
    let must_exit = if must_exit.is_empty() {
        String::new()
    } else {
        format!(" --must-exit {}", must_exit.join(","))
    };
    let SearchArgs { speeds, effort, waypoints, .. } = args;
    format!(
        "evac search --speeds {}{must_exit} --seed {seed} --effort {effort} --waypoints {waypoints}",
        speeds.join(",")
    )
}
