//! From a strategy to an outline in which each number is a parameter of its own.

use crate::formula::Formula;
use crate::outline::{Action, Kind, Move, Outline, Spot};
use agent_motion::{Point, Step};
use exit_placement::{Robot, Strategy, TOLERANCE};

/// Robots that land within this length of each other land in one place.
const SAME_LANDING: f64 = 1e-5;

impl Outline {
    pub(crate) fn of(strategy: &Strategy) -> Self {
        let mut outline = Self {
            problem: strategy.problem(),
            routes: Vec::new(),
            values: Vec::new(),
            kinds: Vec::new(),
        };
        outline.routes = strategy.robots().iter().map(|robot| outline.route(robot)).collect();
        outline
    }

    /// Turns the disk so that most robots land at angle 0, if all start at its centre.
    pub(crate) fn turned(mut self) -> Self {
        let landing = |route: &Vec<Move>| {
            route.iter().find_map(|step| match &step.action {
                Action::Search([from, _]) => Some(from.value(&self.values)),
                _ => None,
            })
        };
        let landings = Vec::from_iter(self.routes.iter().filter_map(landing));
        let lap = self.domain().perimeter();
        let company = |own: &&f64| {
            landings
                .iter()
                .filter(|&other| libm::remainder(*own - other, lap).abs() < SAME_LANDING)
                .count()
        };
        let can_turn = self.domain().is_disk()
            && self.problem.team.iter().all(|member| member.start.is_none());
        let turn =
            landings.iter().rev().max_by_key(company).copied().filter(|_| can_turn).unwrap_or(0.0);
        for (value, kind) in self.values.iter_mut().zip(&self.kinds) {
            *value -= if matches!(kind, Kind::Position | Kind::Angle) { turn } else { 0.0 };
        }
        self
    }

    fn number(&mut self, kind: Kind, value: f64) -> Formula {
        self.values.push(value);
        self.kinds.push(kind);
        Formula::parameter(self.values.len() - 1)
    }

    /// Its position, if it is on the boundary.
    fn position(&self, point: Point) -> Option<f64> {
        let (position, depth) = self.domain().locate(point);
        (depth <= TOLERANCE).then_some(position)
    }

    fn spot(&mut self, point: Point) -> Spot {
        let place = point.position();
        match self.position(point) {
            Some(position) => Spot::Boundary(self.number(Kind::Position, position)),
            None if self.is_round() => Spot::Polar([
                self.number(Kind::Radius, point.radius()),
                self.number(Kind::Angle, point.angle()),
            ]),
            None => Spot::Cartesian([self.number(Kind::X, place.x), self.number(Kind::Y, place.y)]),
        }
    }

    fn search(&mut self, from: f64, length: f64) -> Action {
        Action::Search([from, from + length].map(|end| self.number(Kind::Position, end)))
    }

    /// Where a line along a polygon's side begins, and how far it goes counter-clockwise.
    fn along_a_side(&self, from: Point, to: Point) -> Option<(f64, f64)> {
        let domain = self.domain();
        self.position(Point::Cartesian(from.position().midpoint(to.position())))?;
        let [from, to] = [self.position(from)?, self.position(to)?];
        (!domain.is_disk() && !domain.has_exit_at_corners())
            .then(|| (from, libm::remainder(to - from, domain.perimeter())))
    }

    fn route(&mut self, robot: &Robot) -> Vec<Move> {
        let (mut route, mut here) = (Vec::new(), robot.start);
        for (index, &step) in robot.path.iter().enumerate() {
            let (action, speed) = match step {
                Step::Line { to, speed } => {
                    match self.along_a_side(std::mem::replace(&mut here, to), to) {
                        Some((from, length)) => (self.search(from, length), speed),
                        None => (Action::Walk(self.spot(to)), speed),
                    }
                }
                Step::Arc { sweep, speed } => {
                    let from = self.position(here);
                    here = Point::Polar { angle: here.angle() + sweep, radius: here.radius() };
                    match from {
                        Some(from) => (self.search(from, sweep), speed),
                        None => (Action::Circle(self.number(Kind::Turn, sweep)), speed),
                    }
                }
                Step::Wait { duration } => (Action::Wait(self.number(Kind::Time, duration)), None),
            };
            let speed = speed
                .filter(|&speed| speed < robot.speed)
                .map(|speed| self.number(Kind::Speed, speed));
            route.push(Move { action, speed });
            let meeting = robot.meetings.iter().find(|meet| meet.step == index);
            route.extend(
                meeting.map(|meet| Move { action: Action::Meet(meet.meeting), speed: None }),
            );
        }
        route
    }
}
