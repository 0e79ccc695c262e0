//! The one way from a table and a Spec to a Report.

mod agreement;
mod binary;
mod checks;
mod choose;
mod describe;
mod forecast;
mod ordinal;
mod pca;
mod plan;
mod report;
mod spec;
mod stable;
mod stable_report;
mod unused;

pub use agreement::{Agreement, Versus, agreement};
pub use binary::{LikelihoodFit, OddsRatio, OddsRatios};
pub use ordinal::{Detection, Detections, OutcomeClass, Prediction, Predictor};
pub use report::*;
pub use spec::{ModelKind, Spec};
pub use stable_report::*;

pub use crate::models::binary::{BinaryOptions, Likelihood};
pub use crate::models::gaussian::{Correlation, Coupling, EdgePenalty, GaussianOptions, Penalty};
pub use crate::models::ordinal::{ChangePoint, OrdinalOptions, Solver};
pub use crate::models::stable::{ScoreCache, StableOptions};
pub use crate::models::{Method, PathPoint, PenaltyPath, Rule, Select};
pub use crate::trust::*;

use crate::models::Goal;
use crate::table::Table;
use crate::{Note, Progress, Result};
use plan::Plan;

/// Estimates the network that `spec` describes and runs its checks, on rayon's current pool.
///
/// `spec.read` is not applied here, since the table has been read already: pass it to
/// [`table::read`](crate::table::read). The Report records the options that the table was read with.
pub fn run(table: &Table, spec: &Spec, progress: &dyn Progress) -> Result<Report> {
    let plan = plan(table, spec)?;
    let fits = plan.model.fitter().fit_groups(&plan.draws(progress), Goal::Estimate)?;
    let mut report = describe::report(table, &plan, &fits)?;
    binary::describe(&plan.sample, &fits, &mut report);
    ordinal::describe(&plan.sample, &fits, &mut report);
    stable::describe(&plan, &fits, progress, &mut report)?;
    if plan.spec.pca {
        report.pca = Some(pca::project(&plan.sample, progress, &mut report.notes)?);
    }
    checks::run(&plan, &fits, progress, &mut report)?;
    // The second fit has a sample of its own, which need not share the memory with this one.
    drop((plan, fits));
    agreement::add(table, progress, &mut report)?;
    Ok(report)
}

/// A model that needs complete rows changes `missing`, and the sample is then prepared again.
fn plan(table: &Table, spec: &Spec) -> Result<Plan> {
    let mut plan = Plan::new(table, spec)?;
    let Spec { model, missing, .. } = plan.spec;
    if missing != spec.missing {
        drop(plan);
        plan =
            Plan::new(table, &Spec { model, missing, ..spec.clone() }).map_err(|mut error| {
                let name = model.name();
                error.message += &format!(" The {name} model needs complete rows;");
                error.message += " the Gaussian model can use incomplete ones.";
                error
            })?;
    }
    forecast::require_memory(&plan)?;
    Ok(plan)
}

/// What to know before calling [`run`]: that it will be long or large, or that too few draws
/// were asked for. It fails where `run` would refuse the settings.
pub fn forecast(table: &Table, spec: &Spec) -> Result<Vec<Note>> {
    let first = plan(table, spec)?;
    let (mut warnings, second) = (forecast::warnings(&first), agreement::second_spec(&first.spec));
    drop(first);
    if let Some(second) = second {
        warnings.extend(forecast(table, &second).map_err(agreement::of_second)?);
        warnings.dedup_by(|a, b| a.code == b.code);
    }
    Ok(warnings)
}

/// The plain correlation of every pair, to set beside the network.
#[cfg(target_arch = "wasm32")]
pub(crate) fn correlations(table: &Table, spec: &Spec) -> Result<Vec<ReportEdge>> {
    use crate::network::{Edge, Network};
    let plan = Plan::new(table, spec)?;
    let matrix = choose::gaussian(&plan.sample, &plan.spec)?.correlations(plan.draws(&())[0])?;
    let edges = crate::numeric::pairs(matrix.size()).map(|(i, j)| Edge::new(i, j, matrix[(i, j)]));
    Ok(describe::edges(&plan.sample, &Network::new(matrix.size(), false, edges.collect())))
}
