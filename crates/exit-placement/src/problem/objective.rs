//! How the robots' arrivals become one number.

/// What is timed, among the robots that must exit and have not crashed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The last arrival.
    #[default]
    Last,
    /// The first arrival.
    First,
    /// The mean of the arrivals, by each robot's [weight](crate::Robot::weight).
    Weighted,
}

impl Objective {
    /// `arrivals` are at least one robot's weight and time, none negative. The result never falls if
    /// one of the times rises, and rises by `c` if all do; the enclosure rests on both.
    #[inline(always)]
    pub(crate) fn combine(self, arrivals: impl Iterator<Item = (f64, f64)>) -> f64 {
        // One loop for all, so that the caller's work for each robot is inlined.
        let mut result = if self == Self::First { f64::INFINITY } else { 0.0 };
        let mut total = 0.0;
        for (weight, time) in arrivals {
            total += weight;
            result = match self {
                Self::Last => result.max(time),
                Self::First => result.min(time),
                Self::Weighted => result + weight * time,
            };
        }
        if self == Self::Weighted { result / total } else { result }
    }

    /// Whether it is settled once so many of the robots that count are out.
    pub(crate) fn is_settled(self, out: usize, of: usize) -> bool {
        out == of || (self == Self::First && out > 0)
    }
}
