//! Telling an unsearched arc from a gap that rounding left between two searched ones.

use super::pass::Pass;
use crate::{Domain, StrategyError};

/// The width of the widest stretch that no pass covers, and that stretch as an error.
pub(super) fn widest(passes: &[Pass], domain: &Domain) -> (f64, StrategyError) {
    let following = passes.iter().skip(1).map(|pass| pass.low);
    let following = following.chain(passes.first().map(|first| first.low + domain.perimeter()));
    let gaps = passes.iter().zip(following).map(|(pass, next)| (pass, next - pass.high));
    let (from, width, beside) = match gaps.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((pass, width)) => (domain.wrap(pass.high), width, Some((pass.robot, pass.step))),
        None => (0.0, domain.perimeter(), None),
    };
    (width, StrategyError::gap(domain, from, width, beside))
}

/// Drops the passes that only cross a gap of at most `tolerance`, which already counted as closed.
/// Otherwise a robot that happened by much later would make a rounding error the worst case.
///
/// Also returns the width of the widest such gap.
pub(super) fn drop_closed(passes: Vec<Pass>, perimeter: f64, tolerance: f64) -> (Vec<Pass>, f64) {
    if passes.iter().all(|pass| pass.width() > tolerance) {
        return (passes, 0.0);
    }
    // Three turns in a row, so that the passes of the middle one have all their neighbours.
    let count = passes.len();
    let pass = |index: usize| &passes[index % count];
    let entered = |index| pass(index).earliest();
    let below = nearest_earlier(0..2 * count, entered);
    let above = nearest_earlier((count..3 * count).rev(), entered);

    // How many closed gaps begin at each index, less those that end there.
    let mut opened = vec![0_i64; 3 * count];
    let mut widest = 0.0_f64;
    for index in count..2 * count {
        let (Some(below), Some(above)) = (below[index], above[3 * count - 1 - index]) else {
            continue;
        };
        let searched_before = |neighbour: &Pass, edge: f64| {
            let rounding =
                64.0 * f64::EPSILON * (entered(index) + perimeter * neighbour.pace.abs());
            neighbour.time_at(edge) < entered(index) - rounding
        };
        let low = pass(below).high;
        let high = pass(above).low;
        let width = (above / count - below / count) as f64 * perimeter - low + high;
        if width <= tolerance
            && searched_before(pass(below), low)
            && searched_before(pass(above), high)
        {
            opened[below + 1] += 1;
            opened[above] -= 1;
            widest = widest.max(width);
        }
    }
    let mut depth = 0;
    let mut closed = vec![false; count];
    for (index, change) in opened.into_iter().enumerate() {
        depth += change;
        closed[index % count] |= depth > 0;
    }
    let kept = passes.iter().zip(closed).filter_map(|(pass, closed)| (!closed).then_some(*pass));
    (kept.collect(), widest)
}

/// For each of `indices` in turn, the last one before it that is `entered` strictly earlier.
fn nearest_earlier(
    indices: impl Iterator<Item = usize>,
    entered: impl Fn(usize) -> f64,
) -> Vec<Option<usize>> {
    let mut candidates = Vec::new();
    let mut nearest = Vec::new();
    for index in indices {
        while candidates.last().is_some_and(|&last| entered(last) >= entered(index)) {
            candidates.pop();
        }
        nearest.push(candidates.last().copied());
        candidates.push(index);
    }
    nearest
}
