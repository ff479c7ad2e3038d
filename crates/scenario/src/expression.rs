//! A formula or number together with the place where it was written.

use crate::error::Span;
use crate::formula::Formula;
use crate::suggest::{brief, nearest_or_list};
use crate::{Error, ErrorKind};
use std::collections::BTreeMap;
use std::ops::Range;

/// Each parameter's slot, by name.
pub(crate) type Slots = BTreeMap<String, usize>;

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub formula: Formula,
    /// The formula as written; `None` for a bare number.
    pub text: Option<String>,
    /// `None` for a value that no file gave.
    pub span: Option<Span>,
}

impl Expression {
    pub(crate) fn number(value: f64) -> Self {
        Self { formula: Formula::number(value), text: None, span: None }
    }

    pub(crate) fn parse(text: &str, span: Span) -> Result<Self, Error> {
        let mut expression =
            Self { formula: Formula::default(), text: Some(text.to_owned()), span: Some(span) };
        expression.formula = Formula::parse(text).map_err(|error| {
            let kind = if error.past_limit { ErrorKind::Limit } else { ErrorKind::Invalid };
            let span = locate(&expression.text, &expression.span, error.range);
            Error::new(kind, error.message).at(span.as_ref()).maybe_help(error.help)
        })?;
        Ok(expression)
    }

    /// Resolves the names. It must be called once, before any evaluation.
    pub(crate) fn bind(&mut self, slots: &Slots) -> Result<(), Error> {
        let Self { formula, text, span } = self;
        formula.bind(|range| {
            let name = &text.as_deref().unwrap_or_default()[range.clone()];
            slots.get(name).copied().ok_or_else(|| {
                let message = match name.to_ascii_lowercase().as_str() {
                    "nan" => "NaN is not a number that can be used".to_owned(),
                    "inf" | "infinity" => "an infinite value cannot be used".to_owned(),
                    _ => format!("unknown name `{}`", brief(name)),
                };
                let known = slots.keys().map(String::as_str).chain(["pi", "tau"]);
                let error = Error::new(ErrorKind::Invalid, message)
                    .maybe_help(nearest_or_list(name, known));
                error.at(locate(text, span, range).as_ref())
            })
        })
    }

    /// `stack` is scratch space.
    pub(crate) fn evaluate(&self, values: &[f64], stack: &mut Vec<f64>) -> Result<f64, Error> {
        self.formula.evaluate(values, stack).map_err(|why| {
            let text = brief(self.text.as_deref().unwrap_or_default());
            self.no_value(format!("`{text}` has no value: {why}"))
        })
    }

    /// The value of an expression that may use no parameter.
    pub(crate) fn constant(mut self) -> Result<f64, Error> {
        self.bind(&Slots::new())?;
        self.evaluate(&[], &mut Vec::new())
    }

    pub(crate) fn no_value(&self, message: String) -> Error {
        Error::new(ErrorKind::NoValue, message).at(self.span.as_ref())
    }
}

/// Bytes of a formula in its source; the whole of it if escapes make the two differ.
fn locate(text: &Option<String>, span: &Option<Span>, range: Range<usize>) -> Option<Span> {
    let text = text.as_deref()?;
    let span = span.as_ref()?;
    Some(match span.text().find(text) {
        Some(offset) => span.part(offset + range.start..offset + range.end),
        None => span.clone(),
    })
}

/// The value of a number or of a formula without parameters, such as `2*pi/3`. Errors call the text
/// `origin`.
///
/// # Errors
///
/// If it is no such formula, or has no finite value.
pub fn constant(origin: &str, text: &str) -> Result<f64, Error> {
    Expression::parse(text, Span::whole(origin, text))?.constant()
}
