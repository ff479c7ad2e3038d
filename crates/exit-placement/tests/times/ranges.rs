//! Two robots whose radios have a limited range.

use crate::average::assert_is_enclosed;
use crate::chase_reference::{ranged_ticks, ranged_time};
use crate::face_to_face::{assert_enclosure_holds, assert_kernel_is_scalar, assert_routes_hold};
use crate::random::{robots, seeded};
use crate::wireless::{literal_time, rows};
use crate::{face_to_face, wireless};
use agent_motion::Step;
use exit_placement::Robot;
use proptest::prelude::*;
use std::f64::consts::TAU;

fn with_ranges(mut robots: Vec<Robot>, ranges: [f64; 2]) -> Vec<Robot> {
    robots.iter_mut().zip(ranges).for_each(|(robot, range)| robot.range = range);
    robots
}

fn ranged_robots() -> impl Strategy<Value = Vec<Robot>> {
    let range =
        || prop_oneof![1 => Just(0.0), 1 => Just(f64::INFINITY), 3 => 0.0..0.6, 2 => 0.0..2.0];
    (robots(2..=2), [range(), range()]).prop_map(|(robots, ranges)| with_ranges(robots, ranges))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn times_lie_between_two_scans_over_messages(robots in ranged_robots(), angles in [0.0..TAU, 0.0..TAU]) {
        let strategy = face_to_face(robots.clone());
        let spacing = 2e-4;
        let speeds = robots[0].speed + robots[1].speed;
        for angle in angles {
            let time = strategy.evacuate(angle).time;
            let above = ranged_time(&robots, angle, spacing, 0.0);
            let below = ranged_time(&robots, angle, spacing, speeds * spacing);
            let cost_of_a_step = spacing * (1.0 + speeds / robots[0].speed.min(robots[1].speed));
            prop_assert!(below - cost_of_a_step <= time && time <= above + 1e-11, "{below} {time} {above}");
            assert_routes_hold(&strategy, angle);
        }
    }

    #[test]
    fn stepped_times_equal_literal_stepping_and_a_scan_over_ticks(robots in ranged_robots(), dt in 0.01..0.5) {
        let strategy = face_to_face(robots.clone());
        for row in rows(&strategy, dt, 61) {
            let scanned = dt * ranged_ticks(&robots, row.exit_angle, dt);
            let literal = literal_time(&strategy, row.exit_angle, dt);
            prop_assert!((row.stepped_time - scanned).abs() < 1e-11, "{row:?}, not {scanned}");
            prop_assert!((row.stepped_time - literal).abs() < 1e-11, "{row:?}, not {literal}");
        }
        assert_kernel_is_scalar(&strategy, dt, 1000);
    }

    #[test]
    fn cutting_each_arc_into_many_changes_no_time(robots in ranged_robots(), angle in 0.0..TAU) {
        let mut cut = robots.clone();
        for robot in &mut cut {
            let parts = |&step: &Step| match step {
                Step::Arc { sweep, speed } => vec![Step::Arc { sweep: sweep / 64.0, speed }; 64],
                Step::Line { .. } | Step::Wait { .. } => vec![step],
            };
            robot.path = robot.path.iter().flat_map(parts).collect();
        }
        let [whole, cut] = [robots, cut].map(|robots| face_to_face(robots).outcome(angle, 0.07).unwrap());
        prop_assert!((whole.exact_time - cut.exact_time).abs() < 1e-9, "{whole:?} {cut:?}");
        prop_assert!((whole.stepped_time - cut.stepped_time).abs() < 1e-9, "{whole:?} {cut:?}");
    }

    #[test]
    fn a_range_across_the_disk_is_wireless(robots in robots(2..=2), range in prop_oneof![Just(2.0), Just(f64::INFINITY)]) {
        let ranged = face_to_face(with_ranges(robots.clone(), [range; 2]));
        let radio = wireless(robots);
        for (ranged, radio) in rows(&ranged, 0.03, 359).iter().zip(rows(&radio, 0.03, 359)) {
            prop_assert!((ranged.exact_time - radio.exact_time).abs() < 1e-11, "{ranged:?} {radio:?}");
            prop_assert!((ranged.stepped_time - radio.stepped_time).abs() < 1e-11, "{ranged:?} {radio:?}");
        }
        let [ranged, radio] = [ranged, radio].map(|strategy| strategy.worst_case());
        prop_assert!(ranged.lower <= radio.upper && radio.lower <= ranged.upper, "{ranged:?} {radio:?}");
    }

    #[test]
    fn a_vanishing_range_is_face_to_face_and_more_never_hurts(robots in robots(2..=2), range in 0.0..1.0, angle in 0.0..TAU) {
        let time = |range| face_to_face(with_ranges(robots.clone(), [range; 2])).evacuate(angle).time;
        prop_assert!((time(1e-13) - time(0.0)).abs() < 1e-8);
        prop_assert!(time(2.0 * range) <= time(range) + 1e-11 && time(range) <= time(0.0) + 1e-11);
    }

    #[test]
    fn the_enclosure_is_tight_attained_and_never_exceeded(robots in ranged_robots()) {
        assert_enclosure_holds(&face_to_face(robots));
    }

    #[test]
    fn the_average_is_enclosed(robots in ranged_robots()) {
        assert_is_enclosed(&face_to_face(robots), 1e-5);
    }
}
