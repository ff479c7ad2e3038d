//! The motions that the page plays back, as keyframes between which it only interpolates.

use crate::Subject;
use crate::plot::Frame;
use crate::style::Pen;
use crate::svg::rounded;
use agent_motion::{DVec2, Motion, Trajectory};
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// The most exits that can be replayed, and the most routes and arc keyframes in one case.
const MAX_EXITS: u64 = 360;
const MAX_ROUTES: u64 = 4000;
const MAX_ARC_KEYFRAMES: f64 = 20_000.0;
/// Radians between keyframes on an arc, whose chords then stray 2e-4 radii from it.
const ARC_STEP: f64 = 0.04;

fn keyframe(time: f64, position: DVec2) -> [f64; 3] {
    [rounded(time, 7), rounded(position.x, 4), rounded(position.y, 4)]
}

/// `frame` is that of the curve which the page shows beside the disk.
pub(super) fn data(subject: &Subject, frame: &Frame) -> Value {
    let strategy = subject.strategy;
    let mut angles = swept_angles(subject);
    let worst = angles.partition_point(|&angle| angle < subject.worst.exit_angle);
    angles.insert(worst, subject.worst.exit_angle);

    let exit = |&angle: &f64| {
        let evacuation = strategy.evacuate(angle);
        let route = |robot| {
            Vec::from_iter(
                strategy.route(&evacuation, robot).iter().map(|w| keyframe(w.time, w.position)),
            )
        };
        let on_curve = frame.pixel((angle, evacuation.time));
        json!({
            "angle": angle,
            "finder": evacuation.finder,
            "found": rounded(evacuation.found_at, 7),
            "told": rounded(evacuation.told_at, 7),
            "exact": evacuation.time,
            "stepped": strategy.outcome(angle, subject.dt).ok().map(|outcome| outcome.stepped_time),
            "pixel": [rounded(on_curve.x, 1), rounded(on_curve.y, 1)],
            "routes": Vec::from_iter((0..subject.names.len()).map(route)),
        })
    };
    let allowance = MAX_ARC_KEYFRAMES / subject.names.len() as f64;
    let robot = |(index, trajectory)| {
        let plan = plan(trajectory, subject.worst.upper, allowance);
        json!({ "name": subject.names[index], "color": Pen::series(index).color, "plan": plan })
    };
    json!({
        "robots": Vec::from_iter(strategy.trajectories().iter().enumerate().map(robot)),
        "exits": Vec::from_iter(angles.iter().map(exit)),
        "worst": worst,
    })
}

/// Evenly spaced exits of the sweep, so that the page's times can be found in its CSV. A very
/// coarse sweep gets more exits in between.
fn swept_angles(subject: &Subject) -> Vec<f64> {
    let wanted = (MAX_ROUTES / subject.names.len() as u64).clamp(4, MAX_EXITS);
    let grid = subject.exits * (wanted / subject.exits).max(1);
    (0..grid)
        .step_by(grid.div_ceil(wanted) as usize)
        .map(|index| TAU * index as f64 / grid as f64)
        .collect()
}

fn plan(trajectory: &Trajectory, horizon: f64, allowance: f64) -> Vec<[f64; 3]> {
    let legs = || {
        trajectory.legs().iter().take_while(|leg| leg.start <= horizon).map(|leg| {
            let duration = leg.end.min(horizon) - leg.start;
            let turn =
                if let Motion::Arc { rate, .. } = leg.motion { rate.abs() * duration } else { 0.0 };
            (leg, duration, turn)
        })
    };
    let step = ARC_STEP.max(legs().map(|leg| leg.2).sum::<f64>() / allowance);
    let mut keyframes = vec![keyframe(0.0, trajectory.position(0.0))];
    for (leg, duration, turn) in legs() {
        let count = (turn / step).ceil().max(1.0);
        let times = (1..=count as u32).map(|i| leg.start + duration * f64::from(i) / count);
        keyframes.extend(times.map(|time| keyframe(time, leg.position(time))));
    }
    keyframes
}
