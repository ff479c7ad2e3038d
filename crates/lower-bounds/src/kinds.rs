//! The kinds of visit, and what each says about where the robots are.
//!
//! Without a crash, there is a kind for each robot. With one, there is a kind for each visitor and each
//! robot that was on the vertex first, which may be the visitor itself.

use crate::team::Team;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Visitor,
    /// It must be near enough to get out through that vertex.
    Near,
    Absent,
}

impl Team {
    /// How many kinds each visitor has. They are numbered visitor by visitor.
    #[inline(always)]
    pub(crate) fn kinds_each(&self) -> usize {
        if self.has_crash { self.speeds.len() } else { 1 }
    }

    pub(crate) fn kinds(&self) -> usize {
        self.speeds.len() * self.kinds_each()
    }

    #[inline(always)]
    pub(crate) fn visitor(&self, kind: usize) -> usize {
        if self.has_crash { kind / self.speeds.len() } else { kind }
    }

    /// The kind in which `robot` is the first on a vertex.
    #[inline(always)]
    pub(crate) fn first_by(&self, robot: usize) -> usize {
        if self.has_crash { robot * (self.speeds.len() + 1) } else { robot }
    }

    /// The robot that may have crashed, and so has passed the vertex in silence.
    #[inline(always)]
    pub(crate) fn silent(&self, kind: usize) -> Option<usize> {
        self.has_crash.then(|| kind % self.speeds.len())
    }

    /// Whether a visit of that kind would tell the team of an exit.
    #[inline(always)]
    pub(crate) fn reports(&self, kind: usize) -> bool {
        self.silent(kind) != Some(self.visitor(kind))
    }

    pub(crate) fn role(&self, kind: usize, robot: usize) -> Role {
        if robot == self.visitor(kind) {
            Role::Visitor
        } else if self.reports(kind) && self.must_exit[robot] && self.silent(kind) != Some(robot) {
            Role::Near
        } else {
            Role::Absent
        }
    }

    /// The visits that so many vertices need.
    pub(crate) fn visits(&self, vertices: usize) -> usize {
        vertices << u8::from(self.has_crash)
    }
}
