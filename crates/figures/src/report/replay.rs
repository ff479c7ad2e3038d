//! The motions that the page plays back, as keyframes between which it only interpolates.

use crate::disk::{self, View};
use crate::layout::Canvas;
use crate::plot::Frame;
use crate::scene::Scene;
use crate::style::Look;
use crate::svg::rounded;
use crate::{Subject, times};
use agent_motion::{DVec2, Motion, Trajectory};
use exit_placement::{Handover, SettingsError, Simulation};
use serde_json::{Value, json};

/// The most exits that can be replayed, and the most routes and arc keyframes in one case.
const MAX_EXITS: u64 = 360;
const MAX_ROUTES: u64 = 4000;
const MAX_ARC_KEYFRAMES: f64 = 20_000.0;
/// The page's figures are narrow enough for their type to be read on a phone, and grow on a screen.
pub(super) const COMPACT: Canvas = Canvas::untitled(350.0);
/// Radians between keyframes on an arc, whose chords then stray 2e-4 radii from it.
const ARC_STEP: f64 = 0.04;

fn pixel(at: DVec2) -> [f64; 2] {
    [rounded(at.x, 1), rounded(at.y, 1)]
}

fn keyframe(view: &View, time: f64, position: DVec2) -> [f64; 3] {
    let [x, y] = pixel(view.pixel(position));
    [rounded(time, 7), x, y]
}

/// What the script of a report needs to replay one case. Another page can use the same script.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The domain with the plans, as SVG.
    pub disk: String,
    /// The plot of times, as SVG.
    pub curve: String,
    pub(super) data: Value,
}

impl Replay {
    /// The [steps](Subject::replay_steps) end once they have this many places, which is their ticks times the robots.
    pub const MOST_PLACES: usize = 20_000;

    /// The keyframes, as JSON.
    pub fn to_json(&self) -> String {
        self.data.to_string()
    }
}

impl Subject<'_> {
    /// Its replay.
    pub fn replay(&self) -> Replay {
        let (backdrop, view) = disk::backdrop(&self.scene, COMPACT);
        let (curve, frame) = times::figure(&self.scene, &self.curve, COMPACT);
        Replay {
            disk: backdrop.to_svg(),
            curve: curve.to_svg(),
            data: data(&self.scene, &view, &frame),
        }
    }

    /// The stepped evacuation through `exit` as JSON: for each tick, its time and each robot's pixel in the
    /// [replay](Self::replay). It ends early if that would be more than [so many](Replay::MOST_PLACES) places.
    ///
    /// # Errors
    ///
    /// If `exit` is not finite.
    pub fn replay_steps(&self, exit: f64) -> Result<String, SettingsError> {
        let Scene { strategy, dt, .. } = self.scene;
        let view = disk::backdrop(&self.scene, COMPACT).1;
        let robots = strategy.robots().len();
        let mut simulation = Simulation::new(strategy, exit, dt)?;
        let mut ticks = Vec::new();
        loop {
            let places = Vec::from_iter(
                (0..robots).map(|robot| pixel(view.pixel(simulation.position(robot)))),
            );
            ticks.push(json!([rounded(simulation.time(), 7), places]));
            if ticks.len() * robots >= Replay::MOST_PLACES || !simulation.advance() {
                return Ok(Value::from(ticks).to_string());
            }
        }
    }
}

/// Places are pixels: of the `view`, and of the `frame` of the curve beside it.
fn data(scene: &Scene, view: &View, frame: &Frame) -> Value {
    let strategy = scene.strategy;
    let count = scene.names.len();
    let mut worst = vec![scene.worst.exit_angle];
    let apart = 1e-3 * strategy.domain().perimeter();
    let others = scene
        .ties
        .iter()
        .map(|tie| tie.exit)
        .filter(|exit| (exit - scene.worst.exit_angle).abs() > apart);
    worst.extend(others.take((MAX_ROUTES as usize / count).min(24)));
    let mut angles = swept_angles(scene);
    angles.extend(worst.iter().copied().chain(scene.chosen));
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    let index = |angle: f64| angles.partition_point(|&other| other < angle);

    let allowance = MAX_ARC_KEYFRAMES / count as f64;
    let until = scene.horizon.max(scene.worst.upper);
    let robot = |(index, trajectory): (usize, &Trajectory)| {
        let color = Look::of(index, count).pen.color.to_string();
        let mut robot = json!({ "name": scene.names[index].to_plain(), "color": color, "plan": plan(view, trajectory, until, allowance) });
        let range = strategy.robots()[index].range;
        if range > 0.0 && range < strategy.domain().diameter() {
            robot["reach"] = json!(rounded(range * view.unit, 1));
        }
        robot
    };
    json!({
        "place": if strategy.domain().is_disk() { "angle" } else { "position" },
        "objective": strategy.model().objective.to_string(),
        "robots": Vec::from_iter(strategy.trajectories().iter().enumerate().map(robot)),
        "exits": Vec::from_iter(angles.iter().map(|&angle| exit(scene, view, frame, angle))),
        "worst": Vec::from_iter(worst.iter().copied().map(index)),
        "first": index(scene.chosen.unwrap_or(scene.worst.exit_angle)),
    })
}

fn exit(scene: &Scene, view: &View, frame: &Frame, angle: f64) -> Value {
    let strategy = scene.strategy;
    let evacuation = scene.strategy.evacuate(angle);
    let route = |robot| {
        let waypoints = strategy.route(&evacuation, robot).into_iter();
        Vec::from_iter(waypoints.map(|waypoint| keyframe(view, waypoint.time, waypoint.position)))
    };
    let last = strategy.arrivals(&evacuation).into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
    let mut exit = json!({
        "angle": angle,
        "finder": evacuation.finder,
        "found": rounded(evacuation.found_at, 7),
        "told": rounded(evacuation.told_at, 7),
        "exact": evacuation.time,
        "stepped": strategy.outcome(angle, scene.dt).ok().map(|outcome| outcome.stepped_time),
        "last": last.map(|(robot, _)| robot),
        "door": pixel(view.exit(angle)),
        "pixel": pixel(frame.pixel((angle, evacuation.time))),
        "routes": Vec::from_iter((0..scene.names.len()).map(route)),
    });
    // These are left out where the rest implies them, to keep the page small.
    if let Some((_, end)) = last.filter(|&(_, end)| end > evacuation.time + 1e-9) {
        exit["end"] = json!(end);
    }
    if strategy.model().crashes > 0 {
        exit["crashed"] = json!(strategy.crashed_in(&evacuation));
    }
    if strategy.spreads_news_in_stages() {
        let learns_at = strategy.learns_at(&evacuation).into_iter();
        exit["learns"] = learns_at.map(|time| time.map(|time| rounded(time, 7))).collect();
    }
    if scene.names.len() > 2 || strategy.robots().iter().any(|robot| robot.range > 0.0) {
        let telling = |handover: &Handover| {
            let [from, to] = [handover.from, handover.to].map(|place| pixel(view.pixel(place)));
            json!([rounded(handover.time, 7), handover.messenger, handover.listener, from, to])
        };
        let tells = Vec::from_iter(strategy.handovers(&evacuation).iter().map(telling));
        if !tells.is_empty() {
            exit["tells"] = json!(tells);
        }
    }
    exit
}

/// Evenly spaced exits of the sweep, so that the page's times can be found in its CSV. A very
/// coarse sweep gets more exits in between.
fn swept_angles(scene: &Scene) -> Vec<f64> {
    let domain = scene.strategy.domain();
    let wanted = (MAX_ROUTES / scene.names.len() as u64).clamp(4, MAX_EXITS);
    if domain.has_exit_at_corners() {
        return domain
            .corner_positions()
            .iter()
            .copied()
            .step_by(scene.exits.div_ceil(wanted) as usize)
            .collect();
    }
    let grid = scene.exits * (wanted / scene.exits).max(1);
    (0..grid)
        .step_by(grid.div_ceil(wanted) as usize)
        .map(|index| domain.perimeter() * index as f64 / grid as f64)
        .collect()
}

fn plan(view: &View, trajectory: &Trajectory, horizon: f64, allowance: f64) -> Vec<[f64; 3]> {
    let legs = || {
        trajectory.legs().iter().take_while(|leg| leg.start <= horizon).map(|leg| {
            let duration = leg.end.min(horizon) - leg.start;
            let turn =
                if let Motion::Arc { rate, .. } = leg.motion { rate.abs() * duration } else { 0.0 };
            (leg, duration, turn)
        })
    };
    let step = ARC_STEP.max(legs().map(|leg| leg.2).sum::<f64>() / allowance);
    let mut keyframes = vec![keyframe(view, 0.0, trajectory.position(0.0))];
    for (leg, duration, turn) in legs() {
        let count = (turn / step).ceil().max(1.0);
        let times = (1..=count as u32).map(|i| leg.start + duration * f64::from(i) / count);
        keyframes.extend(times.map(|time| keyframe(view, time, leg.position(time))));
    }
    keyframes
}
