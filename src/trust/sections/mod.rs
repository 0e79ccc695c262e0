//! The Report's sections, one for each check.

mod influence;
mod resampled;
mod tested;

pub use influence::*;
pub use resampled::*;
pub use tested::*;
