//! The regression on a given set of predictors, without the lasso.

use super::classes::Response;
use super::regression::{Predictors, Regression, Target};
use crate::{Progress, Result};

/// The tolerance of every fit whose numbers are reported.
pub const EXACT: f64 = 1e-10;
/// The standard deviation of the weak prior on a standardised coefficient.
const PRIOR: f64 = 2.5;
/// A standardised coefficient with a larger standard error is not bounded by the data.
const UNBOUNDED: f64 = 50.0;

impl<'a> Regression<'a> {
    /// Maximum likelihood or, with `prior`, the mode under a weak prior that is always finite.
    pub fn refit(
        predictors: Predictors<'a>,
        response: &'a Response,
        support: &[usize],
        prior: bool,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let mut regression = Self::new(predictors, response, Vec::new());
        (regression.active, regression.signs) = (support.to_vec(), vec![0.0; support.len()]);
        if prior {
            regression.ridge = 1.0 / (PRIOR * PRIOR * response.classes.len() as f64);
        }
        regression.renew_curvature();
        regression.update_gradient(true);
        regression.newton(Target::Penalty(0.0), EXACT, progress)?;
        Ok(regression)
    }

    /// Those of the active coefficients, from the observed information.
    pub fn standard_errors(&mut self) -> Vec<f64> {
        self.renew_curvature();
        let (first, rows) = (self.response.thresholds(), self.response.classes.len() as f64);
        let error = |place| (self.curvature.inverse_diagonal(first + place) / rows).sqrt();
        (0..self.active.len()).map(error).collect()
    }

    /// Maximum likelihood where it exists. Otherwise the prior is used, and the flag is true.
    pub fn finite_refit(
        predictors: Predictors<'a>,
        response: &'a Response,
        support: &[usize],
        progress: &dyn Progress,
    ) -> Result<(Self, bool)> {
        if support.len() + response.thresholds() < response.classes.len() {
            let mut plain = Self::refit(predictors, response, support, false, progress)?;
            if plain.residual <= EXACT && plain.standard_errors().iter().all(|&e| e < UNBOUNDED) {
                return Ok((plain, false));
            }
        }
        Ok((Self::refit(predictors, response, support, true, progress)?, !support.is_empty()))
    }
}
