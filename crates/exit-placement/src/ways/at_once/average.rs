//! The average where all set off at once: a band for each robot's time, and the objective over those.

use super::setting_off::AtOnce;
use crate::geometry::{pass::Pass, plan::Plan};
use crate::solvers::band::{Band, Line, Track};
use crate::solvers::budget::Budget;
use crate::solvers::integral::{self, Integrand};
use crate::{Objective, TOLERANCE};
use std::rc::Rc;

/// The robots that can decide the time for some exits, in each situation that can be worst there.
#[derive(Clone)]
struct Contenders<'a> {
    plan: &'a Plan,
    situations: Rc<[Contest]>,
    budget: &'a Budget,
}

#[derive(Clone, PartialEq)]
struct Contest {
    /// When the robots set off.
    pass: Pass,
    /// Each one's index, and whether it has to walk.
    robots: Vec<(usize, bool)>,
}

/// Bounds on the average of the worst of these `situations`, of which there is at least one.
pub(crate) fn enclose(situations: &[AtOnce], width: f64) -> [f64; 2] {
    let plan = situations[0].plan;
    let domain = plan.domain();
    let horizon = situations.iter().map(|at_once| at_once.alarms.latest()).fold(0.0, f64::max);
    let slowest = plan.counted(&[]).map(|(_, path)| path.top_speed()).fold(f64::INFINITY, f64::min);
    let longest = horizon + (domain.diameter() + 4.0 * TOLERANCE) / slowest;
    let budget = |at_once: &AtOnce| Budget::new(plan, at_once.alarms, horizon);
    let larger = |a: Budget, b: Budget| if a.time > b.time { a } else { b };
    let budget = &situations.iter().map(budget).fold(budget(&situations[0]), larger);
    let contenders = |from, to| {
        let situation = |at_once: &AtOnce| {
            let pass = *at_once.alarms.pass_over(from, to)?;
            let robots =
                at_once.counted().map(|(robot, _)| (robot, at_once.walks(robot, pass.robot)));
            Some(Contest { pass, robots: robots.collect() })
        };
        let situations = situations.iter().map(situation).collect::<Option<_>>()?;
        Some(Contenders { plan, situations, budget })
    };
    let passes = situations.iter().flat_map(|at_once| at_once.alarms.passes());
    integral::mean(
        domain,
        passes.flat_map(|pass| [pass.low, pass.high]),
        contenders,
        longest + budget.of_walks(slowest, longest),
        width,
    )
}

impl Contenders<'_> {
    /// The band of one situation, and that situation without the robots that cannot decide it, if
    /// there are any.
    fn band_of(&self, situation: &Contest, from: f64, to: f64) -> (Band, Option<Contest>) {
        let plan = self.plan;
        let pass = situation.pass.between(from, to);
        let told = Line::of_pass(&pass);
        let exits = Track::of_exits(plan.domain(), &pass);
        let out = |&(robot, walks): &(usize, bool)| {
            let path = &plan.trajectories[robot];
            let factor = if walks { 1.0 / path.top_speed() } else { 0.0 };
            let band =
                Band::exactly(told).plus(Track::of_robot(path, told).distance(exits), factor);
            band.widened(self.budget.of_walks(path.top_speed(), band.upper.greatest()))
        };
        let bands = Vec::from_iter(situation.robots.iter().map(out));
        let objective = plan.model.objective;
        let weights = situation.robots.iter().map(|&(robot, _)| plan.robots[robot].weight);
        let all = combine_bands(objective, weights.zip(bands.iter().copied()));
        let can_decide = |band: &Band| match objective {
            Objective::Last => !is_clearly_below(band.upper, all.lower),
            Objective::First => !is_clearly_below(all.upper, band.lower),
            Objective::Weighted => true,
        };
        let fewer = || {
            let kept = situation.robots.iter().zip(&bands).filter(|(_, band)| can_decide(band));
            Contest { pass: situation.pass, robots: kept.map(|(robot, _)| *robot).collect() }
        };
        (all, (!bands.iter().all(can_decide)).then(fewer))
    }
}

/// The band of the `objective`, for arrivals that lie in these bands.
fn combine_bands(
    objective: Objective,
    arrivals: impl Iterator<Item = (f64, Band)> + Clone,
) -> Band {
    let zero = Band::exactly(Line::level(0.0));
    let bands = arrivals.clone().map(|(_, band)| band);
    match objective {
        Objective::Last => bands.reduce(Band::max).unwrap_or(zero),
        Objective::First => bands.reduce(Band::min).unwrap_or(zero),
        Objective::Weighted => {
            let total: f64 = arrivals.clone().map(|(weight, _)| weight).sum();
            arrivals.fold(zero, |mean, (weight, band)| mean.plus(band, weight / total))
        }
    }
}

/// With a margin, so that rounding never drops the function that gave the other bound.
fn is_clearly_below(line: Line, other: Line) -> bool {
    line.map(|time| time + 1e-12 * (1.0 + time.abs())).is_below(other)
}

impl Integrand for Contenders<'_> {
    fn band(&mut self, from: f64, to: f64) -> Band {
        let each = Vec::from_iter(
            self.situations.iter().map(|situation| self.band_of(situation, from, to)),
        );
        let all = each.iter().map(|(band, _)| *band).fold(each[0].0, Band::max);
        let is_outdone = |band: &Band| is_clearly_below(band.upper, all.lower);
        if each.iter().any(|(band, fewer)| fewer.is_some() || is_outdone(band)) {
            let kept = each
                .into_iter()
                .zip(self.situations.iter())
                .filter(|((band, _), _)| !is_outdone(band));
            let mut kept = Vec::from_iter(
                kept.map(|((_, fewer), whole)| fewer.unwrap_or_else(|| whole.clone())),
            );
            // Many sets of crashed robots leave the same finder and the same last robot.
            kept.sort_by(|a, b| (a.pass.robot, &a.robots).cmp(&(b.pass.robot, &b.robots)));
            kept.dedup();
            self.situations = kept.into();
        }
        all
    }

    fn work(&self) -> usize {
        self.situations.iter().map(|situation| situation.robots.len()).sum()
    }
}
