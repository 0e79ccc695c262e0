//! The ordinal model's command-line flags.

use clap::Args;

use super::options::{ChangePoint, Own, Solver};
use crate::models::flags::{Flags, choice, set};

#[derive(Args)]
#[command(next_help_heading = "Ordinal model")]
pub struct OrdinalFlags {
    /// Ask only what predicts this column
    #[arg(long, value_name = "COLUMN")]
    outcome: Option<String>,
    /// Draws of the knockoffs [default: 80], or bootstrap samples in stability selection [default: 100]
    #[arg(long, value_name = "N")]
    repeats: Option<usize>,
    /// Keep the edges detected more often than this [default: 57 of 80]
    #[arg(long, value_name = "N")]
    more_than: Option<usize>,
    /// Where the knockoff statistics are cut: minimum, segmentation or cusum
    #[arg(long, value_parser = choice::<ChangePoint>)]
    change_point: Option<ChangePoint>,
    /// Your own cut: the largest knockoff statistic, or the smallest selection frequency, to keep
    #[arg(long, value_name = "X")]
    threshold: Option<f64>,
    /// A fixed bound on the sum of the absolute standardised coefficients
    #[arg(long, value_name = "X", conflicts_with = "lambda")]
    tau: Option<f64>,
    /// newton (default) or frank-wolfe
    #[arg(long, value_parser = choice::<Solver>)]
    solver: Option<Solver>,
    /// Race the knockoffs on the exact path, which is many times slower [default: below 20 variables]
    #[arg(long)]
    exact_path: bool,
}

impl Flags<Own> for OrdinalFlags {
    fn apply(self, own: &mut Own) {
        let options = &mut own.ordinal;
        set(&mut own.outcome, self.outcome.map(Some));
        set(&mut options.repeats, self.repeats.map(Some));
        set(&mut options.more_than, self.more_than.map(Some));
        set(&mut options.change_point, self.change_point);
        set(&mut options.threshold, self.threshold.map(Some));
        set(&mut options.tau, self.tau.map(Some));
        set(&mut options.solver, self.solver);
        set(&mut options.exact, self.exact_path.then_some(Some(true)));
    }
}
