//! The search for a stable network: remove the most influential row, estimate again, repeat.
//!
//! Each step repeats the tuning, because outliers distort the choice of λ as much as the fit.
//! Its network is therefore the one that excluding those rows gives.

use super::jackknife::Jackknife;
use crate::models::{Draw, Estimate};
use crate::network::Edge;
use crate::note::counted;
use crate::progress::{Quiet, Stage};
use crate::trust::{RemovalStep, StableNetwork, StepEdge, TrustOptions};
use crate::{ErrorKind, Note, Result};

/// The number of rows that the search removes from a group.
pub(crate) fn removals(rows: usize, options: &TrustOptions) -> usize {
    ((options.removal_share * rows as f64 + 1e-9) as usize).min(rows.saturating_sub(4))
}

pub fn run(jackknife: &Jackknife, group: usize, notes: &mut Vec<Note>) -> Result<StableNetwork> {
    let subject = jackknife.subject;
    let mut weights = subject.groups[group].clone();
    let last = removals(subject.draw(group).rows(), subject.options);
    let limit = subject.options.influence_refits.unwrap_or(usize::MAX);
    let distinct = jackknife.refits(&weights, usize::MAX);
    let total = (0..=last)
        .map(|step| distinct.saturating_sub(step).min(limit))
        .fold(0, usize::saturating_add);
    let stage = Stage::begin(subject.progress, "Removing influential rows", total);
    let (progress, mut refit) = (&Quiet(subject.progress), None::<Box<dyn Estimate>>);
    let (mut steps, mut failures, mut removed) = (Vec::new(), Vec::new(), None);
    loop {
        let estimate = refit.as_deref().unwrap_or(subject.estimates[group]);
        let fit = estimate.fit();
        let draw = Draw { weights: &weights, seed: subject.seed, progress };
        let deletions = jackknife.run(draw, estimate, limit, false, &stage, &mut failures)?;
        let changed: usize =
            deletions.iter().map(|deletion| deletion.gained.len() + deletion.lost.len()).sum();
        let edge = |edge: &Edge| {
            let [from, to] = subject.ends(edge.pair());
            StepEdge { from, to, weight: edge.weight }
        };
        steps.push(RemovalStep {
            row: removed.map(|row: usize| subject.sample.rows[row]),
            id: removed.and_then(|row| Some(subject.sample.ids.as_ref()?[row].clone())),
            lambda: fit.lambda,
            instability: changed as f64 / deletions.len().max(1) as f64,
            edges: fit.network.edges().iter().map(edge).collect(),
        });
        let worst = deletions.iter().min_by(|a, b| b.change.abs().total_cmp(&a.change.abs()));
        let Some(worst) = worst.filter(|_| steps.len() <= last) else { break };
        weights[worst.row] = 0.0;
        match estimate.again(Draw { weights: &weights, seed: subject.seed, progress }) {
            Ok(next) => (refit, removed) = (Some(next), Some(worst.row)),
            Err(error) if error.kind == ErrorKind::Cancelled => return Err(error),
            Err(error) => {
                let message = format!(
                    "The search for a stable network stopped after {}. {error}",
                    counted(steps.len() - 1, "removal")
                );
                notes.push(Note::detail("removals-stopped", message));
                break;
            }
        }
    }
    notes.extend(failures.pop());
    let least =
        (0..steps.len()).min_by(|&a, &b| steps[a].instability.total_cmp(&steps[b].instability));
    Ok(StableNetwork { steps, proposed: least.unwrap_or(0) })
}
