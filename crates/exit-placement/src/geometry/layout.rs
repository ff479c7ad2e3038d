//! From steps to trajectories that stay in the domain, and that wait for each other at meetings.

use crate::{Domain, Robot, StrategyError, TOLERANCE};
use agent_motion::{DVec2, Point, Step, Trajectory};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A meeting as it takes place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gathering {
    /// When the last robot has come.
    pub time: f64,
    /// Where.
    pub place: DVec2,
    /// Each robot's index, and the index of the step at which it takes part.
    pub members: Vec<(usize, usize)>,
}

impl Gathering {
    /// Whether both `robots` take part.
    pub(crate) fn has(&self, robots: [usize; 2]) -> bool {
        robots.iter().all(|&robot| self.members.iter().any(|member| member.0 == robot))
    }
}

/// The trajectories, and the meetings in an order that respects every robot's path.
pub(crate) fn lay_out(
    robots: &[Robot],
    domain: &Domain,
) -> Result<(Vec<Trajectory>, Vec<Gathering>), StrategyError> {
    let of_robot = |(index, robot): (usize, &Robot)| {
        trajectory(index, robot, Cow::Borrowed(&robot.path), domain)
    };
    let mut trajectories =
        robots.iter().enumerate().map(of_robot).collect::<Result<Vec<_>, _>>()?;
    if robots.iter().all(|robot| robot.meetings.is_empty()) {
        return Ok((trajectories, Vec::new()));
    }
    let mut paths = Vec::from_iter(robots.iter().map(|robot| robot.path.clone()));
    let gatherings = schedule(robots, &trajectories, &mut paths)?;
    for (index, path) in paths.into_iter().enumerate() {
        trajectories[index] = trajectory(index, &robots[index], path.into(), domain)?;
    }
    Ok((trajectories, gatherings))
}

/// A domain is convex and arcs keep their radius, so a path whose corners are inside stays inside.
fn trajectory(
    index: usize,
    robot: &Robot,
    mut path: Cow<[Step]>,
    domain: &Domain,
) -> Result<Trajectory, StrategyError> {
    let targets = path.iter().enumerate().filter_map(|(step, action)| match action {
        Step::Line { to, .. } => Some((Some(step), *to)),
        _ => None,
    });
    for (step, point) in [(None, robot.start)].into_iter().chain(targets) {
        leaving(domain, index, step, point, TOLERANCE).map_or(Ok(()), Err)?;
    }
    let mut start = robot.start;
    if !domain.is_disk() {
        if let Some(step) = path.iter().position(|step| matches!(step, Step::Arc { .. })) {
            return Err(StrategyError::ArcInPolygon { robot: index, step });
        }
        // The error budget takes a polygon's points as coordinates. A faulty one stays, to be named.
        let fixed = |point: Point| {
            if point.radius() >= 0.0 { Point::Cartesian(point.position()) } else { point }
        };
        start = fixed(start);
        for step in path.to_mut() {
            if let Step::Line { to, .. } = step {
                *to = fixed(*to);
            }
        }
    }
    Trajectory::new(start, robot.speed, &path)
        .map_err(|error| StrategyError::Motion { robot: index, error })
}

/// The error for a point that is more than `allowed` outside.
#[inline]
pub(crate) fn leaving(
    domain: &Domain,
    robot: usize,
    step: Option<usize>,
    point: Point,
    allowed: f64,
) -> Option<StrategyError> {
    if domain.is_disk() {
        let radius = point.radius();
        (radius > 1.0 + allowed).then_some(StrategyError::LeavesDisk { robot, step, radius })
    } else {
        let distance = domain.distance_outside(point.position());
        (distance > allowed).then_some(StrategyError::LeavesPolygon { robot, step, distance })
    }
}

/// Holds each meeting once all its robots are on their way to it, and lengthens their waits in
/// `paths`. The `unhurried` trajectories have no such waits.
fn schedule(
    robots: &[Robot],
    unhurried: &[Trajectory],
    paths: &mut [Vec<Step>],
) -> Result<Vec<Gathering>, StrategyError> {
    let mut members = members_by_meeting(robots)?;
    let mut next = vec![0; robots.len()];
    let mut delays = vec![0.0; robots.len()];
    let (mut waiting, mut gatherings) = (BTreeMap::<usize, usize>::new(), Vec::new());
    let mut moving = Vec::from_iter(0..robots.len());
    while let Some(robot) = moving.pop() {
        let Some(meet) = robots[robot].meetings.get(next[robot]) else { continue };
        let arrived = waiting.entry(meet.meeting).or_default();
        *arrived += 1;
        if *arrived < members[&meet.meeting].len() {
            continue;
        }
        let members = members.remove(&meet.meeting).unwrap_or_default();
        let after = |&(robot, step): &(usize, usize)| {
            let legs = unhurried[robot].legs();
            &legs[legs.partition_point(|leg| leg.step <= step)]
        };
        let place = after(&members[0]).origin;
        if let Some(other) =
            members.iter().find(|member| after(member).origin.distance(place) > TOLERANCE)
        {
            let distance = after(other).origin.distance(place);
            return Err(StrategyError::MeetingApart {
                meeting: meet.meeting,
                robots: [members[0].0, other.0],
                distance,
            });
        }
        let time =
            members.iter().map(|member| after(member).start + delays[member.0]).fold(0.0, f64::max);
        for member @ &(robot, step) in &members {
            let wait = (time - after(member).start - delays[robot]).max(0.0);
            if let Step::Wait { duration } = &mut paths[robot][step] {
                *duration += wait;
            }
            delays[robot] += wait;
            next[robot] += 1;
            moving.push(robot);
        }
        gatherings.push(Gathering { time, place, members });
    }
    let stuck = Vec::from_iter(
        (0..robots.len()).filter(|&robot| next[robot] < robots[robot].meetings.len()),
    );
    if stuck.is_empty() { Ok(gatherings) } else { Err(StrategyError::MeetingCircle(stuck)) }
}

fn members_by_meeting(
    robots: &[Robot],
) -> Result<BTreeMap<usize, Vec<(usize, usize)>>, StrategyError> {
    let mut members = BTreeMap::<usize, Vec<(usize, usize)>>::new();
    for (index, robot) in robots.iter().enumerate() {
        let mut last_step = None;
        for meet in &robot.meetings {
            let is_wait = matches!(robot.path.get(meet.step), Some(Step::Wait { .. }));
            if !is_wait || last_step.replace(meet.step) >= Some(meet.step) {
                return Err(StrategyError::MeetingOutOfPlace(index));
            }
            let members = members.entry(meet.meeting).or_default();
            if members.last().is_some_and(|member| member.0 == index) {
                return Err(StrategyError::MeetingTwice { robot: index, step: meet.step });
            }
            members.push((index, meet.step));
        }
    }
    Ok(members)
}
