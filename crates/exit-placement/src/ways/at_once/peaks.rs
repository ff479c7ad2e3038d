//! The local worst cases of robots that set off at once.

use super::setting_off::AtOnce;
use super::walk::{Joint, Sample, Walk};
use crate::geometry::pass::Pass;
use crate::solvers::peaks::{ANY_STEP, Place, scan_with_jumps};
use crate::{Objective, Peak};
use scalar_search::refine_root;

/// Radians of relative motion between the points of a scan.
const SCAN: f64 = 0.5;
const MAX_SCAN_POINTS: f64 = 256.0;
const MAX_HALVINGS: u32 = 3;

impl AtOnce<'_> {
    /// This is the `situation` with that index. Peaks below `floor` may be left out.
    pub(crate) fn peaks(&self, situation: usize, floor: f64, visit: &mut impl FnMut(Peak)) {
        for pass in self.alarms.passes() {
            if self.plan.robots[pass.robot].must_exit {
                visit(Peak::of_finder(situation, pass));
            }
            let report =
                |other, place, point| visit(Peak::new(situation, pass, other, place, point));
            match self.plan.model.objective {
                Objective::Last => self.peaks_of_each_robot(pass, floor, report),
                Objective::First | Objective::Weighted => self.joint_peaks(pass, report),
            }
        }
    }

    fn joint_peaks(&self, pass: &Pass, mut report: impl FnMut((usize, usize), Place, (f64, f64))) {
        for joint in Joint::all_of(*self, pass) {
            let time =
                |angle| joint.combine(self.plan.model.objective, joint.times(angle).into_iter());
            for (place, point) in
                scan_with_jumps(self.domain(), time, joint.pass.low, joint.pass.high)
            {
                report(joint.cut_by.unwrap_or((ANY_STEP, ANY_STEP)), place, point);
            }
        }
    }

    fn peaks_of_each_robot(
        &self,
        pass: &Pass,
        floor: f64,
        mut report: impl FnMut((usize, usize), Place, (f64, f64)),
    ) {
        for (robot, walker) in self.awaited(pass.robot) {
            let mut last_end = None;
            for walk in Walk::all_of(self.domain(), pass, walker) {
                if walk.pass.latest() + self.domain().diameter() / walk.speed < floor {
                    last_end = Some((walk.pass.last_angle(), 0.0));
                    continue;
                }
                let [mut start, highest, mut end] = scan_walk(&walk, floor);
                if pass.pace < 0.0 {
                    std::mem::swap(&mut start, &mut end);
                }
                report((robot, last_end.map_or(ANY_STEP, |_| walk.leg.step)), Place::Start, start);
                report((robot, walk.leg.step), Place::Highest, highest);
                last_end = Some(end);
            }
            if let Some(end) = last_end {
                report((robot, ANY_STEP), Place::End, end);
            }
        }
    }
}

/// `(angle, time)` at the low end, at the highest point and at the high end.
fn scan_walk(walk: &Walk, floor: f64) -> [(f64, f64); 3] {
    let Pass { low, high, .. } = walk.pass;
    // Along a side the time is convex, and highest at an end.
    let count = (walk.pass.width() * walk.turn() * walk.edge.curvature() / SCAN)
        .ceil()
        .clamp(1.0, MAX_SCAN_POINTS);
    let spacing = (high - low) / count;
    // Between two samples the time rises at most this far above both.
    let bulge = walk.derivative_bounds().0 / walk.speed * spacing * spacing / 8.0;
    let first = walk.sample(low);
    let mut previous = first;
    let mut highest = first;
    for i in 1..=count as usize {
        let next = walk.sample(low + (high - low) * (i as f64 / count));
        if previous.out_at.max(next.out_at) + bulge >= floor {
            climb(walk, &previous, &next, MAX_HALVINGS, &mut highest);
        }
        previous = next;
    }
    [first, highest, previous].map(|sample| (sample.angle, sample.out_at))
}

/// Raises `highest` to `right`, and to any maximum between the two samples.
fn climb(walk: &Walk, left: &Sample, right: &Sample, halvings: u32, highest: &mut Sample) {
    let mut note = |sample: Sample| {
        if sample.out_at > highest.out_at {
            *highest = sample;
        }
        walk.rise(&sample)
    };
    let before = walk.rise(left);
    let after = note(*right);
    if before > 0.0 && after < 0.0 {
        refine_root(
            |angle| note(walk.sample(angle)),
            (left.angle, before),
            (right.angle, after),
            1e-7,
        );
        return;
    }
    // Where both ends slope one way, and one much more than the chord, a ripple may lie between.
    // Optimisers find and hide in such ripples.
    let width = right.angle - left.angle;
    let gain = right.out_at - left.out_at;
    let steep = |sample: &Sample, rise: f64| {
        rise.abs() * width > 4.0 * walk.speed * sample.square.sqrt() * gain * rise.signum()
    };
    if halvings > 0 && before * after > 0.0 && (steep(left, before) || steep(right, after)) {
        let middle = walk.sample(left.angle + width / 2.0);
        climb(walk, left, &middle, halvings - 1, highest);
        climb(walk, &middle, right, halvings - 1, highest);
    }
}
