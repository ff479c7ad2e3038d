//! What a robot sees of the boundary as it follows its plan.

use super::{circle, edge::Edge, pass::Pass, polygon::Polygon, skip::skip_legs};
use crate::{Domain, TOLERANCE};
use agent_motion::{DVec2, Leg, Motion, Trajectory};

/// An exit's position, and its point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exit {
    pub angle: f64,
    pub point: DVec2,
}

impl Domain {
    #[inline]
    pub(crate) fn exit(&self, angle: f64) -> Exit {
        Exit { angle, point: self.edge_at(angle).at(angle).0 }
    }

    /// The edge that has `angle`, within the first lap.
    #[inline]
    pub(crate) fn edge_at(&self, angle: f64) -> Edge<'_> {
        self.polygon.as_ref().map_or(Edge::Circle, |polygon| Edge::Straight(polygon.side_at(angle)))
    }

    /// The edge that a pass lies on.
    #[inline]
    pub(crate) fn edge_of(&self, pass: &Pass) -> Edge<'_> {
        self.edge_at(pass.low)
    }

    /// Calls `found` with each stretch that a robot searches, and how far from the boundary it is
    /// then. If the exit is at a corner, those are single points.
    pub(crate) fn for_each_pass(
        &self,
        robot: usize,
        trajectory: &Trajectory,
        mut found: impl FnMut(Pass, f64),
    ) {
        for leg in trajectory.legs() {
            match &self.polygon {
                None => circle::passes(robot, leg, &mut found),
                Some(polygon) if self.exit_at_corners => {
                    corner_stood_on(polygon, robot, leg, &mut found)
                }
                Some(polygon) => passes_on_sides(polygon, robot, trajectory, leg, &mut found),
            }
        }
    }

    pub(crate) fn passes(&self, robot: usize, trajectory: &Trajectory) -> Vec<Pass> {
        let mut passes = Vec::new();
        self.for_each_pass(robot, trajectory, |pass, _| passes.push(pass));
        passes
    }

    /// The position and the length of each stretch that none of the `trajectories` searches, if it is
    /// longer than [`TOLERANCE`]. If the exit is at a corner, they are corners, of length 0.
    pub fn unsearched<'a>(
        &self,
        trajectories: impl Iterator<Item = &'a Trajectory>,
    ) -> Vec<(f64, f64)> {
        let mut passes =
            Vec::from_iter(trajectories.flat_map(|trajectory| self.passes(0, trajectory)));
        passes.sort_by(|a, b| a.low.total_cmp(&b.low));
        if self.exit_at_corners {
            let is_missed =
                |corner: &&f64| passes.binary_search_by(|pass| pass.low.total_cmp(corner)).is_err();
            return self
                .corner_positions()
                .iter()
                .filter(is_missed)
                .map(|&corner| (corner, 0.0))
                .collect();
        }
        let Some(first) = passes.first() else { return vec![(0.0, self.perimeter())] };
        let mut gaps = Vec::new();
        let mut reached = first.high;
        let lap = first.low + self.perimeter();
        for (low, high) in passes.iter().map(|pass| (pass.low, pass.high)).chain([(lap, lap)]) {
            gaps.extend((low - reached > TOLERANCE).then(|| (self.wrap(reached), low - reached)));
            reached = reached.max(high);
        }
        gaps
    }

    /// The exit that a robot sees as it begins `leg`, if it stands on the boundary.
    pub(crate) fn seen_from_start(&self, leg: &Leg) -> Option<f64> {
        match &self.polygon {
            None => circle::on_boundary(leg.from.radius()).then(|| leg.from.angle()),
            Some(_) if self.exit_at_corners => None,
            Some(polygon) if polygon.least_depth(leg.origin) > 2.0 * TOLERANCE => None,
            Some(polygon) => {
                let (position, depth) = polygon.locate(leg.origin);
                (depth <= TOLERANCE).then(|| self.wrap(position))
            }
        }
    }

    /// The first time during one of a trajectory's legs at which the robot is on the exit.
    #[inline]
    pub(crate) fn visit_in_leg(
        &self,
        trajectory: &Trajectory,
        leg: &Leg,
        exit: Exit,
    ) -> Option<f64> {
        let Some(polygon) = &self.polygon else {
            return circle::visit(leg, exit.angle, self.same_place());
        };
        let (Motion::Line { velocity }, offset) = (leg.motion, exit.point - leg.origin) else {
            return None;
        };
        if self.exit_at_corners {
            return (offset.length() <= TOLERANCE).then_some(leg.start);
        }
        if offset.length() <= 2.0 * TOLERANCE
            && let Some(seen) = self.seen_from_start(leg)
        {
            let ahead = self.wrap(exit.angle - seen);
            if ahead.min(polygon.perimeter - ahead) <= self.same_place() {
                return Some(leg.start);
            }
        }
        let mut visit = None;
        // Most legs do not so much as point at the exit.
        if offset.perp_dot(velocity).abs() <= 4.0 * TOLERANCE * velocity.length() {
            passes_on_sides(polygon, 0, trajectory, leg, |pass, _| {
                visit = visit.or((pass.low..=pass.high)
                    .contains(&exit.angle)
                    .then(|| pass.time_at(exit.angle)));
            });
        }
        visit
    }

    /// When a robot's plan takes it onto an exit that nobody has visited before `found_at`, looking
    /// at the legs that begin by `until`.
    #[inline]
    pub(crate) fn planned_visit(
        &self,
        trajectory: &Trajectory,
        exit: Exit,
        found_at: f64,
        until: f64,
    ) -> Option<f64> {
        let mut legs = trajectory.legs_from(found_at - TOLERANCE);
        while let Some((leg, later)) = legs.split_first().filter(|(leg, _)| leg.start <= until) {
            if let Some(time) = self.visit_in_leg(trajectory, leg, exit) {
                return Some(time.max(found_at));
            }
            let distance = || leg.origin.distance(exit.point) - 8.0 * TOLERANCE;
            legs = skip_legs(later, leg.start, || distance() / trajectory.top_speed());
        }
        None
    }
}

/// A straight step searches a side if both of its ends lie on it.
fn passes_on_sides(
    polygon: &Polygon,
    robot: usize,
    trajectory: &Trajectory,
    leg: &Leg,
    mut found: impl FnMut(Pass, f64),
) {
    let Motion::Line { velocity } = leg.motion else { return };
    // A step that begins inside searches nothing.
    if polygon.least_depth(leg.origin) > TOLERANCE {
        return;
    }
    let ends = [leg.origin, trajectory.legs_from(leg.end)[0].origin];
    for side in polygon.sides_near(ends[0].midpoint(ends[1])) {
        if side.depth(ends[0]).abs() > TOLERANCE {
            continue;
        }
        let distance = side.depth(ends[0]).abs().max(side.depth(ends[1]).abs());
        let rate = velocity.dot(side.tangent);
        // A step as short as the tolerance can lie within it, and yet go across.
        if distance <= TOLERANCE && 2.0 * rate.abs() > velocity.length() {
            let [start, end] = ends.map(|point| side.foot(point));
            let low = start.min(end).max(side.from);
            let high = start.max(end).min(side.to);
            if low < high {
                found(Pass::new(robot, leg, start, 1.0 / rate).between(low, high), distance);
            }
        }
    }
}

fn corner_stood_on(polygon: &Polygon, robot: usize, leg: &Leg, mut found: impl FnMut(Pass, f64)) {
    for side in polygon.sides_near(leg.origin) {
        let distance = side.origin.distance(leg.origin);
        if distance <= TOLERANCE && side.from >= polygon.positions[0] {
            found(Pass::new(robot, leg, side.from, 0.0), distance);
        }
    }
}
