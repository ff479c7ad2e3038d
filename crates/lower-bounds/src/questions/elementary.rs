//! The bounds that need no search.

use agent_motion::DVec2;
use exit_placement::Problem;

/// The time that robots of these `speeds` need to visit all of the boundary as often as crashes demand.
pub(super) fn search_time(problem: &Problem, speeds: &[f64]) -> f64 {
    let Problem { team, model, .. } = problem;
    let domain = &model.domain;
    if domain.has_exit_at_corners() {
        return 0.0;
    }
    let depth = |start: DVec2| {
        let corners = domain.corners();
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let depths = sides.map(|(&from, &to)| (to - from).normalize().perp_dot(start - from));
        depths.reduce(f64::min).unwrap_or(1.0 - start.length()).max(0.0)
    };
    let robots = team
        .iter()
        .zip(speeds)
        .map(|(member, &speed)| (depth(member.start.unwrap_or(domain.centre())), speed));
    let mut robots = Vec::from_iter(robots);
    robots.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    let laps = team.iter().filter(|member| member.must_exit).count().min(model.crashes + 1);
    // The first few have reached the boundary by then.
    let (mut length, mut speed) = (laps as f64 * domain.perimeter(), 0.0);
    let with_one_more = |robot: &(f64, f64)| {
        length += robot.0;
        speed += robot.1;
        length / speed
    };
    robots.iter().map(with_one_more).fold(f64::INFINITY, f64::min)
}

/// The corner that takes longest to reach for whichever robot is nearest, by its index, and that time.
pub(super) fn farthest_corner(Problem { team, model, .. }: &Problem) -> (u32, f64) {
    let time = |&corner: &DVec2| {
        let times = team.iter().map(|member| {
            member.start.unwrap_or(model.domain.centre()).distance(corner) / member.speed
        });
        times.fold(f64::INFINITY, f64::min)
    };
    let corners = (0..).zip(model.domain.corners().iter().map(time));
    corners.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}
