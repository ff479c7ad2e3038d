//! A key below the figure, where it cannot cover anything.

use crate::drawing::{Anchor, Drawing, Shape};
use crate::marks::Mark;
use crate::style::{AREA, Color, INK, MUTED, Pen};
use crate::text::Text;
use agent_motion::DVec2;

const SAMPLE: f64 = 30.0;
const INDENT: f64 = SAMPLE + 6.0;
const SPACING: f64 = 14.0;
const MARGIN: f64 = 4.0;
const ROW: f64 = 18.0;
const MAX_COLUMNS: usize = 4;
const MAX_SWATCHES: usize = 48;
const SCALE_WIDTH: f64 = 400.0;

#[derive(Clone, Debug)]
pub(crate) enum Key {
    Line(Pen),
    Area,
    Mark(Mark),
    /// A line with a mark in its middle.
    Marked(Pen, Mark),
    /// A line from a mark.
    From(Mark, Pen),
    /// A specimen of the figure's own text.
    Text(&'static str),
}

pub(crate) type Entry = (Key, Text);

fn width(entry: &Entry) -> f64 {
    INDENT + entry.1.width()
}

/// Entries set row by row in columns.
struct Grid<'a> {
    entries: &'a [Entry],
    widths: Vec<f64>,
}

impl<'a> Grid<'a> {
    /// With as many columns as there is `room` for.
    fn new(entries: &'a [Entry], room: f64) -> Self {
        let with_columns = |columns: usize| {
            let widest = |column| {
                entries.iter().skip(column).step_by(columns).map(width).fold(0.0, f64::max)
            };
            Self { entries, widths: (0..columns).map(widest).collect() }
        };
        let mut grids = (2..=MAX_COLUMNS.min(entries.len())).rev().map(with_columns);
        grids.find(|grid| grid.width() <= room).unwrap_or_else(|| with_columns(1))
    }

    fn offset(&self, column: usize) -> f64 {
        self.widths[..column].iter().map(|width| width + SPACING).sum()
    }

    fn width(&self) -> f64 {
        self.offset(self.widths.len()) - SPACING
    }

    fn rows(&self) -> std::slice::Chunks<'a, Entry> {
        self.entries.chunks(self.widths.len())
    }
}

impl Drawing {
    /// Extends the drawing downward by the entries: in one grid, or in two if that saves a row.
    pub(crate) fn add_legend(&mut self, entries: &[Entry]) {
        if self.hides_legend {
            return;
        }
        let room = self.size.x - 2.0 * MARGIN;
        let split =
            |count| <[_; 2]>::from(entries.split_at(count)).map(|part| Grid::new(part, room));
        let ways = (0..=entries.len()).rev().map(split);
        let Some(grids) = ways.min_by_key(|grids| grids[0].rows().len() + grids[1].rows().len())
        else {
            return;
        };
        let left = (self.size.x - grids[0].width().max(grids[1].width()).min(room)) / 2.0;
        for (grid, row) in grids.iter().flat_map(|grid| grid.rows().map(move |row| (grid, row))) {
            let mut lines = 1;
            for (column, (key, label)) in row.iter().enumerate() {
                let at = DVec2::new(left + grid.offset(column), self.size.y + ROW / 2.0);
                self.sample(key, at);
                for (index, line) in label.wrapped(room - INDENT).into_iter().enumerate() {
                    self.text(at.x + INDENT, at.y + ROW * index as f64, line, Anchor::Start);
                    lines = lines.max(index + 1);
                }
            }
            self.size.y += ROW * lines as f64;
        }
        self.size.y += 3.0;
    }

    /// Extends the drawing downward by a bar of `count` series' colours, with the names that fit.
    pub(crate) fn add_color_scale(&mut self, count: usize, name: impl Fn(usize) -> Text) {
        if self.hides_legend {
            return;
        }
        let length = (self.size.x - 40.0).min(SCALE_WIDTH);
        let left = (self.size.x - length) / 2.0;
        let top = self.size.y + 4.0;
        let swatches = count.min(MAX_SWATCHES);
        for swatch in 0..swatches {
            // Each runs to the end and is covered by the next, so that no seams show.
            let from = left + length * swatch as f64 / swatches as f64;
            let to = left + length;
            let corners = [(from, top), (to, top), (to, top + 9.0), (from, top + 9.0)];
            let color = Color::on_scale(swatch as f64 / (swatches - 1) as f64);
            self.shapes.push(Shape::Polygon(corners.map(DVec2::from).to_vec(), color));
        }
        let [first, last] = [0, count - 1].map(|index| name(index).fitted(length / 2.0 - 4.0));
        let middle = name(count / 2);
        let across = left + length * ((count / 2) as f64 + 0.5) / count as f64;
        let clear = (across - left - first.width()).min(left + length - last.width() - across);
        if middle.width() / 2.0 + SPACING < clear {
            self.line(&[(across, top).into(), (across, top + 12.0).into()], Pen::solid(INK, 0.8));
            self.text(across, top + 20.0, middle, Anchor::Middle);
        }
        self.text(left, top + 20.0, first, Anchor::Start);
        self.text(left + length, top + 20.0, last, Anchor::End);
        self.size.y += 36.0;
    }

    fn sample(&mut self, key: &Key, left: DVec2) {
        let middle = left + DVec2::X * SAMPLE / 2.0;
        let right = left + DVec2::X * SAMPLE;
        if let Key::Line(pen) | Key::Marked(pen, _) | Key::From(_, pen) = *key {
            let cap = DVec2::X * if pen.dashes.is_empty() { pen.width / 2.0 } else { 0.0 };
            self.line(&[left + cap, right - cap], pen);
        }
        match key {
            Key::Line(_) => {}
            Key::Area => {
                let half = DVec2::Y * 4.0;
                let outline = [left - half, right - half, right + half, left + half, left - half];
                self.shapes.push(Shape::Polygon(outline.to_vec(), AREA));
                self.line(&outline, Pen::solid(MUTED, 0.8));
            }
            Key::Mark(mark) | Key::Marked(_, mark) => self.mark(middle, *mark),
            Key::From(mark, _) => self.mark(left + DVec2::X * mark.radius(), *mark),
            Key::Text(text) => self.text(middle.x, middle.y, text, Anchor::Middle),
        }
    }
}
