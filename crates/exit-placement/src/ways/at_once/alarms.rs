//! When everyone knows of each exit, worked out for all exits at once.

use crate::geometry::{coverage::Coverage, envelope, pass::Pass, plan::Plan};
use crate::{Gathering, StrategyError};
use agent_motion::Clock;

/// When every robot that must exit knows of each exit. What a meeting tells is the same over each stretch that a
/// robot searches, so this is piecewise linear, as the time of finding is.
pub(crate) fn find_alarms(plan: &Plan, sliver: f64) -> Result<Coverage, StrategyError> {
    let domain = plan.domain();
    let all = plan.trajectories.iter().enumerate();
    let own = Vec::from_iter(all.map(|(robot, trajectory)| domain.passes(robot, trajectory)));
    // What each meeting tells, and the meetings that each robot has been to.
    let mut told = Vec::<Vec<Pass>>::new();
    let mut attended = vec![Vec::new(); own.len()];
    for Gathering { time, members, .. } in &plan.gatherings {
        let mut earlier = Vec::from_iter(
            members.iter().filter_map(|&(robot, _)| attended[robot].last().copied()),
        );
        earlier.sort_unstable();
        earlier.dedup();
        // A robot that stands on an exit sees it, though its next step has yet to begin.
        let seen = |&(robot, step): &(usize, usize)| {
            own[robot].iter().filter(move |pass| {
                pass.step <= step || (pass.width() == 0.0 && pass.earliest() <= time + Clock::SLACK)
            })
        };
        let known = members
            .iter()
            .flat_map(seen)
            .chain(earlier.iter().flat_map(|&meeting: &usize| &told[meeting]));
        let stretches = united(plan, known.map(|pass| pass.at_once(*time, members[0])).collect());
        members.iter().for_each(|&(robot, _)| attended[robot].push(told.len()));
        told.push(stretches);
    }

    let mut leniency = plan.coverage.leniency.clone();
    let mut each = Vec::new();
    for (robot, _) in plan.counted(&[]) {
        let known =
            own[robot].iter().chain(attended[robot].iter().flat_map(|&meeting| &told[meeting]));
        let learns = Coverage::of_passes(domain, known.copied().collect(), sliver);
        let learns = learns.map_err(|error| StrategyError::NeverLearns {
            robot,
            exit: unsearched_exit(plan, &error),
        })?;
        leniency.include(&learns.leniency);
        each.push(learns.passes().to_vec());
    }
    let alarms = if domain.has_exit_at_corners() {
        let last = |corner: usize| {
            each.iter()
                .map(|passes| passes[corner])
                .max_by(|a, b| a.latest().total_cmp(&b.latest()))
        };
        (0..domain.corners().len()).filter_map(last).collect()
    } else {
        // The enclosure takes each pass to lie on one side.
        envelope::latest(&each.concat())
            .iter()
            .flat_map(|pass| pass.cut_at(domain.corner_positions()))
            .collect()
    };
    Ok(Coverage::with_passes(domain, alarms, leniency))
}

/// Joins the stretches that touch. All have the same time.
fn united(plan: &Plan, mut stretches: Vec<Pass>) -> Vec<Pass> {
    stretches.sort_by(|a, b| a.low.total_cmp(&b.low));
    stretches.dedup_by(|next, kept| {
        let joins = next.low <= kept.high + plan.rounding_gap();
        kept.high = if joins { kept.high.max(next.high) } else { kept.high };
        joins
    });
    stretches
}

fn unsearched_exit(plan: &Plan, error: &StrategyError) -> f64 {
    match (error, error.unsearched()) {
        (StrategyError::UnvisitedCorner(corner), _) => plan.domain().corner_positions()[*corner],
        (_, gap) => gap.map_or(0.0, |(from, width)| plan.domain().wrap(from + width / 2.0)),
    }
}
