//! What is valid, but is likely not what its author meant.

use crate::document::{Action, PointPlan, RobotPlan, StepPlan};
use crate::error::Span;
use crate::member::Member;
use crate::{Case, Error, ErrorKind, Scenario};
use agent_motion::{MAX_LAPS, Point, Step};
use exit_placement::{Objective, Robot, TOLERANCE};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// Short of this, a whole number is a way to write "more than a lap".
const LEAST_ARC_IN_DEGREES: f64 = 15.0;
/// Coordinates cut to one decimal, and a radius cut to three, come this close to the boundary.
const NEAR_BY_COORDINATES: f64 = 0.98;
const NEAR_BY_RADIUS: f64 = 0.999;

/// A likely mistake. It displays as one line; [`render`](Self::render) also shows the text.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Warning(Error);

impl Warning {
    fn new(message: String, help: String, span: &Option<Span>) -> Self {
        Self(Error::new(ErrorKind::Invalid, message).help(help).at(span.as_ref()))
    }

    /// Its message, its place and its hint.
    pub fn details(&self) -> &Error {
        &self.0
    }

    /// The full report, as [`Error::render`] gives it.
    pub fn render(&self, color: bool) -> String {
        self.0.render_at(annotate_snippets::Level::WARNING, color)
    }
}

impl Scenario {
    /// The likely mistakes in one of this scenario's cases: the first of each kind.
    pub fn warnings(&self, case: &Case) -> Vec<Warning> {
        // A mistake is often the reason why there is no strategy, and only building a curve says which
        // steps it has become. Otherwise the strategy's own robots save that work.
        let has_repeats = self.document.robots.iter().any(RobotPlan::has_repeats);
        let (robots, members) = match &case.strategy {
            // In a polygon there is no arc.
            _ if self.is_in_polygon() => Default::default(),
            Ok(strategy) if !has_repeats => {
                (Cow::Borrowed(strategy.robots()), self.members(&case.values).unwrap_or_default())
            }
            _ => {
                let model = self.model(&case.values);
                let team = model.and_then(|model| self.team(&case.values, &model.domain));
                team.map(|(robots, members)| (Cow::Owned(robots), members)).unwrap_or_default()
            }
        };
        let first = |find: fn(&Robot, &Member) -> Option<Warning>| {
            robots.iter().zip(&members).find_map(|(robot, member)| find(robot, member))
        };
        [
            first(angle_in_degrees),
            first(arc_near_the_boundary),
            self.idle_weight(),
            self.lone_meeting(case),
            self.misplaced_crashes(),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// As a rule its name is mistyped, so that nobody waits for anybody.
    fn lone_meeting(&self, case: &Case) -> Option<Warning> {
        let steps = |plan: &'_ RobotPlan| {
            plan.path.iter().any(|step| matches!(step.action, Action::Meet(_)))
        };
        let members =
            self.document.robots.iter().any(steps).then(|| self.members(&case.values).ok())??;
        let meetings = members.iter().flat_map(|member| &member.plan.path).filter_map(|step| {
            if let Action::Meet(name) = &step.action {
                Some((name.as_str(), &step.span))
            } else {
                None
            }
        });
        let mut robots = BTreeMap::<&str, usize>::new();
        meetings.clone().for_each(|(name, _)| *robots.entry(name).or_default() += 1);
        let (name, span) = meetings.into_iter().find(|(name, _)| robots[name] == 1)?;
        let message = format!("only one robot comes to the meeting `{name}`, so it has no effect");
        let help =
            format!("give another robot the step {{ meet = \"{name}\" }}, or check the name");
        Some(Warning::new(message, help, span))
    }

    fn idle_weight(&self) -> Option<Warning> {
        let weight = self.document.robots.iter().find_map(|robot| robot.weight.as_ref())?;
        let help = "write objective = \"weighted\" at the top of the file".to_owned();
        (self.document.model.objective.value() != Objective::Weighted)
            .then(|| Warning::new("this weight has no effect".to_owned(), help, &weight.span))
    }

    /// Stored scenarios may have a parameter of that name, so it is no error.
    fn misplaced_crashes(&self) -> Option<Warning> {
        let parameter =
            self.document.parameters.iter().find(|parameter| parameter.name == "crashes")?;
        let message = "this `crashes` is a parameter, so no robot crashes".to_owned();
        let help = "write crashes = … above the first [table]".to_owned();
        (!self.has_crashes()).then(|| Warning::new(message, help, &Some(parameter.span.clone())))
    }
}

/// Each of a robot's steps, with the one that it is written as.
fn written_steps<'a>(
    robot: &'a Robot,
    member: &'a Member,
) -> impl Iterator<Item = (&'a Step, &'a StepPlan)> {
    let written = |(index, step)| (step, &member.plan.path[member.written_step(index)]);
    robot.path.iter().enumerate().map(written)
}

fn angle_in_degrees(robot: &Robot, member: &Member) -> Option<Warning> {
    let suspect = |angle: f64, least: f64, span| {
        ((least..=MAX_LAPS * TAU * 360.0).contains(&angle.abs()) && (2.0 * angle).fract() == 0.0)
            .then(|| {
                let laps = angle.abs() / TAU;
                let message = format!("angles are in radians, so {angle} is {laps:.1} laps");
                Warning::new(message, format!("if it is in degrees, write \"{angle}°\""), span)
            })
    };
    let of_point = |point, span| match point {
        Point::Polar { angle, .. } => suspect(angle, TAU, span),
        Point::Cartesian(_) => None,
    };
    of_point(robot.start, &member.plan.span).or_else(|| {
        // Among the many angles of a curve, some are round by chance.
        let mut single =
            written_steps(robot, member).filter(|(_, written)| written.repeat.is_none());
        single.find_map(|(step, written)| match *step {
            Step::Line { to, .. } => of_point(to, &written.span),
            Step::Arc { sweep, .. } => suspect(sweep, LEAST_ARC_IN_DEGREES, &written.span),
            Step::Wait { .. } => None,
        })
    })
}

fn arc_near_the_boundary(robot: &Robot, member: &Member) -> Option<Warning> {
    let mut here = robot.start;
    let mut written_as = member.plan.start.as_ref();
    for (step, written) in written_steps(robot, member) {
        match (*step, &written.action) {
            (Step::Line { to, .. }, Action::To(point)) => (here, written_as) = (to, Some(point)),
            (Step::Arc { sweep, .. }, _) if sweep != 0.0 => {
                let near = match written_as {
                    Some(PointPlan::Cartesian(..)) => NEAR_BY_COORDINATES,
                    // A radius that is computed is meant.
                    Some(PointPlan::Polar(_, Some(radius))) if radius.text.is_none() => {
                        NEAR_BY_RADIUS
                    }
                    _ => continue,
                };
                if (near..1.0 - TOLERANCE).contains(&here.radius()) {
                    let message = format!(
                        "this arc runs {:.1e} inside the boundary, so it searches nothing",
                        1.0 - here.radius()
                    );
                    let help = "to reach the boundary exactly, write { to = { angle = … } }";
                    return Some(Warning::new(message, help.to_owned(), &written.span));
                }
            }
            _ => {}
        }
    }
    None
}
