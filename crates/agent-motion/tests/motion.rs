//! Trajectories and the stepper against positions worked out by hand.

use agent_motion::{Clock, DVec2, MotionFault, Point, Step, Stepper, Trajectory, wrap_angle};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Out to (1, 0) by time 0.5, a wait until 1.5, then a quarter turn clockwise at speed 1.
fn tour() -> Trajectory {
    let steps = [
        Step::arc(3.0),
        Step::to(Point::Cartesian(DVec2::X)),
        Step::to(Point::on_unit_circle(0.0)),
        Step::Wait { duration: 1.0 },
        Step::Arc { sweep: -FRAC_PI_2, speed: Some(1.0) },
    ];
    Trajectory::new(Point::ORIGIN, 2.0, &steps).unwrap()
}

#[test]
fn positions_follow_the_steps_and_then_rest() {
    let tour = tour();
    let diagonal = DVec2::new(1.0, -1.0) / 2f64.sqrt();
    let expected =
        [(0.25, DVec2::X / 2.0), (1.2, DVec2::X), (1.5 + PI / 4.0, diagonal), (99.0, -DVec2::Y)];
    for (time, position) in expected {
        assert!(tour.position(time).distance(position) < 2e-15, "at {time}");
    }
    assert_eq!(tour.duration(), 1.5 + FRAC_PI_2);
    assert_eq!(tour.legs().iter().map(|leg| leg.step).collect::<Vec<_>>(), [1, 3, 4, 5]);
}

#[test]
fn a_million_ticks_do_not_drift() {
    let circler = Trajectory::new(Point::on_unit_circle(0.0), TAU, &[Step::arc(200.0 * TAU)]);
    let circler = circler.unwrap();
    let mut stepper = Stepper::new([&circler], 1e-4);
    (0..1_000_000).for_each(|_| stepper.advance());
    assert!(stepper.position(0).distance(DVec2::X) < 1e-12);
}

#[test]
fn one_tick_can_sweep_several_legs() {
    let tour = tour();
    let mut stepper = Stepper::new([&tour], 2.0);
    stepper.advance();
    assert_eq!(stepper.swept(0).len(), 3);
    assert!((stepper.position(0).y + libm::sin(0.5)).abs() < 1e-15);
}

#[test]
fn a_sent_robot_runs_at_top_speed_and_stops() {
    let tour = tour();
    let mut stepper = Stepper::new([&tour], 0.01);
    stepper.send(0, DVec2::Y);
    while !stepper.is_stopped(0) {
        stepper.advance();
    }
    assert_eq!((stepper.tick(), stepper.position(0)), (50, DVec2::Y));
}

#[test]
fn each_fault_names_its_step() {
    let too_fast = MotionFault::FasterThanRobot { speed: 2.0, top_speed: 1.0 };
    let faults = [
        (Step::Arc { sweep: 1.0, speed: Some(2.0) }, too_fast),
        (Step::Arc { sweep: 1.0, speed: Some(0.0) }, MotionFault::SpeedNotPositive(0.0)),
        (Step::arc(1e6), MotionFault::TooManyLaps(1e6)),
        (Step::arc(f64::INFINITY), MotionFault::NotFinite(f64::INFINITY)),
        (Step::Wait { duration: -1.0 }, MotionFault::NegativeWait(-1.0)),
        (Step::Wait { duration: 1e10 }, MotionFault::TooLong(1e10)),
        (Step::to(Point::Polar { angle: 0.0, radius: -1.0 }), MotionFault::NegativeRadius(-1.0)),
    ];
    for (step, fault) in faults {
        let error = Trajectory::new(Point::ORIGIN, 1.0, &[Step::arc(0.0), step]).unwrap_err();
        assert_eq!((error.step, error.fault), (Some(1), fault));
    }
}

#[test]
fn the_clock_keeps_decimals_and_whole_ticks() {
    let clock = Clock::new(0.01);
    assert_eq!(clock.time(35.0), 0.35);
    assert_eq!([0.0, 0.07, 0.070001].map(|time| clock.ticks(time)), [0.0, 7.0, 8.0]);
    assert_eq!(Clock::new(1e-5).time(100_000.0), 1.0);
}

#[test]
fn angles_wrap_below_a_whole_turn() {
    assert_eq!([-1e-20, TAU, -PI].map(wrap_angle), [0.0, 0.0, PI]);
}
