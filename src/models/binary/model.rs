//! The binary model of one sample, and what it keeps of a fit.

use std::sync::{Arc, OnceLock};

use super::cases::Cases;
use super::guide::{self, Guide};
use super::likelihoods::Compared;
use super::options::Request;
use super::patterns::Patterns;
use super::refit::Estimate;
use super::settings::Settings;
use super::tuning::Tuning;
use crate::Result;
use crate::models::Draw;
use crate::models::conditional::{self, Role};
use crate::network::Pair;
use crate::prepare::Sample;
use crate::prepare::study::Study;

pub(crate) struct Binary {
    pub(super) settings: Settings,
    pub(super) patterns: Patterns,
    pub(super) study: Study,
    /// The sample, if it has gaps. Every draw is then fitted by [`Self::filled`].
    pub(super) gapped: Option<Arc<Sample>>,
    pub(super) guide: OnceLock<Guide>,
}

impl Binary {
    pub fn new(sample: &Arc<Sample>, request: &mut Request) -> Result<Self> {
        let gapped = sample.has_gaps().then(|| sample.clone());
        Ok(Self { gapped, ..Self::of(sample, Settings::new(request, sample)?) })
    }

    fn of(sample: &Sample, settings: Settings) -> Self {
        let column = |node: usize| sample.variables[node].values.iter().map(|&value| value == 1.0);
        let patterns = Patterns::new(sample.variables.len(), sample.rows.len(), column);
        Self {
            settings,
            patterns,
            study: sample.study.clone(),
            gapped: None,
            guide: OnceLock::new(),
        }
    }

    pub(super) fn roles(&self) -> Vec<Role> {
        vec![Role::YesNo; self.patterns.nodes]
    }

    /// The same model with the gaps filled for this draw, if there are any.
    pub(super) fn filled(&self, draw: Draw) -> Result<Option<Self>> {
        let Some(sample) = &self.gapped else { return Ok(None) };
        Ok(Some(Self::of(
            &conditional::impute(sample, &self.roles(), draw, 0)?,
            self.settings.clone(),
        )))
    }

    /// The guide for a draw with these cases, if it can use one. It is made from all the rows, with any
    /// gap as a no, and on one thread: the others that wait for it can then take no part in making it.
    pub(super) fn guide(&self, cases: &Cases) -> Option<&Guide> {
        let all = || Guide::new(&self.cases(&vec![1.0; self.patterns.of_row.len()]));
        guide::applies(cases, &self.settings).then(|| self.guide.get_or_init(all))
    }

    /// The number of plain cases that would take as long as this sample's.
    pub(super) fn work(&self) -> f64 {
        if self.study.is_plain() {
            return self.patterns.distinct() as f64;
        }
        let held = self.study.covariates.len()
            + if self.study.within { 2 * self.patterns.nodes } else { 0 };
        self.patterns.of_row.len() as f64 * (3.0 + 0.5 * held as f64)
    }

    /// A draw's cases, which together count as its effective sample size.
    pub(super) fn cases(&self, weights: &[f64]) -> Cases {
        if self.study.is_plain() {
            return Cases::new(&self.patterns, weights);
        }
        let total = self.study.effective(weights, weights.iter().sum())
            + self.study.covariates.len() as f64;
        Cases::of_study(&self.patterns, &self.study, weights, total)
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
    /// The model with its gaps filled. A refit keeps those values, so that only its rows differ.
    pub filled: Option<Arc<Binary>>,
}
