//! The heavy-tailed model's command-line flags.

use clap::Args;

use super::options::Own;
use crate::models::flags::{Flags, set};

#[derive(Args)]
#[command(next_help_heading = "Heavy-tailed model")]
pub struct StableFlags {
    /// Leave out each group in turn, and show whose noise differs in it
    #[arg(long)]
    sgex: bool,
    /// Compare with least squares and the empty graph on held-out rows
    #[arg(long, value_name = "FOLDS")]
    cross_validate: Option<usize>,
    /// The most parents that a node may have [default: 8, or fewer under 160 rows]
    #[arg(long, value_name = "K")]
    max_parents: Option<usize>,
    /// An arc that the network must have; may be repeated
    #[arg(long, value_name = "FROM->TO", value_parser = arc)]
    require: Vec<[String; 2]>,
    /// An arc that it must not have; may be repeated
    #[arg(long, value_name = "FROM->TO", value_parser = arc)]
    forbid: Vec<[String; 2]>,
    /// The number of random orderings to start from [default: 10, or 4 above 50 variables]
    #[arg(long, value_name = "N")]
    restarts: Option<usize>,
    /// The characteristic exponent, if it is known
    #[arg(long, value_name = "X")]
    alpha: Option<f64>,
}

fn arc(text: &str) -> Result<[String; 2], String> {
    let (from, to) = text.split_once("->").ok_or("write it in quotes, like 'PKC->PKA'")?;
    Ok([from, to].map(|name| name.trim().to_owned()))
}

impl Flags<Own> for StableFlags {
    fn apply(self, Own { stable: options }: &mut Own) {
        options.sgex |= self.sgex;
        set(&mut options.cross_validation, self.cross_validate);
        set(&mut options.max_parents, self.max_parents.map(Some));
        set(&mut options.restarts, self.restarts.map(Some));
        set(&mut options.alpha, self.alpha.map(Some));
        set(&mut options.required_arcs, Some(self.require).filter(|arcs| !arcs.is_empty()));
        set(&mut options.forbidden_arcs, Some(self.forbid).filter(|arcs| !arcs.is_empty()));
    }
}
