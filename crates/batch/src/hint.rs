//! A strategy after the visits that were hardest to rule out, for a search to start from.

use crate::Result;
use crate::authorship::sealed_search_result;
use agent_motion::Step;
use exit_placement::{Observer, Problem, Strategy};
use lower_bounds::{Proof, Stop, TreeProof};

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

/// A scenario file after a case that no question refutes. Each run of visits to neighbouring points is a search
/// along the boundary, stretched half way to the next point. `None` if no such case is found.
///
/// # Errors
///
/// As [`hint`].
pub fn hint_of_questions(
    problem: &Problem,
    proof: &TreeProof,
    observer: &dyn Observer,
) -> Result<Option<String>> {
    let Some(stops) = proof.unrefuted_case(observer) else { return Ok(None) };
    let domain = &problem.model.domain;
    let mut positions = Vec::from_iter(stops.iter().map(|stop| stop.position));
    positions.sort_by(f64::total_cmp);
    positions.dedup();
    let count = positions.len();
    let index = |stop: &Stop| positions.partition_point(|&position| position < stop.position);
    let is_next = |a: &Stop, b: &Stop| (index(a) + 1) % count == index(b);
    // Half the way to the next point, or back to the one before.
    let margin = |stop: &Stop, is_upward: bool| {
        let from = (index(stop) + if is_upward { 0 } else { count - 1 }) % count;
        (positions.get(from + 1).copied().unwrap_or(positions[0] + domain.perimeter())
            - positions[from])
            / 2.0
    };
    let mut robots = Vec::from_iter(problem.robots());
    let goes_on = |a: &Stop, b: &Stop| {
        a.robot == b.robot && !domain.has_exit_at_corners() && (is_next(a, b) || is_next(b, a))
    };
    for run in stops.chunk_by(goes_on) {
        let is_upward = run.get(1).is_none_or(|second| is_next(&run[0], second));
        let sign = if is_upward { 1.0 } else { -1.0 };
        let path = &mut robots[run[0].robot].path;
        if domain.has_exit_at_corners() {
            path.push(Step::to(domain.point(run[0].position)));
        } else {
            let from = run[0].position - sign * margin(&run[0], !is_upward);
            let length: f64 = run.iter().map(|stop| margin(stop, true) + margin(stop, false)).sum();
            path.push(Step::to(domain.point(from)));
            path.extend(domain.along(from, sign * length, None));
        }
    }
    let strategy = Strategy::with_model(robots, problem.model.clone())?;
    let description = "After a case that no question refutes.";
    Ok(Some(sealed_search_result(&scenario::plain_scenario(&strategy, &[], description))))
}
