//! The binary model's command-line flags.

use clap::Args;

use super::options::Own;
use crate::models::flags::Flags;

#[derive(Args)]
#[command(next_help_heading = "Binary model")]
pub struct BinaryFlags {
    /// Compare the exact likelihood of the network with its approximations
    #[arg(long)]
    likelihoods: bool,
}

impl Flags<Own> for BinaryFlags {
    fn apply(self, own: &mut Own) {
        own.binary.likelihoods |= self.likelihoods;
    }
}
