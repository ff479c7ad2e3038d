//! Three and four robots that talk face-to-face.

use crate::average::assert_is_enclosed;
use crate::chase_reference::Team;
use crate::face_to_face::{assert_enclosure_holds, assert_kernel_is_scalar, assert_routes_hold};
use crate::random::{robots, seeded};
use crate::wireless::{literal_time, rows};
use crate::{assert_encloses, edge, face_to_face, wireless};
use agent_motion::{Point, Step};
use exit_placement::{Communication, Meet, Robot, StrategyError};
use proptest::prelude::*;
use proptest::test_runner::Config;
use std::f64::consts::{PI, TAU};

/// Random robots, sped up or slowed down to one speed.
fn chasers() -> impl Strategy<Value = Vec<Robot>> {
    (robots(3..=4), prop_oneof![Just(1.0), 0.5..3.0]).prop_map(|(mut robots, common)| {
        for robot in &mut robots {
            for step in &mut robot.path {
                if let Step::Line { speed: Some(speed), .. }
                | Step::Arc { speed: Some(speed), .. } = step
                {
                    *speed *= common / robot.speed;
                }
            }
            robot.speed = common;
        }
        robots
    })
}

/// The same robots, which then meet at `place` and run on at full speed.
fn meeting_at(mut robots: Vec<Robot>, place: Point) -> Vec<Robot> {
    for (index, robot) in robots.iter_mut().enumerate() {
        robot.meetings.push(Meet::new(robot.path.len() + 1, 0));
        robot.path.extend([
            Step::to(place),
            Step::Wait { duration: 0.0 },
            edge(2.0 * index as f64),
        ]);
    }
    robots
}

fn sectors(count: usize) -> Vec<Robot> {
    let width = TAU / count as f64;
    let robot = |index| Robot::new(1.0, vec![edge(index as f64 * width), Step::arc(width)]);
    (0..count).map(robot).collect()
}

/// That part of the usual cases, for the properties that cost much.
fn one_in(part: u32) -> Config {
    Config { cases: seeded().cases / part, ..seeded() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn times_are_the_best_of_every_order_of_events(robots in chasers(), angle in 0.0..TAU) {
        let strategy = face_to_face(robots.clone());
        let time = strategy.evacuate(angle).time;
        let plain = Team { robots: &robots, angle, dt: None, spare: 1e-13 }.time();
        prop_assert!((time - plain).abs() < 1e-9, "{time}, not {plain}");
        prop_assert!(time >= wireless(robots).evacuate(angle).time - 1e-11);
        assert_routes_hold(&strategy, angle);
    }

    #[test]
    fn stepped_times_equal_literal_stepping_and_every_order_of_events(robots in chasers(), dt in 0.03..0.5) {
        let strategy = face_to_face(robots.clone());
        for row in rows(&strategy, dt, 7) {
            let plain = Team { robots: &robots, angle: row.exit_angle, dt: Some(dt), spare: 1e-12 }.time();
            let literal = literal_time(&strategy, row.exit_angle, dt);
            prop_assert!((row.stepped_time - plain).abs() < 1e-10, "{row:?}, not {plain}");
            prop_assert!((row.stepped_time - literal).abs() < 1e-11, "{row:?}, not {literal}");
        }
    }

    #[test]
    fn chasing_lies_between_wireless_and_meetings(robots in chasers(), angle in 0.0..TAU, radius in 0.0..0.9, dt in 0.03..0.3) {
        let robots = meeting_at(robots, Point::Polar { angle, radius });
        let [chasing, radio, meeting] = [Communication::FaceToFace, Communication::Wireless, Communication::Meetings]
            .map(|way| exit_placement::Strategy::with_model(robots.clone(), way.into()).unwrap());
        for row in rows(&chasing, dt, 23) {
            let [least, most] = [&radio, &meeting].map(|other| other.evacuate(row.exit_angle).time);
            prop_assert!(least - 1e-11 <= row.exact_time && row.exact_time <= most + 1e-11, "{least} {row:?} {most}");
            let mut simulation = exit_placement::Simulation::new(&chasing, row.exit_angle, dt).unwrap();
            while simulation.advance() {}
            prop_assert!((row.stepped_time - simulation.time()).abs() < 1e-11, "{row:?}, not {}", simulation.time());
        }
    }
}

proptest! {
    #![proptest_config(one_in(8))]

    #[test]
    fn the_enclosure_is_tight_attained_and_never_exceeded(robots in chasers(), radius in 0.0..0.9) {
        assert_enclosure_holds(&face_to_face(robots.clone()));
        assert_enclosure_holds(&face_to_face(meeting_at(robots, Point::Polar { angle: 1.0, radius })));
    }

    #[test]
    fn the_kernel_agrees_with_the_scalar_path(robots in chasers(), dt in 0.01..0.3) {
        assert_kernel_is_scalar(&face_to_face(robots), dt, 6007);
    }

    #[test]
    fn the_highest_peak_is_near_the_worst_case(robots in chasers()) {
        let strategy = face_to_face(robots);
        let mut highest = 0.0_f64;
        strategy.for_each_peak(|peak| highest = highest.max(peak.time));
        let worst = strategy.worst_case();
        prop_assert!(worst.lower - 1e-3 <= highest && highest <= worst.upper, "{highest} {worst:?}");
    }
}

proptest! {
    #![proptest_config(one_in(32))]

    #[test]
    fn the_average_is_enclosed(robots in chasers(), radius in 0.0..0.9) {
        assert_is_enclosed(&face_to_face(robots.clone()), 1e-5);
        assert_is_enclosed(&face_to_face(meeting_at(robots, Point::Polar { angle: 1.0, radius })), 1e-5);
    }
}

/// Czyzowicz et al., DISC 2014, Theorem 8.
#[test]
fn meeting_at_the_centre_takes_three_and_a_share_of_the_circle() {
    for count in [3, 4] {
        let strategy = face_to_face(meeting_at(sectors(count), Point::ORIGIN));
        assert_encloses(&strategy, 3.0 + TAU / count as f64);
    }
}

#[test]
fn a_robot_that_goes_along_with_another_changes_no_time() {
    let robot = |sweep| Robot::new(1.0, vec![edge(0.0), Step::arc(sweep), Step::to(Point::ORIGIN)]);
    let two = face_to_face(vec![robot(PI), robot(-PI)]);
    let four = face_to_face(vec![robot(PI), robot(-PI), robot(-PI), robot(PI)]);
    for (two, four) in rows(&two, 0.01, 101).iter().zip(rows(&four, 0.01, 101)) {
        assert!((two.exact_time - four.exact_time).abs() < 1e-12, "{two:?} {four:?}");
        assert!((two.stepped_time - four.stepped_time).abs() < 1e-12, "{two:?} {four:?}");
    }
    assert_encloses(&four, two.worst_case().lower + 1e-9);
}

#[test]
fn what_is_not_supported_is_refused() {
    let refusal = |robots, way: Communication| {
        exit_placement::Strategy::with_model(robots, way.into()).unwrap_err()
    };
    let changed = |count, change: fn(&mut Robot)| {
        let mut robots = sectors(count);
        change(&mut robots[1]);
        robots
    };
    let chasing = Communication::FaceToFace;
    assert_eq!(refusal(sectors(5), chasing), StrategyError::FaceToFaceCount(5));
    let faster = changed(3, |robot| robot.speed = 2.0);
    assert_eq!(refusal(faster, chasing), StrategyError::UnequalChasers(1));
    for (count, way) in [(3, chasing), (2, Communication::Wireless), (2, Communication::Meetings)] {
        let ranged = changed(count, |robot| robot.range = 0.5);
        assert_eq!(refusal(ranged, way), StrategyError::RangeUnsupported(1));
    }
    for negative in
        [changed(2, |robot| robot.range = -0.5), changed(2, |robot| robot.range = f64::NAN)]
    {
        assert!(matches!(refusal(negative, chasing), StrategyError::Range { robot: 1, .. }));
    }
}
