//! The libraries' calls for the page. A request and its messages are JSON, whose shapes are in
//! `protocol.rs`.

mod controls;
mod downloads;
mod findings;
mod meter;
mod optimiser;
mod problem;
mod protocol;
mod provers;
mod searches;
mod source;
mod view;

use protocol::{Answer, Request};
use wasm_bindgen::prelude::wasm_bindgen;

/// Why a request cannot be met, for the user to read.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

#[wasm_bindgen]
extern "C" {
    /// The worker's way to pass a message on to the page, while the work goes on.
    #[wasm_bindgen(js_name = tellPage)]
    fn tell_page(message: &str);

    /// Its way to hear why the engine is about to end.
    #[wasm_bindgen(js_name = tellPanic)]
    fn tell_panic(message: &str);
}

fn send(answer: &Answer) {
    tell_page(&serde_json::to_string(answer).unwrap_or_default());
}

/// Running out of memory ends the engine without a panic, so the page can tell the two apart.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| tell_panic(&panic.to_string())));
}

/// Does what `request` asks, and sends its messages one by one. Returns why it cannot, if it cannot.
#[wasm_bindgen]
pub fn answer(request: &str) -> Option<String> {
    dispatch(request).err().map(|error| error.to_string())
}

/// The text of a file in any encoding that the command reads, if it is text.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Option<String> {
    scenario::decode_text(bytes)
}

fn dispatch(request: &str) -> Result {
    let text = |text: Option<String>| send(&Answer::Text { text });
    match serde_json::from_str(request)? {
        Request::View { source, proved } => view::send_views(&source, &proved)?,
        Request::Replay { source } => view::send_replay(&source)?,
        Request::Explain { source } => view::send_explanation(&source)?,
        Request::Steps { source, exit } => view::send_steps(&source, exit)?,
        Request::Turn { source, dial, value } => {
            text(source.batch()?.scenario().text_with_dial(&dial, value))
        }
        Request::Drag { source, handle, pixel, frame } => {
            text(controls::dragged(&source, handle, pixel, &frame)?)
        }
        Request::Download { source, file, checked } => {
            text(Some(downloads::contents(&source, &file, &checked)?))
        }
        Request::Certify { source, checked } => send(&downloads::certificate(&source, &checked)?),
        Request::Optimise { source } => optimiser::optimise(&source)?,
        Request::Recall { problem, kept } => findings::recall(&problem, &kept)?,
        Request::Search { problem, start, seed, divisor } => {
            searches::search(&problem, start, seed, divisor)?
        }
        Request::ProveByPolygon { problem } => provers::by_polygon(&problem)?,
        Request::ProveByQuestions { problem, checked } => {
            provers::by_questions(&problem, &checked)?
        }
    }
    Ok(())
}
