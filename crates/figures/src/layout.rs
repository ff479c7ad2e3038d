//! How wide a figure is to be, and the figure in both formats.

use crate::Placement;
use crate::drawing::Drawing;
use std::cell::Cell;

/// At this size 8 pt type is as large, next to the drawing, as the SVG's type.
pub(crate) const POINTS_PER_PIXEL: f64 = 0.62;
/// TeX's points in an inch. SVG has 72.
const INCH: f64 = 72.27;
/// It fits a column of LaTeX's two-column article, which is 229.5 pt wide, and IEEE's and ACM's.
const COLUMN: f64 = 225.0;
const WIDTHS: std::ops::RangeInclusive<f64> = 140.0..=1200.0;
const UNITS: [(&str, f64); 5] =
    [("pt", 1.0), ("bp", INCH / 72.0), ("in", INCH), ("cm", INCH / 2.54), ("mm", INCH / 25.4)];

/// A figure's width, and what it leaves out. Type keeps its size at any width: 8 pt.
///
/// By default there is a title, TikZ is 225 pt wide, and SVG has a size that suits a screen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Layout {
    width: Option<f64>,
    hides_title: bool,
    hidden: Parts,
    zoom: Option<Zoom>,
    top: Option<Top>,
}

/// A stretch of the boundary that is shown large.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zoom([f64; 2]);

/// Where the top of the plot of times is shown large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Top {
    /// In place of the whole plot.
    Alone,
    /// In a second panel.
    Below,
}

impl Zoom {
    /// Counter-clockwise between two positions, which in the disk are angles in radians. It is `None` unless `to` is
    /// above `from`. No less than a ten-thousandth of the boundary is shown, and no more than all of it.
    pub fn new(from: f64, to: f64) -> Option<Self> {
        (from < to && (to - from).is_finite()).then_some(Self([from, to]))
    }

    /// Its ends on a boundary of that `perimeter`.
    pub(crate) fn ends(self, perimeter: f64) -> [f64; 2] {
        let [from, to] = self.0;
        let first = from % perimeter;
        [first, first + (to - from).clamp(1e-4 * perimeter, perimeter)]
    }
}

/// Something that a figure can do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The times at the corners of the paths.
    Times,
    /// The marks on the exits that tie for worst.
    Ties,
    /// The band of stepped times, in the plot of times.
    Stepped,
    /// The legend.
    Legend,
    /// The chases and the runs to the exit, in the figure of the domain.
    Evacuation,
    /// A [second panel](Top::Below) in the plot of times.
    Top,
}

/// A set of parts, one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Parts(u8);

impl Part {
    /// The word for each part.
    pub const WORDS: &[(&str, Self)] = &[
        ("times", Self::Times),
        ("ties", Self::Ties),
        ("stepped", Self::Stepped),
        ("legend", Self::Legend),
        ("evacuation", Self::Evacuation),
        ("top", Self::Top),
    ];

    /// The part that has this word. `band` stands for `stepped` too.
    pub fn named(word: &str) -> Option<Self> {
        let word = if word == "band" { "stepped" } else { word };
        Self::WORDS.iter().find(|entry| entry.0 == word).map(|entry| entry.1)
    }
}

/// Why text is no width for a figure.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WidthError {
    /// It is no number with a unit.
    #[error("expected a length in pt, bp, mm, cm or in, such as 8.5cm or 240pt")]
    Malformed,
    /// It comes to this many of TeX's points.
    #[error("a figure is from 140 to 1200 pt wide (5 to 42 cm), but this is {0:.1} pt")]
    OutOfRange(f64),
}

/// One figure in both formats.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// An SVG file.
    pub svg: String,
    /// A `tikzpicture`, to `\input` into a LaTeX document.
    pub tikz: String,
}

/// What a drawing is made to fit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Canvas {
    /// Pixels.
    pub width: f64,
    pub shows_title: bool,
    pub hidden: Parts,
    pub zoom: Option<Zoom>,
    pub top: Option<Top>,
}

impl Layout {
    /// Both formats are as wide as `length`, such as `8.5cm` or `240pt`, and at most 0.02 pt less.
    ///
    /// # Errors
    ///
    /// If it has no unit that TeX knows, or is not from 140 to 1200 pt.
    pub fn with_width(self, length: &str) -> Result<Self, WidthError> {
        let length = length.trim().to_ascii_lowercase();
        let in_points = |(unit, points): &(&str, f64)| {
            Some(length.strip_suffix(unit)?.trim().parse::<f64>().ok()? * points)
        };
        match UNITS.iter().find_map(in_points).ok_or(WidthError::Malformed)? {
            width if WIDTHS.contains(&width) => Ok(Self { width: Some(width), ..self }),
            width => Err(WidthError::OutOfRange(width)),
        }
    }

    /// For a figure that gets a caption.
    pub fn without_title(self) -> Self {
        Self { hides_title: true, ..self }
    }

    /// For figures of a strategy that show just this stretch of the boundary.
    pub fn with_zoom(self, zoom: Zoom) -> Self {
        Self { zoom: Some(zoom), ..self }
    }

    /// For a plot of times that shows its top large. A place that has been chosen already stays.
    pub fn with_top(self, top: Top) -> Self {
        Self { top: self.top.or(Some(top)), ..self }
    }

    /// For a figure without that `part`.
    pub fn without(self, part: Part) -> Self {
        Self { hidden: Parts(self.hidden.0 | 1 << part as u8), ..self }
    }

    /// `on_screen` is the SVG's width in pixels, unless one is set.
    pub(crate) fn svg(&self, on_screen: f64, draw: impl Fn(Canvas) -> Drawing) -> String {
        match self.width {
            None => draw(self.canvas(on_screen)).to_svg(),
            Some(width) => draw(self.canvas(width / POINTS_PER_PIXEL))
                .to_sized_svg(POINTS_PER_PIXEL * 72.0 / INCH, "pt"),
        }
    }

    /// The SVG of a picture of a domain, and where the domain is in it.
    pub(crate) fn placed_svg(
        &self,
        on_screen: f64,
        draw: impl Fn(Canvas) -> Drawing,
    ) -> (String, Option<Placement>) {
        let placement = Cell::new(None);
        let svg = self.svg(on_screen, |canvas| {
            let drawing = draw(canvas);
            placement.set(Placement::of(&drawing));
            drawing
        });
        (svg, placement.get())
    }

    pub(crate) fn tikz(&self, draw: impl Fn(Canvas) -> Drawing) -> String {
        // TeX's own arithmetic may make the column a hair narrower than ours.
        draw(self.canvas((self.width.unwrap_or(COLUMN) - 0.005) / POINTS_PER_PIXEL)).to_tikz()
    }

    pub(crate) fn figure(&self, on_screen: f64, draw: impl Fn(Canvas) -> Drawing) -> Figure {
        Figure { svg: self.svg(on_screen, &draw), tikz: self.tikz(&draw) }
    }

    fn canvas(&self, width: f64) -> Canvas {
        Canvas {
            width,
            shows_title: !self.hides_title,
            hidden: self.hidden,
            zoom: self.zoom,
            top: self.top,
        }
    }
}

impl Canvas {
    /// With every part but the title.
    pub(crate) const fn untitled(width: f64) -> Self {
        Self { width, shows_title: false, hidden: Parts(0), zoom: None, top: None }
    }

    pub(crate) fn shows(self, part: Part) -> bool {
        self.hidden.0 >> part as u8 & 1 == 0
    }

    pub(crate) fn blank(self, title: &str) -> Drawing {
        Drawing {
            hides_legend: !self.shows(Part::Legend),
            ..Drawing::new(self.width, title, self.shows_title)
        }
    }
}
