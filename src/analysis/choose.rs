//! From the Spec to a model. This is the only place that knows every kind of model.

use std::sync::Arc;

use super::{Method, ModelKind, Spec, unused};
use crate::models::binary::{self, Binary};
use crate::models::gaussian::{Gaussian, Request};
use crate::models::{Model, require};
use crate::note::counted;
use crate::prepare::{Missing, Sample};
use crate::table::Kind;
use crate::{Note, Result};

/// Builds the model, and writes its automatic choices into `spec`.
pub fn model(
    sample: &Arc<Sample>,
    spec: &mut Spec,
    notes: &mut Vec<Note>,
) -> Result<Box<dyn Model>> {
    let (suited, reason) = automatic(sample);
    if spec.model == ModelKind::Auto {
        spec.model = if spec.method.is_some() { ModelKind::Binary } else { suited };
    }
    // Also when the same model was asked for by name, so that the resolved Spec repeats the Report.
    if spec.model == suited {
        notes.push(Note::new("model-chosen", reason));
    }
    let model: Box<dyn Model> = match spec.model {
        ModelKind::Auto | ModelKind::Gaussian => {
            require(
                spec.method.is_none(),
                "method",
                "absent in the Gaussian model, which has one",
            )?;
            let model = gaussian(sample, spec)?;
            spec.correlation = model.correlation();
            notes.extend(model.notes());
            Box::new(model)
        }
        ModelKind::Binary => Box::new(binary(sample, spec, notes)?),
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
    if sample.variables.iter().any(|variable| variable.values.iter().any(|x| x.is_nan())) {
        spec.missing = Missing::Listwise;
    }
    if spec.missing == Missing::Listwise {
        let message = "The binary model predicts each variable from all the others, so it uses \
                       complete rows only and never deletes pairwise. Leaving out the columns with \
                       the most gaps keeps more rows.";
        notes.push(Note::new("complete-rows", message));
    }
    let &mut Spec { select, lambda, rule, .. } = spec;
    let (rule, options) = (rule.unwrap_or_default(), &spec.binary);
    Binary::new(sample, binary::Request { method, rule, select, lambda, options })
}

pub fn gaussian(sample: &Arc<Sample>, spec: &Spec) -> Result<Gaussian> {
    let &Spec { correlation, penalty, select, lambda, .. } = spec;
    Gaussian::new(
        sample.clone(),
        Request { correlation, penalty, select, lambda, options: &spec.gaussian },
    )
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
