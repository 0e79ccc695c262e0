//! The parts of the Report that only the binary model has.

use serde::{Deserialize, Serialize};

use super::{Likelihood, Report, ReportEdge, describe};
use crate::models::{Fit, binary};
use crate::numeric::normal;
use crate::prepare::Sample;

/// Conditional odds ratios, from unpenalised logistic regressions on the chosen graph.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OddsRatios {
    /// The intervals' coverage, were the graph known in advance.
    pub confidence: f64,
    /// One for each edge of each network.
    pub edges: Vec<OddsRatio>,
}

/// By how much one end's being 1 multiplies the odds of the other, all else held fixed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OddsRatio {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The group whose network has the edge.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The estimate.
    pub odds_ratio: f64,
    /// The lower end of its Wald interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// The number of rows in which both ends are 1.
    pub both: usize,
    /// Whether the data set it no limit, so that a weak prior keeps it finite.
    pub separated: bool,
}

/// A network's graph, refitted without a penalty under one likelihood.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LikelihoodFit {
    /// Which likelihood.
    pub likelihood: Likelihood,
    /// Twice the log-likelihood that the complete graph gains over this one.
    pub deviance: f64,
    /// The number of pairs that the graph leaves out.
    pub degrees_of_freedom: usize,
    /// The log odds ratios that this likelihood implies.
    pub edges: Vec<ReportEdge>,
}

/// Does nothing for another model's fits.
pub(super) fn describe(sample: &Sample, fits: &[Fit], report: &mut Report) {
    let confidence = report.spec.trust.confidence;
    let reach = normal::quantile(0.5 + 0.5 * confidence);
    let name = |node: usize| sample.variables[node].name.clone();
    for (fit, network) in fits.iter().zip(&mut report.networks) {
        let Some(details) = binary::details(fit) else { return };
        for (node, place) in network.centrality.iter_mut().enumerate() {
            place.prevalence = Some(details.prevalences[node]);
            (place.threshold, place.lambda) = (details.thresholds[node], details.lambdas[node]);
        }
        let ratios = report.odds_ratios.get_or_insert(OddsRatios { confidence, edges: Vec::new() });
        for &((from, to), estimate, both) in &details.odds_ratios {
            let [low, odds_ratio, high] = [-reach, 0.0, reach]
                .map(|z| libm::exp((estimate.value + z * estimate.error).min(700.0)));
            let (from, to, group) = (name(from), name(to), network.group.clone());
            let separated = estimate.separated;
            ratios.edges.push(OddsRatio {
                from,
                to,
                group,
                odds_ratio,
                low,
                high,
                both,
                separated,
            });
        }
        let varying = fit.network.nodes() - fit.constant.len();
        let degrees_of_freedom = varying * varying.saturating_sub(1) / 2 - network.edges.len();
        let compared = details.likelihoods.iter().map(|&(likelihood, deviance, ref refit)| {
            let edges = describe::edges(sample, refit);
            LikelihoodFit { likelihood, deviance, degrees_of_freedom, edges }
        });
        network.likelihoods = report.spec.binary.likelihoods.then(|| compared.collect());
    }
}
