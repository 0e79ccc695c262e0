//! The Gaussian graphical model.
//!
//! Maximise log det Θ − tr(SΘ) − Σ_{i≠j} P(|θᵢⱼ|; λ), where S is a correlation matrix and P is
//! the lasso, MCP or SCAD. An edge's weight is the partial correlation −θᵢⱼ/√(θᵢᵢθⱼⱼ). The
//! defaults are those of qgraph's `EBICglasso`.

pub(crate) mod correlation;
mod criterion;
mod ending;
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
use crate::prepare::{Sample, Variable};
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

    /// The numbers of rows and of variables.
    fn shape(&self) -> (f64, f64) {
        let sample = &self.correlator.sample;
        (sample.rows.len() as f64, sample.variables.len() as f64)
    }

    fn has_gaps(&self) -> bool {
        self.correlator.sample.variables.iter().any(Variable::has_gaps)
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
        let (settings, (n, p)) = (&self.settings, self.shape());
        let each_pair = match settings.correlation {
            Correlation::Polychoric => 6e-6 + 1e-9 * n,
            Correlation::Spearman if self.has_gaps() => 1e-9 * n,
            _ => 1.2e-10 * n,
        };
        let correlate = 8e-9 * n * p + each_pair * p * p;
        let lasso = settings.shape == Shape::Lasso;
        let solve = if lasso { 1.0 } else { 10.0 } * solver::seconds(p);
        let tuned = settings.lambda.is_none();
        let stars = tuned && settings.select == Select::Stars;
        let copies = if stars { settings.options.stars_subsamples as f64 } else { 1.0 };
        let joint = if self.couples_groups() { 10.0 } else { 1.0 };
        let solves = if tuned { 10.0 + 0.35 * settings.options.lambda_count as f64 } else { 5.0 };
        let pearson = settings.correlation == Correlation::Pearson;
        let plain = lasso && settings.factors.is_none() && !settings.options.refit;
        let matrices = if plain { 12.0 } else { 17.0 };
        Cost {
            fit_seconds: copies * (correlate + joint * solves * solve),
            refit_seconds: 3.0 * solve + if pearson { 0.0 } else { correlate },
            bytes: 8.0 * p * p * matrices * copies,
        }
    }

    fn test_seconds(&self) -> f64 {
        let (n, p) = self.shape();
        let ranks = if self.settings.correlation == Correlation::Pearson { 1.0 } else { 5.0 };
        let gaps = if self.has_gaps() { 2.0 } else { 1.0 };
        p * p * (2.5e-6 + 3.5e-9 * n * ranks * gaps)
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
