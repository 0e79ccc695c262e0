//! The parts of the Report that only the mixed model has.

use serde::{Deserialize, Serialize};

use super::model::{Effect, Mixed};
use super::options::Own;
use crate::models::Run;
use crate::models::conditional::Role;
use crate::prepare::Sample;

/// How each node was regressed, and which levels go with what.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MixedResults {
    /// One for each node of each network.
    pub nodes: Vec<NodeRegression>,
    /// One for each edge with a category.
    pub edges: Vec<LevelLink>,
}

/// The regression that suits a kind of variable, and what its predictability is a share of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NodeModel {
    /// For a measurement; the variance.
    Gaussian,
    /// For a yes/no item; the wrong guesses.
    Logistic,
    /// For a rating; the deviance.
    CumulativeLogit,
    /// For a count; the deviance.
    NegativeBinomial,
    /// For a category; the wrong guesses.
    Multinomial,
}

/// One node's regression.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeRegression {
    /// The node's name.
    pub node: String,
    /// The network's group.
    pub group: Option<String>,
    /// Its kind of regression.
    pub model: NodeModel,
    /// For a count, θ in its variance μ + μ²/θ.
    pub theta: Option<f64>,
}

/// How a category's levels go with the other end of an edge.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LevelLink {
    /// The category.
    pub from: String,
    /// The other end.
    pub to: String,
    /// The network's group.
    pub group: Option<String>,
    /// The main finding in plain words.
    pub sentence: String,
    /// From the largest down.
    pub effects: Vec<LevelEffect>,
}

/// What one level adds to the other end, against the average row and given that end's other neighbours.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LevelEffect {
    /// The category's level.
    pub level: String,
    /// The other end's level, if that is a category too.
    pub other: Option<String>,
    /// In standard deviations of a measurement, in the log of a count's mean, and otherwise in log odds.
    pub effect: f64,
}

#[derive(Clone, Serialize)]
pub(crate) struct Section {
    pub mixed: Option<MixedResults>,
}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;

fn sentence(sample: &Sample, (category, other): (usize, usize), effects: &[LevelEffect]) -> String {
    let ([first, .., last], [own, name]) =
        (effects, [category, other].map(|node| &sample.variables[node].label))
    else {
        return String::new();
    };
    let (high, low) = (&first.level, &last.level);
    match (&first.other, &last.other, sample.levels.get(&sample.variables[other].name)) {
        (Some(with), Some(without), _) => format!(
            "{own} “{high}” goes most with {name} “{with}”, and “{low}” least with “{without}”."
        ),
        (_, _, Some(answers)) => format!(
            "{name} “{}” is likeliest where {own} is “{high}”, and least likely where it is “{low}”.",
            answers[1]
        ),
        _ => format!("{name} is highest where {own} is “{high}”, and lowest where it is “{low}”."),
    }
}

pub(super) fn describe(run: &Run<Mixed, Own>) -> Section {
    let (sample, mut nodes, mut edges) = (run.sample, Vec::new(), Vec::new());
    for (place, state) in run.estimates.iter().map(|estimate| &estimate.state).enumerate() {
        for (node, (role, &theta)) in state.roles.iter().zip(&state.thetas).enumerate() {
            let model = match role {
                Role::Measurement => NodeModel::Gaussian,
                Role::YesNo => NodeModel::Logistic,
                Role::Rating | Role::Abundance => NodeModel::CumulativeLogit,
                Role::Count => NodeModel::NegativeBinomial,
                Role::Category => NodeModel::Multinomial,
            };
            nodes.push(NodeRegression {
                node: sample.name(node),
                group: sample.group(place),
                model,
                theta,
            });
        }
        for (pair, found) in &state.effects {
            let named = |Effect { level, other, value }: &Effect| LevelEffect {
                level: level.clone(),
                other: other.clone(),
                effect: *value,
            };
            let mut effects: Vec<LevelEffect> = found.iter().map(named).collect();
            effects.sort_by(|a, b| b.effect.total_cmp(&a.effect));
            let (from, to, sentence) =
                (sample.name(pair.0), sample.name(pair.1), sentence(sample, *pair, &effects));
            edges.push(LevelLink { from, to, group: sample.group(place), sentence, effects });
        }
    }
    Section { mixed: Some(MixedResults { nodes, edges }) }
}
