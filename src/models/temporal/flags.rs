//! The temporal model's command-line flags.

use clap::Args;

use super::options::{Own, Trend};
use crate::models::flags::{Flags, choice, set};

#[derive(Args)]
#[command(next_help_heading = "Temporal model")]
pub struct TemporalFlags {
    /// Which linear trends to remove: keep (none), shared or own [default: those that are found]
    #[arg(long, value_parser = choice::<Trend>)]
    trend: Option<Trend>,
    /// The longest step that makes a pair, as a multiple of the usual one [default: 1.5]
    #[arg(long, value_name = "X")]
    max_gap: Option<f64>,
}

impl Flags<Own> for TemporalFlags {
    fn apply(self, own: &mut Own) {
        own.temporal.trend = self.trend.or(own.temporal.trend);
        set(&mut own.temporal.max_gap, self.max_gap);
    }
}
