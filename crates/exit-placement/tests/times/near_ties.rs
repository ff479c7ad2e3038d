//! Corners, gaps, radii and arrivals that miss each other by 1e-15 to 1e-9.

use crate::random::seeded;
use crate::{assert_encloses, edge, wireless};
use agent_motion::{Point, Step};
use exit_placement::{Communication, Robot, Strategy};
use proptest::strategy::{Just, Strategy as Draw};
use proptest::{prop_assert, prop_oneof, proptest};
use std::f64::consts::TAU;

fn hair() -> impl Draw<Value = f64> {
    let size = prop_oneof![
        4 => (-15.0..-9.01).prop_map(libm::exp10),
        1 => (1..9).prop_map(|multiple| f64::from(multiple) * 1e-12),
        1 => Just(0.0),
    ];
    (size, proptest::bool::ANY).prop_map(|(size, negative)| if negative { -size } else { size })
}

/// A searcher that goes round from `from`, and a visitor that comes to a point `along` its way at
/// nearly the same time, and has further corners close by.
fn searcher_and_visitor(from: f64, along: f64, hairs: [f64; 7], excused: bool) -> Vec<Robot> {
    let [radius, gap, time, place, second, third, visitor_radius] = hairs;
    let mut searcher = Robot::new(1.0, vec![Step::arc(TAU - gap), Step::Wait { duration: 1.0 }]);
    searcher.start = Point::Polar { angle: from, radius: 1.0 + radius };
    searcher.path.push(Step::arc(1.0));
    let corner = |miss| Point::Polar { angle: from + along + miss, radius: 1.0 + visitor_radius };
    let wait = Step::Wait { duration: along * (1.0 + radius) - 1.0 + time };
    let path = vec![wait, Step::to(corner(place)), Step::arc(second), Step::to(corner(third))];
    let mut visitor = Robot::new(1.0, path);
    visitor.must_exit = !excused;
    vec![searcher, visitor]
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { cases: 8 * seeded().cases, ..seeded() })]

    #[test]
    fn no_exit_exceeds_the_enclosure_and_the_worst_one_attains_it(
        from in prop_oneof![Just(0.0), hair(), 0.0..TAU],
        along in prop_oneof![3 => Just(TAU), 1 => 1.1..TAU],
        hairs in proptest::array::uniform7(hair()),
        model in 0..8,
    ) {
        let communication = if model == 0 { Communication::FaceToFace } else { Communication::Wireless };
        let robots = searcher_and_visitor(from, along, hairs, model > 3);
        let strategy = Strategy::with_model(robots, communication.into()).unwrap();
        let worst = strategy.worst_case();
        let attained = strategy.evacuate(worst.exit_angle).time;
        prop_assert!(worst.lower - 1e-10 <= attained && attained <= worst.upper, "{attained} {worst:?}");
        prop_assert!(model == 0 || worst.upper - worst.lower <= 1e-9, "{worst:?}");
        for corner in strategy.trajectories().iter().flat_map(|path| path.legs()) {
            for offset in [0.0, 1e-15, 9e-13, 1.1e-12, 4e-12, 1e-10, 2e-9] {
                for side in [-1.0, 1.0] {
                    let nearby = strategy.evacuate(corner.from.angle() + side * offset);
                    prop_assert!(nearby.time <= worst.upper, "{nearby:?} exceeds {worst:?}");
                }
            }
        }
    }
}

#[test]
fn a_searcher_just_inside_has_that_far_to_walk_when_a_corner_finds_the_exit() {
    let radius = 0.999_999_999_1;
    let mut searcher = Robot::new(1.0, vec![Step::arc(TAU)]);
    searcher.start = Point::Polar { angle: 1e-11, radius };
    let wait = Step::Wait { duration: TAU * radius - 1.0 - 2e-11 };
    let mut visitor = Robot::new(1.0, vec![wait, edge(0.0)]);
    visitor.must_exit = false;
    let strategy = wireless(vec![searcher, visitor]);
    let worst = assert_encloses(&strategy, TAU * radius + (1.0 - radius));
    assert!(strategy.evacuate(0.0).time <= worst.upper);
}

#[test]
fn corners_beside_the_worst_exit_do_not_hide_it() {
    for corners in [1, 2, 10] {
        let visits = (0..corners).map(|i| edge(-4e-12 - 1.5e-12 * f64::from(i)));
        let searcher = Robot::new(1.0, vec![edge(0.0), Step::arc(TAU)]);
        let strategy = wireless(vec![searcher, Robot::new(1.0, visits.collect())]);
        let worst = strategy.worst_case();
        assert!(worst.upper - worst.lower <= 1e-9, "{worst:?}");
        assert!((strategy.evacuate(worst.exit_angle).time - (1.0 + TAU)).abs() < 1e-10);
    }
}
