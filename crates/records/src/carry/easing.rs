//! When one problem is no harder than another. This is the one place that knows.

use exit_placement::{Communication, Member, Objective, Problem};

/// Larger teams are matched in their own order alone.
const MOST_SHUFFLED: usize = 40;
/// The search for the best match ends after so many steps, which a team with few kinds of robot never takes.
const MOST_STEPS: u32 = 20_000;

/// Why the optimum of an easier problem is at most some [factor](Self::factor) times that of a harder one.
///
/// A problem gets easier with faster robots, longer ranges, a radio, more robots, fewer crashes, fewer robots that
/// must exit, or an exit that is known to be at a corner. For the first arrival, it helps if more robots may be the first.
///
/// ```
/// use exit_placement::Problem;
///
/// let factor = |harder, easier| records::Easing::between(&Problem::new(harder), &Problem::new(easier)).map(|easing| easing.factor());
/// assert_eq!(factor(&[1.0, 2.0], &[3.0, 1.0]), Some(1.0));
/// assert_eq!(factor(&[3.0, 1.0], &[2.0, 1.0]), Some(1.5));
/// assert_eq!(factor(&[1.0, 1.0, 1.0], &[9.0, 9.0]), None);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Easing {
    factor: f64,
    /// For each robot of the harder problem, the one that takes its part.
    counterparts: Vec<usize>,
    /// For each robot of the easier problem, the one whose path it takes, unless it can stay where it is.
    pub(super) leaders: Vec<Option<usize>>,
}

struct Pair<'a> {
    harder: &'a Problem,
    easier: &'a Problem,
    /// The [`shares`] in the harder problem, and in the easier.
    shares: [Vec<f64>; 2],
}

impl Easing {
    /// The one with the least factor, if the robots of `easier` can do all that those of `harder` can, given enough time.
    pub fn between(harder: &Problem, easier: &Problem) -> Option<Self> {
        let pair = Pair { harder, easier, shares: [harder, easier].map(shares) };
        if !pair.has_easier_model() {
            return None;
        }
        if easier.team.len() > MOST_SHUFFLED {
            let in_order = (0..harder.team.len()).all(|robot| pair.can_replace(robot, robot));
            return in_order.then(|| pair.with(Vec::from_iter(0..harder.team.len()))).flatten();
        }
        let mut best = None;
        pair.extend(&mut Vec::new(), &mut best, &mut 0);
        best
    }

    /// The easier problem's times are at most so many times the harder one's, up to rounding. It is 1 if no robot is slower,
    /// and some robot is no faster.
    pub fn factor(&self) -> f64 {
        self.factor
    }

    /// For each robot of the harder problem, the index of the one that takes its part.
    pub fn counterparts(&self) -> &[usize] {
        &self.counterparts
    }
}

/// Each robot's part in what is timed. For the last and the first arrival, that is all or nothing.
fn shares(problem: &Problem) -> Vec<f64> {
    let weight = |member: &Member| if member.must_exit { member.weight } else { 0.0 };
    let total: f64 = problem.team.iter().map(weight).sum();
    let share = |member: &Member| match problem.model.objective {
        Objective::Weighted => weight(member) / total,
        _ => f64::from(member.must_exit),
    };
    problem.team.iter().map(share).collect()
}

/// How far the robot can pass on news. Planned meetings allow less than any chase.
fn reach(problem: &Problem, member: &Member) -> f64 {
    match problem.model.communication {
        Communication::Meetings => -1.0,
        Communication::FaceToFace if member.range < problem.model.domain.diameter() => member.range,
        _ => f64::INFINITY,
    }
}

impl Pair<'_> {
    fn has_easier_model(&self) -> bool {
        let [harder, easier] = [self.harder, self.easier].map(|problem| &problem.model);
        let has_fewer_exits = || {
            harder.domain.clone().with_exit_at_corners().is_ok_and(|domain| domain == easier.domain)
        };
        let awaited = self.harder.team.iter().filter(|member| member.must_exit).count();
        let is_timed_no_later = match (harder.objective, easier.objective) {
            // If all of those crash, then the harder problem waits for nobody.
            (_, Objective::First) => awaited > harder.crashes,
            (harder, easier) => harder == Objective::Last || harder == easier,
        };
        is_timed_no_later
            && self.easier.team.len() >= self.harder.team.len()
            && easier.crashes <= harder.crashes
            && (easier.domain == harder.domain || has_fewer_exits())
    }

    /// Whether the easier problem's robot `new` can play the part of the harder one's `old`, at some pace.
    fn can_replace(&self, old: usize, new: usize) -> bool {
        let [old_share, new_share] = [self.shares[0][old], self.shares[1][new]];
        let [old, new] = [&self.harder.team[old], &self.easier.team[new]];
        let is_timed_alike = match (self.harder.model.objective, self.easier.model.objective) {
            (_, Objective::First) => new_share > 0.0 || old_share == 0.0,
            (Objective::Last, _) => old_share > 0.0 || new_share == 0.0,
            _ => old_share == new_share,
        };
        is_timed_alike
            && old.start == new.start
            && reach(self.easier, new) >= reach(self.harder, old)
    }

    fn pace(&self, old: usize, new: usize) -> f64 {
        self.harder.team[old].speed / self.easier.team[new].speed
    }

    /// Tries each way to go on from the `chosen` counterparts that can beat the `best`.
    fn extend(&self, chosen: &mut Vec<usize>, best: &mut Option<Easing>, steps: &mut u32) {
        *steps += 1;
        let to_beat = best.as_ref().map_or(f64::INFINITY, Easing::factor);
        if *steps > MOST_STEPS
            || chosen.iter().enumerate().any(|(old, &new)| self.pace(old, new) >= to_beat)
        {
            return;
        }
        if chosen.len() == self.harder.team.len() {
            *best =
                self.with(chosen.clone()).filter(|easing| easing.factor < to_beat).or(best.take());
            return;
        }
        let team = &self.easier.team;
        for new in 0..team.len() {
            let has_twin =
                (0..new).any(|other| team[other] == team[new] && !chosen.contains(&other));
            if !chosen.contains(&new) && !has_twin && self.can_replace(chosen.len(), new) {
                chosen.push(new);
                self.extend(chosen, best, steps);
                chosen.pop();
            }
        }
    }

    /// A robot that is left over stays where it is. If it is waited for, it keeps beside one that was waited for already.
    fn with(&self, counterparts: Vec<usize>) -> Option<Easing> {
        let mut leaders = vec![None; self.easier.team.len()];
        counterparts.iter().enumerate().for_each(|(old, &new)| leaders[new] = Some(old));
        for (new, &share) in self.shares[1].iter().enumerate() {
            let is_awaited = share > 0.0 && self.easier.model.objective != Objective::First;
            if leaders[new].is_none() && is_awaited {
                let leads = |&old: &usize| {
                    self.harder.model.objective == Objective::Last && self.can_replace(old, new)
                };
                let all = (0..counterparts.len()).filter(leads);
                leaders[new] =
                    Some(all.min_by(|&a, &b| self.pace(a, new).total_cmp(&self.pace(b, new)))?);
            }
        }
        let paces = leaders.iter().enumerate().filter_map(|(new, &old)| Some(self.pace(old?, new)));
        let factor = paces.fold(0.0, f64::max);
        (factor > 0.0 && factor.is_finite()).then_some(Easing { factor, counterparts, leaders })
    }
}
