//! The mixed model's command-line flags.

use clap::Args;

use super::options::Own;
use crate::models::flags::{Flags, set};

#[derive(Args)]
#[command(next_help_heading = "Mixed model")]
pub struct MixedFlags {
    /// Merge a category's levels that have fewer rows than this
    #[arg(long, value_name = "ROWS")]
    merge_below: Option<usize>,
}

impl Flags<Own> for MixedFlags {
    fn apply(self, own: &mut Own) {
        set(&mut own.mixed.merge_below, self.merge_below);
    }
}
