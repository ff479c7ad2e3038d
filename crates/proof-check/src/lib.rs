//! The checker of lower bounds: all that a referee must read, beside `docs/lower-bounds.md`.
//!
//! It shares no code with the prover, and has no floating point. `ticks.rs` turns a claim into whole
//! numbers, each rounded so that the robots gain. `orders.rs` tries every order of visits.
//!
//! ```
//! use proof_check::{Claim, UNIT, Verdict};
//!
//! // Two robots of speed 1 need 1 + 2π/3 + √3 = 4.8264459…
//! let claim = |millionths| Claim::new(&[(UNIT, true); 2], 3, 2, millionths * UNIT / 1_000_000);
//! assert_eq!(claim(4_826_445).check(1000, &|| false), Ok(Verdict::Holds));
//! assert_eq!(claim(4_826_446).check(1000, &|| false), Ok(Verdict::Fails));
//! ```

mod orders;
mod ticks;

pub use ticks::{Claim, UNIT};

use orders::Orders;
use ticks::Ticks;

/// Whether a [`Claim`]'s polygon establishes its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every order of visits takes at least that long.
    Holds,
    /// Some order is shorter. The bound may yet be true, but this is no proof of it.
    Fails,
}

/// Why a [`Claim`] was not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It is outside what the argument, or this program, covers.
    #[error("{0}")]
    Unsupported(&'static str),
    /// It needs more than the effort allowed, or the caller asked to stop.
    #[error("it takes more work than is allowed")]
    TooMuchWork,
}

impl Claim {
    /// Decides the claim, exactly, unless that takes more than `effort` states or `stop` says so.
    ///
    /// # Errors
    ///
    /// If the claim is not decided.
    pub fn check(&self, effort: u64, stop: &dyn Fn() -> bool) -> Result<Verdict, Refusal> {
        let robots = &self.robots;
        let n = self.vertices;
        let require = |holds: bool, what| holds.then_some(()).ok_or(Refusal::Unsupported(what));
        require((2..=5).contains(&robots.len()), "a team has two to five robots")?;
        require(robots.iter().any(|robot| robot.must_exit), "some robot must exit")?;
        let is_speed = |speed| (UNIT / 1_000_000..=UNIT * 1_000_000).contains(&speed);
        require(robots.iter().all(|robot| is_speed(robot.speed)), "speeds are from 1e-6 to 1e6")?;
        require(
            (1..=UNIT * 10_000_000).contains(&self.bound),
            "a bound is above 0, and at most 1e7",
        )?;
        require((2..=128).contains(&n), "a polygon has 2 to 128 vertices")?;
        require((2..=n).contains(&self.unvisited), "from 2 to all of the vertices are unvisited")?;
        let is_pair = robots.len() == 2 && robots[0] == robots[1];
        require(
            is_pair || !self.face_to_face,
            "face-to-face takes two equal robots that both must exit",
        )?;

        let exists = Orders::new(self, &Ticks::of(self), effort, stop).finds_an_order();
        Ok(if exists.ok_or(Refusal::TooMuchWork)? { Verdict::Fails } else { Verdict::Holds })
    }
}
