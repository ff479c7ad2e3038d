//! Setting strokes that share a way side by side.

use super::stroke::{Course, Stroke};
use agent_motion::DVec2;

/// Pixels between lanes, and the most that all of them take.
const LANE: f64 = 4.5;
const WIDEST: f64 = 14.0;
const MAX_STROKES: usize = 600;

/// On the boundary and on arcs, later robots move outward from the `centre`. Within the domain
/// all move to both sides of their true line. Returns how far any moves off the boundary.
pub(super) fn separate(paths: &mut [Vec<Stroke>], centre: DVec2) -> f64 {
    let strokes = paths.concat();
    let mut overhang = 0.0_f64;
    if strokes.len() > MAX_STROKES {
        return overhang;
    }
    // Each stroke's lane, and the first of all the strokes that it has to make room for.
    let mut lanes = Vec::<usize>::new();
    let mut leaders = Vec::<usize>::new();
    for (index, stroke) in strokes.iter().enumerate() {
        let merged =
            Vec::from_iter((0..index).filter(|&other| stroke.merges_with(&strokes[other])));
        lanes.push(
            (0..).find(|&lane| merged.iter().all(|&other| lanes[other] != lane)).unwrap_or(0),
        );
        leaders.push(merged.first().map_or(index, |&other| leaders[other]));
    }
    for (index, stroke) in paths.iter_mut().flatten().enumerate() {
        let leader = leaders[index];
        let group = (0..strokes.len()).filter(|&other| leaders[other] == leader);
        let last = group.map(|other| lanes[other]).max().unwrap_or(0) as f64;
        let lane = lanes[index] as f64;
        let spacing = LANE.min(WIDEST / last);
        let across = strokes[leader].heading(1.0).perp();
        stroke.shift(if stroke.is_on_boundary || matches!(stroke.course, Course::Arc { .. }) {
            overhang = overhang.max(if stroke.is_on_boundary { spacing * lane } else { 0.0 });
            let across = stroke.heading(0.0).perp();
            across * across.dot(stroke.point(0.0) - centre).signum() * spacing * lane
        } else {
            // The leader takes the side that it will turn to, so that the lanes need not cross.
            let turn =
                strokes.get(leader + 1).map_or(1.0, |next| next.heading(0.0).dot(across).signum());
            across * turn * spacing * (last / 2.0 - lane)
        });
    }
    overhang
}
