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
        let help = advice(error.message(), &text[span.line().1]);
        span.invalid(format!("this is not valid TOML: {}", error.message())).maybe_help(help)
    })?;
    read(&Node { value: &DeValue::Table(root.into_inner()), span: whole.at(0..0) })
}

fn advice(message: &str, line: &str) -> Option<String> {
    let value = line.split('#').next()?.split_once('=').map(|(_, value)| value.trim());
    let advice = match value {
        _ if message.contains("escape") => {
            "leave out LaTeX's backslashes, or double them; if you see none, save the file as UTF-8"
        }
        _ if line.contains(['“', '”', '‘', '’', '„', '«', '»']) => {
            "replace the curly quotes with straight ones (\")"
        }
        _ if line.trim_start().starts_with("```") => {
            "delete this Markdown fence, and the one at the end"
        }
        None => return None,
        Some("") => "give the key a value, or delete the line",
        Some(value) if decimal_comma(value).is_some() => return decimal_comma(value),
        Some(_) => {
            "put text and formulas in quotes, as in \"2*pi - 1\"; close every quote and bracket"
        }
    };
    Some(advice.to_owned())
}

pub(super) fn decimal_comma(text: &str) -> Option<String> {
    let between_digits = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit();
    let found = text.as_bytes().windows(3).any(between_digits);
    found.then(|| "write a decimal with a point, not a comma, as in 1.5".to_owned())
}
