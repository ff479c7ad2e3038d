//! From a robot as it is written to its steps: curves become chords, and `along` a step for each side.

use crate::document::{Action, PointPlan, Reach, StepPlan};
use crate::member::{Expansion, Member};
use crate::numbers::Numbers;
use crate::timetable::Deadline;
use crate::{Error, ErrorKind, limits};
use agent_motion::{DVec2, Point, Step};
use exit_placement::{Domain, Meet, Robot, TOLERANCE};
use std::collections::BTreeMap;

pub(crate) struct Builder<'a, 'case> {
    numbers: Numbers<'case>,
    domain: &'case Domain,
    /// Each meeting's number, by name.
    meetings: BTreeMap<&'a str, usize>,
    steps_left: usize,
}

/// A point, and its position on the boundary if it was written by that.
type Place = (Point, Option<f64>);

impl<'a, 'case> Builder<'a, 'case> {
    pub(crate) fn new(numbers: Numbers<'case>, domain: &'case Domain) -> Self {
        Self { numbers, domain, meetings: BTreeMap::new(), steps_left: limits::STEPS }
    }

    /// Counts a finished robot's steps toward the limit.
    pub(crate) fn count_steps(&mut self, robot: &Robot) -> Result<(), Error> {
        self.steps_left = self.room_after(robot.path.len())?;
        Ok(())
    }

    fn room_after(&self, steps: usize) -> Result<usize, Error> {
        self.steps_left.checked_sub(steps).ok_or_else(|| {
            let message =
                format!("this is past the limit of {} steps in a scenario", limits::STEPS);
            Error::new(ErrorKind::Limit, message)
        })
    }

    /// The robot before its first step, and where it then is.
    pub(crate) fn pathless(&mut self, member: &Member) -> Result<(Robot, Place), Error> {
        let plan = member.plan;
        if let Some((repeat, copy)) = plan.repeat.as_ref().zip(member.copy) {
            self.numbers.set_index(repeat, copy);
        }
        let speed = self.numbers.optional(&plan.speed)?.unwrap_or(1.0);
        let mut robot = Robot::new(speed, Vec::with_capacity(plan.path.len()));
        robot.must_exit = plan.must_exit;
        robot.weight = self.numbers.optional(&plan.weight)?.unwrap_or(1.0);
        robot.range = match &plan.range.written {
            None => 0.0,
            Some(Reach::Unlimited) => f64::INFINITY,
            Some(Reach::Length(length)) => self.numbers.number(length)?,
        };
        let centre = (Point::Cartesian(self.domain.centre()), None);
        let here = plan.start.as_ref().map_or(Ok(centre), |start| self.place(start))?;
        if plan.start.is_some() || !self.domain.is_disk() {
            robot.start = here.0;
        }
        Ok((robot, here))
    }

    pub(crate) fn robot(&mut self, member: &mut Member<'a>) -> Result<Robot, Error> {
        let plan = member.plan;
        let (mut robot, mut here) = self.pathless(member)?;
        for (written, step) in plan.path.iter().enumerate() {
            let first = robot.path.len();
            let copies = self.copies(step, first)?;
            for copy in 0..copies {
                step.repeat.iter().for_each(|repeat| self.numbers.set_index(repeat, copy));
                let deadline =
                    self.take(step, &mut robot, &mut here).map_err(|error| match step.repeat {
                        Some(_) => error.within(&member.written_title(written, Some(copy))),
                        None => error,
                    })?;
                member.deadlines.extend(deadline);
            }
            let steps = first..robot.path.len();
            if step.repeat.is_some() && steps.len() > 1 {
                robot.curves.push(steps.clone());
            }
            if step.repeat.is_some() || steps.len() != 1 {
                let are_copies = steps.len() == copies;
                member.expansions.push(Expansion { written, steps, are_copies });
            }
        }
        Ok(robot)
    }

    /// How often `step` is taken, after `taken` others. Too many are refused before any is made.
    fn copies(&mut self, step: &StepPlan, taken: usize) -> Result<usize, Error> {
        let Some(repeat) = &step.repeat else { return Ok(1) };
        let copies = self.numbers.count(repeat, limits::STEPS)?;
        self.room_after(taken + copies).map_err(|error| error.at(step.span.as_ref()))?;
        Ok(copies)
    }

    /// Adds one copy of `step` to the robot's path, which ends `here`.
    fn take(
        &mut self,
        step: &'a StepPlan,
        robot: &mut Robot,
        here: &mut Place,
    ) -> Result<Option<Deadline>, Error> {
        let speed = self.numbers.optional(&step.speed)?;
        let index = robot.path.len();
        match &step.action {
            Action::To(point) => {
                *here = self.place(point)?;
                robot.path.push(Step::Line { to: here.0, speed });
            }
            Action::Arc(sweep) => {
                robot.path.push(Step::Arc { sweep: self.numbers.number(sweep)?, speed })
            }
            Action::Wait(duration) => {
                robot.path.push(Step::Wait { duration: self.numbers.number(duration)? })
            }
            Action::Along(length) => {
                let from = self.position(*here, step)?;
                let length = self.numbers.number(length)?;
                let room = (self.steps_left + 1).saturating_sub(index).max(1);
                robot.path.extend(self.domain.along(from, length, speed).take(room));
                *here = (self.domain.point(from + length), Some(from + length));
            }
            Action::Meet(name) => {
                let next = self.meetings.len();
                robot.meetings.push(Meet::new(index, *self.meetings.entry(name).or_insert(next)));
                robot.path.push(Step::Wait { duration: 0.0 });
            }
        }
        let steps = index..robot.path.len();
        Ok(self.numbers.optional(&step.at)?.map(|time| Deadline { steps, time }))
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

    pub(crate) fn place(&mut self, plan: &PointPlan) -> Result<Place, Error> {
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
