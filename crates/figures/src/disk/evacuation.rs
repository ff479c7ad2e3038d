//! What the robots do once one exit is found: the fetch, the meeting and the runs.

use super::arrows::{RUN, draw_way};
use super::labels::LabelSpace;
use super::{View, handovers};
use crate::drawing::Drawing;
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::scene::Scene;
use crate::style::{DISTINCT, INK, Look};
use exit_placement::{Evacuation, Strategy};

/// Returns the legend's entries for what it draws.
pub(super) fn draw(
    scene: &Scene,
    view: &View,
    drawing: &mut Drawing,
    space: &mut LabelSpace,
) -> Vec<Entry> {
    let strategy = scene.strategy;
    let shown = scene.shown();
    let exit = view.exit(shown.exit_angle);
    let told_at = |robot: usize| view.pixel(strategy.trajectories()[robot].position(shown.told_at));
    let color = |robot| Look::of(robot, scene.names.len()).pen.color;
    let mut entries = Vec::new();

    let handovers = strategy.handovers(&shown);
    let mut of_handovers = Vec::new();
    if !handovers.is_empty() {
        of_handovers = handovers::draw(scene, &shown, &handovers, view, drawing, space);
    } else {
        let mut runners = runners(strategy, &shown);
        runners.retain(|&robot| told_at(robot).distance(exit) > 1.0);
        let is_cut_short = runners.len() > DISTINCT;
        for &robot in runners.iter().take(DISTINCT) {
            draw_way(drawing, space, [told_at(robot), exit], RUN, 0.6);
            space.mark(drawing, told_at(robot), Mark::Ring(color(robot)));
        }
        let runs = if is_cut_short { "longest runs" } else { "run to the exit" };
        let entry = (Key::From(Mark::Ring(INK), RUN), format!("{runs}, from {:.2}", shown.told_at));
        entries.extend((!runners.is_empty()).then_some(entry));
    }

    strategy
        .gatherings()
        .iter()
        .for_each(|meeting| space.mark(drawing, view.pixel(meeting.place), Mark::Meeting));
    entries.extend(
        strategy
            .gatherings()
            .first()
            .map(|_| (Key::Mark(Mark::Meeting), "planned meeting".to_owned())),
    );
    let crashed = strategy.crashed_in(&shown);
    crashed
        .iter()
        .for_each(|&robot| space.mark(drawing, told_at(robot), Mark::Cross(color(robot))));
    entries.extend(crashed.first().map(|_| {
        (Key::Mark(Mark::Cross(INK)), format!("a crashed robot, at {:.2}", shown.told_at))
    }));
    of_handovers
        .into_iter()
        .chain(entries.into_iter().map(|(key, text)| (key, text.into())))
        .collect()
}

/// The robots whose runs make the time, the longest first.
fn runners(strategy: &Strategy, shown: &Evacuation) -> Vec<usize> {
    let mut runners = strategy.arrivals(shown);
    runners.sort_by(|a, b| b.1.total_cmp(&a.1));
    runners.into_iter().map(|(robot, _)| robot).collect()
}
