//! Fewer parameters and shorter numbers, for as long as the worst case stays below a ceiling.

use crate::changes::Change;
use crate::outline::Outline;
use exit_placement::Observer;
use rayon::prelude::*;
use strategy_search::{Effort, improve_near};

/// So many changes are tuned at a time. It is fixed, so that the result does not depend on the number of threads.
const AT_A_TIME: usize = 4;
/// Simplifying ends once so many changes in a row have failed.
const PATIENCE: usize = 24;
/// The evaluations for each parameter, in tuning a changed outline and in tuning the last one.
const ROUGH: u64 = 60;
const FINE: u64 = 200;
/// A change that raises the worst case by more than this part is not worth tuning.
const HOPELESS: f64 = 0.1;
/// A double has no more decimals to give.
const MOST_DECIMALS: i32 = 15;
/// How often each parameter's last digit is tried up and down.
const NUDGES: usize = 3;

impl Outline {
    /// A quick estimate of the worst case, from below.
    fn estimate(&self, values: &[f64]) -> f64 {
        let Ok(strategy) = self.strategy(values) else { return f64::INFINITY };
        let mut highest = 0.0_f64;
        strategy.for_each_peak(|peak| highest = highest.max(peak.time));
        highest
    }

    /// The upper end of its enclosure.
    pub(crate) fn worst_case(&self) -> f64 {
        self.strategy(&self.values).map_or(f64::INFINITY, |strategy| strategy.worst_case().upper)
    }

    fn tuned(&self, effort: Effort, for_each: u64, observer: &dyn Observer) -> Self {
        let parameters = self.parameters();
        let values_at = |at: &[f64]| {
            let mut values = self.values.clone();
            parameters
                .iter()
                .zip(at)
                .for_each(|(&index, at)| values[index] += 2.0 * (at - 0.5) * self.scale(index));
            values
        };
        let build = |at: &[f64]| self.strategy(&values_at(at));
        let effort = effort.with_evaluations(for_each * parameters.len() as u64);
        Self {
            values: values_at(&improve_near(vec![0.5; parameters.len()], &build, effort, observer)),
            ..self.clone()
        }
    }

    /// Makes the change that costs least, again and again, and tunes what is left.
    pub(crate) fn simplified(
        mut self,
        ceiling: f64,
        effort: Effort,
        observer: &dyn Observer,
    ) -> Self {
        let (mut failed, mut spent) = (Vec::new(), 0);
        while !observer.cancelled() {
            let changes = Vec::from_iter(
                self.changes().into_iter().filter(|change| !failed.contains(change)),
            );
            let assess = |change: Change| {
                let changed = self.changed(&change);
                (changed.estimate(&changed.values), change, changed)
            };
            let mut options: Vec<_> = changes.into_par_iter().map(assess).collect();
            options.retain(|option| option.0 <= ceiling * (1.0 + HOPELESS));
            options.sort_by(|a, b| a.0.total_cmp(&b.0));
            options.truncate(PATIENCE);
            let is_free = |option: &&(f64, Change, Self)| {
                option.0 <= ceiling && option.2.worst_case() <= ceiling
            };
            let mut next = options.iter().find(is_free).map(|option| option.2.clone());
            for group in options.chunks(AT_A_TIME) {
                if next.is_some() || spent >= effort.evaluations() {
                    break;
                }
                spent += ROUGH * (group.len() * self.parameters().len()) as u64;
                let tune = |(_, _, changed): &(f64, Change, Self)| {
                    let tuned = changed.tuned(effort, ROUGH, observer);
                    (tuned.worst_case(), tuned)
                };
                let tuned: Vec<_> = group.par_iter().map(tune).collect();
                failed.extend(
                    group
                        .iter()
                        .zip(&tuned)
                        .filter(|(_, tuned)| tuned.0 > ceiling)
                        .map(|(option, _)| option.1.clone()),
                );
                next = tuned
                    .into_iter()
                    .filter(|tuned| tuned.0 <= ceiling)
                    .min_by(|a, b| a.0.total_cmp(&b.0))
                    .map(|tuned| tuned.1);
            }
            let Some(simpler) = next else { break };
            self = simpler;
        }
        let tuned = self.tuned(effort, FINE, observer);
        if tuned.worst_case() < self.worst_case() { tuned } else { self }
    }

    /// With the fewest decimals at which it `is_good`, and their number.
    pub(crate) fn rounded(
        &self,
        ceiling: f64,
        is_good: impl Fn(&Self, usize) -> bool,
    ) -> Option<(Self, usize)> {
        (0..=MOST_DECIMALS).find_map(|decimals| {
            let scale = libm::exp10(decimals.into());
            let moved = |values: &[f64], index: usize, by: f64| {
                let mut values = values.to_vec();
                values[index] = ((values[index] * scale).round() + by) / scale + 0.0;
                (self.estimate(&values), values)
            };
            let values = Vec::from_iter(
                self.values.iter().map(|value| (value * scale).round() / scale + 0.0),
            );
            let mut best = (self.estimate(&values), values);
            for index in self.parameters().repeat(NUDGES) {
                if best.0 > ceiling {
                    let others = [-1.0, 1.0].map(|by| moved(&best.1, index, by));
                    best = others
                        .into_iter()
                        .fold(best, |best, other| if other.0 < best.0 { other } else { best });
                }
            }
            let rounded = Self { values: best.1, ..self.clone() };
            (best.0 <= ceiling && is_good(&rounded, decimals as usize))
                .then_some((rounded, decimals as usize))
        })
    }
}
