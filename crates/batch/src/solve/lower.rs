//! The lower side of a solve: the best proof by a polygon that the checker accepts.

use super::LowerBound;
use super::known::Known;
use super::neighbour::Carried;
use super::progress::{Progress, Side};
use crate::earlier::only_strategy;
use crate::{Error, Result, hint};
use exit_placement::{Communication, Problem, Strategy};
use lower_bounds::{Polygons, Proof, ProveError, prove_bound};
use records::{ProofRow, ProofTree};

/// The checker's states for a stored proof that a tree has outdone, at the usual effort: a second's work.
const FOR_AN_UNUSED_PROOF: f64 = 1e5;
/// The checker's states after an interruption: under a second's work.
const AFTER_CANCELLING: u64 = 60_000;

pub(super) struct Prover<'a> {
    known: &'a Known,
    /// The effort, as a multiple of the usual one.
    scale: f64,
    progress: &'a Progress<'a>,
    lower: Lower,
    /// What this run has found, or why it cannot find anything.
    found: Option<std::result::Result<Proof, ProveError>>,
}

#[derive(Default)]
pub(super) struct Lower {
    pub bound: Option<LowerBound>,
    /// A proof of a higher bound that the checker has not decided.
    pub unchecked: Option<ProofRow>,
    /// The best proof by questions.
    pub tree: Option<ProofTree>,
    /// Why the prover does not take the problem, if it does not.
    pub refusal: Option<ProveError>,
    /// Each bound that was carried over, and where from.
    pub origins: Vec<(f64, String)>,
}

impl<'a> Prover<'a> {
    /// Checks the proofs of earlier runs first, so that an interruption cannot lose their bound.
    pub(super) fn new(known: &'a Known, scale: f64, progress: &'a Progress) -> Result<Self> {
        let mut prover = Self { known, scale, progress, lower: Lower::default(), found: None };
        if let Some(row) = &known.stored_proof {
            prover.accept(row.clone(), false);
        }
        if let Some(LowerBound { proof, is_checked_now }) = known.checked_proof.clone() {
            prover.accept(proof, is_checked_now);
        }
        for (row, file) in &known.earlier_proofs {
            if !prover.is_beaten_by(row) {
                break;
            }
            match row.holds(None, &|| progress.cancelled()) {
                Ok(true) => prover.accept(row.clone(), true),
                Ok(false) => {
                    return Err(Error::FalseProof { path: file.clone(), line: row.line() });
                }
                Err(_) if progress.cancelled() => return Err(Error::Cancelled),
                Err(_) => _ = prover.lower.unchecked.get_or_insert_with(|| row.clone()),
            }
        }
        Ok(prover)
    }

    /// The best bound that it has accepted so far.
    pub(super) fn bound(&self) -> Option<f64> {
        self.lower.bound.as_ref().map(|best| best.proof.bound())
    }

    /// Looks for a proof, which is that `part` of the progress. Returns its hint, if the simulator takes that.
    pub(super) fn prove(&mut self, part: f64) -> Option<Strategy> {
        let problem = &self.known.problem;
        let states = (usual_states(problem) * self.scale) as u64;
        let stage = self.progress.stage(Side::Lower, part, states);
        let found = self.found.insert(prove_bound(problem, Polygons::Any, states, &stage));
        only_strategy(&hint(found.as_ref().ok()?).ok()?)
    }

    /// Has the checker decide the best proof, unless it has already. The other method has given
    /// that `tree`, which may be carried over from some `origin`, or that `refusal`.
    pub(super) fn verify(
        mut self,
        (tree, origin): (Option<ProofTree>, Option<&str>),
        refusal: Option<ProveError>,
    ) -> Result<Lower> {
        match self.found.take() {
            Some(Ok(proof)) => self.verify_found(ProofRow::of(&proof))?,
            other => self.lower.refusal = refusal.or(other.and_then(std::result::Result::err)),
        }
        if self.lower.bound.is_none()
            && let Ok(small) = prove_bound(&self.known.problem, Polygons::Any, 0, &())
        {
            self.verify_found(ProofRow::of(&small))?;
        }
        self.lower
            .origins
            .extend(tree.iter().map(|tree| tree.claim().bound).zip(origin.map(str::to_owned)));
        self.carry(tree.as_ref());
        if let Some(bound) = self.lower.bound.as_mut().filter(|bound| !bound.is_checked_now) {
            let is_outdone =
                tree.as_ref().is_some_and(|tree| tree.claim().bound >= bound.proof.bound());
            let states = is_outdone.then_some((FOR_AN_UNUSED_PROOF * self.scale) as u64);
            let verdict = bound.proof.holds(states, &|| self.progress.cancelled());
            if verdict == Ok(false) {
                return Err(rejected(&bound.proof));
            }
            bound.is_checked_now = verdict.is_ok();
        }
        Ok(Lower { tree, ..self.lower })
    }

    /// Has the checker try an easier problem's polygon, if that promises the best bound.
    fn carry(&mut self, tree: Option<&ProofTree>) {
        if let Some(Carried { proof, bound, origin }) = &self.known.easier_proof
            && self.is_beaten_by(proof)
            && tree.is_none_or(|tree| tree.claim().bound < *bound)
            && proof.holds(None, &|| self.progress.cancelled()) == Ok(true)
        {
            self.accept(proof.clone(), true);
            self.lower.origins.push((*bound, origin.clone()));
        }
    }

    fn verify_found(&mut self, row: ProofRow) -> Result {
        let is_stored = self
            .lower
            .bound
            .as_ref()
            .is_some_and(|bound| !bound.is_checked_now && bound.proof.bound() == row.bound());
        if !self.is_beaten_by(&row) && !is_stored {
            return Ok(());
        }
        let verdict = row.holds(Some(u64::MAX), &|| self.progress.cancelled());
        match verdict.or_else(|_| row.holds(Some(AFTER_CANCELLING), &|| false)) {
            Ok(true) => self.accept(row, true),
            Ok(false) => return Err(rejected(&row)),
            Err(_) if is_stored => {}
            Err(_) => self.lower.unchecked = Some(row),
        }
        Ok(())
    }

    fn is_beaten_by(&self, row: &ProofRow) -> bool {
        self.lower.bound.as_ref().is_none_or(|best| row.bound() > best.proof.bound())
    }

    fn accept(&mut self, proof: ProofRow, is_checked_now: bool) {
        self.progress.reached(Side::Lower, proof.bound());
        self.lower.unchecked.take_if(|other| other.bound() <= proof.bound());
        self.lower.bound = Some(LowerBound { proof, is_checked_now });
    }
}

fn rejected(row: &ProofRow) -> Error {
    Error::Bug(format!("the checker rejects the proof for {row}"))
}

/// The prover's states at the usual effort. They take about five seconds on two cores, at most.
fn usual_states(problem: &Problem) -> f64 {
    let has_radio = problem.model.communication == Communication::Wireless;
    match (has_radio, problem.team.len(), problem.model.domain.is_disk()) {
        (true, 2, _) => 1e6,
        (false, 3.., false) => 1.2e5,
        _ => 5e5,
    }
}
