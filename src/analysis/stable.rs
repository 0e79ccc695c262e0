//! The heavy-tailed model in a run: from the Spec to the model, and from its fits to the Report.

use super::plan::Plan;
use super::stable_report::{
    CrossValidation, NodeNoise, SgexChange, SgexGroup, StableNetworkFit, StableResults,
    ValidationPoint,
};
use super::{Method, ModelKind, Report, Select, Spec};
use crate::models::stable::{self, Request, Stable};
use crate::models::{Fit, require};
use crate::note::listed;
use crate::numeric::summary::mean;
use crate::prepare::{Sample, tails};
use crate::progress::Stage;
use crate::table::Kind;
use crate::{Note, Progress, Result};

/// The orders of the moments that cross-validation compares, as shares of α.
const SHARES: [f64; 6] = [0.1, 0.25, 0.4, 0.6, 0.8, 0.99];

/// Builds the model, and writes its automatic choices into `spec`.
pub(super) fn model(sample: &Sample, spec: &mut Spec, notes: &mut Vec<Note>) -> Result<Stable> {
    let method = *spec.method.get_or_insert(Method::Insertion);
    let mut sizes = vec![sample.rows.len()];
    if let Some(groups) = &sample.groups {
        sizes = vec![0; groups.names.len()];
        groups.of_row.iter().for_each(|&group| sizes[group] += 1);
    }
    super::choose::use_complete_rows(sample, spec, notes);
    let options = &mut spec.stable;
    options.resolve(method, sizes.iter().copied().min().unwrap_or(0), sample.variables.len());
    require(
        !options.sgex || sizes.len() > 1,
        "group",
        "a column with two or more groups, for SGEX",
    )?;
    let (folds, most) = (options.cross_validation, sizes.iter().max().unwrap_or(&0) / 4);
    let range =
        format!("0, or from 2 folds to a quarter of the rows in the largest group ({most})");
    require(folds == 0 || (2..=most).contains(&folds), "stable.cross_validation", &range)?;
    let range = "even for the influence check, so that deleting a row disturbs no other pair";
    let even = options.pairings.is_none_or(|pairings| pairings % 2 == 0);
    require(even || !spec.influence, "stable.pairings", range)?;
    let model = with_method(sample, spec, method)?;
    notes.extend(model.note().into_iter().chain(discrete_note(sample)));
    Ok(model)
}

fn with_method(sample: &Sample, spec: &Spec, method: Method) -> Result<Stable> {
    Stable::new(sample, Request { method, lambda: spec.lambda, options: &spec.stable })
}

fn discrete_note(sample: &Sample) -> Option<Note> {
    let few =
        sample.variables.iter().filter(|one| matches!(one.kind, Kind::Binary | Kind::Ordinal));
    let names: Vec<&String> = few.map(|variable| &variable.name).collect();
    let message = format!(
        "The heavy-tailed model takes every variable for a measurement, and there are only a few \
         different values in {}. Arrows to and from such columns are unreliable: leave them out, or \
         use one as the group.",
        listed(&names)
    );
    (!names.is_empty()).then(|| Note::new("few-values", message).about(names))
}

/// Each setting, whether it was changed, and whether it applies.
pub(super) fn uses(spec: &Spec) -> [(&'static str, bool, bool); 2] {
    let has_power = spec.method != Some(Method::LeastSquares);
    [
        ("select", spec.select != Select::default(), false),
        ("stable.power", spec.stable.power.is_some(), has_power),
    ]
}

/// The whole fits that SGEX and cross-validation add to a run.
pub(super) fn extra_fits(plan: &Plan) -> f64 {
    let options = &plan.spec.stable;
    let fits = usize::from(options.sgex) * plan.groups.len() + 2 * options.cross_validation;
    if plan.spec.model == ModelKind::Stable { fits as f64 } else { 0.0 }
}

/// For a table that the Gaussian model is about to fit.
pub(super) fn suggestion(sample: &Sample) -> Option<Note> {
    let message = format!(
        "The tails are heavy (α = {:.2}), so a few rows can decide a Gaussian network. The \
         heavy-tailed model is made for such data.",
        tails::heavy_alpha(&sample.variables)?
    );
    Some(Note::new("try-stable", message))
}

/// Adds this model's section.
pub(super) fn describe(
    plan: &Plan,
    fits: &[Fit],
    progress: &dyn Progress,
    report: &mut Report,
) -> Result<()> {
    let (spec, sample) = (&plan.spec, &plan.sample);
    let (ModelKind::Stable, Some(method)) = (spec.model, spec.method) else { return Ok(()) };
    let name = |node: usize| sample.variables[node].name.clone();
    let mut results = StableResults { networks: Vec::new(), sgex: None, cross_validation: None };
    for (fit, network) in fits.iter().zip(&report.networks) {
        let state = stable::state(fit).expect("the fit is this model's");
        let details = state.details.as_ref().expect("the fit is an estimate");
        let nodes = details.noise.iter().enumerate().map(|(node, noise)| NodeNoise {
            node: name(node),
            dispersion: libm::pow(noise.scale, state.alpha).min(f64::MAX),
            scale: noise.scale,
            skew: noise.skew,
            theta: noise.theta,
            location: noise.location,
            median: noise.median,
        });
        results.networks.push(StableNetworkFit {
            group: network.group.clone(),
            alpha: state.alpha,
            power: state.power,
            tails: details.tails.clone(),
            score: details.score,
            nodes: nodes.collect(),
        });
    }
    if spec.stable.sgex {
        let each =
            with_method(sample, spec, method)?.sgex(&plan.groups, spec.seed.into(), progress)?;
        let groups = each.into_iter().zip(plan.group_names()).map(|((alpha, changes), group)| {
            let variables = changes.into_iter().enumerate().map(|(node, change)| SgexChange {
                node: name(node),
                delta: change.dispersion.map(|(delta, _)| delta),
                error: change.dispersion.map(|(_, error)| error),
                shift: change.shift,
            });
            SgexGroup { group: group.clone(), alpha, variables: variables.collect() }
        });
        results.sgex = Some(groups.collect());
    }
    if spec.stable.cross_validation > 0 {
        results.cross_validation = Some(cross_validate(plan, method, progress)?);
    }
    report.stable = Some(results);
    Ok(())
}

fn cross_validate(plan: &Plan, method: Method, progress: &dyn Progress) -> Result<CrossValidation> {
    let (spec, mut shares) = (&plan.spec, SHARES.to_vec());
    let (folds, share) = (spec.stable.cross_validation, spec.stable.moment.unwrap_or(SHARES[1]));
    let selected = shares.partition_point(|&other| other < share);
    if !shares.contains(&share) {
        shares.insert(selected, share);
    }
    let stage = Stage::begin(progress, "Cross-validating", 2 * folds);
    let run = |method| {
        let model = with_method(&plan.sample, spec, method)?;
        model.cross_validate(&plan.groups, folds, &shares, spec.seed.into(), &stage, progress)
    };
    let (alpha, ours) =
        run(if method == Method::LeastSquares { Method::Insertion } else { method })?;
    let (_, theirs) = run(Method::LeastSquares)?;
    let point = |(at, share): (usize, &f64)| {
        let gaps: Vec<f64> = ours.iter().zip(&theirs).map(|(a, b)| a[at] - b[at]).collect();
        let (gap, count) = (mean(&gaps), folds as f64);
        let squares: f64 = gaps.iter().map(|own| (own - gap) * (own - gap)).sum();
        let stable = ours.iter().map(|fold| fold[at]).sum::<f64>() / count;
        let error = (squares / (count - 1.0) / count).sqrt();
        ValidationPoint { power: share * alpha, stable, least_squares: stable - gap, error }
    };
    Ok(CrossValidation { folds, points: shares.iter().enumerate().map(point).collect(), selected })
}
