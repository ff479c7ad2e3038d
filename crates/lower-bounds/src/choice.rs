//! Which polygon to prove. The value is monotone in neither of its numbers, so all are tried, and a
//! narrow beam rules most of them out for a tiny part of what a proof would cost.

use crate::budget::{Budget, Spent};
use crate::polygon::Polygon;
use crate::rules::Rules;
use crate::team::Team;
use crate::{MAX_VERTICES, Proof, ProveError};
use exit_placement::{Communication, Observer, Problem};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// The beams that all of a polygon's choices of unvisited vertices get side by side, and those that
/// the survivors get in turn.
const NARROW: [usize; 3] = [1, 4, 16];
const WIDE: [usize; 4] = [64, 256, 2048, usize::MAX];
/// If the widest beam gains more than this factor, the best order may be far better still.
const CONVERGED: f64 = 1.002;
/// A larger polygon seldom beats the best so far by more than this factor.
const LIKELY_GAIN: f64 = 1.01;
/// Polygons that need no more visits than this take no time, and are tried whatever the effort.
const FREE_VISITS: usize = 6;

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
            let mut larger = sizes(team).filter(|&n| team.visits(n) > FREE_VISITS);
            let _ = larger.try_for_each(|n| choice.try_polygon(n, unvisited(team, n)));
            return choice.best.ok_or(ProveError::OutOfEffort);
        }
        Polygons::Vertices(n) | Polygons::Exactly(n, _) if !(2..=MAX_VERTICES).contains(&n) => {
            return Err(ProveError::Vertices(n));
        }
        Polygons::Vertices(n) | Polygons::Exactly(n, _) if !fits(team, n) => {
            return Err(ProveError::VerticesOnSides(n));
        }
        Polygons::Exactly(n, k) if !unvisited(team, n).contains(&k) => {
            return Err(match team.problem.model.domain.is_disk() {
                true => ProveError::Unvisited(k),
                false => ProveError::UnvisitedInPolygon(team.visits(n)),
            });
        }
        Polygons::Vertices(n) => (n, unvisited(team, n)),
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
    let mut small = sizes(team).take_while(|&n| team.visits(n) <= FREE_VISITS);
    small.try_for_each(|n| choice.try_polygon(n, unvisited(team, n))).ok().and(choice.best)
}

/// Whether the domain can have so many vertices.
fn fits(team: &Team, vertices: usize) -> bool {
    let domain = &team.problem.model.domain;
    match domain.corners().len() {
        0 => true,
        sides if domain.has_exit_at_corners() => vertices == sides,
        sides => vertices.is_multiple_of(sides),
    }
}

/// The numbers of vertices that are tried unasked, in order. A polygon's corners always are.
fn sizes(team: &Team) -> impl Iterator<Item = usize> {
    let model = &team.problem.model;
    let has_no_radio = model.communication != Communication::Wireless && !team.problem.has_ranges();
    let most = most_vertices(team.speeds.len(), has_no_radio);
    (2..=most.max(model.domain.corners().len())).filter(|&vertices| fits(team, vertices))
}

/// The numbers of unvisited vertices that can be chosen. A polygon cannot be turned to spare some.
fn unvisited(team: &Team, vertices: usize) -> RangeInclusive<usize> {
    let all = team.visits(vertices);
    if team.problem.model.domain.is_disk() { 2..=all } else { all..=all }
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
        let rules = &Rules::new(self.team, vertices);
        let survey = |unvisited| {
            let mut polygon = Polygon::new(rules, unvisited, ceiling);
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
    let is_open = |polygon: &Polygon| !polygon.is_settled() && polygon.bound() > to_beat;
    let mut has_converged = true;
    for &width in widths {
        if width == usize::MAX && !has_converged && is_open(polygon) {
            polygon.search_from_below(to_beat, budget)?;
        }
        if is_open(polygon) {
            let before = polygon.bound();
            polygon.search(width, budget)?;
            has_converged = polygon.bound().is_finite() && before <= polygon.bound() * CONVERGED;
        }
    }
    Ok(())
}
