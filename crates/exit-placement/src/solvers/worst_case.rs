//! An enclosed worst case, and how to print it.

/// An enclosure of the supremum of the exact time over all exits, rounding included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorstCase {
    /// Some exits take at least this long.
    pub lower: f64,
    /// No exit takes longer.
    pub upper: f64,
    /// An exit, in radians, that takes about `lower`. Where the supremum is a limit that no exit
    /// attains, this one lies beside it: as a rule by 4e-12 radians, and face-to-face by up to 3e-9.
    pub exit_angle: f64,
    /// Why the enclosure is wider than [`Communication::enclosure_width`](crate::Communication::enclosure_width), if it is.
    pub widened_by: Option<Widening>,
}

/// Why an enclosure is wider than promised. It holds all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Widening {
    /// The rounding error alone is too large.
    #[error(
        "doubles cannot resolve it: the times are very long, the speeds very unequal, \
         or the steps or laps very many"
    )]
    Rounding,
    /// The limit on work was reached.
    #[error("the limit on work was reached")]
    Work,
    /// Rounding decides whether a meeting takes place.
    #[error(
        "a meeting has no time to spare, so rounding decides whether it takes place; \
         give the finder a little more time, or plan it with `meet`"
    )]
    TightMeeting,
    /// The worst exits lie too close to corners, which see them early, to be told from those.
    #[error("the worst exits lie within rounding of a robot's corner, which may see them early")]
    HiddenByCorners,
}

impl WorstCase {
    /// The worst case for people to read: as many of `decimals` as hold, give or take one in the
    /// last. A wide enclosure is written as an interval, rounded outward.
    pub fn to_text(&self, decimals: usize) -> String {
        let held = (-libm::log10(self.upper - self.lower)).floor().max(0.0) as usize;
        if self.widened_by.is_none() || held >= decimals {
            // The lower end is as a rule the closer one.
            return format!("{:.*}", decimals.min(held), self.lower);
        }
        let decimals = held + 2;
        let scale = libm::exp10(decimals as f64);
        let lower = (self.lower * scale).floor();
        let upper = (self.upper * scale).ceil();
        format!("[{:.decimals$}, {:.decimals$}]", lower / scale, upper / scale)
    }
}
