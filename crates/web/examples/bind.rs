//! Writes the JavaScript glue of the compiled engine, and the TypeScript of its protocol:
//! `bind ENGINE.wasm FOLDER`.
//!
//! It does the work of the `wasm-bindgen` command, at the version that `Cargo.lock` has.

#[allow(dead_code, reason = "only its types are wanted")]
#[path = "../src/protocol.rs"]
mod protocol;

use std::error::Error;
use ts_rs::{Config, TS};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let [engine, folder] = &arguments[..] else {
        return Err("usage: bind ENGINE.wasm FOLDER".into());
    };
    let config = Config::new().with_out_dir(folder).with_large_int("number");
    protocol::Request::export_all(&config)?;
    protocol::Answer::export_all(&config)?;

    let mut bindgen = Bindgen::new();
    bindgen.input_path(engine).web(true)?.typescript(true).remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
