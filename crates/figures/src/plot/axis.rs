//! Axes, and where their ticks go.

use crate::text::Text;
use std::f64::consts::PI;

/// An axis of a [`Plot`](crate::Plot). Its range is chosen to hold the data.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(super) label: String,
    logarithmic: bool,
    ceiling: f64,
}

/// An axis fitted to data. Its ends and ticks are logarithms if the axis is logarithmic.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    logarithmic: bool,
    low: f64,
    high: f64,
    /// As fractions of the axis, with their labels.
    pub ticks: Vec<(f64, Text)>,
}

impl Axis {
    /// An evenly divided axis. If the data run between multiples of π/4, so do the ticks.
    pub fn linear(label: &str) -> Self {
        Self { label: label.to_owned(), logarithmic: false, ceiling: f64::INFINITY }
    }

    /// An axis of powers of ten. Points that are not positive are left out.
    pub fn logarithmic(label: &str) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }

    /// As the y axis, it ends at `ceiling` if the data go higher, and lines are cut off there.
    pub fn up_to(self, ceiling: f64) -> Self {
        Self { ceiling, ..self }
    }

    /// `margin` is the part of the data's range that stays empty at each end.
    pub(super) fn fit(&self, values: impl Iterator<Item = f64>, margin: f64) -> Scale {
        let mut scale =
            Scale { logarithmic: self.logarithmic, low: 0.0, high: 1.0, ticks: Vec::new() };
        let finite = values.map(|value| scale.warp(value)).filter(|value| value.abs() < 1e300);
        let (low, high) = finite
            .fold(None, |ends, value| {
                let (low, high) = ends.unwrap_or((value, value));
                Some((f64::min(low, value), f64::max(high, value)))
            })
            .unwrap_or((0.0, 1.0));
        let ceiling =
            Some(scale.warp(self.ceiling)).filter(|&ceiling| low < ceiling && ceiling < high);
        let high = ceiling.unwrap_or(high);
        // Differences below an enclosure's width are not worth an axis.
        let level = high - low <= 1e-9 * low.abs().max(high.abs()).max(1e-90);
        let margin = if level { 0.05 * low.abs().max(1.0) } else { margin * (high - low) };
        scale.low = low - margin;
        scale.high = if ceiling.is_some() { high } else { high + margin };

        let on_quarter =
            |value: f64| (value / (PI / 4.0) - (value / (PI / 4.0)).round()).abs() < 1e-9;
        let span = scale.high - scale.low;
        if self.logarithmic {
            scale.add_ticks((span / 8.0).ceil(), |power, _| Text::power_of_ten(power as i64));
        } else if on_quarter(low) && on_quarter(high) && (1.5..13.0).contains(&span) && !level {
            scale.add_ticks(if span < 5.0 { PI / 4.0 } else { PI / 2.0 }, |angle, _| {
                signed(&quarters_of_pi(angle))
            });
        } else {
            scale.add_ticks(round_step(span / 8.0), |value, step| signed(&decimal(value, step)));
        }
        scale
    }
}

impl Scale {
    fn warp(&self, value: f64) -> f64 {
        if self.logarithmic { libm::log10(value) } else { value }
    }

    /// How far along the axis `value` lies, from 0 to 1; not finite if it has no place.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        (self.warp(value) - self.low) / (self.high - self.low)
    }

    /// Pixels.
    pub(super) fn widest_tick(&self) -> f64 {
        self.ticks.iter().map(|tick| tick.1.width()).fold(0.0, f64::max)
    }

    fn add_ticks(&mut self, step: f64, label: impl Fn(f64, f64) -> Text) {
        let multiples =
            (self.low / step - 1e-6).ceil() as i64..=(self.high / step + 1e-6).floor() as i64;
        let values = multiples.take(12).map(|multiple| multiple as f64 * step);
        let tick = |value| ((value - self.low) / (self.high - self.low), label(value, step));
        self.ticks = values.map(tick).collect();
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::exp10(libm::log10(least).floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn decimal(value: f64, step: f64) -> String {
    let exponent = |value: f64| (libm::log10(value.abs()) + 1e-9).floor();
    if value != 0.0 && !(1e-4..1e7).contains(&value.abs()) {
        return format!("{value:.*e}", (exponent(value) - exponent(step)).max(0.0) as usize);
    }
    format!(
        "{value:.*}",
        if value == 0.0 && step < 1e-4 { 0 } else { (-exponent(step)).max(0.0) as usize }
    )
}

fn signed(number: &str) -> Text {
    number.replace('-', "−").into()
}

fn quarters_of_pi(angle: f64) -> String {
    let quarters = (angle / (PI / 4.0)).round() as i64;
    let (times, over) = match quarters {
        _ if quarters % 4 == 0 => (quarters / 4, ""),
        _ if quarters % 2 == 0 => (quarters / 2, "/2"),
        _ => (quarters, "/4"),
    };
    match times {
        0 => "0".to_owned(),
        1 => format!("π{over}"),
        -1 => format!("-π{over}"),
        _ => format!("{times}π{over}"),
    }
}
