//! A key below the figure, where it cannot cover anything.

use crate::drawing::{Anchor, Drawing};
use crate::style::{DISTINCT, INK, Pen, fitted, text_width};
use agent_motion::DVec2;

const SAMPLE: f64 = 30.0;
const SPACING: f64 = 16.0;
const MARGIN: f64 = 12.0;
const ROW: f64 = 20.0;

/// The width of a row, and each of its entries with its offset.
type Row = (f64, Vec<(f64, Key, String)>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Key {
    Line(Pen),
    Dot(&'static str),
    /// A run to the exit, from a ring.
    Run(Pen),
    Star,
    None,
}

/// One entry for each series, up to as many as look different.
pub(crate) fn series_entries(
    mut entries: impl ExactSizeIterator<Item = (Key, String)>,
) -> Vec<(Key, String)> {
    let mut shown: Vec<_> = entries.by_ref().take(DISTINCT).collect();
    shown.extend((entries.len() > 0).then(|| (Key::None, format!("and {} more", entries.len()))));
    shown
}

impl Drawing {
    /// Extends the drawing downward by centred rows of entries.
    pub(crate) fn add_legend(&mut self, entries: &[(Key, String)]) {
        let room = self.size.x - 2.0 * MARGIN;
        let mut rows: Vec<Row> = Vec::new();
        for (key, label) in entries {
            let label = fitted(label, room - SAMPLE - 6.0);
            let width = SAMPLE + 6.0 + text_width(&label);
            match rows.last_mut().filter(|(used, _)| used + SPACING + width <= room) {
                Some((used, row)) => {
                    row.push((*used + SPACING, *key, label));
                    *used += SPACING + width;
                }
                None => rows.push((width, vec![(0.0, *key, label)])),
            }
        }
        for (used, row) in rows {
            let y = self.size.y + ROW / 2.0;
            for (offset, key, label) in row {
                let x = (self.size.x - used) / 2.0 + offset;
                self.sample(key, DVec2::new(x, y));
                self.text(x + SAMPLE + 6.0, y, label, Anchor::Start);
            }
            self.size.y += ROW;
        }
        self.size.y += 8.0;
    }

    fn sample(&mut self, key: Key, left: DVec2) {
        let right = left + DVec2::X * SAMPLE;
        let beside_label = right - DVec2::X * 8.0;
        match key {
            Key::Line(pen) => self.line(&[left, right], pen),
            Key::Dot(color) => self.dot(beside_label, 3.2, color),
            Key::Run(pen) => {
                self.line(&[left, right], pen);
                self.ring(left + DVec2::X * 3.0, INK);
            }
            Key::Star => self.star(beside_label),
            Key::None => {}
        }
    }
}
