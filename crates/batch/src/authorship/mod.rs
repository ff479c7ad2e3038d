//! Telling the files that `evac` wrote from a user's, by their contents.
//!
//! A file that can hold a comment is sealed with a checksum of its name and its text, so one that
//! has been edited, or kept under another name, is the user's. Tables are known by their header.

mod seal;
mod tables;
mod unsealed;

pub(crate) use seal::{checksum, sealed_once, text_of, with_comment};
pub use seal::{sealed, sealed_search_result};
pub(crate) use tables::family_axes;

use seal::{SEARCH_RESULT, seal_holds};
use std::path::Path;
use tables::{has_own_header, is_a_table};
use unsealed::{is_unsealed_output, is_unsealed_search_result};

/// Whether a run, a report or a reproduction wrote this file, and it is as they left it.
pub fn is_output(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if is_a_table(&name) {
        return has_own_header(path, &name);
    }
    text_of(path).is_some_and(|text| {
        seal_holds(&name, &text).unwrap_or_else(|| is_unsealed_output(path, &name, &text))
    })
}

/// Whether `search` may replace this file: it is empty, or an earlier search's result.
pub fn is_search_result(path: &Path) -> bool {
    text_of(path).is_some_and(|text| {
        let unsealed = || is_unsealed_search_result(&text);
        text.trim().is_empty() || seal_holds(SEARCH_RESULT, &text).unwrap_or_else(unsealed)
    })
}

/// Whether a proof by questions may be saved to this file: it is empty, or has one.
pub fn may_take_a_tree(path: &Path) -> bool {
    std::fs::metadata(path).is_ok_and(|file| file.len() == 0) || fault_in_tree(path).is_none()
}

/// Whether `solve` may replace this file of its folder.
pub fn is_solve_output(path: &Path) -> bool {
    match path.extension() {
        Some(extension) if extension == "toml" => is_search_result(path),
        _ if path.ends_with(crate::Bracket::PROOFS) => records::Proofs::read(path).is_ok(),
        _ if path.ends_with(crate::Bracket::TREE) => may_take_a_tree(path),
        // A row that the user has added would be lost.
        _ if path.ends_with(crate::Bracket::BOUNDS) => {
            is_output(path)
                && text_of(path).is_some_and(|text| text.trim_end().lines().count() <= 2)
        }
        _ => is_output(path),
    }
}

/// Whether the solve of a family may replace this file, which lies beside the members' folders.
pub fn is_family_output(path: &Path) -> bool {
    if path.ends_with(crate::Bracket::BOUNDS) {
        family_axes(path).is_some()
    } else {
        is_output(path)
    }
}

/// Why the file cannot be read as one of proofs, if it cannot.
pub fn fault_in_proofs(path: &Path) -> Option<String> {
    records::Proofs::read(path).err().map(|error| error.to_string())
}

/// Why the file cannot be read as a proof by questions, if it cannot.
pub fn fault_in_tree(path: &Path) -> Option<String> {
    records::ProofTree::read(path).err().map(|error| error.to_string())
}

/// The same for a solve's proofs, and nothing for its other files.
pub fn fault_in_solve_output(path: &Path) -> Option<String> {
    match path.file_name()?.to_str()? {
        crate::Bracket::PROOFS => fault_in_proofs(path),
        crate::Bracket::TREE => fault_in_tree(path),
        _ => None,
    }
}
