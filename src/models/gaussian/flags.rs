//! The Gaussian model's command-line flags.

use clap::Args;

use super::options::{Correlation, Coupling, Own, Penalty};
use crate::models::flags::{Flags, choice, set};

#[derive(Args)]
#[command(next_help_heading = "Gaussian model")]
pub struct GaussianFlags {
    /// auto (default), pearson, spearman, polychoric or nonparanormal
    #[arg(long, value_parser = choice::<Correlation>)]
    correlation: Option<Correlation>,
    /// lasso (default), mcp or scad
    #[arg(long, value_parser = choice::<Penalty>)]
    penalty: Option<Penalty>,
    /// How groups are tied together: separate (default), group or fused
    #[arg(long, value_parser = choice::<Coupling>)]
    coupling: Option<Coupling>,
    /// In a joint fit, count the groups equally, and not by their rows
    #[arg(long)]
    equal_groups: bool,
    /// Start from the covariance matrix
    #[arg(long)]
    covariance: bool,
    /// Penalise the diagonal too
    #[arg(long)]
    penalize_diagonal: bool,
    /// Report unpenalised weights on the chosen graph
    #[arg(long)]
    refit: bool,
}

impl Flags<Own> for GaussianFlags {
    fn apply(self, own: &mut Own) {
        set(&mut own.correlation, self.correlation);
        set(&mut own.penalty, self.penalty);
        set(&mut own.gaussian.coupling, self.coupling);
        own.gaussian.covariance |= self.covariance;
        own.gaussian.penalize_diagonal |= self.penalize_diagonal;
        own.gaussian.equal_groups |= self.equal_groups;
        own.gaussian.refit |= self.refit;
    }
}
