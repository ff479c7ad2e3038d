//! The sliders, the choosers and the handles of a scenario.

use crate::Result;
use crate::protocol::{self, Axis, Disk, Frame, Handle, Source};
use batch::SolvedCase;
use figures::Placement;
use scenario::{Dial, Scenario};

/// More controls than this of one kind would bury the figure.
const MOST_DIALS: usize = 24;
const MOST_HANDLES: usize = 120;
/// An axis with more values than this gets a slider, and not a list.
const MOST_LISTED: u64 = 200;

pub(crate) fn dials(scenario: &Scenario) -> Vec<protocol::Dial> {
    scenario.dials().iter().take(MOST_DIALS).map(slider).collect()
}

/// It reaches from 0 to about twice the value, in some hundreds of steps.
fn slider(Dial { name, value, is_whole, .. }: &Dial) -> protocol::Dial {
    let size = if *value == 0.0 { 0.5 } else { value.abs() };
    let decade = libm::exp10(libm::log10(2.0 * size).floor());
    let end = (2.0 * size / decade).ceil() * decade;
    let (step, end) = if *is_whole { (1.0, end.max(8.0)) } else { (decade / 100.0, end) };
    let least = if *value > 0.0 || *is_whole { 0.0 } else { -end };
    let most = if *value < 0.0 { 0.0 } else { end };
    protocol::Dial { name: name.clone(), value: *value, least, most, step }
}

pub(crate) fn axes(source: &Source, scenario: &Scenario) -> Vec<Axis> {
    let axis = |(name, slot): (&str, usize)| {
        let (count, stride) = scenario.axis_shape(slot)?;
        let value = |index: u64| scenario.sample_values(index * stride)[slot].to_string();
        let chosen = source.chosen(name, count);
        let listed = (count <= MOST_LISTED).then(|| Vec::from_iter((0..count).map(value)));
        Some(Axis { name: name.to_owned(), count, chosen, value: value(chosen), values: listed })
    };
    scenario.axes().take(MOST_DIALS).filter_map(axis).collect()
}

/// The figure of a `case` with its handles. Free parameters have the values that are drawn: the optimiser's, or for a
/// failed case the middles of their ranges.
pub(crate) fn disk(
    scenario: &Scenario,
    case: &SolvedCase,
    svg: String,
    placement: Placement,
) -> Disk {
    let values = match case.result {
        Ok(_) => Vec::from_iter(case.values()),
        Err(_) => scenario.sample_values(case.index).into_iter().map(Some).collect(),
    };
    let frame = Frame { placement: placement.into(), values };
    let handle = |handle: scenario::Handle| Handle {
        title: handle.title,
        pixel: placement.pixel(handle.place).to_array(),
    };
    let handles =
        scenario.handles(&frame.values()).into_iter().take(MOST_HANDLES).map(handle).collect();
    Disk { svg, frame, handles }
}

/// The text with a handle moved to `pixel` of the figure that has that `frame`.
pub(crate) fn dragged(
    source: &Source,
    handle: usize,
    pixel: [f64; 2],
    frame: &Frame,
) -> Result<Option<String>> {
    let place = Placement::from(frame.placement).point(pixel.into());
    Ok(source.batch()?.scenario().text_with_handle(&frame.values(), handle, place))
}

impl Frame {
    /// JSON has no NaN.
    fn values(&self) -> Vec<f64> {
        self.values.iter().map(|value| value.unwrap_or(f64::NAN)).collect()
    }
}
