//! Making one design as good, and as short, as it can be.

use super::design::Design;
use super::edits::{Slot, below};
use crate::solvers::{evolve, is_on_plateau, leave_plateau, polish};
use crate::trial::Trial;
use exit_placement::Observer;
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
/// Enclosing and pruning a design cost about this many evaluations, even if it has no number to tune.
const LEAST_COST: u64 = 20;
/// The share of the attempts on a grown finalist that change its structure.
const NEW_STRUCTURES: f64 = 0.6;
/// A finalist is left alone after this many attempts in a row that gain nothing.
const PATIENCE: u32 = 12;

#[derive(Clone, Debug)]
pub(super) struct Candidate<'a> {
    pub design: Design<'a>,
    /// The upper end of its enclosure.
    pub worst_case: f64,
}

impl Candidate<'_> {
    /// How many moves its robots make, mirror images included.
    pub(super) fn length(&self) -> usize {
        self.design.frame.copies() * self.design.slots().count()
    }

    /// The worst case, with ties going to the shorter design.
    pub(super) fn score(&self) -> f64 {
        self.worst_case * (1.0 + PRICE_OF_A_MOVE * self.design.slots().count() as f64)
    }
}

pub(super) struct Tuner<'a> {
    pub observer: &'a dyn Observer,
}

impl<'a> Tuner<'a> {
    pub(super) fn assess(&self, design: Design<'a>) -> Candidate<'a> {
        let worst_case =
            design.strategy().map_or(f64::INFINITY, |strategy| strategy.worst_case().upper);
        Candidate { design, worst_case }
    }

    /// A rough optimum near `design`, and the evaluations that it took.
    pub(super) fn tune(
        &self,
        design: &Design<'a>,
        seed: u64,
        spread: f64,
        allowance: u64,
    ) -> (Candidate<'a>, u64) {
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
        mut best: Candidate<'a>,
        waypoints: usize,
        random: &mut impl Rng,
        allowance: u64,
    ) -> (Candidate<'a>, u64) {
        let mut used = 0;
        let mut failures = 0;
        let mut is_new_structure = false;
        let mut design = best.design.clone();
        while used < allowance && failures < PATIENCE && !self.observer.cancelled() {
            let left = allowance - used;
            let (candidate, cost) = self.work_on(&design, |trial, numbers| {
                // A new structure must soon show that it is better.
                let per_number = if is_new_structure { ROUGH_POLISH } else { FINE_POLISH };
                polish(trial, 1e-8, (per_number * numbers).min(left));
            });
            used += cost;
            if candidate.score() < best.score() * (1.0 - PRICE_OF_A_MOVE) {
                failures = 0;
            } else if !is_new_structure {
                failures += 1;
            }
            if candidate.score() < best.score() {
                best = candidate;
            }
            // Some structures pay only once a curve has many waypoints, so they are tried here again.
            let is_grown = failures > 0 || best.design.room(waypoints) == 0;
            is_new_structure = is_grown && random.random_bool(NEW_STRUCTURES);
            design = match is_new_structure {
                true => self.handed_over(&best.design, waypoints, random),
                false => self.with_more_waypoints(&best.design, waypoints, random),
            };
        }
        (best, used)
    }

    /// The design with the end of one robot's search given to another.
    fn handed_over(&self, design: &Design<'a>, limit: usize, random: &mut impl Rng) -> Design<'a> {
        let mut design = self.thinned(design.clone(), limit.saturating_sub(design.frame.copies()));
        design.hand_over(below(design.routes.len(), random), limit, random);
        design
    }

    /// Halves some of the lines, the longer ones more likely. With no room left, the waypoint that
    /// is missed least makes way.
    fn with_more_waypoints(
        &self,
        design: &Design<'a>,
        limit: usize,
        random: &mut impl Rng,
    ) -> Design<'a> {
        let copies = design.frame.copies();
        let design = self.thinned(design.clone(), limit.saturating_sub(copies));
        let count = design.room(limit).min(2 + design.waypoints() / copies / 2);
        let weigh = |gap| {
            let (from, to) = design.line(gap);
            ((0.02 + from.distance(to)) * random.random::<f64>(), gap)
        };
        let mut gaps: Vec<(f64, Slot)> =
            design.gaps().filter(|gap| design.frame.team[gap.0].must_exit).map(weigh).collect();
        gaps.sort_by(|a, b| b.0.total_cmp(&a.0));
        let chosen = gaps.iter().map(|gap| gap.1).take(count);
        design.subdivided(&chosen.collect::<Vec<_>>())
    }

    /// Drops the waypoints that are missed least, until at most `limit` are left.
    pub(super) fn thinned(&self, mut design: Design<'a>, limit: usize) -> Design<'a> {
        while design.waypoints() > limit {
            let fewer =
                shorter(&design).filter(|(_, other)| other.waypoints() < design.waypoints());
            let Some((_, thinner)) = fewer.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            design = thinner;
        }
        design
    }

    /// Lets `solve` work on the design's numbers, of which it is told the count, and prunes the
    /// result.
    fn work_on(
        &self,
        design: &Design<'a>,
        solve: impl FnOnce(&Trial, u64),
    ) -> (Candidate<'a>, u64) {
        let build = |numbers: &[f64]| design.with_numbers(numbers).strategy().map_err(Some);
        let numbers = design.numbers();
        let count = numbers.len() as u64;
        let trial = Trial::new(&build, self.observer, numbers).in_haste();
        if count > 0 {
            solve(&trial, count);
        }
        (
            self.pruned(self.assess(design.with_numbers(&trial.best().at))),
            trial.used().max(LEAST_COST),
        )
    }

    fn pruned(&self, mut best: Candidate<'a>) -> Candidate<'a> {
        loop {
            // An estimate is from below, and much cheaper than an enclosure.
            let may_be_as_good = |(estimate, _): &(f64, Design)| *estimate < best.score();
            let better = shorter(&best.design)
                .filter(may_be_as_good)
                .map(|(_, other)| self.assess(other))
                .find(|other| other.score() < best.score());
            let Some(better) = better else { return best };
            best = better;
        }
    }
}

/// The design less each of its moves in turn, each with an estimate of its worst case.
pub(super) fn shorter<'a>(design: &Design<'a>) -> impl Iterator<Item = (f64, Design<'a>)> {
    design.slots().filter_map(|slot| design.without(slot)).map(|other| {
        let mut highest = 0.0_f64;
        match other.strategy() {
            Ok(strategy) => strategy.for_each_peak(|peak| highest = highest.max(peak.time)),
            Err(_) => highest = f64::INFINITY,
        }
        (highest, other)
    })
}
