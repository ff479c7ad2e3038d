//! The libraries' calls for the page. A request and its messages are JSON, whose shapes are in
//! `page/src/protocol.ts`.

mod controls;
mod downloads;
mod jobs;
mod source;
mod view;

use serde::Deserialize;
use serde_json::{Value, json};
use source::Source;
use wasm_bindgen::prelude::wasm_bindgen;

/// Why a request cannot be met, for the user to read.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase")]
enum Request {
    View { source: Source, proofs: String },
    Replay { source: Source },
    Steps { source: Source, exit: f64 },
    Turn { source: Source, dial: String, value: f64 },
    Drag { source: Source, handle: usize, pixel: [f64; 2], placement: [f64; 3] },
    Download { source: Source, file: String, proofs: String },
    Optimise { source: Source },
    Search { source: Source, seed: u64 },
    Prove { source: Source, proofs: String },
}

#[wasm_bindgen]
extern "C" {
    /// The worker's way to pass a message on to the page, while the work goes on.
    #[wasm_bindgen(js_name = tellPage)]
    fn tell_page(message: &str);
}

fn send(message: &Value) {
    tell_page(&message.to_string());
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
    let text = |text: Option<String>| send(&json!({ "text": text }));
    match serde_json::from_str(request)? {
        Request::View { source, proofs } => view::send_views(&source, &proofs)?,
        Request::Replay { source } => view::send_replay(&source)?,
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
        Request::Optimise { source } => jobs::optimise(&source)?,
        Request::Search { source, seed } => jobs::search(&source, seed)?,
        Request::Prove { source, proofs } => jobs::prove(&source, &proofs)?,
    }
    Ok(())
}
