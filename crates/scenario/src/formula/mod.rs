//! Formulas, compiled to postfix so that evaluating one never recurses.

mod functions;
mod lexer;
mod parser;

pub(crate) use functions::is_constant;
pub(crate) use lexer::is_name;

use functions::{Binary, Unary};
use std::ops::Range;

#[derive(Clone, Debug)]
enum Operation {
    Number(f64),
    /// An index into `names`; after binding, into the values given to `evaluate`.
    Name(usize),
    Unary(&'static Unary),
    Binary(&'static Binary),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Formula {
    operations: Vec<Operation>,
    /// Each use of a name, as bytes of the text.
    names: Vec<Range<usize>>,
}

/// Why text is not a formula.
#[derive(Debug)]
pub(crate) struct SyntaxError {
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<String>,
    pub past_limit: bool,
}

impl SyntaxError {
    fn new(range: Range<usize>, message: impl Into<String>, help: Option<String>) -> Self {
        Self { range, message: message.into(), help, past_limit: false }
    }

    fn limit(range: Range<usize>, limit: usize, of: &str) -> Self {
        Self {
            past_limit: true,
            ..Self::new(range, format!("this is past the limit of {limit} {of}"), None)
        }
    }
}

impl Formula {
    pub(crate) fn parse(text: &str) -> Result<Self, SyntaxError> {
        parser::parse(text)
    }

    pub(crate) fn number(value: f64) -> Self {
        Self { operations: vec![Operation::Number(value)], names: Vec::new() }
    }

    /// Replaces each name, given as bytes of the text, by the slot that `slot_of` gives it.
    pub(crate) fn bind<E>(
        &mut self,
        mut slot_of: impl FnMut(Range<usize>) -> Result<usize, E>,
    ) -> Result<(), E> {
        for operation in &mut self.operations {
            if let Operation::Name(index) = operation {
                *index = slot_of(self.names[*index].clone())?;
            }
        }
        Ok(())
    }

    /// The slots that a bound formula reads.
    pub(crate) fn slots(&self) -> impl Iterator<Item = usize> {
        self.operations
            .iter()
            .filter_map(|op| if let Operation::Name(slot) = op { Some(*slot) } else { None })
    }

    pub(crate) fn operation_count(&self) -> usize {
        self.operations.len()
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        self.operations
            .iter()
            .filter_map(|op| if let Operation::Number(n) = op { Some(*n) } else { None })
    }

    /// The value of a bound formula. Fails at the first operation that has no finite result, which
    /// a later `min` or `atan` could otherwise hide.
    pub(crate) fn evaluate(&self, values: &[f64], stack: &mut Vec<f64>) -> Result<f64, String> {
        // The top of the stack stays in `top`, so a lone number or name touches no memory.
        let mut top = f64::NAN;
        stack.clear();
        for (position, operation) in self.operations.iter().enumerate() {
            let operand = top;
            if position > 0 && matches!(operation, Operation::Number(_) | Operation::Name(_)) {
                stack.push(top);
            }
            let mut left = f64::NAN;
            top = match *operation {
                Operation::Number(value) => value,
                Operation::Name(slot) => values[slot],
                Operation::Unary(function) => (function.apply)(operand),
                Operation::Binary(function) => {
                    left = stack.pop().unwrap_or(f64::NAN);
                    (function.apply)(left, operand)
                }
            };
            if !top.is_finite() {
                let result = if top.is_nan() { "is not a number (NaN)" } else { "is infinite" };
                return Err(match operation {
                    Operation::Unary(function) => {
                        format!("{}({operand:?}) {result}", function.name)
                    }
                    Operation::Binary(function) => {
                        format!("{left:?} {} {operand:?} {result}", function.name)
                    }
                    _ => "a parameter that it uses has no value".to_owned(),
                });
            }
        }
        Ok(top)
    }
}
