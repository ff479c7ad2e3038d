//! A folder for a referee: which strategy and which proof go into it, and what it must say about them.

use crate::authorship::sealed;
use crate::observer::Share;
use crate::solve::{Carried, Known, confirmed};
use crate::{Bracket, Error, Observer, Result};
use certificates::Certificate;
use exit_placement::Strategy;
use lower_bounds::prove_by_questions;
use records::ProofTree;
use std::fmt;
use std::path::{Path, PathBuf};

/// The prover's steps where no tree is known. They take under ten seconds on two cores, and keep the folder small.
const USUAL_STEPS: u64 = 70_000_000;
/// The certified upper bound is as a rule no further above the enclosure.
const USUAL_EXCESS: f64 = 2e-6;

/// A strategy to certify, and what is known of the lower bound for its problem.
///
/// ```
/// let batch = batch::Batch::open("bsp", &batch::Options::default().set("s=1"))?;
/// let strategy = batch.case(0, &()).result?.strategy;
/// let certified = batch::Certify::upper_only(strategy).run(&())?;
/// assert_eq!(certified.to_string(), "0 <= optimum <= 4.826447");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certify {
    /// How many steps the prover may take, if the best known lower bound has no tree. The default takes
    /// under ten seconds on two cores.
    pub effort: Option<u64>,
    strategy: Strategy,
    tree: Option<ProofTree>,
    /// The best lower bound that rests on any other proof.
    elsewhere: Option<f64>,
    /// A tree for an easier problem.
    easier: Option<Carried<ProofTree>>,
    is_upper_only: bool,
}

/// The files for a referee. It displays as the last line that their checker prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    /// The bounds, and the data that show them.
    pub certificate: Certificate,
    /// Sentences for each way in which the bounds fall short of those that `evac` gives elsewhere.
    pub remarks: Vec<String>,
}

impl Certify {
    /// The total by which it advances an observer.
    pub const WORK: f64 = 1.0;

    /// For `strategy`, with the best lower bound for its problem that is stored, or is in a solve's `folder`.
    ///
    /// # Errors
    ///
    /// If the folder has the results for another problem, or a tree that cannot be read.
    pub fn of(strategy: Strategy, folder: Option<&Path>) -> Result<Self> {
        let mut known = Known::stored(strategy.problem())?;
        if let Some(folder) = folder {
            // `add_folder` would pass over a damaged tree.
            let tree = folder.join(Bracket::TREE);
            tree.exists().then(|| ProofTree::read(&tree)).transpose()?;
            known.add_folder(folder)?;
        }
        let trees = known.stored_tree.into_iter().chain(known.earlier_tree.map(|(tree, _)| tree));
        let polygons =
            known.stored_proof.iter().chain(known.earlier_proofs.iter().map(|(row, _)| row));
        let carried = known.easier_proof.iter().map(|easier| easier.bound);
        let elsewhere = polygons.map(|row| row.bound()).chain(carried).reduce(f64::max);
        Ok(Self {
            easier: known.easier_tree,
            ..Self::with_proofs(strategy, highest(trees), elsewhere)
        })
    }

    /// For `strategy` alone, with the lower bound 0.
    pub fn upper_only(strategy: Strategy) -> Self {
        Self { is_upper_only: true, ..Self::with_proofs(strategy, None, None) }
    }

    /// For `strategy` and this `tree` alone. If the lower bound `elsewhere`, in units of time, is higher, the prover tries to reach it.
    pub fn with_proofs(
        strategy: Strategy,
        tree: Option<ProofTree>,
        elsewhere: Option<f64>,
    ) -> Self {
        Self { effort: None, strategy, tree, elsewhere, easier: None, is_upper_only: false }
    }

    /// Makes the files. They are the same on any number of threads.
    ///
    /// # Errors
    ///
    /// If the strategy cannot be made exact, a proof does not hold, or `observer` cancels.
    pub fn run(&self, observer: &dyn Observer) -> Result<Certified> {
        let mut remarks = Vec::new();
        let mut tree = self.tree.clone();
        let bound = |tree: &Option<ProofTree>| tree.as_ref().map(|tree| tree.claim().bound);
        if !self.is_upper_only && (tree.is_none() || bound(&tree) < self.elsewhere) {
            let steps = self.effort.unwrap_or(USUAL_STEPS);
            let share = Share(observer, 0.8 / steps.max(1) as f64);
            match prove_by_questions(&self.strategy.problem(), None, steps, &share) {
                Ok(_) if observer.cancelled() => return Err(Error::Cancelled),
                Ok(proof) => tree = highest(tree.into_iter().chain([confirmed(&proof)?])),
                Err(why) => remarks.push(format!("The lower bound is 0, since {why}.")),
            }
        }
        if let Some(easier) =
            self.easier.as_ref().filter(|easier| Some(easier.bound) > bound(&tree))
        {
            tree =
                highest(tree.into_iter().chain(easier.regrow(&self.strategy.problem(), observer)?));
        }
        let certificate = Certificate::new(&self.strategy, tree.as_ref(), observer)?;
        if let Some(better) = self.elsewhere.filter(|&better| better > certificate.lower()) {
            remarks.push(format!(
                "The tree in this folder establishes the lower bound {}. The higher bound {better} that evac knows \
                 rests on another proof, which this folder does not check.",
                certificate.lower()
            ));
        }
        if certificate.upper() - certificate.enclosed() > USUAL_EXCESS * (1.0 + 1e-6) {
            remarks.push(format!(
                "The engine encloses the worst case below {}, but no certificate was found within {USUAL_EXCESS:e} of that.",
                certificate.enclosed()
            ));
        }
        Ok(Certified { certificate, remarks })
    }
}

fn highest(trees: impl Iterator<Item = ProofTree>) -> Option<ProofTree> {
    trees.max_by(|a, b| a.claim().bound.total_cmp(&b.claim().bound))
}

impl Certified {
    /// The names of its files.
    pub fn file_names() -> Vec<PathBuf> {
        Vec::from(Certificate::FILES.map(PathBuf::from))
    }

    /// The name and the text of each file.
    pub fn files(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.certificate
            .files(&self.remarks)
            .into_iter()
            .map(|(name, text)| (name, sealed(name, &text)))
    }
}

impl fmt::Display for Certified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.certificate.fmt(f)
    }
}
