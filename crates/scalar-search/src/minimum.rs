//! The least value over a whole range: a scan, then golden-section search in every dip.

/// The golden section's shorter part.
const SECTION: f64 = 0.381_966_011_250_105_1;
/// Shrinks a dip to about 1e-14 of its width.
const SECTIONS: usize = 68;
/// A noisy or level function has a dip at every other point; only the deepest are worth refining.
const MAX_DIPS: usize = 12;

/// A function's least value, and where it takes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Minimum {
    /// The argument.
    pub at: f64,
    /// The function's value there.
    pub value: f64,
}

/// The least value of `f` on `[low, high]`, ends included.
///
/// Scans `intervals` equal intervals and refines the twelve deepest dips to about 1e-14 of an
/// interval, so kinks and edges of the domain are located as well as smooth minima are. A dip
/// narrower than an interval can be missed. Arguments where `f` is not finite are skipped; the
/// result is `None` if every scanned one is.
pub fn minimize(
    mut f: impl FnMut(f64) -> f64,
    low: f64,
    high: f64,
    intervals: usize,
) -> Option<Minimum> {
    let last = if low < high { intervals.max(1) } else { 0 };
    let node = |i| if i == last { high } else { low + (high - low) * i as f64 / last as f64 };
    let scan: Vec<Minimum> = (0..=last).map(|i| probe(&mut f, node(i))).collect();

    let mut dips: Vec<usize> = (0..=last)
        .filter(|&i| scan[i].value.is_finite())
        .filter(|&i| i == 0 || scan[i].value < scan[i - 1].value)
        .filter(|&i| i == last || scan[i].value <= scan[i + 1].value)
        .collect();
    dips.sort_by(|&a, &b| scan[a].value.total_cmp(&scan[b].value));
    dips.into_iter()
        .take(MAX_DIPS)
        .map(|i| {
            let left = scan[i.saturating_sub(1)].at;
            let right = scan[last.min(i + 1)].at;
            refine_minimum(&mut f, left, scan[i], right)
        })
        .min_by(|a, b| a.value.total_cmp(&b.value))
}

/// A local minimum of `f` between `left` and `right` that is no higher than `best`, a known point
/// between them, located to about 1e-14 of their distance. `f` may jump, or be infinite in part.
pub fn refine_minimum(
    mut f: impl FnMut(f64) -> f64,
    mut left: f64,
    mut best: Minimum,
    mut right: f64,
) -> Minimum {
    for _ in 0..SECTIONS {
        let far = if right - best.at > best.at - left { right } else { left };
        let at = best.at + SECTION * (far - best.at);
        if at == best.at {
            break;
        }
        let mut other = probe(&mut f, at);
        if other.value < best.value {
            std::mem::swap(&mut best, &mut other);
        }
        if other.at < best.at {
            left = other.at;
        } else {
            right = other.at;
        }
    }
    best
}

fn probe(f: &mut impl FnMut(f64) -> f64, at: f64) -> Minimum {
    let value = f(at);
    Minimum { at, value: if value.is_finite() { value } else { f64::INFINITY } }
}
