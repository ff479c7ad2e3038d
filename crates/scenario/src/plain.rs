//! A strategy or a problem as a scenario of plain numbers.

use crate::document::{
    Action, Choice, Document, DomainPlan, ModelPlan, PointPlan, Reach, RobotPlan, StepPlan,
    default_robot_name,
};
use crate::expression::Expression;
use crate::write::to_toml;
use agent_motion::{Point, Step};
use exit_placement::{Domain, Mirror, Model, Problem, Robot, Strategy};

/// A scenario file of plain numbers for `strategy`. Robots beyond `names` get the default name.
/// If there are no `names`, a robot and its exact image are written once, with `mirror = true`.
pub fn plain_scenario(strategy: &Strategy, names: &[&str], description: &str) -> String {
    let domain = strategy.domain();
    let path = |robot: &Robot| {
        let mut path = Vec::from_iter(robot.path.iter().map(|step| plain_step(step, domain)));
        // A meeting's wait may have a length of its own.
        for meet in robot.meetings.iter().rev() {
            let meeting = StepPlan::new(Action::Meet(format!("meeting{}", meet.meeting)));
            let has_length = robot.path[meet.step] != Step::Wait { duration: 0.0 };
            path.splice(meet.step + usize::from(has_length)..meet.step + 1, [meeting]);
        }
        path
    };
    let mirror = domain.mirror().filter(|_| names.is_empty());
    let are_images = |pair: &[Robot]| matches!(pair, [one, other] if mirror.is_some_and(|mirror| is_image(one, other, mirror)));
    let is_mirrored = strategy.robots().chunks(2).all(are_images);
    let written = strategy.robots().iter().enumerate().step_by(1 + usize::from(is_mirrored));
    let name = |index| {
        names.get(index).map_or_else(|| default_robot_name(index), |&name: &&str| name.to_owned())
    };
    let robots = written.map(|(index, robot)| RobotPlan {
        name: (!is_mirrored).then(|| name(index)),
        mirror: Choice { written: is_mirrored.then_some(true), span: None },
        path: path(robot),
        ..pathless_plan(robot, domain)
    });
    to_toml(&Document {
        description: Some(description.to_owned()),
        model: model_plan(strategy.model()),
        robots: robots.collect(),
        ..Document::default()
    })
}

/// A scenario file without paths, which reads back as `problem`, to the bit.
pub fn plain_problem(problem: &Problem) -> String {
    let robots = problem.robots().map(|robot| pathless_plan(&robot, &problem.model.domain));
    to_toml(&Document {
        model: model_plan(&problem.model),
        robots: robots.collect(),
        ..Document::default()
    })
}

fn pathless_plan(robot: &Robot, domain: &Domain) -> RobotPlan {
    let number = Expression::number;
    RobotPlan {
        name: None,
        name_span: None,
        repeat: None,
        mirror: Choice::default(),
        weight: (robot.weight != 1.0).then(|| number(robot.weight)),
        speed: Some(number(robot.speed)),
        range: Choice { written: plain_reach(robot.range), span: None },
        start: (robot.start.position() != domain.centre())
            .then(|| plain_point(robot.start, domain)),
        must_exit: robot.must_exit,
        path: Vec::new(),
        span: None,
    }
}

fn is_image(one: &Robot, other: &Robot, mirror: Mirror) -> bool {
    let image = crate::team::image(one, mirror);
    one.meetings.is_empty() && image == *other
}

/// The first lines of a scenario file: its `description`, and the keys that give this `model`.
pub fn plain_model(model: &Model, description: &str) -> String {
    to_toml(&Document {
        description: Some(description.to_owned()),
        model: model_plan(model),
        ..Document::default()
    })
}

fn model_plan(model: &Model) -> ModelPlan {
    let number = Expression::number;
    let domain = &model.domain;
    let corners = || {
        DomainPlan::Corners(
            domain.corners().iter().map(|corner| [corner.x, corner.y].map(number)).collect(),
        )
    };
    let regular = |(sides, radius): (usize, Option<f64>)| {
        DomainPlan::Regular(number(sides as f64), radius.map(number))
    };
    ModelPlan {
        domain: Choice {
            written: (!domain.is_disk()).then(|| domain.as_regular().map_or_else(corners, regular)),
            span: None,
        },
        exit_at_corners: Choice::of(domain.has_exit_at_corners()),
        communication: Choice::of(model.communication),
        objective: Choice::of(model.objective),
        crashes: (model.crashes > 0).then(|| number(model.crashes as f64)),
        minimizes_average: Choice::default(),
    }
}

fn plain_reach(range: f64) -> Option<Reach> {
    match range {
        0.0 => None,
        f64::INFINITY => Some(Reach::Unlimited),
        _ => Some(Reach::Length(Expression::number(range))),
    }
}

fn plain_step(step: &Step, domain: &Domain) -> StepPlan {
    let (action, speed) = match *step {
        Step::Line { to, speed } => (Action::To(plain_point(to, domain)), speed),
        Step::Arc { sweep, speed } => (Action::Arc(Expression::number(sweep)), speed),
        Step::Wait { duration } => (Action::Wait(Expression::number(duration)), None),
    };
    StepPlan { speed: speed.map(Expression::number), ..StepPlan::new(action) }
}

/// A corner, or a position of few decimals, is written as such where that gives the same bits.
fn plain_point(point: Point, domain: &Domain) -> PointPlan {
    let number = Expression::number;
    match point {
        Point::Cartesian(place) => {
            let position = (domain.locate(point).0 * 1e11).round() / 1e11;
            match domain.corners().iter().position(|&corner| corner == place) {
                Some(corner) => PointPlan::Corner(number(corner as f64)),
                None if domain.point(position) == point => PointPlan::Boundary(number(position)),
                None => PointPlan::Cartesian(number(place.x), number(place.y)),
            }
        }
        Point::Polar { angle, radius } => PointPlan::Polar(
            number(angle),
            (radius != 1.0 || !domain.is_disk()).then(|| number(radius)),
        ),
    }
}
