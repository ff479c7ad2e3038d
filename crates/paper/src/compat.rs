//! Released names that have moved to the crates `records`, `lower-bounds` and `batch`.
#![allow(deprecated, reason = "these names use each other")]
#![allow(clippy::missing_errors_doc, reason = "each fails as what it calls")]

use crate::BestBounds;
use batch::Result;
use disk_bounds::Speed;
use exit_placement::Strategy;
use lower_bounds::{Proof, Team, Visit};
use records::ProofRow;
use std::path::Path;
use tables::Rows;

/// [`records::Proofs`], with the errors of `batch`.
#[derive(Clone, Debug, Default)]
#[deprecated(note = "use `records::Proofs`")]
pub struct Proofs(records::Proofs);

impl Proofs {
    /// [`records::Proofs::read`].
    #[deprecated(note = "use `records::Proofs`")]
    pub fn read(path: &Path) -> Result<Self> {
        records::Proofs::read(path).map(Self).map_err(batch::Error::from)
    }

    /// [`records::Proofs::from_text`].
    #[deprecated(note = "use `records::Proofs`")]
    pub fn from_text(origin: &str, text: &str) -> Result<Self> {
        records::Proofs::from_text(origin, text).map(Self).map_err(batch::Error::from)
    }

    /// [`records::Proofs::rows`].
    #[deprecated(note = "use `records::Proofs`")]
    pub fn rows(&self) -> &[ProofRow] {
        self.0.rows()
    }

    /// [`records::Proofs::keep`].
    #[deprecated(note = "use `records::Proofs`")]
    pub fn keep(&mut self, row: ProofRow) -> Option<ProofRow> {
        self.0.keep(row)
    }

    /// [`records::Proofs::to_csv`].
    #[deprecated(note = "use `records::Proofs`")]
    pub fn to_csv(&self) -> Rows {
        self.0.to_csv()
    }
}

#[doc(hidden)]
impl BestBounds {
    /// [`records::TwoRobots::lower`].
    #[deprecated(note = "use `records::TwoRobots`")]
    pub fn lower(&self, s: Speed) -> f64 {
        self.0.lower(s)
    }

    /// [`records::TwoRobots::upper`].
    #[deprecated(note = "use `records::TwoRobots`")]
    pub fn upper(&self, s: Speed) -> f64 {
        self.0.upper(s)
    }

    /// [`records::TwoRobots::for_problem`].
    #[deprecated(note = "use `records::TwoRobots`")]
    pub fn for_problem_of(&self, strategy: &Strategy) -> Option<[f64; 2]> {
        self.0.for_problem(&strategy.problem())
    }
}

/// [`Proof::runs`].
#[deprecated(note = "use `Proof::runs`")]
pub fn runs_of_visits(proof: &Proof) -> Vec<Vec<Visit>> {
    proof.runs()
}

/// [`batch::hint`], for a proof that is taken as one for that team.
#[deprecated(note = "use `batch::hint`")]
pub fn hint(team: &Team, proof: &Proof) -> Result<String> {
    let mut proof = proof.clone();
    proof.problem = team.into();
    batch::hint(&proof)
}
