//! `evac verify`.

use crate::cli::args::VerifyArgs;
use crate::console::{Console, print, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::Observer;
use rayon::prelude::*;
use records::{ProofRow, Proofs, Refusal};
use tables::counted;

pub(crate) fn verify(args: &VerifyArgs, console: Console) -> Result {
    let proofs = Proofs::read(&args.file)?;
    let path = args.file.display();
    let rows = proofs.rows();
    if rows.is_empty() {
        return Err(Failure::Usage(format!("there is no proof in {path}")));
    }
    let verdicts: Vec<_> = Progress::show(console, "verify", rows.len() as f64, |progress| {
        let check = |row: &ProofRow| {
            let verdict = row.holds(args.effort, &|| false);
            progress.advanced(1.0);
            verdict
        };
        rows.par_iter().with_max_len(1).map(check).collect()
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
            Err(why) => (&mut refused, format!("is refused: {why}")),
        };
        *count += 1;
        console.say(&format!("{path}:{}: {row} {finding}", row.line()));
    }
    let all = counted(rows.len() as u64, "bound");
    match (failed, refused) {
        (0, 0) => print(format!("{all} verified in {path}\n")),
        (0, _) => Err(Failure::Usage(format!("{refused} of {all} could not be checked"))),
        _ => Err(Failure::Failed(format!("{} of {all} not established", failed + refused))),
    }
}
