//! What must hold for any strategy that is accepted.

use exit_placement::{Strategy, Sweep};

pub fn check(strategy: &Strategy) {
    let worst = strategy.worst_case();
    assert!(worst.lower <= worst.upper && (worst.upper - worst.lower).is_finite(), "{worst:?}");
    assert!(strategy.evacuate(worst.exit_angle).time <= worst.upper, "{worst:?}");
    if let Ok(sweep) = Sweep::new(strategy, 0.7, 97) {
        sweep.for_each(0..97, |row| {
            assert!(row.exact_time <= worst.upper, "{row:?} {worst:?}");
            assert!(row.exact_time <= row.stepped_time && row.stepped_time.is_finite(), "{row:?}");
        });
    }
}
