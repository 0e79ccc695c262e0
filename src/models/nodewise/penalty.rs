//! What a regression needs of its penalty.

/// A weighted sum of the Euclidean norms of blocks of coefficients. Blocks of one are the lasso.
pub trait Penalty {
    /// The weight of the block that starts at `predictor`, in the regression of `node`. Zero frees
    /// it, and infinity forbids it.
    fn weight(&self, node: usize, predictor: usize) -> f64;

    /// The number of predictors, from this one on, that enter and leave together.
    fn width(&self, _predictor: usize) -> usize {
        1
    }
}

impl<Weight: Fn(usize, usize) -> f64> Penalty for Weight {
    fn weight(&self, node: usize, predictor: usize) -> f64 {
        self(node, predictor)
    }
}

/// The sum of the absolute coefficients.
pub const LASSO: fn(usize, usize) -> f64 = |_, _| 1.0;
/// No penalty at all.
pub const FREE: fn(usize, usize) -> f64 = |_, _| 0.0;
