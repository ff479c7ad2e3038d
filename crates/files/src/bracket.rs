//! The folder that a solve fills.

use crate::{Error, Guard, Result, Staging};
use batch::Bracket;
use figures::Layout;
use records::Proofs;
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

/// As [`join_and_save_bracket`], and leaves `bracket` as it is.
///
/// # Errors
///
/// As that.
pub fn save_bracket(
    bracket: &Bracket,
    folder: &Path,
    layout: Layout,
    guard: &Guard,
) -> Result<Option<String>> {
    join_and_save_bracket(&mut bracket.clone(), folder, layout, guard)
}

/// Writes all the files of `bracket`, or none, so that the folder's bounds always have their strategy and
/// their proof. It first takes over whatever is better in the folder, and returns a note if anything was.
///
/// # Errors
///
/// If a file cannot be written. The strategies and the proofs are then saved under other names.
pub fn join_and_save_bracket(
    bracket: &mut Bracket,
    folder: &Path,
    layout: Layout,
    guard: &Guard,
) -> Result<Option<String>> {
    save_whole(bracket, folder, layout, guard).map_err(|error| {
        let rescue = |error: Error, (name, text): (&str, String)| {
            error.rescuing(&folder.join(name), text.as_bytes())
        };
        bracket.findings(Proofs::default()).into_iter().fold(error, rescue)
    })
}

/// A failure of the work that fills `folder`.
pub(crate) fn of_batch(folder: &Path) -> impl Fn(batch::Error) -> Error + Copy {
    move |error| match error {
        batch::Error::Write { path, error } => Error::Write { path, error },
        other => Error::writing(folder)(io::Error::other(other)),
    }
}

fn save_whole(
    bracket: &mut Bracket,
    folder: &Path,
    layout: Layout,
    guard: &Guard,
) -> Result<Option<String>> {
    let of_batch = of_batch(folder);
    let staging = Staging::new(folder, &Bracket::file_names(), guard)?;
    let turn = staging.turn();
    let own = [bracket.lower(), bracket.upper()];
    bracket.join(folder).map_err(of_batch)?;
    bracket.write(&staging, layout).map_err(of_batch)?;
    let proofs = Proofs::read(&folder.join(Bracket::PROOFS)).unwrap_or_default();
    bracket.findings(proofs).iter().try_for_each(|(name, text)| staging.write(name, text))?;
    staging.publish_in_turn(turn, |_| Vec::new())?;
    Ok((own != [bracket.lower(), bracket.upper()]).then(|| {
        format!(
            "another run has meanwhile left a better bound in {}, which stays",
            folder.display()
        )
    }))
}
