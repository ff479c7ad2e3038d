//! Telling an unsearched arc from a gap that rounding left between two searched ones.

use super::Pass;
use crate::{StrategyError, TOLERANCE};
use agent_motion::wrap_angle;
use std::f64::consts::TAU;

/// How many narrow neighbours are examined before a sliver is kept. Keeping one can only raise the
/// worst case.
const MAX_NEIGHBOURS: usize = 64;

/// Refuses a boundary with a gap wider than the tolerance.
pub(super) fn check_covered(passes: &[Pass]) -> Result<(), StrategyError> {
    let following = passes.iter().skip(1).map(|pass| pass.low);
    let following = following.chain(passes.first().map(|first| first.low + TAU));
    let gaps = passes.iter().zip(following).map(|(pass, next)| (pass, next - pass.high));
    match gaps.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((_, width)) if width <= TOLERANCE => Ok(()),
        Some((pass, width)) => Err(StrategyError::Unsearched {
            from: wrap_angle(pass.high),
            width,
            beside: Some((pass.robot, pass.step)),
        }),
        None => Err(StrategyError::Unsearched { from: 0.0, width: TAU, beside: None }),
    }
}

/// Drops the passes that only cross a gap which already counted as closed. Otherwise a robot that
/// happened by much later would make a rounding error the worst case.
pub(super) fn drop_closed(passes: Vec<Pass>) -> Vec<Pass> {
    if passes.iter().all(|pass| pass.width() > TOLERANCE) {
        return passes;
    }
    (0..passes.len()).filter(|&i| !is_closed_gap(&passes, i)).map(|i| passes[i]).collect()
}

/// Whether the unsearched arc that this pass enters is no wider than the tolerance.
fn is_closed_gap(passes: &[Pass], index: usize) -> bool {
    let count = passes.len();
    let mut width = passes[index].width();
    let mut entered = passes[index].earliest();
    for upward in [false, true] {
        let mut inner = index;
        for examined in 0.. {
            if width > TOLERANCE || examined == MAX_NEIGHBOURS {
                return false;
            }
            let outer = (inner + if upward { 1 } else { count - 1 }) % count;
            let (below, above) = if upward { (inner, outer) } else { (outer, inner) };
            width += wrap_angle(passes[above].low - passes[below].high);
            let neighbour = &passes[outer];
            let reached = neighbour.time_at(if upward { neighbour.low } else { neighbour.high });
            let rounding = 64.0 * f64::EPSILON * (entered + TAU * neighbour.pace.abs());
            if reached < entered - rounding {
                break;
            }
            width += neighbour.width();
            entered = entered.min(neighbour.earliest());
            inner = outer;
        }
    }
    width <= TOLERANCE
}
