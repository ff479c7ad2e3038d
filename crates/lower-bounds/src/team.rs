//! The robots for which a bound is sought.

use std::ops::RangeInclusive;

/// The most vertices of a polygon.
pub(crate) const MAX_VERTICES: usize = 128;
pub(crate) const MAX_ROBOTS: usize = 5;
const SPEEDS: RangeInclusive<f64> = 1e-6..=1e6;

/// Two to five robots that start at the centre.
#[derive(Clone, Debug, PartialEq)]
pub struct Team {
    pub(crate) speeds: Vec<f64>,
    pub(crate) must_exit: Vec<bool>,
    pub(crate) face_to_face: bool,
}

/// Why there is no proof. Robots are counted from 1 in the messages.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The team has this many robots.
    #[error("a proof takes two to five robots, not {0}")]
    TeamSize(usize),
    /// This speed is out of range.
    #[error("a proof takes speeds from 1e-6 to 1e6, not {0:?}")]
    Speed(f64),
    /// The team has no robot with this index.
    #[error("there is no robot {}", .0 + 1)]
    NoSuchRobot(usize),
    /// Nobody's arrival counts.
    #[error("no robot must exit, so there is no evacuation to time")]
    NobodyMustExit,
    /// The argument without radio does not cover this team.
    #[error("face-to-face, a proof takes two robots of equal speed that both must exit")]
    FaceToFace,
    /// The polygon has this many vertices.
    #[error("a polygon has 2 to {MAX_VERTICES} vertices, not {0}")]
    Vertices(usize),
    /// This many are to be unvisited.
    #[error("from 2 to all of the vertices can be unvisited, not {0}")]
    Unvisited(usize),
    /// The effort ran out before the polygon that was asked for was settled.
    #[error("the effort ran out before the polygon was settled; allow more, or take a smaller one")]
    OutOfEffort,
}

impl Team {
    /// Wireless robots with these top speeds, in radii per unit of time. All must exit.
    ///
    /// A speed with more than twelve decimals is rounded up, as the checker does. A bound for faster
    /// robots holds for slower ones.
    ///
    /// # Errors
    ///
    /// If there are too few or too many, or a speed is out of range.
    pub fn new(speeds: &[f64]) -> Result<Self, ProveError> {
        if !(2..=MAX_ROBOTS).contains(&speeds.len()) {
            return Err(ProveError::TeamSize(speeds.len()));
        }
        if let Some(&speed) = speeds.iter().find(|speed| !SPEEDS.contains(speed)) {
            return Err(ProveError::Speed(speed));
        }
        let rounded_up = |&speed: &f64| {
            let nearest = |speed: f64| format!("{speed:.12}").parse().unwrap_or(speed);
            Some(nearest(speed))
                .filter(|&short| short >= speed)
                .unwrap_or_else(|| nearest(speed + 1e-12))
        };
        let speeds = speeds.iter().map(rounded_up).collect::<Vec<f64>>();
        Ok(Self { must_exit: vec![true; speeds.len()], speeds, face_to_face: false })
    }

    /// The same robots, of which only those with these indices must exit.
    ///
    /// # Errors
    ///
    /// If there is no robot with one of them, there are none, or the team has no radio.
    pub fn with_must_exit(mut self, robots: &[usize]) -> Result<Self, ProveError> {
        self.must_exit.fill(false);
        for &robot in robots {
            *self.must_exit.get_mut(robot).ok_or(ProveError::NoSuchRobot(robot))? = true;
        }
        match self.face_to_face {
            _ if robots.is_empty() => Err(ProveError::NobodyMustExit),
            true => self.face_to_face(),
            false => Ok(self),
        }
    }

    /// The same robots with no radio.
    ///
    /// # Errors
    ///
    /// Unless they are two of equal speed that both must exit.
    pub fn face_to_face(self) -> Result<Self, ProveError> {
        let is_pair = self.speeds.len() == 2 && self.are_alike(0, 1);
        is_pair.then_some(Self { face_to_face: true, ..self }).ok_or(ProveError::FaceToFace)
    }

    /// Each robot's top speed.
    pub fn speeds(&self) -> &[f64] {
        &self.speeds
    }

    /// Whether each robot must exit.
    pub fn must_exit(&self) -> &[bool] {
        &self.must_exit
    }

    /// Whether the robots have no radio.
    pub fn is_face_to_face(&self) -> bool {
        self.face_to_face
    }

    pub(crate) fn are_alike(&self, a: usize, b: usize) -> bool {
        self.speeds[a] == self.speeds[b] && self.must_exit[a] == self.must_exit[b]
    }

    /// The speed of the slowest robot that must exit.
    pub(crate) fn slowest_awaited(&self) -> f64 {
        let awaited = self.speeds.iter().zip(&self.must_exit).filter(|(_, must)| **must);
        awaited.map(|(speed, _)| *speed).fold(f64::INFINITY, f64::min)
    }

    /// The time by which the robots can have searched `length` radians between them.
    pub(crate) fn time_to_search(&self, length: f64) -> f64 {
        let mut speeds = self.speeds.clone();
        speeds.sort_by(|a, b| b.total_cmp(a));
        // The fastest few have reached the boundary by then.
        let with = |count: usize| (length + count as f64) / speeds[..count].iter().sum::<f64>();
        (1..=speeds.len()).map(with).fold(f64::INFINITY, f64::min)
    }
}
