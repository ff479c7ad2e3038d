//! Robots that leave their plans to tell another of the exit: their routes, and their ticks.

use super::{evacuation::Approach, scene::Scene};
use crate::geometry::{pass::Visit, plan::Plan};
use crate::{Handover, RobotState, Waypoint};
use agent_motion::DVec2;

/// The route of a `robot` that leaves its plan at `start`, makes its `handovers`, and goes to the `exit`.
pub(crate) fn route(
    plan: &Plan,
    robot: usize,
    start: Waypoint,
    handovers: &[Handover],
    exit: DVec2,
) -> Vec<Waypoint> {
    let speed = plan.trajectories[robot].top_speed();
    let walk = |from: Waypoint, to: DVec2| from.time + from.position.distance(to) / speed;
    let mut route = vec![start];
    let mut here = start;
    let is_own = |handover: &&Handover| handover.messenger == robot && handover.time > start.time;
    for &Handover { time, from: position, .. } in handovers.iter().filter(is_own) {
        route.push(Waypoint { time: walk(here, position).min(time), position });
        here = Waypoint { time, position };
        route.push(here);
    }
    let is_told = handovers.iter().any(|handover| handover.listener == robot);
    let is_out_at_once = route.len() == 1 && start.position == exit && !is_told;
    route.extend((!is_out_at_once).then(|| Waypoint { time: walk(here, exit), position: exit }));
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
        let Handover { messenger, listener, from, to, approach, .. } = scene.handovers.remove(due);
        let is_promised = approach != Approach::Chase;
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
    if next.is_some_and(|handover| handover.approach == Approach::OwnMeeting) {
        return;
    }
    if let Some(place) = passed {
        scene.stepper.stop(robot, place);
    }
    scene.stepper.send(robot, next.map_or(scene.exit.point, |handover| handover.from));
}
