//! Which polygon to prove. The value is monotone in neither of its numbers, so all are tried, and a
//! narrow beam rules most of them out for a tiny part of what a proof would cost.

use crate::budget::{Budget, Spent};
use crate::polygon::Polygon;
use crate::team::Team;
use crate::{MAX_VERTICES, Proof, ProveError};
use exit_placement::{Observer, Problem};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// The beams that all of a polygon's choices of unvisited vertices get side by side, and those that
/// the survivors get in turn.
const NARROW: [usize; 3] = [1, 4, 16];
const WIDE: [usize; 4] = [64, 256, 2048, usize::MAX];
/// A larger polygon seldom beats the best so far by more than this factor.
const LIKELY_GAIN: f64 = 1.01;
/// Polygons up to this size take no time, and are tried whatever the effort.
const FREE_VERTICES: usize = 6;

/// The default effort, in states.
pub const EFFORT: u64 = 1_000_000;

/// The largest polygon that is tried unasked for so many robots. Beyond it, a proof is either
/// trivial or far out of reach.
pub fn most_vertices(robots: usize, face_to_face: bool) -> usize {
    if face_to_face { 44 } else { 160 / robots.max(2) }
}

/// Which polygons a proof may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Polygons {
    /// Any, from small to large, for as long as the effort lasts.
    Any,
    /// That with so many vertices, with the best number unvisited.
    Vertices(usize),
    /// That with so many vertices, and so many of them unvisited.
    Exactly(usize, usize),
}

impl Polygons {
    /// Those with so many `vertices`, if that is given, and then so many `unvisited`, if that is.
    pub fn with(vertices: Option<usize>, unvisited: Option<usize>) -> Self {
        match (vertices, unvisited) {
            (None, _) => Self::Any,
            (Some(vertices), None) => Self::Vertices(vertices),
            (Some(vertices), Some(unvisited)) => Self::Exactly(vertices, unvisited),
        }
    }

    /// In states: a polygon that is asked for gets all that it needs.
    pub fn default_effort(self) -> u64 {
        if self == Self::Any { EFFORT } else { u64::MAX }
    }
}

struct Choice<'a> {
    team: &'a Team,
    budget: Budget<'a>,
    best: Option<Proof>,
}

/// The best bound that `polygons` give within about `effort` states. It has the same bits for any
/// number of threads. If `observer` cancels it is the best so far, which may be a small polygon's.
/// It advances by 1 for each state.
///
/// # Errors
///
/// If the argument does not cover the problem, there is no such polygon, or the effort does not suffice for the one that was asked for.
pub fn prove_bound(
    problem: &Problem,
    polygons: Polygons,
    effort: u64,
    observer: &dyn Observer,
) -> Result<Proof, ProveError> {
    let team = &Team::of(problem)?;
    let mut choice = Choice { team, budget: Budget { left: effort, observer }, best: None };
    let (vertices, unvisited) = match polygons {
        Polygons::Any => {
            choice.best = small_polygon(team);
            let most = most_vertices(team.speeds.len(), team.face_to_face);
            let _ = (FREE_VERTICES + 1..=most).try_for_each(|n| choice.try_polygon(n, 2..=n));
            return choice.best.ok_or(ProveError::OutOfEffort);
        }
        Polygons::Vertices(n) | Polygons::Exactly(n, _) if !(2..=MAX_VERTICES).contains(&n) => {
            return Err(ProveError::Vertices(n));
        }
        Polygons::Exactly(n, k) if !(2..=n).contains(&k) => return Err(ProveError::Unvisited(k)),
        Polygons::Vertices(n) => (n, 2..=n),
        Polygons::Exactly(n, k) => (n, k..=k),
    };
    match choice.try_polygon(vertices, unvisited) {
        Ok(()) => choice.best,
        Err(Spent) => {
            observer.cancelled().then(|| choice.best.or_else(|| small_polygon(team))).flatten()
        }
    }
    .ok_or(ProveError::OutOfEffort)
}

fn small_polygon(team: &Team) -> Option<Proof> {
    let mut choice = Choice { team, budget: Budget { left: u64::MAX, observer: &() }, best: None };
    (2..=FREE_VERTICES).try_for_each(|n| choice.try_polygon(n, 2..=n)).ok().and(choice.best)
}

impl Choice<'_> {
    fn to_beat(&self) -> f64 {
        self.best.as_ref().map_or(0.0, |proof| proof.bound)
    }

    fn try_polygon(
        &mut self,
        vertices: usize,
        unvisited: RangeInclusive<usize>,
    ) -> Result<(), Spent> {
        let to_beat = self.to_beat();
        let ceiling = if to_beat > 0.0 { LIKELY_GAIN * to_beat } else { f64::INFINITY };
        let survey = |unvisited| {
            let mut polygon = Polygon::new(self.team, vertices, unvisited, ceiling);
            let mut budget = self.budget;
            widen(&mut polygon, &NARROW, to_beat, &mut budget).ok()?;
            Some((polygon, self.budget.left - budget.left))
        };
        let surveyed = unvisited.into_par_iter().map(survey).collect::<Option<Vec<_>>>();
        let (mut polygons, costs): (Vec<Polygon>, Vec<u64>) =
            surveyed.ok_or(Spent)?.into_iter().unzip();
        self.budget.left = self.budget.left.saturating_sub(costs.iter().sum());

        // The most promising first, since its bound may rule the others out.
        polygons.sort_by(|a, b| b.bound().total_cmp(&a.bound()));
        for mut polygon in polygons {
            widen(&mut polygon, &WIDE, self.to_beat(), &mut self.budget)?;
            if polygon.is_settled() && polygon.bound() > self.to_beat() {
                self.best = Some(polygon.proof());
                self.budget.observer.reached(polygon.bound());
            }
        }
        Ok(())
    }
}

/// Searches with each width in turn, until the polygon is settled or cannot beat `to_beat`.
fn widen(
    polygon: &mut Polygon,
    widths: &[usize],
    to_beat: f64,
    budget: &mut Budget,
) -> Result<(), Spent> {
    for &width in widths {
        if !polygon.is_settled() && polygon.bound() > to_beat {
            polygon.search(width, budget)?;
        }
    }
    Ok(())
}
