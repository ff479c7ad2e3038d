//! One progress for the stages of a solve, with both bounds.

use crate::Observer;
use std::sync::{Mutex, PoisonError};

/// Which bound a stage improves.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Lower,
    Upper,
}

pub(super) struct Progress<'a> {
    observer: &'a dyn Observer,
    bounds: Mutex<[Option<f64>; 2]>,
}

/// The observer of one stage.
pub(super) struct Stage<'a> {
    progress: &'a Progress<'a>,
    side: Side,
    /// The part of the whole that one unit of its work is.
    scale: f64,
}

impl<'a> Progress<'a> {
    pub(super) fn new(observer: &'a dyn Observer) -> Self {
        Self { observer, bounds: Mutex::default() }
    }

    /// For a stage that does `work` units, and is that `part` of the whole.
    pub(super) fn stage(&'a self, side: Side, part: f64, work: u64) -> Stage<'a> {
        Stage { progress: self, side, scale: part / work.max(1) as f64 }
    }

    pub(super) fn reached(&self, side: Side, bound: f64) {
        let mut bounds = self.bounds.lock().unwrap_or_else(PoisonError::into_inner);
        let [lower, upper] = &mut *bounds;
        match side {
            Side::Lower => *lower = Some(bound.max(lower.unwrap_or(bound))),
            Side::Upper => *upper = Some(bound.min(upper.unwrap_or(bound))),
        }
        self.observer.bracketed(*lower, *upper);
    }

    pub(super) fn upper(&self) -> Option<f64> {
        self.bounds.lock().unwrap_or_else(PoisonError::into_inner)[1]
    }

    /// Whether the upper bound is above the lower one by at most this part.
    pub(super) fn is_within(&self, part: f64) -> bool {
        let [lower, upper] = *self.bounds.lock().unwrap_or_else(PoisonError::into_inner);
        lower.zip(upper).is_some_and(|(lower, upper)| upper <= lower * (1.0 + part))
    }

    pub(super) fn cancelled(&self) -> bool {
        self.observer.cancelled()
    }
}

impl Observer for Stage<'_> {
    fn advanced(&self, work: f64) {
        self.progress.observer.advanced(work * self.scale);
    }

    fn reached(&self, best: f64) {
        self.progress.reached(self.side, best);
    }

    fn cancelled(&self) -> bool {
        self.progress.cancelled()
    }
}
