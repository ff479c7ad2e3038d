//! Bracketed root finding by Chandrupatla's rule: inverse quadratic interpolation where the last
//! three points make it safe, and bisection elsewhere.

/// Enough to bisect any bracket of finite doubles down to neighbouring values.
const MAX_STEPS: usize = 2200;

/// Where `f` changes sign between `a` and `b`, within `tolerance` plus four units in the last
/// place.
///
/// Returns `None` if `f` has the same sign at both ends, or is NaN at a point that was tried. A
/// jump across zero counts as a change of sign.
pub fn find_root(mut f: impl FnMut(f64) -> f64, a: f64, b: f64, tolerance: f64) -> Option<f64> {
    let ends = ((a, f(a)), (b, f(b)));
    refine_root(f, ends.0, ends.1, tolerance)
}

/// As [`find_root`], for a caller who already has each end as `(x, f(x))`.
pub fn refine_root(
    mut f: impl FnMut(f64) -> f64,
    (mut newest, mut f_newest): (f64, f64),
    (mut across, mut f_across): (f64, f64),
    tolerance: f64,
) -> Option<f64> {
    if f_newest == 0.0 || f_across == 0.0 {
        return Some(if f_newest == 0.0 { newest } else { across });
    }
    if f_newest.is_nan() || f_across.is_nan() || (f_newest < 0.0) == (f_across < 0.0) {
        return None;
    }
    let mut fraction = 0.5;
    for _ in 0..MAX_STEPS {
        let x = newest + fraction * (across - newest);
        let fx = f(x);
        if fx.is_nan() {
            return None;
        }
        let (dropped, f_dropped) = if (fx < 0.0) == (f_newest < 0.0) {
            (newest, f_newest)
        } else {
            let dropped = (across, f_across);
            across = newest;
            f_across = f_newest;
            dropped
        };
        newest = x;
        f_newest = fx;

        let best = if fx.abs() < f_across.abs() { x } else { across };
        let least_move = f64::EPSILON * best.abs() + 0.5 * tolerance + f64::MIN_POSITIVE;
        let least_fraction = least_move / (across - newest).abs();
        if fx == 0.0 || least_fraction >= 0.5 {
            return Some(best);
        }

        let place = (newest - across) / (dropped - across);
        let height = (f_newest - f_across) / (f_dropped - f_across);
        let monotone = height * height < place && (1.0 - height) * (1.0 - height) < 1.0 - place;
        fraction = if monotone {
            let near = f_newest / (f_across - f_newest) * f_dropped / (f_across - f_dropped);
            let far = f_newest / (f_dropped - f_newest) * f_across / (f_dropped - f_across);
            near + (dropped - newest) / (across - newest) * far
        } else {
            0.5
        };
        fraction = fraction.max(least_fraction).min(1.0 - least_fraction);
    }
    Some(newest)
}
