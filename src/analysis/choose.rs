//! From the Spec to a model. This is the only place that knows every kind of model.

use std::sync::Arc;

use super::{Method, ModelKind, Spec, unused};
use crate::models::binary::{self, Binary};
use crate::models::gaussian::{Gaussian, Request};
use crate::models::ordinal::{self, Ordinal};
use crate::models::{Model, require};
use crate::note::counted;
use crate::prepare::{Missing, Sample, Variable};
use crate::table::Kind;
use crate::{Error, Note, Result};

/// Builds the model, and writes its automatic choices into `spec`.
pub fn model(
    sample: &Arc<Sample>,
    spec: &mut Spec,
    notes: &mut Vec<Note>,
) -> Result<Box<dyn Model>> {
    if spec.model == ModelKind::Auto {
        let of_outcome = spec.outcome.as_ref().map(|_| ModelKind::Ordinal);
        spec.model = of_outcome.or(spec.method.map(ModelKind::of)).unwrap_or(automatic(sample).0);
    }
    let range = format!("absent, or a method of the {} model", spec.model.name());
    require(
        spec.method.is_none_or(|method| ModelKind::of(method) == spec.model),
        "method",
        &range,
    )?;
    let range = "absent unless the model is ordinal";
    require(spec.outcome.is_none() || spec.model == ModelKind::Ordinal, "outcome", range)?;
    if sample.matrix.is_some() && spec.model != ModelKind::Gaussian {
        let message = format!(
            "The {} model needs the rows, and this file is a correlation matrix. Use the Gaussian \
             model, or load the table that it was computed from.",
            spec.model.name()
        );
        return Err(Error::input("matrix-has-no-rows", message));
    }
    let model: Box<dyn Model> = match spec.model {
        ModelKind::Auto | ModelKind::Gaussian => {
            let model = gaussian(sample, spec)?;
            spec.correlation = model.correlation();
            notes.extend(model.notes());
            Box::new(model)
        }
        ModelKind::Binary => Box::new(binary(sample, spec, notes)?),
        ModelKind::Ordinal => Box::new(ordinal(sample, spec, notes)?),
        ModelKind::Stable => Box::new(super::stable::model(sample, spec, notes)?),
    };
    notes.extend(unused::note(spec));
    Ok(model)
}

fn binary(sample: &Sample, spec: &mut Spec, notes: &mut Vec<Note>) -> Result<Binary> {
    let method = *spec.method.get_or_insert(Method::Seplogit);
    if spec.binary.edges.is_some() {
        let range = "seplogit when \"binary.edges\" gives the graph";
        require(method == Method::Seplogit, "method", range)?;
        require(spec.stability == 0, "stability", "0 when \"binary.edges\" gives the graph")?;
    } else if method == Method::Seplogit {
        spec.rule.get_or_insert_default();
    }
    use_complete_rows(sample, spec, notes);
    let &mut Spec { select, lambda, rule, .. } = spec;
    let (rule, options) = (rule.unwrap_or_default(), &spec.binary);
    Binary::new(sample, binary::Request { method, rule, select, lambda, options })
}

fn ordinal(sample: &Arc<Sample>, spec: &mut Spec, notes: &mut Vec<Note>) -> Result<Ordinal> {
    let method = *spec.method.get_or_insert(Method::Knockoffs);
    if spec.outcome.is_none() {
        spec.rule.get_or_insert_default();
    }
    use_complete_rows(sample, spec, notes);
    let (rule, outcome) = (spec.rule.unwrap_or_default(), spec.outcome.as_deref());
    let request =
        ordinal::Request { method, rule, lambda: spec.lambda, outcome, options: &spec.ordinal };
    let model = Ordinal::new(sample.clone(), request)?;
    notes.extend(ordinal::notes::of_model(&model, spec.prepare.prevalence.is_some()));
    Ok(model)
}

/// For the models that regress a variable on the others.
pub fn use_complete_rows(sample: &Sample, spec: &mut Spec, notes: &mut Vec<Note>) {
    if sample.variables.iter().any(Variable::has_gaps) {
        spec.missing = Missing::Listwise;
    }
    if spec.missing == Missing::Listwise {
        let message = format!(
            "The {} model predicts a variable from all the others, so it uses complete rows only \
             and never deletes pairwise. Leaving out the columns with the most gaps keeps more rows.",
            spec.model.name()
        );
        notes.push(Note::new("complete-rows", message));
    }
}

pub fn gaussian(sample: &Arc<Sample>, spec: &Spec) -> Result<Gaussian> {
    let &Spec { correlation, penalty, select, lambda, .. } = spec;
    Gaussian::new(
        sample.clone(),
        Request { correlation, penalty, select, lambda, options: &spec.gaussian },
    )
}

/// Which other model would do better, or else why this one suits. It depends only on the resolved
/// Spec, so that this repeats the Report.
pub fn advice(sample: &Sample, model: ModelKind) -> Option<Note> {
    let better =
        || ordinal::notes::suggestion(sample).or_else(|| super::stable::suggestion(sample));
    let (suited, reason) = automatic(sample);
    let suits = || (model == suited).then(|| Note::new("model-chosen", reason));
    (model == ModelKind::Gaussian).then(better).flatten().or_else(suits)
}

/// The model that suits the columns' kinds, and why.
fn automatic(sample: &Sample) -> (ModelKind, String) {
    if sample.variables.iter().all(|variable| variable.kind == Kind::Binary) {
        let reason = format!(
            "The binary model (conditional odds ratios) suits these variables, because all {} are \
             yes/no columns.",
            sample.variables.len()
        );
        return (ModelKind::Binary, reason);
    }
    let kinds = [
        (Kind::Continuous, "continuous"),
        (Kind::Count, "count"),
        (Kind::Ordinal, "ordinal"),
        (Kind::Binary, "yes/no"),
    ];
    let described = |&(kind, word): &(Kind, &str)| {
        let count = sample.variables.iter().filter(|variable| variable.kind == kind).count();
        (count > 0).then(|| counted(count, &format!("{word} column")))
    };
    let columns: Vec<String> = kinds.iter().filter_map(described).collect();
    let reason = format!(
        "The Gaussian model (partial correlations) suits these variables, whose values are ordered: {}.",
        columns.join(", ")
    );
    (ModelKind::Gaussian, reason)
}
