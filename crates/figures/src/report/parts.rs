//! The pieces of HTML that both kinds of report have.

use super::replay::COMPACT;
use crate::Plot;
use crate::layout::Canvas;
use crate::svg::escape;

pub(super) const TITLED: Canvas = Canvas { shows_title: true, ..COMPACT };

/// What stands between backticks is code.
pub(super) fn prose(text: &str) -> String {
    let parts = Vec::from_iter(text.split('`').map(escape));
    let with_tag = |(index, part): (usize, &String)| match index % 2 {
        0 => part.clone(),
        _ if index + 1 == parts.len() => format!("`{part}"),
        _ => format!("<code>{part}</code>"),
    };
    parts.iter().enumerate().map(with_tag).collect()
}

/// A plot twice: for a wide screen, and for a narrow one.
pub(super) fn responsive(plot: &Plot) -> String {
    let [wide, narrow] = [plot.on_screen(), plot.draw(TITLED).to_svg()];
    format!("<figure class=\"wide\">{wide}</figure><figure class=\"narrow\">{narrow}</figure>")
}
