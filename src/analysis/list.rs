//! The list of models. Everything else reaches a model through it.

use super::entry::{Entry, Listed};
use super::{ModelKind, Report, Spec};
pub use crate::models::binary::{BinaryOptions, Likelihood, LikelihoodFit, OddsRatio, OddsRatios};
pub use crate::models::gaussian::{Correlation, Coupling, EdgePenalty, GaussianOptions, Penalty};
pub use crate::models::mixed::{
    LevelEffect, LevelLink, MixedOptions, MixedResults, NodeModel, NodeRegression,
};
pub use crate::models::ordinal::{
    ChangePoint, Detection, Detections, OrdinalOptions, OutcomeClass, Prediction, Predictor, Solver,
};
pub use crate::models::stable::{
    ArcFirmness, CrossValidation, NodeNoise, ScoreCache, SgexChange, SgexGroup, StableNetworkFit,
    StableOptions, StableResults, ValidationPoint,
};
pub use crate::models::temporal::{Dynamics, PersonNetworks, TemporalOptions, Trend};

/// A model's folder and type, then its fields in the Spec, in the Report and in each network.
macro_rules! entry {
    ($folder:ident::$model:ident, [$($own:ident),*], [$($whole:ident),*], [$($each:ident),*]) => {
        &Entry::<crate::models::$folder::$model> {
            kind: ModelKind::$model,
            own: |spec: &Spec| crate::models::$folder::Own { $($own: Clone::clone(&spec.$own)),* },
            set_own: |spec: &mut Spec, own| { $(spec.$own = own.$own;)* },
            section: |_report: &Report| crate::models::$folder::Section {
                $($whole: _report.$whole.clone(),)*
                $($each: _report.networks.iter().map(|network| network.$each.clone()).collect(),)*
            },
            set_section: |_report: &mut Report, _section| {
                $(_report.$whole = _section.$whole;)*
                $(_report.networks.iter_mut().zip(_section.$each).for_each(|(network, own)| network.$each = own);)*
            },
        }
    };
}

/// The most general comes first. The default is the last that suits the sample.
pub(crate) static MODELS: &[&dyn Listed] = &[
    entry!(gaussian::Gaussian, [correlation, penalty, gaussian], [], []),
    entry!(binary::Binary, [binary], [odds_ratios], [likelihoods]),
    entry!(ordinal::Ordinal, [outcome, ordinal], [detections, predictions], []),
    entry!(stable::Stable, [stable], [stable], []),
    entry!(temporal::Temporal, [temporal], [temporal], []),
    entry!(mixed::Mixed, [mixed], [mixed], []),
];

/// An unresolved kind is taken for the most general.
pub(crate) fn listed(kind: ModelKind) -> &'static dyn Listed {
    MODELS.iter().copied().find(|model| model.kind() == kind).unwrap_or(MODELS[0])
}
