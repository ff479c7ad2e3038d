//! Which corners of the paths get a marker and a time.

use super::stroke::{Course, Stroke};
use crate::clip::Window;
use agent_motion::DVec2;

/// A bend gentler than this cosine, between two lines, is part of a curve and gets no time.
const GENTLE: f64 = 0.94;
/// More times than this on one path cannot be read.
const MAX_CORNERS: usize = 16;
/// Corners within this many pixels are at one place.
pub(super) const SAME_PLACE: f64 = 1.0;
/// A corner within this many pixels of the path's last one, for each robot, would crowd it.
const CROWDED: f64 = 6.0;
/// With corners at more places than this, a figure marks only those that matter most.
const MOST_PLACES: usize = 8;
/// Those are then at least this many pixels apart.
const APART: f64 = 28.0;

/// A place where a robot turns or stops, and its stays there.
pub(super) struct Corner {
    pub robot: usize,
    pub place: DVec2,
    pub drawn_at: DVec2,
    pub stays: Vec<[f64; 2]>,
    role: Role,
}

/// What happens at a corner, from the most important on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Start,
    /// The robot begins or ends a search of the boundary.
    Search,
    Wait,
    /// The robot only changes its course, or comes to the end of its path.
    Turn,
}

/// One robot's path: where it starts, and its strokes as it walks them and as they are drawn.
pub(super) struct Path<'a> {
    pub start: DVec2,
    pub exact: &'a [Stroke],
    pub drawn: &'a [Stroke],
}

/// All the corners if they are few. Otherwise the starts, the ends of searches and the waits, as far as
/// there is room for them.
pub(super) fn corners_that_matter(paths: &[Path], window: Option<Window>) -> Vec<Corner> {
    let mut corners = Vec::from_iter((0..paths.len()).flat_map(|robot| corners_of(paths, robot)));
    corners.retain(|corner| window.is_none_or(|window| window.has(corner.place)));
    let mut ranked = Vec::from_iter(&corners);
    ranked.sort_by(|a, b| a.role.cmp(&b.role).then(a.stays[0][0].total_cmp(&b.stays[0][0])));
    if places(ranked.iter().copied(), SAME_PLACE).len() > MOST_PLACES {
        ranked.retain(|corner| corner.role < Role::Turn);
        let mut kept = places(ranked.into_iter(), APART);
        kept.truncate(MOST_PLACES);
        let is_kept = |place: DVec2| kept.iter().any(|kept| kept.distance(place) < SAME_PLACE);
        corners.retain(|corner| corner.role < Role::Turn && is_kept(corner.place));
    }
    corners
}

/// Where the robot starts, turns sharply, changes its kind of step, waits, and ends.
fn corners_of(paths: &[Path], robot: usize) -> Vec<Corner> {
    let Path { start, exact, drawn } = paths[robot];
    let mut corners = vec![Corner {
        robot,
        place: start,
        drawn_at: start,
        stays: vec![[0.0; 2]],
        role: Role::Start,
    }];
    let mut latest = 0;
    for (index, stroke) in exact.iter().enumerate() {
        let place = stroke.point(1.0);
        let [began, ended] = stroke.times;
        let next = exact.get(index + 1);
        if stroke.is_within_curve && next.is_some() {
            continue;
        }
        let ends_curve = index > 0 && exact[index - 1].is_within_curve;
        if stroke.length() < SAME_PLACE && corners[latest].place.distance(place) < SAME_PLACE {
            corners[latest].stays.last_mut().into_iter().for_each(|stay| stay[1] = ended);
            if stroke.length() == 0.0 {
                corners[latest].role = corners[latest].role.min(Role::Wait);
            }
            continue;
        }
        let is_kept = next.is_none_or(|next| {
            let are_lines =
                matches!((stroke.course, next.course), (Course::Line(_), Course::Line(_)));
            let is_gentle = are_lines
                && !(ends_curve || next.is_within_curve)
                && stroke.is_on_boundary == next.is_on_boundary
                && stroke.heading(1.0).dot(next.heading(0.0)) >= GENTLE;
            let crowds = corners[latest].place.distance(place) < CROWDED * paths.len() as f64;
            next.length() == 0.0 || !(is_gentle || (crowds && stroke.length() < 10.0 * CROWDED))
        });
        if !is_kept || corners.len() >= MAX_CORNERS {
            continue;
        }
        // The start keeps a label of its own, which robots can share.
        let earlier =
            corners.iter().skip(1).position(|corner| corner.place.distance(place) < SAME_PLACE);
        latest = earlier.map_or(corners.len(), |earlier| earlier + 1);
        if earlier.is_none() {
            corners.push(Corner {
                robot,
                role: Role::Turn,
                place,
                drawn_at: drawn[index].point(1.0),
                stays: Vec::new(),
            });
        }
        if stroke.is_on_boundary != next.is_some_and(|next| next.is_on_boundary) {
            corners[latest].role = corners[latest].role.min(Role::Search);
        }
        corners[latest].stays.push([if stroke.length() == 0.0 { began } else { ended }, ended]);
    }
    corners
}

/// As in `0.67, 2.10–2.50`.
pub(super) fn times(stays: &[[f64; 2]]) -> String {
    let time = |time: f64| match time {
        0.0 => "0".to_owned(),
        0.05..1e4 => format!("{time:.2}"),
        _ => format!("{time:.1e}"),
    };
    let stay = |stay: &[f64; 2]| match stay.map(time) {
        [from, to] if from == to => from,
        [from, to] => format!("{from}–{to}"),
    };
    Vec::from_iter(stays.iter().take(2).map(stay).chain((stays.len() > 2).then(|| "…".to_owned())))
        .join(", ")
}

/// The corners' places in order, less any that is nearer than `apart` to an earlier one.
fn places<'a>(corners: impl Iterator<Item = &'a Corner>, apart: f64) -> Vec<DVec2> {
    let mut places = Vec::<DVec2>::new();
    for corner in corners {
        if places.iter().all(|place| place.distance(corner.place) >= apart) {
            places.push(corner.place);
        }
    }
    places
}
