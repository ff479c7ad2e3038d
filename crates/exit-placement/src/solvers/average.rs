//! The time averaged over a uniformly placed exit, enclosed. `docs/enclosure.md` has the argument.

/// An enclosure of the exact time's average over all exits, in units of time, rounding included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Average {
    /// The average is no less.
    pub lower: f64,
    /// And no more.
    pub upper: f64,
    /// The best estimate between those two.
    pub value: f64,
}

impl Average {
    /// The width that an enclosure has at most, unless the limit on work or rounding keeps it wider.
    pub const WIDTH: f64 = 1e-8;

    /// How many decimals of [`value`](Self::value) hold, give or take one in the last.
    pub fn decimals(&self) -> usize {
        (-libm::log10(self.upper - self.lower)).floor().clamp(0.0, 15.0) as usize
    }

    /// For people to read: at most that many `decimals`, or an interval if not even the first holds.
    pub fn to_text(&self, decimals: usize) -> String {
        match self.decimals() {
            0 => format!(
                "[{:.1}, {:.1}]",
                (10.0 * self.lower).floor() / 10.0,
                (10.0 * self.upper).ceil() / 10.0
            ),
            held => format!("{:.*}", decimals.min(held), self.value),
        }
    }
}
