//! A strategy after the prover's best order of visits, for a search to start from.

use crate::Result;
use crate::authorship::sealed_search_result;
use agent_motion::Step;
use exit_placement::Strategy;
use lower_bounds::Proof;

/// A scenario file in which each run of visits is a search along the boundary, stretched half way to the next.
///
/// # Errors
///
/// If the simulator does not support the team, or the robots are past its limits.
pub fn hint(proof: &Proof) -> Result<String> {
    let n = proof.vertices;
    let domain = &proof.problem.model.domain;
    let side = domain.perimeter() / n as f64;
    let corner = domain.corner_positions().first().copied().unwrap_or(0.0);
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
        let path = &mut robots[run[0].robot].path;
        if domain.has_exit_at_corners() {
            let position = |vertex: usize| domain.corner_positions()[vertex];
            path.extend(run.iter().map(|visit| Step::to(domain.point(position(visit.vertex)))));
        } else {
            let from = corner + (first as f64 - sign * before) * side;
            path.push(Step::to(domain.point(from)));
            path.extend(domain.along(
                from,
                sign * (before + (run.len() - 1) as f64 + after) * side,
                None,
            ));
        }
    }
    // With a crash, an order that leaves out some visits does not say who makes them.
    if proof.problem.model.crashes > 0 && proof.unvisited < 2 * n {
        for robot in &mut robots[..2] {
            robot.path.extend([Step::to(domain.point(0.0)), Step::arc(domain.perimeter())]);
        }
    }
    let strategy = Strategy::with_model(robots, proof.problem.model.clone())?;
    let description =
        format!("After the best order of visits to {} of {n} vertices.", proof.unvisited);
    Ok(sealed_search_result(&scenario::plain_scenario(&strategy, &[], &description)))
}
