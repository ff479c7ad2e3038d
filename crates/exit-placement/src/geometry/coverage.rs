//! Who first reaches each point of the boundary, and when. This is the whole search phase: it does
//! not depend on the exit, so it is worked out once.

use super::pass::{Pass, Visit};
use super::{envelope, gaps};
use crate::{Domain, StrategyError, TOLERANCE};
use agent_motion::Trajectory;

#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    domain: Domain,
    /// Disjoint, in order of angle, and never empty.
    passes: Vec<Pass>,
    /// The robots' corners on the boundary, in order of angle. Each is seen even if no arc follows.
    corners: Vec<Visit>,
    pub leniency: Leniency,
}

/// How much of the tolerance a coverage has used.
#[derive(Clone, Debug, Default)]
pub(crate) struct Leniency {
    /// The width of the widest gap that nobody ever searches, and that gap as an error.
    pub gap: Option<(f64, StrategyError)>,
    /// The width of the widest gap that was closed although a robot searches it later.
    pub sliver: f64,
    /// The furthest from the boundary that a robot searches it.
    pub distance: f64,
}

impl Leniency {
    pub(crate) fn include(&mut self, other: &Self) {
        let width = |gap: &Option<(f64, _)>| gap.as_ref().map_or(0.0, |gap| gap.0);
        if width(&other.gap) > width(&self.gap) {
            self.gap.clone_from(&other.gap);
        }
        self.sliver = self.sliver.max(other.sliver);
        self.distance = self.distance.max(other.distance);
    }
}

impl Coverage {
    /// A gap of up to `sliver` is closed even if one of the `robots` searches it later.
    pub(crate) fn new<'a>(
        domain: &Domain,
        robots: impl Iterator<Item = (usize, &'a Trajectory)>,
        sliver: f64,
    ) -> Result<Self, StrategyError> {
        let mut all = Vec::with_capacity(12);
        let mut corners = Vec::with_capacity(24);
        let mut furthest = 0.0_f64;
        let perimeter = domain.perimeter();
        for (robot, trajectory) in robots {
            domain.for_each_pass(robot, trajectory, |pass, distance| {
                all.push(pass);
                furthest = furthest.max(distance);
            });
            for leg in trajectory.legs() {
                let Some(angle) = domain.seen_from_start(leg) else { continue };
                corners.push(Visit { angle, time: leg.start, robot });
                if angle.min(perimeter - angle) <= domain.same_place() {
                    let across_zero = angle + perimeter.copysign(perimeter / 2.0 - angle);
                    corners.push(Visit { angle: across_zero, time: leg.start, robot });
                }
            }
        }
        corners.sort_unstable_by(|a, b| a.angle.total_cmp(&b.angle));
        let mut coverage = Self::of_passes(domain, all, sliver)?;
        coverage.corners = corners;
        coverage.leniency.distance = furthest;
        Ok(coverage)
    }

    /// The earliest of `all` at each exit.
    pub(crate) fn of_passes(
        domain: &Domain,
        all: Vec<Pass>,
        sliver: f64,
    ) -> Result<Self, StrategyError> {
        let mut leniency = Leniency::default();
        let passes = if domain.has_exit_at_corners() {
            first_at_each_corner(domain, all)?
        } else {
            let passes = envelope::earliest(&all);
            let (width, error) = gaps::widest(&passes, domain);
            if width > TOLERANCE {
                return Err(error);
            }
            let (passes, sliver) = gaps::drop_closed(passes, domain.perimeter(), sliver);
            leniency.gap = Some((width, error));
            leniency.sliver = sliver;
            passes
        };
        Ok(Self { domain: domain.clone(), passes, corners: Vec::new(), leniency })
    }

    /// `passes` are disjoint and in order, and any gaps between them count as closed.
    pub(crate) fn with_passes(domain: &Domain, passes: Vec<Pass>, leniency: Leniency) -> Self {
        Self { domain: domain.clone(), passes, corners: Vec::new(), leniency }
    }

    pub(crate) fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// When the last exit is reached.
    pub(crate) fn latest(&self) -> f64 {
        self.passes.iter().map(Pass::latest).fold(0.0, f64::max)
    }

    /// The pass that has all the exits from `from` to `to`, if one does.
    pub(crate) fn pass_over(&self, from: f64, to: f64) -> Option<&Pass> {
        let index = self.passes.partition_point(|pass| pass.high < to);
        self.passes.get(index).filter(|pass| pass.low <= from)
    }

    /// The first arrival at the exit at `angle`. An exit in a closed gap moves to its nearer edge.
    pub(crate) fn first_visit(&self, angle: f64) -> Visit {
        let (pass, angle) = self.nearest(self.domain.wrap(angle));
        let mut first = pass.visit(angle);
        let here = self.corners_from(angle).iter();
        let same = self.domain.same_place();
        for corner in here.take_while(|corner| corner.angle <= angle + same) {
            if (corner.time, corner.robot) < (first.time, first.robot) {
                first = Visit { angle, ..*corner };
            }
        }
        first
    }

    /// If `angle` is at no corner and in no gap: its pass, and the angle below which that holds.
    pub(crate) fn plain_stretch(&self, angle: f64) -> Option<(&Pass, f64)> {
        let (pass, nearest) = self.nearest(angle);
        let corner = self.corners_from(angle).first();
        let end = corner.map_or(pass.high, |corner| {
            pass.high.min(corner.angle - 2.0 * self.domain.same_place())
        });
        (nearest == angle && angle < end).then_some((pass, end))
    }

    /// The first exit from `angle` that no corner sees, going up if `side` is 1 and down if -1.
    pub(crate) fn clear_of_corners(&self, mut angle: f64, side: f64) -> f64 {
        let same = self.domain.same_place();
        for _ in &self.corners {
            angle = self.domain.wrap(angle);
            match self.corners_from(angle).first() {
                Some(corner) if corner.angle <= angle + same => {
                    angle = corner.angle + side * 2.0 * same
                }
                _ => break,
            }
        }
        angle
    }

    fn corners_from(&self, angle: f64) -> &[Visit] {
        let least = angle - self.domain.same_place();
        &self.corners[self.corners.partition_point(|corner| corner.angle < least)..]
    }

    fn nearest(&self, angle: f64) -> (&Pass, f64) {
        let count = self.passes.len();
        let index = self.passes.partition_point(|pass| pass.high < angle);
        let above = self.passes.get(index).unwrap_or(&self.passes[0]);
        if (above.low..=above.high).contains(&angle) {
            return (above, angle);
        }
        let below = &self.passes[(index + count - 1) % count];
        if self.domain.wrap(angle - below.high) < self.domain.wrap(above.low - angle) {
            (below, below.high)
        } else {
            (above, above.low)
        }
    }
}

fn first_at_each_corner(
    domain: &Domain,
    mut visits: Vec<Pass>,
) -> Result<Vec<Pass>, StrategyError> {
    visits.sort_by(|a, b| a.low.total_cmp(&b.low).then(a.earliest().total_cmp(&b.earliest())));
    visits.dedup_by_key(|visit| visit.low);
    let is_missed =
        |(index, &corner): (usize, &f64)| visits.get(index).is_none_or(|visit| visit.low != corner);
    match domain.corner_positions().iter().enumerate().position(is_missed) {
        Some(corner) => Err(StrategyError::UnvisitedCorner(corner)),
        None => Ok(visits),
    }
}
