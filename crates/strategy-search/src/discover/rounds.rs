//! The course of one search: rounds of tasks, whose results join a pool of the best designs.

use super::design::Design;
use super::edits::below;
use super::frame::Frame;
use super::schedule::Schedule;
use super::tuner::{Candidate, Tuner, shorter};
use super::{MAX_WAYPOINTS, SearchError};
use crate::Effort;
use exit_placement::{Communication, Observer, Strategy};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Tasks in a round. It is fixed, so that the result does not depend on the number of threads.
const ROUND: u64 = 16;
/// How many structures are kept, and how many of them get more waypoints in the last two rounds.
const POOL: usize = 24;
const SEMIFINALISTS: usize = 12;
const FINALISTS: usize = 4;
/// Worst cases within this part of each other count as one.
const ALIKE: f64 = 2e-5;

/// The share of the effort by which adapting a given start ends.
const ADAPTED: f64 = 0.02;
/// Structures are compared with few waypoints, where tuning is cheap.
const ROUGH_WAYPOINTS_PER_ROBOT: usize = 3;
/// Where the problem allows, this share of the random designs is mirror-symmetric.
const MIRRORED: f64 = 0.4;
/// How often a mirror-symmetric design is freed of its symmetry before it is changed.
const UNFOLDED: f64 = 0.25;
/// Simplifying tunes the design without each of this many moves: those that are missed least.
const LEAST_MISSED: usize = 4;
/// Each of those tasks may take this share of the effort.
const SIMPLIFYING: f64 = 0.004;

pub(super) struct Discovery<'a> {
    /// That of the whole problem is first.
    frames: &'a [Frame<'a>],
    tuner: Tuner<'a>,
    effort: Effort,
    schedule: Schedule,
    waypoints: usize,
    /// The best design of each outline, best first.
    pool: Vec<Candidate<'a>>,
    /// The best design for each number of moves.
    by_length: BTreeMap<usize, Candidate<'a>>,
    tasks: u64,
    used: u64,
}

impl<'a> Discovery<'a> {
    pub(super) fn new(
        frames: &'a [Frame<'a>],
        waypoints: usize,
        effort: Effort,
        observer: &'a dyn Observer,
    ) -> Result<Self, SearchError> {
        let problem = frames[0].problem;
        let fallback = fallback(&frames[0])?;
        let tuner = Tuner { observer };
        Ok(Self {
            frames,
            pool: vec![tuner.assess(fallback)],
            by_length: BTreeMap::new(),
            tuner,
            effort,
            schedule: Schedule::of(problem),
            waypoints: waypoints.min(MAX_WAYPOINTS),
            tasks: 0,
            used: 0,
        })
    }

    /// Tunes random structures, changes the best ones, and refines those.
    pub(super) fn work_from_nothing(&mut self) {
        let rough = self.rough_waypoints();
        let (whole, halves) = self.frames.split_at(1);
        self.rounds_until(self.schedule.explored, |_, random| {
            let frames =
                if !halves.is_empty() && random.random_bool(MIRRORED) { halves } else { whole };
            let frame = &frames[below(frames.len(), random)];
            (Design::random(frame, rough, random), if random.random() { 0.2 } else { 0.03 })
        });
        self.breed();
        self.finish(None);
    }

    /// The same, with the structure of `start` in place of random ones.
    pub(super) fn work_from(&mut self, start: &Strategy) {
        let design = self.tuner.thinned(Design::resembling(&self.frames[0], start), self.waypoints);
        let rough = self.tuner.thinned(design.clone(), self.rough_waypoints());
        self.rounds_until(ADAPTED, |_, _| (rough.clone(), 0.01));
        self.breed();
        self.finish(Some(design));
    }

    pub(super) fn best(&self) -> &Candidate<'a> {
        &self.pool[0]
    }

    /// Takes moves out of the shortest design below `ceiling` for as long as it stays below. Returns the
    /// best design of each length that is below it.
    pub(super) fn simplify(&mut self, ceiling: f64) -> Vec<Design<'a>> {
        let allowance = (self.effort.evaluations as f64 * SIMPLIFYING) as u64;
        let is_good = |candidate: &&Candidate| candidate.worst_case <= ceiling;
        let mut tried = usize::MAX;
        while let Some(shortest) = self.by_length.values().find(is_good)
            && shortest.length() < tried
            && !self.tuner.observer.cancelled()
        {
            tried = shortest.length();
            let mut designs = Vec::from_iter(shorter(&shortest.design));
            designs.sort_by(|a, b| a.0.total_cmp(&b.0));
            designs.truncate(LEAST_MISSED);
            self.work_on_each(designs, |tuner, (_, design), random| {
                tuner.tune(&design, random.random(), 0.01, allowance)
            });
        }
        self.by_length.values().filter(is_good).map(|candidate| candidate.design.clone()).collect()
    }

    fn rough_waypoints(&self) -> usize {
        self.waypoints.min(ROUGH_WAYPOINTS_PER_ROBOT * self.frames[0].team.len())
    }

    fn breed(&mut self) {
        let whole = &self.frames[0];
        let rough = self.rough_waypoints();
        self.rounds_until(self.schedule.bred, |pool, random| {
            let favoured = random.random::<f64>() * random.random::<f64>();
            let mut design = pool[(favoured * pool.len() as f64) as usize].design.clone();
            if design.frame.axis.is_some()
                && random.random_bool(UNFOLDED)
                && let Ok(strategy) = design.strategy()
            {
                let unfolded = Design::resembling(whole, &strategy);
                design = if unfolded.waypoints() <= rough { unfolded } else { design };
            }
            (0..=below(3, random)).for_each(|_| design.mutate(rough, random));
            (design, [0.1, 0.03, 0.005][below(3, random)])
        });
    }

    /// Tunes what `propose` offers, with the spread that it names, until a `share` of the effort is
    /// used.
    fn rounds_until(
        &mut self,
        share: f64,
        propose: impl Fn(&[Candidate<'a>], &mut ChaCha8Rng) -> (Design<'a>, f64) + Sync,
    ) {
        let limit = (self.effort.evaluations as f64 * share) as u64;
        let patience = (self.effort.evaluations as f64 * self.schedule.patience) as u64;
        let mut last_gain = (self.used, self.best().worst_case);
        while self.used + ROUND <= limit && !self.tuner.observer.cancelled() {
            if self.best().worst_case < last_gain.1 * (1.0 - ALIKE) {
                last_gain = (self.used, self.best().worst_case);
            } else if self.used - last_gain.0 > patience {
                // The later stages keep their own shares.
                self.tuner.observer.advanced((limit - self.used) as f64);
                self.used = limit;
                return;
            }
            let allowance = (limit - self.used) / ROUND;
            let pool = self.pool.clone();
            self.work_on_each(vec![(); ROUND as usize], |tuner, (), random| {
                let (design, spread) = propose(&pool, random);
                tuner.tune(&design, random.random(), spread, allowance)
            });
        }
    }

    /// Refines the best designs, and `also` with them.
    fn finish(&mut self, also: Option<Design<'a>>) {
        let also = also.map(|design| self.tuner.assess(design));
        let Schedule { bred, sifted, .. } = self.schedule;
        if sifted > bred {
            // Designs with one worst case are one strategy, with steps that do nothing.
            let mut unlike = self.pool.clone();
            unlike.dedup_by(|next, kept| next.worst_case < kept.worst_case * (1.0 + ALIKE));
            unlike.truncate(SEMIFINALISTS);
            self.refine_until(sifted, unlike);
        }
        self.refine_until(1.0, also.into_iter().chain(self.pool.clone()).take(FINALISTS).collect());
    }

    fn refine_until(&mut self, share: f64, candidates: Vec<Candidate<'a>>) {
        let limit = (self.effort.evaluations as f64 * share) as u64;
        let allowance = limit.saturating_sub(self.used) / candidates.len() as u64;
        let waypoints = self.waypoints;
        self.work_on_each(candidates, |tuner, candidate, random| {
            tuner.refine(candidate, waypoints, random, allowance)
        });
    }

    /// Runs a task for each item, with random numbers of its own, and admits what they find.
    fn work_on_each<T: Send>(
        &mut self,
        items: Vec<T>,
        task: impl Fn(&Tuner<'a>, T, &mut ChaCha8Rng) -> (Candidate<'a>, u64) + Sync,
    ) {
        let results = items.into_par_iter().with_max_len(1).enumerate().map(|(index, item)| {
            task(&self.tuner, item, &mut self.effort.random(self.tasks + index as u64))
        });
        for (candidate, used) in results.collect::<Vec<_>>() {
            self.tasks += 1;
            self.used += used.max(1);
            let kept =
                self.by_length.entry(candidate.length()).or_insert_with(|| candidate.clone());
            if candidate.worst_case < kept.worst_case {
                kept.clone_from(&candidate);
            }
            self.pool.push(candidate);
        }
        self.pool.sort_by(|a, b| a.score().total_cmp(&b.score()));
        let mut seen = BTreeSet::new();
        self.pool.retain(|candidate| seen.insert(candidate.design.outline()));
        self.pool.truncate(POOL);
        self.tuner.observer.reached(self.pool[0].worst_case);
    }
}

/// The design that a search has before it tries any. If there is none, the problem cannot be searched.
pub(super) fn fallback<'a>(frame: &'a Frame<'a>) -> Result<Design<'a>, SearchError> {
    if frame.problem.model.communication == Communication::Meetings {
        return Err(SearchError::Meetings);
    }
    let solo = Design::solo(frame);
    solo.strategy()?;
    Ok(solo)
}
