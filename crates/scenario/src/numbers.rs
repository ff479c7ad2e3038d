//! The values of a case's formulas.

use crate::document::{Definition, Document, Repeat};
use crate::expression::Expression;
use crate::parameters::{dependencies, solved};
use crate::write::number;
use crate::{Error, ErrorKind, limits};
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// A `solve` evaluates its formula about this often, at most.
const SOLVE_WORK: usize = 100;
/// Turning to a formula costs about as much as this many of its operations.
const LEAST_WORK: usize = 10;

/// Evaluates formulas for one case, and for one copy of what repeats.
pub(crate) struct Numbers<'a> {
    document: &'a Document,
    /// By slot. A parameter that depends on an index is NaN until this copy needs it.
    values: Cow<'a, [f64]>,
    stack: Vec<f64>,
    work_left: usize,
}

impl<'a> Numbers<'a> {
    /// `values` are those of the document's plain parameters.
    pub(crate) fn new(document: &'a Document, values: &'a [f64]) -> Self {
        Self {
            document,
            values: values.into(),
            stack: Vec::new(),
            work_left: limits::REPEATED_WORK,
        }
    }

    /// How many copies `repeat` makes, if that is at most `limit`.
    pub(crate) fn count(&mut self, repeat: &Repeat, limit: usize) -> Result<usize, Error> {
        self.spend(&repeat.count, 1)?;
        self.whole(&repeat.count, "`count`", 0..=limit)
    }

    /// Turns to the `copy` of what `repeat` repeats.
    pub(crate) fn set_index(&mut self, repeat: &Repeat, copy: usize) {
        let Document { parameters, indexed, slot_count, .. } = self.document;
        let values = self.values.to_mut();
        values.resize(*slot_count, f64::NAN);
        values[parameters.len()..][..indexed.len()].fill(f64::NAN);
        values[repeat.slot] = copy as f64;
    }

    pub(crate) fn optional(
        &mut self,
        expression: &Option<Expression>,
    ) -> Result<Option<f64>, Error> {
        expression.as_ref().map(|expression| self.number(expression)).transpose()
    }

    pub(crate) fn number(&mut self, expression: &Expression) -> Result<f64, Error> {
        if !self.document.indexed.is_empty() {
            expression.formula.slots().try_for_each(|slot| self.work_out(slot))?;
        }
        expression.evaluate(&self.values, &mut self.stack)
    }

    /// A whole number in that `range`, give or take the rounding of a formula.
    pub(crate) fn whole(
        &mut self,
        expression: &Expression,
        what: &str,
        range: RangeInclusive<usize>,
    ) -> Result<usize, Error> {
        let (least, most) = range.into_inner();
        let value = self.number(expression)?;
        if (value - value.round()).abs() <= 1e-9
            && (least as f64..=most as f64).contains(&value.round())
        {
            return Ok(value.round() as usize);
        }
        let kind = if value > most as f64 { ErrorKind::Limit } else { ErrorKind::Invalid };
        let message = format!(
            "{what} must be a whole number from {least} to the limit of {most}, but it is {}",
            number(value)
        );
        Err(Error::new(kind, message).at(expression.span.as_ref()))
    }

    /// Gives `slot` its value for this copy, if it is a parameter that depends on an index. The limit
    /// on those bounds the recursion.
    fn work_out(&mut self, slot: usize) -> Result<(), Error> {
        let Document { parameters, indexed, .. } = self.document;
        let parameter = slot.checked_sub(parameters.len()).and_then(|own| indexed.get(own));
        let Some(parameter) = parameter.filter(|_| self.values[slot].is_nan()) else {
            return Ok(());
        };
        dependencies(slot, &parameter.definition).try_for_each(|used| self.work_out(used))?;
        let formula = &parameter.definition.expressions()[0];
        let value = if let Definition::Solve(parts) = &parameter.definition {
            parts.iter().try_for_each(|part| self.spend(part, SOLVE_WORK))?;
            solved(&parameter.name, parts, slot, self.values.to_mut(), &mut self.stack)?
        } else {
            self.spend(formula, 1)?;
            formula.evaluate(&self.values, &mut self.stack)?
        };
        self.values.to_mut()[slot] = value;
        Ok(())
    }

    fn spend(&mut self, expression: &Expression, times: usize) -> Result<(), Error> {
        let work = LEAST_WORK + times * expression.formula.operation_count();
        self.work_left = self.work_left.checked_sub(work).ok_or_else(|| {
            let limit = limits::REPEATED_WORK;
            let message = format!("the copies together are past the limit of {limit} operations");
            Error::new(ErrorKind::Limit, message).at(expression.span.as_ref())
        })?;
        Ok(())
    }
}
