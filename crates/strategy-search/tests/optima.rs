//! The optimiser and the search against known optima and the published lower bound.

use agent_motion::{DVec2, Point, Step};
use disk_bounds::{Speed, lower, upper};
use exit_placement::{Communication, Observer, Problem, Robot, Strategy};
use std::f64::consts::{PI, TAU};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use strategy_search::{Built, Effort, Goal, SearchError, optimize_for, search};

fn edge(angle: f64) -> Step {
    Step::to(Point::on_unit_circle(angle))
}

fn built(robots: Vec<Robot>) -> Built {
    Strategy::with_model(robots, Communication::Wireless.into()).map_err(Some)
}

fn found(speeds: &[f64], seed: u64, evaluations: u64) -> Strategy {
    search(&Problem::new(speeds), None, 6, Effort::new(seed, evaluations), &()).unwrap()
}

#[test]
fn one_parameter_is_optimised_over_its_whole_range() {
    // A wait with a wide, shallow dip in the middle, and a narrow one down to 0 at 0.93.
    let build = |x: &[f64]| {
        let duration = (0.1 + (x[0] - 0.5).abs()).min(30.0 * (x[0] - 0.93).abs());
        built(vec![Robot::new(1.0, vec![Step::Wait { duration }, edge(0.0), Step::arc(TAU)])])
    };
    let best = optimize_for(Goal::WorstCase, 1, &build, Effort::new(0, 512), &()).unwrap();
    assert!((best[0] - 0.93).abs() < 1e-12, "{best:?}");
}

#[test]
fn invalid_values_are_skipped_and_none_valid_is_none() {
    // Most of this cube leaves an arc unsearched, or a waypoint outside the disk.
    let build = |x: &[f64]| {
        let waypoint = Step::to(Point::Cartesian(DVec2::new(4.0 * x[2] - 1.0, 4.0 * x[3] - 1.0)));
        let arcs = [x[0] * 3.5, -x[1] * 3.5];
        built(
            arcs.map(|sweep| Robot::new(1.0, vec![waypoint, edge(0.0), Step::arc(sweep)])).to_vec(),
        )
    };
    let best = optimize_for(Goal::WorstCase, 4, &build, Effort::new(0, 40_000), &()).unwrap();
    let worst = build(&best).unwrap().worst_case().upper;
    assert!((worst - (1.0 + 2.0 * PI / 3.0 + 3f64.sqrt())).abs() < 1e-8, "{worst}");
    for parameters in [1, 3] {
        assert_eq!(
            optimize_for(
                Goal::WorstCase,
                parameters,
                &|_: &[f64]| Err(None),
                Effort::new(0, 500),
                &()
            ),
            None
        );
    }
}

#[test]
fn a_gap_that_would_be_closed_is_not_exploited() {
    // The longer the first arc, the longer the wait, and any gap is searched after a long delay.
    let build = |x: &[f64]| {
        let gap = 8e-9 * (x[0] - 0.5).max(0.0);
        let wait = |duration| Step::Wait { duration };
        let path =
            vec![wait(1.0 - 1e8 * gap), edge(1.0), Step::arc(TAU - gap), wait(5.0), Step::arc(1.0)];
        built(vec![Robot::new(1.0, path)])
    };
    for parameters in [1, 2] {
        let best = build(
            &optimize_for(Goal::WorstCase, parameters, &build, Effort::new(0, 5000), &()).unwrap(),
        )
        .unwrap();
        assert!(best.with_slivers_open().is_none(), "{best:?}");
        assert!((best.worst_case().upper - (2.0 + TAU)).abs() < 1e-5);
    }
    // A gap that no value mends is still forgiven.
    let short = |x: &[f64]| {
        built(vec![Robot::new(
            1.0,
            vec![Step::Wait { duration: x[0] }, edge(0.0), Step::arc(TAU - 5e-10)],
        )])
    };
    assert_eq!(optimize_for(Goal::WorstCase, 1, &short, Effort::new(0, 64), &()), Some(vec![0.0]));
}

#[test]
fn fifty_parameters_come_close_to_half_chord() {
    let build = |x: &[f64]| {
        let waypoints = x.chunks(2).map(|pair| {
            Step::to(Point::Cartesian(DVec2::new(2.0 * pair[0] - 1.0, 2.0 * pair[1] - 1.0)))
        });
        built(vec![
            Robot::new(4.0, vec![edge(0.0), Step::arc(TAU)]),
            Robot::new(1.0, waypoints.collect()),
        ])
    };
    let best = optimize_for(Goal::WorstCase, 50, &build, Effort::new(0, 150_000), &()).unwrap();
    let ratio =
        build(&best).unwrap().worst_case().upper / upper::half_chord(Speed::new(4.0).unwrap());
    assert!((1.0..1.001).contains(&ratio), "{ratio}");
}

#[test]
fn nothing_found_lies_below_the_lower_bound() {
    for (seed, s) in (0..).zip([1.0, 1.2, 1.5, 1.8, 2.2, 2.6, 2.8, 3.1, 4.0, 8.0]) {
        let worst = found(&[s, 1.0], seed, 120_000).worst_case().upper;
        let speed = Speed::new(s).unwrap();
        assert!(worst >= lower::overall(speed), "{worst} at s = {s}");
        let papers = upper::half_chord(speed).min(upper::bsp(speed).unwrap_or(f64::INFINITY));
        assert!(worst < 1.01 * papers, "{worst} at s = {s}");
    }
}

#[test]
fn speeds_come_in_any_order_and_any_unit() {
    let worst = found(&[0.5, 2.0], 0, 150_000).worst_case().upper;
    let ratio = worst / (2.0 * upper::half_chord(Speed::new(4.0).unwrap()));
    assert!((1.0..1.001).contains(&ratio), "{ratio}");
}

#[test]
fn a_queen_does_at_least_as_well_as_published() {
    let mut team = Problem::new(&[1.0, 1.0]);
    team.team[0].must_exit = false;
    let strategy = search(&team, None, 4, Effort::new(0, 300_000), &()).unwrap();
    assert_eq!(
        Vec::from_iter(strategy.robots().iter().map(|robot| robot.must_exit)),
        [false, true]
    );
    assert!(strategy.worst_case().upper < 4.81854 + 1e-5, "{:?}", strategy.worst_case());
}

#[test]
fn the_number_of_threads_changes_nothing_and_the_seed_does() {
    let with = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| found(&[1.8, 1.0, 1.0], seed, 40_000)).robots().to_vec()
    };
    assert_eq!(with(1, 7), with(5, 7));
    assert_ne!(with(2, 7), with(2, 8));
}

struct StopAfter(u64, AtomicU64);

impl Observer for StopAfter {
    fn advanced(&self, count: f64) {
        self.1.fetch_add(count as u64, Relaxed);
    }

    fn cancelled(&self) -> bool {
        self.1.load(Relaxed) >= self.0
    }
}

#[test]
fn effort_bounds_the_evaluations_and_cancelling_keeps_the_best() {
    let team = Problem::new(&[1.0, 1.0]);
    for (stop, effort) in [(u64::MAX, 1), (u64::MAX, 20_000), (0, u64::MAX), (20_000, u64::MAX)] {
        let monitor = StopAfter(stop, AtomicU64::new(0));
        let worst =
            search(&team, None, 6, Effort::new(0, effort), &monitor).unwrap().worst_case().upper;
        assert!(monitor.1.load(Relaxed) <= effort.min(stop.saturating_add(5000)));
        assert!(worst < if stop.min(effort) < 100 { 9.0 } else { 5.0 }, "{worst}");
    }
}

#[test]
fn teams_are_checked() {
    let refusal =
        |speeds| search(&Problem::new(speeds), None, 0, Effort::new(0, 1), &()).unwrap_err();
    assert_eq!(refusal(&[1.0]), SearchError::TeamSize(1));
    assert!(matches!(refusal(&[1.0, 0.0]), SearchError::Speed(_)));
}
