//! From a design to a strategy that reads well: short numbers, and no step that does nothing.

use super::design::Design;
use super::frame::Frame;
use agent_motion::{Point, Step};
use exit_placement::{Domain, Strategy, StrategyError};
use std::f64::consts::{PI, TAU};

/// Seven decimals cost about 1e-7 of time. More are kept where those would cross a jump.
const SCALES: [f64; 3] = [1e7, 1e9, 1e11];
const ROUNDING_COST: f64 = 1e-5;
/// A step goes if the worst case rises by less than this without it.
const HARMLESS: f64 = 1e-9;

pub(super) fn tidy(design: &Design) -> Result<Strategy, StrategyError> {
    let design = design.canonical();
    let frame = design.frame;
    let lap = [design.offset, design.offset + frame.length()];
    let strategy = tidy_paths(frame, design.paths(), lap)?;
    if frame.axis.is_none_or(|axis| axis == 0.0) {
        return Ok(strategy);
    }
    // The image in a diagonal has long numbers again.
    let paths = strategy.robots().iter().map(|robot| robot.path.clone()).collect();
    tidy_paths(&Frame::whole(frame.problem), paths, lap)
}

/// On the disk, the arcs of `paths` cut up the angles between the two ends of `lap`.
fn tidy_paths(
    frame: &Frame,
    paths: Vec<Vec<Step>>,
    lap: [f64; 2],
) -> Result<Strategy, StrategyError> {
    let domain = frame.domain();
    let worst_case = |paths: &Vec<Vec<Step>>| {
        frame.strategy(paths.clone()).map_or(f64::INFINITY, |strategy| strategy.worst_case().upper)
    };
    let at_most = worst_case(&paths) * (1.0 + ROUNDING_COST);
    let round = |scale| {
        let rounded = paths.iter().map(|path| rounded(path, domain, lap, scale)).collect();
        (worst_case(&rounded) <= at_most).then_some((rounded, scale))
    };
    let (mut best, scale) = SCALES.into_iter().find_map(round).unwrap_or((paths.clone(), 1e16));
    let ceiling = worst_case(&best) + HARMLESS;
    for route in 0..best.len() {
        for step in (0..best[route].len()).rev() {
            if step >= best[route].len() || is_amid_corners(&best[route], step, domain) {
                continue;
            }
            let mut shorter = best.clone();
            drop_step(&mut shorter[route], step, scale);
            if worst_case(&shorter) <= ceiling {
                best = shorter;
            }
        }
    }
    frame.strategy(best)
}

/// Whether a step and its two neighbours all end at corners. Such a step is part of a walk along the
/// boundary, and a large polygon has too many of them to try each.
fn is_amid_corners(path: &[Step], step: usize, domain: &Domain) -> bool {
    let ends_at_corner = |step: &Step| matches!(step, Step::Line { to, .. } if corner_near(*to, domain, 0.0).is_some());
    let around = step.checked_sub(1).and_then(|before| path.get(before..=step + 1));
    around.is_some_and(|steps| steps.iter().all(ends_at_corner))
}

fn corner_near(point: Point, domain: &Domain, distance: f64) -> Option<Point> {
    let corners = domain.corners();
    let position = domain.locate(point).0;
    let next = corners.len() + domain.corner_positions().partition_point(|&at| at < position);
    let neighbours = [next.checked_sub(1)?, next].map(|index| corners[index % corners.len()]);
    neighbours
        .into_iter()
        .find(|corner| corner.distance(point.position()) <= distance)
        .map(Point::Cartesian)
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
    match corner_near(point, domain, 1.0 / scale) {
        Some(corner) => corner,
        None if depth < 1.0 / scale => domain.point(shortened(position, scale)),
        None => Point::Cartesian(point.position().map(|value| shortened(value, scale))),
    }
}

/// Each cut is rounded once, so the arcs on its two sides still meet. Whole turns are no short
/// number, so the arc that ends the lap overshoots, and one that starts there starts where the lap does.
fn rounded(path: &[Step], domain: &Domain, [begin, end]: [f64; 2], scale: f64) -> Vec<Step> {
    let short = |value| shortened(value, scale);
    let is_whole = end - begin > 1.5 * PI;
    let past_the_end = ((short(begin) + (end - begin)) * scale).ceil() / scale;
    let cut = |angle: f64| if angle > end - 1e-12 { past_the_end } else { short(angle) };
    let mut path = path.to_vec();
    let mut angle = 0.0;
    for step in &mut path {
        match step {
            Step::Line { to, .. } if !domain.is_disk() => {
                *to = rounded_in_polygon(*to, domain, scale)
            }
            Step::Line { to: Point::Polar { angle: start, .. }, .. } => {
                angle = *start;
                *start = if angle == end && is_whole { short(begin) } else { cut(angle) };
            }
            Step::Line { to, .. } if to.radius() > 1.0 - 1.0 / scale => {
                *to = Point::on_unit_circle(short(
                    to.angle() - if to.angle() > PI { TAU } else { 0.0 },
                ));
            }
            Step::Line { to, .. } => *to = Point::Cartesian(to.position().map(short)),
            Step::Arc { sweep, .. } => *sweep = short(cut(angle + *sweep) - cut(angle)),
            Step::Wait { duration } => *duration = short(*duration),
        }
    }
    path
}
