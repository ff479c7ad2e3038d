//! `[simulation]`: the tick length and the number of exits.

use crate::error::Span;
use crate::expression::Expression;
use crate::read::node::Node;
use crate::{Error, ErrorKind};
use exit_placement::{SettingsError, check_dt, check_exits};

pub(crate) const KEYS: [&str; 2] = ["dt", "exits"];

/// One layer of settings: a scenario's, a config file's or the flags'. Unset values fall through.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The tick length, in units of time.
    pub dt: Option<f64>,
    /// How many evenly spaced exits are swept.
    pub exits: Option<u64>,
}

impl Settings {
    /// A layer that sets what is given.
    pub fn new(dt: Option<f64>, exits: Option<u64>) -> Self {
        Self { dt, exits }
    }

    /// These settings, with `base` filling in what they leave unset.
    pub fn over(self, base: Self) -> Self {
        Self { dt: self.dt.or(base.dt), exits: self.exits.or(base.exits) }
    }

    /// The tick length and the number of exits, with the defaults 0.01 and 3600 for what is unset.
    pub fn resolved(self) -> (f64, u64) {
        (self.dt.unwrap_or(0.01), self.exits.unwrap_or(3600))
    }

    pub(crate) fn read(node: &Node) -> Result<Self, Error> {
        let table = node.table("a table", &KEYS)?;
        Ok(Self {
            dt: table.read("dt", |node| dt(node.expression()?))?,
            exits: table.read("exits", |node| exits(node.expression()?))?,
        })
    }
}

/// A tick length from a number or formula. Errors call the text `origin`.
///
/// # Errors
///
/// If it is neither, or is past the limits on ticks.
pub fn parse_dt(origin: &str, text: &str) -> Result<f64, Error> {
    dt(Expression::parse(text, Span::whole(origin, text))?)
}

/// A number of exits from a whole number or formula, such as `1e7`. Errors call the text `origin`.
///
/// # Errors
///
/// If it is neither, or is past the limits on exits.
pub fn parse_exits(origin: &str, text: &str) -> Result<u64, Error> {
    exits(Expression::parse(text, Span::whole(origin, text))?)
}

fn dt(expression: Expression) -> Result<f64, Error> {
    let span = expression.span.clone();
    check_dt(expression.constant()?).map_err(|error| refusal(error).at(span.as_ref()))
}

fn exits(expression: Expression) -> Result<u64, Error> {
    let span = expression.span.clone();
    let count = expression.constant()?;
    if count.fract() != 0.0 {
        let message = format!("exits must be a whole number, but it is {count:?}");
        return Err(Error::new(ErrorKind::Invalid, message).at(span.as_ref()));
    }
    check_exits(count as u64).map_err(|error| refusal(error).at(span.as_ref()))
}

fn refusal(error: SettingsError) -> Error {
    let past_limit = matches!(error, SettingsError::DtOutOfRange(_) | SettingsError::TooManyExits);
    Error::new(if past_limit { ErrorKind::Limit } else { ErrorKind::Invalid }, error.to_string())
}
