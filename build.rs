//! Sets `cfg(shared_data)` when `EDGEWISE_DATA` is set, so that the tests which need the
//! reference data sets are listed as ignored without it.

fn main() {
    println!("cargo::rerun-if-env-changed=EDGEWISE_DATA");
    if std::env::var_os("EDGEWISE_DATA").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=shared_data");
    }
}
