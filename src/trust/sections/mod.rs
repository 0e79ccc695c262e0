//! The Report's sections, one for each check.

mod compared;
mod dimensions;
mod influence;
mod resampled;
mod tested;

pub use compared::*;
pub use dimensions::*;
pub use influence::*;
pub use resampled::*;
pub use tested::*;
