//! What a regression needs of its loss.

/// A regression's parameters.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Point {
    /// With the slopes of any covariates. They are never penalised.
    pub intercepts: Vec<f64>,
    /// One for each predictor.
    pub coefficients: Vec<f64>,
}

/// A smooth convex loss, with its data and the workspace for its derivatives.
pub trait Loss: Send {
    /// The minimum without predictors or covariates.
    fn null(&self) -> Point;

    /// Moves to a point, and returns the loss there: infinity if the point is not allowed. Every
    /// coefficient outside `support` is zero.
    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64;

    /// How much rounding alone can raise a loss of this size.
    fn rounding(&self, value: f64) -> f64;

    /// The derivatives by the intercepts, at the point last evaluated.
    fn intercept_gradient(&self) -> &[f64];

    /// Gives `take` each listed predictor and the derivative by its coefficient.
    fn gradient(&self, listed: &[usize], take: impl FnMut(usize, f64));

    /// Fixes the curvature at `point`, which was the last evaluated, until the next call.
    fn measure(&mut self, point: &Point);

    /// Writes an intercept's curvature with each earlier one, and then with itself.
    fn intercept_curvature(&self, place: usize, row: &mut Vec<f64>);

    /// Writes a predictor's curvature with each intercept, each of `others`, and then itself.
    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>);
}

/// The prior precision of a standardised covariate's slope, which keeps it finite under separation.
pub const COVARIATE_RIDGE: f64 = 0.01;
