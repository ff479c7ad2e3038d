//! `evac check`.

use crate::cli::args::CheckArgs;
use crate::console::{Console, print};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::{Baseline, Batch};
use files::Staging;
use std::path::Path;
use tables::counted;

/// How many differences are listed.
const LISTED: usize = 50;

pub(crate) fn check(args: &CheckArgs, seed: Option<u64>, console: Console) -> Result {
    let tolerance = args
        .tolerance
        .as_deref()
        .map(|text| scenario::constant("--tolerance", text))
        .transpose()?;
    if tolerance.is_some_and(|tolerance| tolerance < 0.0) {
        return Err(Failure::Usage("--tolerance cannot be negative".to_owned()));
    }
    let batches = console.load(&args.scenarios.names, &args.scenarios.flags.options(seed)?)?;
    // Without force, that it reads as a baseline is checked below, with a message that says what is wrong.
    let is_ours: fn(&Path) -> bool =
        if args.overwrite.force { |path| Baseline::read(path).is_ok() } else { |_| true };
    let guard = args.overwrite.guard(is_ours);
    let staging = args.update.then(|| Staging::for_file(&args.baseline, &guard)).transpose()?;
    let accepted = accepted(args)?;
    let work = batches.iter().map(Batch::solving_work).sum();
    let compared = Progress::show(console, "check", work, |progress| {
        accepted.compare(&batches, tolerance, progress)
    })?;

    let more = compared.differences.len().saturating_sub(LISTED);
    let listed = compared.differences.iter().take(LISTED).cloned();
    for line in listed.chain((more > 0).then(|| format!("… and {more} more"))) {
        if args.update { console.note(&line) } else { console.say(&line) }
    }
    console.verdict(&compared.findings)?;

    let cases = counted(compared.cases, "case");
    let path = args.baseline.display();
    if let Some(file) = staging {
        file.update(|_| Some(compared.updated))?;
        print(format!("wrote {cases} to {path}\n"))
    } else if compared.differences.is_empty() {
        print(format!("{cases} checked: no difference from {path}\n"))
    } else {
        let count = counted(compared.differences.len() as u64, "difference");
        let command = update_command();
        Err(Failure::Failed(format!("{count} from {path}; to accept the change, run\n  {command}")))
    }
}

fn accepted(args: &CheckArgs) -> Result<Baseline> {
    match args.baseline.exists().then(|| Baseline::read(&args.baseline)) {
        Some(Err(_)) if args.update && args.overwrite.force => Ok(Baseline::default()),
        Some(Err(error)) if args.update => {
            Err(Failure::Usage(format!("{error}; --force replaces it all the same")))
        }
        Some(read) => Ok(read?),
        None if args.update => Ok(Baseline::default()),
        None => {
            let path = args.baseline.display();
            let command = update_command();
            Err(Failure::Usage(format!(
                "there is no baseline {path}; to create it, run\n  {command}"
            )))
        }
    }
}

/// This command with `--update`, quoted for a POSIX shell.
fn update_command() -> String {
    let mut words =
        Vec::from_iter(std::env::args_os().skip(1).map(|word| word.display().to_string()));
    let flags_end = words.iter().position(|word| word == "--").unwrap_or(words.len());
    words.insert(flags_end, "--update".to_owned());
    // Only a NUL cannot be quoted, and no argument has one.
    format!("evac {}", shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default())
}
