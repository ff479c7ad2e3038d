//! Strategies that search the whole boundary by construction.

use agent_motion::{DVec2, Point, Step, Trajectory, direction};
use exit_placement::Problem;
use exit_placement::{Domain, Model, Strategy, StrategyError};

/// The square that waypoints are drawn from is a little wider than the domain, so that the optimiser
/// can press them against the boundary.
const REACH: f64 = 1.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    /// Go to one end of that arc, and search it.
    Search {
        arc: usize,
        clockwise: bool,
    },
    Via(DVec2),
}

/// The boundary cut into arcs, and for each robot the arcs and waypoints that it takes in turn.
/// Every arc is in exactly one route.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Design {
    /// Counter-clockwise from `offset`; they add up to `laps` perimeters.
    pub widths: Vec<f64>,
    pub routes: Vec<Vec<Move>>,
    /// The position of the first cut. On the disk it makes no difference, and is 0.
    pub offset: f64,
    pub domain: Domain,
    /// Each exit must be visited by one more robot than can crash.
    pub laps: usize,
}

impl Design {
    pub(super) fn new(model: &Model, widths: Vec<f64>, routes: Vec<Vec<Move>>) -> Self {
        Self {
            widths,
            routes,
            offset: 0.0,
            domain: model.domain.clone(),
            laps: model.crashes.saturating_add(1),
        }
    }

    fn length(&self) -> f64 {
        self.laps as f64 * self.domain.perimeter()
    }

    /// The domain lies within this distance of its centre.
    pub(super) fn extent(&self) -> f64 {
        let centre = self.domain.centre();
        self.domain
            .corners()
            .iter()
            .map(|corner| corner.distance(centre))
            .reduce(f64::max)
            .unwrap_or(1.0)
    }

    /// The design with the strategy's arcs and corners. It has no waits, inner arcs or held-back
    /// steps.
    pub(super) fn resembling(strategy: &Strategy) -> Self {
        let corners = |trajectory: &Trajectory| -> Vec<(f64, Move)> {
            trajectory.legs()[1..]
                .iter()
                .map(|leg| (leg.start, Move::Via(strategy.domain().clamp(leg.origin))))
                .collect()
        };
        let mut timed: Vec<_> = strategy.trajectories().iter().map(corners).collect();
        let mut widths = Vec::new();
        for stretch in strategy.stretches() {
            let width = stretch.to - stretch.from;
            let [low, high] =
                [0.25, 0.75].map(|part| strategy.evacuate(stretch.from + part * width).found_at);
            timed[stretch.finder]
                .push((low, Move::Search { arc: widths.len(), clockwise: high < low }));
            widths.push(width);
        }
        let route = |mut moves: Vec<(f64, Move)>| {
            moves.sort_by(|a, b| a.0.total_cmp(&b.0));
            moves.into_iter().map(|timed| timed.1).collect()
        };
        let mut design =
            Self::new(strategy.model(), widths, timed.into_iter().map(route).collect());
        // The ends of an arc are corners too, but must move with it.
        for (robot, position) in Vec::from_iter(design.slots()).into_iter().rev() {
            let route = &design.routes[robot];
            let before = design.line((robot, position)).0;
            let after = design.line((robot, position + 1)).1;
            let is_at = |place: DVec2| matches!(route[position], Move::Via(via) if via.distance(place) < 1e-6);
            if is_at(before) || (position + 1 < route.len() && is_at(after)) {
                design.routes[robot].remove(position);
            }
        }
        design
    }

    /// Its numbers, as a point of the unit cube.
    pub(super) fn numbers(&self) -> Vec<f64> {
        let centre = self.domain.centre();
        let side = 2.0 * REACH * self.extent();
        let coordinates =
            self.waypoints().flat_map(|point| (0.5 + (point - centre) / side).to_array());
        // The offset has a lap to move in on each side.
        let offset = (!self.domain.is_disk())
            .then(|| (1.0 + (self.offset / self.domain.perimeter()).rem_euclid(1.0)) / 3.0);
        self.widths
            .iter()
            .map(|width| width / self.length())
            .chain(coordinates)
            .chain(offset)
            .collect()
    }

    /// The same structure with other numbers. Those that are left out stay.
    pub(super) fn with_numbers(&self, numbers: &[f64]) -> Self {
        let (weights, coordinates) = numbers.split_at(self.widths.len());
        let (coordinates, offset) = coordinates.as_chunks();
        let centre = self.domain.centre();
        let side = 2.0 * REACH * self.extent();
        let total: f64 = weights.iter().sum();
        let share = |weight| if total > 0.0 { weight / total } else { 1.0 / weights.len() as f64 };
        let mut design = Self {
            widths: weights.iter().map(|weight| self.length() * share(weight)).collect(),
            routes: self.routes.clone(),
            offset: offset
                .first()
                .map_or(self.offset, |offset| (3.0 * offset - 1.0) * self.domain.perimeter()),
            domain: self.domain.clone(),
            laps: self.laps,
        };
        let waypoints =
            design.routes.iter_mut().flatten().filter(|step| matches!(step, Move::Via(_)));
        for (waypoint, &pair) in waypoints.zip(coordinates) {
            *waypoint =
                Move::Via(self.domain.clamp(centre + (DVec2::from_array(pair) - 0.5) * side));
        }
        design
    }

    pub(super) fn waypoints(&self) -> impl Iterator<Item = DVec2> {
        self.routes
            .iter()
            .flatten()
            .filter_map(|step| if let Move::Via(point) = step { Some(*point) } else { None })
    }

    /// The positions at which a search of `arc` begins and ends.
    pub(super) fn ends(&self, arc: usize, clockwise: bool) -> (f64, f64) {
        let low: f64 = self.widths[..arc].iter().sum();
        let high =
            if arc + 1 == self.widths.len() { self.length() } else { low + self.widths[arc] };
        let low = self.offset + low;
        let high = self.offset + high;
        if clockwise { (high, low) } else { (low, high) }
    }

    /// Where a move begins and ends, once the robot has gone to it.
    pub(super) fn places(&self, step: Move) -> (DVec2, DVec2) {
        match step {
            Move::Via(point) => (point, point),
            Move::Search { arc, clockwise } => {
                let (from, to) = self.ends(arc, clockwise);
                (self.domain.point(from).position(), self.domain.point(to).position())
            }
        }
    }

    pub(super) fn strategy(&self, problem: &Problem) -> Result<Strategy, StrategyError> {
        let robots = self.routes.iter().zip(problem.robots()).map(|(route, mut robot)| {
            robot.path.reserve(2 * route.len());
            for &step in route {
                match step {
                    Move::Via(point) => robot.path.push(Step::to(Point::Cartesian(point))),
                    Move::Search { arc, clockwise } => {
                        let (from, to) = self.ends(arc, clockwise);
                        robot.path.push(Step::to(self.domain.point(from)));
                        robot.path.extend(self.domain.along(from, to - from, None));
                    }
                }
            }
            robot
        });
        Strategy::with_model(robots.collect(), problem.model.clone())?.without_tolerance()
    }

    /// On the disk, the same strategy turned and mirrored, so that `robot` first searches up from angle 0.
    pub(super) fn canonical(&self, robot: usize) -> Self {
        let first = self.routes[robot].iter().find(|step| matches!(step, Move::Search { .. }));
        let Some(&Move::Search { arc: first, clockwise: mirror }) =
            first.filter(|_| self.domain.is_disk())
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
            };
        }
        design
    }

    /// Who searches which arc, when and which way, the same for designs that differ only in their
    /// waypoints or by a turn or a mirroring of the disk.
    pub(super) fn outline(&self) -> Vec<(usize, usize, bool)> {
        let mut arcs = vec![(0, 0, false); self.widths.len()];
        for (robot, route) in self.routes.iter().enumerate() {
            let searches = route.iter().filter(|step| matches!(step, Move::Search { .. }));
            for (order, step) in searches.enumerate() {
                if let Move::Search { arc, clockwise } = *step {
                    arcs[arc] = (robot, order, clockwise);
                }
            }
        }
        let mirrored: Vec<_> =
            arcs.iter().rev().map(|&(robot, order, way)| (robot, order, !way)).collect();
        let turns =
            |arcs: Vec<_>| (0..arcs.len()).map(move |by| [&arcs[by..], &arcs[..by]].concat());
        turns(arcs).chain(turns(mirrored)).min().unwrap_or_default()
    }
}
