//! Corners, thin shapes and many sides, against closed forms.

use crate::assert_encloses;
use agent_motion::{DVec2, Point, Step};
use exit_placement::{Domain, DomainError, Model, Robot, Strategy};
use std::f64::consts::PI;

fn polygon(corners: &[[f64; 2]]) -> Result<Domain, DomainError> {
    Domain::polygon(&Vec::from_iter(corners.iter().copied().map(DVec2::from)))
}

/// Robots that go from `start` to a position, and then each its length along the boundary.
fn apart(domain: Domain, start: Point, from: f64, lengths: &[f64]) -> Strategy {
    let robot = |&length| {
        let mut robot = Robot::new(
            1.0,
            [Step::to(domain.point(from))]
                .into_iter()
                .chain(domain.along(from, length, None))
                .collect(),
        );
        robot.start = start;
        robot
    };
    let (robots, mut model) = (lengths.iter().map(robot).collect(), Model::default());
    model.domain = domain;
    Strategy::with_model(robots, model).unwrap()
}

#[test]
fn robots_part_and_meet_exactly_on_corners() {
    let square = Domain::regular(4, None).unwrap();
    let strategy = apart(square, Point::ORIGIN, 0.5, &[2.0, -2.0]);
    // At the next corners they are a diagonal apart, and from there on the time is convex.
    assert_encloses(&strategy, 0.5_f64.sqrt() + 1.0 + 2.0_f64.sqrt());
    assert!((strategy.evacuate(2.5).time - (0.5_f64.sqrt() + 2.0)).abs() < 1e-14);
}

#[test]
fn one_robot_needs_the_perimeter_of_a_thin_triangle() {
    let thin = polygon(&[[0.0, 0.0], [10.0, 0.0], [0.0, 1e-4]]).unwrap();
    let perimeter = 10.0 + 1e-4 + (100.0_f64 + 1e-8).sqrt();
    assert_encloses(&apart(thin, Point::ORIGIN, 0.0, &[perimeter]), perimeter);
}

#[test]
fn a_thousand_sides_come_close_to_the_disk() {
    let domain = Domain::regular(1000, Some(1.0)).unwrap();
    let half = domain.perimeter() / 2.0;
    let strategy = apart(domain, Point::ORIGIN, 0.0, &[half, -half]);
    let (worst, on_the_disk) = (strategy.worst_case(), 1.0 + 2.0 * PI / 3.0 + 3.0_f64.sqrt());
    assert!(
        worst.upper - worst.lower <= 1e-9 && (0.0..2e-5).contains(&(on_the_disk - worst.upper)),
        "{worst:?}"
    );
    assert!(
        (strategy.enclosed_average(exit_placement::Average::WIDTH).value
            - (1.0 + PI / 2.0 + 4.0 / PI))
            .abs()
            < 2e-5
    );
}

#[test]
fn each_fault_of_a_polygon_has_its_own_error() {
    let faults: [(&[[f64; 2]], _); 7] = [
        (&[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0]], DomainError::Clockwise),
        (&[[0.0, 0.0], [2.0, 0.0], [0.5, 0.5], [0.0, 2.0]], DomainError::Concave(2)),
        (&[[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0]], DomainError::SelfCrossing),
        (&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]], DomainError::Flat),
        (&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1.0]], DomainError::Straight(1)),
        (&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]], DomainError::Repeated(3, 0)),
        (&[[0.0, 0.0], [1e4, 0.0], [0.0, 1.0]], DomainError::TooLarge(1)),
    ];
    faults.into_iter().for_each(|(corners, fault)| assert_eq!(polygon(corners), Err(fault)));
}
