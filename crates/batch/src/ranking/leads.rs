//! Who is best at each value of one parameter, and where that changes.

use rayon::prelude::*;
use scalar_search::refine_root;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A change is located to this part of its value, or of 1 if that is more.
const ACCURACY: f64 = 1e-9;
/// A lead that is shorter than this, likewise, is only the moment of a crossing.
const SHORTEST: f64 = 1e-5;
/// The most changes between two values of the axis. An optimiser's noise could make any number.
const MAX_CHANGES: usize = 8;

/// A scenario's worst case, and how far another must differ from it not to tie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub time: f64,
    pub margin: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Standing {
    pub at: f64,
    pub scores: Vec<Option<Score>>,
    pub winners: Vec<usize>,
}

/// Values of the axis over which the same scenarios have the least worst case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lead {
    /// Where it begins: within 1e-9 at a crossing, unless an optimiser's results are coarser.
    pub from: f64,
    /// Where it ends, likewise.
    pub to: f64,
    /// Those scenarios' indices: several if they tie, and none if all fail.
    pub winners: Vec<usize>,
}

impl Standing {
    pub(super) fn new(at: f64, scores: Vec<Option<Score>>) -> Self {
        let least = scores.iter().flatten().min_by(|a, b| a.time.total_cmp(&b.time));
        let wins = |&index: &usize| {
            scores[index]
                .zip(least)
                .is_some_and(|(own, least)| own.time - least.time <= own.margin + least.margin)
        };
        Self { at, winners: (0..scores.len()).filter(wins).collect(), scores }
    }

    pub(super) fn time(&self, scenario: usize) -> Option<f64> {
        self.scores[scenario].map(|score| score.time)
    }

    fn lead(&self, from: f64, to: f64) -> Lead {
        Lead { from, to, winners: self.winners.clone() }
    }
}

/// `grid` is in order, and `score` gives a scenario's at any value. Also returns whether the limit
/// on changes was reached.
pub(super) fn leads(
    grid: &[Standing],
    score: impl Fn(usize, f64) -> Option<Score> + Sync,
) -> (Vec<Lead>, bool) {
    let gave_up = &AtomicBool::new(false);
    let between = |pair: &[Standing]| {
        Changes { score: &score, leads: Vec::new(), gave_up }.between(&pair[0], &pair[1])
    };
    let mut parts: Vec<Lead> = grid.par_windows(2).flat_map_iter(between).collect();
    if let [only] = grid {
        parts.push(only.lead(only.at, only.at));
    }
    let mut leads = Vec::<Lead>::new();
    for part in joined(parts) {
        let is_brief = |lead: &Lead| lead.to - lead.from < SHORTEST * lead.to.abs().max(1.0);
        match leads.last_mut().filter(|last| last.to == part.from) {
            Some(last) if is_brief(&part) => last.to = part.from.midpoint(part.to),
            Some(last) if is_brief(last) => *last = Lead { from: last.from, ..part },
            _ => {
                let abuts = leads
                    .last()
                    .map(|last| last.to)
                    .filter(|&to| part.from - to < SHORTEST * to.abs().max(1.0));
                leads.push(Lead { from: abuts.unwrap_or(part.from), ..part });
            }
        }
    }
    if let Some((last, end)) = leads.last_mut().zip(grid.last()) {
        last.to = end.at;
    }
    (joined(leads), gave_up.load(Relaxed))
}

fn joined(mut leads: Vec<Lead>) -> Vec<Lead> {
    leads.dedup_by(|next, kept| {
        let is_same = next.winners == kept.winners;
        kept.to = if is_same { next.to } else { kept.to };
        is_same
    });
    leads
}

struct Changes<'a, F> {
    score: &'a F,
    leads: Vec<Lead>,
    gave_up: &'a AtomicBool,
}

impl<F: Fn(usize, f64) -> Option<Score>> Changes<'_, F> {
    fn between(mut self, left: &Standing, right: &Standing) -> Vec<Lead> {
        if left.winners == right.winners {
            return vec![left.lead(left.at, right.at)];
        }
        // An axis of whole numbers, such as a team's size, has nothing in between.
        let middle = self.standing(left.at + 0.4321 * (right.at - left.at), left);
        if middle.winners.is_empty() && !left.winners.is_empty() && !right.winners.is_empty() {
            return vec![left.lead(left.at, left.at), right.lead(right.at, right.at)];
        }
        self.split(left, &middle);
        self.split(&middle, right);
        self.leads
    }

    fn standing(&self, at: f64, like: &Standing) -> Standing {
        Standing::new(
            at,
            (0..like.scores.len()).map(|scenario| (self.score)(scenario, at)).collect(),
        )
    }

    fn split(&mut self, left: &Standing, right: &Standing) {
        let accuracy = ACCURACY * right.at.abs().max(1.0);
        let changes =
            self.leads.windows(2).filter(|pair| pair[0].winners != pair[1].winners).count();
        let mut middle = left.at.midpoint(right.at);
        let is_open = left.winners != right.winners && right.at - left.at > accuracy;
        if is_open && changes >= MAX_CHANGES {
            self.gave_up.store(true, Relaxed);
        } else if is_open {
            let crossing = self.crossing(left, right, accuracy);
            middle = crossing.unwrap_or(middle);
            let there = self.standing(middle, left);
            // Without a crossing, as where a tie or a strategy ends, this is bisection.
            let is_theirs =
                |winner| left.winners.contains(winner) || right.winners.contains(winner);
            if crossing.is_none() || !there.winners.iter().any(is_theirs) {
                self.split(left, &there);
                return self.split(&there, right);
            }
        }
        self.leads.extend([left.lead(left.at, middle), right.lead(middle, right.at)]);
    }

    /// Where the worst cases of two lone winners are equal.
    fn crossing(&self, left: &Standing, right: &Standing, accuracy: f64) -> Option<f64> {
        let (&[first], &[second]) = (&left.winners[..], &right.winners[..]) else { return None };
        let end = |end: &Standing| Some((end.at, end.time(first)? - end.time(second)?));
        let time = |scenario, at| (self.score)(scenario, at).map_or(f64::NAN, |score| score.time);
        refine_root(|at| time(first, at) - time(second, at), end(left)?, end(right)?, accuracy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn leads_of(grid: &[f64], times: &[fn(f64) -> f64]) -> Vec<(f64, f64, Vec<usize>)> {
        let score = |index: usize, at| {
            Some(Score { time: times[index](at), margin: 1e-9 })
                .filter(|score| score.time.is_finite())
        };
        let standing =
            |&at: &f64| Standing::new(at, (0..times.len()).map(|index| score(index, at)).collect());
        let short = |value: f64| (value * 1e7).round() / 1e7;
        let (leads, _) = leads(&Vec::from_iter(grid.iter().map(standing)), score);
        leads.into_iter().map(|lead| (short(lead.from), short(lead.to), lead.winners)).collect()
    }

    #[test]
    fn a_winner_between_two_values_is_found() {
        assert_eq!(
            leads_of(&[0.0, 2.0], &[|x| x, |x| 2.0 - x, |_| 0.99]),
            [(0.0, 0.99, vec![0]), (0.99, 1.01, vec![2]), (1.01, 2.0, vec![1])]
        );
    }

    #[test]
    fn a_crossing_on_the_grid_or_at_its_end_is_no_lead() {
        let lines: [fn(f64) -> f64; 2] = [|x| x, |x| 2.0 - x];
        assert_eq!(leads_of(&[0.0, 1.0, 2.0], &lines), [(0.0, 1.0, vec![0]), (1.0, 2.0, vec![1])]);
        assert_eq!(leads_of(&[1.0, 2.0], &lines), [(1.0, 2.0, vec![1])]);
        assert_eq!(leads_of(&[0.0, 1.0], &lines), [(0.0, 1.0, vec![0])]);
    }

    #[test]
    fn ties_and_failures_have_ends_too() {
        assert_eq!(
            leads_of(
                &[0.0, 1.0, 2.0],
                &[|x| if x < 1.7 { 1.0 } else { f64::NAN }, |x| x.max(0.3) + 0.7]
            ),
            [(0.0, 0.3, vec![0, 1]), (0.3, 1.7, vec![0]), (1.7, 2.0, vec![1])]
        );
    }

    #[test]
    fn whole_numbers_have_no_crossing() {
        let whole: [fn(f64) -> f64; 2] =
            [|x| x / f64::from(x.fract() == 0.0), |x| 2.5 / f64::from(x.fract() == 0.0)];
        assert_eq!(leads_of(&[1.0, 2.0, 3.0], &whole), [(1.0, 2.0, vec![0]), (3.0, 3.0, vec![1])]);
    }
}
