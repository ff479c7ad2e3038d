//! The enclosure of the average, against quadrature that shares none of its bounds.

use crate::random::{robots, seeded};
use crate::{edge, face_to_face, wireless};
use agent_motion::{Point, Step};
use exit_placement::{Model, Objective, Robot, Strategy};
use proptest::prelude::proptest;
use std::f64::consts::{PI, TAU};

/// The quadrature can miss a dip, but none of the seeded strategies has one that it misses by much.
#[track_caller]
pub(crate) fn assert_is_enclosed(strategy: &Strategy, width: f64) {
    let estimate = strategy.estimated_average();
    for width in [1e-1, 1e-3, width] {
        let average = strategy.enclosed_average(width);
        let is_inside = average.lower - 1e-7 <= estimate && estimate <= average.upper + 1e-7;
        assert!(is_inside, "{estimate} is outside {average:?} for {:?}", strategy.robots());
        assert!(average.upper - average.lower <= width, "{average:?} for {:?}", strategy.robots());
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_chase_at_any_speeds(robots in robots(2..=2)) {
        assert_is_enclosed(&face_to_face(robots), 1e-5);
    }

    #[test]
    fn wireless_robots_that_wander(robots in robots(1..=4)) {
        assert_is_enclosed(&wireless(robots), 1e-6);
    }
}

/// A robot that stands on the boundary at speed `v` is first out where its chord is below `v`.
#[test]
fn no_dip_hides_between_samples() {
    for (angle, speed) in [(2.03, 1e-2), (0.777, 1e-3), (5.5, 1e-5)] {
        let mut searcher = Robot::new(1.0, vec![edge(0.0), Step::arc(TAU)]);
        let mut slow = Robot::new(speed, Vec::new());
        searcher.must_exit = false;
        slow.start = Point::on_unit_circle(angle);
        let mut model = Model::default();
        model.objective = Objective::First;
        let robots = vec![searcher, Robot::new(1.0, Vec::new()), slow];
        let average = Strategy::with_model(robots, model).unwrap().enclosed_average(1e-8);

        let half = 2.0 * libm::asin(speed / 2.0);
        let chords = 8.0 * libm::pow(libm::sin(half / 4.0), 2.0);
        let expected = 2.0 + PI - 2.0 * (half - chords / speed) / TAU;
        assert!(average.lower <= expected && expected <= average.upper, "{expected} {average:?}");
        assert!(average.upper - average.lower <= 1e-8);
    }
}
