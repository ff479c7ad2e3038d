//! `evac reproduce`.

use crate::cli::args::ReproduceArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::authorship::is_output;
use files::Staging;
use paper::Reproduction;
use tables::counted;

pub(crate) fn reproduce(args: &ReproduceArgs, console: Console) -> Result {
    let guard = args.overwrite.guard(is_output);
    let staging = Staging::new(&args.out, &Reproduction::file_names(), &guard)?;
    let done = Progress::show(console, "reproduce", 1.0, |progress| {
        Reproduction::run(&args.figures.layout(), progress)
    })?;
    done.files.iter().try_for_each(|(name, contents)| staging.write(name, contents))?;
    staging.publish(|_| Vec::new())?;

    print_before_verdict(&done.text)?;
    console.note(&format!("tables and figures are in {}", args.out.display()));
    match done.failed_claims {
        0 => Ok(()),
        failed => Err(Failure::Failed(format!(
            "{} of the paper no longer reproduced",
            counted(failed, "claim")
        ))),
    }
}
