//! A program written against version 0.1 of the libraries. It is never edited: it builds, matches
//! without a wildcard, and copies each type that was released so.

use agent_motion::{
    Clock, DVec2, Leg, Motion, MotionError, MotionFault, Point, Rounding, Step, Stepper, Trajectory,
};
use disk_bounds::improved::{self, Bound, Detours};
use disk_bounds::{Speed, SpeedError};
use exit_placement::{
    Communication, Evacuation, Outcome, Peak, PeakId, Robot, RobotState, SettingsError, Simulation,
    Strategy, StrategyError, Stretch, Summary, Sweep, Waypoint, WorstCase,
};
use figures::{Axis, Plot, Report, Subject};
use scalar_search::Minimum;
use scenario::{Case, Override, Scenario, Settings};
use std::f64::consts::PI;
use std::panic::{RefUnwindSafe, UnwindSafe};
use strategy_search::{Built, Effort, Monitor, SearchError, Team};

fn copies<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
fn clones<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
fn compares<T: PartialEq>() {}

const _: &[fn()] = &[
    copies::<(Clock, Leg, Motion, Point, Rounding, Step, Minimum, Effort, Settings)>,
    copies::<(Bound, Detours, Speed, SpeedError, Communication, RobotState, SettingsError)>,
    copies::<(Evacuation, Outcome, Peak, PeakId, Stretch, Summary, Sweep, Waypoint, WorstCase)>,
    clones::<(MotionError, MotionFault, Stepper, Trajectory, Robot, Simulation, Strategy)>,
    clones::<(StrategyError, Axis, Plot, Report, Subject, Team, SearchError)>,
    clones::<(Case, Override, Scenario, scenario::Error, scenario::ErrorKind)>,
    compares::<(Step, Robot, Trajectory, Evacuation, Summary, WorstCase, StrategyError, Team)>,
];

struct Silent;

impl Monitor for Silent {}

fn length(step: Step) -> f64 {
    match step {
        Step::Line { to: Point::Cartesian(position), speed: _ } => position.length(),
        Step::Line { to: Point::Polar { angle: _, radius }, speed: _ } => radius,
        Step::Arc { sweep, speed: _ } => sweep.abs(),
        Step::Wait { duration } => duration,
    }
}

fn speed(motion: Motion) -> f64 {
    match motion {
        Motion::Line { velocity } => velocity.length(),
        Motion::Arc { radius, angle: _, sweep: _, rate } => radius * rate.abs(),
    }
}

fn apart(sweep: f64) -> Built {
    let land = Step::Line { to: Point::Cartesian(DVec2::X), speed: None };
    let robot = |sweep| Robot::new(1.0, vec![land, Step::Arc { sweep, speed: None }]);
    Strategy::new(vec![robot(sweep), robot(-PI)], Communication::Wireless).map_err(Some)
}

#[test]
fn exhaustive_types_can_be_built_and_matched() {
    let strategy = apart(PI).unwrap();
    assert_eq!(strategy.robots()[0].path.iter().copied().map(length).sum::<f64>(), 1.0 + PI);
    assert_eq!(speed(strategy.trajectories()[0].legs()[1].motion), 1.0);
    let Rounding { time, place } = strategy.trajectories()[0].rounding();
    assert!(Rounding { time, place } != Rounding::default());

    let MotionError { step, fault } = Trajectory::new(Point::ORIGIN, 0.0, &[]).unwrap_err();
    assert_eq!(MotionError { step, fault }.fault, MotionFault::SpeedNotPositive(0.0));
    let Waypoint { time, position } = strategy.route(&strategy.evacuate(0.0), 0)[0];
    assert_eq!(Waypoint { time, position }, Waypoint { time: 1.0, position: DVec2::X });
    let Minimum { at, value } = scalar_search::minimize(f64::abs, 0.0, 1.0, 4).unwrap();
    assert_eq!(Minimum { at, value }, Minimum { at: 0.0, value: 0.0 });

    let bound = |detours| match detours {
        Detours::Restricted | Detours::Unrestricted => {
            improved::bes(Speed::new(2.0).unwrap(), detours)
        }
    };
    assert!(bound(Detours::Restricted).unwrap().time >= bound(Detours::Unrestricted).unwrap().time);

    let Err(Some(StrategyError::Unsearched { from, width, beside })) = apart(1.0) else { panic!() };
    assert!(from == 1.0 && width > 2.0 && beside == Some((0, 1)));
}

#[test]
fn a_program_of_version_0_1_gets_its_numbers() {
    let scenario = Scenario::builtin("bsp", &[Override::parse("s=1").unwrap()]).unwrap();
    let Case { values, strategy, .. } = scenario.case(0, &[]);
    let (strategy, optimum) = (strategy.unwrap(), 1.0 + 2.0 * PI / 3.0 + 3f64.sqrt());
    let WorstCase { lower, upper, exit_angle, .. } = strategy.worst_case();
    assert!(values == [1.0] && lower <= optimum && optimum <= upper);
    let Evacuation { time, .. } = strategy.evacuate(exit_angle);
    let (dt, exits) = scenario.settings().over(Settings::new(None, None)).resolved();
    let Summary { sampled_worst, .. } = Sweep::new(&strategy, dt, exits).unwrap().summary();
    assert!((time - optimum).abs() < 1e-9 && sampled_worst <= upper);

    let subject = Subject::new("bsp", &strategy, &[], dt, exits).unwrap();
    let mut report = Report::new("bsp", &[]);
    report.add_case("s=1", &subject);
    report.set_batch_plot(&Plot::new("t", Axis::linear("x"), Axis::logarithmic("y")).line("a", []));
    assert!(report.to_html().contains(subject.disk_svg().trim_end()));

    let best = strategy_search::optimize(1, |x| apart(4.0 * x[0]), Effort::new(0, 64), &Silent);
    assert!(apart(4.0 * best.unwrap()[0]).unwrap().worst_case().upper < optimum + 1e-9);
}
