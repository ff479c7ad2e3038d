//! From a given strategy to a design that is like it.

use super::design::{Design, Move};
use super::frame::Frame;
use super::laps::{self, Part, Visit};
use agent_motion::{DVec2, Trajectory};
use exit_placement::Strategy;

/// A waypoint this near to where its robot is anyway adds nothing.
const SAME_PLACE: f64 = 1e-6;

/// A move, and the time by which it takes its place in a route.
type Timed = (f64, Move);

impl<'a> Design<'a> {
    /// The design with the visits that count, the corners and the waits of `strategy`, in the frame of a whole
    /// problem. It has no inner arcs and no steps below top speed.
    pub(super) fn resembling(frame: &'a Frame, strategy: &Strategy) -> Self {
        let domain = strategy.domain();
        let paths = strategy.trajectories().iter();
        let mut timed = Vec::from_iter(paths.map(|path| turns_and_waits(path, frame)));
        let mut widths = Vec::new();
        if frame.laps > 1 {
            for Visit { robot, time, part } in laps::visits(strategy, frame.laps) {
                let step = match part {
                    Part::Corner(corner) => Move::Corner(corner),
                    Part::Arc { width, clockwise } => {
                        widths.push(width);
                        Move::Search { arc: widths.len() - 1, clockwise }
                    }
                };
                timed[robot].insert(0, (time, step));
            }
        } else if domain.has_exit_at_corners() {
            for (corner, &position) in domain.corner_positions().iter().enumerate() {
                let found = strategy.evacuate(position);
                timed[found.finder].insert(0, (found.found_at, Move::Corner(corner)));
            }
        } else {
            for stretch in strategy.stretches() {
                let width = stretch.to - stretch.from;
                let [low, high] = [0.25, 0.75]
                    .map(|part| strategy.evacuate(stretch.from + part * width).found_at);
                timed[stretch.finder]
                    .push((low, Move::Search { arc: widths.len(), clockwise: high < low }));
                widths.push(width);
            }
        }
        let route = |mut moves: Vec<Timed>| {
            moves.sort_by(|a, b| a.0.total_cmp(&b.0));
            moves.into_iter().map(|timed| timed.1).collect()
        };
        let mut design = Self::new(frame, widths, timed.into_iter().map(route).collect());
        design.drop_idle_waypoints();
        design.join_arcs();
        design
    }

    /// The ends of an arc are corners of the path too, but must move with the arc.
    fn drop_idle_waypoints(&mut self) {
        for (robot, position) in Vec::from_iter(self.slots()).into_iter().rev() {
            let route = &self.routes[robot];
            let Move::Via(via) = route[position] else { continue };
            let next = route.get(position + 1).and_then(|&next| self.places(next));
            let is_at = |place: DVec2| via.distance(place) < SAME_PLACE;
            if is_at(self.line((robot, position)).0) || next.is_some_and(|next| is_at(next.0)) {
                self.routes[robot].remove(position);
            }
        }
    }

    /// A search round a polygon's corner is a stretch for each side, but one arc.
    fn join_arcs(&mut self) {
        for (robot, position) in Vec::from_iter(self.slots()).into_iter().rev() {
            if let Some(&[Move::Search { arc, clockwise }, next]) =
                self.routes[robot].get(position..position + 2)
                && let Some(onward) = if clockwise { arc.checked_sub(1) } else { Some(arc + 1) }
                && next == (Move::Search { arc: onward, clockwise })
            {
                self.widths[arc] += self.widths[onward];
                self.widths.remove(onward);
                self.routes[robot].remove(position + 1);
                self.renumber(|arc| arc - usize::from(arc > onward));
            }
        }
    }
}

fn turns_and_waits(path: &Trajectory, frame: &Frame) -> Vec<Timed> {
    let mut moves = Vec::new();
    for pair in path.legs().windows(2) {
        let [leg, next] = [&pair[0], &pair[1]];
        let is_wait = leg.end > leg.start
            && [leg.start.midpoint(leg.end), leg.end].map(|time| leg.position(time))
                == [leg.origin; 2];
        moves.push(match is_wait {
            true => (leg.start.midpoint(leg.end), Move::Wait(leg.end - leg.start)),
            false => (next.start, Move::Via(frame.domain().clamp(next.origin))),
        });
    }
    moves
}
