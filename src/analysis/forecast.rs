//! Warnings about a run that has not started.

use super::ModelKind;
use super::plan::Plan;
use crate::trust::{TestMethod, edge_tests, influence};
use crate::{Error, Note, Result};

/// What a browser tab's 4 GiB leaves for the estimators.
const TAB_BYTES: f64 = 3.5e9;
const LONG_SECONDS: f64 = 20.0;
const LARGE_BYTES: f64 = 1e9;
/// With more variables the time depends so much on the network's density that any run may be long.
const MANY_NODES: usize = 1500;

/// Whole fits, apart from the estimate itself.
fn resampled_fits(plan: &Plan) -> f64 {
    let spec = &plan.spec;
    let each_group = (spec.bootstrap + spec.case_dropping) as f64 + 0.3 * spec.stability as f64;
    each_group * plan.groups.len() as f64 + 2.0 * spec.permutations as f64
}

fn seconds(plan: &Plan) -> f64 {
    let (spec, cost) = (&plan.spec, plan.model.cost());
    let mut parallel = (resampled_fits(plan) + super::stable::extra_fits(plan)) * cost.fit_seconds;
    for draw in plan.draws(&()).iter().filter(|_| spec.influence) {
        let refits = draw.rows().min(spec.trust.influence_refits.unwrap_or(usize::MAX)) as f64;
        let steps =
            if spec.stable_network { influence::removals(draw.rows(), &spec.trust) + 1 } else { 0 };
        parallel +=
            refits * (1 + steps) as f64 * cost.refit_seconds + steps as f64 * cost.fit_seconds;
        parallel += if spec.trust.influence_retune { refits * cost.fit_seconds } else { 0.0 };
    }
    if spec.fdr.or(spec.fwer).is_some() && spec.trust.test == TestMethod::Calibrated {
        parallel += plan.model.test_seconds();
    }
    plan.groups.len() as f64 * cost.fit_seconds + parallel / rayon::current_num_threads() as f64
}

fn bytes(plan: &Plan) -> f64 {
    let (rows, nodes) = (plan.sample.rows.len() as f64, plan.sample.variables.len() as f64);
    let groups = plan.groups.len() as f64;
    let resamples = resampled_fits(plan) > 0.0 || plan.spec.influence;
    let fitters = 1.0 + if resamples { rayon::current_num_threads() as f64 } else { 0.0 };
    let tests = if plan.spec.fdr.or(plan.spec.fwer).is_some() {
        70.0 * nodes * nodes * groups
    } else {
        0.0
    };
    // A kept draw holds about eight edges and four centralities for each node.
    let draws = plan.spec.bootstrap as f64 * groups * nodes * 300.0;
    16.0 * rows * nodes
        + fitters * plan.model.cost().bytes
        + 32.0 * nodes * nodes * (groups - 1.0)
        + tests
        + draws
}

pub fn require_memory(plan: &Plan) -> Result<()> {
    if cfg!(target_arch = "wasm32") && bytes(plan) > TAB_BYTES {
        let message = format!(
            "This analysis needs about {:.1} GB of memory, more than a browser tab can have. Use fewer \
             variables or draws, or run it with the edgewise command.",
            bytes(plan) / 1e9
        );
        return Err(Error::input("too-large-for-memory", message));
    }
    Ok(())
}

pub fn warnings(plan: &Plan) -> Vec<Note> {
    let (spec, nodes) = (&plan.spec, plan.sample.variables.len());
    let mut notes = Vec::new();
    let (seconds, bytes) = (seconds(plan), bytes(plan));
    if seconds > LONG_SECONDS || bytes > LARGE_BYTES || nodes > MANY_NODES {
        let time = match seconds {
            ..60.0 => "up to a minute".to_owned(),
            ..5400.0 => format!("up to {:.0} minutes", (seconds / 60.0).ceil().max(2.0)),
            _ => format!("up to {:.0} hours", (seconds / 3600.0).ceil()),
        };
        let message = format!(
            "With {nodes} variables, this analysis may take {time} and about {:.0} MB of memory. Fewer \
             variables or draws would shorten it, and it can be cancelled at any time.",
            (bytes / 1e7).ceil() * 10.0
        );
        notes.push(Note::new("long-run", message));
    }
    if let Some(level) =
        spec.fdr.or(spec.fwer).filter(|_| spec.trust.test == TestMethod::BootstrapSign)
    {
        let directions = if spec.model == ModelKind::Stable { 2 } else { 1 };
        let family = plan.groups.len() * directions * nodes * (nodes - 1) / 2;
        notes.extend(edge_tests::too_few_draws(
            family,
            spec.bootstrap,
            level,
            spec.trust.adjustment,
        ));
    }
    notes
}
