//! Every setting of a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::models::binary::BinaryOptions;
use crate::models::gaussian::{Correlation, GaussianOptions, Penalty};
use crate::models::mixed::MixedOptions;
use crate::models::ordinal::OrdinalOptions;
use crate::models::stable::StableOptions;
use crate::models::temporal::TemporalOptions;
use crate::models::{Method, Rule, Select};
use crate::network::communities::CommunityMethod;
use crate::prepare::study::{NONE, Roles};
use crate::prepare::{Level, Missing, PrepareOptions};
use crate::table::ReadOptions;
use crate::trust::TrustOptions;

/// The version of the Spec and Report formats.
pub(super) const FORMAT: u32 = 1;

/// What to estimate and which checks to run. Every field has a default.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Spec {
    /// The format version.
    pub format: u32,
    /// How to read the file.
    pub read: ReadOptions,
    /// Filters and transforms.
    pub prepare: PrepareOptions,
    /// The columns that become nodes. By default, all that hold measurements.
    pub columns: Option<Vec<String>>,
    /// Columns to leave out.
    pub exclude: Vec<String>,
    /// Rows to leave out; 1 is the first data row of the file.
    pub exclude_rows: Vec<usize>,
    /// A column whose values split the rows into groups, each with a network.
    pub group: Option<String>,
    /// Rows with the same value in this column belong together: a person, a family, a cage. By
    /// default it is looked for, and `none` says that there is none.
    pub person: Option<String>,
    /// Which variation the network describes. By default that within people, unless most of them
    /// have one row.
    pub level: Option<Level>,
    /// The column that puts the rows in order, or `file-order`. By default it is looked for, and so
    /// are random walks; `none` turns both off.
    pub time: Option<String>,
    /// The column of days, if `time` starts again on each. No row follows one of another day. By
    /// default it is looked for, and `none` says that there is none.
    pub day: Option<String>,
    /// Columns of numbers or categories that are held fixed: unpenalised, and not drawn.
    pub adjust: Vec<String>,
    /// The column of sampling weights. By default it is looked for, and `none` says that there is none.
    pub weights: Option<String>,
    /// Whether the variables are parts of a whole: shares, or sequencing counts. If so, rare parts are
    /// filtered, centred log-ratios are taken, and the closure is allowed for. By default the table
    /// decides; where it cannot, this stays null and a doubt asks.
    pub composition: Option<bool>,
    /// What to do with missing cells.
    pub missing: Missing,
    /// The kind of network.
    pub model: ModelKind,
    /// Ask only what predicts this column, with the ordinal model. The network then joins it to its
    /// predictors.
    pub outcome: Option<String>,
    /// How the model is estimated, where it offers a choice. By default, its usual method.
    pub method: Option<Method>,
    /// When two nodes' separate regressions make an edge. By default `and`, and in the mixed model `or`.
    pub rule: Option<Rule>,
    /// The correlation that the Gaussian model starts from.
    pub correlation: Correlation,
    /// The shape of the Gaussian model's penalty.
    pub penalty: Penalty,
    /// How to choose the penalty's strength, λ.
    pub select: Select,
    /// A fixed λ, which overrides `select`.
    pub lambda: Option<f64>,
    /// Expert settings of the Gaussian model.
    pub gaussian: GaussianOptions,
    /// Expert settings of the binary model.
    pub binary: BinaryOptions,
    /// Expert settings of the ordinal model.
    pub ordinal: OrdinalOptions,
    /// Settings of the heavy-tailed model.
    pub stable: StableOptions,
    /// Settings of the temporal model.
    pub temporal: TemporalOptions,
    /// Settings of the mixed model.
    pub mixed: MixedOptions,
    /// A second fit to the same rows, to compare the first with.
    pub versus: Option<Versus>,
    /// The community of each node, for the bridge measures. When empty, they are detected.
    pub communities: BTreeMap<String, String>,
    /// How communities are detected, in the network and in each bootstrap draw.
    pub community_method: CommunityMethod,
    /// Whether to project the rows on their first two principal components.
    pub pca: bool,
    /// Test the edges at this false discovery rate.
    pub fdr: Option<f64>,
    /// Test the edges at this family-wise error rate.
    pub fwer: Option<f64>,
    /// The number of bootstrap draws; 0 for none.
    pub bootstrap: usize,
    /// The number of case-dropping draws, spread over ten levels; 0 for none.
    pub case_dropping: usize,
    /// The number of half-samples for stability selection; 0 for none.
    pub stability: usize,
    /// The number of permutations for comparing the groups; 0 for none.
    pub permutations: usize,
    /// Whether to measure each row's influence.
    pub influence: bool,
    /// Whether to remove influential rows one by one, in search of a stable network.
    /// Implies `influence`.
    pub stable_network: bool,
    /// Expert settings of the checks.
    pub trust: TrustOptions,
    /// The seed of every random draw.
    pub seed: u32,
}

/// A second way to estimate the same network. Its expert settings are the defaults.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Versus {
    /// By default, the first fit's.
    pub model: Option<ModelKind>,
    /// By default, the model's own.
    pub method: Option<Method>,
    /// By default, the method's own.
    pub rule: Option<Rule>,
    /// The correlation that the Gaussian model starts from.
    pub correlation: Correlation,
    /// The shape of the Gaussian model's penalty.
    pub penalty: Penalty,
    /// By default, the first fit's.
    pub select: Option<Select>,
    /// A fixed λ, which overrides `select`.
    pub lambda: Option<f64>,
}

/// The kinds of network.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ModelKind {
    /// Chosen from the kinds of the columns.
    #[default]
    Auto,
    /// Partial correlations, by penalised likelihood.
    Gaussian,
    /// Conditional odds ratios of yes/no variables: the Ising model.
    Binary,
    /// Cumulative-logit regressions of each variable on the others, for data with many zeros.
    Ordinal,
    /// A directed network with linear effects and heavy-tailed, α-stable noise.
    Stable,
    /// Networks over time: from one occasion to the next, within one, and between people.
    Temporal,
    /// Measurements, ratings, counts and unordered categories, each regressed by its kind.
    Mixed,
}

impl Default for Spec {
    fn default() -> Self {
        Self {
            format: FORMAT,
            read: ReadOptions::default(),
            prepare: PrepareOptions::default(),
            columns: None,
            exclude: Vec::new(),
            exclude_rows: Vec::new(),
            group: None,
            person: None,
            level: None,
            time: None,
            day: None,
            adjust: Vec::new(),
            weights: None,
            composition: None,
            missing: Missing::default(),
            model: ModelKind::default(),
            outcome: None,
            method: None,
            rule: None,
            correlation: Correlation::default(),
            penalty: Penalty::default(),
            select: Select::default(),
            lambda: None,
            gaussian: GaussianOptions::default(),
            binary: BinaryOptions::default(),
            ordinal: OrdinalOptions::default(),
            stable: StableOptions::default(),
            temporal: TemporalOptions::default(),
            mixed: MixedOptions::default(),
            versus: None,
            communities: BTreeMap::new(),
            community_method: CommunityMethod::default(),
            pca: false,
            fdr: None,
            fwer: None,
            bootstrap: 0,
            case_dropping: 0,
            stability: 0,
            permutations: 0,
            influence: false,
            stable_network: false,
            trust: TrustOptions::default(),
            seed: 1,
        }
    }
}

impl Spec {
    /// The columns that were given a role in the study.
    pub(crate) fn roles(&self) -> Roles {
        let given = |role: &Option<String>| role.clone().filter(|name| name != NONE);
        let (person, time, day, weights) =
            (given(&self.person), given(&self.time), given(&self.day), given(&self.weights));
        Roles {
            level: self.level.filter(|_| self.person.as_deref() != Some(NONE)),
            person,
            time,
            day,
            adjust: self.adjust.clone(),
            weights,
        }
    }
}
