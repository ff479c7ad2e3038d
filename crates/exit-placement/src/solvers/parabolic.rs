//! The top of a peak that is smooth as a rule, but may be a kink or the edge of a jump.

use scalar_search::{Minimum, refine_minimum};

const PARABOLAS: usize = 10;
/// This close to a smooth minimum, a function is within rounding of it.
const LOCATED: f64 = 3e-8;
/// A function that rises by less than this, that far to each side, is smooth there.
const FLAT: f64 = 1e-10;
const ASIDE: f64 = 1e-6;

/// The minimum of `f` between the outer two of three points, of which the middle one is lowest.
///
/// Parabolas through the three lowest points find a smooth one in a few steps. Anything else is left
/// to golden sections, which take ten times as many.
pub(super) fn parabolic_minimum(
    f: impl Fn(f64) -> f64,
    [left, middle, right]: [Minimum; 3],
) -> Minimum {
    let mut low = left.at.min(right.at);
    let mut high = left.at.max(right.at);
    let mut points = [middle, left, right];
    for _ in 0..PARABOLAS {
        points.sort_by(|a, b| a.value.total_cmp(&b.value));
        let [best, second, third] = points;
        let near = best.at - second.at;
        let far = best.at - third.at;
        let p = near * (best.value - third.value);
        let q = far * (best.value - second.value);
        let at = best.at - 0.5 * (near * p - far * q) / (p - q);
        if (at - best.at).abs() < LOCATED {
            let is_flat =
                |side: f64| (0.0..FLAT).contains(&(f(best.at + side * ASIDE) - best.value));
            if is_flat(-1.0) && is_flat(1.0) {
                return best;
            }
            break;
        }
        if !(low < at && at < high) {
            break;
        }
        let new = Minimum { at, value: f(at) };
        let (inner, outer) = if new.value < best.value { (new, best) } else { (best, new) };
        *(if outer.at < inner.at { &mut low } else { &mut high }) = outer.at;
        points = [inner, outer, second];
    }
    let best = points.into_iter().min_by(|a, b| a.value.total_cmp(&b.value));
    refine_minimum(f, low, best.unwrap_or(middle), high)
}
