//! A drawing as SVG.

use crate::drawing::{Anchor, Drawing, Segment, Shape, around};
use crate::style::{FONT, PAPER, Pen};
use crate::text::{Face, Level, SCRIPT, Text};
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
        self.to_sized_svg(1.0, "")
    }

    /// A pixel is `scale` of the `unit` that its size is given in.
    pub(crate) fn to_sized_svg(&self, scale: f64, unit: &str) -> String {
        let width = pixels(self.size.x);
        let height = self.size.y.ceil();
        let [across, down] = [width, height].map(|length| rounded(length * scale, 2));
        let shapes: String = self.shapes.iter().map(|shape| element(shape) + "\n").collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{across}{unit}\" height=\"{down}{unit}\" \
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
            "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" fill=\"{}\"{}/>",
            pixels(center.x),
            pixels(center.y),
            pixels(*radius),
            fill.map_or("none".to_owned(), |fill| fill.to_string()),
            pen.as_ref().map(stroke).unwrap_or_default()
        ),
        Shape::Text { at, text, anchor, color } => {
            // Converters to PDF ignore `dominant-baseline`.
            let x = pixels(at.x);
            let y = pixels(at.y + 0.35 * FONT);
            let placing = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => " text-anchor=\"middle\"".to_owned(),
                Anchor::End => " text-anchor=\"end\"".to_owned(),
                Anchor::Upright => {
                    format!(" text-anchor=\"middle\" transform=\"rotate(-90 {})\"", pair(*at))
                }
            };
            format!("<text x=\"{x}\" y=\"{y}\" fill=\"{color}\"{placing}>{}</text>", spans(text))
        }
    }
}

fn spans(text: &Text) -> String {
    let mut spans = String::new();
    let mut shifted = 0.0;
    for run in text.runs() {
        let shift = match run[0].level {
            Level::Base => 0.0,
            Level::Low => 3.0,
            Level::High => -5.0,
        };
        let is_italic = |letter: char| run[0].face == Face::Math && letter.is_alphabetic();
        for part in run.chunk_by(|a, b| is_italic(a.letter) == is_italic(b.letter)) {
            let mut style = String::new();
            style.extend((shift != shifted).then(|| format!(" dy=\"{}\"", shift - shifted)));
            style.extend((shift != 0.0).then(|| format!(" font-size=\"{}\"", SCRIPT * FONT)));
            style.extend(is_italic(part[0].letter).then_some(" font-style=\"italic\""));
            shifted = shift;
            let letters = escape(&String::from_iter(part.iter().map(|glyph| glyph.letter)));
            spans += &if style.is_empty() {
                letters
            } else {
                format!("<tspan{style}>{letters}</tspan>")
            };
        }
    }
    spans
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
