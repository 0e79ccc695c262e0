//! Generates the JavaScript bindings. Using the library, not the `wasm-bindgen` command,
//! lets the lock file keep the generator's version equal to the runtime's.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let (Some(module), Some(folder)) = (arguments.next(), arguments.next()) else {
        return Err("usage: xtask MODULE.wasm FOLDER".into());
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .remove_name_section(std::env::var_os("EDGEWISE_SYMBOLS").is_none())
        .generate(folder)?;
    Ok(())
}
