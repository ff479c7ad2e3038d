//! A mean over the boundary, enclosed by halving the stretches of exits whose bands leave most in doubt.

use super::band::{Band, Line};
use super::ranked::Ranked;
use crate::Domain;
use crate::geometry::{pass::Pass, plan::Plan};
use std::collections::BinaryHeap;

/// The limits on halvings and on the bands' work, for an enclosure of width 1e-8.
const MAX_HALVINGS: f64 = 1.5e6;
const MAX_WORK: f64 = 4e8;
/// The part of the width that is left for the rounding of sums.
const SPARED: f64 = 0.2;

/// The exact time on a stretch of exits within one side.
pub(crate) trait Integrand: Clone {
    /// Its band from `from` to `to`. It may then forget what cannot matter between those.
    fn band(&mut self, from: f64, to: f64) -> Band;

    /// About how many robots' positions a band takes.
    fn work(&self) -> usize;
}

struct Panel<F> {
    from: f64,
    to: f64,
    /// Bounds on the mean time.
    means: [f64; 2],
    /// `None` where nothing is known but the crude bounds.
    integrand: Option<F>,
}

struct Panels<F> {
    /// The one with most doubt is on top.
    open: BinaryHeap<Ranked<Panel<F>>>,
    doubt: f64,
    work_left: f64,
    /// No exit takes longer.
    longest: f64,
}

/// Bounds on the mean time over the exits of `domain`, about `width` apart.
///
/// `integrand` gives the time between two neighbouring `cuts`, unless they are in a closed gap. With
/// the exit at a corner, it is asked for each corner. No exit takes more than `longest`.
pub(crate) fn mean<F: Integrand>(
    domain: &Domain,
    cuts: impl Iterator<Item = f64>,
    integrand: impl Fn(f64, f64) -> Option<F>,
    longest: f64,
    width: f64,
) -> [f64; 2] {
    let effort = (1e-8 / width).sqrt().min(1.0);
    let mut panels = Panels { open: BinaryHeap::new(), doubt: 0.0, work_left: MAX_WORK, longest };
    if domain.has_exit_at_corners() {
        for &corner in domain.corner_positions() {
            panels.add(corner, corner, integrand(corner, corner));
        }
        return panels.mean(|_| 1.0);
    }
    let mut cuts = Vec::from_iter(cuts.chain([0.0, domain.perimeter()]));
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    for pair in cuts.windows(2) {
        let affordable = (panels.work_left > 0.0).then(|| integrand(pair[0], pair[1]));
        panels.add(pair[0], pair[1], affordable.flatten());
    }
    panels.work_left = panels.work_left.min(effort * MAX_WORK);
    panels.refine((1.0 - SPARED) * width * domain.perimeter(), (effort * MAX_HALVINGS) as usize);
    panels.mean(|panel| panel.to - panel.from)
}

/// As [`mean`], for a time whose `band` needs only the finder's pass, cut to the stretch. Each band takes
/// that much `work`. The boundary is cut at the ends of the first passes, and at `more_cuts`.
pub(crate) fn mean_by_pass(
    plan: &Plan,
    more_cuts: &[f64],
    band: &impl Fn(&Pass) -> Band,
    work: usize,
    longest: f64,
    width: f64,
) -> [f64; 2] {
    let ends = plan.coverage.passes().iter().flat_map(|pass| [pass.low, pass.high]);
    let on_pass = |from, to| Some(OnPass { pass: plan.coverage.pass_over(from, to)?, band, work });
    mean(plan.domain(), ends.chain(more_cuts.iter().copied()), on_pass, longest, width)
}

#[derive(Clone)]
struct OnPass<'a, B> {
    pass: &'a Pass,
    band: B,
    work: usize,
}

impl<B: Fn(&Pass) -> Band + Clone> Integrand for OnPass<'_, B> {
    fn band(&mut self, from: f64, to: f64) -> Band {
        (self.band)(&self.pass.between(from, to))
    }

    fn work(&self) -> usize {
        self.work
    }
}

impl<F: Integrand> Panels<F> {
    fn add(&mut self, from: f64, to: f64, mut integrand: Option<F>) {
        self.work_left -= integrand.as_ref().map_or(0, F::work) as f64;
        let band = integrand.as_mut().map(|integrand| integrand.band(from, to));
        let Band { lower, upper } =
            band.unwrap_or(Band { lower: Line::level(0.0), upper: Line::NEVER });
        let means = [lower.mean().max(0.0), upper.mean().min(self.longest)];
        let middle = from.midpoint(to);
        let can_split = integrand.is_some() && from < middle && middle < to;
        let rank = if can_split { (means[1] - means[0]) * (to - from) } else { 0.0 };
        self.doubt += rank;
        self.open.push(Ranked { rank, item: Panel { from, to, means, integrand } });
    }

    fn refine(&mut self, allowed_doubt: f64, halvings: usize) {
        for _ in 0..halvings {
            if self.doubt <= allowed_doubt || self.work_left <= 0.0 {
                return;
            }
            let Some(Ranked { rank, item: Panel { from, to, integrand, .. } }) = self.open.pop()
            else {
                return;
            };
            self.doubt -= rank;
            self.add(from, from.midpoint(to), integrand.clone());
            self.add(from.midpoint(to), to, integrand);
        }
    }

    fn mean(self, weight: impl Fn(&Panel<F>) -> f64) -> [f64; 2] {
        // Sums of blocks keep the rounding to that of a few thousand additions.
        const BLOCK: usize = 1024;
        let panels = self.open.into_vec();
        let sum = |value: &dyn Fn(&Panel<F>) -> f64| -> f64 {
            let of_block = |block: &[Ranked<Panel<F>>]| {
                block.iter().map(|panel| value(&panel.item)).sum::<f64>()
            };
            panels.chunks(BLOCK).map(of_block).sum()
        };
        let additions = panels.len().min(BLOCK) + panels.len() / BLOCK;
        let rounding = 2.0 * (additions + 2) as f64 * f64::EPSILON;
        let [lower, upper] =
            [0, 1].map(|end| sum(&|panel| weight(panel) * panel.means[end]) / sum(&weight));
        [lower * (1.0 - rounding), upper * (1.0 + rounding)]
    }
}
