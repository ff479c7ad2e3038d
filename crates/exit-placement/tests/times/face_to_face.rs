//! Properties of random face-to-face strategies, most of them with unequal speeds.

use crate::random::{robots, seeded, transformed};
use crate::wireless::{literal_time, rows};
use crate::{face_to_face, reference, wireless};
use agent_motion::Step;
use exit_placement::{Robot, Strategy, Sweep, WorstCase};
use proptest::{prop_assert, proptest};
use std::f64::consts::TAU;

/// Also that a part of the sweep has the same bits as the whole.
#[track_caller]
pub(crate) fn assert_kernel_is_scalar(strategy: &Strategy, dt: f64, exits: u64) {
    let all = rows(strategy, dt, exits);
    for row in &all {
        let plain = strategy.outcome(row.exit_angle, dt).unwrap();
        assert!((row.exact_time - plain.exact_time).abs() < 1e-12, "{row:?}, not {plain:?}");
        assert!((row.stepped_time - plain.stepped_time).abs() < 1e-12, "{row:?}, not {plain:?}");
        assert_eq!(row.finder, plain.finder, "{row:?}, not {plain:?}");
        assert!((row.found_at - plain.found_at).abs() < 1e-12, "{row:?}, not {plain:?}");
        assert_eq!(row.is_tight, plain.is_tight, "{row:?}");
    }
    let mut part = Vec::new();
    Sweep::new(strategy, dt, exits).unwrap().for_each(101..333, |row| part.push(row));
    assert!(part == all[101..333]);
}

#[track_caller]
pub(crate) fn assert_enclosure_holds(strategy: &Strategy) -> WorstCase {
    let worst = strategy.worst_case();
    assert!(worst.upper - worst.lower <= 1e-6, "{worst:?}");
    assert!(strategy.evacuate(worst.exit_angle).time >= worst.lower, "{worst:?}");
    for row in rows(strategy, 0.1, 5003) {
        assert!(row.exact_time <= worst.upper, "{row:?} exceeds {worst:?}");
    }
    for power in 3..12 {
        for side in [-1.0, 1.0] {
            let nearby = strategy.evacuate(worst.exit_angle + side * 0.1f64.powi(power));
            assert!(nearby.time <= worst.upper, "{nearby:?} exceeds {worst:?}");
        }
    }
    worst
}

#[track_caller]
pub(crate) fn assert_routes_hold(strategy: &Strategy, angle: f64) {
    let evacuation = strategy.evacuate(angle);
    let mut last_out = 0.0_f64;
    for (index, robot) in strategy.robots().iter().enumerate() {
        let route = strategy.route(&evacuation, index);
        let (first, last) = (route[0], route[route.len() - 1]);
        assert!(first.position.distance(reference::position(robot, first.time)) < 1e-11);
        assert!(last.position.distance(reference::exit_at(angle)) < 1e-11);
        for pair in route.windows(2) {
            let distance = pair[0].position.distance(pair[1].position);
            assert!(distance <= robot.speed * (pair[1].time - pair[0].time) + 1e-11);
        }
        last_out = last_out.max(last.time);
    }
    assert!((last_out - evacuation.time).abs() < 1e-11);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn times_lie_between_two_scans_over_meetings(robots in robots(2..=2), angles in [0.0..TAU, 0.0..TAU]) {
        let strategy = face_to_face(robots.clone());
        let (spacing, speeds) = (2e-4, robots[0].speed + robots[1].speed);
        for angle in angles {
            let time = strategy.evacuate(angle).time;
            // Every scanned meeting is feasible; with spare reach, one is scanned beside the best.
            let above = reference::face_to_face_time(&robots, angle, spacing, 0.0);
            let below = reference::face_to_face_time(&robots, angle, spacing, speeds * spacing);
            let cost_of_a_step = spacing * (1.0 + speeds / robots[0].speed.min(robots[1].speed));
            prop_assert!(below - cost_of_a_step <= time && time <= above + 1e-11, "{below} {time} {above}");
        }
    }

    #[test]
    fn it_is_never_faster_than_radio(robots in robots(2..=2)) {
        let (met, radio) = (face_to_face(robots.clone()), wireless(robots));
        for (met, radio) in rows(&met, 0.01, 360).iter().zip(rows(&radio, 0.01, 360)) {
            prop_assert!(met.exact_time >= radio.exact_time - 1e-11, "{met:?} {radio:?}");
            prop_assert!(met.stepped_time >= radio.stepped_time - 1e-11, "{met:?} {radio:?}");
        }
    }

    #[test]
    fn stepped_times_equal_literal_stepping_and_a_scan_over_ticks(robots in robots(2..=2), dt in 0.01..0.5) {
        let strategy = face_to_face(robots.clone());
        for row in rows(&strategy, dt, 61) {
            let scanned = dt * reference::face_to_face_ticks(&robots, row.exit_angle, dt);
            let literal = literal_time(&strategy, row.exit_angle, dt);
            prop_assert!((row.stepped_time - scanned).abs() < 1e-11, "{row:?}, not {scanned}");
            prop_assert!((row.stepped_time - literal).abs() < 1e-11, "{row:?}, not {literal}");
        }
    }

    #[test]
    fn long_runs_agree_with_the_scalar_path(robots in robots(2..=2), dt in 0.05..0.5) {
        assert_kernel_is_scalar(&face_to_face(robots), dt, 12_007);
    }

    #[test]
    fn the_kernel_agrees_with_the_scalar_path(robots in robots(2..=2), dt in 0.002..0.3, exits in 500..6000_u64) {
        assert_kernel_is_scalar(&face_to_face(robots), dt, exits);
    }

    #[test]
    fn cutting_each_step_into_many_changes_no_time(robots in robots(2..=2), angle in 0.0..TAU) {
        let cut = |robot: &Robot| {
            let mut cut = robot.clone();
            let parts = |&step: &Step| match step {
                Step::Arc { sweep, speed } => vec![Step::Arc { sweep: sweep / 32.0, speed }; 32],
                Step::Wait { duration } => vec![Step::Wait { duration: duration / 32.0 }; 32],
                Step::Line { .. } => vec![step],
            };
            cut.path = robot.path.iter().flat_map(parts).collect();
            cut
        };
        let [whole, cut] = [robots.clone(), robots.iter().map(cut).collect()].map(|robots| face_to_face(robots).outcome(angle, 0.07).unwrap());
        prop_assert!((whole.exact_time - cut.exact_time).abs() < 1e-9, "{whole:?} {cut:?}");
        prop_assert!((whole.stepped_time - cut.stepped_time).abs() < 1e-9, "{whole:?} {cut:?}");
    }

    #[test]
    fn a_fast_finder_loses_under_three_ticks_to_leaving_late(
        robots in robots(2..=2),
        dt in 0.01..0.5,
        angle in 0.0..TAU,
    ) {
        let row = face_to_face(robots.clone()).outcome(angle, dt).unwrap();
        let speed = robots[row.finder].speed;
        if speed >= robots[1 - row.finder].speed {
            let delay = dt * (row.found_at / dt).ceil() - row.found_at;
            let late = reference::face_to_face_time(&robots, angle, 1e-3, -speed * delay);
            prop_assert!(row.stepped_time < late + 3.0 * dt, "{row:?}, leaving late {late}");
        }
    }

    #[test]
    fn the_enclosure_is_tight_attained_and_never_exceeded(robots in robots(2..=2), turn in 0.0..TAU) {
        let strategy = face_to_face(robots.clone());
        let worst = assert_enclosure_holds(&strategy);
        let moved = face_to_face(transformed(&robots, -1.0, turn)).worst_case();
        prop_assert!(moved.lower <= worst.upper && worst.lower <= moved.upper, "{moved:?} {worst:?}");
    }

    #[test]
    fn routes_keep_to_the_speeds_and_end_on_time(robots in robots(2..=2), angle in 0.0..TAU) {
        for strategy in [face_to_face(robots.clone()), wireless(robots.clone())] {
            assert_routes_hold(&strategy, angle);
        }
    }
}
