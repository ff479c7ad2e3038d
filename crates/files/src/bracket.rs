//! The folder that a solve fills.

use crate::{Error, Guard, Result, Staging};
use batch::Bracket;
use figures::Layout;
use std::io;
use std::path::Path;

/// Finds out, before the work, whether [`save_bracket`] can write to `folder`.
///
/// # Errors
///
/// If `guard` objects to a file there, or the folder cannot be written to.
pub fn check_bracket_folder(folder: &Path, guard: &Guard) -> Result {
    Staging::new(folder, &Bracket::file_names(), guard).map(drop)
}

/// Writes all the files of `bracket`. The strategy and the proof go first, since they took the work, and
/// neither displaces a better one. Returns a note, if an earlier strategy is kept under another name.
///
/// # Errors
///
/// If a file cannot be written. Each of the others is still tried.
pub fn save_bracket(
    bracket: &Bracket,
    folder: &Path,
    layout: Layout,
    guard: &Guard,
) -> Result<Option<String>> {
    let file = |name| Staging::for_file(&folder.join(name), guard);
    let strategy =
        bracket.best.as_ref().ok().map(|best| file(Bracket::STRATEGY)?.save_strategy(&best.text));
    let proof = bracket.proof_to_keep().map(|row| file(Bracket::PROOFS)?.save_proof(row.clone()));
    let others = Staging::new(folder, &[], guard).and_then(|staging| {
        bracket.write(&staging, layout).map_err(|error| match error {
            batch::Error::Write { path, error } => Error::Write { path, error },
            other => Error::writing(folder)(io::Error::other(other)),
        })?;
        staging.publish(|_| Vec::new())
    });
    let note = strategy.transpose()?.flatten();
    proof.transpose()?;
    others.map(|_| note)
}
