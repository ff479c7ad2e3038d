//! A drawing as a TikZ picture, whose box is exactly as wide as the drawing.

use crate::drawing::{Anchor, Coordinates, Drawing, Segment, Shape};
use crate::layout::POINTS_PER_PIXEL;
use crate::style::{Color, Pen};
use crate::svg::rounded;
use crate::text::{Face, Glyph, Level, Text, tex_symbol};
use agent_motion::DVec2;

/// TeX's lengths end at 16,384 pt, and it multiplies to five decimals.
const FURTHEST_PIXEL: f64 = 4000.0;
const LEAST_UNIT: f64 = 5.0;

impl Drawing {
    pub(crate) fn to_tikz(&self) -> String {
        let bottom_left = DVec2::new(0.0, self.size.y);
        let suits_tex = |own: &Coordinates| {
            (LEAST_UNIT..FURTHEST_PIXEL).contains(&own.unit) && own.origin.length() < FURTHEST_PIXEL
        };
        let page = self.coordinates.filter(suits_tex).unwrap_or(Coordinates {
            origin: bottom_left,
            unit: 1.0 / POINTS_PER_PIXEL,
            description: "Coordinates are in pt.",
        });
        let body: String =
            self.shapes.iter().map(|shape| format!("  {};\n", page.command(shape))).collect();
        let unit = rounded(page.unit * POINTS_PER_PIXEL, 5);
        // Rounded down, so that a figure as wide as its column still fits.
        let width = (self.size.x * POINTS_PER_PIXEL * 100.0).floor() / 100.0;
        format!(
            "% Needs \\usepackage{{tikz}}. {}\n\
             \\noindent\\begin{{tikzpicture}}[x={unit}pt, y={unit}pt, line join=round, inner sep=0pt, \
             font=\\fontsize{{8}}{{9}}\\selectfont]\n  \
             \\useasboundingbox {} rectangle ++({width}pt, {});\n\
             {body}\\end{{tikzpicture}}%\n",
            page.description,
            page.point(bottom_left),
            points(self.size.y),
        )
    }
}

impl Coordinates {
    fn command(&self, shape: &Shape) -> String {
        match shape {
            Shape::Path(segments, pen) => {
                let segments = Vec::from_iter(segments.iter().map(|segment| self.segment(segment)));
                format!("\\path[{}] {}", stroke(pen), segments.join("\n    "))
            }
            Shape::Polygon(corners, fill) => {
                let corners: String =
                    corners.iter().map(|&corner| self.point(corner) + " --\n    ").collect();
                format!("\\path[fill={}] {corners}cycle", color(*fill))
            }
            Shape::Circle { center, radius, fill, pen } => {
                let fill = fill.map(|fill| format!("fill={}", color(fill)));
                let options = Vec::from_iter(fill.into_iter().chain(pen.as_ref().map(stroke)));
                let center = self.point(*center);
                let radius = self.length(*radius);
                format!("\\path[{}] {center} circle[radius={radius}]", options.join(", "))
            }
            Shape::Text { at, text, anchor, color: ink } => {
                let anchor = match anchor {
                    Anchor::Start => "anchor=mid west",
                    Anchor::Middle => "anchor=mid",
                    Anchor::End => "anchor=mid east",
                    Anchor::Upright => "anchor=mid, rotate=90",
                };
                // TikZ's middle is that of small letters, which is below that of digits.
                let at = self
                    .point(*at + 1.6 * if anchor.ends_with("90") { DVec2::X } else { DVec2::Y });
                format!("\\node[{anchor}, text={}] at {at} {{{}}}", color(*ink), typeset(text))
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
        rounded(pixels / self.unit, if self.unit < LEAST_UNIT { 2 } else { 4 })
    }
}

fn points(pixels: f64) -> String {
    format!("{}pt", rounded(pixels * POINTS_PER_PIXEL, 2))
}

fn color(color: Color) -> String {
    let [red, green, blue] = color.channels();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn stroke(pen: &Pen) -> String {
    let dash = |dash: &[f64]| format!("on {} off {}", points(dash[0]), points(dash[1]));
    let ends = match pen.dashes {
        [] => "line cap=round".to_owned(),
        dashes => format!("dash pattern={}", Vec::from_iter(dashes.chunks(2).map(dash)).join(" ")),
    };
    format!("draw={}, line width={}, {ends}", color(pen.color), points(pen.width))
}

fn typeset(text: &Text) -> String {
    let mut tex = String::new();
    let mut in_math = false;
    let mut scripts = Vec::new();
    for run in text.runs() {
        let Glyph { level, face, .. } = run[0];
        if std::mem::replace(&mut in_math, face != Face::Text) != in_math {
            tex.push('$');
        }
        let letters = run.iter().map(|glyph| glyph.letter);
        let letters = match face {
            Face::Text => escape(letters),
            Face::Math => letters.map(in_mathematics).collect(),
            Face::Roman => {
                format!("\\mathrm{{{}}}", String::from_iter(letters.map(in_mathematics)))
            }
        };
        // TeX refuses a second script of one kind on one letter, and counts a prime as one.
        if level == Level::Base || scripts.contains(&level) {
            tex += if level == Level::Base { "" } else { "{}" };
            scripts.clear();
        }
        scripts.push(if letters.ends_with('\'') && level == Level::Base {
            Level::High
        } else {
            level
        });
        tex += &match level {
            Level::Base => letters,
            Level::Low => format!("_{{{letters}}}"),
            Level::High => format!("^{{{letters}}}"),
        };
    }
    tex + if in_math { "$" } else { "" }
}

fn in_mathematics(letter: char) -> String {
    match (letter, tex_symbol(letter)) {
        (_, Some(name)) => format!("\\{name} "),
        ('−', _) => "-".to_owned(),
        (' ', _) => "\\ ".to_owned(),
        _ => letter.to_string(),
    }
}

fn escape(letters: impl Iterator<Item = char>) -> String {
    let piece = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '`' => "{}`{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        '…' => "\\ldots{}".to_owned(),
        'ο' => "o".to_owned(),
        _ if c == '−' || tex_symbol(c).is_some() => format!("${}$", in_mathematics(c).trim_end()),
        _ => c.to_string(),
    };
    // Two hyphens would become a dash.
    String::from_iter(letters.map(piece)).replace("--", "-{}-{}").replace('–', "--")
}
