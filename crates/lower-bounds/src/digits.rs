//! How many digits a bound has, by either method.

/// To six decimals, or seven digits.
pub(crate) fn rounded_down(value: f64) -> f64 {
    let scale = libm::exp10((6.0 - libm::log10(value).floor()).clamp(6.0, 12.0));
    (value * scale).floor() / scale
}
