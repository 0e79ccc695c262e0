//! The models, each in one folder, and what they share.
//!
//! A model fits a network to weighted rows. A bootstrap sample, a subsample, a permuted group
//! and a deleted row are all weights, so `trust` never needs to know which model it has.

pub mod binary;
mod conditional;
mod family;
mod fit;
#[cfg(feature = "cli")]
pub(crate) mod flags;
pub mod gaussian;
mod method;
pub mod mixed;
mod model;
mod nodewise;
pub mod ordinal;
mod path;
pub(crate) mod simulation;
pub mod stable;
pub mod temporal;
mod validate;

pub(crate) use family::{Checks, Family, Finished, Reads, Request, Run, unweighted};
pub(crate) use fit::{
    Cost, Draw, EdgeStatistic, EdgeStatistics, Fit, Goal, Testing, in_parallel, without_row,
};
pub use method::{Method, Rule};
pub(crate) use model::{Deleter, Estimate, Estimator, Fitted, Model, Resampler};
pub(crate) use path::log_grid;
pub use path::{PathPoint, PenaltyPath, Select};
pub(crate) use validate::{find_node, require};
