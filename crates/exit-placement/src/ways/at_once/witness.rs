//! An exit that takes as long as a limit which no exit attains.

use super::setting_off::AtOnce;
use crate::geometry::pass::Visit;
use crate::{Evacuation, TOLERANCE};

/// The evacuation nearest to `angle` that takes at least `wanted`, or else the longest one tried.
///
/// The limit may be on either side, and a robot's corner there sees its exit early. So this steps
/// outward past every corner, in growing strides, to beyond any closed gap.
pub(super) fn exit_beside(
    at_once: AtOnce,
    told_at: impl Fn(Visit) -> f64,
    angle: f64,
    wanted: f64,
) -> Evacuation {
    let at = |offset| {
        let [below, above] = [-1.0, 1.0].map(|side| {
            let visit = at_once
                .finds
                .first_visit(at_once.finds.clear_of_corners(angle + side * offset, side));
            let told_at = told_at(visit);
            Evacuation::new(visit, told_at, at_once.time(visit, told_at))
        });
        if below.time > above.time { below } else { above }
    };
    let mut offset = at_once.domain().beside();
    let mut longest = at(at_once.domain().beside());
    while longest.time < wanted && offset < TOLERANCE {
        offset *= 2.0;
        let further = at(offset);
        if further.time > longest.time {
            longest = further;
        }
    }
    longest
}
