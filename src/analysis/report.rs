//! The result of a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Descriptive, Spec};
use crate::Note;
use crate::models::PenaltyPath;
use crate::models::binary::{LikelihoodFit, OddsRatios};
use crate::models::mixed::MixedResults;
use crate::models::ordinal::{Detections, Prediction};
use crate::models::stable::StableResults;
use crate::models::temporal::Dynamics;
use crate::prepare::{Level, StudySummary};
use crate::table::{Kind, Recipe};
use crate::trust::{
    Bootstrap, CaseDropping, Dimensions, EdgeTests, GroupComparison, GroupSimilarity, Influence,
    Redundancy, Stability,
};
use crate::writing::{Layer, NodeCentrality, ReportEdge};

/// Everything that a run found. Sections that were not asked for are absent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The format version.
    pub format: u32,
    /// Every setting, resolved: passing it back repeats the run.
    pub spec: Spec,
    /// The data that were analysed.
    pub data: DataSummary,
    /// How its rows were taken to have been collected. Absent from the first Reports.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub study: Option<StudySummary>,
    /// The variables.
    pub nodes: Vec<ReportNode>,
    /// Their summaries in all the rows, and then in each group. A matrix has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub descriptives: Vec<Descriptive>,
    /// One network, or one for each group. In the temporal model, each group has one for each layer.
    pub networks: Vec<ReportNetwork>,
    /// The edges as odds ratios, in the binary model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub odds_ratios: Option<OddsRatios>,
    /// How often each pair was detected, in an ordinal network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub detections: Option<Detections>,
    /// What predicts the outcome, in each group in which it varies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub predictions: Option<Vec<Prediction>>,
    /// The noise, SGEX and cross-validation, in the heavy-tailed model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stable: Option<StableResults>,
    /// The pairs of occasions and the people of each group, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub temporal: Option<Vec<Dynamics>>,
    /// How each node was regressed, and which levels go with what, in the mixed model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mixed: Option<MixedResults>,
    /// How far each network agrees with that of the second fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub agreement: Option<Vec<Agreement>>,
    /// The rows and variables on the first two principal components.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pca: Option<Pca>,
    /// Which edges are real.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edge_tests: Option<EdgeTests>,
    /// How much the network varies between samples.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bootstrap: Option<Bootstrap>,
    /// How well the network survives losing rows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case_dropping: Option<CaseDropping>,
    /// The edges that most half-samples select.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stability: Option<Stability>,
    /// How the communities recur in the bootstrap, for each network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dimensions: Option<Vec<Dimensions>>,
    /// The pairs of variables whose overlap passes 0.2, at most the 30 largest. Only a network of
    /// partial correlations among four or more variables has this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub redundancy: Option<Vec<Redundancy>>,
    /// How alike the groups' networks are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub similarity: Option<GroupSimilarity>,
    /// Whether the groups' networks differ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparison: Option<GroupComparison>,
    /// The same two for each layer after the first, which `similarity` and `comparison` describe.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further_layers: Vec<LayerComparison>,
    /// Which rows drive the network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub influence: Option<Influence>,
    /// What was decided or repaired on the way.
    pub notes: Vec<Note>,
}

impl Report {
    /// Why no error rate can be promised, as a clause that can follow "because".
    pub(crate) fn doubt(&self) -> Option<&str> {
        self.study.as_ref()?.cause.as_deref()
    }

    /// Whether the study is more than independent rows, and whether it takes anything out of them.
    pub(crate) fn design(&self) -> (bool, bool) {
        let Some(study) = &self.study else { return (false, false) };
        let within = study.people.is_some() && self.spec.level == Some(Level::Within);
        let adjusts = within || study.trend || study.previous_row || !self.spec.adjust.is_empty();
        let weighted = self.spec.roles().weights.is_some();
        (adjusts || weighted || study.people.is_some() || study.block_rows.is_some(), adjusts)
    }

    /// A Report without any of its sections.
    pub(super) fn new(spec: Spec, data: DataSummary, nodes: Vec<ReportNode>) -> Self {
        Self {
            format: spec.format,
            spec,
            data,
            study: None,
            nodes,
            descriptives: Vec::new(),
            networks: Vec::new(),
            odds_ratios: None,
            detections: None,
            predictions: None,
            stable: None,
            temporal: None,
            mixed: None,
            further_layers: Vec::new(),
            agreement: None,
            pca: None,
            edge_tests: None,
            bootstrap: None,
            case_dropping: None,
            stability: None,
            dimensions: None,
            redundancy: None,
            similarity: None,
            comparison: None,
            influence: None,
            notes: Vec::new(),
        }
    }
}

/// The groups' networks in one layer, side by side.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LayerComparison {
    /// Which layer.
    pub layer: Layer,
    /// How alike they are.
    pub similarity: GroupSimilarity,
    /// Whether they differ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparison: Option<GroupComparison>,
}

/// The data behind a Report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DataSummary {
    /// The number of rows analysed, after filters and deletion.
    pub rows: usize,
    /// The number of data rows in the file.
    pub rows_in_file: usize,
    /// The file's SHA-256 digest, in hexadecimal.
    pub sha256: String,
    /// How another program gets the analysed columns from the file, where that takes only plain steps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recipe: Option<Recipe>,
}

/// A variable.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportNode {
    /// Its unique name, by which every other section refers to it.
    pub name: String,
    /// A short unique label for drawing.
    pub label: String,
    /// The full text of its question, where the file has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// What else is known of it, such as its scale or its phylum.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>", optional))]
    pub attributes: BTreeMap<String, String>,
    /// The kind of its column.
    pub kind: Kind,
    /// Its place in a drawing, in the unit square with y downwards. A run leaves this to whoever draws, and
    /// the graph files use it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub position: Option<[f64; 2]>,
}

/// An estimated network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportNetwork {
    /// The group whose rows it describes, or null for all rows.
    pub group: Option<String>,
    /// What it describes, in the temporal model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// Whether edges point from `from` to `to`.
    pub directed: bool,
    /// The edges, in the order of the nodes.
    pub edges: Vec<ReportEdge>,
    /// The number of rows behind it.
    pub rows: usize,
    /// The sample size in the likelihood. With pairwise deletion, the mean over pairs.
    pub sample_size: f64,
    /// The penalty's strength, where one value governs the network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<f64>,
    /// The strength of the coupling between groups, in a joint fit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coupling_lambda: Option<f64>,
    /// The largest violation of the optimality conditions when the solver stopped.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    /// The values of λ that were compared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<PenaltyPath>,
    /// The graph under the exact likelihood and its approximations, in the binary model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub likelihoods: Option<Vec<LikelihoodFit>>,
    /// The place of each node in the network, in the order of the nodes.
    pub centrality: Vec<NodeCentrality>,
}

/// How far two networks agree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Agreement {
    /// The group whose rows they describe, or null for all rows.
    pub group: Option<String>,
    /// The share of the sparser network's edges that the other has too; null if it has none.
    pub agreement: Option<f64>,
    /// The number of edges in just one of the two.
    pub disagreement: usize,
    /// The intersection graph, with the first network's weights.
    pub shared: Vec<ReportEdge>,
    /// The edges that only the first network has.
    pub only_first: Vec<ReportEdge>,
    /// The edges that only the second network has, with its weights.
    pub only_second: Vec<ReportEdge>,
}

/// The first plane of a principal component analysis of the standardised variables.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Pca {
    /// The share of the variance on the first and the second component.
    pub explained: [f64; 2],
    /// Each row's position.
    pub rows: Vec<PcaRow>,
    /// Each variable's correlations with the components.
    pub variables: Vec<PcaVariable>,
}

/// A row on the first plane.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PcaRow {
    /// The row's number; 1 is the first data row of the file.
    pub row: usize,
    /// Its identifier, where the table has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Its group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Its score on the first component.
    pub x: f64,
    /// Its score on the second component.
    pub y: f64,
}

/// A variable in the correlation circle.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PcaVariable {
    /// The node's name.
    pub node: String,
    /// Its correlation with the first component.
    pub x: f64,
    /// Its correlation with the second component.
    pub y: f64,
}
