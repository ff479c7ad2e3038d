//! One robot's times between the vertices, in whole ticks, each rounded down.

use crate::points::Points;
use crate::team::Team;

/// Ticks in the longest time that any polygon's best order can take.
pub(crate) const HORIZON: u32 = 1 << 30;

/// A time from each vertex to each. Turning by a side changes none, so it is stored for the vertices of
/// one side, round and round: a window on that is a row.
#[derive(Clone)]
pub(crate) struct Matrix {
    entries: Vec<u32>,
}

/// Where a vertex's row begins in any [`Matrix`].
#[derive(Clone, Copy)]
pub(crate) struct Window(usize);

impl Matrix {
    fn new(points: &Points, stride: usize, time: impl Fn(f64) -> u32) -> Self {
        let mut entries = Vec::new();
        for from in 0..points.per_side {
            let row = Vec::from_iter((0..points.count).map(|to| time(points.distance(from, to))));
            entries.extend(row.iter().cycle().take(points.count + stride));
        }
        Self { entries }
    }

    pub(crate) fn window(points: &Points, stride: usize, vertex: usize) -> Window {
        let along = vertex % points.per_side;
        Window(along * (points.count + stride) + points.count - (vertex - along))
    }

    /// The row, and entries beyond it.
    #[inline(always)]
    pub(crate) fn row(&self, window: Window) -> &[u32] {
        &self.entries[window.0..]
    }

    /// Raises each entry to what `rule` makes of the one in `other`.
    pub(crate) fn raise(&mut self, other: &Self, rule: impl Fn(u32) -> u32) {
        let pairs = self.entries.iter_mut().zip(&other.entries);
        pairs.for_each(|(entry, &time)| *entry = rule(time).max(*entry));
    }

    pub(crate) fn zeroed(&self) -> Self {
        Self { entries: vec![0; self.entries.len()] }
    }
}

/// How late a robot can be told of an exit. `docs/lower-bounds.md` defines it.
#[derive(Clone, Copy)]
pub(crate) struct Lead {
    /// `(c + v)/2c` in parts of 2³⁰, where `v` is its speed and `c` the team's greatest.
    factor: u32,
    /// The time that the others' radios save.
    relief: u32,
}

impl Lead {
    /// The least slack for which the lead is half of `twice`.
    #[inline(always)]
    pub(crate) fn slack_for(self, twice: u32) -> u32 {
        let by_messenger = ((u64::from(twice) * u64::from(self.factor)) >> 30) as u32;
        by_messenger.saturating_sub(self.relief).max(twice / 2)
    }

    /// Whether it is the whole slack, as by radio.
    #[inline(always)]
    pub(crate) fn is_whole(self) -> bool {
        self.relief == u32::MAX
    }
}

pub(crate) struct Times {
    pub travel: Matrix,
    /// The least time between two vertices.
    pub step: u32,
    pub lead: Lead,
    /// How much longer than the quickest way to the boundary its way to each vertex is.
    pub heads: Vec<u32>,
    /// For each vertex, the slacks at which a rule falls away, in order, each with the vertices for
    /// which it does.
    pub thresholds: Vec<Vec<(u32, u128)>>,
}

impl Times {
    pub(crate) fn new(
        team: &Team,
        robot: usize,
        points: &Points,
        stride: usize,
        tick: f64,
    ) -> Self {
        let speed = team.speeds[robot];
        let fastest = team.fastest();
        let ticks = |time: f64| ((time / tick) as u32).min(2 * HORIZON);
        let travel = Matrix::new(points, stride, |distance| ticks(distance / speed));
        let row = |vertex| &travel.row(Matrix::window(points, stride, vertex))[..points.count];
        let steps = (0..points.per_side).flat_map(|from| row(from)[from + 1..].iter().copied());
        let lead = Lead {
            factor: ((fastest + speed) / (2.0 * fastest) * f64::from(HORIZON)) as u32,
            relief: (team.range_to(robot) / fastest / tick).ceil() as u32,
        };
        let quickest = team.time_to_boundary(points);
        let head = |vertex| match vertex < points.count && !team.problem.model.domain.is_disk() {
            true => ticks(points.distance_from_centre(vertex) / speed - quickest),
            false => 0,
        };
        let falls = |time: u32| time < HORIZON && lead.slack_for(2 * time) > time;
        let thresholds = |vertex| {
            let mut thresholds = std::collections::BTreeMap::<u32, u128>::new();
            for (to, &time) in row(vertex).iter().enumerate().filter(|(_, time)| falls(**time)) {
                *thresholds.entry(time).or_default() |= 1 << to;
            }
            Vec::from_iter(thresholds)
        };
        let has_thresholds = team.must_exit[robot] && !lead.is_whole();
        Self {
            step: steps.min().unwrap_or(0),
            lead,
            heads: (0..stride).map(head).collect(),
            thresholds: (0..points.count).filter(|_| has_thresholds).map(thresholds).collect(),
            travel,
        }
    }
}
