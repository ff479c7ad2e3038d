//! A drawing as SVG.

use crate::drawing::{Anchor, Drawing, Segment, Shape, around};
use crate::style::{FONT, PAPER, Pen};
use agent_motion::DVec2;

/// `text` as it must be written in XML or HTML, in an element or an attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write these.
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `value` to that many decimals, without trailing zeros or a negative zero.
pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = (0..decimals).fold(1.0, |scale, _| scale * 10.0);
    (value * scale).round() / scale + 0.0
}

fn pixels(value: f64) -> f64 {
    rounded(value, 1)
}

fn pair(point: DVec2) -> String {
    format!("{} {}", pixels(point.x), pixels(point.y))
}

impl Drawing {
    pub(crate) fn to_svg(&self) -> String {
        let (width, height) = (self.size.x.ceil(), self.size.y.ceil());
        let shapes: String = self.shapes.iter().map(|shape| element(shape) + "\n").collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" font-size=\"{FONT}\" \
             font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" \
             stroke-linejoin=\"round\">\n\
             <title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n{shapes}</svg>\n",
            escape(&self.title)
        )
    }
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Path(segments, pen) => {
            format!(
                "<path d=\"{}\" fill=\"none\"{}/>",
                segments.iter().map(command).collect::<String>(),
                stroke(pen)
            )
        }
        Shape::Polygon(corners, fill) => {
            let corners: Vec<String> = corners.iter().copied().map(pair).collect();
            format!("<polygon points=\"{}\" fill=\"{fill}\"/>", corners.join(" "))
        }
        Shape::Circle { center, radius, fill, pen } => format!(
            "<circle cx=\"{}\" cy=\"{}\" r=\"{radius}\" fill=\"{}\"{}/>",
            pixels(center.x),
            pixels(center.y),
            fill.unwrap_or("none"),
            pen.as_ref().map(stroke).unwrap_or_default()
        ),
        Shape::Text { at, text, anchor, color } => {
            // Converters to PDF ignore `dominant-baseline`.
            let (x, y) = (pixels(at.x), pixels(at.y + 0.35 * FONT));
            let placing = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => " text-anchor=\"middle\"".to_owned(),
                Anchor::End => " text-anchor=\"end\"".to_owned(),
                Anchor::Upright => {
                    format!(" text-anchor=\"middle\" transform=\"rotate(-90 {})\"", pair(*at))
                }
            };
            format!("<text x=\"{x}\" y=\"{y}\" fill=\"{color}\"{placing}>{}</text>", escape(text))
        }
    }
}

fn command(segment: &Segment) -> String {
    match *segment {
        Segment::Move(to) => format!("M{}", pair(to)),
        Segment::Line(to) => format!("L{}", pair(to)),
        Segment::Arc { center, radius, from, to } => {
            format!(
                "A{} 0 0 {} {}",
                pair(DVec2::splat(radius)),
                u8::from(to < from),
                pair(around(center, radius, to))
            )
        }
    }
}

fn stroke(pen: &Pen) -> String {
    let dashes: Vec<String> = pen.dashes.iter().map(f64::to_string).collect();
    let ends = if dashes.is_empty() {
        "stroke-linecap=\"round\"".to_owned()
    } else {
        format!("stroke-dasharray=\"{}\"", dashes.join(" "))
    };
    format!(" stroke=\"{}\" stroke-width=\"{}\" {ends}", pen.color, pen.width)
}
