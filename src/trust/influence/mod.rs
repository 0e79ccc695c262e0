//! Which rows drive the network (Bar-Hen & Poggi 2016).

mod calibration;
mod jackknife;
mod people;
mod removal;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{
    ChangeCount, EdgeInfluence, Influence, NetworkInfluence, RowInfluence, Subject, TrustOptions,
};
use crate::models::Cost;
use crate::network::Pair;
use crate::progress::Stage;
use crate::store::{Key, Size};
use crate::{Note, Result};
use jackknife::{Deletion, Jackknife, root_mean_square};
pub(crate) use removal::removals;

/// The number of distinct rows to refit by default: about half a minute's work.
pub(crate) fn default_refits(cost: Cost, retune: bool) -> usize {
    let seconds = if retune { cost.fit_seconds } else { cost.refit_seconds };
    // Rounded, so that a small change in the estimate of cost seldom changes a result.
    ((30.0 / seconds).clamp(200.0, 5000.0) / 100.0) as usize * 100
}

pub(crate) fn key(fit: Key, options: &TrustOptions) -> Key {
    fit.and(&("influence", options.influence_refits, options.influence_retune))
}

pub(crate) fn removals_key(fit: Key, options: &TrustOptions, group: usize) -> Key {
    fit.and(&("removals", options.influence_refits, options.removal_share, group))
}

/// `subject.fits` must be the groups' separate estimates.
pub(crate) fn run(
    subject: &Subject,
    stable_network: bool,
    notes: &mut Vec<Note>,
) -> Result<Influence> {
    let rows = subject.keep(
        key(subject.key, subject.options),
        notes,
        |notes| of_rows(subject, notes),
        |made| Size::of_section(made).with_draws(made.rows.len()),
    );
    let mut influence = Arc::unwrap_or_clone(rows?);
    for (group, network) in influence.networks.iter_mut().enumerate().filter(|_| stable_network) {
        let removals = subject.keep(
            removals_key(subject.key, subject.options, group),
            notes,
            |notes| removal::run(&Jackknife::new(subject), group, notes),
            |made| Size::of_section(made).with_draws(made.steps.len()),
        );
        network.stable = Some(Arc::unwrap_or_clone(removals?));
    }
    let refitted = influence.rows.iter().filter(|row| row.exact).count();
    if refitted < influence.rows.len() {
        let message = format!(
            "The model was refitted for the {refitted} rows with the largest first-order influence. \
             The other {} rows have that approximation, and their changes to edges are not counted.",
            influence.rows.len() - refitted
        );
        notes.push(Note::detail("influence-screened", message));
    }
    Ok(influence)
}

fn of_rows(subject: &Subject, notes: &mut Vec<Note>) -> Result<Influence> {
    let jackknife = Jackknife::new(subject);
    let (groups, limit) =
        (0..subject.groups.len(), subject.options.influence_refits.unwrap_or(usize::MAX));
    let total = groups.clone().map(|group| jackknife.refits(&subject.groups[group], limit)).sum();
    let stage = Stage::begin(subject.progress, "Deleting each row", total);
    let mut deletions = Vec::new();
    for group in groups {
        let retune = subject.options.influence_retune;
        deletions.push(jackknife.run(
            subject.draw(group),
            subject.estimates[group],
            limit,
            retune,
            &stage,
            notes,
        )?);
    }
    let null = calibration::largest_under_null(subject, notes)?;

    let people = if subject.sample.study.people.is_empty() {
        Vec::new()
    } else {
        people::run(subject, notes)?
    };
    let mut influence = Influence { rows: Vec::new(), people, networks: Vec::new() };
    for (group, deletions) in deletions.iter().enumerate() {
        let exact_scale = root_mean_square(deletions.iter().map(|deletion| deletion.change));
        let first_order_scale =
            root_mean_square(deletions.iter().map(|deletion| deletion.first_order));
        for deletion in deletions {
            let score = deletion.change / exact_scale;
            let adjusted_p = null.as_ref().map(|null| null.p(deletion.change / first_order_scale));
            let names = |pairs: &[Pair]| pairs.iter().map(|&pair| subject.ends(pair)).collect();
            influence.rows.push(RowInfluence {
                row: subject.sample.rows[deletion.row],
                id: subject.sample.ids.as_ref().map(|ids| ids[deletion.row].clone()),
                group: subject.group(group),
                change: deletion.change,
                score,
                flagged: score.abs() > 1.96,
                adjusted_p,
                flagged_adjusted: adjusted_p.is_some_and(|p| p <= 0.05),
                exact: deletion.exact,
                gained: names(&deletion.gained),
                lost: names(&deletion.lost),
            });
        }
        influence.networks.push(by_edge(subject, group, deletions));
    }
    influence.rows.sort_by_key(|row| row.row);
    Ok(influence)
}

fn by_edge(subject: &Subject, group: usize, deletions: &[Deletion]) -> NetworkInfluence {
    let network = &subject.fits[group].network;
    let mut changes: BTreeMap<Pair, usize> = network.pairs().map(|pair| (pair, 0)).collect();
    for &pair in deletions.iter().flat_map(|deletion| deletion.gained.iter().chain(&deletion.lost))
    {
        *changes.entry(pair).or_default() += 1;
    }
    let mut distribution = BTreeMap::from([(0, network.possible_edges() - changes.len())]);
    changes.values().for_each(|&count| *distribution.entry(count).or_default() += 1);
    let edge = |(pair, changes): (Pair, usize)| {
        let ([from, to], present) = (subject.ends(pair), network.has(pair));
        EdgeInfluence { from, to, present, changes, bolasso: present && changes == 0 }
    };
    NetworkInfluence {
        group: subject.group(group),
        deletions: deletions.iter().filter(|deletion| deletion.exact).count(),
        edges: changes.into_iter().map(edge).collect(),
        distribution: distribution
            .into_iter()
            .map(|(changes, pairs)| ChangeCount { changes, pairs })
            .collect(),
        stable: None,
    }
}
