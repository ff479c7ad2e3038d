//! Strategies that search the whole boundary by construction.

use super::frame::Frame;
use agent_motion::{DVec2, Point, Step, direction};
use exit_placement::{Strategy, StrategyError};

/// The square that waypoints are drawn from is a little wider than the domain, so that the optimiser
/// can press them against the boundary.
const REACH: f64 = 1.1;
/// An arc narrower than this part of the perimeter makes a design of another kind than a wide one.
const SLIVER: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    /// Go to one end of that arc, and search it.
    Search {
        arc: usize,
        clockwise: bool,
    },
    /// Look for the exit at the corner with that index.
    Corner(usize),
    Via(DVec2),
    /// Stand still for that long.
    Wait(f64),
}

/// The boundary cut into arcs, and for each robot the arcs and waypoints that it takes in turn.
/// Every arc is in exactly one route. If the exit is at a corner, corners take the place of arcs.
#[derive(Clone, Debug)]
pub(super) struct Design<'a> {
    pub frame: &'a Frame<'a>,
    /// Counter-clockwise from `offset`; they add up to the frame's length.
    pub widths: Vec<f64>,
    pub routes: Vec<Vec<Move>>,
    /// The position of the first cut.
    pub offset: f64,
}

/// Whether a design is half of a mirrored one, and for each of its arcs or corners in turn: the route
/// that has it, its place in that route, its direction, and whether it is a sliver.
pub(super) type Outline = (Option<u64>, Vec<(usize, usize, bool, bool)>);

impl<'a> Design<'a> {
    pub(super) fn new(frame: &'a Frame, widths: Vec<f64>, routes: Vec<Vec<Move>>) -> Self {
        Self { frame, widths, routes, offset: frame.axis.unwrap_or(0.0) }
    }

    /// The longest wait of a route: the time that its robot takes to cross the domain.
    pub(super) fn longest_wait(&self, route: usize) -> f64 {
        self.frame.domain().diameter() / self.frame.team[route].speed
    }

    /// Its numbers, as a point of the unit cube.
    pub(super) fn numbers(&self) -> Vec<f64> {
        let frame = self.frame;
        let side = 2.0 * REACH * frame.extent;
        let mut numbers = Vec::from_iter(self.widths.iter().map(|width| width / frame.length()));
        for (route, position) in self.slots() {
            match self.routes[route][position] {
                Move::Via(point) => {
                    numbers.extend((0.5 + (point - frame.domain().centre()) / side).to_array());
                }
                Move::Wait(time) => numbers.push((time / self.longest_wait(route)).min(1.0)),
                Move::Search { .. } | Move::Corner(_) => {}
            }
        }
        // The offset has a lap to move in on each side.
        let offset = (1.0 + (self.offset / frame.domain().perimeter()).rem_euclid(1.0)) / 3.0;
        numbers.extend(frame.has_free_offset().then_some(offset));
        numbers
    }

    /// The same structure with arcs in proportion to `weights`.
    pub(super) fn with_widths(&self, weights: &[f64]) -> Self {
        let total: f64 = weights.iter().sum();
        let share = |weight| if total > 0.0 { weight / total } else { 1.0 / weights.len() as f64 };
        let widths = weights.iter().map(|weight| self.frame.length() * share(weight)).collect();
        Self { widths, routes: self.routes.clone(), ..*self }
    }

    /// The same structure with other [`numbers`](Self::numbers).
    pub(super) fn with_numbers(&self, numbers: &[f64]) -> Self {
        let (weights, rest) = numbers.split_at(self.widths.len());
        let mut rest = rest.iter().copied();
        let mut next = || rest.next().unwrap_or_default();
        let domain = self.frame.domain();
        let side = 2.0 * REACH * self.frame.extent;
        let mut design = self.with_widths(weights);
        for (route, moves) in design.routes.iter_mut().enumerate() {
            for step in moves {
                match step {
                    Move::Via(point) => {
                        let in_square = DVec2::new(next(), next()) - 0.5;
                        *point = domain.clamp(domain.centre() + in_square * side);
                    }
                    Move::Wait(time) => *time = next() * self.longest_wait(route),
                    Move::Search { .. } | Move::Corner(_) => {}
                }
            }
        }
        if self.frame.has_free_offset() {
            design.offset = (3.0 * next() - 1.0) * domain.perimeter();
        }
        design
    }

    /// How many waypoints its robots have, mirror images included.
    pub(super) fn waypoints(&self) -> usize {
        let moves = self.routes.iter().flatten();
        self.frame.copies() * moves.filter(|step| matches!(step, Move::Via(_))).count()
    }

    /// How many waypoints its routes can gain before its robots have more than `limit`.
    pub(super) fn room(&self, limit: usize) -> usize {
        limit.saturating_sub(self.waypoints()) / self.frame.copies()
    }

    /// The positions at which a search of `arc` begins and ends.
    pub(super) fn ends(&self, arc: usize, clockwise: bool) -> (f64, f64) {
        let low: f64 = self.widths[..arc].iter().sum();
        let high =
            if arc + 1 == self.widths.len() { self.frame.length() } else { low + self.widths[arc] };
        let low = self.offset + low;
        let high = self.offset + high;
        if clockwise { (high, low) } else { (low, high) }
    }

    /// Where a move begins and ends, once the robot has gone to it. A wait has no place of its own.
    pub(super) fn places(&self, step: Move) -> Option<(DVec2, DVec2)> {
        let domain = self.frame.domain();
        match step {
            Move::Via(point) => Some((point, point)),
            Move::Corner(corner) => Some((domain.corners()[corner], domain.corners()[corner])),
            Move::Search { arc, clockwise } => {
                let (from, to) = self.ends(arc, clockwise);
                Some((domain.point(from).position(), domain.point(to).position()))
            }
            Move::Wait(_) => None,
        }
    }

    /// The steps of each route.
    pub(super) fn paths(&self) -> Vec<Vec<Step>> {
        let domain = self.frame.domain();
        let path = |route: &Vec<Move>| {
            let mut path = Vec::with_capacity(2 * route.len() + 4);
            for &step in route {
                match step {
                    Move::Via(point) => path.push(Step::to(Point::Cartesian(point))),
                    Move::Corner(corner) => {
                        path.push(Step::to(Point::Cartesian(domain.corners()[corner])));
                    }
                    Move::Wait(duration) => path.push(Step::Wait { duration }),
                    Move::Search { arc, clockwise } => {
                        let (from, to) = self.ends(arc, clockwise);
                        path.push(Step::to(domain.point(from)));
                        path.extend(domain.along(from, to - from, None));
                    }
                }
            }
            path
        };
        self.routes.iter().map(path).collect()
    }

    pub(super) fn strategy(&self) -> Result<Strategy, StrategyError> {
        self.frame.strategy(self.paths())
    }

    /// Where that makes no difference, the same strategy turned and mirrored, so that the fastest robot
    /// first searches up from angle 0.
    pub(super) fn canonical(&self) -> Self {
        let route = &self.routes[self.frame.fastest()];
        let first = route.iter().find(|step| matches!(step, Move::Search { .. }));
        let Some(&Move::Search { arc: first, clockwise: mirror }) =
            first.filter(|_| self.frame.can_turn())
        else {
            return self.clone();
        };
        let count = self.widths.len();
        let renumbered =
            |arc: usize| if mirror { count + first - arc } else { count + arc - first } % count;
        let turn = direction(-self.ends(first, mirror).0);
        let flip = DVec2::new(1.0, if mirror { -1.0 } else { 1.0 });

        let mut design = self.clone();
        (0..count).for_each(|arc| design.widths[renumbered(arc)] = self.widths[arc]);
        for step in design.routes.iter_mut().flatten() {
            *step = match *step {
                Move::Search { arc, clockwise } => {
                    Move::Search { arc: renumbered(arc), clockwise: clockwise != mirror }
                }
                Move::Via(point) => Move::Via(turn.rotate(point) * flip),
                Move::Corner(_) | Move::Wait(_) => *step,
            };
        }
        design
    }

    /// Who searches what, when and which way. It is the same for designs that differ only in their
    /// waypoints, or by a turn or a mirroring of the domain.
    pub(super) fn outline(&self) -> Outline {
        let domain = self.frame.domain();
        let mut parts = Vec::new();
        for (route, moves) in self.routes.iter().enumerate() {
            let searches = moves.iter().filter_map(|step| match *step {
                Move::Search { arc, clockwise } => {
                    Some((arc, Some(clockwise), self.widths[arc] < SLIVER * domain.perimeter()))
                }
                Move::Corner(corner) => Some((corner, None, false)),
                Move::Via(_) | Move::Wait(_) => None,
            });
            parts.extend(searches.enumerate().map(|(order, search)| (search, route, order)));
        }
        parts.sort_unstable();
        let seen = |is_mirrored: bool| {
            let mut seen =
                Vec::from_iter(parts.iter().map(|&((_, way, is_sliver), route, order)| {
                    (route, order, way.is_some_and(|clockwise| clockwise != is_mirrored), is_sliver)
                }));
            if is_mirrored {
                seen.reverse();
            }
            // A route and a place in it occur once, so the least part is where the least turn begins.
            let least = (0..seen.len()).min_by_key(|&index| seen[index]).unwrap_or(0);
            seen.rotate_left(least);
            seen
        };
        (self.frame.axis.map(f64::to_bits), seen(false).min(seen(true)))
    }
}
