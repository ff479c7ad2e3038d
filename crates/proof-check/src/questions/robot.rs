//! One robot, in whole numbers. Times are ticks, and a length is the time that this robot takes for it.

use super::boundary::Boundary;
use super::text::{Header, Member, Objective, UNIT};

/// The bound has so many ticks.
pub(super) const TICKS: i64 = 1 << 26;
/// A factor is a whole multiple of one over this.
pub(super) const ONE: i64 = 1 << 26;
/// A robot whose leeway would be greater is not waited for.
const MOST_LEEWAY: i128 = 1 << 36;

pub(super) struct Robot {
    /// The first robot of those that are like it.
    pub kind: usize,
    /// Whether its arrival counts.
    pub counts: bool,
    pub start: [i64; 2],
    /// No place is further than this from the true one.
    pub blur: i64,
    /// The length that it can go within the bound, in units of 10⁻¹².
    reach: i128,
    origin: [i128; 2],
    /// Its lead is at most `relief + slope·slack`.
    relief: i64,
    slope: i64,
    /// One over its share in a weighted mean, and otherwise 1.
    leeway: i64,
}

/// A quotient of numbers that are not negative, rounded up.
pub(super) fn above(dividend: i128, divisor: i128) -> i128 {
    (dividend + divisor - 1) / divisor
}

impl Robot {
    pub(super) fn team(header: &Header, boundary: &Boundary) -> Vec<Self> {
        let origin = boundary.place(0);
        let start = |member: &Member| member.start.unwrap_or([0, 0]);
        let corners =
            (0..boundary.sides).map(|side| boundary.place(side * super::boundary::PER_SIDE));
        let places = corners.chain(header.team.iter().map(start));
        let extent = places
            .flat_map(|[x, y]| [x - origin[0], y - origin[1]])
            .fold(1, |most, x| x.abs().max(most));
        // To speed a robot up is safe, and keeps its coordinates below 2³⁰.
        let reach =
            |member: &Member| above(member.speed * header.bound, UNIT).max(above(extent, 16));
        let fastest = header.team.iter().map(reach).fold(0, i128::max);
        let total: i128 = header
            .team
            .iter()
            .filter(|member| member.must_exit)
            .map(|member| member.weight[1])
            .sum();
        let robot = |(index, member): (usize, &Member)| {
            let others = header.team.iter().enumerate().filter(|&(other, _)| other != index);
            let range = if header.has_radio {
                i128::MAX
            } else {
                others.fold(0, |most, other| other.1.range.max(most))
            };
            let both = fastest + reach(member);
            let leeway = match header.objective {
                Objective::Weighted if member.weight[0] == 0 => MOST_LEEWAY,
                Objective::Weighted => above(total * i128::from(ONE), member.weight[0]),
                Objective::Last | Objective::First => ONE.into(),
            };
            let mut robot = Self {
                kind: header
                    .team
                    .iter()
                    .position(|other| other.line == member.line)
                    .unwrap_or(index),
                counts: member.must_exit && leeway < MOST_LEEWAY,
                start: [0, 0],
                blur: 2 + above(boundary.blur * i128::from(TICKS), reach(member)).min(1 << 31)
                    as i64,
                reach: reach(member),
                origin,
                relief: above(range.min(both) * i128::from(TICKS), both) as i64,
                slope: above(fastest * i128::from(ONE), both) as i64,
                leeway: leeway.min(MOST_LEEWAY) as i64,
            };
            robot.start = robot.scaled(start(member));
            robot
        };
        header.team.iter().enumerate().map(robot).collect()
    }

    pub(super) fn scaled(&self, place: [i128; 2]) -> [i64; 2] {
        [0, 1]
            .map(|axis| ((place[axis] - self.origin[axis]) * i128::from(TICKS) / self.reach) as i64)
    }

    /// At most the time that it takes between two places.
    pub(super) fn travel(&self, a: [i64; 2], b: [i64; 2]) -> i64 {
        let square = a[0].abs_diff(b[0]).pow(2) + a[1].abs_diff(b[1]).pow(2);
        (square.isqrt() as i64 - 2 * self.blur).max(0)
    }

    /// At least its lead for that slack.
    pub(super) fn lead(&self, slack: i64) -> i64 {
        slack.min(self.relief + (self.slope * slack + ONE - 1) / ONE)
    }

    /// At most the slack that gives it this lead.
    pub(super) fn slack_for(&self, lead: i64) -> i64 {
        lead.max((lead - self.relief) * ONE / self.slope)
    }

    /// At least the radius of its disk for that lead.
    pub(super) fn radius(&self, lead: i64) -> i64 {
        (self.leeway * lead + ONE - 1) / ONE
    }

    /// At most the lead that adds up to `sum` with its radius.
    pub(super) fn lead_for(&self, sum: i64) -> i64 {
        sum * ONE / (self.leeway + ONE)
    }
}
