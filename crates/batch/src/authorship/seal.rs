//! The checksum in a file's last comment, by which an edit shows.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const SEAL: &str = "Written by evac, checksum ";
const LARGEST_TEXT: u64 = 1 << 30;
/// A search's result stays one under any name.
pub(super) const SEARCH_RESULT: &str = "search.toml";

/// Fowler, Noll and Vo's hash, over units of any size. It detects accidents, not forgery.
pub(crate) fn checksum(units: impl IntoIterator<Item = u64>) -> u64 {
    let mix = |hash: u64, unit: u64| (hash ^ unit).wrapping_mul(0x100_0000_01b3).rotate_left(29);
    units.into_iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// `text` with a comment added, in the syntax that the ending of `name` implies.
pub(crate) fn with_comment(name: &str, text: &str, comment: &str) -> String {
    match name.rsplit('.').next() {
        Some("toml" | "py") => format!("{text}# {comment}\n"),
        Some("tex") => format!("{text}% {comment}\n"),
        Some("md") => format!("{text}<!-- {comment} -->\n"),
        Some("json") => {
            let (body, closing_brace) = text.split_at(text.rfind('}').unwrap_or(text.len()));
            format!("{body}, \"note\": \"{comment}\"\n{closing_brace}")
        }
        _ => {
            let (body, closing_tag) = text.split_at(text.rfind("</").unwrap_or(text.len()));
            format!("{body}<!-- {comment} -->\n{closing_tag}")
        }
    }
}

/// `text` as it is written to the file with that `name`: TOML, TeX, SVG, HTML, Python, Markdown or JSON.
pub fn sealed(name: &str, text: &str) -> String {
    let checksum = checksum(name.bytes().chain(text.bytes()).map(u64::from));
    with_comment(name, text, &format!("{SEAL}{checksum:016x}. Once edited, it is not replaced."))
}

/// A scenario's `text` as a search writes it.
pub fn sealed_search_result(text: &str) -> String {
    sealed(SEARCH_RESULT, text)
}

/// The same, unless it is that already.
pub(crate) fn sealed_once(text: &str) -> String {
    if seal_holds(SEARCH_RESULT, text) == Some(true) {
        text.to_owned()
    } else {
        sealed_search_result(text)
    }
}

/// Whether the seal holds; `None` if there is none.
pub(super) fn seal_holds(name: &str, text: &str) -> Option<bool> {
    let (before, after) = text.rsplit_once(SEAL)?;
    let before = &before[..before.rfind('\n').map_or(0, |newline| newline + 1)];
    let after = after.split_once('\n').map_or("", |(_, rest)| rest);
    Some(sealed(name, &format!("{before}{after}")) == text)
}

/// With the line ends that a checkout on Windows may have changed put back.
pub(crate) fn text_of(path: &Path) -> Option<String> {
    let mut text = String::new();
    File::open(path).ok()?.take(LARGEST_TEXT).read_to_string(&mut text).ok()?;
    Some(text.replace("\r\n", "\n"))
}
