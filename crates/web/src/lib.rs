//! The libraries' calls for the page. A request and its messages are JSON, whose shapes are in
//! `protocol.rs`.

mod controls;
mod downloads;
mod jobs;
mod proofs;
mod protocol;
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
        Request::View { source, proofs } => view::send_views(&source, &proofs)?,
        Request::Replay { source } => view::send_replay(&source)?,
        Request::Explain { source } => view::send_explanation(&source)?,
        Request::Steps { source, exit } => view::send_steps(&source, exit)?,
        Request::Turn { source, dial, value } => {
            text(source.batch()?.scenario().text_with_dial(&dial, value))
        }
        Request::Drag { source, handle, pixel, placement } => {
            text(controls::dragged(&source, handle, pixel, placement)?)
        }
        Request::Download { source, file, proofs } => {
            text(Some(downloads::contents(&source, &file, &proofs)?))
        }
        Request::Certify { source, proofs } => send(&downloads::certificate(&source, &proofs)?),
        Request::Optimise { source } => jobs::optimise(&source)?,
        Request::Search { source, seed } => jobs::search(&source, seed)?,
        Request::Prove { source, proofs } => jobs::prove(&source, &proofs)?,
    }
    Ok(())
}
