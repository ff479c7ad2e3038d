//! The disk or the polygon, seen from above.

mod arrows;
mod corners;
mod evacuation;
mod handovers;
mod labels;
mod lanes;
mod plans;
mod sketch;
mod stage;
mod stroke;
mod view;

pub use sketch::Sketch;
pub(crate) use stage::ON_SCREEN;
pub(crate) use view::View;

use crate::drawing::Drawing;
use crate::layout::{Canvas, Part};
use crate::marks::Mark;
use crate::scene::Scene;
use exit_placement::Objective;
use plans::Plans;
use stage::{Stage, short};

/// The plans alone and thin, for the replay to draw on.
pub(crate) fn backdrop<'a>(scene: &Scene<'a>, canvas: Canvas) -> (Drawing, View<'a>) {
    let mut drawing = canvas.blank(&scene.title);
    let view = View::draw(&mut drawing, scene.strategy.domain(), &[], None);
    Plans::new(&view, scene.strategy.robots(), scene.strategy.trajectories(), scene.horizon)
        .draw_lines(&mut drawing, Some(1.0));
    (drawing, view)
}

pub(crate) fn figure(scene: &Scene, canvas: Canvas) -> Drawing {
    let strategy = scene.strategy;
    let shown = scene.shown();
    let mut stage = Stage::new(canvas, &scene.title, strategy.domain(), &[]);
    let plans = stage.draw_plans(strategy.robots(), strategy.trajectories(), scene.horizon);
    let Stage { drawing, view, space, .. } = &mut stage;
    let shows_evacuation = canvas.shows(Part::Evacuation);
    let mut entries =
        if shows_evacuation { evacuation::draw(scene, view, drawing, space) } else { Vec::new() };
    for exit in scene.tied_exits(canvas) {
        let at = view.exit(exit) + (8.0 + plans.overhang) * view.outward(exit);
        drawing.mark(at, Mark::Tie(view.outward(exit)));
        space.occupy(at, 3.0);
    }
    for (evacuation, mark) in scene.marked_exits() {
        space.mark(drawing, view.exit(evacuation.exit_angle), mark);
    }
    entries.extend(scene.exit_entries(4, canvas));

    let learns_at = strategy.learns_at(&shown);
    let remarks = |index: usize| {
        let robot = &strategy.robots()[index];
        let is_weighted = strategy.model().objective == Objective::Weighted;
        let mut remarks =
            Vec::from_iter(is_weighted.then(|| format!("weight {}", short(robot.weight))));
        let has_crashed = shows_evacuation && strategy.crashed_in(&shown).contains(&index);
        remarks.extend(has_crashed.then(|| "crashed".to_owned()));
        if shows_evacuation && strategy.spreads_news_in_stages() {
            remarks.push(
                learns_at[index]
                    .map_or("is not told".to_owned(), |time| format!("knows at {time:.2}")),
            );
        }
        remarks
    };
    stage.name_points(&scene.named_points);
    stage.finish(&plans, strategy.robots(), &scene.names, remarks, entries)
}
