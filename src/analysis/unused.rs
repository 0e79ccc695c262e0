//! The settings that were given and do not apply.

use serde_json::Value;

use super::list::{self, MODELS};
use super::settings::{changed, is_under, tree};
use super::{Spec, TestMethod};
use crate::Note;
use crate::models::Reads;
use crate::note::listed;
use crate::prepare::ValueTransform;
use crate::table::{FileFormat, FileLayout};

/// `spec` is resolved, and keeps these settings, so that running it repeats the notes.
pub fn notes(spec: &Spec, layout: &FileLayout) -> Vec<Note> {
    let model = list::listed(spec.model);
    let read = [model.reads(spec).0, read_by_the_run(spec, layout).0].concat();
    let top = |path: &str| path.split('.').next().unwrap_or_default().to_owned();
    let mut unused = changed(&tree(spec), &tree(&Spec::default()));
    unused.retain(|path| !read.iter().any(|setting| is_under(path, setting)));
    if unused.is_empty() {
        return Vec::new();
    }
    // Another model's options are named as a whole.
    for path in &mut unused {
        if !read.iter().any(|setting| is_under(setting, &top(path)))
            && is_a_models(&top(path), spec)
        {
            *path = top(path);
        }
    }
    unused.dedup();
    let text = serde_json::to_string(spec).unwrap_or_default();
    let place = |path: &String| {
        let next =
            |from: usize, name| text[from..].find(&format!("\"{name}\":")).map(|at| from + at);
        path.split('.').try_fold(0, next)
    };
    unused.sort_by_cached_key(|path| (path.contains('.'), place(path)));
    let (own, others): (Vec<_>, Vec<_>) =
        unused.into_iter().partition(|path| is_a_models(&top(path), spec));
    let of_model = note(&own, |names, these, one| {
        let belong = if one { "it belongs" } else { "they belong" };
        format!(
            "Not used by the {} model as it is set up here: {names}. Remove {these}, or choose the \
             model and method that {belong} to.",
            model.name()
        )
    });
    let of_run = note(&others, |names, these, one| {
        let adjust = if one { "it adjusts" } else { "they adjust" };
        format!(
            "Not used: {names}. This analysis has no step that {adjust}. Remove {these}, or add the step."
        )
    });
    of_model.into_iter().chain(of_run).collect()
}

fn is_a_models(name: &str, spec: &Spec) -> bool {
    MODELS.iter().any(|model| model.deciding(spec).get(name).is_some())
}

fn note(paths: &[String], message: impl Fn(&str, &str, bool) -> String) -> Option<Note> {
    let one = paths.len() == 1;
    let these = if one { "that setting" } else { "those settings" };
    let note = Note::warning("unused-setting", message(&listed(paths), these, one));
    let defaults = paths.iter().map(|path| (path.as_str(), Value::Null));
    (!paths.is_empty()).then(|| note.offering(format!("Remove {these}"), defaults))
}

/// The settings of reading, preparation and the checks that apply.
fn read_by_the_run(spec: &Spec, layout: &FileLayout) -> Reads {
    let roles = spec.roles();
    let tests = spec.fdr.or(spec.fwer).is_some();
    let intervals = spec.bootstrap + spec.case_dropping > 0
        || (tests && spec.trust.test == TestMethod::Calibrated);
    let draws = spec.bootstrap + spec.case_dropping + spec.stability + spec.permutations > 0;
    let logarithms =
        matches!(spec.prepare.transform, Some(ValueTransform::Log | ValueTransform::Clr));
    Reads::always(&["format", "columns", "exclude", "exclude_rows", "group", "missing", "model"])
        .when(true, &["versus", "communities", "pca", "fdr", "fwer", "bootstrap", "case_dropping"])
        .when(true, &["stability", "permutations", "influence", "stable_network"])
        .when(true, &["read.transpose", "read.matrix", "read.missing_codes", "read.columns"])
        .when(
            matches!(layout.format, FileFormat::Text | FileFormat::Workbook),
            &["read.decimal", "read.skip_rows", "read.header_rows"],
        )
        .when(layout.format != FileFormat::Workbook, &["read.encoding"])
        .when(layout.format == FileFormat::Text, &["read.delimiter"])
        .when(!layout.sheets.is_empty() || !layout.files.is_empty(), &["read.sheet"])
        .when(layout.format == FileFormat::Workbook, &["read.skip_hidden"])
        .when(!layout.files.is_empty(), &["read.file", "read.join", "read.codebook"])
        .when(true, &["read.rank", "read.scales"])
        .when(layout.matrix, &["read.sample_size", "read.sample_sizes"])
        .when(
            true,
            &["prepare.filters", "prepare.prevalence", "prepare.splits", "prepare.transform"],
        )
        .when(
            true,
            &["prepare.most_variable", "prepare.keep_redundant", "prepare.waves", "prepare.merge"],
        )
        .when(true, &["trust.comparison_revision"])
        .when(spec.communities.is_empty() || spec.bootstrap > 0, &["community_method"])
        .when(true, &["person", "time", "adjust", "weights", "composition", "trust.test_revision"])
        .when(roles.person.is_some(), &["level"])
        .when(roles.time.is_some() || roles.day.is_none(), &["day"])
        .when(logarithms, &["prepare.pseudocount"])
        .when(tests, &["trust.test", "trust.adjustment"])
        .when(tests && spec.trust.test == TestMethod::Calibrated, &["trust.smallest_edge"])
        .when(intervals, &["trust.confidence"])
        .when(spec.stability > 0, &["trust.stability_threshold", "trust.stability_false_edges"])
        .when(spec.stability > 0, &["trust.stability_lambda_min"])
        .when(spec.permutations > 0, &["trust.compare", "trust.pair_by"])
        .when(spec.influence, &["trust.influence_retune", "trust.influence_refits"])
        .when(spec.stable_network, &["trust.removal_share"])
        .when(draws || spec.influence || spec.versus.is_some(), &["seed"])
}
