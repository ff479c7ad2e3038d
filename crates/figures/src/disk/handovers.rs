//! Robots that leave their plans to tell others of the exit: who tells whom, where, and from how far.

use super::View;
use super::arrows::{RUN, draw_way};
use super::labels::LabelSpace;
use crate::drawing::Drawing;
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::scene::Scene;
use crate::style::{INK, Look, MUTED, Pen};
use agent_motion::{DVec2, direction};
use exit_placement::{Evacuation, Handover};
use std::f64::consts::TAU;

const FETCH: Pen = Pen { color: INK, width: 1.2, dashes: &[1.5, 2.5] };
const MESSAGE: Pen = Pen { color: MUTED, width: 1.6, dashes: &[7.0, 2.5, 1.5, 2.5] };
const REACH: Pen = Pen { color: MUTED, width: 0.9, dashes: &[3.0, 3.0] };
/// Pixels between a way and the way back.
const APART: f64 = 5.0;
/// Places closer than this many pixels look like one.
const SAME_PLACE: f64 = 1.0;
/// A radio's reach is drawn as a polygon with this many sides.
const REACH_SIDES: u32 = 180;

/// Returns the legend's entries for what it draws.
pub(super) fn draw(
    scene: &Scene,
    shown: &Evacuation,
    handovers: &[Handover],
    view: &View,
    drawing: &mut Drawing,
    space: &mut LabelSpace,
) -> Vec<Entry> {
    let exit = view.exit(shown.exit_angle);
    let ways = ways(scene, shown, handovers, view);
    for &([from, to], pen) in &ways {
        let aside = (to - from).normalize().perp() * APART / 2.0;
        draw_way(drawing, space, [from + aside, to + aside], pen, 0.35);
    }
    let has = |pen| ways.iter().any(|way| way.1 == pen);
    let mut entries = Vec::<Entry>::new();
    let fetch = format!("fetch, from {:.2}", shown.found_at);
    entries.extend(has(FETCH).then(|| (Key::Line(FETCH), fetch.into())));

    let is_one_meeting = scene.names.len() == 2 && handovers[0].from == handovers[0].to;
    if !is_one_meeting {
        for handover in handovers {
            entries.extend(draw_telling(scene, handover, view, drawing, space));
        }
        entries.extend(has(RUN).then(|| (Key::Line(RUN), "run to the exit".into())));
    } else if has(RUN) {
        space.mark(drawing, view.pixel(handovers[0].to), Mark::Meeting);
        let meeting = format!("they meet, at {:.2}", shown.told_at);
        entries.push((Key::Mark(Mark::Meeting), meeting.into()));
        entries.push((Key::Line(RUN), "both run back".into()));
    } else if shown.told_at > shown.found_at + 0.005 {
        let wait = format!("the finder waits, from {:.2}", shown.found_at);
        entries.push((Key::Mark(Mark::Meeting), wait.into()));
        space.mark(drawing, exit, Mark::Meeting);
    }
    entries
}

/// Each straight way that some robot takes once it knows, in pixels: first the fetches, then the runs.
fn ways(
    scene: &Scene,
    shown: &Evacuation,
    handovers: &[Handover],
    view: &View,
) -> Vec<([DVec2; 2], Pen)> {
    let mut ways = Vec::new();
    for robot in 0..scene.names.len() {
        let own = handovers.iter().filter(|handover| handover.messenger == robot);
        let done_at = own.map(|handover| handover.time).fold(0.0, f64::max);
        for pair in scene.strategy.route(shown, robot).windows(2) {
            let ends = [0, 1].map(|end| view.pixel(pair[end].position));
            let way = (ends, if pair[0].time < done_at { FETCH } else { RUN });
            if ends[0].distance(ends[1]) > SAME_PLACE && !ways.contains(&way) {
                ways.push(way);
            }
        }
    }
    ways.sort_by_key(|way| way.1 == RUN);
    ways
}

fn draw_telling(
    scene: &Scene,
    handover: &Handover,
    view: &View,
    drawing: &mut Drawing,
    space: &mut LabelSpace,
) -> Vec<Entry> {
    let [from, to] = [handover.from, handover.to].map(|place| view.pixel(place));
    let ring = Mark::Ring(Look::of(handover.listener, scene.names.len()).pen.color);
    let mut key = Key::Mark(ring);
    if from.distance(to) > SAME_PLACE {
        drawing.line(&[from, to], MESSAGE);
        space.occupy_line(&[from, to]);
        key = Key::From(ring, MESSAGE);
    }
    space.mark(drawing, to, ring);
    let [messenger, listener] =
        [handover.messenger, handover.listener].map(|robot| &scene.names[robot]);
    let telling = format!(" tells {}, at {:.2}", listener.to_plain(), handover.time);
    let mut entries = vec![(key, messenger.clone().and(telling))];

    let reach = reach(view, handover.from, scene.strategy.robots()[handover.messenger].range);
    reach.iter().for_each(|piece| drawing.line(piece, REACH));
    entries.extend((!reach.is_empty()).then(|| (Key::Line(REACH), "the radio's reach".into())));
    entries
}

/// The pieces of the circle of that `radius` that lie in the domain, in pixels.
fn reach(view: &View, centre: DVec2, radius: f64) -> Vec<Vec<DVec2>> {
    if radius * view.unit < SAME_PLACE || radius > view.domain.diameter() {
        return Vec::new();
    }
    let point = |side| centre + radius * direction(TAU * f64::from(side) / f64::from(REACH_SIDES));
    let circle = Vec::from_iter((0..=REACH_SIDES).map(point));
    let pieces = circle.split(|&point| view.domain.clamp(point).distance(point) > 1e-9);
    let pixels = |piece: &[DVec2]| piece.iter().map(|&point| view.pixel(point)).collect();
    pieces.filter(|piece| piece.len() > 1).map(pixels).collect()
}
