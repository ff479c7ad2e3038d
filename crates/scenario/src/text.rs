//! The one place where bytes on disk become text, and where text is cleaned.

use crate::{Error, ErrorKind};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Reads a text file of at most `max_bytes`, as editors and spreadsheets save it.
///
/// The encoding is UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Line
/// ends become `\n`, and non-breaking spaces plain ones.
///
/// # Errors
///
/// If it cannot be read, is too large, or is not text.
pub fn read_text(path: &Path, max_bytes: u64) -> Result<String, Error> {
    let fault =
        |kind, why: &str| Error::new(kind, format!("cannot read {}: {why}", path.display()));
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(|error| fault(ErrorKind::Unreadable, &error.to_string()))?;
    if bytes.len() as u64 > max_bytes {
        let why = format!("it is past the limit on file size, {} MiB", max_bytes >> 20);
        return Err(fault(ErrorKind::Limit, &why));
    }
    decode_text(&bytes).ok_or_else(|| {
        fault(ErrorKind::Unreadable, "it is not text in UTF-8, UTF-16 or Windows-1252")
            .help("save it as UTF-8")
    })
}

/// The text of a file's `bytes`, as [`read_text`] gives it; `None` if they are not text.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    // Every file that we read starts with an ASCII character, whose high byte gives UTF-16 away.
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])?;
    cleaned(&text)
}

/// Text as the readers expect it; `None` if it is not text.
pub(crate) fn cleaned(text: &str) -> Option<String> {
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n");
    let plain = text.chars().filter_map(|c| match c {
        '\r' => Some('\n'),
        '\u{a0}' | '\u{2009}' | '\u{202f}' => Some(' '),
        '\u{feff}' | '\u{200b}' => None,
        _ => Some(c),
    });
    (!text.contains('\0')).then(|| plain.collect())
}
