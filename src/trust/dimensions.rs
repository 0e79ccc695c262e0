//! How often the bootstrap's networks have the same communities as the estimate.

use std::collections::{BTreeMap, BTreeSet};

use super::measures::of_draws;
use super::{DimensionCount, Dimensions, ItemStability, Subject};
use crate::Result;
use crate::network::Network;
use crate::network::communities::{CommunityMethod, detect};

/// `names` has each node's community in the group's own network. There is at least one draw.
pub(crate) fn describe(
    subject: &Subject,
    group: usize,
    names: &[Option<String>],
    draws: &[&Network],
    method: CommunityMethod,
) -> Result<Dimensions> {
    let own = &subject.communities[group];
    let each: Vec<(usize, Vec<bool>)> = of_draws(draws, subject.progress, |network| {
        let found = detect(network, method);
        (BTreeSet::from_iter(found.iter().flatten()).len(), stays(own, &found))
    })?;
    let share = |count: usize| count as f64 / each.len() as f64;
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    each.iter().for_each(|(count, _)| *counts.entry(*count).or_default() += 1);
    let item = |(node, name): (usize, &Option<String>)| {
        let stability = share(each.iter().filter(|(_, stays)| stays[node]).count());
        Some(ItemStability { node: subject.name(node), community: name.clone()?, stability })
    };
    Ok(Dimensions {
        group: subject.group(group),
        found: BTreeSet::from_iter(own.iter().flatten()).len(),
        counts: counts
            .into_iter()
            .map(|(dimensions, count)| DimensionCount { dimensions, share: share(count) })
            .collect(),
        items: names.iter().enumerate().filter_map(item).collect(),
    })
}

/// Whether each node is in the community that matches its own. Communities are matched one to one,
/// from the largest share of common nodes down.
fn stays(own: &[Option<usize>], found: &[Option<usize>]) -> Vec<bool> {
    let mut common: BTreeMap<(usize, usize), f64> = BTreeMap::new();
    let mut sizes = [vec![0.0; own.len()], vec![0.0; own.len()]];
    for (&own, &found) in own.iter().zip(found) {
        own.into_iter().for_each(|own| sizes[0][own] += 1.0);
        found.into_iter().for_each(|found| sizes[1][found] += 1.0);
        own.zip(found).into_iter().for_each(|both| *common.entry(both).or_default() += 1.0);
    }
    let mut matches: Vec<((usize, usize), f64)> = common
        .into_iter()
        .map(|((a, b), count)| ((a, b), count / (sizes[0][a] + sizes[1][b] - count)))
        .collect();
    matches.sort_by(|a, b| b.1.total_cmp(&a.1));
    let (mut partner, mut taken) = (vec![None; own.len()], vec![false; own.len()]);
    for ((a, b), _) in matches {
        if partner[a].is_none() && !taken[b] {
            (partner[a], taken[b]) = (Some(b), true);
        }
    }
    own.iter()
        .zip(found)
        .map(|(own, found)| found.is_some() && own.and_then(|own| partner[own]) == *found)
        .collect()
}
