//! The little JSON that the folder needs. A float displays as a plain decimal, which the checker demands.

use std::fmt::Display;

/// On one line.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ", "))
}

/// With a line for each item.
pub(crate) fn column(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[\n{}\n]", joined(items, ",\n"))
}

pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>, between: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(between)
}
