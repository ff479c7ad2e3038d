//! The supremum of the exact time over all exits, enclosed by branch and bound.

pub(crate) mod budget;
mod case;
pub(crate) mod halving;

pub use case::{Widening, WorstCase};

use crate::Strategy;
use crate::news::{Way, with_way};

impl Strategy {
    /// Encloses the worst case.
    ///
    /// The enclosure holds provided that `libm`'s `sin` and `cos` are good to one unit in the last
    /// place, and its `asin` and `atan2` to two. It is at most [`enclosure_width`](crate::Communication::enclosure_width) wide, unless
    /// doubles cannot resolve that (times in the tens of thousands, say) or the strategy exhausts
    /// the limit on work; it is then wider, and still holds.
    pub fn worst_case(&self) -> WorstCase {
        let mut worst = with_way!(self, |way| way.enclose());
        if worst.upper - worst.lower <= self.communication().enclosure_width() {
            worst.widened_by = None;
        }
        worst
    }
}
