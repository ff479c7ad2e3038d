//! An axis from one value to another, with both ends and no drift.

use crate::error::Span;
use crate::{Error, limits};

/// Whole numbers below this are exact, and so are sums of two of them.
const EXACT: f64 = 1e15;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    /// The start and the step, multiplied by `scale` to make them whole where a power of ten can.
    from: f64,
    step: f64,
    scale: f64,
    to: f64,
    pub count: u64,
}

impl Range {
    pub(crate) fn new([from, to, step]: [f64; 3], span: &Span) -> Result<Self, Error> {
        if step <= 0.0 {
            return Err(
                span.invalid(format!("the step of an axis must be positive, but it is {step:?}"))
            );
        }
        if from > to {
            return Err(
                span.invalid(format!("this axis is empty: it runs from {from:?} down to {to:?}"))
            );
        }
        // A last step that is all but whole ends at `to`; a shorter one gets a point of its own.
        let steps = ((to - from) / step - 1e-6).ceil().max(if from < to { 1.0 } else { 0.0 });
        if steps >= limits::CASES as f64 {
            return Err(span.past_limit(limits::CASES, "cases"));
        }
        let count = steps as u64 + 1;
        let decimal = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0))
            .take_while(|scale| *scale <= 1e22 && from.abs().max(to.abs()) * scale < EXACT)
            .find(|scale| {
                [from, step].iter().all(|value| (value * scale).round() / scale == *value)
            });
        Ok(match decimal {
            Some(scale) => Self {
                from: (from * scale).round(),
                step: (step * scale).round(),
                scale,
                to,
                count,
            },
            None => Self { from, step, scale: 1.0, to, count },
        })
    }

    pub(crate) fn value(&self, index: u64) -> f64 {
        if index + 1 == self.count {
            self.to
        } else {
            (self.from + index as f64 * self.step) / self.scale
        }
    }
}
