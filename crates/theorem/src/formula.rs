//! A number as a constant plus multiples of parameters.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

/// Constants that differ by less are one.
pub(crate) const ROUNDING: f64 = 1e-11;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Formula {
    pub constant: f64,
    /// The factor of each parameter, by its index. None is 0.
    pub terms: BTreeMap<usize, f64>,
}

impl Formula {
    pub(crate) fn constant(constant: f64) -> Self {
        Self { constant, terms: BTreeMap::new() }
    }

    pub(crate) fn parameter(index: usize) -> Self {
        Self { constant: 0.0, terms: [(index, 1.0)].into() }
    }

    pub(crate) fn value(&self, values: &[f64]) -> f64 {
        self.terms.iter().fold(self.constant, |sum, (&index, factor)| sum + factor * values[index])
    }

    /// Its value, if it has no parameter.
    pub(crate) fn as_constant(&self) -> Option<f64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// Whether the two are equal for all values, apart from multiples of a `period`, which may be infinite.
    pub(crate) fn is_same_as(&self, other: &Self, period: f64) -> bool {
        self.terms == other.terms
            && libm::remainder(self.constant - other.constant, period).abs() < ROUNDING
    }

    /// The same angle or position, with its constant above minus half a `lap` and at most half of one.
    pub(crate) fn without_laps(&self, lap: f64) -> Self {
        self + -((self.constant / lap - 0.5 - 1e-9).ceil() * lap)
    }

    /// Puts `formula` in the place of a parameter.
    pub(crate) fn substitute(&mut self, index: usize, formula: &Self) {
        if let Some(factor) = self.terms.remove(&index) {
            *self = &*self + &(formula * factor);
        }
    }
}

impl Add for &Formula {
    type Output = Formula;

    fn add(self, other: Self) -> Formula {
        let mut terms = self.terms.clone();
        other.terms.iter().for_each(|(&index, factor)| *terms.entry(index).or_default() += factor);
        terms.retain(|_, factor| *factor != 0.0);
        Formula { constant: self.constant + other.constant, terms }
    }
}

impl Add<f64> for &Formula {
    type Output = Formula;

    fn add(self, constant: f64) -> Formula {
        self + &Formula::constant(constant)
    }
}

impl Sub for &Formula {
    type Output = Formula;

    fn sub(self, other: Self) -> Formula {
        self + &(other * -1.0)
    }
}

impl Mul<f64> for &Formula {
    type Output = Formula;

    fn mul(self, by: f64) -> Formula {
        let terms = self.terms.iter().map(|(&index, factor)| (index, factor * by)).collect();
        Formula { constant: self.constant * by, terms }
    }
}
