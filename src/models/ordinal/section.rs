//! The parts of the Report that only the ordinal model has.

use serde::{Deserialize, Serialize};

use super::model::Ordinal;
use super::options::Own;
use super::outcome::Outcome;
use super::state::State;
use crate::models::Run;
use crate::numeric::normal;
use crate::writing::NodeCentrality;

/// How often the repeated selection found each pair.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Detections {
    /// The number of draws of the knockoffs, or of bootstrap samples.
    pub repeats: usize,
    /// A pair is an edge if its count is above this.
    pub more_than: usize,
    /// Every pair that was found at least once.
    pub edges: Vec<Detection>,
}

/// One pair's detections.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Detection {
    /// One end.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The group whose rows it was found in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The number of repeats that found it.
    pub count: usize,
    /// Whether the two rise together.
    pub positive: bool,
}

/// What predicts the outcome: logit P(outcome ≤ class j) = thresholdⱼ − Σ coefficient × predictor.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Prediction {
    /// The group whose rows it describes, or null for all rows.
    pub group: Option<String>,
    /// The outcome's classes, from the lowest.
    pub classes: Vec<OutcomeClass>,
    /// One between each class and the next, for predictors in their own units.
    pub thresholds: Vec<f64>,
    /// Every other variable.
    pub predictors: Vec<Predictor>,
    /// The cut that was applied to the statistics.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut: Option<f64>,
    /// The cut that least-squares segmentation proposes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub segmentation_cut: Option<f64>,
    /// The cut that CUSUM proposes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cusum_cut: Option<f64>,
    /// Under a fixed penalty or bound, λ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<f64>,
    /// Under a fixed penalty or bound, the sum of the absolute standardised coefficients.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tau: Option<f64>,
    /// Whether the data set some coefficient no limit, so that a weak prior keeps them finite.
    pub separated: bool,
    /// The values of τ along the lasso path.
    pub path_taus: Vec<f64>,
    /// The λ that gives the same fit as each.
    pub path_lambdas: Vec<f64>,
}

/// A range of the outcome's values.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OutcomeClass {
    /// Its smallest value.
    pub low: f64,
    /// Its largest value.
    pub high: f64,
    /// The number of rows in it.
    pub rows: usize,
}

/// A candidate predictor. After a selection, its coefficient is that of an unpenalised refit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Predictor {
    /// The variable's name.
    pub name: String,
    /// Whether it is in the model.
    pub selected: bool,
    /// The selection frequency, or the knockoff statistic: the τ at which it entered the path, or
    /// minus that of its knockoff if that was no later. Null if neither entered.
    pub statistic: Option<f64>,
    /// The change in the log odds of a higher class for one unit; 0 if it is not selected.
    pub coefficient: f64,
    /// The same for one standard deviation.
    pub standardized: f64,
    /// By how much one unit multiplies the odds of a higher class.
    pub odds_ratio: f64,
    /// The lower end of the odds ratio's Wald interval, where there is no penalty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub low: Option<f64>,
    /// The upper end.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub high: Option<f64>,
    /// Its standardised coefficient at each τ of the path; empty if that is always zero.
    pub path: Vec<f64>,
}

#[derive(Clone, Default, Serialize)]
pub(crate) struct Section {
    pub detections: Option<Detections>,
    pub predictions: Option<Vec<Prediction>>,
}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;

pub(super) fn describe(run: &Run<Ordinal, Own>) -> Section {
    let (sample, mut section) = (run.sample, Section::default());
    for (place, state) in run.estimates.iter().map(|estimate| &estimate.state).enumerate() {
        if let Some(counts) = &state.counts {
            let ((repeats, more_than), edges) = (state.quota, Vec::new());
            let all = section.detections.get_or_insert(Detections { repeats, more_than, edges });
            all.edges.extend(counts.edges().iter().map(|edge| Detection {
                from: sample.name(edge.from),
                to: sample.name(edge.to),
                group: sample.group(place),
                count: edge.weight.abs() as usize,
                positive: edge.weight > 0.0,
            }));
        }
        if let Some(outcome) = &state.outcome {
            let reach = normal::quantile(0.5 + 0.5 * run.confidence);
            let others = (0..sample.variables.len()).filter(|&node| state.classes[node] == 0);
            let predictors = others.map(|node| predictor(sample.name(node), outcome, node, reach));
            let one = prediction(outcome, sample.group(place), predictors.collect());
            section.predictions.get_or_insert_default().push(one);
        }
    }
    section
}

pub(super) fn describe_nodes(state: &State, nodes: &mut [NodeCentrality]) {
    for (place, &classes) in nodes.iter_mut().zip(&state.classes) {
        place.classes = (classes > 0).then_some(classes);
    }
}

/// A standardised coefficient in its predictor's own units.
fn per_unit(outcome: &Outcome, node: usize, standardized: f64) -> f64 {
    let spread = outcome.scales[node].1;
    if standardized == 0.0 { 0.0 } else { (standardized / spread).clamp(f64::MIN, f64::MAX) }
}

fn predictor(name: String, outcome: &Outcome, node: usize, reach: f64) -> Predictor {
    let (standardized, error) = (outcome.coefficients[node], outcome.errors[node]);
    let ratio = |value: f64| libm::exp(per_unit(outcome, node, value).clamp(-700.0, 700.0));
    let path: Vec<f64> = outcome.path.iter().map(|point| point.2[node]).collect();
    Predictor {
        name,
        selected: standardized != 0.0 || error.is_some(),
        statistic: outcome.verdict.statistics.get(node).copied().flatten(),
        coefficient: per_unit(outcome, node, standardized),
        standardized,
        odds_ratio: ratio(standardized),
        low: error.map(|error| ratio(standardized - reach * error)),
        high: error.map(|error| ratio(standardized + reach * error)),
        path: if path.iter().any(|&value| value != 0.0) { path } else { Vec::new() },
    }
}

fn prediction(outcome: &Outcome, group: Option<String>, predictors: Vec<Predictor>) -> Prediction {
    let terms =
        outcome.coefficients.iter().zip(&outcome.scales).filter(|(value, _)| **value != 0.0);
    let shift: f64 = terms.map(|(value, (mean, spread))| value * (mean / spread)).sum();
    let class = |&(low, high, rows): &(f64, f64, usize)| OutcomeClass { low, high, rows };
    Prediction {
        group,
        classes: outcome.classes.iter().map(class).collect(),
        thresholds: outcome.thresholds.iter().map(|threshold| threshold + shift).collect(),
        predictors,
        cut: outcome.verdict.threshold,
        segmentation_cut: outcome.verdict.change_points.map(|cuts| cuts[0]),
        cusum_cut: outcome.verdict.change_points.map(|cuts| cuts[1]),
        lambda: outcome.penalty.map(|penalty| penalty.0),
        tau: outcome.penalty.map(|penalty| penalty.1),
        separated: outcome.separated,
        path_taus: outcome.path.iter().map(|point| point.0).collect(),
        path_lambdas: outcome.path.iter().map(|point| point.1).collect(),
    }
}
