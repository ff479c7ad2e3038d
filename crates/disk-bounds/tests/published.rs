//! The bounds against an independent evaluator's table, closed forms and plain grids.

use disk_bounds::improved::{self, Detours};
use disk_bounds::{Speed, lower, upper};
use libm::{acos, cos, sin};
use std::f64::consts::{PI, TAU};

fn speed(s: f64) -> Speed {
    Speed::new(s).unwrap()
}

fn improved(s: f64, detours: Detours) -> f64 {
    improved::bes(speed(s), detours).unwrap().time
}

/// Slow's case of the paper's formula (1).
fn slow_walks(s: f64, y: f64, k: f64) -> f64 {
    let half = (s - 1.0 + (s + 1.0) * y - k) / 2.0;
    1.0 + y + libm::hypot(sin(half), (1.0 - cos(half).abs() - k).max(0.0))
}

#[test]
fn the_table_of_lower_bounds() {
    for line in include_str!("data/lower-bounds.csv").lines().skip(1) {
        let row: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let s = speed(row[0]);
        let ours = [
            lower::fes(s),
            lower::bes(s).unwrap(),
            improved(row[0], Detours::Restricted),
            lower::overall(s),
        ];
        // The next test accounts for the last two cells of this row.
        let cells = if row[0] == 1.8 { 2 } else { 4 };
        for (ours, expected) in ours.iter().zip(&row[1..]).take(cells) {
            assert!((ours - expected).abs() < 2e-6, "{ours} in {line}");
        }
    }
    assert!((improved(2.75, Detours::Unrestricted) - 2.6397).abs() < 1e-4);
}

/// The table's 3.250570 is the maximum over y with k held at 0. At that y a positive k is allowed,
/// and does better, so the max-min is lower.
#[test]
fn assuming_no_detour_overstates_the_bound_at_1_8() {
    let s = 1.8;
    let y = (TAU - 4.0 * acos(2.0 / (s + 1.0)) - s + 1.0) / (s + 1.0);
    assert!((slow_walks(s, y, 0.0) - 3.250570).abs() < 1e-6);
    let k = 0.04;
    assert!(k <= (s + 1.0) * y - (PI - s + 1.0) && slow_walks(s, y, k) < 3.24);
    assert!((lower::overall(speed(s)) - (1.0 + (PI - 0.8) / 2.8 + 2f64.sqrt())).abs() < 1e-9);
}

/// Slow's case is at its best at the least y, where k can only be 0; Fast's is the original bound.
#[test]
fn the_max_min_meets_its_closed_form_to_a_billionth() {
    for s in (0..125).map(|i| 1.0 + 0.05 * f64::from(i)) {
        let least = ((PI - s + 1.0) / (s + 1.0)).max(0.0);
        let expected = slow_walks(s, least, 0.0).max(lower::bes(speed(s)).unwrap());
        let bound = improved::bes(speed(s), Detours::Restricted).unwrap();
        assert!((bound.time - expected).abs() < 1e-9, "{bound:?} at {s}, not {expected}");
        assert!(bound.detour < 1e-9, "{bound:?} at {s}");
    }
}

#[test]
fn the_unrestricted_max_min_matches_a_plain_grid() {
    for s in [1.2, 1.9, 2.4, 2.75, 3.3, 4.5, 6.5] {
        let (least, most) =
            (f64::max((PI - s + 1.0) / (s + 1.0), 0.0), (TAU - s + 1.0) / (s + 1.0));
        let mut best = 0.0_f64;
        for y in (0..=1000).map(|i| least + (most - least) * f64::from(i) / 1000.0) {
            let (mut fast, mut slow) = (f64::INFINITY, f64::INFINITY);
            for k in (0..=500).map(|j| y * f64::from(j) / 500.0) {
                fast = fast.min(1.0 + y + 2.0 / s * sin((s - 1.0 + (s + 1.0) * y - k) / 2.0));
                slow = slow.min(slow_walks(s, y, k));
            }
            best = best.max(fast.max(slow));
        }
        let ours = improved(s, Detours::Unrestricted);
        assert!((ours - best).abs() < 3e-4, "{ours} at {s}, not {best}");
    }
}

#[test]
fn the_overall_bound_falls_with_the_speed_and_stays_below_the_upper_ones() {
    let mut previous = f64::INFINITY;
    for s in (0..200).map(|i| 1.0 + 0.05 * f64::from(i)).chain([1e3, 1e300]).map(speed) {
        let bound = lower::overall(s);
        assert!(1.0 <= bound && bound < previous, "{s:?}");
        assert!(bound <= upper::half_chord(s).min(upper::bsp(s).unwrap_or(f64::INFINITY)) + 1e-12);
        assert_eq!(bound == upper::half_chord(s), s.get() >= 2.75, "{s:?}");
        previous = bound;
    }
    assert!([0.99, f64::NAN, f64::INFINITY].iter().all(|&s| Speed::new(s).is_err()));
}
