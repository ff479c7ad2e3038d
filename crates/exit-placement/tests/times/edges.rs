//! Slivers, gaps, corners and refusals.

use crate::{assert_encloses, edge, wireless};
use agent_motion::{Point, Step};
use exit_placement::{Communication, Robot, SettingsError, Strategy, StrategyError, Sweep};
use std::f64::consts::TAU;

/// Searches all but `gap` radians below `from`, waits, and goes round once more.
fn gap_left_for_last(from: f64, gap: f64) -> Strategy {
    let path = vec![edge(from), Step::arc(TAU - gap), Step::Wait { duration: 5.0 }, Step::arc(TAU)];
    wireless(vec![Robot::new(1.0, path)])
}

#[test]
fn a_sliver_left_for_last_is_the_worst_case() {
    for (from, gap) in [(1.0, 1e-6), (1.0, 2e-9), (5e-7, 1e-6), (1e-9, 2e-9)] {
        let strategy = gap_left_for_last(from, gap);
        let worst = assert_encloses(&strategy, 6.0 + TAU);
        assert!((from - gap..from).contains(&worst.exit_angle), "{worst:?}");
    }
    let sampled = Sweep::new(&gap_left_for_last(1.0, 1e-6), 0.01, 8)
        .unwrap()
        .summary_unless(|| false, drop)
        .unwrap();
    assert!(sampled.sampled_worst < 1.0 + TAU);
}

#[test]
fn a_gap_within_the_tolerance_is_closed_even_if_someone_passes_later() {
    for (from, gap) in [(1.0, 9e-10), (1.0, 1e-15), (4e-10, 9e-10), (0.0, 1e-12)] {
        let strategy = gap_left_for_last(from, gap);
        let worst = assert_encloses(&strategy, 1.0 + TAU - gap);
        assert!(strategy.evacuate(from - gap / 2.0).time <= worst.upper);
    }
}

#[test]
fn a_gap_is_closed_however_many_steps_cross_it_later() {
    for steps in [1, 60, 100, 20_000] {
        let mut path = vec![edge(1.0), Step::arc(TAU - 5e-10), Step::Wait { duration: 5.0 }];
        path.extend(vec![Step::arc(5e-10 / steps as f64); steps]);
        let worst = wireless(vec![Robot::new(1.0, path)]).worst_case();
        assert!((worst.upper - (1.0 + TAU)).abs() < 1e-8, "{steps}: {worst:?}");
    }
}

#[test]
fn without_tolerance_only_rounding_is_forgiven() {
    for gap in [9e-10, 1e-11] {
        assert_encloses(&gap_left_for_last(1.0, gap).with_slivers_open().unwrap(), 6.0 + TAU);
        assert_encloses(&gap_left_for_last(1.0, gap).without_tolerance().unwrap(), 6.0 + TAU);
    }
    assert!(gap_left_for_last(1.0, 1e-15).with_slivers_open().is_none());
    let strict = |radius, sweep| {
        let path = vec![Step::to(Point::Polar { angle: 1.0, radius }), Step::arc(sweep)];
        wireless(vec![Robot::new(1.0, path)]).without_tolerance()
    };
    assert!(strict(1.0, TAU - 1e-15).is_ok());
    assert!(matches!(strict(1.0, TAU - 1e-12), Err(StrategyError::Unsearched { .. })));
    assert!(matches!(strict(1.0 - 1e-12, TAU), Err(StrategyError::Unsearched { .. })));
    assert!(matches!(strict(1.0 + 1e-12, TAU), Err(StrategyError::LeavesDisk { .. })));
}

#[test]
fn an_exit_that_is_no_number_has_no_time() {
    let strategy = gap_left_for_last(1.0, 0.0);
    for angle in [f64::NAN, f64::INFINITY] {
        assert!(strategy.evacuate(angle).time.is_nan());
        assert!(matches!(strategy.outcome(angle, 0.1), Err(SettingsError::ExitNotFinite(_))));
        assert!(exit_placement::Simulation::new(&strategy, angle, 0.1).is_err());
    }
}

#[test]
fn a_wider_gap_is_named() {
    let robots = vec![Robot::new(1.0, vec![edge(1.0), Step::arc(TAU - 2e-9)])];
    let Err(StrategyError::Unsearched { from, width, beside: Some((0, 1)) }) =
        Strategy::with_model(robots, Communication::Wireless.into())
    else {
        panic!("the gap was accepted");
    };
    assert!((from + width - 1.0).abs() < 1e-14 && (width - 2e-9).abs() < 1e-14);
}

#[test]
fn a_corner_on_the_boundary_sees_that_one_exit() {
    let path = vec![edge(TAU / 2.0), edge(0.0), Step::arc(TAU)];
    let strategy = wireless(vec![Robot::new(1.0, path)]);
    assert_eq!(strategy.evacuate(TAU / 2.0).time, 1.0);
    assert!(strategy.evacuate(TAU / 2.0 + 1e-10).time > 6.0);
}

#[test]
fn the_boundary_is_a_billionth_thick() {
    let circle = |radius| {
        let path = vec![Step::to(Point::Polar { angle: 0.0, radius }), Step::arc(TAU)];
        Strategy::with_model(vec![Robot::new(1.0, path)], Communication::Wireless.into())
    };
    assert!(circle(1.0 - 9e-10).is_ok() && circle(1.0 + 9e-10).is_ok());
    assert!(matches!(circle(1.0 - 2e-9), Err(StrategyError::Unsearched { width: TAU, .. })));
    assert!(matches!(circle(1.0 + 2e-9), Err(StrategyError::LeavesDisk { step: Some(0), .. })));
}

#[test]
fn an_enclosure_that_doubles_cannot_make_tight_still_holds() {
    let strategy = wireless(vec![Robot::new(1e-8, vec![edge(0.0), Step::arc(TAU)])]);
    let (worst, exact) = (strategy.worst_case(), (1.0 + TAU) * 1e8);
    assert!(worst.lower < exact && exact < worst.upper && worst.upper - worst.lower < 1e-4);
    assert!(matches!(Sweep::new(&strategy, 1e-6, 8), Err(SettingsError::TooManyTicks(_))));
}

/// Rounding, and not the bound, sets the width here, so no amount of splitting would narrow it.
#[test]
fn a_partner_a_billion_times_slower_gets_the_width_that_rounding_allows() {
    let robots = vec![Robot::new(1.0, vec![edge(0.0), Step::arc(TAU)]), Robot::new(1e-9, vec![])];
    let (worst, exact) = (wireless(robots.clone()).worst_case(), 1.0 + TAU + 1e9);
    assert!(worst.lower < exact && exact < worst.upper && worst.upper - worst.lower < 1e-3);
    let worst =
        Strategy::with_model(robots, Communication::FaceToFace.into()).unwrap().worst_case();
    assert!(worst.lower < exact + 1.0 && exact + 1.0 < worst.upper);
}

#[test]
fn unsupported_models_are_refused() {
    let searcher = Robot::new(1.0, vec![edge(0.0), Step::arc(TAU)]);
    let mut excused = searcher.clone();
    excused.must_exit = false;
    let refusal = |robots, communication: Communication| {
        Strategy::with_model(robots, communication.into()).unwrap_err()
    };
    let face_to_face = Communication::FaceToFace;
    let spinner = Robot::new(1e3, vec![edge(0.0), Step::arc(6000.0), Step::arc(-6000.0)]);
    assert_eq!(
        refusal(vec![searcher.clone(), spinner], face_to_face),
        StrategyError::FaceToFaceLaps(1)
    );
    assert_eq!(refusal(vec![searcher.clone(); 5], face_to_face), StrategyError::FaceToFaceCount(5));
    assert_eq!(
        refusal(vec![searcher, excused.clone()], face_to_face),
        StrategyError::FaceToFacePriority
    );
    assert_eq!(refusal(vec![excused], Communication::Wireless), StrategyError::NobodyMustExit);
}
