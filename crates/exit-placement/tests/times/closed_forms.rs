//! Enclosures against published closed forms.

use crate::{assert_encloses, edge, face_to_face, wireless};
use agent_motion::Step;
use exit_placement::{Robot, Sweep};
use libm::acos;
use std::f64::consts::{PI, TAU};

fn apart(speed: f64) -> Vec<Robot> {
    vec![
        Robot::new(speed, vec![edge(0.0), Step::arc(TAU)]),
        Robot::new(1.0, vec![edge(0.0), Step::arc(-TAU)]),
    ]
}

#[test]
fn two_equal_robots_face_to_face() {
    let strategy = face_to_face(apart(1.0));
    assert_encloses(&strategy, 1.0 + acos(-1.0 / 3.0) + 8f64.sqrt());
    let mean =
        Sweep::new(&strategy, 0.01, 36_000).unwrap().summary_unless(|| false, drop).unwrap().mean;
    assert!((mean - 5.1173).abs() < 1e-4, "{mean}");
}

#[test]
fn the_wireless_mean_is_the_integral_of_the_time() {
    let mean = Sweep::new(&wireless(apart(1.0)), 0.01, 3_000_000)
        .unwrap()
        .summary_unless(|| false, drop)
        .unwrap()
        .mean;
    assert!((mean - (1.0 + PI / 2.0 + 4.0 / PI)).abs() < 1e-11, "{mean}");
}

#[test]
fn the_average_is_the_integral_of_the_time() {
    let together = vec![Robot::new(1.0, vec![edge(0.7), Step::arc(TAU)]); 2];
    assert!(
        (wireless(together).enclosed_average(exit_placement::Average::WIDTH).value - (1.0 + PI))
            .abs()
            < 1e-9
    );
    assert!(
        (wireless(apart(1.0)).enclosed_average(exit_placement::Average::WIDTH).value
            - (1.0 + PI / 2.0 + 4.0 / PI))
            .abs()
            < 1e-9
    );
    assert!(
        (face_to_face(apart(1.0)).enclosed_average(exit_placement::Average::WIDTH).value
            - 5.117275)
            .abs()
            < 5e-7
    );
}

#[test]
fn equal_robots_on_equal_arcs() {
    // With an even number, the last exit has a robot opposite.
    for count in [2, 10, 100] {
        let share = TAU / f64::from(count);
        let robots =
            (0..count).map(|i| Robot::new(1.0, vec![edge(share * f64::from(i)), Step::arc(share)]));
        assert_encloses(&wireless(robots.collect()), 3.0 + share);
    }
}

#[test]
fn a_very_fast_searcher_and_a_robot_that_stays_at_the_centre() {
    let robots = vec![Robot::new(1e6, vec![edge(0.0), Step::arc(TAU)]), Robot::new(1.0, vec![])];
    assert_encloses(&wireless(robots), 1.0 + (1.0 + TAU) / 1e6);
}

#[test]
fn robots_that_travel_together() {
    let together = vec![Robot::new(1.0, vec![edge(0.7), Step::arc(TAU)]); 2];
    assert_encloses(&wireless(together.clone()), 1.0 + TAU);
    assert_encloses(&face_to_face(together), 1.0 + TAU);
}

#[test]
fn an_excused_robot_does_not_count() {
    let mut idle = Robot::new(0.01, vec![]);
    idle.must_exit = false;
    let robots = vec![Robot::new(2.0, vec![edge(0.0), Step::arc(TAU)]), idle];
    assert_encloses(&wireless(robots), (1.0 + TAU) / 2.0);
}
