//! From robots as they are written to a team: copies, mirror images, and steps that end on time.

use crate::member::Member;
use crate::numbers::Numbers;
use crate::path::Builder;
use crate::timetable::{self, TooEarly};
use crate::{Error, ErrorKind, Scenario, limits};
use exit_placement::{Communication, Domain, Mirror, Robot, StrategyError};

impl Scenario {
    /// The robots of the case with these values, by name or not, in order.
    pub(crate) fn members(&self, values: &[f64]) -> Result<Vec<Member<'_>>, Error> {
        let mut numbers = Numbers::new(&self.document, values);
        let mut members = Vec::with_capacity(self.document.robots.len());
        for plan in &self.document.robots {
            let count = plan.repeat.as_ref().map(|repeat| numbers.count(repeat, limits::ROBOTS));
            let count = count.transpose()?;
            for copy in 0..count.unwrap_or(1) {
                let member = |is_image| Member {
                    plan,
                    copy: count.map(|_| copy),
                    is_image,
                    expansions: Vec::new(),
                    deadlines: Vec::new(),
                };
                members.push(member(false));
                members.extend(plan.mirror.value().then(|| member(true)));
            }
            if members.len() > limits::ROBOTS {
                let message = format!("this is past the limit of {} robots", limits::ROBOTS);
                return Err(Error::new(ErrorKind::Limit, message).at(plan.span.as_ref()));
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
        self.check_ranges(&members)?;
        let mut builder = Builder::new(Numbers::new(&self.document, values), domain);
        let mut robots = Vec::<Robot>::with_capacity(members.len());
        let mut mirror = None;
        for index in 0..members.len() {
            let plan = members[index].plan;
            let robot = if members[index].is_image {
                members[index] = Member { is_image: true, ..members[index - 1].clone() };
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
            builder.count_steps(&robot).map_err(|error| error.at(plan.span.as_ref()))?;
            robots.push(robot);
        }
        if members.iter().any(|member| !member.deadlines.is_empty()) {
            let deadlines = Vec::from_iter(members.iter().map(|member| &member.deadlines[..]));
            timetable::keep(&mut robots, &deadlines).map_err(|fault| too_early(fault, &members))?;
        }
        Ok((robots, members))
    }

    /// The robots of the case with these values, with no steps.
    pub(crate) fn pathless_team(
        &self,
        values: &[f64],
        domain: &Domain,
    ) -> Result<Vec<Robot>, Error> {
        let members = self.members(values)?;
        self.check_ranges(&members)?;
        let mut builder = Builder::new(Numbers::new(&self.document, values), domain);
        let robot = |member: &Member| {
            let robot = builder.pathless(member)?.0;
            // The centre is its own image, whatever rounding makes of it.
            let has_moved = member.is_image && robot.start.position() != domain.centre();
            let mirror = has_moved.then(|| domain.mirror()).flatten();
            Ok(mirror.map(|mirror| image(&robot, mirror)).unwrap_or(robot))
        };
        members.iter().map(robot).collect()
    }

    /// A `range` that the model does not support is refused even if it is 0, which would mislead.
    pub(crate) fn check_ranges(&self, members: &[Member]) -> Result<(), Error> {
        let is_supported = self.communication() == Communication::FaceToFace && members.len() == 2;
        match members.iter().position(|member| member.plan.range.written.is_some()) {
            Some(robot) if !is_supported => {
                Err(self.explain(StrategyError::RangeUnsupported(robot), members))
            }
            _ => Ok(()),
        }
    }
}

fn too_early(TooEarly { robot, deadline, earliest }: TooEarly, members: &[Member]) -> Error {
    let member = &members[robot];
    let step = deadline.steps.start;
    let message = format!(
        "robot {}, {}: `at` is {:?}, but the earliest time at which this step can end is {earliest:?}",
        member.title(robot),
        member.step_title(step),
        deadline.time,
    );
    let at = member.plan.path[member.written_step(step)].at.as_ref();
    Error::new(ErrorKind::NoValue, message)
        .at(at.and_then(|at| at.span.as_ref()))
        .help("give a later time, or a shorter way")
}

pub(crate) fn image(robot: &Robot, mirror: Mirror) -> Robot {
    let mut image = robot.clone();
    image.start = mirror.point(robot.start);
    image.path.iter_mut().for_each(|step| *step = mirror.step(*step));
    image
}
