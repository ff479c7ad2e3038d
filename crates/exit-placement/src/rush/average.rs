//! The average where all set off at once: a band for each robot's time, and the objective over those.

use super::Rush;
use crate::average::integral::{self, Integrand};
use crate::band::{Band, Line, Track};
use crate::pass::Pass;
use crate::plan::Plan;
use crate::worst::budget::Budget;
use crate::{Objective, TOLERANCE};
use std::rc::Rc;

/// The robots that can decide the time for some exits, in each situation that can be worst there.
#[derive(Clone)]
struct Contenders<'a> {
    plan: &'a Plan,
    situations: Rc<[Situation]>,
    budget: &'a Budget,
}

#[derive(Clone, PartialEq)]
struct Situation {
    /// When the robots set off.
    pass: Pass,
    /// Each one's index, and whether it has to walk.
    robots: Vec<(usize, bool)>,
}

/// Bounds on the average of the worst of these `situations`, of which there is at least one.
pub(crate) fn enclose(situations: &[Rush], width: f64) -> [f64; 2] {
    let plan = situations[0].plan;
    let domain = plan.domain();
    let horizon = situations.iter().map(|rush| rush.alarms.latest()).fold(0.0, f64::max);
    let slowest = plan.counted(&[]).map(|(_, path)| path.top_speed()).fold(f64::INFINITY, f64::min);
    let longest = horizon + (domain.diameter() + 4.0 * TOLERANCE) / slowest;
    let budget = |rush: &Rush| Budget::new(plan, rush.alarms, horizon);
    let larger = |a: Budget, b: Budget| if a.time > b.time { a } else { b };
    let budget = &situations.iter().map(budget).fold(budget(&situations[0]), larger);
    let contenders = |from, to| {
        let situation = |rush: &Rush| {
            let pass = *rush.alarms.pass_over(from, to)?;
            let robots = rush.counted().map(|(robot, _)| (robot, rush.walks(robot, pass.robot)));
            Some(Situation { pass, robots: robots.collect() })
        };
        let situations = situations.iter().map(situation).collect::<Option<_>>()?;
        Some(Contenders { plan, situations, budget })
    };
    let passes = situations.iter().flat_map(|rush| rush.alarms.passes());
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
    fn band_of(&self, situation: &Situation, from: f64, to: f64) -> (Band, Option<Situation>) {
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
        let all = objective.combine_bands(weights.zip(bands.iter().copied()));
        let can_decide = |band: &Band| match objective {
            Objective::Last => !is_clearly_below(band.upper, all.lower),
            Objective::First => !is_clearly_below(all.upper, band.lower),
            Objective::Weighted => true,
        };
        let fewer = || {
            let kept = situation.robots.iter().zip(&bands).filter(|(_, band)| can_decide(band));
            Situation { pass: situation.pass, robots: kept.map(|(robot, _)| *robot).collect() }
        };
        (all, (!bands.iter().all(can_decide)).then(fewer))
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
