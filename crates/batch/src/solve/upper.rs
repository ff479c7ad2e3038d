//! The upper side of a solve: searches from the proof's hint, from nothing, and from the best so far.

use super::digits::rounded;
use super::known::Known;
use super::progress::{Progress, Side};
use crate::search::strategy_file;
use crate::{Found, Observer, Search};
use exit_placement::Strategy;
use strategy_search::{Effort, SearchError, search_evaluations, search_with_simpler};

/// The simple strategy's worst case is at most this part above the best one's.
pub(super) const SIMPLE_WITHIN: f64 = 1e-3;
/// A search must gain this part to replace a strategy. Less is a matter of rounding its numbers.
const WORTHWHILE: f64 = 3e-8;
/// The shares of the effort for the first searches, without guides and with them, and for the last. That from
/// nothing has the rest.
const FROM_HINT: f64 = 0.3;
const FROM_GUIDES: f64 = 0.55;
const FROM_BEST: f64 = 0.25;
/// After an interruption, one part in so many of a usual search still runs, so that there is a sensible strategy.
const AFTER_CANCELLING: u64 = 100;
/// The last search may use this many times the usual waypoints.
const MORE_WAYPOINTS: usize = 2;

pub(super) struct Searches<'a> {
    known: &'a Known,
    seed: u64,
    evaluations: u64,
    progress: &'a Progress<'a>,
    best: Option<Found>,
    /// Every strategy so far, the best included.
    all: Vec<Found>,
    /// Why a search from nothing is not possible, if it is not.
    refusal: Option<SearchError>,
}

pub(super) struct Upper {
    /// The best strategy and the simple one.
    pub strategies: Option<[Found; 2]>,
    pub refusal: Option<SearchError>,
}

impl<'a> Searches<'a> {
    pub(super) fn new(
        known: &'a Known,
        seed: u64,
        evaluations: u64,
        progress: &'a Progress,
    ) -> Self {
        let all = known.strategies.clone();
        let best = known.best_strategy().cloned();
        best.iter().for_each(|best| progress.reached(Side::Upper, best.worst.upper));
        // A later run into the same folder must not repeat an earlier one.
        let seed = seed.wrapping_add(known.earlier_runs << 32);
        Self { known, seed, evaluations, progress, best, all, refusal: None }
    }

    /// Makes the searches, which are that `part` of the progress.
    pub(super) fn run(&mut self, hint: Option<&Strategy>, part: f64) {
        let waypoints = usize::from(Search::WAYPOINTS);
        if self.evaluations == 0 && self.best.is_some() {
            return;
        }
        let guides = self.known.guides.iter().filter_map(|guide| Some(&guide.strategy.as_ref()?.0));
        let starts = Vec::from_iter(guides.chain(hint).chain(&self.known.near));
        let from_starts = if self.known.guides.is_empty() { FROM_HINT } else { FROM_GUIDES };
        let mut left = 1.0 - FROM_BEST;
        for &start in &starts {
            let share = from_starts / starts.len() as f64;
            // A start that does not fit leaves its share to the search from nothing.
            if self.search(Some(start), waypoints, share, part).is_ok() {
                left -= share;
            }
        }
        self.refusal = self.search(None, waypoints, left, part).err();
        // A path of very many steps is no start, but a simpler strategy may be.
        let mut starts = self.all.clone();
        starts.sort_by(|a, b| a.worst.upper.total_cmp(&b.worst.upper));
        let waypoints = MORE_WAYPOINTS * waypoints;
        starts
            .iter()
            .find(|start| self.search(Some(&start.strategy), waypoints, FROM_BEST, part).is_ok());
    }

    /// One search, with that `share` of the effort.
    fn search(
        &mut self,
        start: Option<&Strategy>,
        waypoints: usize,
        share: f64,
        part: f64,
    ) -> Result<(), SearchError> {
        if self.progress.cancelled() {
            return Ok(());
        }
        let evaluations = (self.evaluations as f64 * share) as u64;
        let stage = self.progress.stage(Side::Upper, part * share, evaluations);
        self.search_watched(start, waypoints, evaluations, &stage)
    }

    fn search_watched(
        &mut self,
        start: Option<&Strategy>,
        waypoints: usize,
        evaluations: u64,
        observer: &dyn Observer,
    ) -> Result<(), SearchError> {
        let effort = Effort::new(self.seed, evaluations);
        self.seed = self.seed.wrapping_add(1 << 24);
        let problem = &self.known.problem;
        for strategy in
            search_with_simpler(problem, start, waypoints, SIMPLE_WITHIN, effort, observer)?
        {
            let text = strategy_file(&strategy, &format!("Found by `evac solve` for {problem}."));
            let found =
                Found { worst: strategy.worst_case(), strategy, text, stopped_early: false };
            let to_beat = self.best.as_ref().map_or(f64::INFINITY, |best| best.worst.upper);
            if found.worst.upper < to_beat * (1.0 - WORTHWHILE) {
                self.progress.reached(Side::Upper, found.worst.upper);
                self.best = Some(found.clone());
            }
            self.all.push(found);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Upper {
        if self.progress.cancelled() {
            let evaluations = search_evaluations(&self.known.problem) / AFTER_CANCELLING;
            self.refusal =
                self.search_watched(None, Search::WAYPOINTS.into(), evaluations, &()).err();
        }
        Upper {
            strategies: self.best.map(|best| best_and_simple(&best, &self.all)),
            refusal: self.refusal,
        }
    }
}

/// The strategy with the fewest steps among `best` and those `others` that have its printed bound, and likewise among
/// those that are nearly as good.
pub(super) fn best_and_simple(best: &Found, others: &[Found]) -> [Found; 2] {
    let ceilings = [rounded(best.worst.upper, f64::ceil), best.worst.upper * (1.0 + SIMPLE_WITHIN)];
    ceilings.map(|ceiling| simplest(best, others, ceiling))
}

fn simplest(best: &Found, others: &[Found], ceiling: f64) -> Found {
    let good = [best].into_iter().chain(others).filter(|other| other.worst.upper <= ceiling);
    let simplest = good.min_by(|a, b| {
        let gain = (a.worst.upper * (1.0 - WORTHWHILE)).total_cmp(&b.worst.upper);
        steps(a).cmp(&steps(b)).then(gain)
    });
    simplest.unwrap_or(best).clone()
}

/// The steps of all its robots.
pub(super) fn steps(found: &Found) -> usize {
    found.strategy.robots().iter().map(|robot| robot.path.len()).sum()
}
