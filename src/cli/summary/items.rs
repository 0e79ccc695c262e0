//! The dimensions and their items, for the terminal.

use std::collections::BTreeMap;

use crate::analysis::{CommunityMethod, Report};
use crate::writing::in_group;

/// Below this, an item counts as unstable.
const STABLE: f64 = 0.7;
const MOST_LISTED: usize = 30;

pub fn lines(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    let asked = report.spec.community_method != CommunityMethod::default();
    for network in report.networks.iter().filter(|_| asked) {
        let mut members: BTreeMap<(usize, &str), Vec<&str>> = BTreeMap::new();
        for node in &network.centrality {
            node.community
                .iter()
                .for_each(|name| members.entry((name.len(), name)).or_default().push(&node.node));
        }
        let group = in_group(&network.group);
        lines.extend(
            members
                .iter()
                .map(|((_, name), nodes)| format!("Dimension {name}{group}: {}", nodes.join(", "))),
        );
    }
    for one in report.dimensions.iter().flatten() {
        let (counts, group) = (one.counts.iter(), in_group(&one.group));
        let counts: Vec<String> = counts
            .map(|count| format!("{} in {:.0}%", count.dimensions, 100.0 * count.share))
            .collect();
        lines.push(format!(
            "Dimensions{group}: {}. The draws have {}.",
            one.found,
            counts.join(", ")
        ));
        let loose = one.items.iter().filter(|item| item.stability < STABLE);
        let loose: Vec<String> =
            loose.map(|item| format!("{} {:.0}%", item.node, 100.0 * item.stability)).collect();
        if !loose.is_empty() {
            let more = if loose.len() > MOST_LISTED { ", …" } else { "" };
            let named = loose[..loose.len().min(MOST_LISTED)].join(", ");
            lines.push(format!(
                "  In their dimension in under {:.0}% of draws: {named}{more}",
                100.0 * STABLE
            ));
        }
    }
    lines
}
