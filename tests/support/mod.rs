//! Helpers shared by the test programs.
#![allow(dead_code, reason = "each test program uses a part")]

use std::path::PathBuf;

/// The path of a reference data set. Mark its tests
/// `#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]`.
pub fn data_path(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("EDGEWISE_DATA").expect("EDGEWISE_DATA is set")).join(name)
}

/// The bytes of a reference data set.
pub fn data(name: &str) -> Vec<u8> {
    std::fs::read(data_path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}
