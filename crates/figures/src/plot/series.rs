//! A plot's lines and points on the page.

use super::Frame;
use crate::drawing::Drawing;
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::style::{AREA, DASHED, DISTINCT, INK, Look, PAPER, Pen};
use agent_motion::DVec2;

/// A line of at most this many points shows them.
const FEW_POINTS: usize = 32;
const HIGHLIGHT: Pen = Pen::solid(AREA, 9.0);

#[derive(Clone, Debug)]
pub(super) struct Series {
    pub name: String,
    pub points: Vec<(f64, f64)>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Line,
    Companion,
    Highlight,
    Dots,
    Points,
}

/// Draws them all, and then their legend, which begins with `entries` and ends with the `last`.
pub(super) fn draw(
    drawing: &mut Drawing,
    frame: &Frame,
    all: &[Series],
    mut entries: Vec<Entry>,
    last: Option<Entry>,
) {
    let of_kind = |kind| all.iter().filter(move |series| series.kind == kind);
    let lines = Vec::from_iter(of_kind(Kind::Line));
    let looks = looks(all);
    let runs = Vec::from_iter(all.iter().map(|series| runs(frame, &series.points)));
    let each =
        || all.iter().zip(&looks).zip(&runs).map(|((series, look), runs)| (series, *look, runs));
    for (_, _, runs) in each().filter(|(series, ..)| series.kind == Kind::Highlight) {
        runs.iter().for_each(|run| drawing.line(run, HIGHLIGHT));
    }
    // Grey behind a dashed line would fill its gaps.
    if !entries.is_empty() || of_kind(Kind::Highlight).next().is_some() {
        for (_, look, runs) in each().filter(|(_, look, _)| !look.pen.dashes.is_empty()) {
            runs.iter().for_each(|run| drawing.line(run, Pen::solid(PAPER, look.pen.width)));
        }
    }
    let mut has_ends = false;
    for (series, look, runs) in each() {
        let key = match series.kind {
            Kind::Highlight => Key::Line(HIGHLIGHT),
            Kind::Dots => {
                runs.iter().flatten().for_each(|&pixel| drawing.mark(pixel, Mark::Dot(INK)));
                Key::Mark(Mark::Dot(INK))
            }
            Kind::Points => {
                runs.iter().flatten().for_each(|&pixel| drawing.mark(pixel, Mark::Of(look)));
                Key::Mark(Mark::Of(look))
            }
            _ if series.points.len() <= FEW_POINTS && lines.len() <= DISTINCT => {
                runs.iter().for_each(|run| drawing.line(run, look.pen));
                runs.iter().flatten().for_each(|&pixel| drawing.mark(pixel, Mark::Of(look)));
                Key::Marked(look.pen, Mark::Of(look))
            }
            _ => {
                for run in runs {
                    drawing.line(run, look.pen);
                    let ends = [run[0], run[run.len() - 1]].into_iter();
                    for end in ends.filter(|&end| frame.is_inner(end) || run.len() == 1) {
                        drawing.mark(end, Mark::End(look.pen.color));
                        has_ends = true;
                    }
                }
                Key::Line(look.pen)
            }
        };
        let is_on_scale =
            lines.len() > DISTINCT && matches!(series.kind, Kind::Line | Kind::Companion);
        if !is_on_scale && !runs.is_empty() {
            entries.push((key, series.name.as_str().into()));
        }
    }
    entries.extend(has_ends.then(|| (Key::Mark(Mark::End(INK)), "end of its range".into())));
    entries.extend(last);
    if lines.len() > DISTINCT {
        drawing.add_color_scale(lines.len(), |index| lines[index].name.as_str().into());
    }
    drawing.add_legend(&entries);
}

fn looks(all: &[Series]) -> Vec<Look> {
    let has_own_look = |series: &Series| matches!(series.kind, Kind::Line | Kind::Points);
    let count = all.iter().filter(|series| has_own_look(series)).count();
    let has_companions = all.iter().any(|series| series.kind == Kind::Companion);
    let mut lines = 0_usize;
    let look = |series: &Series| {
        lines += usize::from(has_own_look(series));
        let look = Look::of(lines.saturating_sub(1), count);
        match series.kind {
            Kind::Line if !has_companions => look,
            Kind::Companion => look.with_dashes(DASHED),
            _ => look.with_dashes(&[]),
        }
    };
    all.iter().map(look).collect()
}

/// The unbroken parts of a line, each cut off where it crosses the frame's upper edge.
fn runs(frame: &Frame, points: &[(f64, f64)]) -> Vec<Vec<DVec2>> {
    let mut runs = Vec::new();
    let mut run = Vec::new();
    let mut previous = DVec2::NAN;
    for pixel in points.iter().map(|&point| frame.pixel(point)) {
        let [was_above, is_above] = [previous, pixel].map(|pixel| pixel.y < frame.top());
        if was_above != is_above && previous.is_finite() && pixel.is_finite() {
            run.push(previous.lerp(pixel, (frame.top() - previous.y) / (pixel.y - previous.y)));
        }
        if pixel.is_finite() && !is_above {
            run.push(pixel);
        } else if !run.is_empty() {
            runs.push(std::mem::take(&mut run));
        }
        previous = pixel;
    }
    runs.extend((!run.is_empty()).then_some(run));
    runs
}
