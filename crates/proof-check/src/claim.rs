//! What is claimed, and whether the argument covers it.

use crate::MEMORY;
use crate::orders::Orders;
use crate::rules::Rules;

/// Speeds, times and lengths are whole multiples of 10⁻¹², and this is 1.
pub const UNIT: u128 = 1_000_000_000_000;

/// That no strategy gets these robots out in less than `bound`, as some points on the boundary show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) robots: Vec<Robot>,
    pub(crate) vertices: usize,
    pub(crate) unvisited: usize,
    pub(crate) bound: u128,
    /// The sides of a regular polygon, and its radius unless they have length 1; `None` is the disk.
    pub(crate) polygon: Option<(usize, Option<u128>)>,
    pub(crate) exit_at_corners: bool,
    pub(crate) has_crash: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Robot {
    pub speed: u128,
    pub must_exit: bool,
    pub range: u128,
}

/// Whether a [`Claim`]'s points establish its bound.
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
    /// It needs more memory than is allowed, or than the system gives.
    #[error("it takes more memory than is allowed")]
    TooMuchMemory,
}

impl Claim {
    /// For wireless `robots` in the disk, each given as its speed and whether it must exit. Speeds and
    /// the `bound` are in [`UNIT`]s; to round them up is safe.
    pub fn new(robots: &[(u128, bool)], vertices: usize, unvisited: usize, bound: u128) -> Self {
        let robot = |&(speed, must_exit)| Robot { speed, must_exit, range: u128::MAX };
        let robots = robots.iter().map(robot).collect();
        Self {
            robots,
            vertices,
            unvisited,
            bound,
            polygon: None,
            exit_at_corners: false,
            has_crash: false,
        }
    }

    /// The same claim for robots that have no radio.
    pub fn face_to_face(mut self) -> Self {
        self.robots.iter_mut().for_each(|robot| robot.range = 0);
        self
    }

    /// The same, with the first robots' ranges in [`UNIT`]s. To round them up is safe.
    pub fn with_ranges(mut self, ranges: &[u128]) -> Self {
        self.robots.iter_mut().zip(ranges).for_each(|(robot, &range)| robot.range = range);
        self
    }

    /// The same in a regular polygon, whose sides have length 1 unless it has a `radius` in [`UNIT`]s.
    /// To round that down is safe. The vertices are evenly spaced along the sides, from a corner on.
    pub fn in_polygon(self, sides: usize, radius: Option<u128>) -> Self {
        Self { polygon: Some((sides, radius)), ..self }
    }

    /// The same if the exit is known to be at one of the polygon's corners.
    pub fn with_exit_at_corners(self) -> Self {
        Self { exit_at_corners: true, ..self }
    }

    /// The same if one robot may crash. Each vertex then counts as unvisited once for each visit that
    /// it lacks of two.
    pub fn with_a_crash(self) -> Self {
        Self { has_crash: true, ..self }
    }

    /// The visits that all the vertices need together.
    pub(crate) fn visits(&self) -> usize {
        self.vertices << u8::from(self.has_crash)
    }

    /// Decides the claim, exactly, unless that takes more than `effort` states or [`MEMORY`] bytes, or
    /// `stop` says so.
    ///
    /// # Errors
    ///
    /// If the claim is not decided.
    pub fn check(&self, effort: u64, stop: &dyn Fn() -> bool) -> Result<Verdict, Refusal> {
        self.check_within(effort, MEMORY, stop)
    }

    /// As [`check`](Self::check), with at most so many `bytes`.
    ///
    /// # Errors
    ///
    /// If the claim is not decided.
    pub fn check_within(
        &self,
        effort: u64,
        bytes: u64,
        stop: &dyn Fn() -> bool,
    ) -> Result<Verdict, Refusal> {
        let Self { robots, vertices: n, unvisited: k, bound, .. } = self;
        let require = |holds: bool, what| holds.then_some(()).ok_or(Refusal::Unsupported(what));
        let all_have = |range| robots.iter().all(|robot| robot.range == range);
        require((2..=5).contains(&robots.len()), "a team has two to five robots")?;
        require(robots.iter().any(|robot| robot.must_exit), "some robot must exit")?;
        let is_speed = |speed| (UNIT / 1_000_000..=UNIT * 1_000_000).contains(&speed);
        require(robots.iter().all(|robot| is_speed(robot.speed)), "speeds are from 1e-6 to 1e6")?;
        require(robots.len() == 2 || all_have(0) || all_have(u128::MAX), "ranges take two robots")?;
        let can_crash = all_have(u128::MAX) && robots.iter().all(|robot| robot.must_exit);
        require(can_crash || !self.has_crash, "a crash takes wireless robots that all must exit")?;
        require((1..=UNIT * 10_000_000).contains(bound), "a bound is above 0, and at most 1e7")?;
        require((2..=128).contains(n), "a polygon has 2 to 128 vertices")?;
        require((2..=self.visits()).contains(k), "from 2 to all of the vertices are unvisited")?;
        let are_corners = self.polygon.is_some_and(|(sides, _)| sides == *n);
        require(
            are_corners || !self.exit_at_corners,
            "the vertices must be the polygon's corners",
        )?;
        if let Some((sides, radius)) = self.polygon {
            require(sides >= 3 && n % sides == 0, "every side has equally many of the vertices")?;
            require(*k == self.visits(), "in a polygon, all of the vertices are unvisited")?;
            require(radius.is_none_or(|radius| radius <= 1000 * UNIT), "a radius is at most 1000")?;
        }

        let exists = Orders::new(&Rules::new(self), effort, bytes, stop).finds_an_order()?;
        Ok(if exists { Verdict::Fails } else { Verdict::Holds })
    }
}
