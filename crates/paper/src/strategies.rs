//! The paper's strategies at a given speed, from the same built-in files that users run.

use batch::{Batch, Options, Solution};
use disk_bounds::Speed;
use scenario::Scenario;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    HalfChord,
    Bsp,
    FastChord,
}

impl Builtin {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::HalfChord => "half-chord",
            Self::Bsp => "bsp",
            Self::FastChord => "fast-chord",
        }
    }

    fn batch(self, s: Speed) -> Option<Batch> {
        Batch::open(self.name(), &Options::default().set(format!("s={:?}", s.get()))).ok()
    }

    pub(crate) fn scenario(self, s: Speed) -> Option<Scenario> {
        Some(self.batch(s)?.scenario().clone())
    }

    /// Fast is robot 0 and Slow robot 1. Fast-Chord has its best `x3`, and exists up to
    /// `s = 2π + 1`.
    pub(crate) fn solution(self, s: Speed) -> Option<Solution> {
        let exists = self != Self::FastChord || s.get() <= std::f64::consts::TAU + 1.0;
        self.batch(s).filter(|_| exists)?.case(0, &()).result.ok()
    }

    /// The upper end of the enclosure.
    pub(crate) fn worst_case(self, s: Speed) -> Option<f64> {
        Some(self.solution(s)?.worst.upper)
    }
}
