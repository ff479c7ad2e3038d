//! Which point to ask about. Nobody has to trust this, and it decides how far a proof reaches.

use super::case::{Case, Windows, members};
use super::setting::PER_SIDE;
use std::f64::consts::TAU;

/// A gap that one robot walks across is not split once it is shorter than this, in radians.
const SHORTEST_WALK: f32 = 0.005;

/// With crashes, a question is judged by at most so many later visits to its point, or judging would never end.
const LOOKS_AHEAD: u32 = 2;

/// A way to choose questions. The reach varies with it, so a climb changes it whenever a step fails.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// A question is a gain if its live answers add up to less than this part of the present size.
    gain: f32,
    /// The weight of the mean window in a case's spare time.
    mean: f32,
    /// How much more a favourite point is worth.
    favour: f32,
    /// The most that a gap is worth if one robot walks across it, as a part of its length.
    walk: f32,
}

pub(super) const STYLES: [Style; 3] = [
    Style { gain: 0.3, mean: 1.0, favour: 4.0, walk: 0.3 },
    Style { gain: 0.47, mean: 0.3, favour: 1.0, walk: 0.15 },
    Style { gain: 0.15, mean: 2.0, favour: 2.0, walk: 0.08 },
];

/// For each of some slots, how often its points have lately left no answer.
#[derive(Clone)]
pub(super) struct Favourites([f32; 256]);

impl Favourites {
    pub(super) const NONE: Self = Self([0.0; 256]);

    fn slot(point: u32) -> usize {
        (point.wrapping_mul(0x9e37_79b9) >> 24) as usize
    }

    pub(super) fn note(&mut self, point: u32, answers: usize) {
        let favour = &mut self.0[Self::slot(point)];
        *favour = 0.9 * *favour + if answers == 0 { 0.1 } else { 0.0 };
    }
}

impl Style {
    /// The less a walk is worth, the sooner it asks about the gaps between robots.
    pub(super) fn with_walk(self, walk: f32) -> Self {
        Self { walk, ..self }
    }

    /// About how large a case's tree is, up to a factor: the fifth power of its spare time.
    pub(super) fn size(&self, case: &Case, windows: &Windows) -> f32 {
        let width = |visit: usize| windows.high[visit] - windows.low[visit];
        let narrowest = |robot: usize| members(case.own[robot]).map(width).fold(0.3, f32::min);
        let mean = (0..case.visits.len()).map(width).sum::<f32>() / case.visits.len().max(1) as f32;
        let spare =
            (0..case.setting.robots.len()).map(narrowest).sum::<f32>() + self.mean * mean + 1e-4;
        spare * spare * spare * spare * spare
    }

    /// The point to ask about next; `None` if none is left.
    pub(super) fn choose(
        &self,
        case: &mut Case,
        windows: &Windows,
        favourites: &Favourites,
        work: &mut u64,
    ) -> Option<u32> {
        if case.visits.is_empty() || case.open_point().is_some() {
            return Some(case.open_point().unwrap_or(0));
        }
        let mut candidates = self.candidates(case, windows);
        for (point, worth) in &mut candidates {
            *worth *= 1.0 + self.favour * favourites.0[Favourites::slot(*point)];
        }
        candidates.sort_by(|a, b| b.1.total_cmp(&a.1));
        let present = self.size(case, windows);
        let mut best = (f32::INFINITY, None);
        for (point, worth) in candidates {
            let enough = (best.0 * worth + self.gain).max(0.0) * present;
            let Some(left) = self.size_after(case, windows, point, enough, work) else { continue };
            if left == 0.0 {
                return Some(point);
            }
            let score = (left / present - self.gain) / worth;
            if score < best.0 {
                best = (score, Some(point));
            }
        }
        best.1
    }

    /// The sizes of the live answers about `point`, by the rules for two visits. It stops adding beyond `enough`.
    fn size_after(
        &self,
        case: &mut Case,
        windows: &Windows,
        point: u32,
        enough: f32,
        work: &mut u64,
    ) -> Option<f32> {
        let question = case.ask(point)?;
        let mut total = 0.0;
        *work += 3;
        case.each_answer(&question, windows, |case, answer, window| {
            if total > enough {
                return;
            }
            let mut windows = *windows;
            case.push(&question, answer);
            if case.narrow_after_answer(&mut windows, window, work) {
                let again = case.open_point().filter(|_| question.visitors() < LOOKS_AHEAD);
                let later = again
                    .and_then(|point| self.size_after(case, &windows, point, enough - total, work));
                total += later.unwrap_or_else(|| self.size(case, &windows));
            }
            case.pop();
        });
        Some(total)
    }

    /// A point in each gap between those of the case, and what it is worth to have asked about it. Without
    /// that worth, the search would put off every hard question for ever.
    fn candidates(&self, case: &Case, windows: &Windows) -> Vec<(u32, f32)> {
        let setting = case.setting;
        let domain = &setting.problem.model.domain;
        let mut known = Vec::from_iter(case.visits.iter().filter(|visit| visit.closes));
        known.sort_by_key(|visit| visit.point);
        let mut all = Vec::with_capacity(known.len());
        for (from, to) in known.iter().zip(known.iter().cycle().skip(1)) {
            let end = if to.point > from.point { to.point } else { to.point + setting.points() };
            let length = ((setting.position(end) - setting.position(from.point)) * TAU
                / domain.perimeter()) as f32;
            let [a, b] = [from, to].map(|visit| case.orders[visit.robot][visit.rank] as usize);
            let travel = case.distances[a][b] * setting.robots[from.robot].pace;
            let has_detour = (windows.high[a] - windows.high[b]).abs() >= 1.1 * travel;
            let is_walked =
                from.robot == to.robot && from.rank.abs_diff(to.rank) == 1 && !has_detour;
            let middle = from.point.midpoint(end);
            let corner = (middle + PER_SIDE / 2) / PER_SIDE * PER_SIDE;
            let has_corner = from.point < corner && corner < end;
            let point = if has_corner { corner } else { middle };
            let is_possible = point != from.point && (has_corner || !domain.has_exit_at_corners());
            if is_possible && !(is_walked && length < SHORTEST_WALK) {
                let part = if is_walked { self.walk * (length / 0.6).min(1.0) } else { 1.0 };
                all.push((point % setting.points(), part * length));
            }
        }
        all
    }
}
