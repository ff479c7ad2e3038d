//! A file of proofs of either kind.

use crate::{ProofTree, Proofs, Result};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// No file of proofs is larger.
pub(crate) const FILE_BYTES: u64 = 16 << 20;
/// So much of a file is read to guess whether it has proofs.
const HEAD_BYTES: u64 = 1 << 16;

/// What a file of proofs has. None of it has been checked.
#[derive(Clone, Debug)]
pub enum ProofFile {
    /// Proofs by a polygon, one in each row.
    Table(Proofs),
    /// A proof by questions.
    Tree(ProofTree),
}

impl ProofFile {
    /// Reads the file, and tells its kind by its content.
    ///
    /// # Errors
    ///
    /// As [`Proofs::read`] or [`ProofTree::read`].
    pub fn read(path: &Path) -> Result<Self> {
        let (origin, text) = (path.display().to_string(), scenario::read_text(path, FILE_BYTES)?);
        // A tree that has lost its first line is no table either.
        if ProofTree::is_one(&text) || (is_named_as_a_tree(path) && !has_header(&text)) {
            ProofTree::from_text(&origin, &text).map(Self::Tree)
        } else {
            Proofs::from_text(&origin, &text).map(Self::Table)
        }
    }

    /// Whether a reader would take the file for one of proofs, by its name or by how it begins.
    pub fn seems_to_be(path: &Path) -> bool {
        let mut head = Vec::new();
        let is_read = path.is_file()
            && File::open(path)
                .and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head))
                .is_ok();
        let head = scenario::decode_text(&head).filter(|_| is_read).unwrap_or_default();
        let is_table = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv"))
            && has_header(&head);
        is_named_as_a_tree(path)
            || path.ends_with("proofs.csv")
            || ProofTree::is_one(&head)
            || is_table
    }
}

fn is_named_as_a_tree(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "tree")
}

fn has_header(text: &str) -> bool {
    text.to_lowercase()
        .lines()
        .any(|line| ["speeds", "must", "unvisited", "bound"].iter().all(|name| line.contains(name)))
}
