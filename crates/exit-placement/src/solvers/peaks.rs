//! The local worst cases of a strategy, for optimisers and plots. Nothing here is enclosed.

use super::parabolic::parabolic_minimum;
use crate::Domain;
use crate::geometry::pass::Pass;
use scalar_search::Minimum;
use std::f64::consts::TAU;

/// Radians between the points of a scan that has no slope to go by.
const SCAN: f64 = 0.2;
/// Stands for the other robot's step at the ends of a pass, which exist whatever that step is.
pub(crate) const ANY_STEP: usize = usize::MAX;

/// Names a peak by the robots and steps that make it, so that it can be followed while a
/// strategy's numbers change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PeakId {
    situation: usize,
    finder: (usize, usize),
    other: (usize, usize),
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Start,
    Highest,
    End,
}

/// An end, or the highest point, of a stretch on which no robot changes step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// Which one it is. An id can occur more than once.
    pub id: PeakId,
    /// The exit, in radians.
    pub exit_angle: f64,
    /// When one of the robots gets out through it; a limit at the end of a stretch.
    pub time: f64,
}

impl Peak {
    /// A peak of `pass` at `(angle, time)`, which the `other` robot and step make.
    pub(crate) fn new(
        situation: usize,
        pass: &Pass,
        other: (usize, usize),
        place: Place,
        (exit_angle, time): (f64, f64),
    ) -> Self {
        Self {
            id: PeakId { situation, finder: (pass.robot, pass.step), other, place },
            exit_angle,
            time,
        }
    }

    /// The finder's own arrival at the end of its `pass`.
    pub(crate) fn of_finder(situation: usize, pass: &Pass) -> Self {
        Self::new(
            situation,
            pass,
            (pass.robot, ANY_STEP),
            Place::End,
            (pass.last_angle(), pass.latest()),
        )
    }
}

/// `(angle, time)` at both ends and at the highest point, for a function that may jump. The ends are
/// taken just inside.
pub(crate) fn scan_with_jumps(
    domain: &Domain,
    time: impl Fn(f64) -> f64,
    from: f64,
    to: f64,
) -> [(Place, (f64, f64)); 3] {
    let step = SCAN * (domain.perimeter() / TAU);
    let count = ((to - from).abs() / step).ceil().max(4.0);
    let inner = (1..count as usize).map(|i| i as f64 / count);
    // A second point near each end shows whether the function falls toward that end.
    let fractions = [1e-10, 1e-5].into_iter().chain(inner).chain([1.0 - 1e-5, 1.0 - 1e-10]);
    let scan: Vec<Minimum> = fractions
        .map(|fraction| from + (to - from) * fraction)
        .map(|at| Minimum { at, value: -time(at) })
        .collect();
    let first = scan[0];
    let last = scan[scan.len() - 1];
    let dips = scan.windows(3).filter(|w| w[1].value < w[0].value && w[1].value <= w[2].value);
    let refined = dips.map(|w| parabolic_minimum(|at| -time(at), [w[0], w[1], w[2]]));
    let highest = refined.chain([last]).fold(first, |a, b| if b.value < a.value { b } else { a });
    [(Place::Start, first), (Place::Highest, highest), (Place::End, last)]
        .map(|(place, point)| (place, (point.at, -point.value)))
}
