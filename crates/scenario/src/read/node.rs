//! TOML values that know where they stand, and what to say when they are of the wrong kind.

use crate::error::Span;
use crate::expression::Expression;
use crate::suggest::{brief, nearest_or_list};
use crate::{Error, ErrorKind};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The keys of a scenario that are no tables.
pub(super) const TOP_KEYS: [&str; 9] = [
    "description",
    "source",
    "strategy",
    "communication",
    "domain",
    "exit_at",
    "objective",
    "crashes",
    "minimize",
];
pub(super) const MOVE_TO_THE_TOP: &str =
    "move this line above the first [table]; below one, a key is part of that table";

#[derive(Clone)]
pub(crate) struct Node<'a> {
    pub value: &'a DeValue<'a>,
    pub span: Span,
}

/// A table whose keys are all known.
pub(crate) struct Table<'a> {
    entries: &'a DeTable<'a>,
    pub span: Span,
}

impl<'a> Node<'a> {
    fn within(span: &Span, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self { value: value.get_ref(), span: span.at(value.span()) }
    }

    pub(crate) fn expected(&self, what: &str) -> Error {
        self.span.invalid(format!("expected {what}, but this is a TOML {}", self.value.type_str()))
    }

    /// The entries of a table with any keys: each key, its place and its value.
    pub(crate) fn entries(
        &self,
        what: &str,
    ) -> Result<impl Iterator<Item = (&'a str, Span, Self)>, Error> {
        let DeValue::Table(table) = self.value else { return Err(self.expected(what)) };
        Ok(table.iter().map(|(key, value)| {
            (key.get_ref().as_ref(), self.span.at(key.span()), Self::within(&self.span, value))
        }))
    }

    pub(crate) fn table(&self, what: &str, keys: &[&str]) -> Result<Table<'a>, Error> {
        let DeValue::Table(entries) = self.value else { return Err(self.expected(what)) };
        if let Some((key, span, _)) = self.entries(what)?.find(|(key, ..)| !keys.contains(key)) {
            if TOP_KEYS.contains(&key) && self.span.range != (0..0) {
                let error = span.invalid(format!("`{key}` belongs at the top of the file"));
                return Err(error.help(MOVE_TO_THE_TOP));
            }
            let error = span.invalid(format!("unknown key `{}`", brief(key)));
            return Err(error.maybe_help(nearest_or_list(key, keys.iter().copied())));
        }
        Ok(Table { entries, span: self.span.clone() })
    }

    pub(crate) fn items(&self, what: &str) -> Result<Vec<Self>, Error> {
        let DeValue::Array(items) = self.value else { return Err(self.expected(what)) };
        Ok(items.iter().map(|item| Self::within(&self.span, item)).collect())
    }

    pub(crate) fn pair(&self, what: &str) -> Result<[Expression; 2], Error> {
        match &self.items(what)?[..] {
            [first, second] => Ok([first.expression()?, second.expression()?]),
            items => {
                let error = self
                    .span
                    .invalid(format!("expected {what}, but this list has length {}", items.len()));
                Err(error.maybe_help(super::syntax_hints::decimal_comma(self.span.text())))
            }
        }
    }

    pub(crate) fn text(&self) -> Result<&'a str, Error> {
        self.value.as_str().ok_or_else(|| self.expected("text in quotes"))
    }

    pub(crate) fn flag(&self) -> Result<bool, Error> {
        let quoted = || self.value.as_str()?.trim().to_ascii_lowercase().parse().ok();
        self.value.as_bool().or_else(quoted).ok_or_else(|| self.expected("true or false"))
    }

    pub(crate) fn expression(&self) -> Result<Expression, Error> {
        let value = match self.value {
            DeValue::String(text) => return Expression::parse(text, self.span.clone()),
            DeValue::Float(number) => number.as_str().parse().ok(),
            DeValue::Integer(number) if number.radix() == 10 => number.as_str().parse().ok(),
            DeValue::Integer(number) => {
                i64::from_str_radix(number.as_str(), number.radix()).ok().map(|n| n as f64)
            }
            _ => return Err(self.expected("a number, or a formula in quotes")),
        };
        match value {
            Some(value) if f64::is_finite(value) => {
                Ok(Expression { span: Some(self.span.clone()), ..Expression::number(value) })
            }
            Some(value) if value.is_nan() => {
                Err(self.span.invalid("NaN is not a number that can be used"))
            }
            _ => Err(self.span.invalid("an infinite value cannot be used")),
        }
    }
}

impl<'a> Table<'a> {
    pub(crate) fn get(&self, key: &str) -> Option<Node<'a>> {
        self.entries.get(key).map(|value| Node::within(&self.span, value))
    }

    /// The value of `key` as `read` sees it, if there is one.
    pub(crate) fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Node<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.get(key).as_ref().map(read).transpose()
    }

    pub(crate) fn require(&self, key: &str, example: &str) -> Result<Node<'a>, Error> {
        let missing =
            || Error::new(ErrorKind::Invalid, format!("`{key}` is missing")).at(Some(&self.span));
        self.get(key).ok_or_else(|| missing().help(format!("for example, {example}")))
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }
}
