//! Warnings about a run that has not started.

use super::fits::Fits;
use super::plan::Plan;
use crate::store::{Key, Store};
use crate::trust::{
    TestMethod, bootstrap, case_dropping, comparison, edge_tests, influence, stability,
};
use crate::{Error, Note, Result};

/// What a browser tab's 4 GiB leaves for the estimators.
const TAB_BYTES: f64 = 3.5e9;
const LONG_SECONDS: f64 = 20.0;
const LARGE_BYTES: f64 = 1e9;
/// With more variables the time depends so much on the network's density that any run may be long.
const MANY_NODES: usize = 1500;

/// Whole fits that are still to make, apart from the estimate itself.
fn resampled_fits(plan: &Plan, store: &Store) -> f64 {
    let (spec, key) = (&plan.spec, plan.keys.draws);
    let left = |count: usize, key: Key| count.saturating_sub(store.draws(key).unwrap_or(0)) as f64;
    let each_group = left(spec.bootstrap, bootstrap::key(key))
        + left(spec.case_dropping, case_dropping::key(key))
        + 0.3 * left(spec.stability, stability::key(key, &spec.trust));
    each_group * plan.groups.len() as f64
        + (plan.compared.groups.len() * plan.model().layers().len().max(1)) as f64
            * left(spec.permutations, comparison::key(key, &spec.trust, 0))
}

fn seconds(plan: &Plan, store: &Store) -> f64 {
    let (spec, key, cost) = (&plan.spec, plan.keys.draws, plan.model().cost());
    let unless_kept =
        |key: Key, seconds: f64| if store.draws(key).is_some() { 0.0 } else { seconds };
    let section = plan.listed.section_fits(spec, plan.groups.len()) as f64;
    let mut parallel =
        (resampled_fits(plan, store) + unless_kept(plan.section_key(), section)) * cost.fit_seconds;
    for (group, draw) in plan.draws(&()).iter().enumerate().filter(|_| spec.influence) {
        let refits = draw.rows().min(spec.trust.influence_refits.unwrap_or(usize::MAX)) as f64;
        let retuning = if spec.trust.influence_retune { cost.fit_seconds } else { 0.0 };
        parallel +=
            unless_kept(influence::key(key, &spec.trust), refits * (cost.refit_seconds + retuning));
        if spec.stable_network {
            let steps = (influence::removals(draw.rows(), &spec.trust) + 1) as f64;
            let removing = steps * (refits * cost.refit_seconds + cost.fit_seconds);
            parallel += unless_kept(influence::removals_key(key, &spec.trust, group), removing);
        }
    }
    if spec.fdr.or(spec.fwer).is_some() && spec.trust.test == TestMethod::Calibrated {
        parallel += unless_kept(edge_tests::key(key, &spec.trust, 0), plan.model().test_seconds());
    }
    unless_kept(Fits::key(plan), plan.groups.len() as f64 * cost.fit_seconds)
        + parallel / rayon::current_num_threads() as f64
}

fn bytes(plan: &Plan) -> f64 {
    let (rows, nodes) = (plan.sample.rows.len() as f64, plan.sample.variables.len() as f64);
    let groups = plan.groups.len() as f64;
    let resamples = resampled_fits(plan, &Store::default()) > 0.0 || plan.spec.influence;
    let fitters = 1.0 + if resamples { rayon::current_num_threads() as f64 } else { 0.0 };
    let tests = if plan.spec.fdr.or(plan.spec.fwer).is_some() {
        70.0 * nodes * nodes * groups
    } else {
        0.0
    };
    // A kept draw holds about eight edges and four centralities for each node.
    let draws = plan.spec.bootstrap as f64 * groups * nodes * 300.0;
    16.0 * rows * nodes
        + fitters * plan.model().cost().bytes
        + 32.0 * nodes * nodes * (groups - 1.0)
        + tests
        + draws
}

/// In a tab, kept work gives way to a run that needs the room.
pub fn require_memory(plan: &Plan, store: &Store) -> Result<()> {
    if !cfg!(target_arch = "wasm32") {
        return Ok(());
    }
    if bytes(plan) > TAB_BYTES {
        let message = format!(
            "This analysis needs about {:.1} GB of memory, more than a browser tab can have. Use fewer \
             variables or draws, or run it with the edgewise command.",
            bytes(plan) / 1e9
        );
        return Err(Error::input("too-large-for-memory", message));
    }
    store.shrink_to((TAB_BYTES - bytes(plan)) as usize);
    Ok(())
}

pub fn warnings(plan: &Plan, store: &Store) -> Vec<Note> {
    let (spec, nodes) = (&plan.spec, plan.sample.variables.len());
    let mut notes = Vec::new();
    let (seconds, bytes) = (seconds(plan, store), bytes(plan));
    if seconds > LONG_SECONDS || (seconds > 0.0 && (bytes > LARGE_BYTES || nodes > MANY_NODES)) {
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
        notes.push(Note::warning("long-run", message));
        // Filtering them is the quickest way to shorten the run.
        notes
            .extend(plan.sample.notes.iter().filter(|note| note.code == "rare-variables").cloned());
    }
    if let Some(level) =
        spec.fdr.or(spec.fwer).filter(|_| spec.trust.test == TestMethod::BootstrapSign)
    {
        let directions = if plan.listed.is_directed() { 2 } else { 1 };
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
