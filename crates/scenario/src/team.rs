//! From robots as they are written to robots as they move: copies, mirror images and `along`.

use crate::case::Numbers;
use crate::document::{Action, PointPlan, RobotPlan, StepPlan, default_robot_name};
use crate::{Error, ErrorKind, Scenario, limits};
use agent_motion::{DVec2, Point, Step};
use exit_placement::{Domain, Meet, Mirror, Robot, TOLERANCE};
use std::collections::BTreeMap;

/// Where one of a case's robots is written.
#[derive(Clone, Debug)]
pub(crate) struct Member<'a> {
    pub plan: &'a RobotPlan,
    copy: Option<usize>,
    is_image: bool,
    /// For each further step that an `along` has become, its index.
    extra_steps: Vec<usize>,
}

impl Member<'_> {
    /// Its name, if it is the robot with that index.
    pub(crate) fn name(&self, index: usize) -> String {
        let Some(name) = &self.plan.name else { return default_robot_name(index) };
        let copy = self.copy.map(|copy| format!("-{copy}")).unwrap_or_default();
        format!("{name}{copy}{}", if self.is_image { "-mirror" } else { "" })
    }

    /// Its name in a message, with which copy it is.
    pub(crate) fn title(&self, index: usize) -> String {
        let copy = self
            .copy
            .zip(self.plan.repeat.as_ref())
            .map(|(copy, repeat)| format!("the copy with {} = {copy}", repeat.index));
        let which = match (copy, self.is_image) {
            (Some(copy), true) => format!(" (the mirror image of {copy})"),
            (Some(copy), false) => format!(" ({copy})"),
            (None, true) => " (the mirror image)".to_owned(),
            (None, false) => String::new(),
        };
        format!("`{}`{which}", self.name(index))
    }

    /// The index of the written step that the robot's step with index `step` comes from.
    pub(crate) fn written_step(&self, step: usize) -> usize {
        step - self.extra_steps.partition_point(|&extra| extra <= step)
    }
}

impl Scenario {
    /// The robots of the case with these values, by name or not, in order.
    pub(crate) fn members(&self, values: &[f64]) -> Result<Vec<Member<'_>>, Error> {
        let mut numbers = Numbers::new(values);
        let mut members = Vec::with_capacity(self.document.robots.len());
        for plan in &self.document.robots {
            let count = plan
                .repeat
                .as_ref()
                .map(|repeat| numbers.whole(&repeat.count, "`count`", 0..=limits::ROBOTS));
            let count = count.transpose()?;
            for copy in 0..count.unwrap_or(1) {
                let member = |is_image| Member {
                    plan,
                    copy: count.map(|_| copy),
                    is_image,
                    extra_steps: Vec::new(),
                };
                members.push(member(false));
                members.extend(plan.mirror.value().then(|| member(true)));
            }
            if members.len() > limits::ROBOTS {
                return Err(past_limit(limits::ROBOTS, "robots").at(plan.span.as_ref()));
            }
        }
        Ok(members)
    }

    pub(crate) fn team(
        &self,
        values: &[f64],
        domain: &Domain,
    ) -> Result<(Vec<Robot>, Vec<Member<'_>>), Error> {
        let mut members = self.members(values)?;
        let mut builder = Builder {
            numbers: Numbers::new(values),
            domain,
            meetings: BTreeMap::new(),
            steps_left: limits::STEPS,
        };
        let mut robots = Vec::<Robot>::with_capacity(members.len());
        let mut mirror = None;
        for index in 0..members.len() {
            let plan = members[index].plan;
            let robot = if members[index].is_image {
                members[index].extra_steps = members[index - 1].extra_steps.clone();
                let message = "`mirror` needs a domain that is symmetric in the line through its centre and position 0";
                let refusal =
                    || Error::new(ErrorKind::Invalid, message).at(plan.mirror.span.as_ref());
                mirror = mirror.or_else(|| domain.mirror());
                image(
                    &robots[index - 1],
                    mirror.ok_or_else(|| {
                        refusal()
                            .help("list a corner on a line of symmetry first, or write both robots")
                    })?,
                )
            } else {
                let robot = builder.robot(&mut members[index]);
                let is_copy = plan.repeat.is_some();
                robot.map_err(|error| {
                    if is_copy {
                        error.within(&format!("robot {}", members[index].title(index)))
                    } else {
                        error
                    }
                })?
            };
            let left = builder.steps_left.checked_sub(robot.path.len());
            builder.steps_left = left.ok_or_else(|| {
                past_limit(limits::STEPS, "steps in a scenario").at(plan.span.as_ref())
            })?;
            robots.push(robot);
        }
        Ok((robots, members))
    }
}

fn past_limit(limit: usize, of: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("this is past the limit of {limit} {of}"))
}

fn image(robot: &Robot, mirror: Mirror) -> Robot {
    let mut image = robot.clone();
    image.start = mirror.point(robot.start);
    image.path.iter_mut().for_each(|step| *step = mirror.step(*step));
    image
}

struct Builder<'a, 'case> {
    numbers: Numbers<'case>,
    domain: &'case Domain,
    /// Each meeting's number, by name.
    meetings: BTreeMap<&'a str, usize>,
    steps_left: usize,
}

/// A point, and its position on the boundary if it was written by that.
type Place = (Point, Option<f64>);

impl<'a> Builder<'a, '_> {
    fn robot(&mut self, member: &mut Member<'a>) -> Result<Robot, Error> {
        let plan = member.plan;
        member.copy.into_iter().for_each(|copy| self.numbers.set_index(copy));
        let speed = self.numbers.optional(&plan.speed)?.unwrap_or(1.0);
        let mut robot = Robot::new(speed, Vec::with_capacity(plan.path.len()));
        robot.must_exit = plan.must_exit;
        robot.weight = self.numbers.optional(&plan.weight)?.unwrap_or(1.0);
        let centre = (Point::Cartesian(self.domain.centre()), None);
        let mut here = plan.start.as_ref().map_or(Ok(centre), |start| self.place(start))?;
        if plan.start.is_some() || !self.domain.is_disk() {
            robot.start = here.0;
        }
        for step in &plan.path {
            let speed = self.numbers.optional(&step.speed)?;
            let index = robot.path.len();
            match &step.action {
                Action::To(point) => {
                    here = self.place(point)?;
                    robot.path.push(Step::Line { to: here.0, speed });
                }
                Action::Arc(sweep) => {
                    robot.path.push(Step::Arc { sweep: self.numbers.number(sweep)?, speed })
                }
                Action::Wait(duration) => {
                    robot.path.push(Step::Wait { duration: self.numbers.number(duration)? })
                }
                Action::Along(length) => {
                    let from = self.position(here, step)?;
                    let length = self.numbers.number(length)?;
                    let room = (self.steps_left + 1).saturating_sub(index).max(1);
                    robot.path.extend(self.domain.along(from, length, speed).take(room));
                    member.extra_steps.extend(index + 1..robot.path.len());
                    here = (self.domain.point(from + length), Some(from + length));
                }
                Action::Meet(name) => {
                    let next = self.meetings.len();
                    robot
                        .meetings
                        .push(Meet::new(index, *self.meetings.entry(name).or_insert(next)));
                    robot.path.push(Step::Wait { duration: 0.0 });
                }
            }
        }
        Ok(robot)
    }

    fn position(&self, (point, position): Place, along: &StepPlan) -> Result<f64, Error> {
        match position.map_or_else(|| self.domain.locate(point), |position| (position, 0.0)) {
            // A point outside is a fault of its own.
            (position, depth) if depth <= TOLERANCE => Ok(position),
            (_, depth) => Err(Error::new(
                ErrorKind::Invalid,
                format!("`along` follows the boundary, but the robot is {depth:.3e} inside it"),
            )
            .at(along.span.as_ref())
            .help("go there first, as with { to = { boundary = 0 } }")),
        }
    }

    fn place(&mut self, plan: &PointPlan) -> Result<Place, Error> {
        let numbers = &mut self.numbers;
        let corners = self.domain.corners();
        let refuse = |message: &str| Error::new(ErrorKind::Invalid, message).at(plan.span());
        Ok(match plan {
            PointPlan::Cartesian(x, y) => {
                (Point::Cartesian(DVec2::new(numbers.number(x)?, numbers.number(y)?)), None)
            }
            PointPlan::Polar(_, None) if !self.domain.is_disk() => {
                return Err(refuse("in a polygon, an `angle` needs a `radius`").help(
                    "for a point on the boundary, write { boundary = … } or { corner = … }",
                ));
            }
            PointPlan::Polar(angle, radius) => (
                Point::Polar {
                    angle: numbers.number(angle)?,
                    radius: numbers.optional(radius)?.unwrap_or(1.0),
                },
                None,
            ),
            PointPlan::Boundary(position) => {
                let position = numbers.number(position)?;
                (self.domain.point(position), Some(position))
            }
            PointPlan::Corner(_) if corners.is_empty() => {
                return Err(refuse("the disk has no corners")
                    .help("give a polygon as the `domain`, or write { angle = … }"));
            }
            PointPlan::Corner(index) => {
                let index = numbers.whole(index, "a corner", 0..=corners.len() - 1)?;
                (Point::Cartesian(corners[index]), Some(self.domain.corner_positions()[index]))
            }
        })
    }
}
