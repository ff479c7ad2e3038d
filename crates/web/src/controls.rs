//! The sliders, the choosers and the handles of a scenario.

use crate::Result;
use crate::protocol::{self, Axis, Handle, Source};
use batch::Batch;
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

pub(crate) fn handles(source: &Source, batch: &Batch, placement: Placement) -> Vec<Handle> {
    let scenario = batch.scenario();
    let handles = scenario.handles(&scenario.sample_values(source.case(batch)));
    let shown = handles.iter().take(MOST_HANDLES);
    shown
        .map(|handle| Handle {
            title: handle.title.clone(),
            pixel: placement.pixel(handle.place).to_array(),
        })
        .collect()
}

/// The text with a handle moved to `pixel` of the figure that has that `placement`.
pub(crate) fn dragged(
    source: &Source,
    handle: usize,
    pixel: [f64; 2],
    placement: [f64; 3],
) -> Result<Option<String>> {
    let batch = source.batch()?;
    let values = batch.scenario().sample_values(source.case(&batch));
    let place = Placement::from(placement).point(pixel.into());
    Ok(batch.scenario().text_with_handle(&values, handle, place))
}
