//! Generates the JavaScript bindings. Using the library, not the `wasm-bindgen` command,
//! lets the lock file keep the generator's version equal to the runtime's.

mod likeness;
mod order;

use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let (Some(module), Some(folder)) = (arguments.next(), arguments.next()) else {
        return Err("usage: xtask MODULE.wasm FOLDER".into());
    };
    let has_names = std::env::var_os("EDGEWISE_SYMBOLS").is_some();
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .remove_name_section(!has_names)
        .generate(&folder)?;
    if !has_names {
        let engine = Path::new(&folder).join("edgewise_bg.wasm");
        fs::write(&engine, order::sorted(&fs::read(&engine)?)?)?;
    }
    Ok(())
}
