//! Which model a Spec means, and which would suit the sample.

use super::entry::Listed;
use super::list::{MODELS, listed};
use super::{ModelKind, Spec};
use crate::models::require;
use crate::prepare::Sample;
use crate::{Error, Note, Result};

fn has_method(model: &dyn Listed, spec: &Spec) -> bool {
    spec.method.is_some_and(|own| model.own_methods().contains(&own))
}

/// The model that was named, or that a setting belongs to.
pub fn implied(spec: &Spec) -> Option<&'static dyn Listed> {
    if spec.model != ModelKind::Auto {
        return Some(listed(spec.model));
    }
    let all = || MODELS.iter().copied();
    all()
        .find(|model| model.claim(spec).is_some())
        .or_else(|| all().find(|model| has_method(*model, spec)))
}

/// That model, or else the one that suits the columns.
pub fn model(sample: &Sample, spec: &Spec) -> Result<&'static dyn Listed> {
    let all = || MODELS.iter().copied();
    let claim = all().find_map(|model| Some((model, model.claim(spec)?)));
    let model = implied(spec).unwrap_or_else(|| automatic(sample).0);
    let range = format!("absent, or a method of the {} model", model.name());
    require(spec.method.is_none() || has_method(model, spec), "method", &range)?;
    if let Some((owner, setting)) = claim {
        let range = format!("absent unless the model is {}", owner.name());
        require(owner.kind() == model.kind(), setting, &range)?;
    }
    if sample.is_matrix() && !model.is_pairwise() {
        let message = format!(
            "The {} model needs the rows, and this file is a correlation matrix. Use the {} \
             model, or load the table that it was computed from.",
            model.name(),
            MODELS[0].name()
        );
        return Err(Error::input("matrix-has-no-rows", message));
    }
    Ok(model)
}

/// Which other model would do better, or else why this one suits. It depends only on the resolved
/// Spec, so that this repeats the Report.
pub fn advice(sample: &Sample, model: ModelKind) -> Option<Note> {
    let better = || MODELS.iter().find_map(|other| other.suggestion(sample));
    let (suited, reason) = automatic(sample);
    let suits = || (model == suited.kind()).then(|| Note::decision("model-chosen", reason));
    (model == MODELS[0].kind() && !sample.composition).then(better).flatten().or_else(suits)
}

/// The model that suits the columns' kinds, and why.
fn automatic(sample: &Sample) -> (&'static dyn Listed, String) {
    let suited = MODELS.iter().rev().find_map(|&model| Some((model, model.suits(sample)?)));
    suited.expect("the first model suits any sample")
}
