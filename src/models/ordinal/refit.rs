//! The regression on a given set of predictors, without the lasso.

use crate::models::nodewise::{ActiveSet, CumulativeLogit, FREE, Regression, Target};
use crate::{Progress, Result};

pub type Lasso<'a> = ActiveSet<CumulativeLogit<'a>>;

/// The tolerance of every fit whose numbers are reported.
pub const EXACT: f64 = 1e-10;

/// The standard deviation of the weak prior on a standardised coefficient.
const PRIOR: f64 = 2.5;

/// A standardised coefficient with a larger standard error is not bounded by the data.
const UNBOUNDED: f64 = 50.0;

/// Maximum likelihood or, with `prior`, the mode under a weak prior that is always finite.
pub fn refit<'a>(
    mut start: Regression<CumulativeLogit<'a>>,
    support: &[usize],
    prior: bool,
    progress: &dyn Progress,
) -> Result<Lasso<'a>> {
    if prior {
        let rows = start.loss.response.classes.len() as f64;
        start = start.with_ridge(1.0 / (PRIOR * PRIOR * rows));
    }
    let mut fit = ActiveSet::new(start, support, &FREE);
    fit.solve(Target::Penalty(0.0), EXACT, progress)?;
    Ok(fit)
}

/// Those of the active coefficients, from the observed information.
pub fn standard_errors(fit: &mut Lasso) -> Vec<f64> {
    let rows = fit.regression.loss.response.classes.len() as f64;
    fit.inverse_curvatures().into_iter().map(|inverse| (inverse / rows).sqrt()).collect()
}

/// Maximum likelihood where it exists. Otherwise the prior is used, and the flag is true.
pub fn finite_refit<'a>(
    start: Regression<CumulativeLogit<'a>>,
    support: &[usize],
    progress: &dyn Progress,
) -> Result<(Lasso<'a>, bool)> {
    let response = start.loss.response;
    if support.len() + response.thresholds() < response.classes.len() {
        let mut plain = refit(start.clone(), support, false, progress)?;
        if plain.residual <= EXACT && standard_errors(&mut plain).iter().all(|&e| e < UNBOUNDED) {
            return Ok((plain, false));
        }
    }
    Ok((refit(start, support, true, progress)?, !support.is_empty()))
}
