//! The supremum of the exact time over all exits, enclosed by branch and bound.

mod budget;
mod face_to_face;
mod wireless;

use crate::boundary::SAME_ANGLE;
use crate::{Communication, Strategy};

/// An exit this many radians from a corner is clear of it, and stands in for the limit there.
const BESIDE: f64 = 4.0 * SAME_ANGLE;

/// An enclosure of the supremum of the exact time over all exits, rounding included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorstCase {
    /// Some exits take at least this long.
    pub lower: f64,
    /// No exit takes longer.
    pub upper: f64,
    /// An exit, in radians, that takes about `lower`. Where the supremum is a limit that no exit
    /// attains, this one lies 4e-12 radians beside it.
    pub exit_angle: f64,
}

impl Communication {
    /// The width, in units of time, that [`Strategy::worst_case`] promises for this model.
    pub fn enclosure_width(self) -> f64 {
        match self {
            Self::Wireless => 1e-9,
            Self::FaceToFace => 1e-6,
        }
    }
}

impl Strategy {
    /// Encloses the worst case.
    ///
    /// The enclosure holds provided that `libm`'s `sin` and `cos` are good to one unit in the last
    /// place, and its `atan2` to two. It is at most [`Communication::enclosure_width`] wide, unless
    /// doubles cannot resolve that (times in the tens of thousands, say) or the strategy exhausts
    /// the limit on work; it is then wider, and still holds.
    pub fn worst_case(&self) -> WorstCase {
        match self.communication {
            Communication::Wireless => wireless::enclose(self),
            Communication::FaceToFace => face_to_face::enclose(self),
        }
    }
}
