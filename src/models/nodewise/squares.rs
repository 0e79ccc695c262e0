//! Least squares from the variables' covariances, whose cost does not grow with the rows.

use super::{Loss, Point};
use crate::numeric::Matrix;

/// Half the mean squared residual. The variables are centred, so there is no intercept.
#[derive(Clone)]
pub struct Squares<'a> {
    covariances: &'a Matrix,
    /// The response's place among the variables, all of which are predictors by their places.
    response: usize,
    /// The point last evaluated, without its zeros.
    terms: Vec<(usize, f64)>,
}

impl<'a> Squares<'a> {
    pub fn new(covariances: &'a Matrix, response: usize) -> Self {
        Self { covariances, response, terms: Vec::new() }
    }

    /// A variable's covariance with the residual.
    fn with_residual(&self, variable: usize) -> f64 {
        let row = self.covariances.row(variable);
        self.terms
            .iter()
            .fold(row[self.response], |rest, &(other, slope)| rest - slope * row[other])
    }
}

impl Loss for Squares<'_> {
    fn null(&self) -> Point {
        Point { intercepts: Vec::new(), coefficients: vec![0.0; self.covariances.size()] }
    }

    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64 {
        self.terms.clear();
        self.terms.extend(
            support.iter().map(|&at| (at, point.coefficients[at])).filter(|term| term.1 != 0.0),
        );
        let own = self.with_residual(self.response);
        0.5 * self
            .terms
            .iter()
            .fold(own, |rest, &(at, slope)| rest - slope * self.with_residual(at))
    }

    fn rounding(&self, value: f64) -> f64 {
        1e-13 * (1.0 + value)
    }

    fn intercept_gradient(&self) -> &[f64] {
        &[]
    }

    fn gradient(&self, listed: &[usize], mut take: impl FnMut(usize, f64)) {
        listed.iter().for_each(|&at| take(at, -self.with_residual(at)));
    }

    fn measure(&mut self, _: &Point) {}

    fn intercept_curvature(&self, _: usize, row: &mut Vec<f64>) {
        row.clear();
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        row.clear();
        row.extend(others.iter().map(|&other| self.covariances[(predictor, other)]));
        // A predictor that does not vary has no slope either, and stays at zero.
        row.push(self.covariances[(predictor, predictor)].max(1e-12));
    }
}
