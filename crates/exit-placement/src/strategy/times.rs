//! A strategy's times: for one exit, for the worst, and on average.

use crate::error::check_exit;
use crate::geometry::pass::Visit;
use crate::solvers::evacuation::stepped_time;
use crate::ways::{news::with_way, way::Way};
use crate::{Average, Evacuation, Outcome, Peak, SettingsError, Strategy, WorstCase};
use agent_motion::Clock;

/// A jump is looked for this part of the perimeter away, and lowers the time by more than that part of it.
const JUMP_ASIDE: f64 = 2e-8;
const LEAST_JUMP: f64 = 5e-4;

impl Strategy {
    /// The evacuation through the exit at `angle` radians. If that is not finite there is no such
    /// exit, and the result's angle and times are NaN.
    ///
    /// Times are exact up to rounding, about 1e-14 for speeds and times near 1. Face-to-face, an
    /// exit within rounding of a jump may get the time of either side. If robots can crash,
    /// it is those that are worst for this exit.
    pub fn evacuate(&self, angle: f64) -> Evacuation {
        if !angle.is_finite() {
            return Evacuation::new(
                Visit { angle: f64::NAN, time: f64::NAN, robot: 0 },
                f64::NAN,
                f64::NAN,
            );
        }
        with_way!(self, |way| way.evacuate(angle))
    }

    /// The evacuation on the far side, if the time drops at a jump within about 1e-7 radians of this `exit`. The time
    /// beside such a jump is as a rule a limit, which the exit right at the jump does not take.
    pub fn beyond_jump(&self, exit: f64) -> Option<Evacuation> {
        let aside = JUMP_ASIDE * self.domain().perimeter();
        let least = self.evacuate(exit).time * (1.0 - LEAST_JUMP);
        let sides = [exit - aside, exit + aside]
            .into_iter()
            .filter(|_| !self.domain().has_exit_at_corners());
        sides.map(|side| self.evacuate(side)).find(|side| side.time < least)
    }

    /// The indices of the robots that have crashed in one of this strategy's evacuations.
    pub fn crashed_in(&self, evacuation: &Evacuation) -> &[usize] {
        with_way!(self, |way| way.crashed(evacuation.situation))
    }

    /// Encloses the worst case.
    ///
    /// The enclosure holds provided that `libm`'s `sin` and `cos` are good to one unit in the last
    /// place, and its `asin` and `atan2` to two. It is at most [`enclosure_width`](crate::Communication::enclosure_width) wide, unless
    /// doubles cannot resolve that (times in the tens of thousands, say) or the strategy exhausts
    /// the limit on work; it is then wider, and still holds.
    pub fn worst_case(&self) -> WorstCase {
        let mut worst = with_way!(self, |way| way.enclose());
        if worst.upper - worst.lower <= self.communication().enclosure_width() {
            worst.widened_by = None;
        }
        worst
    }

    /// Encloses the exact time averaged over all exits, to that `width` if the limit on work allows. The work, and its limit,
    /// grow tenfold when the width shrinks a hundredfold.
    pub fn enclosed_average(&self, width: f64) -> Average {
        let estimate = self.estimated_average();
        let [lower, upper] = with_way!(self, |way| way.average(width));
        Average { lower, upper, value: estimate.max(lower).min(upper) }
    }

    /// Calls `visit` with each peak.
    ///
    /// The highest is a quick estimate of the worst case from below, as a rule within 1e-12. It
    /// comes from a scan and can miss a narrow peak: only [`worst_case`](Self::worst_case) is sure.
    pub fn for_each_peak(&self, visit: impl FnMut(Peak)) {
        self.for_each_peak_above(f64::NEG_INFINITY, visit);
    }

    /// The same, but it may leave out peaks that are below the time `floor`, or give them too low. That saves work.
    pub fn for_each_peak_above(&self, floor: f64, visit: impl FnMut(Peak)) {
        with_way!(self, |way| way.peaks(floor, visit));
    }

    /// The exact and the stepped time for the exit at `angle` radians, with ticks of `dt`.
    ///
    /// The stepped time is the one that a [`Simulation`](crate::Simulation) ends at. This is the
    /// plain scalar path, which a [`Sweep`](crate::Sweep) agrees with.
    ///
    /// # Errors
    ///
    /// If `angle` is not finite, or `dt` or the number of ticks is past its limit.
    pub fn outcome(&self, angle: f64, dt: f64) -> Result<Outcome, SettingsError> {
        Ok(self.outcome_on(self.clock(dt)?, check_exit(angle)?))
    }

    /// The indices of the robots that have crashed in one of this strategy's outcomes.
    pub fn crashed_for(&self, outcome: &Outcome) -> &[usize] {
        with_way!(self, |way| way.crashed(outcome.situation))
    }

    pub(crate) fn outcome_on(&self, clock: Clock, exit_angle: f64) -> Outcome {
        let (evacuation, ticks) = with_way!(self, |way| {
            let evacuation = way.evacuate(exit_angle);
            (evacuation, way.ticks(clock, &evacuation))
        });
        let Evacuation { finder, found_at, time: exact_time, is_tight, situation, .. } = evacuation;
        let stepped_time = stepped_time(clock, ticks, exact_time);
        Outcome { exit_angle, finder, found_at, exact_time, stepped_time, is_tight, situation }
    }
}
