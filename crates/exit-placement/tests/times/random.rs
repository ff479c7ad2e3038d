//! Random strategies: overlapping arcs, overtaking, waits, off-centre starts, steps of length zero,
//! arcs across angle 0 and more than one lap.

use crate::edge;
use agent_motion::{Point, Step, direction};
use exit_placement::Robot;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

/// Seeded, so that every run tries the same strategies. `PROPTEST_CASES` asks for more.
pub(crate) fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1604), failure_persistence: None, ..Config::default() }
}

fn point() -> impl Strategy<Value = Point> {
    prop_oneof![
        Just(Point::ORIGIN),
        Just(Point::on_unit_circle(0.0)),
        (-7.0..7.0).prop_map(Point::on_unit_circle),
        (-7.0..7.0).prop_map(|angle| Point::Cartesian(direction(angle))),
        (-7.0..7.0, 0.0..1.0).prop_map(|(angle, radius)| Point::Polar { angle, radius }),
    ]
}

fn step(top_speed: f64) -> impl Strategy<Value = Step> {
    let speed = move || proptest::option::of(0.3 * top_speed..top_speed);
    prop_oneof![
        4 => (point(), speed()).prop_map(|(to, speed)| Step::Line { to, speed }),
        4 => (-2.5..2.5, speed()).prop_map(|(sweep, speed)| Step::Arc { sweep, speed }),
        1 => (-15.0..15.0).prop_map(Step::arc),
        1 => (0.0..1.5).prop_map(|duration| Step::Wait { duration }),
        1 => prop_oneof![Just(Step::arc(0.0)), Just(Step::Wait { duration: 0.0 })],
    ]
}

fn wanderer() -> impl Strategy<Value = Robot> {
    prop_oneof![Just(1.0), 0.5..4.0].prop_flat_map(|speed| {
        (point(), proptest::collection::vec(step(speed), 0..5)).prop_map(move |(start, path)| {
            let mut robot = Robot::new(speed, path);
            robot.start = start;
            robot
        })
    })
}

/// Robots that wander, and somewhere in their paths search arcs that make up the whole boundary.
pub(crate) fn robots(count: RangeInclusive<usize>) -> impl Strategy<Value = Vec<Robot>> {
    let overlap = prop_oneof![Just(0.0), 0.0..2.0_f64];
    let share = (0.1..1.0, overlap, any::<bool>(), 0..64usize, any::<bool>());
    let shares = proptest::collection::vec(share, 1..5);
    (proptest::collection::vec(wanderer(), count), shares, 0.0..TAU).prop_map(
        |(mut robots, shares, mut from)| {
            let total: f64 = shares.iter().map(|share| share.0).sum();
            for (weight, overlap, clockwise, owner, first) in shares {
                let width: f64 = TAU * weight / total;
                let steps = if clockwise {
                    [edge(from + width), Step::arc(-width - overlap)]
                } else {
                    [edge(from), Step::arc(width + overlap)]
                };
                let owner = owner % robots.len();
                let path = &mut robots[owner].path;
                let at = if first { 0 } else { path.len() };
                path.splice(at..at, steps);
                from += width;
            }
            robots
        },
    )
}

/// The same, with any but the first excused from exiting.
pub(crate) fn wireless_robots() -> impl Strategy<Value = Vec<Robot>> {
    (robots(1..=4), any::<[u8; 4]>()).prop_map(|(mut robots, dice)| {
        robots.iter_mut().zip(dice).skip(1).for_each(|(robot, die)| robot.must_exit = die > 50);
        robots
    })
}

/// The robots mirrored in the x axis if `sign` is -1, and then turned by `turn` radians.
pub(crate) fn transformed(robots: &[Robot], sign: f64, turn: f64) -> Vec<Robot> {
    let moved =
        |point: Point| Point::Polar { angle: sign * point.angle() + turn, radius: point.radius() };
    let mut robots = robots.to_vec();
    for robot in &mut robots {
        robot.start = moved(robot.start);
        for step in &mut robot.path {
            match step {
                Step::Line { to, .. } => *to = moved(*to),
                Step::Arc { sweep, .. } => *sweep *= sign,
                Step::Wait { .. } => {}
            }
        }
    }
    robots
}
