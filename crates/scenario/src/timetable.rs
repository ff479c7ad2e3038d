//! `at`: the speeds at which steps end on time, after any waits at meetings.

use agent_motion::{Point, Step};
use exit_placement::Robot;
use std::collections::BTreeMap;
use std::ops::Range;

/// A time this much before the earliest is taken as that, since two formulas for one value can differ.
const EARLY: f64 = 1e-9;
/// A shorter way is rounding, and no way to go.
const NO_WAY: f64 = 1e-12;

/// The steps that one written step has become, and the time at which they must end.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    pub steps: Range<usize>,
    pub time: f64,
}

/// A deadline that a robot cannot keep.
pub(crate) struct TooEarly {
    pub robot: usize,
    pub deadline: Deadline,
    pub earliest: f64,
}

/// How far a robot has come along its path.
#[derive(Clone, Copy)]
struct Progress {
    step: usize,
    time: f64,
    here: Point,
    meetings_held: usize,
    deadlines_kept: usize,
}

/// Sets the speed of each step that has one of its robot's `deadlines`. Robots that wait for each other
/// for ever are left as they are, for the simulator to refuse.
pub(crate) fn keep(robots: &mut [Robot], deadlines: &[&[Deadline]]) -> Result<(), TooEarly> {
    let at_start = |robot: &Robot| Progress {
        step: 0,
        time: 0.0,
        here: robot.start,
        meetings_held: 0,
        deadlines_kept: 0,
    };
    let mut progress = Vec::from_iter(robots.iter().map(at_start));
    // For each meeting, how many robots have it, and those that have come.
    let mut meetings = BTreeMap::<usize, (usize, Vec<usize>)>::new();
    for meet in robots.iter().flat_map(|robot| &robot.meetings) {
        meetings.entry(meet.meeting).or_default().0 += 1;
    }
    let mut moving = Vec::from_iter((0..robots.len()).rev());
    while let Some(index) = moving.pop() {
        let robot = &mut robots[index];
        let meet = robot.meetings.get(progress[index].meetings_held).copied();
        let until = meet.map_or(robot.path.len(), |meet| meet.step);
        progress[index]
            .advance(robot, deadlines[index], until)
            .map_err(|(deadline, earliest)| TooEarly { robot: index, deadline, earliest })?;
        let Some((expected, present)) = meet.and_then(|meet| meetings.get_mut(&meet.meeting))
        else {
            continue;
        };
        present.push(index);
        if present.len() == *expected {
            let time = present.iter().map(|&robot| progress[robot].time).fold(0.0, f64::max);
            for &robot in present.iter() {
                progress[robot].time = time;
                progress[robot].meetings_held += 1;
            }
            moving.append(present);
        }
    }
    Ok(())
}

impl Progress {
    /// Takes the steps before `until`. Fails with a deadline, and the earliest time for it.
    fn advance(
        &mut self,
        robot: &mut Robot,
        deadlines: &[Deadline],
        until: usize,
    ) -> Result<(), (Deadline, f64)> {
        while self.step < until {
            let due = deadlines.get(self.deadlines_kept);
            if let Some(deadline) = due.filter(|deadline| deadline.steps.start == self.step) {
                self.pace(robot, deadline).map_err(|earliest| (deadline.clone(), earliest))?;
                self.deadlines_kept += 1;
            }
            let step = robot.path[self.step];
            let length = walk(&mut self.here, step);
            self.time += match step {
                Step::Line { speed, .. } | Step::Arc { speed, .. } => {
                    length / speed.unwrap_or(robot.speed)
                }
                Step::Wait { duration } => duration,
            };
            self.step += 1;
        }
        Ok(())
    }

    fn pace(&self, robot: &mut Robot, deadline: &Deadline) -> Result<(), f64> {
        let steps = &mut robot.path[deadline.steps.clone()];
        let mut here = self.here;
        let length: f64 = steps.iter().map(|&step| walk(&mut here, step)).sum();
        let earliest = self.time + length / robot.speed;
        if !(robot.speed > 0.0 && earliest.is_finite()) {
            // An earlier fault, which the simulator names.
            return Ok(());
        }
        if deadline.time < earliest - EARLY {
            return Err(earliest);
        }
        let duration = (deadline.time - self.time).max(0.0);
        if length <= NO_WAY {
            steps.fill(Step::Wait { duration: 0.0 });
            steps[0] = Step::Wait { duration };
        }
        for step in steps {
            if let Step::Line { speed, .. } | Step::Arc { speed, .. } = step {
                *speed = Some(length / duration).filter(|&needed| needed < robot.speed);
            }
        }
        Ok(())
    }
}

/// Moves `here` to the end of `step`, and returns its length.
fn walk(here: &mut Point, step: Step) -> f64 {
    let from = *here;
    match step {
        Step::Line { to, .. } => {
            *here = to;
            from.position().distance(to.position())
        }
        Step::Arc { sweep, .. } => {
            *here = Point::Polar { angle: from.angle() + sweep, radius: from.radius() };
            from.radius() * sweep.abs()
        }
        Step::Wait { .. } => 0.0,
    }
}
