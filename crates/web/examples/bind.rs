//! Writes the JavaScript glue of the compiled engine: `bind ENGINE.wasm FOLDER`.
//!
//! It does the work of the `wasm-bindgen` command, at the version that `Cargo.lock` has.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let [engine, folder] = &arguments[..] else {
        return Err("usage: bind ENGINE.wasm FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(engine).web(true)?.typescript(true).remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
