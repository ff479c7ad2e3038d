//! Raising the bound step by step, so that there is always a finished tree.

use super::choose::STYLES;
use super::grow::{Unfinished, grow};
use super::setting::{Setting, Turn};
use super::tree::Tree;
use crate::digits::rounded_down;
use exit_placement::{Observer, Problem};

/// A step aims at a tree that is larger by this factor.
const GROWTH: f64 = 1.2;
/// No step raises the bound by a larger part, unless the last took hardly any work.
const LONGEST_STEP: f64 = 0.03;
/// The part by which a climb that is taken up again first raises its bound.
const FIRST_RESUMED_STEP: f64 = 2e-4;
/// A step fails once it has taken so many times the work of the last, or else the least limit.
const PATIENCE: u64 = 5;
const LEAST_LIMIT: u64 = 1_000_000;
/// A tree of more questions is not grown further, so that it fits in memory and in a file.
const MOST_QUESTIONS: u32 = 2_000_000;
/// A climb ends after so many failures in a row.
const MOST_FAILURES: u32 = 12;

pub(super) struct Climb<'a> {
    problem: &'a Problem,
    pub turn: Turn,
    /// What the tree proves, if there is one.
    pub bound: f64,
    pub tree: Option<Tree>,
    step: f64,
    /// The work that the last tree took.
    last_work: u64,
    style: usize,
    failures: u32,
}

impl<'a> Climb<'a> {
    /// From a `bound` that is easy to prove.
    pub(super) fn new(problem: &'a Problem, turn: Turn, bound: f64) -> Self {
        Self {
            problem,
            turn,
            bound,
            tree: None,
            step: bound * LONGEST_STEP,
            last_work: 0,
            style: 0,
            failures: 0,
        }
    }

    /// From a `tree` that proves `bound`, and took that much `work`. Its steps begin short.
    pub(super) fn resumed(
        problem: &'a Problem,
        turn: Turn,
        bound: f64,
        (tree, work): (Tree, u64),
    ) -> Self {
        Self {
            tree: Some(tree),
            last_work: work,
            step: bound * FIRST_RESUMED_STEP,
            ..Self::new(problem, turn, bound)
        }
    }

    /// Climbs until it is at `top`, or has spent about `effort`. Returns the work. If this `is_final`, the last
    /// steps are made to fit what is left.
    pub(super) fn run(
        &mut self,
        top: f64,
        effort: u64,
        is_final: bool,
        observer: &dyn Observer,
    ) -> u64 {
        let mut left = effort;
        while left > self.last_work && !self.has_ended(top) && !observer.cancelled() {
            let limit = (self.last_work * PATIENCE).max(LEAST_LIMIT).min(if is_final {
                left
            } else {
                effort
            });
            let least = rounded_down(self.bound * (1.0 + 1.1e-6));
            let bound = rounded_down(self.bound + self.step).max(least).min(top);
            let setting = Setting::new(self.problem, bound, self.turn);
            let (tree, work) = grow(
                &setting,
                self.tree.as_ref(),
                STYLES[self.style % STYLES.len()],
                limit,
                observer,
            );
            left = left.saturating_sub(work);
            match tree {
                Ok(tree) => self.succeed(bound, tree, work, is_final.then_some(left)),
                Err(why) => self.fail(bound, &why),
            }
            self.tree.as_ref().inspect(|_| observer.reached(self.bound));
        }
        effort - left
    }

    fn has_ended(&self, top: f64) -> bool {
        let is_large = self.tree.as_ref().is_some_and(|tree| tree.size > MOST_QUESTIONS);
        self.bound >= top || is_large || self.failures >= MOST_FAILURES
    }

    fn succeed(&mut self, bound: f64, tree: Tree, work: u64, left: Option<u64>) {
        let before = self.tree.as_ref().map_or(0, |tree| tree.size);
        let growth = f64::from(tree.size + 20) / f64::from(before + 20);
        let room = left.map_or(f64::INFINITY, |left| left as f64 / work as f64);
        let aim = GROWTH.min(1.0 + 0.4 * (room - 1.0).max(0.0));
        self.step *= (0.85 * libm::log(aim) / libm::log(growth.max(1.01))).clamp(0.2, 1.5);
        self.step = self.step.min(
            bound
                * if work < LEAST_LIMIT / 1000 && self.failures == 0 { 0.2 } else { LONGEST_STEP },
        );
        (self.bound, self.tree, self.last_work, self.failures) = (bound, Some(tree), work, 0);
    }

    fn fail(&mut self, bound: f64, why: &Unfinished) {
        self.step = (bound - self.bound) / 2.5;
        self.style += 1;
        self.failures += 1;
        if *why == Unfinished::Ended {
            self.last_work += self.last_work / 4;
        }
    }
}
