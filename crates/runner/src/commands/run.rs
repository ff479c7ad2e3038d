//! `evac run`.

use crate::cli::args::RunArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::folders::fill_folders;
use batch::authorship::is_output;
use batch::{Batch, Run, Table};
use scenario::Config;
use std::path::Path;

/// Gigabytes of output that get a warning, and that need `--allow-large`.
const LARGE: f64 = 1.0;
const TOO_LARGE: f64 = 5.0;

pub(crate) fn run(args: &RunArgs, seed: Option<u64>, console: Console) -> Result {
    let mut options = args.scenarios.flags.options(seed)?;
    options.summary_only = args.summary_only;
    options.average = args.average;
    let batches = console.load(&args.scenarios.names, &options)?;
    let mut runs = Vec::from_iter(batches.iter().map(Run::new));
    check_size(&runs, args.allow_large, console)?;

    let config =
        options.config.iter().filter(|config| !is_repeated_in_place(config, &batches, &args.out));
    let guard = args.overwrite.guard(is_output);
    let guard = guard.reading(batches.iter().filter_map(Batch::file)).reading(config);
    let filled = fill_folders("run", console, &args.out, &batches, &mut runs, &guard)?;

    let mut table = Table::default();
    runs.iter().for_each(|run| table.append(run.table()));
    print_before_verdict(&table.to_string())?;
    for removed in &filled.removed {
        let more = if removed.len() > 1 {
            format!(" and {} more", removed.len() - 1)
        } else {
            String::new()
        };
        console.note(&format!("removed {}{more}, left by an earlier run", removed[0].display()));
    }
    filled.mismatches.iter().for_each(|warning| console.warn(warning));
    let folder =
        if let [only] = &batches[..] { args.out.join(only.folder()) } else { args.out.clone() };
    console.note(&format!("results are in {}", folder.display()));
    console.verdict(&filled.findings)
}

/// Whether `config` is a `run.toml` that this run will write again with the same choices.
fn is_repeated_in_place(config: &Path, batches: &[Batch], out: &Path) -> bool {
    let Ok(recorded) = Config::from_file(config) else { return false };
    batches.iter().filter(|batch| batch.is_recorded_by(&recorded)).any(|batch| {
        same_file::is_same_file(config, out.join(batch.folder()).join("run.toml")).unwrap_or(false)
    })
}

fn check_size(runs: &[Run], allow_large: bool, console: Console) -> Result {
    let exits: f64 = runs.iter().map(Run::exits_bytes).sum();
    let gigabytes = (exits + runs.iter().map(Run::summary_bytes).sum::<f64>()) / 1e9;
    let advice = if exits > 0.0 { "; --summary-only leaves out exits.csv" } else { "" };
    let message = format!("this run would write about {gigabytes:.1} GB{advice}");
    if gigabytes > TOO_LARGE && !allow_large {
        return Err(Failure::Usage(format!(
            "{message}; --allow-large lifts the limit of {TOO_LARGE} GB"
        )));
    }
    if gigabytes > LARGE {
        console.warn(&message);
    }
    Ok(())
}
