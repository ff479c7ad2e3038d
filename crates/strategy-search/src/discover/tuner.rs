//! Making one design as good, and as short, as it can be.

use super::design::Design;
use super::edits::Slot;
use crate::solvers::{evolve, is_on_plateau, leave_plateau, polish};
use crate::trial::Trial;
use exit_placement::Observer;
use exit_placement::Problem;
use rand::{Rng, RngExt};

/// Evaluations per number for a design's first CMA-ES run, and for its first polish.
const ROUGH_RUN: u64 = 40;
const ROUGH_POLISH: u64 = 60;
/// Evaluations per number for finding the way off a plateau.
const OFF_PLATEAU: u64 = 60;
/// Evaluations per number for one polish of a finalist.
const FINE_POLISH: u64 = 400;
/// What a move must gain, as a fraction of the worst case, to be worth its line.
const PRICE_OF_A_MOVE: f64 = 2e-8;
/// A finalist is left alone after this many attempts in a row that gain nothing.
const PATIENCE: u32 = 12;

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub design: Design,
    /// The upper end of its enclosure.
    pub worst_case: f64,
}

impl Candidate {
    /// The worst case, with ties going to the shorter design.
    pub(super) fn score(&self) -> f64 {
        self.worst_case * (1.0 + PRICE_OF_A_MOVE * self.design.slots().count() as f64)
    }
}

pub(super) struct Tuner<'a> {
    pub problem: &'a Problem,
    pub observer: &'a dyn Observer,
}

impl Tuner<'_> {
    pub(super) fn assess(&self, design: Design) -> Candidate {
        let worst_case = design
            .strategy(self.problem)
            .map_or(f64::INFINITY, |strategy| strategy.worst_case().upper);
        Candidate { design, worst_case }
    }

    /// A rough optimum near `design`, and the evaluations that it took.
    pub(super) fn tune(
        &self,
        design: &Design,
        seed: u64,
        spread: f64,
        allowance: u64,
    ) -> (Candidate, u64) {
        self.work_on(design, |trial, numbers| {
            evolve(trial, seed, spread, 1, (ROUGH_RUN * numbers).min(allowance / 2));
            polish(trial, 1e-5, (ROUGH_POLISH * numbers).min(allowance / 2));
            if trial.used() + OFF_PLATEAU * numbers < allowance && is_on_plateau(trial) {
                leave_plateau(trial, 1e-5, OFF_PLATEAU * numbers);
            }
        })
    }

    /// Adds waypoints while they pay, then moves them about. Returns the evaluations used, too.
    pub(super) fn refine(
        &self,
        mut best: Candidate,
        waypoints: usize,
        random: &mut impl Rng,
        allowance: u64,
    ) -> (Candidate, u64) {
        let mut used = 0;
        let mut failures = 0;
        let mut design = best.design.clone();
        while used < allowance && failures < PATIENCE && !self.observer.cancelled() {
            let left = allowance - used;
            let (candidate, cost) = self.work_on(&design, |trial, numbers| {
                polish(trial, 1e-8, (FINE_POLISH * numbers).min(left));
            });
            used += cost;
            failures = if candidate.score() < best.score() * (1.0 - PRICE_OF_A_MOVE) {
                0
            } else {
                failures + 1
            };
            if candidate.score() < best.score() {
                best = candidate;
            }
            design = self.with_more_waypoints(&best.design, waypoints, random);
        }
        (best, used)
    }

    /// Halves some of the lines, the longer ones more likely. With no room left, the waypoint that
    /// is missed least makes way.
    fn with_more_waypoints(&self, design: &Design, limit: usize, random: &mut impl Rng) -> Design {
        let design = self.thinned(design.clone(), limit.saturating_sub(1));
        let count = design.waypoints().count();
        let weigh = |gap| {
            let (from, to) = design.line(gap);
            ((0.02 + from.distance(to)) * random.random::<f64>(), gap)
        };
        let mut gaps: Vec<(f64, Slot)> =
            design.gaps().filter(|gap| self.problem.team[gap.0].must_exit).map(weigh).collect();
        gaps.sort_by(|a, b| b.0.total_cmp(&a.0));
        let chosen =
            gaps.iter().map(|gap| gap.1).take(limit.saturating_sub(count).min(2 + count / 2));
        design.subdivided(&chosen.collect::<Vec<_>>())
    }

    /// Drops the waypoints that are missed least, until at most `limit` are left.
    pub(super) fn thinned(&self, mut design: Design, limit: usize) -> Design {
        for _ in limit..design.waypoints().count() {
            let fewer = self.shorter(&design).filter(|other| other.design.widths == design.widths);
            let least_missed = fewer.min_by(|a, b| a.worst_case.total_cmp(&b.worst_case));
            design = least_missed.map_or(design, |candidate| candidate.design);
        }
        design
    }

    /// Lets `solve` work on the design's numbers, of which it is told the count, and prunes the
    /// result.
    fn work_on(&self, design: &Design, solve: impl FnOnce(&Trial, u64)) -> (Candidate, u64) {
        let build =
            |numbers: &[f64]| design.with_numbers(numbers).strategy(self.problem).map_err(Some);
        let numbers = design.numbers();
        let count = numbers.len() as u64;
        let trial = Trial::new(&build, self.observer, numbers);
        solve(&trial, count);
        (self.pruned(self.assess(design.with_numbers(&trial.best().at))), trial.used())
    }

    fn pruned(&self, mut best: Candidate) -> Candidate {
        loop {
            let Some(shorter) =
                self.shorter(&best.design).find(|other| other.score() < best.score())
            else {
                return best;
            };
            best = shorter;
        }
    }

    fn shorter(&self, design: &Design) -> impl Iterator<Item = Candidate> {
        design.slots().filter_map(|slot| design.without(slot)).map(|design| self.assess(design))
    }
}
