//! Parsing TOML, with advice for the slips that its own messages do not explain.

use super::node::Node;
use crate::Error;
use crate::error::Span;
use toml::de::{DeTable, DeValue};

/// Parses `text`, which errors call `name`, and hands its root to `read`.
pub(crate) fn with_root<T>(
    name: &str,
    text: &str,
    read: impl FnOnce(&Node) -> Result<T, Error>,
) -> Result<T, Error> {
    let whole = Span::whole(name, text);
    let root = DeTable::parse(text).map_err(|error| {
        let span = whole.at(error.span().unwrap_or(0..0));
        let help = advice(&text[span.line().1]);
        span.invalid(format!("this is not valid TOML: {}", error.message())).maybe_help(help)
    })?;
    read(&Node { value: &DeValue::Table(root.into_inner()), span: whole.at(0..0) })
}

fn advice(line: &str) -> Option<String> {
    if line.contains(['“', '”', '‘', '’', '„', '«', '»']) {
        return Some("replace the curly quotes with straight ones (\")".to_owned());
    }
    let (_, value) = line.split('#').next()?.split_once('=')?;
    let quoting =
        "put text and formulas in quotes, as in \"2*pi - 1\"; close every quote and bracket";
    decimal_comma(value).or(Some(quoting.to_owned()))
}

pub(super) fn decimal_comma(text: &str) -> Option<String> {
    let between_digits = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit();
    let found = text.as_bytes().windows(3).any(between_digits);
    found.then(|| "write a decimal with a point, not a comma, as in 1.5".to_owned())
}
