//! Parsing TOML.

use super::node::Node;
use crate::error::Span;
use crate::limits::FILE_BYTES;
use crate::text::cleaned;
use crate::{Error, ErrorKind};
use toml::de::{DeTable, DeValue};

/// Cleans and parses `text`, which errors call `name`, and hands its root to `read`.
pub(crate) fn with_root<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&Node) -> Result<T, Error>,
) -> Result<T, Error> {
    let fault = |kind, why| Error::new(kind, format!("cannot read {name}: {why}"));
    // In characters, since a file within the limit can grow as it is decoded.
    if text.chars().nth(FILE_BYTES as usize).is_some() {
        let why = format!("it is past the limit on file size, {} MiB", FILE_BYTES >> 20);
        return Err(fault(ErrorKind::Limit, why));
    }
    let text =
        &cleaned(text).ok_or_else(|| fault(ErrorKind::Unreadable, "it is not text".to_owned()))?;
    let whole = Span::whole(name, text);
    let root = DeTable::parse(text).map_err(|error| {
        let span = whole.at(error.span().unwrap_or(0..0));
        if let Some(unclosed) = super::unclosed::fault(&span) {
            return unclosed;
        }
        let help = super::syntax_hints::advice(error.message(), &span);
        span.invalid(format!("this is not valid TOML: {}", error.message())).maybe_help(help)
    })?;
    read(&Node { value: &DeValue::Table(root.into_inner()), span: whole.at(0..0) })
}
