//! From a design to a strategy that reads well: short numbers, and no step that does nothing.

use agent_motion::{Point, Step};
use exit_placement::{Domain, Model, Robot, Strategy};
use std::f64::consts::{PI, TAU};

/// Seven decimals cost about 1e-7 of time. More are kept where those would cross a jump.
const SCALES: [f64; 2] = [1e7, 1e11];
const ROUNDING_COST: f64 = 1e-5;
/// A step goes if the worst case rises by less than this without it.
const HARMLESS: f64 = 1e-9;

pub(super) fn tidy(strategy: Strategy) -> Strategy {
    let rebuild = |robots| {
        Strategy::with_model(robots, strategy.model().clone()).ok()?.without_tolerance().ok()
    };
    let at_most = strategy.worst_case().upper * (1.0 + ROUNDING_COST);
    let round = |scale| {
        let rounded = rebuild(
            strategy.robots().iter().map(|robot| rounded(robot, strategy.model(), scale)).collect(),
        );
        Some((rounded.filter(|rounded| rounded.worst_case().upper <= at_most)?, scale))
    };
    let (mut best, scale) = SCALES.into_iter().find_map(round).unwrap_or((strategy.clone(), 1e16));
    let ceiling = best.worst_case().upper + HARMLESS;
    for robot in 0..best.robots().len() {
        for step in (0..best.robots()[robot].path.len()).rev() {
            let mut robots = best.robots().to_vec();
            drop_step(&mut robots[robot].path, step, scale);
            best = rebuild(robots)
                .filter(|shorter| shorter.worst_case().upper <= ceiling)
                .unwrap_or(best);
        }
    }
    best
}

/// Removes a step, and joins the arcs on its two sides if they run the same way.
fn drop_step(path: &mut Vec<Step>, step: usize, scale: f64) {
    path.remove(step);
    let around = step.checked_sub(1).and_then(|before| path.get(before..=step));
    if let Some(&[Step::Arc { sweep: first, .. }, Step::Arc { sweep: second, .. }]) = around
        && first * second >= 0.0
    {
        path.splice(step - 1..=step, [Step::arc(shortened(first + second, scale))]);
    }
}

fn shortened(value: f64, scale: f64) -> f64 {
    (value * scale).round() / scale + 0.0
}

fn rounded_in_polygon(point: Point, domain: &Domain, scale: f64) -> Point {
    let (position, depth) = domain.locate(point);
    match domain.corners().iter().find(|corner| corner.distance(point.position()) < 1.0 / scale) {
        Some(&corner) => Point::Cartesian(corner),
        None if depth < 1.0 / scale => domain.point(shortened(position, scale)),
        None => Point::Cartesian(point.position().map(|value| shortened(value, scale))),
    }
}

/// Each cut is rounded once, so the arcs on its two sides still meet. Whole turns are no short
/// number, so the arc that ends the last one overshoots, and one that starts there starts at 0.
fn rounded(robot: &Robot, model: &Model, scale: f64) -> Robot {
    let short = |value| shortened(value, scale);
    let end = (model.crashes + 1) as f64 * TAU;
    let mut robot = robot.clone();
    let mut angle = 0.0;
    for step in &mut robot.path {
        match step {
            Step::Line { to, .. } if !model.domain.is_disk() => {
                *to = rounded_in_polygon(*to, &model.domain, scale)
            }
            Step::Line { to: Point::Polar { angle: start, .. }, .. } => {
                angle = *start;
                *start = if angle == end { 0.0 } else { short(angle) };
            }
            Step::Line { to, .. } if to.radius() > 1.0 - 1.0 / scale => {
                *to = Point::on_unit_circle(short(
                    to.angle() - if to.angle() > PI { TAU } else { 0.0 },
                ));
            }
            Step::Line { to, .. } => *to = Point::Cartesian(to.position().map(short)),
            Step::Arc { sweep, .. } => {
                let cut = |angle: f64| {
                    if angle > end - 1e-12 { (end * scale).ceil() / scale } else { short(angle) }
                };
                *sweep = short(cut(angle + *sweep) - cut(angle));
            }
            Step::Wait { .. } => {}
        }
    }
    robot
}
