//! The folder that the solve of a family fills.

use crate::bracket::of_batch;
use crate::{Guard, Result, Staging, check_bracket_folder, join_and_save_bracket};
use batch::authorship::is_family_output;
use batch::{Bracket, FamilyBounds};
use figures::Layout;
use std::path::Path;

/// Finds out, before the work, whether `folder` can take a family's files, and those of these `members`. `guard` is that of a solve.
///
/// # Errors
///
/// If a file of the user's is in the way, or the folder cannot be written to.
pub fn check_family_folder(folder: &Path, members: &[String], guard: &Guard) -> Result {
    Staging::new(folder, &FamilyBounds::file_names(), &guard.with_own(is_family_output))?;
    let mut folders = members.iter().map(|name| folder.join(name)).filter(|folder| folder.exists());
    folders.try_for_each(|folder| check_bracket_folder(&folder, guard))
}

/// What [keeps](batch::Keep) each member's results in a folder of its own, if the family has a `folder`.
pub fn member_keeper(
    folder: Option<&Path>,
    layout: Layout,
    guard: &Guard,
) -> impl Fn(&str, &mut Bracket) -> std::result::Result<(), String> {
    move |name, bracket| {
        let save = |folder: &Path| {
            join_and_save_bracket(bracket, &folder.join(name), layout, guard).map(drop)
        };
        folder.into_iter().try_for_each(save).map_err(|error| error.to_string())
    }
}

/// Writes all the files that lie beside the members' folders, or none.
///
/// # Errors
///
/// As [`check_family_folder`].
pub fn save_family(bounds: &FamilyBounds, folder: &Path, layout: &Layout, guard: &Guard) -> Result {
    let guard = guard.with_own(is_family_output);
    let staging = Staging::new(folder, &FamilyBounds::file_names(), &guard)?;
    bounds.write(&staging, layout).map_err(of_batch(folder))?;
    staging.publish(|_| Vec::new()).map(drop)
}
