//! The proofs that the checker has accepted on the page, and those that are stored.

use crate::Result;
use exit_placement::Problem;
use records::{ProofRow, ProofTree, Proofs, TreeClaim};

/// So many trees are kept, since all of them go along with each request.
const MOST_TREES: usize = 4;

/// The page holds them as one text: a file of proofs, and then the trees. It may be empty.
pub(crate) struct PageProofs {
    rows: Proofs,
    trees: Vec<ProofTree>,
}

pub(crate) struct Bound {
    pub time: f64,
    pub text: String,
    pub is_stored: bool,
}

impl PageProofs {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let table = &text[..text.len() - ProofTree::split(text).map(str::len).sum::<usize>()];
        let rows = if table.is_empty() {
            Proofs::default()
        } else {
            Proofs::from_text("the proofs", table)?
        };
        let trees = ProofTree::split(text).map(|tree| ProofTree::from_text("the proof", tree));
        Ok(Self { rows, trees: trees.collect::<std::result::Result<_, _>>()? })
    }

    pub(crate) fn to_text(&self) -> String {
        self.trees.iter().fold(to_text(&self.rows), |text, tree| text + tree.text())
    }

    pub(crate) fn keep_row(&mut self, row: ProofRow) {
        self.rows.keep(row);
    }

    pub(crate) fn keep_tree(&mut self, tree: ProofTree) {
        self.trees.retain(|old| !old.claim().problem.is_same_as(&tree.claim().problem));
        self.trees.insert(0, tree);
        self.trees.truncate(MOST_TREES);
    }

    pub(crate) fn own_row(&self, problem: &Problem) -> Option<&ProofRow> {
        self.rows.best_covering(problem)
    }

    pub(crate) fn own_tree(&self, problem: &Problem) -> Option<&ProofTree> {
        self.trees.iter().find(|tree| tree.claim().covers(problem))
    }

    /// A file of proofs with the best row for `problem`, which may be a stored one.
    pub(crate) fn best_table(&self, problem: &Problem) -> Result<Option<String>> {
        let stored = Proofs::stored()?;
        let rows = stored.best_covering(problem).into_iter().chain(self.own_row(problem));
        Ok(rows.max_by(|a, b| a.bound().total_cmp(&b.bound())).map(|row| {
            let mut file = Proofs::default();
            file.keep(row.clone());
            to_text(&file)
        }))
    }

    /// The highest bound for `problem`, by either method.
    pub(crate) fn best_bound(&self, problem: &Problem) -> Result<Option<Bound>> {
        let of_row = |row: &ProofRow, is_stored| Bound {
            time: row.bound(),
            text: row.bound_text(),
            is_stored,
        };
        let of_tree = |claim: &TreeClaim, is_stored| Bound {
            time: claim.bound,
            text: claim.bound_text.clone(),
            is_stored,
        };
        let all = [
            Proofs::stored()?.best_covering(problem).map(|row| of_row(row, true)),
            stored_claim(problem).map(|claim| of_tree(&claim, true)),
            self.own_row(problem).map(|row| of_row(row, false)),
            self.own_tree(problem).map(|tree| of_tree(tree.claim(), false)),
        ];
        Ok(all.into_iter().flatten().max_by(|a, b| a.time.total_cmp(&b.time)))
    }
}

/// The page has the bounds of the stored trees, but not the trees, which would make it too large.
pub(crate) fn stored_claim(problem: &Problem) -> Option<TreeClaim> {
    TreeClaim::stored().find(|claim| claim.covers(problem))
}

fn to_text(proofs: &Proofs) -> String {
    String::from_utf8_lossy(proofs.to_csv().as_ref()).into_owned()
}
