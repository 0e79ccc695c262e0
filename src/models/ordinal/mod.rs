//! Lasso cumulative-logit regression, and networks built from one such regression for each node
//! (Deveau, Gégout-Petit & Karmann 2018). With logit P(Y ≤ j | x) = αⱼ − βᵀx and x standardised,
//! a regression minimises the mean negative log-likelihood plus λ‖β‖₁, or subject to ‖β‖₁ ≤ τ.
//!
//! The sign of β is the usual one, and the opposite of the paper's: a positive coefficient
//! favours higher classes.

mod cases;
mod change_point;
mod classes;
mod curvature;
mod fitter;
mod frank_wolfe;
mod graph;
mod likelihood;
mod newton;
pub(crate) mod notes;
mod options;
mod outcome;
mod refit;
mod regression;
mod selectors;
mod settings;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use fitter::State;
pub use options::{ChangePoint, OrdinalOptions, Solver};
pub(crate) use outcome::Outcome;
pub(crate) use settings::Request;

use super::{Cost, Draw, Fit, Fitter, Model, log_grid};
use crate::Result;
use crate::prepare::Sample;
use settings::{Selector, Settings};

pub(crate) struct Ordinal {
    settings: Settings,
    sample: Arc<Sample>,
    /// What seeds each node's knockoffs.
    keys: Vec<u64>,
}

impl Ordinal {
    /// The model is of no use unless the sample's rows are complete.
    pub fn new(sample: Arc<Sample>, request: Request) -> Result<Self> {
        let keys = sample.variables.iter().map(|variable| key(&variable.values)).collect();
        Ok(Self { settings: Settings::new(request, &sample)?, sample, keys })
    }
}

/// A digest of a column's rises and falls, which its place, name and units do not change.
fn key(values: &[f64]) -> u64 {
    let mix = |digest: u64, pair: &[f64]| {
        (digest.rotate_left(27) ^ u64::from(pair[1] > pair[0])).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    values.windows(2).fold(1, mix)
}

fn state(fit: &Fit) -> &State {
    fit.state().expect("the fit is an estimate or a refit")
}

impl Model for Ordinal {
    fn fitter(&self) -> Box<dyn Fitter + '_> {
        Box::new(fitter::OrdinalFitter(self))
    }

    fn cost(&self) -> Cost {
        let (settings, nodes) = (&self.settings, self.sample.variables.len());
        let groups = self.sample.groups.as_ref().map_or(1, |groups| groups.names.len());
        let (rows, p) = ((self.sample.rows.len() / groups) as f64, nodes as f64);
        let last = settings.taus[settings.taus.len() - 1];
        let (columns, points, tau) = match settings.selector {
            Selector::Knockoffs => (2.0 * p, settings.taus.len() as f64, last),
            Selector::Stability => (p, settings.taus.len() as f64, last),
            Selector::Fixed(_) => (p, 5.0, 10.0),
        };
        // Chance coefficients are about 1/√n each, so this many share a budget τ.
        let active = (0.35 * tau * rows.sqrt()).min(0.6 * columns).min(0.5 * rows);
        let point = rows * (1.2e-7 + 5e-10 * columns + 2.5e-9 * active + 1.5e-11 * active * active);
        let slowness =
            if settings.options.solver == Solver::FrankWolfe { 1.0 + active } else { 1.0 };
        let paths = (settings.responses(nodes).len() * settings.repeats) as f64;
        let seconds = paths * points * point * slowness;
        Cost {
            fit_seconds: seconds,
            refit_seconds: seconds,
            bytes: 8.0 * (12.0 * rows * p + p * p) + 100.0 * paths,
        }
    }

    fn penalty_levels(&self, fit: &Fit) -> Vec<f64> {
        // A row's slope has a standard deviation of at most 0.58, whatever the classes.
        let largest = state(fit).largest_penalty;
        let top = largest + 3.0 * 0.58 / fit.sample_size.max(1.0).sqrt();
        log_grid(top, 0.05 * (largest / top).max(0.1), 80)
    }

    fn row_terms(&self, _draw: Draw, fit: &Fit) -> Result<Vec<f64>> {
        Ok(state(fit).row_terms.clone())
    }
}
