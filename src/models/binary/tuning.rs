//! What each method of the binary model gives.

use crate::models::PenaltyPath;
use crate::models::gaussian::solver::Solution;
use crate::network::Network;
use crate::numeric::Matrix;

/// What a later refit keeps, and starts from.
#[derive(Default)]
pub struct Tuning {
    /// The variables are standardised once, so that a deleted row does not move the penalty.
    pub spreads: Vec<f64>,
    /// Each node's λ.
    pub lambdas: Vec<f64>,
    /// The smallest λ that gives no edge.
    pub largest: f64,
    /// Each node's regression, with its intercept on the diagonal; or the precision matrix.
    pub parameters: Matrix,
    /// Each regression's slopes on the covariates.
    pub adjustments: Vec<Vec<f64>>,
    pub start: Option<Solution>,
}

/// A method's own estimate.
#[derive(Default)]
pub struct Penalised {
    pub network: Network,
    pub objective: f64,
    pub residual: f64,
    pub path: Option<PenaltyPath>,
    pub tuning: Tuning,
}
