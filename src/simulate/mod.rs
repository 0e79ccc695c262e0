//! Samples from a known network.

mod design;
#[cfg(feature = "cli")]
pub(crate) mod flags;
mod graphs;

pub use design::{DataShape, Design, run};
pub use graphs::GraphShape;

pub use crate::models::binary::{Ising, Sampler};
pub use crate::models::ordinal::Covariates;
pub use crate::models::simulation::{Simulation, TrueEdge};
pub use crate::models::stable::{GivenArc, StableDesign};
