//! The supremum of the exact time over all exits, enclosed by branch and bound.

pub(crate) mod budget;
mod case;
mod crowd;
mod face_to_face;
mod wireless;
mod witness;

pub use case::{Widening, WorstCase};

use crate::{Communication, Strategy};

impl Strategy {
    /// Encloses the worst case.
    ///
    /// The enclosure holds provided that `libm`'s `sin` and `cos` are good to one unit in the last
    /// place, and its `asin` and `atan2` to two. It is at most [`Communication::enclosure_width`] wide, unless
    /// doubles cannot resolve that (times in the tens of thousands, say) or the strategy exhausts
    /// the limit on work; it is then wider, and still holds.
    pub fn worst_case(&self) -> WorstCase {
        let enclose = match self.communication() {
            Communication::FaceToFace => face_to_face::enclose,
            _ => wireless::enclose,
        };
        let mut worst = enclose(&self.situations()[0]);
        for other in self.situations()[1..].iter().map(enclose) {
            let upper = worst.upper.max(other.upper);
            worst = WorstCase { upper, ..if other.lower > worst.lower { other } else { worst } };
        }
        if worst.upper - worst.lower <= self.communication().enclosure_width() {
            worst.widened_by = None;
        }
        worst
    }
}
