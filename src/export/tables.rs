//! Edges, nodes, rows and weights as CSV.

use std::collections::{BTreeMap, BTreeSet};

use super::csv_text::{excluded_rows, table, write};
use crate::analysis::{Layer, Report, ReportNetwork};
use crate::writing::{EdgeDetail, Record, inert};

type Key<'a> = (Option<&'a str>, &'a str, &'a str);

/// The network's edges, then any other pair that a test confirms or stability selects.
pub fn edges(report: &Report, details: &[EdgeDetail], caveat: Option<&str>) -> String {
    let layers = report.by_layer();
    let records = layers.iter().flat_map(|(layer, own)| edge_records(own, *layer, details, caveat));
    table(report, &["from", "to", "weight"], records.collect())
}

fn edge_records(
    report: &Report,
    layer: Option<Layer>,
    details: &[EdgeDetail],
    caveat: Option<&str>,
) -> Vec<Record> {
    // The model's own columns describe its first layer.
    let is_first = layer.is_none_or(|layer| layer == Layer::Temporal);
    macro_rules! by_pair {
        ($section:expr) => {{
            let edges = $section.iter().flat_map(|section| &section.edges);
            edges
                .map(|e| ((e.group.as_deref(), e.from.as_str(), e.to.as_str()), e))
                .collect::<BTreeMap<Key, _>>()
        }};
    }
    let (tests, bootstrap, stability) =
        (by_pair!(report.edge_tests), by_pair!(report.bootstrap), by_pair!(report.stability));
    let mut in_both = BTreeSet::<Key>::new();
    for one in report.agreement.iter().flatten() {
        in_both.extend(one.shared.iter().map(|e| (one.group.as_deref(), &*e.from, &*e.to)));
    }
    let blank = details.first().map(|detail| detail.cells.blank()).unwrap_or_default();
    let details: BTreeMap<Key, &Record> =
        details.iter().map(|e| ((e.group.as_deref(), &*e.from, &*e.to), &e.cells)).collect();
    let mut jackknife = BTreeMap::new();
    for network in report.influence.iter().flat_map(|influence| &influence.networks) {
        jackknife.extend(
            network
                .edges
                .iter()
                .map(|e| ((network.group.as_deref(), e.from.as_str(), e.to.as_str()), e)),
        );
    }
    let mut differences = BTreeMap::new();
    for comparison in report.comparison.iter() {
        for group in &comparison.groups {
            differences.extend(
                comparison
                    .edges
                    .iter()
                    .map(|e| ((Some(group.as_str()), e.from.as_str(), e.to.as_str()), e)),
            );
        }
    }
    let mut listed: Vec<(Key, f64, Option<bool>)> = Vec::new();
    for network in &report.networks {
        listed.extend(network.edges.iter().map(|e| {
            ((network.group.as_deref(), e.from.as_str(), e.to.as_str()), e.weight, e.undecided)
        }));
    }
    let mut seen: BTreeSet<Key> = listed.iter().map(|entry| entry.0).collect();
    let confirmed = tests.iter().filter(|(_, test)| test.significant).map(|(key, _)| *key);
    let stable = stability.iter().filter(|(_, edge)| edge.stable).map(|(key, _)| *key);
    listed.extend(
        confirmed.chain(stable).filter(|key| seen.insert(*key)).map(|key| (key, 0.0, None)),
    );

    let judges_absence = report.edge_tests.as_ref().is_some_and(|tests| tests.absence.is_some());
    let record = |(key, weight, undecided): (Key, f64, Option<bool>)| {
        let (test, draws, stable) = (tests.get(&key), bootstrap.get(&key), stability.get(&key));
        let asked = report.stability.as_ref();
        let compared = report.agreement.as_ref().filter(|_| weight != 0.0);
        Record::default()
            .text("from", Some(key.1))
            .text("to", Some(key.2))
            .number("weight", Some(weight))
            .text("group", key.0)
            .value("layer", layer.map(Layer::name))
            .value("undecided", undecided)
            .followed_by(details.get(&key).copied().filter(|_| is_first).unwrap_or(&blank))
            .value("in_second_fit", compared.map(|_| in_both.contains(&key)))
            .number("estimate", test.and_then(|test| test.estimate))
            .number("estimate_low", test.and_then(|test| test.low))
            .number("estimate_high", test.and_then(|test| test.high))
            .number("p", test.map(|test| test.p))
            .number("adjusted_p", test.map(|test| test.adjusted_p))
            .value("significant", test.map(|test| test.significant))
            .value("negligible", test.map(|test| test.negligible).filter(|_| judges_absence))
            .number("bootstrap_low", draws.map(|edge| edge.low))
            .number("bootstrap_high", draws.map(|edge| edge.high))
            .number("bootstrap_frequency", draws.map(|edge| edge.frequency))
            .number("either_direction", draws.and_then(|edge| edge.either_direction))
            .number("stability", asked.map(|_| stable.map_or(0.0, |edge| edge.frequency)))
            .value("stable", asked.map(|_| stable.is_some_and(|edge| edge.stable)))
            .number("difference", differences.get(&key).map(|edge| edge.difference))
            .number("difference_p", differences.get(&key).map(|edge| edge.p))
            .number("difference_adjusted_p", differences.get(&key).map(|edge| edge.adjusted_p))
            .value("deletions_changing", jackknife.get(&key).map(|edge| edge.changes))
            .value("bolasso", jackknife.get(&key).map(|edge| edge.bolasso))
            .text("caveat", caveat)
    };
    listed.into_iter().map(record).collect()
}

pub fn descriptives(report: &Report) -> Option<String> {
    let records = report.descriptives.iter().map(|one| {
        let counts: Vec<String> =
            one.counts.iter().map(|(level, count)| format!("{level} ({count})")).collect();
        Record::default()
            .text("node", Some(&one.node))
            .text("group", one.group.as_deref())
            .value("n", Some(one.n))
            .value("missing", Some(one.missing))
            .number("mean", one.mean)
            .number("sd", one.sd)
            .number("skewness", one.skewness)
            .number("kurtosis", one.kurtosis)
            .text("counts", Some(counts.join("; ").as_str()).filter(|text| !text.is_empty()))
    });
    (!report.descriptives.is_empty()).then(|| table(report, &["node"], records.collect()))
}

pub fn nodes(report: &Report) -> String {
    let is_relabelled = report.nodes.iter().any(|node| node.label != node.name);
    let mut records = Vec::new();
    for network in &report.networks {
        records.extend(network.centrality.iter().zip(&report.nodes).map(|(place, node)| {
            Record::default()
                .text("node", Some(&node.name))
                .text("text", node.text.as_deref())
                .text("group", network.group.as_deref())
                .value("layer", network.layer.map(Layer::name))
                .number("strength", Some(place.strength))
                .number("expected_influence", Some(place.expected_influence))
                .number("closeness", place.closeness)
                .number("betweenness", Some(place.betweenness))
                .text("community", place.community.as_deref())
                .number("bridge_strength", Some(place.bridge_strength))
                .number("bridge_expected_influence", Some(place.bridge_expected_influence))
                .number("bridge_closeness", place.bridge_closeness)
                .number("bridge_betweenness", Some(place.bridge_betweenness))
                .number("predictability", place.predictability)
                .number("prevalence", place.prevalence)
                .number("threshold", place.threshold)
                .value("classes", place.classes)
                .number("lambda", place.lambda)
                .value("degree", place.degree)
                .number("eigenvector", place.eigenvector)
                .number("in_strength", place.in_strength)
                .number("out_strength", place.out_strength)
                .text("label", Some(&node.label).filter(|_| is_relabelled).map(String::as_str))
                .text("scale", node.attributes.get("scale").map(String::as_str))
        }));
    }
    table(report, &["node"], records)
}

pub fn rows(report: &Report) -> Option<String> {
    let influence = report.influence.as_ref()?;
    let steps = influence
        .networks
        .iter()
        .flat_map(|network| &network.stable)
        .flat_map(|stable| stable.steps.iter().enumerate());
    let removed: BTreeMap<usize, usize> =
        steps.filter_map(|(place, step)| Some((step.row?, place))).collect();
    let records = influence.rows.iter().map(|row| {
        Record::default()
            .value("row", Some(row.row))
            .text("id", row.id.as_deref())
            .text("group", row.group.as_deref())
            .number("change", Some(row.change))
            .number("score", Some(row.score))
            .value("flagged", Some(row.flagged))
            .number("adjusted_p", row.adjusted_p)
            .value("flagged_adjusted", Some(row.flagged_adjusted))
            .value("exact", Some(row.exact))
            .value("edges_gained", row.exact.then_some(row.gained.len()))
            .value("edges_lost", row.exact.then_some(row.lost.len()))
            .value("removed_at_step", removed.get(&row.row))
    });
    Some(table(report, &["row"], records.collect()))
}

pub fn people(report: &Report) -> Option<String> {
    let people = &report.influence.as_ref()?.people;
    let records = people.iter().map(|one| {
        Record::default()
            .text("person", Some(&one.person))
            .text("group", one.group.as_deref())
            .value("rows", Some(one.rows))
            .number("change", Some(one.change))
            .number("score", Some(one.score))
            .value("flagged", Some(one.flagged))
            .number("largest_shift", one.largest_shift)
            .value("edges_gained", one.largest_shift.map(|_| one.gained.len()))
            .value("edges_lost", one.largest_shift.map(|_| one.lost.len()))
    });
    (!people.is_empty()).then(|| table(report, &["person"], records.collect()))
}

/// The square matrix of weights. Its corner states the group and the excluded rows.
pub fn weights(report: &Report, network: &ReportNetwork) -> String {
    let mut weights = BTreeMap::new();
    for edge in &network.edges {
        weights.insert((&edge.from, &edge.to), edge.weight);
        if !network.directed {
            weights.insert((&edge.to, &edge.from), edge.weight);
        }
    }
    let group = network.group.as_ref().map(|group| format!("group: {group}"));
    let corner: Vec<String> = group
        .into_iter()
        .chain(network.layer.map(|layer| format!("layer: {}", layer.name())))
        .chain(excluded_rows(report).map(|rows| format!("excluded_rows: {rows}")))
        .collect();
    let names = || report.nodes.iter().map(|node| &node.name);
    let header: Vec<String> =
        [corner.join("; ")].into_iter().chain(names().map(|name| inert(name))).collect();
    let row = |from: &String| {
        let cell = |to| {
            weights.get(&(from, to)).map_or_else(|| "0".to_owned(), |weight| format!("{weight:?}"))
        };
        [inert(from)].into_iter().chain(names().map(cell)).collect()
    };
    write([header].into_iter().chain(names().map(row)))
}

/// Every tested pair, with its verdict.
pub fn pairs(report: &Report) -> Option<String> {
    let tests = report.edge_tests.as_ref().filter(|tests| tests.absence.is_some())?;
    let records = tests.edges.iter().map(|test| {
        let other = if test.negligible { "negligible" } else { "undecided" };
        Record::default()
            .text("from", Some(&test.from))
            .text("to", Some(&test.to))
            .text("group", test.group.as_deref())
            .value("layer", test.layer.map(Layer::name))
            .text("verdict", Some(if test.significant { "confirmed" } else { other }))
            .number("estimate", test.estimate)
            .number("estimate_low", test.low)
            .number("estimate_high", test.high)
            .number("p", Some(test.p))
            .number("adjusted_p", Some(test.adjusted_p))
    });
    Some(table(report, &["from", "to"], records.collect()))
}
