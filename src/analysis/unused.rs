//! The settings that were given and do not apply.

use super::{BinaryOptions, Correlation, GaussianOptions, Method, ModelKind, OrdinalOptions};
use super::{Penalty, Select, Spec};
use crate::Note;
use crate::note::listed;

/// A setting, whether it was changed, and whether it applies.
type Use = (&'static str, bool, bool);

/// `spec` is resolved, and keeps these settings, so that running it repeats the note.
pub fn note(spec: &Spec) -> Option<Note> {
    let is = |model: ModelKind| spec.model == model;
    let gaussian = is(ModelKind::Gaussian);
    let nodewise = match spec.model {
        ModelKind::Ordinal => spec.outcome.is_none(),
        _ => spec.method == Some(Method::Seplogit) && spec.binary.edges.is_none(),
    };
    let mut settings = vec![
        ("correlation", spec.correlation != Correlation::Auto, gaussian),
        ("penalty", spec.penalty != Penalty::default(), gaussian),
        ("gaussian", spec.gaussian != GaussianOptions::default(), gaussian),
        ("rule", spec.rule.is_some(), nodewise),
        ("binary", spec.binary != BinaryOptions::default(), is(ModelKind::Binary)),
        ("ordinal", spec.ordinal != OrdinalOptions::default(), is(ModelKind::Ordinal)),
        ("stable", spec.stable != Default::default(), is(ModelKind::Stable)),
    ];
    match spec.model {
        ModelKind::Auto | ModelKind::Gaussian => {}
        ModelKind::Binary => settings.extend(binary(spec)),
        ModelKind::Ordinal => settings.extend(ordinal(spec)),
        ModelKind::Stable => settings.extend(super::stable::uses(spec)),
    }
    let unused = settings.into_iter().filter(|&(_, changed, applies)| changed && !applies);
    let names: Vec<&str> = unused.map(|(name, ..)| name).collect();
    let message = format!(
        "Not used by the {} model as it is set up here: {}. Remove {}, or choose the model and \
         method that {}.",
        spec.model.name(),
        listed(&names),
        if names.len() == 1 { "that setting" } else { "those settings" },
        if names.len() == 1 { "it belongs to" } else { "they belong to" },
    );
    (!names.is_empty()).then(|| Note::new("unused-setting", message))
}

fn binary(spec: &Spec) -> [Use; 8] {
    let (options, selects) = (&spec.binary, spec.binary.edges.is_none());
    let tunes = selects && spec.lambda.is_none();
    let ebic = tunes && spec.select == Select::Ebic;
    [
        ("lambda", spec.lambda.is_some(), selects),
        ("select", spec.select != Select::default(), selects),
        ("binary.gamma", options.gamma != BinaryOptions::default().gamma, ebic),
        ("binary.lambda_count", options.lambda_count.is_some(), tunes),
        ("binary.lambda_min_ratio", options.lambda_min_ratio.is_some(), tunes),
        ("binary.whole_path", options.whole_path, tunes),
        (
            "binary.standardize",
            !options.standardize,
            selects && spec.method == Some(Method::Seplogit),
        ),
        ("binary.halve", !options.halve, tunes && spec.method == Some(Method::Pseudo)),
    ]
}

fn ordinal(spec: &Spec) -> [Use; 8] {
    let (options, network) = (&spec.ordinal, spec.outcome.is_none());
    let selects = spec.lambda.is_none() && options.tau.is_none();
    let knockoffs = selects && spec.method == Some(Method::Knockoffs);
    let finds_break = knockoffs && options.threshold.is_none();
    [
        ("select", spec.select != Select::default(), false),
        ("ordinal.repeats", options.repeats.is_some(), selects && (network || !knockoffs)),
        ("ordinal.more_than", options.more_than.is_some(), knockoffs && network),
        ("ordinal.change_point", options.change_point != Default::default(), finds_break),
        ("ordinal.keep_early", options.keep_early.is_some(), finds_break),
        ("ordinal.threshold", options.threshold.is_some(), selects),
        ("ordinal.tau_step", options.tau_step.is_some(), selects || !network),
        ("ordinal.tau_max", options.tau_max.is_some(), selects || !network),
    ]
}
