//! `evac prove`.

mod polygon;
mod questions;

use crate::cli::args::{Method, ProveArgs};
use crate::console::{Console, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::interrupt;
use files::{Guard, StagedFile, Staging};
use lower_bounds::{ProveError, covering_problem};

pub(crate) fn prove(args: &ProveArgs, console: Console) -> Result {
    let problem = match args.problem.batch(None)? {
        Some(batch) => batch.problem()?,
        None => args.objective.with(&args.problem.team).problem()?,
    };
    let refuse = |why: &str| Err(Failure::Usage(why.to_owned()));
    interrupt::keep_best_so_far();
    match (args.method, args.vertices, args.bound) {
        (Some(Method::Questions), Some(_), _) => refuse("--vertices goes with --method polygon"),
        (Some(Method::Polygon), _, Some(_)) => refuse("--bound goes with --method questions"),
        (Some(Method::Polygon), ..) | (_, Some(_), _) => polygon::prove(&problem, args, console),
        (None, _, None) if covering_problem(&problem).is_ok() => {
            polygon::prove(&problem, args, console)
        }
        _ => questions::prove(&problem, args, console),
    }
}

/// Finds out, before the work, whether the proof and the hint can be written.
fn stage<'a>(args: &ProveArgs, guards: [&'a Guard; 2]) -> Result<[Option<StagedFile<'a>>; 2]> {
    let out = args.out.as_deref().map(|out| Staging::for_file(out, guards[0])).transpose()?;
    let hint = args.hint.as_deref().map(|file| Staging::for_file(file, guards[1])).transpose()?;
    if out.as_ref().zip(hint.as_ref()).is_some_and(|(out, hint)| out.is_same_as(hint)) {
        return Err(Failure::Usage("--hint and --out name one file; give each its own".to_owned()));
    }
    Ok([out, hint])
}

/// Prints the `text`, and reports on the proof's file and on the hint's.
fn finish(
    text: &str,
    saved: Option<Result<String>>,
    hinted: Option<Result<Option<String>>>,
    console: Console,
) -> Result {
    let printed = print_before_verdict(text);
    match hinted.transpose() {
        Ok(kept) => kept.flatten().iter().for_each(|note| console.say(note)),
        Err(failure) if matches!(saved, Some(Err(_))) => console.error(&failure),
        Err(failure) => return Err(failure),
    }
    saved.transpose()?.iter().for_each(|note| console.note(note));
    printed
}

impl From<ProveError> for Failure {
    fn from(error: ProveError) -> Self {
        match error {
            ProveError::OutOfEffort => Self::Failed(error.to_string()),
            _ => Self::Usage(error.to_string()),
        }
    }
}
