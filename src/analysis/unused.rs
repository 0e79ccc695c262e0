//! The settings that were given and do not apply.

use super::{
    BinaryOptions, Correlation, GaussianOptions, Method, ModelKind, Penalty, Select, Spec,
};
use crate::Note;
use crate::note::listed;

/// `spec` is resolved, and keeps these settings, so that running it repeats the note.
pub fn note(spec: &Spec) -> Option<Note> {
    let (binary, options, usual) =
        (spec.model == ModelKind::Binary, &spec.binary, BinaryOptions::default());
    let selects = options.edges.is_none();
    let (tunes, seplogit) =
        (selects && spec.lambda.is_none(), spec.method == Some(Method::Seplogit));
    let ebic = tunes && spec.select == Select::Ebic;
    // Each setting, whether it was changed, and whether it applies.
    let mut settings = vec![
        ("correlation", spec.correlation != Correlation::Auto, !binary),
        ("penalty", spec.penalty != Penalty::default(), !binary),
        ("gaussian", spec.gaussian != GaussianOptions::default(), !binary),
        ("rule", spec.rule.is_some(), seplogit && selects),
        ("binary", *options != usual, binary),
    ];
    if binary {
        settings.extend([
            ("lambda", spec.lambda.is_some(), selects),
            ("select", spec.select != Select::default(), selects),
            ("binary.gamma", options.gamma != usual.gamma, ebic),
            ("binary.lambda_count", options.lambda_count.is_some(), tunes),
            ("binary.lambda_min_ratio", options.lambda_min_ratio.is_some(), tunes),
            ("binary.whole_path", options.whole_path, tunes),
            ("binary.standardize", !options.standardize, seplogit && selects),
            ("binary.halve", !options.halve, tunes && spec.method == Some(Method::Pseudo)),
        ]);
    }
    let unused = settings.into_iter().filter(|&(_, changed, applies)| changed && !applies);
    let names: Vec<&str> = unused.map(|(name, ..)| name).collect();
    let message = format!(
        "Not used by the {} model as it is set up here: {}. Remove {}, or choose the model and \
         method that {}.",
        if binary { "binary" } else { "Gaussian" },
        listed(&names),
        if names.len() == 1 { "that setting" } else { "those settings" },
        if names.len() == 1 { "it belongs to" } else { "they belong to" },
    );
    (!names.is_empty()).then(|| Note::new("unused-setting", message))
}
