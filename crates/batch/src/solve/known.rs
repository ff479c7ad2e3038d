//! What is known of a problem before any work: from the program's store, a scenario, or an earlier run.

use super::Bracket;
use crate::authorship::{is_search_result, sealed_once};
use crate::search::speed_ratio;
use crate::{Batch, Error, Found, Options, Result};
use exit_placement::{Problem, Strategy, WorstCase};
use records::{ProofRow, Proofs, Published};
use std::path::{Path, PathBuf};
use tables::Sheet;

/// No file that a solve reads back is larger than a scenario may be.
const FILE_BYTES: u64 = 2 << 20;

#[derive(Clone, Debug)]
pub(super) struct Known {
    pub problem: Problem,
    /// Strategies for just this problem. None needs any tolerance.
    pub strategies: Vec<Found>,
    /// A strategy for a problem with other speeds, to search from.
    pub near: Option<Strategy>,
    pub stored_proof: Option<ProofRow>,
    /// The best proof of an earlier run, and its file. Anybody may have edited that.
    pub earlier_proof: Option<(ProofRow, PathBuf)>,
    pub earlier_runs: u64,
    pub published: [Option<Published>; 2],
    pub own: Option<Own>,
}

/// The scenario that gives the problem: its worst case, or why its paths are no strategy.
#[derive(Clone, Debug)]
pub(super) struct Own {
    pub name: String,
    pub worst: std::result::Result<WorstCase, String>,
}

impl Known {
    pub(super) fn stored(problem: Problem) -> Result<Self> {
        let mut known = Self {
            strategies: Vec::new(),
            near: None,
            stored_proof: Proofs::stored()?.best_covering(&problem).cloned(),
            earlier_proof: None,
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
        if fits && let Ok(strategy) = strategy.clone().without_tolerance() {
            let worst = strategy.worst_case();
            let text = sealed_once(text);
            self.strategies.push(Found { strategy, worst, text, stopped_early: false });
        }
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
            let case = batch.solve(0, &());
            let Ok(solution) = &case.result else { continue };
            self.add_strategy(&solution.strategy, &batch.pinned(&case));
            // This one of the paper's strategies has no closed form, so `records` cannot give its time.
            if let Some(upper) = self.published[1].as_mut().filter(|_| is_published) {
                upper.bound = upper.bound.min(solution.worst.upper / slow);
            }
        }
    }

    /// A file that `solve` did not write is left for the guard of the folder to object to.
    pub(super) fn add_folder(&mut self, folder: &Path) -> Result {
        for name in [Bracket::STRATEGY, Bracket::SIMPLE] {
            let path = folder.join(name);
            let Ok(text) = scenario::read_text(&path, FILE_BYTES) else {
                continue;
            };
            let Some(strategy) = only_strategy(&text) else { continue };
            if !self.add_strategy(&strategy, &text) && is_search_result(&path) {
                return Err(Error::Request(format!(
                    "{} has the results for another problem: {}; write to another folder",
                    folder.display(),
                    strategy.problem()
                )));
            }
        }
        let path = folder.join(Bracket::PROOFS);
        let proofs = Proofs::read(&path).unwrap_or_default();
        self.earlier_proof = proofs.best_covering(&self.problem).map(|row| (row.clone(), path));
        self.earlier_runs = runs_in(&folder.join(Bracket::BOUNDS)).unwrap_or(0);
        Ok(())
    }
}

/// The strategy of a scenario that has one case and needs no optimiser.
pub(super) fn only_strategy(text: &str) -> Option<Strategy> {
    let scenario = scenario::Scenario::from_text("", text, &[]).ok()?;
    let is_pinned = scenario.case_count() == 1 && scenario.free_count() == 0;
    is_pinned.then(|| scenario.case(0, &[]).strategy.ok()).flatten()
}

fn runs_in(path: &Path) -> Option<u64> {
    let sheet = Sheet::read(&scenario::read_text(path, FILE_BYTES).ok()?, ["runs"]).ok()?;
    sheet.lines.first()?.cells[0].parse::<u32>().ok().map(u64::from)
}
