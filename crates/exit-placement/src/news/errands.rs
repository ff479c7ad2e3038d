//! Robots that leave their plans to tell another of the exit: their routes, and their ticks.

use crate::pass::Visit;
use crate::plan::Plan;
use crate::scene::Scene;
use crate::{RobotState, Waypoint};
use agent_motion::DVec2;

/// One robot's telling another where the exit is. Robots are named by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handover {
    /// The robot that knows.
    pub messenger: usize,
    /// The robot that learns.
    pub listener: usize,
    /// When, in units of time.
    pub time: f64,
    /// Where the messenger is then, in radii.
    pub from: DVec2,
    /// Where the listener is then.
    pub to: DVec2,
    pub(crate) errand: Errand,
}

/// How a messenger comes to its listener.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Errand {
    /// It goes straight to where it can tell it.
    Chase,
    /// It keeps to its plan, which brings the two together.
    OwnMeeting,
    /// It goes straight to where a third robot's plan would have met the listener.
    OthersMeeting,
}

/// The route of a `robot` that has learnt of the exit at `start`, and then does its `handovers`.
pub(crate) fn route(
    plan: &Plan,
    robot: usize,
    start: Waypoint,
    handovers: &[Handover],
    exit: DVec2,
) -> Vec<Waypoint> {
    let speed = plan.trajectories[robot].top_speed();
    let mut route = vec![start];
    let mut here = start;
    for handover in handovers
        .iter()
        .filter(|handover| handover.messenger == robot && handover.time > start.time)
    {
        let arrival = here.run_to(handover.from, speed);
        here = Waypoint { time: handover.time, position: handover.from };
        route.extend([Waypoint { time: arrival.time.min(handover.time), ..arrival }, here]);
    }
    let is_out_at_once =
        route.len() == 1 && handovers.iter().all(|handover| handover.listener != robot);
    route.extend((!is_out_at_once).then(|| here.run_to(exit, speed)));
    route
}

/// Ends a simulation's tick. When the exit is first found, `arrange` gives the handovers, each at
/// the end of a tick, and each after those that it waits for.
pub(crate) fn end_tick(scene: &mut Scene, arrange: impl FnOnce(Visit) -> Vec<Handover>) {
    let crossings = scene.crossings();
    let is_news = scene.states.iter().all(|&state| state == RobotState::Searching);
    if let Some(&first) =
        crossings.iter().min_by(|a, b| a.time.total_cmp(&b.time)).filter(|_| is_news)
    {
        scene.handovers = arrange(first);
    }
    for crossing in crossings {
        set_off(scene, crossing.robot, Some(scene.exit.point));
    }
    let now = scene.clock.time(scene.tick());
    while let Some(due) = scene.handovers.iter().position(|handover| handover.time <= now) {
        let Handover { messenger, listener, from, to, errand, .. } = scene.handovers.remove(due);
        let is_promised = errand != Errand::Chase;
        // At a planned meeting both have stopped, though their plans may have gone on within the tick.
        set_off(scene, messenger, is_promised.then_some(from));
        if scene.states[listener] == RobotState::Searching {
            set_off(scene, listener, is_promised.then_some(to));
        }
    }
}

/// Sends a robot that knows to its next handover, or else out. It has `passed` that place in this tick.
fn set_off(scene: &mut Scene, robot: usize, passed: Option<DVec2>) {
    let next = scene.handovers.iter().find(|handover| handover.messenger == robot).copied();
    scene.states[robot] = if next.is_some() { RobotState::Fetching } else { RobotState::Heading };
    if next.is_some_and(|handover| handover.errand == Errand::OwnMeeting) {
        return;
    }
    if let Some(place) = passed {
        scene.stepper.stop(robot, place);
    }
    scene.stepper.send(robot, next.map_or(scene.exit.point, |handover| handover.from));
}
