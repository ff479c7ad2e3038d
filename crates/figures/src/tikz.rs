//! A drawing as a TikZ picture, in the disk's own coordinates so that authors can add to it.

use crate::drawing::{Anchor, Drawing, Segment, Shape};
use crate::style::Pen;
use crate::svg::rounded;
use agent_motion::DVec2;

/// At this size 8 pt type is as large, next to the drawing, as the SVG's type.
const POINTS_PER_PIXEL: f64 = 0.62;
const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\epsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\phi",
    "\\chi",
    "\\psi",
    "\\omega",
];

struct Page {
    origin: DVec2,
    unit: f64,
}

impl Drawing {
    /// The pixel `origin` becomes (0, 0), and `unit` pixels become length 1.
    pub(crate) fn to_tikz(&self, origin: DVec2, unit: f64) -> String {
        let page = Page { origin, unit };
        let body: String =
            self.shapes.iter().map(|shape| format!("  {};\n", page.command(shape))).collect();
        let unit = points(unit);
        format!(
            "% Needs \\usepackage{{tikz}}. The disk has radius 1.\n\
             \\begin{{tikzpicture}}[x={unit}, y={unit}, line join=round, inner sep=0pt, \
             font=\\fontsize{{8}}{{9}}\\selectfont]\n\
             {body}\\end{{tikzpicture}}\n"
        )
    }
}

impl Page {
    fn command(&self, shape: &Shape) -> String {
        match shape {
            Shape::Path(segments, pen) => {
                let segments: Vec<String> =
                    segments.iter().map(|segment| self.segment(segment)).collect();
                format!("\\path[{}] {}", stroke(pen), segments.join("\n    "))
            }
            Shape::Polygon(corners, fill) => {
                let corners: String =
                    corners.iter().map(|&corner| self.point(corner) + " -- ").collect();
                format!("\\path[fill={}] {corners}cycle", color(fill))
            }
            Shape::Circle { center, radius, fill, pen } => {
                let options =
                    [fill.map(|fill| format!("fill={}", color(fill))), pen.as_ref().map(stroke)];
                let options: Vec<String> = options.into_iter().flatten().collect();
                format!(
                    "\\path[{}] {} circle[radius={}]",
                    options.join(", "),
                    self.point(*center),
                    self.length(*radius)
                )
            }
            Shape::Text { at, text, anchor, color: ink } => {
                let anchor = match anchor {
                    Anchor::Start => "anchor=mid west",
                    Anchor::Middle => "anchor=mid",
                    Anchor::End => "anchor=mid east",
                    Anchor::Upright => "rotate=90",
                };
                format!(
                    "\\node[{anchor}, text={}] at {} {{{}}}",
                    color(ink),
                    self.point(*at),
                    escape(text)
                )
            }
        }
    }

    fn segment(&self, segment: &Segment) -> String {
        match *segment {
            Segment::Move(to) => self.point(to),
            Segment::Line(to) => format!("-- {}", self.point(to)),
            Segment::Arc { radius, from, to, .. } => {
                let [from, to] = [from, to].map(|angle| rounded(angle.to_degrees(), 3));
                format!("arc[start angle={from}, end angle={to}, radius={}]", self.length(radius))
            }
        }
    }

    fn point(&self, at: DVec2) -> String {
        format!("({}, {})", self.length(at.x - self.origin.x), self.length(self.origin.y - at.y))
    }

    fn length(&self, pixels: f64) -> f64 {
        rounded(pixels / self.unit, 4)
    }
}

fn points(pixels: f64) -> String {
    format!("{}pt", rounded(pixels * POINTS_PER_PIXEL, 2))
}

fn color(hex: &str) -> String {
    let [_, red, green, blue] = u32::from_str_radix(&hex[1..], 16).unwrap_or(0).to_be_bytes();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn stroke(pen: &Pen) -> String {
    let dashes =
        pen.dashes.chunks(2).map(|dash| format!("on {} off {}", points(dash[0]), points(dash[1])));
    let dashes = dashes.collect::<Vec<_>>().join(" ");
    let pattern = if dashes.is_empty() { dashes } else { format!(", dash pattern={dashes}") };
    format!("draw={}, line width={}{pattern}", color(pen.color), points(pen.width))
}

fn escape(text: &str) -> String {
    let piece = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '…' => "\\ldots{}".to_owned(),
        '−' => "$-$".to_owned(),
        'α'..='ω' => format!("${}$", GREEK[c as usize - 'α' as usize]),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(piece).collect()
}
