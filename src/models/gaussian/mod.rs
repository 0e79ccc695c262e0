//! The Gaussian graphical model.
//!
//! Maximise log det Θ − tr(SΘ) − Σ_{i≠j} P(|θᵢⱼ|; λ), where S is a correlation matrix and P is
//! the lasso, MCP or SCAD. An edge's weight is the partial correlation −θᵢⱼ/√(θᵢᵢθⱼⱼ). The
//! defaults are those of qgraph's `EBICglasso`.

pub(crate) mod correlation;
mod criterion;
mod fitter;
mod inference;
mod joint;
mod notes;
mod options;
mod penalty;
mod rows;
mod settings;
pub(crate) mod solver;
mod stars;
#[cfg(test)]
mod tests;
mod walker;

use std::sync::Arc;

pub use options::{Correlation, Coupling, EdgePenalty, GaussianOptions, Penalty};
pub(crate) use settings::Request;

use super::{Cost, Draw, EdgeStatistics, Fit, Fitter, Model, Select, log_grid};
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::{Error, Result};
use correlation::Correlator;
use fitter::{GaussianFitter, State};
use penalty::Shape;
use settings::Settings;

pub(crate) struct Gaussian {
    settings: Settings,
    correlator: Correlator,
}

impl Gaussian {
    pub fn new(sample: Arc<Sample>, request: Request) -> Result<Self> {
        let settings = Settings::new(request, &sample)?;
        for variable in sample.variables.iter().filter(|_| settings.options.covariance) {
            let largest = variable.values.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
            if sample.matrix.is_none() && !(1e-50..1e50).contains(&largest) {
                let message = format!(
                    "The values in \"{}\" are too extreme for a covariance. Rescale the column, or \
                     use correlations.",
                    variable.name
                );
                return Err(Error::input("extreme-scale", message).about([&variable.name]));
            }
        }
        Ok(Self { correlator: Correlator::new(sample, settings.correlation, false), settings })
    }

    /// The correlation in use, never `Auto`.
    pub fn correlation(&self) -> Correlation {
        self.settings.correlation
    }

    /// The plain correlations of the weighted rows.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn correlations(&self, draw: Draw) -> Result<crate::numeric::Matrix> {
        Ok(self.correlator.correlate(draw.weights, draw.progress)?.matrix)
    }
}

impl Model for Gaussian {
    fn fitter(&self) -> Box<dyn Fitter + '_> {
        Box::new(GaussianFitter { model: self, walker: walker::Walker::default() })
    }

    fn cost(&self) -> Cost {
        let (settings, sample) = (&self.settings, &self.correlator.sample);
        let (n, p) = (sample.rows.len() as f64, sample.variables.len() as f64);
        let gaps =
            sample.variables.iter().any(|variable| variable.values.iter().any(|x| x.is_nan()));
        let correlate = p
            * p
            * match settings.correlation {
                Correlation::Polychoric => 2e-5 + 1e-9 * n,
                Correlation::Spearman if gaps => 1e-9 * n,
                _ => 2e-10 * n,
            };
        let concave = if settings.shape == Shape::Lasso { 1.0 } else { 10.0 };
        let solve = concave * (6e-8 * p * p + 6e-10 * p * p * p);
        let tuned = settings.lambda.is_none();
        let stars = tuned && settings.select == Select::Stars;
        let copies = if stars { settings.options.stars_subsamples as f64 } else { 1.0 };
        let joint = if self.couples_groups() { 10.0 } else { 1.0 };
        let solves = if tuned { 0.6 * settings.options.lambda_count as f64 } else { 4.0 };
        let pearson = settings.correlation == Correlation::Pearson;
        Cost {
            fit_seconds: copies * (correlate + joint * solves * solve),
            refit_seconds: 3.0 * solve + if pearson { 0.0 } else { correlate },
            bytes: 8.0 * p * p * 15.0 * copies,
        }
    }

    fn penalty_levels(&self, fit: &Fit) -> Vec<f64> {
        let state: &State = fit.state().expect("the fit is a single group's estimate");
        let sample = &state.input.matrix;
        let largest = walker::largest_lambda(&self.settings, sample);
        // A half-sample's largest correlation is larger than the whole's, by chance.
        let variance = (0..sample.size()).map(|i| sample[(i, i)]).fold(0.0, f64::max);
        let top =
            (largest + 3.0 * variance / fit.sample_size.max(1.0).sqrt()).min(variance.max(largest));
        log_grid(top, 0.02 * largest / top, 120)
    }

    fn couples_groups(&self) -> bool {
        self.settings.options.coupling != Coupling::Separate
    }

    fn edge_statistics(&self, draw: Draw, confidence: f64) -> Result<Option<EdgeStatistics>> {
        inference::test(self, draw, confidence).map(Some)
    }

    fn row_terms(&self, draw: Draw, fit: &Fit) -> Result<Vec<f64>> {
        Ok(rows::terms(self, draw, fit.state().expect("the fit is an estimate or a refit")))
    }

    fn clean_copy(&self, draw: Draw, fit: &Fit, random: &mut Random) -> Option<Box<dyn Model>> {
        let sample = rows::simulate(self, draw, fit.state()?, random)?;
        let correlator = self.correlator.on(Arc::new(sample));
        Some(Box::new(Self { settings: self.settings.clone(), correlator }))
    }
}
