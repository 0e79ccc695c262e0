//! Checks on a network. Each is written once, against the model trait.

mod absence;
pub(crate) mod adjust;
pub(crate) mod bootstrap;
pub(crate) mod case_dropping;
pub(crate) mod comparison;
mod dimensions;
pub(crate) mod edge_tests;
mod engine;
pub(crate) mod influence;
mod measures;
mod options;
mod sections;
pub(crate) mod stability;

pub(crate) use engine::Subject;
pub use options::{Adjustment, TestMethod, TrustOptions};
pub use sections::*;
