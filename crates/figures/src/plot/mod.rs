//! Curves against one variable.

mod axis;
mod frame;
mod series;

pub use axis::Axis;
pub(crate) use frame::Frame;
use frame::RULE;

use crate::drawing::{Drawing, Shape};
use crate::layout::Canvas;
use crate::legend::Key;
use crate::style::{AREA, DISTINCT, Look, MUTED, Pen};
use crate::{Figure, Layout};
use series::{Kind, Series};

/// The width of a plot on a screen, in pixels.
pub(crate) const ON_SCREEN: f64 = 640.0;

/// A chart of lines and points, with a legend below. More than seven lines get a colour scale, in
/// the order in which they are added.
#[derive(Clone, Debug)]
pub struct Plot {
    title: String,
    axes: [Axis; 2],
    series: Vec<Series>,
    bands: Vec<Band>,
    marks: Vec<(f64, String)>,
    /// What the legend says of the marks.
    marks_name: Option<String>,
}

#[derive(Clone, Debug)]
struct Band {
    name: String,
    /// For each of its parts: along the lower edge, and back along the upper one.
    outlines: Vec<Vec<(f64, f64)>>,
    /// Whether it is pale, however many bands come before it.
    is_pale: bool,
}

fn outline(edges: &[(f64, [f64; 2])]) -> Vec<(f64, f64)> {
    let back = edges.iter().rev().map(|&(x, [_, upper])| (x, upper));
    edges.iter().map(|&(x, [lower, _])| (x, lower)).chain(back).collect()
}

impl Plot {
    /// An empty plot.
    pub fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self {
            title: title.to_owned(),
            axes: [x, y],
            series: Vec::new(),
            bands: Vec::new(),
            marks: Vec::new(),
            marks_name: None,
        }
    }

    fn with(
        mut self,
        kind: Kind,
        name: &str,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        self.series.push(Series {
            name: name.to_owned(),
            points: points.into_iter().collect(),
            kind,
        });
        self
    }

    /// Adds a line through `points`, in order. It breaks at a point that is not finite.
    pub fn line(self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Kind::Line, name, points)
    }

    /// As [`line`](Self::line), with a break wherever there is no value.
    pub fn broken_line(
        self,
        name: &str,
        points: impl IntoIterator<Item = (f64, Option<f64>)>,
    ) -> Self {
        self.line(name, points.into_iter().map(|(x, y)| (x, y.unwrap_or(f64::NAN))))
    }

    /// Adds a dashed line in the colour of the last one. The other lines are then all solid.
    pub fn companion(self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Kind::Companion, name, points)
    }

    /// Adds a wide, pale line behind the others.
    pub fn highlight(self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Kind::Highlight, name, points)
    }

    /// Adds black points that no line joins.
    pub fn dots(self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Kind::Dots, name, points)
    }

    /// Adds points with a colour and a shape of their own, which no line joins.
    pub fn points(self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.with(Kind::Points, name, points)
    }

    /// Adds an area behind the lines, given by its lower and upper edge at each `x`. The first is
    /// grey, and later ones are strong enough to show however thin.
    pub fn band(mut self, name: &str, edges: impl IntoIterator<Item = (f64, [f64; 2])>) -> Self {
        let edges = Vec::from_iter(edges.into_iter().filter(|(x, [a, b])| (x + a + b).is_finite()));
        self.bands.push(Band {
            name: name.to_owned(),
            outlines: vec![outline(&edges)],
            is_pale: self.bands.is_empty(),
        });
        self
    }

    /// Adds a grey area, which breaks wherever an edge is not finite.
    pub fn broken_band(
        mut self,
        name: &str,
        edges: impl IntoIterator<Item = (f64, [f64; 2])>,
    ) -> Self {
        let edges = Vec::from_iter(edges);
        let outlines = edges.split(|(x, [a, b])| !(x + a + b).is_finite()).map(outline).collect();
        self.bands.push(Band { name: name.to_owned(), outlines, is_pale: true });
        self
    }

    /// Explains the [marks](Self::mark) in the legend, if there are any.
    pub fn with_marks_named(self, name: &str) -> Self {
        Self { marks_name: Some(name.to_owned()), ..self }
    }

    /// Adds an upright rule at `x`, with a short label above it.
    pub fn mark(mut self, x: f64, label: &str) -> Self {
        self.marks.push((x, label.to_owned()));
        self
    }

    /// The plot as an SVG file, in the default layout.
    pub(crate) fn on_screen(&self) -> String {
        Layout::default().svg(ON_SCREEN, |canvas| self.draw(canvas))
    }

    /// The plot as SVG and TikZ.
    pub fn figure(&self, layout: &Layout) -> Figure {
        layout.figure(ON_SCREEN, |canvas| self.draw(canvas))
    }

    pub(crate) fn draw(&self, canvas: Canvas) -> Drawing {
        let mut drawing = canvas.blank(&self.title);
        let points = self.series.iter().flat_map(|series| &series.points);
        let points = points
            .chain(self.bands.iter().flat_map(|band| band.outlines.iter().flatten()))
            .copied();
        let frame = Frame::draw(&mut drawing, &self.axes, points, &self.marks);
        let mut entries = Vec::new();
        let is_drawn = |band: &&Band| band.outlines.iter().any(|outline| !outline.is_empty());
        for (index, band) in self.bands.iter().filter(is_drawn).enumerate() {
            let strong = index
                .checked_sub(1)
                .filter(|_| !band.is_pale)
                .map(|index| Look::of(index, DISTINCT).pen.color);
            for outline in band.outlines.iter().filter(|outline| !outline.is_empty()) {
                let outline = Vec::from_iter(outline.iter().map(|&point| frame.pixel(point)));
                drawing.shapes.push(Shape::Polygon(outline.clone(), strong.unwrap_or(AREA)));
                drawing.line(&outline, Pen::solid(strong.unwrap_or(MUTED), 0.8));
            }
            let key = strong.map_or(Key::Area, |color| Key::Line(Pen::solid(color, 2.5)));
            entries.push((key, band.name.as_str().into()));
        }
        let of_marks = self.marks_name.as_deref().filter(|_| !self.marks.is_empty());
        series::draw(
            &mut drawing,
            &frame,
            &self.series,
            entries,
            of_marks.map(|name| (Key::Line(RULE), name.into())),
        );
        drawing
    }
}
