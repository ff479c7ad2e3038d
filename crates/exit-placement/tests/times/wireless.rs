//! Properties of random wireless strategies.

use crate::random::{seeded, transformed, wireless_robots};
use crate::{reference, wireless};
use exit_placement::{Outcome, RobotState, Simulation, Strategy, Sweep};
use proptest::{prop_assert, prop_assert_eq, prop_oneof, proptest, strategy::Just};
use std::f64::consts::TAU;

pub(crate) fn rows(strategy: &Strategy, dt: f64, exits: u64) -> Vec<Outcome> {
    let mut rows = Vec::new();
    Sweep::new(strategy, dt, exits).unwrap().for_each(0..exits, |row| rows.push(row));
    assert_eq!(rows.len() as u64, exits);
    rows
}

/// Steps to the end, checking on the way that nobody outruns their speed or is out elsewhere.
pub(crate) fn literal_time(strategy: &Strategy, angle: f64, dt: f64) -> f64 {
    let mut simulation = Simulation::new(strategy, angle, dt).unwrap();
    let robots = strategy.robots();
    let mut before: Vec<_> = (0..robots.len()).map(|i| simulation.position(i)).collect();
    while simulation.advance() {
        for (i, robot) in robots.iter().enumerate() {
            let now = simulation.position(i);
            assert!(now.distance(before[i]) <= robot.speed * dt + 1e-11, "robot {i} is too fast");
            if simulation.state(i) == RobotState::Out {
                assert!(now.distance(reference::exit_at(angle)) < 1e-12);
            }
            before[i] = now;
        }
    }
    simulation.time()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_sweep_equals_literal_stepping(
        robots in wireless_robots(),
        dt in prop_oneof![Just(0.01), Just(0.25), 0.02..0.9],
        exits in 1..400u64,
    ) {
        let strategy = wireless(robots);
        for row in rows(&strategy, dt, exits) {
            let literal = literal_time(&strategy, row.exit_angle, dt);
            prop_assert!((row.stepped_time - literal).abs() < 1e-11, "{row:?}, not {literal}");
            prop_assert!(row.exact_time <= row.stepped_time);
            prop_assert!(row.stepped_time < row.exact_time + 3.0 * dt);
        }
    }

    #[test]
    fn the_kernel_agrees_with_the_scalar_path_and_the_definition(
        robots in wireless_robots(),
        dt in 0.003..2.0,
        exits in 2000..6000u64,
    ) {
        let strategy = wireless(robots.clone());
        let rows = rows(&strategy, dt, exits);
        for row in &rows {
            let scalar = strategy.outcome(row.exit_angle, dt).unwrap();
            prop_assert_eq!(row.finder, scalar.finder);
            prop_assert!((row.found_at - scalar.found_at).abs() < 1e-12);
            prop_assert!((row.exact_time - scalar.exact_time).abs() < 1e-12);
            prop_assert!((row.stepped_time - scalar.stepped_time).abs() < 1e-12);
            let defined = reference::wireless_time(&robots, row.exit_angle);
            prop_assert!((row.exact_time - defined).abs() < 1e-11, "{row:?}, not {defined}");
        }

        let sweep = Sweep::new(&strategy, dt, exits).unwrap();
        let summary = sweep.summary_unless(|| false, drop).unwrap();
        let exact = || rows.iter().map(|row| row.exact_time);
        prop_assert_eq!(summary.sampled_worst, exact().fold(0.0, f64::max));
        prop_assert_eq!(summary.stepped_worst, rows.iter().map(|r| r.stepped_time).fold(0.0, f64::max));
        prop_assert!((summary.mean - exact().sum::<f64>() / exits as f64).abs() < 1e-11);

        let mut part = Vec::new();
        sweep.for_each(777..1500, |row| part.push(row));
        prop_assert_eq!(&part[..], &rows[777..1500]);
    }

    #[test]
    fn the_enclosure_is_tight_attained_and_never_exceeded(robots in wireless_robots()) {
        let strategy = wireless(robots.clone());
        let worst = strategy.worst_case();
        prop_assert!(worst.upper - worst.lower <= 1e-9, "{worst:?}");
        let attained = reference::wireless_time(&robots, worst.exit_angle);
        prop_assert!((attained - worst.lower).abs() < 1e-9, "{attained} at {worst:?}");

        let sampled = Sweep::new(&strategy, 1.0, 400_009).unwrap().summary_unless(|| false, drop).unwrap().sampled_worst;
        prop_assert!(sampled <= worst.upper, "{sampled} exceeds {worst:?}");
        for power in 3..12 {
            for side in [-1.0, 1.0] {
                let nearby = strategy.evacuate(worst.exit_angle + side * 0.1f64.powi(power));
                prop_assert!(nearby.time <= worst.upper, "{nearby:?} exceeds {worst:?}");
            }
        }
        let mut highest = 0.0_f64;
        strategy.for_each_peak(|peak| highest = highest.max(peak.time));
        prop_assert!(worst.lower - 1e-2 < highest && highest <= worst.upper, "{highest} {worst:?}");
    }

    #[test]
    fn turning_or_mirroring_keeps_the_worst_case(
        robots in wireless_robots(),
        sign in prop_oneof![Just(1.0), Just(-1.0)],
        turn in prop_oneof![Just(0.0), Just(1e-10), 0.0..TAU],
    ) {
        let moved = wireless(transformed(&robots, sign, turn)).worst_case();
        let original = wireless(robots).worst_case();
        prop_assert!(moved.lower <= original.upper && original.lower <= moved.upper, "{moved:?} {original:?}");
    }
}
