//! A strategy between two that have the same arcs, so that few need to be stored.

use agent_motion::{DVec2, Point, Step, direction};
use exit_placement::{Model, Robot, Strategy};
use std::f64::consts::TAU;

/// A line through some points and then, unless it ends the path, an arc of the boundary.
struct Phase {
    line: Vec<DVec2>,
    arc: Option<Sweep>,
}

#[derive(Clone, Copy)]
struct Sweep {
    from: f64,
    sweep: f64,
}

/// The strategy that lies `part` of the way from `first` to `second`, with the first robot at
/// `speed`. `None` if their arcs differ in number, or the result is no strategy.
///
/// Nothing rests on its being good: whoever uses it encloses it.
pub(super) fn blend(
    first: &Strategy,
    second: &Strategy,
    part: f64,
    speed: f64,
) -> Option<Strategy> {
    let robot = |(a, b): (&Robot, &Robot)| {
        Some(Robot::new(a.speed, blend_paths(&phases(a), &phases(b), part)?))
    };
    let mut robots =
        first.robots().iter().zip(second.robots()).map(robot).collect::<Option<Vec<_>>>()?;
    robots.first_mut()?.speed = speed;
    Strategy::with_model(robots, Model::default()).ok()?.without_tolerance().ok()
}

fn phases(robot: &Robot) -> Vec<Phase> {
    let mut phases = Vec::new();
    let mut line = vec![DVec2::ZERO];
    let mut here = Point::ORIGIN;
    for step in &robot.path {
        match *step {
            Step::Line { to, .. } => here = to,
            Step::Arc { sweep, .. } => {
                let from = here.angle();
                phases.push(Phase {
                    line: std::mem::take(&mut line),
                    arc: Some(Sweep { from, sweep }),
                });
                here = Point::Cartesian(direction(from + sweep));
            }
            Step::Wait { .. } => {}
        }
        line.push(here.position());
    }
    phases.push(Phase { line, arc: None });
    phases
}

fn blend_paths(first: &[Phase], second: &[Phase], part: f64) -> Option<Vec<Step>> {
    let mut path = Vec::new();
    for (a, b) in (first.len() == second.len()).then(|| first.iter().zip(second))? {
        // Points at the same fraction of each line's length belong together.
        let marks = [marks(&a.line), marks(&b.line)];
        let mut fractions = marks.concat();
        fractions.retain(|&fraction| fraction > 0.0 && (fraction < 1.0 || a.arc.is_none()));
        fractions.sort_by(f64::total_cmp);
        fractions.dedup();
        path.extend(fractions.into_iter().map(|fraction| {
            let from = along(&a.line, &marks[0], fraction);
            let to = along(&b.line, &marks[1], fraction);
            Step::to(Point::Cartesian(from.lerp(to, part)))
        }));
        if let Some((a, b)) = a.arc.zip(b.arc) {
            let turn = b.from - a.from - TAU * ((b.from - a.from) / TAU).round();
            path.push(Step::to(Point::on_unit_circle(a.from + part * turn)));
            path.push(Step::arc(a.sweep + part * (b.sweep - a.sweep)));
        }
    }
    Some(path)
}

/// The fraction of a line's length at which each of its points lies.
fn marks(line: &[DVec2]) -> Vec<f64> {
    let mut lengths = vec![0.0];
    line.windows(2)
        .for_each(|pair| lengths.push(lengths[lengths.len() - 1] + pair[0].distance(pair[1])));
    let total = lengths[lengths.len() - 1].max(f64::MIN_POSITIVE);
    lengths.into_iter().map(|length| length / total).collect()
}

fn along(line: &[DVec2], marks: &[f64], fraction: f64) -> DVec2 {
    let next = marks.partition_point(|&mark| mark < fraction);
    match (next.checked_sub(1), line.get(next)) {
        (Some(last), Some(&to)) => {
            line[last].lerp(to, (fraction - marks[last]) / (marks[next] - marks[last]))
        }
        _ => line[next.min(line.len() - 1)],
    }
}
