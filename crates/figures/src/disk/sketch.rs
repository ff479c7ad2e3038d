//! Robots that make no strategy, with the fault marked.

use super::stage::{ON_SCREEN, Stage};
use crate::drawing::Drawing;
use crate::layout::Canvas;
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::scene::robot_names;
use crate::style::{FAULT, Pen};
use crate::text::Text;
use crate::{Figure, Layout, Placement};
use agent_motion::{DVec2, Motion, Trajectory};
use exit_placement::{Domain, Robot, StrategyError, TOLERANCE};

const GAP: Pen = Pen::solid(FAULT, 6.0);
const MAX_MARKS: usize = 500;

/// A picture of paths that leave their domain or miss part of its boundary.
#[derive(Clone, Debug)]
pub struct Sketch {
    title: String,
    domain: Domain,
    robots: Vec<Robot>,
    names: Vec<Text>,
    trajectories: Vec<Trajectory>,
    crashed: Vec<usize>,
    fault: Fault,
}

#[derive(Clone, Debug)]
enum Fault {
    /// The paths' corners that lie outside.
    Outside(Vec<DVec2>),
    /// Where each stretch starts, and its length.
    Unsearched(Vec<(f64, f64)>),
    /// An exit that a robot never hears of.
    Untold(usize, f64),
}

impl Sketch {
    /// It as an SVG file, and where the domain's points are in that.
    pub fn placed_svg(&self, layout: &Layout) -> (String, Option<Placement>) {
        layout.placed_svg(ON_SCREEN, |canvas| self.draw(canvas))
    }

    /// For `robots` that are refused with `error`. `None` if that fault has no place in a picture.
    pub fn new(
        title: &str,
        domain: &Domain,
        robots: &[Robot],
        names: &[&str],
        error: &StrategyError,
    ) -> Option<Self> {
        let lay_out = |robot: &Robot| Trajectory::new(robot.start, robot.speed, &robot.path).ok();
        let trajectories = robots.iter().map(lay_out).collect::<Option<Vec<_>>>()?;
        let (crashed, error) = match error {
            StrategyError::AfterCrashes(crashed, error) => (crashed.clone(), &**error),
            _ => (Vec::new(), error),
        };
        let fault = match *error {
            StrategyError::LeavesDisk { .. } | StrategyError::LeavesPolygon { .. } => {
                let corners = trajectories.iter().flat_map(Trajectory::legs);
                let outside = corners.filter(|leg| domain.locate(leg.from).1 < -TOLERANCE);
                Fault::Outside(outside.map(|leg| leg.origin).take(MAX_MARKS).collect())
            }
            StrategyError::NeverLearns { robot, exit, .. } if robot < robots.len() => {
                Fault::Untold(robot, exit)
            }
            StrategyError::Unsearched { .. }
            | StrategyError::UnsearchedStretch { .. }
            | StrategyError::UnvisitedCorner(_) => {
                let reporting =
                    trajectories.iter().enumerate().filter(|(robot, _)| !crashed.contains(robot));
                Fault::Unsearched(domain.unsearched(reporting.map(|(_, trajectory)| trajectory)))
            }
            _ => return None,
        };
        let names = robot_names(names, robots.len());
        Some(Self {
            title: title.to_owned(),
            domain: domain.clone(),
            robots: robots.to_vec(),
            names,
            trajectories,
            crashed,
            fault,
        })
    }

    /// The whole paths, and every place that has the fault.
    pub fn figure(&self, layout: &Layout) -> Figure {
        layout.figure(ON_SCREEN, |canvas| self.draw(canvas))
    }

    pub(crate) fn draw(&self, canvas: Canvas) -> Drawing {
        let mut stage = Stage::new(canvas, &self.title, &self.domain, &self.extremes());
        let plans = stage.draw_plans(&self.robots, &self.trajectories, f64::INFINITY);
        // These paths do not wait at their meetings.
        if self.robots.iter().any(|robot| !robot.meetings.is_empty()) {
            stage.labels.clear();
        }
        let entry = self.draw_fault(&mut stage);
        let remarks =
            |robot| Vec::from_iter(self.crashed.contains(&robot).then(|| "crashed".to_owned()));
        stage.finish(&plans, &self.robots, &self.names, remarks, vec![entry])
    }

    /// Points that bound all the paths.
    fn extremes(&self) -> Vec<DVec2> {
        let legs = self.trajectories.iter().flat_map(Trajectory::legs);
        let of_leg = |leg: &agent_motion::Leg| match leg.motion {
            Motion::Arc { radius, .. } => {
                [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|axis| radius * axis)
            }
            Motion::Line { .. } => [leg.origin; 4],
        };
        legs.flat_map(of_leg).collect()
    }

    fn draw_fault(&self, Stage { drawing, view, space, .. }: &mut Stage) -> Entry {
        let cross = Mark::Cross(FAULT);
        match &self.fault {
            Fault::Outside(points) => {
                points.iter().for_each(|&point| space.mark(drawing, view.pixel(point), cross));
                let domain = if self.domain.is_disk() { "disk" } else { "polygon" };
                (Key::Mark(cross), format!("outside the {domain}").into())
            }
            &Fault::Untold(robot, exit) => {
                space.mark(drawing, view.exit(exit), cross);
                (Key::Mark(cross), self.names[robot].clone().and(" never learns of this exit"))
            }
            Fault::Unsearched(gaps) => {
                for &(from, length) in gaps.iter().take(MAX_MARKS) {
                    drawing.line(&view.boundary(from, length), GAP);
                    space.mark(drawing, view.exit(from + length / 2.0), cross);
                }
                let text = match gaps[..] {
                    [(from, length)] if length > 1e-3 => {
                        format!("unsearched, from {from:.4} to {:.4}", from + length)
                    }
                    [(from, _)] => format!("unsearched, at {from:.4}"),
                    _ => format!("unsearched, in {} places", gaps.len()),
                };
                (Key::Marked(GAP, cross), text.into())
            }
        }
    }
}
