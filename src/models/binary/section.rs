//! The parts of the Report that only the binary model has.

use serde::{Deserialize, Serialize};

use super::Likelihood;
use super::model::{Binary, State};
use super::options::Own;
use crate::models::Run;
use crate::numeric::normal;
use crate::writing::{NodeCentrality, ReportEdge, named_edges};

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

#[derive(Clone, Serialize)]
pub(crate) struct Section {
    pub odds_ratios: Option<OddsRatios>,
    /// For each network.
    pub likelihoods: Vec<Option<Vec<LikelihoodFit>>>,
}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;

pub(super) fn describe(run: &Run<Binary, Own>) -> Section {
    let (sample, reach) = (run.sample, normal::quantile(0.5 + 0.5 * run.confidence));
    let (mut edges, mut likelihoods) = (Vec::new(), Vec::new());
    for (place, estimate) in run.estimates.iter().enumerate() {
        let (fit, details) = (&estimate.fit, &estimate.state.details);
        for &((from, to), estimate, both) in &details.odds_ratios {
            let [low, odds_ratio, high] = [-reach, 0.0, reach]
                .map(|z| libm::exp((estimate.value + z * estimate.error).min(700.0)));
            let (from, to, group) = (sample.name(from), sample.name(to), sample.group(place));
            let separated = estimate.separated;
            edges.push(OddsRatio { from, to, group, odds_ratio, low, high, both, separated });
        }
        let varying = fit.network.nodes() - fit.constant.len();
        let degrees_of_freedom =
            varying * varying.saturating_sub(1) / 2 - fit.network.edges().len();
        let compared = details.likelihoods.iter().map(|&(likelihood, deviance, ref refit)| {
            let edges = named_edges(sample, refit);
            LikelihoodFit { likelihood, deviance, degrees_of_freedom, edges }
        });
        likelihoods.push(run.request.own.binary.likelihoods.then(|| compared.collect()));
    }
    Section { odds_ratios: Some(OddsRatios { confidence: run.confidence, edges }), likelihoods }
}

pub(super) fn describe_nodes(State { details, .. }: &State, nodes: &mut [NodeCentrality]) {
    for (node, place) in nodes.iter_mut().enumerate() {
        place.prevalence = Some(details.prevalences[node]);
        (place.threshold, place.lambda) = (details.thresholds[node], details.lambdas[node]);
    }
}
