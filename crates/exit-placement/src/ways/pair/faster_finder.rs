//! The kernel for a finder that is at least as fast as its partner.
//!
//! The reach that it has to spare never falls with the
//! meeting time, and the earliest meeting is best. So a meeting is known to be the best from its own
//! neighbourhood: the reach crosses zero there, and not flatly. Each exit's meeting is continued from
//! those at the group's ends by Newton's method, in a loop that vectorises. An exit that fails any of
//! the checks takes the scalar path.

use super::chase::Chase;
use crate::solvers::grid::{Frame, Grid, Group};
use crate::solvers::loops::{OFFSETS, Rotations};
use crate::solvers::nearby::{LEAST_SLOPE, NEWTON_STEPS, WIDEST_TURN, small_turn};
use crate::solvers::{evacuation::stepped_time, kernel::Times};
use agent_motion::{Clock, DVec2, Motion, Trajectory};
use pulp::{Simd, WithSimd};

/// What is decided by less than this, relative to the times, is left to the scalar path.
const MARGIN: f64 = 1e-10;
/// A partner that is within this many ticks of the exit may have crossed it.
const NEAR_TICKS: f64 = 3.0;
const MAX_TICK_MOVES: usize = 8;

pub(super) fn time(group: &Group, times: &mut Times, met: &mut Vec<f64>) {
    let Group { grid: &Grid { plan, clock, arch, .. }, pass, length, .. } = *group;
    let visits = [0, length - 1].map(|offset| pass.visit(group.angle(offset)));
    let ends = visits.map(|visit| Chase::new(plan, visit).best_meeting(visit.time).time);
    let chase = Chase::new(plan, visits[0]).meeting_near(ends[0]);
    let step = |[first, last]: [f64; 2]| (last - first) / (length - 1) as f64;
    met.clear();
    met.extend(OFFSETS[..length].iter().map(|offset| ends[0] + step(ends) * offset));
    arch.dispatch(Pursuit {
        table: group.table,
        times,
        met,
        frame: group.frame,
        partner: chase.partner,
        speeds: [chase.finder_speed, chase.slower_speed],
        found_at: visits[0].time,
        time_step: step(visits.map(|visit| visit.time)),
        middle: ends[0].midpoint(ends[1]),
        scale: plan.domain().scale(),
        clock,
        first_tick: chase.best_tick(clock).time,
    });
}

struct Pursuit<'a> {
    table: &'a Rotations,
    times: &'a mut Times,
    met: &'a mut [f64],
    frame: Frame,
    partner: &'a Trajectory,
    /// The finder's, and the slower robot's.
    speeds: [f64; 2],
    found_at: f64,
    time_step: f64,
    /// A time near all the meetings.
    middle: f64,
    scale: f64,
    clock: Clock,
    /// The first exit's meeting in the stepped evacuation.
    first_tick: f64,
}

impl WithSimd for Pursuit<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) {
        let leg = &self.partner.legs_from(self.middle)[0];
        let middle = self.middle;
        let place = self.frame.point(leg.position(self.middle));
        let margin = MARGIN * (1.0 + middle);
        let from = leg.start + margin;
        let to = leg.end - margin;
        match leg.motion {
            Motion::Line { velocity } => {
                let velocity = self.frame.vector(velocity);
                self.meet([from, to], |time| (place + velocity * (time - middle), velocity));
            }
            Motion::Arc { rate, .. } => {
                let reach = WIDEST_TURN / rate.abs();
                self.meet([from.max(middle - reach), to.min(middle + reach)], |time| {
                    let turned = place.rotate(small_turn(rate * (time - middle)));
                    (turned, rate * turned.perp())
                });
            }
        }
        self.step();
    }
}

impl Pursuit<'_> {
    /// `partner` gives its place and its velocity, for the times from `from` to `to`.
    #[inline(always)]
    fn meet(&mut self, [from, to]: [f64; 2], partner: impl Fn(f64) -> (DVec2, DVec2)) {
        let Self { speeds: [speed, slower], found_at, time_step, .. } = *self;
        let (xs, ys) = self.table.starting_at(0);
        // What rounding alone leaves of the reach at a root.
        let residual = f64::EPSILON * (4.0 * self.scale + 2.0 * speed * self.middle);
        for _ in 0..NEWTON_STEPS {
            let mut unsettled = 0_u64;
            let exits = xs.iter().zip(ys).zip(&OFFSETS);
            for (((&x, &y), offset), (met, exact)) in
                exits.zip(self.met.iter_mut().zip(&mut self.times.exact))
            {
                let (place, velocity) = partner(*met);
                let away = place - DVec2::new(x, y);
                let distance = away.length();
                let spare = speed * (*met - (found_at + time_step * offset)) - distance;
                // The slope of the reach, times the distance.
                let rise = speed * distance - away.dot(velocity);
                let is_root = (spare.abs() <= residual) & (rise > LEAST_SLOPE * speed * distance);
                let is_settled = is_root & (from <= *met) & (*met <= to);
                *exact = if is_settled { *met + distance / slower } else { f64::NAN };
                *met -= spare * distance / rise;
                unsettled += u64::from(!is_settled);
            }
            if unsettled == 0 {
                break;
            }
        }
    }

    /// The stepped meeting is at the first tick that the finder can make. As a rule that is the same
    /// as for the exit before, and two comparisons show it.
    #[inline(always)]
    fn step(&mut self) {
        let Self { clock, speeds: [speed, slower], frame, partner, .. } = *self;
        let departure = clock.time(clock.ticks(self.found_at));
        let margin = MARGIN * (self.scale + speed * (1.0 + self.middle));
        // Where the partner is at a tick's end, and how far the finder can have come.
        let at = |tick: f64| {
            (
                frame.point(partner.position(clock.time(tick))),
                speed * (clock.time(tick) - departure),
            )
        };
        let mut tick = self.first_tick;
        let mut before = at(tick - 1.0);
        let mut then = at(tick);
        let Times { exact, stepped, .. } = self.times;
        let (xs, ys) = self.table.starting_at(0);
        for ((&x, &y), (stepped, &exact)) in xs.iter().zip(ys).zip(stepped.iter_mut().zip(&*exact))
        {
            let exit = DVec2::new(x, y);
            *stepped = f64::NAN;
            for _ in 0..MAX_TICK_MOVES {
                let distance = then.0.distance(exit);
                let too_far = before.1 + margin;
                if distance >= then.1 - margin {
                    tick += 1.0;
                    before = then;
                    then = at(tick);
                } else if before.0.distance_squared(exit) <= too_far * too_far.abs() {
                    tick -= 1.0;
                    (before, then) = (at(tick - 1.0), before);
                } else {
                    let walk = clock.ticks(distance / slower);
                    // An evacuation that ends within the first tick is one where it has.
                    if walk > NEAR_TICKS && exact > departure + clock.dt() {
                        *stepped = stepped_time(clock, tick + walk, exact);
                    }
                    break;
                }
            }
        }
    }
}
