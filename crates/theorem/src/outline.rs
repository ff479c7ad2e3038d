//! A strategy whose numbers are formulas. Where two things share a formula, no value can part them.

use crate::formula::Formula;
use agent_motion::{DVec2, Point, Step};
use exit_placement::{Domain, Meet, Problem, Robot, Strategy};
use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};
use strategy_search::Built;

/// What a parameter measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Position,
    Angle,
    Radius,
    X,
    Y,
    Turn,
    Time,
    Speed,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Spot {
    Boundary(Formula),
    /// The radius and the angle, in a domain that has its centre at the origin.
    Polar([Formula; 2]),
    Cartesian([Formula; 2]),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    Walk(Spot),
    /// Walks to the first position at top speed, and searches as far as the second.
    Search([Formula; 2]),
    /// Goes round the centre by that angle, inside the disk.
    Circle(Formula),
    Wait(Formula),
    Meet(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    pub action: Action,
    /// Unless it is the top speed.
    pub speed: Option<Formula>,
}

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub problem: Problem,
    pub routes: Vec<Vec<Move>>,
    /// For each parameter, also for those that no formula has any more.
    pub values: Vec<f64>,
    pub kinds: Vec<Kind>,
}

impl Spot {
    pub(crate) fn is_same_as(&self, other: &Self, domain: &Domain) -> bool {
        let are_same = |[a, b]: &[Formula; 2], [c, d]: &[Formula; 2], period| {
            a.is_same_as(c, f64::INFINITY) && b.is_same_as(d, period)
        };
        match (self, other) {
            (Self::Boundary(one), Self::Boundary(other)) => {
                one.is_same_as(other, domain.perimeter())
            }
            (Self::Polar(one), Self::Polar(other)) => are_same(one, other, TAU),
            (Self::Cartesian(one), Self::Cartesian(other)) => are_same(one, other, f64::INFINITY),
            _ => false,
        }
    }

    pub(crate) fn is_centre(&self) -> bool {
        matches!(self, Self::Polar([radius, _]) if radius.as_constant() == Some(0.0))
    }

    /// Its image in the line through the centre and position 0, if that has formulas.
    pub(crate) fn image(&self, domain: &Domain) -> Option<Self> {
        match self {
            _ if self.is_centre() => Some(self.clone()),
            Self::Boundary(position) => Some(Self::Boundary(position * -1.0)),
            Self::Polar([radius, angle]) => {
                let turned = &(angle * -1.0) + if domain.is_disk() { 0.0 } else { PI };
                Some(Self::Polar([radius.clone(), turned]))
            }
            Self::Cartesian(_) => None,
        }
    }

    pub(crate) fn point(&self, domain: &Domain, values: &[f64]) -> Point {
        match self {
            Self::Boundary(position) => domain.point(position.value(values)),
            Self::Polar([radius, angle]) => {
                Point::Polar { angle: angle.value(values), radius: radius.value(values) }
            }
            Self::Cartesian([x, y]) => {
                Point::Cartesian(DVec2::new(x.value(values), y.value(values)))
            }
        }
    }
}

impl Move {
    pub(crate) fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Formula> {
        let own: &mut [Formula] = match &mut self.action {
            Action::Walk(Spot::Polar(two) | Spot::Cartesian(two)) | Action::Search(two) => two,
            Action::Walk(Spot::Boundary(one)) | Action::Circle(one) | Action::Wait(one) => {
                std::slice::from_mut(one)
            }
            Action::Meet(_) => &mut [],
        };
        own.iter_mut().chain(&mut self.speed)
    }

    /// Where it leaves a robot that was `here`, if that has a formula.
    pub(crate) fn end(&self, here: Option<Spot>) -> Option<Spot> {
        match &self.action {
            Action::Walk(spot) => Some(spot.clone()),
            Action::Search([_, to]) => Some(Spot::Boundary(to.clone())),
            Action::Circle(_) => None,
            Action::Wait(_) | Action::Meet(_) => here,
        }
    }

    fn is_image_of(&self, other: &Self, domain: &Domain) -> bool {
        let is_image = |one: &Spot, other: &Spot| {
            other.image(domain).is_some_and(|image| image.is_same_as(one, domain))
        };
        let is_opposite =
            |one: &Formula, other: &Formula| one.is_same_as(&(other * -1.0), f64::INFINITY);
        self.speed == other.speed
            && match (&self.action, &other.action) {
                (Action::Walk(one), Action::Walk(other)) => is_image(one, other),
                (Action::Search([a, b]), Action::Search([c, d])) => {
                    a.is_same_as(&(c * -1.0), domain.perimeter()) && is_opposite(&(b - a), &(d - c))
                }
                (Action::Circle(one), Action::Circle(other)) => is_opposite(one, other),
                (one, other) => one == other,
            }
    }
}

impl Outline {
    pub(crate) fn domain(&self) -> &Domain {
        &self.problem.model.domain
    }

    /// Whether the domain is the disk or a regular polygon.
    pub(crate) fn is_round(&self) -> bool {
        self.domain().is_disk() || self.domain().as_regular().is_some()
    }

    /// The parameters that some formula has, in the order in which they first appear, but with the positions first.
    pub(crate) fn parameters(&self) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        let mut moves = self.routes.concat();
        let all = moves
            .iter_mut()
            .flat_map(Move::formulas_mut)
            .flat_map(|formula| formula.terms.keys().copied());
        let mut parameters = Vec::from_iter(all.filter(|&index| seen.insert(index)));
        parameters.sort_by_key(|&index| self.kinds[index] != Kind::Position);
        parameters
    }

    /// A usual size for a parameter.
    pub(crate) fn scale(&self, index: usize) -> f64 {
        let speed = self.problem.team.iter().map(|member| member.speed).fold(0.0, f64::max);
        match self.kinds[index] {
            Kind::Position => self.domain().perimeter() / TAU,
            Kind::Angle | Kind::Turn => 1.0,
            Kind::Radius | Kind::X | Kind::Y => self.domain().diameter() / 2.0,
            Kind::Time => self.domain().diameter() / 2.0 / speed,
            Kind::Speed => speed,
        }
    }

    /// The same position with no whole lap in its constant, so that one point has one name.
    pub(crate) fn plainest(&self, position: &Formula) -> Formula {
        position.without_laps(self.domain().perimeter())
    }

    pub(crate) fn substitute(&mut self, index: usize, formula: &Formula) {
        self.routes
            .iter_mut()
            .flatten()
            .flat_map(Move::formulas_mut)
            .for_each(|own| own.substitute(index, formula));
    }

    /// Drops the moves that do nothing, and joins searches that go on from each other.
    pub(crate) fn tidy(&mut self) {
        for robot in 0..self.routes.len() {
            let (mut route, mut here) = (Vec::new(), None);
            for mut step in std::mem::take(&mut self.routes[robot]) {
                if let Action::Walk(Spot::Polar([radius, angle])) = &step.action
                    && radius.as_constant() == Some(1.0)
                    && self.domain().is_disk()
                {
                    angle.terms.keys().for_each(|&index| self.kinds[index] = Kind::Position);
                    step.action = Action::Walk(Spot::Boundary(angle.clone()));
                }
                let next = step.end(here.clone());
                self.append(&mut route, step, here.as_ref());
                here = next;
            }
            self.routes[robot] = route;
        }
    }

    fn append(&self, route: &mut Vec<Move>, mut step: Move, here: Option<&Spot>) {
        let domain = self.domain();
        let is_here = |spot: &Spot| here.is_some_and(|here| here.is_same_as(spot, domain));
        let way = |[from, to]: &[Formula; 2]| (to - from).value(&self.values).signum();
        match &mut step.action {
            Action::Walk(Spot::Polar([radius, angle])) if radius.as_constant() == Some(0.0) => {
                *angle = Formula::default()
            }
            Action::Search([from, to]) if from.is_same_as(to, f64::INFINITY) => {
                step = Move { action: Action::Walk(Spot::Boundary(from.clone())), speed: None };
            }
            _ => {}
        }
        match (&step.action, route.last_mut()) {
            (Action::Walk(spot), _) if is_here(spot) => return,
            (Action::Wait(amount) | Action::Circle(amount), _)
                if amount.as_constant() == Some(0.0) =>
            {
                return;
            }
            (Action::Search(ends), Some(last)) if is_here(&Spot::Boundary(ends[0].clone())) => {
                match &mut last.action {
                    Action::Search(before)
                        if way(before) == way(ends) && last.speed == step.speed =>
                    {
                        before[1] = &before[1] + &(&ends[1] - &ends[0]);
                        return;
                    }
                    Action::Walk(_) if last.speed.is_none() => _ = route.pop(),
                    _ => {}
                }
            }
            _ => {}
        }
        route.push(step);
    }

    /// The robot before it whose mirror image this one is, if there is one.
    pub(crate) fn originals(&self) -> Vec<Option<usize>> {
        let team = &self.problem.team;
        let mut originals = vec![None; team.len()];
        for robot in (0..team.len()).filter(|&robot| self.is_round() && team[robot].start.is_none())
        {
            let is_original = |&other: &usize| {
                let [own, theirs] = [&self.routes[robot], &self.routes[other]];
                team[other] == team[robot]
                    && originals[other].is_none()
                    && !originals.contains(&Some(other))
                    && own.len() == theirs.len()
                    && own
                        .iter()
                        .zip(theirs)
                        .all(|(own, theirs)| own.is_image_of(theirs, self.domain()))
            };
            originals[robot] = (0..robot).find(is_original);
        }
        originals
    }

    /// Each move of a robot, with the spot to which it must first walk for it, if any.
    pub(crate) fn approaches(&self, robot: usize) -> impl Iterator<Item = (Option<Spot>, &Move)> {
        let start = self.problem.team[robot].start;
        let is_start = move |spot: &Spot| {
            let is_fixed =
                matches!(spot, Spot::Boundary(position) if position.as_constant().is_some());
            is_fixed
                && start.is_some_and(|start| {
                    start.distance(spot.point(self.domain(), &[]).position()) < 1e-15
                })
        };
        self.routes[robot].iter().enumerate().scan(
            None,
            move |here: &mut Option<Spot>, (index, step)| {
                let landing = match &step.action {
                    Action::Search([from, _]) => Some(Spot::Boundary(from.clone())),
                    _ => None,
                };
                let is_there = |spot: &Spot| {
                    here.as_ref().is_some_and(|here| here.is_same_as(spot, self.domain()))
                        || (index == 0 && is_start(spot))
                };
                let landing = landing.filter(|spot| !is_there(spot));
                *here = step.end(here.take());
                Some((landing, step))
            },
        )
    }

    /// Its strategy for these `values`, unless that needs any tolerance.
    pub(crate) fn strategy(&self, values: &[f64]) -> Built {
        let domain = self.domain();
        let with_path = |(mut robot, route): (Robot, &Vec<Move>)| {
            for step in route {
                let speed = step.speed.as_ref().map(|speed| speed.value(values));
                match &step.action {
                    Action::Walk(spot) => {
                        robot.path.push(Step::Line { to: spot.point(domain, values), speed })
                    }
                    Action::Search(ends) => {
                        let [from, to] = ends.each_ref().map(|end| end.value(values));
                        robot.path.push(Step::to(domain.point(from)));
                        robot.path.extend(domain.along(from, to - from, speed));
                    }
                    Action::Circle(turn) => {
                        robot.path.push(Step::Arc { sweep: turn.value(values), speed })
                    }
                    Action::Wait(time) => {
                        robot.path.push(Step::Wait { duration: time.value(values) })
                    }
                    &Action::Meet(meeting) => {
                        robot.meetings.push(Meet::new(robot.path.len(), meeting));
                        robot.path.push(Step::Wait { duration: 0.0 });
                    }
                }
            }
            robot
        };
        let robots = self.problem.robots().zip(&self.routes).map(with_path).collect();
        Strategy::with_model(robots, self.problem.model.clone())
            .and_then(Strategy::without_tolerance)
            .map_err(Some)
    }
}
