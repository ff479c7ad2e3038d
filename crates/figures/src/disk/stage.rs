//! What every picture of a domain has: its outline, the paths, their times, and a legend.

use super::View;
use super::labels::{Label, LabelSpace};
use super::plans::Plans;
use crate::drawing::Drawing;
use crate::layout::{Canvas, Part};
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::svg::rounded;
use crate::text::Text;
use agent_motion::{DVec2, Trajectory};
use exit_placement::{Domain, Robot};

/// The width of such a picture on a screen, in pixels.
pub(crate) const ON_SCREEN: f64 = 440.0;

/// Of a large team, the legend names those that must exit if they are no more than this.
const MOST_NAMED: usize = 3;

pub(super) struct Stage<'a> {
    pub drawing: Drawing,
    pub view: View<'a>,
    pub space: LabelSpace,
    pub labels: Vec<Label>,
    shows_times: bool,
    /// Labels that take the place of the times.
    names: Vec<Label>,
    /// How many shapes the title has.
    heading: usize,
}

/// A speed or a weight, to four decimals unless it is small.
pub(super) fn short(value: f64) -> f64 {
    rounded(value, if value > 0.01 { 4 } else { 9 })
}

impl<'a> Stage<'a> {
    pub(super) fn new(canvas: Canvas, title: &str, domain: &'a Domain, strays: &[DVec2]) -> Self {
        let mut drawing = canvas.blank(title);
        let mut space = LabelSpace::below(drawing.size.y);
        let heading = drawing.shapes.len();
        let view = View::draw(&mut drawing, domain, strays, canvas.zoom);
        space.occupy_line(&view.boundary(0.0, domain.perimeter()));
        Self {
            drawing,
            view,
            space,
            labels: Vec::new(),
            shows_times: canvas.shows(Part::Times),
            names: Vec::new(),
            heading,
        }
    }

    pub(super) fn draw_plans(
        &mut self,
        robots: &[Robot],
        trajectories: &[Trajectory],
        horizon: f64,
    ) -> Plans {
        let plans = Plans::new(&self.view, robots, trajectories, horizon);
        plans.draw_lines(&mut self.drawing, None);
        self.labels = plans.annotate(&mut self.drawing, &mut self.space);
        plans
    }

    pub(super) fn name_points(&mut self, points: &[(DVec2, Text)]) {
        let label = |(point, text): &(DVec2, Text)| Label {
            place: self.view.pixel(*point),
            text: text.clone(),
            owners: Vec::new(),
        };
        self.names = points.iter().map(label).collect();
    }

    /// Writes the times, and a legend of the robots, each with its `remarks`, and of `more`.
    pub(super) fn finish(
        self,
        plans: &Plans,
        robots: &[Robot],
        names: &[Text],
        remarks: impl Fn(usize) -> Vec<String>,
        more: Vec<Entry>,
    ) -> Drawing {
        let Self { mut drawing, view, space, labels, shows_times, names: named, heading } = self;
        view.window.into_iter().for_each(|window| drawing.clip(heading, window));
        let are_times = shows_times && named.is_empty();
        let mut labels = if are_times { labels } else { named };
        labels.retain(|label| view.window.is_none_or(|window| window.has(label.place)));
        let has_times = space.write(&mut drawing, &labels, view.centre()) && are_times;
        let has_speeds = robots.iter().any(|robot| robot.speed != 1.0);
        let entry = |index: usize| {
            let mut notes =
                Vec::from_iter(has_speeds.then(|| format!("speed {}", short(robots[index].speed))));
            notes.extend((!robots[index].must_exit).then(|| "need not exit".to_owned()));
            notes.extend(match robots[index].range {
                0.0 => None,
                f64::INFINITY => Some("unlimited range".to_owned()),
                range => Some(format!("range {}", short(range))),
            });
            notes.extend(remarks(index));
            let notes =
                if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) };
            (
                Key::Marked(plans.look(index).pen, Mark::Of(plans.look(index))),
                names[index].clone().and(notes),
            )
        };
        let mut entries = Vec::new();
        if plans.are_annotated() {
            entries.extend((0..robots.len()).map(entry));
        } else {
            drawing.add_color_scale(robots.len(), |index| names[index].clone());
            let awaited =
                Vec::from_iter((0..robots.len()).filter(|&index| robots[index].must_exit));
            let named = |&index: &usize| {
                (Key::Line(plans.look(index).pen), names[index].clone().and(" must exit"))
            };
            entries.extend(awaited.iter().filter(|_| awaited.len() <= MOST_NAMED).map(named));
        }
        entries.extend(has_times.then(|| (Key::Text("1.00"), "time at a corner".into())));
        entries.extend(more);
        drawing.add_legend(&entries);
        drawing
    }
}
