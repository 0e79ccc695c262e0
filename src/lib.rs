//! Learn which variables in a table depend directly on each other, which of those edges are
//! real, and which rows drive them.
//!
//! ```
//! use edgewise::{analysis, simulate, table};
//!
//! let csv = simulate::run(&simulate::Design::default())?.csv;
//! let mut spec = analysis::Spec::default();
//! spec.fdr = Some(0.05);
//! let table = table::read(csv.as_bytes(), &spec.read)?;
//! let report = analysis::run(&table, &spec, &())?;
//! assert!(report.networks[0].edges.iter().any(|edge| edge.from == "V1" && edge.to == "V2"));
//! # Ok::<(), edgewise::Error>(())
//! ```

mod error;
mod note;
mod progress;
mod store;

// Each module imports only from those above it.
mod numeric;

pub mod table;

pub mod prepare;

mod network;

mod writing;

mod models;

mod trust;

pub mod simulate;

pub mod analysis;

pub mod export;

// Public only so that the `edgewise` program can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(target_arch = "wasm32")]
mod wasm;

pub use error::{Error, ErrorKind, Remedy, Result};
pub use note::{Note, NoteLevel};
pub use progress::{Progress, Update};
