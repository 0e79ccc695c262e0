//! Two fits side by side, of any models.

use std::collections::BTreeMap;

use super::{Agreement, Report, ReportEdge, ReportNetwork};
use crate::network::agreement::Overlap;
use crate::network::{Edge, Network, Pair};
use crate::{Error, Result};

/// Compares two Reports' networks, group by group, on the variables that both have. Directions
/// count only if both networks are directed, and then only where neither is undecided.
pub fn agreement(first: &Report, second: &Report) -> Result<Vec<Agreement>> {
    let in_second = |name: &&str| second.nodes.iter().any(|node| node.name == *name);
    let names = first.nodes.iter().map(|node| node.name.as_str()).filter(in_second);
    let places: BTreeMap<&str, usize> = names.zip(0..).collect();
    if places.len() < 2 {
        let message =
            "The two fits have no pair of variables in common. Fit both to the same columns.";
        return Err(Error::input("nothing-to-compare", message));
    }
    let matched = |one: &ReportNetwork| {
        let other = second
            .networks
            .iter()
            .find(|other| (&other.group, other.layer) == (&one.group, one.layer))?;
        Some(compare(one, other, &places))
    };
    let compared: Option<Vec<_>> = first.networks.iter().map(matched).collect();
    compared.filter(|all| all.len() == second.networks.len()).ok_or_else(|| {
        let message = "The two fits have different groups or layers. Fit both with the same \"group\" and design.";
        Error::input("nothing-to-compare", message)
    })
}

fn compare(
    first: &ReportNetwork,
    second: &ReportNetwork,
    places: &BTreeMap<&str, usize>,
) -> Agreement {
    let ends = |edge: &ReportEdge| Some((*places.get(&*edge.from)?, *places.get(&*edge.to)?));
    let sorted = |(a, b): Pair| (a.min(b), a.max(b));
    let all = first.edges.iter().chain(&second.edges);
    let undecided = all.filter(|edge| edge.undecided == Some(true));
    let undecided: Vec<Pair> = undecided.filter_map(ends).map(sorted).collect();
    let key = |pair: Pair| {
        let points = first.directed && second.directed && !undecided.contains(&sorted(pair));
        if points { pair } else { sorted(pair) }
    };
    let [one, other] = [first, second].map(|network| {
        let keyed = network.edges.iter().filter_map(|edge| Some((key(ends(edge)?), edge)));
        keyed.collect::<BTreeMap<Pair, &ReportEdge>>()
    });
    let [first_graph, second_graph] = [&one, &other].map(|edges| {
        Network::new(places.len(), true, edges.keys().map(|&(a, b)| Edge::new(a, b, 1.0)).collect())
    });
    let overlap = Overlap::new(&first_graph, &second_graph);
    let named = |pairs: &[Pair], edges: &BTreeMap<Pair, &ReportEdge>| {
        pairs.iter().map(|pair| edges[pair].clone()).collect()
    };
    Agreement {
        group: first.group.clone(),
        agreement: overlap.agreement(),
        disagreement: overlap.disagreement(),
        shared: named(&overlap.shared, &one),
        only_first: named(&overlap.only_first, &one),
        only_second: named(&overlap.only_second, &other),
    }
}
