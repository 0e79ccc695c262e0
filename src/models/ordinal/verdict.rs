//! What a selector found in one regression.

#[derive(Debug, Clone, Default)]
pub struct Verdict {
    /// The predictors kept, each with a value that has its coefficient's sign.
    pub kept: Vec<(usize, f64)>,
    /// By node: the knockoff statistic W, or the selection frequency.
    pub statistics: Vec<Option<f64>>,
    pub threshold: Option<f64>,
    pub change_points: Option<[f64; 2]>,
    pub residual: f64,
}
