//! The operators, functions and constants of formulas.

use std::f64::consts::{PI, TAU};

#[derive(Debug)]
pub(super) struct Unary {
    pub name: &'static str,
    pub apply: fn(f64) -> f64,
}

#[derive(Debug)]
pub(super) struct Binary {
    pub name: &'static str,
    pub apply: fn(f64, f64) -> f64,
}

pub(super) static NEGATE: Unary = Unary { name: "-", apply: |x| -x };
pub(super) static DEGREES: Unary = Unary { name: "°", apply: |x| x / 180.0 * PI };
pub(super) static ADD: Binary = Binary { name: "+", apply: |a, b| a + b };
pub(super) static SUBTRACT: Binary = Binary { name: "-", apply: |a, b| a - b };
pub(super) static MULTIPLY: Binary = Binary { name: "*", apply: |a, b| a * b };
pub(super) static DIVIDE: Binary = Binary { name: "/", apply: |a, b| a / b };
pub(super) static POWER: Binary = Binary { name: "^", apply: libm::pow };

static UNARY: [Unary; 12] = [
    Unary { name: "sin", apply: libm::sin },
    Unary { name: "cos", apply: libm::cos },
    Unary { name: "tan", apply: libm::tan },
    Unary { name: "asin", apply: libm::asin },
    Unary { name: "acos", apply: libm::acos },
    Unary { name: "atan", apply: libm::atan },
    Unary { name: "sqrt", apply: f64::sqrt },
    Unary { name: "exp", apply: libm::exp },
    Unary { name: "ln", apply: libm::log },
    Unary { name: "abs", apply: f64::abs },
    Unary { name: "floor", apply: f64::floor },
    Unary { name: "ceil", apply: f64::ceil },
];
static ATAN2: Binary = Binary { name: "atan2", apply: libm::atan2 };
static FOLDS: [Binary; 2] =
    [Binary { name: "min", apply: f64::min }, Binary { name: "max", apply: f64::max }];

pub(super) enum Function {
    Unary(&'static Unary),
    Binary(&'static Binary),
    /// Two arguments or more.
    Fold(&'static Binary),
}

/// The function of that name in any case, with `arccos` for `acos` and the like.
pub(super) fn function(name: &str) -> Option<Function> {
    let name = name.to_ascii_lowercase();
    let name = name.strip_prefix("arc").map_or(name.clone(), |rest| format!("a{rest}"));
    let unary = UNARY.iter().find(|f| f.name == name).map(Function::Unary);
    let fold = FOLDS.iter().find(|f| f.name == name).map(Function::Fold);
    unary.or(fold).or((name == ATAN2.name).then_some(Function::Binary(&ATAN2)))
}

pub(super) fn function_names() -> impl Iterator<Item = &'static str> {
    UNARY.iter().map(|f| f.name).chain([ATAN2.name]).chain(FOLDS.iter().map(|f| f.name))
}

pub(super) fn constant(name: &str) -> Option<f64> {
    let is = |word, letter| name.eq_ignore_ascii_case(word) || name == letter;
    [(is("pi", "π"), PI), (is("tau", "τ"), TAU)]
        .into_iter()
        .find(|known| known.0)
        .map(|known| known.1)
}

pub(crate) fn is_constant(name: &str) -> bool {
    constant(name).is_some()
}
