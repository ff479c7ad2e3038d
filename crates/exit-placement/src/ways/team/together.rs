//! When two robots' plans bring them together. Such a meeting takes place whatever rounding says.

use crate::geometry::plan::Plan;
use crate::ways::chases::rounding_of_chases;
use agent_motion::{Leg, Motion, Trajectory};

/// For each two robots, the spans of time that they are together, in order.
#[derive(Clone, Debug)]
pub(crate) struct Together {
    robots: usize,
    spans: Vec<Vec<[f64; 2]>>,
    /// All rounding, as an error in a time of departure or of evacuation.
    pub(super) rounding: f64,
}

impl Together {
    /// Robots are together at a planned meeting, and while they go the same way at the same time.
    pub(crate) fn new(plan: &Plan) -> Self {
        let rounding = rounding_of_chases(plan);
        let robots = plan.robots.len();
        let mut together = Self { robots, spans: vec![Vec::new(); robots * robots], rounding };
        for one in 0..robots {
            for other in one + 1..robots {
                let paths = [one, other].map(|robot| &plan.trajectories[robot]);
                let mut spans = shared_ways(paths, rounding * paths[0].top_speed());
                let meetings = plan.gatherings.iter().filter(|meeting| meeting.has([one, other]));
                spans.extend(meetings.map(|meeting| [meeting.time; 2]));
                let index = together.index(one, other);
                together.spans[index] = joined(spans);
            }
        }
        together
    }

    fn index(&self, one: usize, other: usize) -> usize {
        one.min(other) * self.robots + one.max(other)
    }

    /// The start of the first span of the two robots that is not over by `time`.
    pub(super) fn next(&self, one: usize, other: usize, time: f64) -> Option<f64> {
        let spans = &self.spans[self.index(one, other)];
        // A bound from above has its own rounding added to `time`.
        let over = spans.partition_point(|span| span[1] + 2.0 * self.rounding < time);
        spans.get(over).map(|span| span[0])
    }
}

/// The spans in which the two robots are never more than `same_place` apart.
fn shared_ways(paths: [&Trajectory; 2], same_place: f64) -> Vec<[f64; 2]> {
    let mut spans = Vec::new();
    let [mut ones, mut others] = paths.map(Trajectory::legs);
    while let ([one, later_ones @ ..], [other, later_others @ ..]) = (ones, others) {
        let span = [one.start.max(other.start), one.end.min(other.end)];
        let is_near = |time: f64| {
            time.is_infinite() || one.position(time).distance(other.position(time)) <= same_place
        };
        // Robots that only cross are together for a rounding error at most, and that is no promise.
        let lasts = (span[1] - span[0]) * paths[0].top_speed() > 4.0 * same_place;
        if lasts && bend_alike(one, other) && span.into_iter().all(is_near) {
            spans.push(span);
        }
        if one.end <= other.end {
            ones = later_ones;
        } else {
            others = later_others;
        }
    }
    spans
}

/// Whether two legs that are together at two times are so in between.
fn bend_alike(one: &Leg, other: &Leg) -> bool {
    match (one.motion, other.motion) {
        (Motion::Line { .. }, Motion::Line { .. }) => true,
        (Motion::Arc { rate, .. }, Motion::Arc { rate: other, .. }) => {
            (rate - other).abs() <= 8.0 * f64::EPSILON * rate.abs()
        }
        (Motion::Line { .. }, Motion::Arc { .. }) | (Motion::Arc { .. }, Motion::Line { .. }) => {
            false
        }
    }
}

fn joined(mut spans: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup_by(|next, kept| {
        let overlaps = next[0] <= kept[1];
        if overlaps {
            kept[1] = kept[1].max(next[1]);
        }
        overlaps
    });
    spans
}
