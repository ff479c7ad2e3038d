//! A claim in whole ticks, of which its bound has 2³⁰. Every duration is rounded down.

use crate::lengths::{Lengths, PI};
use crate::{Claim, UNIT};

const TICKS: u128 = 1 << 30;

/// One robot's times.
pub(crate) struct Times {
    /// From each vertex to each.
    pub travel: Vec<Vec<u32>>,
    /// Its visit to each vertex has less slack than this, in any order that refutes the claim.
    pub limits: Vec<u32>,
    /// `(c + v)/2c` in parts of 2³⁰, where `v` is its speed and `c` the team's greatest.
    factor: u64,
    /// `R/c`, rounded up, where `R` is the greatest range of the others. By radio it is `u32::MAX`.
    pub relief: u32,
}

impl Times {
    pub(crate) fn of(claim: &Claim, lengths: &Lengths, index: usize) -> Self {
        let speed = claim.robots[index].speed;
        // Twice the bound is as good as for ever, and leaves room to add a slack.
        let time = |length: u128| (length * TICKS / reach(claim, speed)).min(2 * TICKS) as u32;
        let travel = lengths.between.iter().map(|row| row.iter().copied().map(time).collect());
        let start = claim.polygon.is_none().then(|| start(claim));
        let limit = |&length| (TICKS as u32).saturating_sub(start.unwrap_or_else(|| time(length)));

        let fastest = claim.robots.iter().map(|robot| robot.speed).fold(speed, u128::max);
        let others = claim.robots.iter().enumerate().filter(|&(other, _)| other != index);
        let range = others.map(|(_, robot)| robot.range).fold(0, u128::max);
        let relief = range.checked_mul(TICKS * UNIT).map(|far| far.div_ceil(fastest * claim.bound));
        Self {
            travel: travel.collect(),
            limits: lengths.from_centre.iter().map(limit).collect(),
            factor: ((fastest + speed) * TICKS / (2 * fastest)) as u64,
            relief: relief.and_then(|relief| relief.try_into().ok()).unwrap_or(u32::MAX),
        }
    }

    /// The least slack for which this robot's lead is half of `twice_the_lead`.
    pub(crate) fn slack_for(&self, twice_the_lead: u32) -> u32 {
        let by_messenger = ((u64::from(twice_the_lead) * self.factor) >> 30) as u32;
        by_messenger.saturating_sub(self.relief).max(twice_the_lead / 2)
    }
}

/// How far a robot can go in the whole of the bound, rounded up.
fn reach(claim: &Claim, speed: u128) -> u128 {
    (speed * claim.bound).div_ceil(UNIT)
}

/// t₀: a tick by which too little of the circle is searched for every turn of the polygon to be spoilt.
pub(crate) fn start(claim: &Claim) -> u32 {
    let searched = |tick: u128| -> u128 {
        let gone = |speed| (reach(claim, speed) * tick).div_ceil(TICKS);
        claim.robots.iter().map(|robot| gone(robot.speed).saturating_sub(UNIT)).sum()
    };
    let spoilt = (claim.visits() - claim.unvisited + 1) as u128;
    let is_early = |tick| searched(tick) * (claim.vertices as u128) < spoilt * 2 * PI;
    let steps = (0..=30).rev().map(|bit| 1 << bit);
    steps.fold(0, |tick, step: u128| if is_early(tick + step) { tick + step } else { tick }) as u32
}
