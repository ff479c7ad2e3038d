//! `evac verify`.

use crate::cli::args::VerifyArgs;
use crate::console::{Console, print, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::Observer;
use rayon::prelude::*;
use records::{CHECKER_MEMORY, ProofRow, Proofs, Refusal};
use tables::counted;

pub(crate) fn verify(args: &VerifyArgs, console: Console) -> Result {
    let proofs = Proofs::read(&args.file)?;
    let path = args.file.display();
    let rows = proofs.rows();
    if rows.is_empty() {
        return Err(Failure::Usage(format!("there is no proof in {path}")));
    }
    let memory = args.memory.unwrap_or(CHECKER_MEMORY);
    let verdicts = Progress::show(console, "verify", rows.len() as f64, |progress| {
        check_all(rows, args.effort, memory, progress)
    });
    let mut failed = 0;
    let mut refused = 0;
    for (row, verdict) in rows.iter().zip(verdicts) {
        let (count, finding) = match verdict {
            Ok(true) => {
                let line = row.line();
                let bound = row.bound_text();
                let problem = row.problem();
                print_before_verdict(&format!(
                    "line {line}: no strategy beats {bound} for {problem}\n"
                ))?;
                continue;
            }
            Ok(false) => (
                &mut failed,
                "does not hold: its polygon allows a shorter order of visits".to_owned(),
            ),
            Err(why @ Refusal::TooMuchWork) => {
                (&mut refused, format!("is refused: {why}; --effort raises the limit"))
            }
            Err(Refusal::TooMuchMemory) => {
                let limit = memory as f64 / 1e9;
                let why = format!("it takes more memory than {limit} GB, or than the system gives");
                (&mut refused, format!("is refused: {why}; --memory raises the limit"))
            }
            Err(why) => (&mut refused, format!("is refused: {why}")),
        };
        *count += 1;
        let finding = row.doubt().map_or_else(|| format!("{row} {finding}"), str::to_owned);
        console.say(&format!("{path}:{}: {finding}", row.line()));
    }
    let all = counted(rows.len() as u64, "bound");
    match (failed, refused) {
        (0, 0) => print(format!("{all} verified in {path}\n")),
        (0, _) => Err(Failure::Usage(format!("{refused} of {all} could not be checked"))),
        _ => Err(Failure::Failed(format!("{} of {all} not established", failed + refused))),
    }
}

/// Each thread gets an equal part of the `memory`. A row that needs more is checked afterwards, with
/// all of it, so the verdicts do not depend on the number of threads.
fn check_all(
    rows: &[ProofRow],
    effort: Option<u64>,
    memory: u64,
    observer: &dyn Observer,
) -> Vec<std::result::Result<bool, Refusal>> {
    let threads = rayon::current_num_threads().min(rows.len()) as u64;
    let check = |row: &ProofRow, bytes: u64| {
        let verdict = row.holds_within(effort, bytes, &|| false);
        let is_final = bytes == memory || verdict != Err(Refusal::TooMuchMemory);
        is_final.then_some(verdict).inspect(|_| observer.advanced(1.0))
    };
    let shared: Vec<_> =
        rows.par_iter().with_max_len(1).map(|row| check(row, memory / threads)).collect();
    rows.iter()
        .zip(shared)
        .filter_map(|(row, verdict)| verdict.or_else(|| check(row, memory)))
        .collect()
}
