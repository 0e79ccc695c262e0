//! The binary model of one sample, and what it keeps of a fit.

use super::cases::Patterns;
use super::likelihoods::Compared;
use super::options::Request;
use super::refit::Estimate;
use super::settings::Settings;
use super::tuning::Tuning;
use crate::Result;
use crate::network::Pair;
use crate::prepare::Sample;

pub(crate) struct Binary {
    pub(super) settings: Settings,
    pub(super) patterns: Patterns,
}

impl Binary {
    /// The sample's rows must be complete.
    pub fn new(sample: &Sample, request: &mut Request) -> Result<Self> {
        let settings = Settings::new(request, sample)?;
        let column = |node: usize| sample.variables[node].values.iter().map(|&value| value == 1.0);
        let patterns = Patterns::new(sample.variables.len(), sample.rows.len(), column);
        Ok(Self { settings, patterns })
    }
}

/// What the Report says of a binary fit, beyond its network.
#[derive(Default)]
pub struct Details {
    pub prevalences: Vec<f64>,
    /// The intercepts that go with the weights. A node that does not vary has none.
    pub thresholds: Vec<Option<f64>>,
    /// Each node's own λ, where it has one.
    pub lambdas: Vec<Option<f64>>,
    /// Each edge's log odds ratio, and the number of rows in which both ends are 1.
    pub odds_ratios: Vec<(Pair, Estimate, usize)>,
    pub likelihoods: Vec<Compared>,
}

pub struct State {
    pub tuning: Tuning,
    /// Empty unless the fit is the estimate.
    pub details: Details,
}
