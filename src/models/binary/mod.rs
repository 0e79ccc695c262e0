//! The Ising model of yes/no variables: P(x) ∝ exp(Σ θₖxₖ + Σ_{k<l} θₖₗxₖxₗ) for x in {0, 1}ᵖ,
//! where θₖₗ is a conditional log odds ratio. The methods are those that Viallon, Banerjee, Rey,
//! Jougla and Coste compare. With ℓₖ the log-likelihood of node k given the others, they maximise
//!
//! - `seplogit`: ℓₖ/n − λₖ Σₗ sₗ|βₖₗ| for each node, where sₗ is a standard deviation;
//! - `pseudo`: Σₖ ℓₖ/2n − λ Σ_{k<l} |θₖₗ|;
//! - `gausscor`, `gausscov`, `gausscov-third`: log det Θ − tr(SΘ) − λ Σ_{k≠l} |Θₖₗ|.
//!
//! The defaults are those of IsingFit (van Borkulo et al. 2014).

mod approximation;
mod cases;
mod criterion;
pub(crate) mod exact;
mod fitter;
mod inference;
mod likelihoods;
mod logistic;
mod notes;
mod options;
mod refit;
mod regression;
pub(crate) mod sampler;
mod settings;
mod solver;

pub use likelihoods::Likelihood;
pub use options::BinaryOptions;
pub(crate) use settings::Request;

use super::{
    Cost, Draw, EdgeStatistics, Fit, Fitter, Method, Model, Select, in_parallel, log_grid,
};
use crate::Result;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use cases::{Cases, Patterns};
use fitter::{BinaryFitter, Details, State, Tuning};
use sampler::Sampler;
use settings::Settings;

/// Clean copies only set the scale of the largest influence, which needs little thinning.
const COPY_SWEEPS: usize = 3;

pub(crate) struct Binary {
    settings: Settings,
    patterns: Patterns,
}

impl Binary {
    /// The model is of no use unless the sample's rows are complete.
    pub fn new(sample: &Sample, request: Request) -> Result<Self> {
        let settings = Settings::new(request, sample)?;
        let column = |node: usize| sample.variables[node].values.iter().map(|&value| value == 1.0);
        let patterns = Patterns::new(sample.variables.len(), sample.rows.len(), column);
        Ok(Self { settings, patterns })
    }
}

/// `None` for another model's fit.
pub(crate) fn details(fit: &Fit) -> Option<&Details> {
    fit.state::<State>().map(|state| &state.details)
}

fn tuning(fit: &Fit) -> &Tuning {
    &fit.state::<State>().expect("the fit is an estimate or a refit").tuning
}

impl Model for Binary {
    fn fitter(&self) -> Box<dyn Fitter + '_> {
        Box::new(BinaryFitter(self))
    }

    fn cost(&self) -> Cost {
        let (settings, p) = (&self.settings, self.patterns.nodes as f64);
        let distinct = self.patterns.distinct() as f64;
        // One pass of every node's regression over the distinct rows.
        let pass = p * (distinct + 100.0) * (4e-9 + 1.5e-10 * p);
        let glasso = 3.0 * super::gaussian::solver::seconds(p);
        let refits = if settings.select == Select::Bic { 2.0 } else { 1.0 };
        let points = if settings.lambda.is_some() { 4.0 } else { 60.0 * refits };
        let (point, regressions) =
            if settings.is_logistic() { (2.5 * pass, p) } else { (glasso, 1.0) };
        let odds_ratios = if settings.reports_refit() { 20.0 * pass } else { 0.0 };
        let copies = if settings.method == Method::Pseudo { 4.0 } else { 2.0 };
        Cost {
            fit_seconds: points * point + odds_ratios,
            refit_seconds: 3.0 * point + odds_ratios,
            bytes: 8.0 * (distinct * (copies * regressions + 6.0) + 15.0 * p * p),
        }
    }

    fn test_seconds(&self) -> f64 {
        let (distinct, p) = (self.patterns.distinct() as f64, self.patterns.nodes as f64);
        2e-7 * p * p * (distinct + 100.0)
    }

    fn penalty_levels(&self, fit: &Fit) -> Vec<f64> {
        let Tuning { spreads, largest, .. } = tuning(fit);
        let spread = spreads.iter().copied().fold(0.0, f64::max);
        // The λ that a perfect association has, and of which a half-sample adds a share by chance.
        let perfect = match self.settings.method {
            Method::Seplogit if self.settings.options.standardize => spread,
            Method::Seplogit | Method::Pseudo => spread * spread,
            Method::Gausscor => 1.0,
            _ => 4.0 * spread * spread,
        };
        let top = largest + 3.0 * perfect / fit.sample_size.max(1.0).sqrt();
        log_grid(top, 0.02 * (largest / top).max(0.1), 120)
    }

    fn edge_statistics(&self, draw: Draw, confidence: f64) -> Result<Option<EdgeStatistics>> {
        let cases = Cases::new(&self.patterns, draw.weights);
        inference::test(&cases, &self.settings, confidence, draw.progress).map(Some)
    }

    fn row_terms(&self, draw: Draw, fit: &Fit) -> Result<Vec<f64>> {
        let parameters = &tuning(fit).parameters;
        if self.settings.is_logistic() {
            return Ok(self.patterns.for_each_row(&|ones| logistic::row_term(parameters, ones)));
        }
        let cases = Cases::new(&self.patterns, draw.weights);
        Ok(self.patterns.for_each_row(&approximation::row_term(parameters, &cases)))
    }

    fn clean_copy(&self, draw: Draw, fit: &Fit, random: &mut Random) -> Option<Box<dyn Model>> {
        let (cases, rows) = (Cases::new(&self.patterns, draw.weights), draw.rows());
        let thresholds = fitter::matching_thresholds(&cases, &fit.network);
        let mut sampler = Sampler::gibbs(&thresholds, &fit.network, COPY_SWEEPS, random);
        let mut values = Vec::with_capacity(rows * cases.nodes);
        (0..rows).for_each(|_| values.extend_from_slice(sampler.draw(random)));
        let column = |node: usize| values.iter().skip(node).step_by(cases.nodes).copied();
        let patterns = Patterns::new(cases.nodes, rows, column);
        Some(Box::new(Self { settings: self.settings.clone(), patterns }))
    }
}
