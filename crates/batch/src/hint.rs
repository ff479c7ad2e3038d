//! A strategy after the prover's best order of visits, for a search to start from.

use crate::authorship::sealed_search_result;
use crate::{Error, Result};
use agent_motion::{Point, Step};
use exit_placement::Strategy;
use lower_bounds::Proof;
use std::f64::consts::TAU;

/// A scenario file in which each run of visits is an arc, stretched half way to the next.
///
/// # Errors
///
/// If the robots are past the simulator's limits.
pub fn hint(proof: &Proof) -> Result<String> {
    let n = proof.vertices;
    let side = TAU / proof.vertices as f64;
    let is_visited = |vertex: usize| proof.order.iter().any(|visit| visit.vertex == vertex % n);
    // Half the way to the next visited vertex, in steps of 1 or of n − 1.
    let margin = |from: usize, step: usize| {
        (1..=n).find(|i| is_visited(from + i * step)).unwrap_or(n) as f64 / 2.0
    };
    let mut robots = Vec::from_iter(proof.problem.robots());
    for run in proof.runs() {
        let first = run[0].vertex;
        let last = run[run.len() - 1].vertex;
        let is_upward = run.get(1).is_none_or(|second| second.vertex == (first + 1) % n);
        let (ahead, sign) = if is_upward { (1, 1.0) } else { (n - 1, -1.0) };
        let before = margin(first, n - ahead);
        let after = margin(last, ahead);
        robots[run[0].robot].path.extend([
            Step::to(Point::on_unit_circle((first as f64 - sign * before) * side)),
            Step::arc(sign * (before + (run.len() - 1) as f64 + after) * side),
        ]);
    }
    let strategy = Strategy::with_model(robots, proof.problem.model.clone())
        .map_err(|error| Error::Request(error.to_string()))?;
    let description =
        format!("After the best order of visits to {} of {n} vertices.", proof.unvisited);
    Ok(sealed_search_result(&scenario::plain_scenario(&strategy, &[], &description)))
}
