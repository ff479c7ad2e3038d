//! Bounds with the digits that are printed.

/// Six decimals, or seven digits for a time below 1, as the prover has.
fn decimals(time: f64) -> f64 {
    (6.0 - libm::log10(time).floor()).clamp(6.0, 12.0)
}

pub(crate) fn rounded(time: f64, whole: fn(f64) -> f64) -> f64 {
    let scale = libm::exp10(decimals(time));
    // A number that is that short already must stay, although scaling it may round.
    let is_short = (time * scale).round() / scale == time;
    if is_short { time } else { whole(time * scale) / scale }
}

pub(crate) fn text(time: f64) -> String {
    format!("{time:.*}", decimals(time) as usize)
}

/// By how many percent `ratio` is above 1, with at least two digits and two decimals.
pub(crate) fn percent(ratio: f64, whole: fn(f64) -> f64) -> String {
    let percent = (100.0 * (ratio - 1.0)).max(0.0);
    let decimals =
        if percent > 0.0 { (1.0 - libm::log10(percent).floor()).clamp(2.0, 6.0) } else { 0.0 };
    let scale = libm::exp10(decimals);
    format!("{:.*}%", decimals as usize, whole(percent * scale) / scale)
}
