//! What is known of a problem before any work: from the program's store, a scenario, or an earlier run.

use super::earlier::Earlier;
use crate::earlier::only_strategy;
use crate::search::speed_ratio;
use crate::{Batch, Found, Options, Result};
use exit_placement::{Problem, Strategy, WorstCase};
use records::{ProofRow, ProofTree, Proofs, Published};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub problem: Problem,
    /// Strategies for just this problem. None needs any tolerance.
    pub strategies: Vec<Found>,
    /// A strategy for a problem with other speeds, to search from.
    pub near: Option<Strategy>,
    pub stored_proof: Option<ProofRow>,
    /// The proofs of earlier runs, best first, each with its file. Anybody may have edited those.
    pub earlier_proofs: Vec<(ProofRow, PathBuf)>,
    pub stored_tree: Option<ProofTree>,
    /// The best tree of the earlier runs, with its file.
    pub earlier_tree: Option<(ProofTree, PathBuf)>,
    pub earlier_runs: u64,
    pub published: [Option<Published>; 2],
    pub own: Option<Own>,
}

/// The scenario that gives the problem: its worst case, or why its paths are no strategy.
#[derive(Clone, Debug)]
pub(crate) struct Own {
    pub name: String,
    pub worst: std::result::Result<WorstCase, String>,
}

impl Known {
    pub(crate) fn stored(problem: Problem) -> Result<Self> {
        let mut known = Self {
            strategies: Vec::new(),
            near: None,
            stored_proof: Proofs::stored()?.best_covering(&problem).cloned(),
            earlier_proofs: Vec::new(),
            stored_tree: ProofTree::stored(&problem),
            earlier_tree: None,
            earlier_runs: 0,
            published: records::published_bounds(&problem)?,
            own: None,
            problem,
        };
        if let Some(text) = records::stored_strategy(&known.problem)?
            && let Some(strategy) = only_strategy(text)
            && !known.add_strategy(&strategy, text)
        {
            known.near = Some(strategy);
        }
        known.add_builtins();
        Ok(known)
    }

    /// Returns whether it is a strategy for this problem.
    pub(super) fn add_strategy(&mut self, strategy: &Strategy, text: &str) -> bool {
        let fits = strategy.problem().is_same_as(&self.problem);
        self.strategies.extend(fits.then(|| Found::strictly(strategy, text)).flatten());
        fits
    }

    /// A built-in that has a speed `s` is taken at the team's own.
    fn add_builtins(&mut self) {
        let ratio = speed_ratio(&self.problem);
        let at_speed = Options::default().set(format!("s={ratio:?}"));
        let slow =
            self.problem.team.iter().map(|member| member.speed).fold(f64::INFINITY, f64::min);
        let is_the_papers = matches!(self.problem.team[..], [first, second]
            if self.problem.is_same_as(&Problem::new(&[first.speed, second.speed])));
        for name in scenario::builtin_names() {
            let opened =
                Batch::open(name, &at_speed).or_else(|_| Batch::open(name, &Options::default()));
            let Ok(batch) = opened else { continue };
            let is_published = is_the_papers && name == "fast-chord";
            if !is_published && !batch.problem().is_ok_and(|own| own.is_same_as(&self.problem)) {
                continue;
            }
            let case = batch.case(0, &());
            let Ok(solution) = &case.result else { continue };
            self.add_strategy(&solution.strategy, &batch.pinned(&case));
            // This one of the paper's strategies has no closed form, so `records` cannot give its time.
            if let Some(upper) = self.published[1].as_mut().filter(|_| is_published) {
                upper.bound = upper.bound.min(solution.worst.upper / slow);
            }
        }
    }

    /// Adds what earlier runs left in a folder.
    pub(crate) fn add_folder(&mut self, folder: &Path) -> Result {
        let earlier = Earlier::read(folder, &self.problem)?;
        self.strategies.extend(earlier.strategies);
        self.earlier_proofs = earlier.proofs;
        self.earlier_tree = earlier.tree;
        self.earlier_runs = earlier.runs;
        Ok(())
    }
}
