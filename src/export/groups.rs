//! The groups, the dimensions and the redundant items as CSV.

use super::csv_text::table;
use crate::analysis::{Layer, PermutationTest, Report};
use crate::writing::Record;

/// Each file that has any rows, by name.
pub fn files(report: &Report, caveat: Option<&str>) -> Vec<(&'static str, String)> {
    let layers = if report.similarity.is_some() { report.by_layer() } else { Vec::new() };
    let of_layers = |records: fn(&Report) -> Vec<Record>| -> Vec<Record> {
        let each = layers
            .iter()
            .flat_map(|(layer, own)| records(own).into_iter().map(move |record| (layer, record)));
        each.map(|(layer, record)| record.value("layer", layer.map(Layer::name))).collect()
    };
    let all = [
        ("groups.csv", of_layers(groups)),
        ("centrality-differences.csv", of_layers(centrality)),
        ("dimensions.csv", dimensions(report)),
        ("item-stability.csv", items(report)),
        ("redundancy.csv", redundancy(report)),
    ];
    let qualified = |records: Vec<Record>| {
        records.into_iter().map(|record| record.text("caveat", caveat)).collect()
    };
    all.into_iter()
        .filter(|(_, records)| !records.is_empty())
        .map(|(name, records)| (name, table(report, &[], qualified(records))))
        .collect()
}

fn doubts(report: &Report) -> Option<String> {
    Some(report.comparison.as_ref()?.doubts.join(" ")).filter(|codes| !codes.is_empty())
}

/// Every two groups, after a row without names for the test of three or more.
fn groups(report: &Report) -> Vec<Record> {
    let Some(similarity) = &report.similarity else { return Vec::new() };
    let comparison = report.comparison.as_ref();
    let overall = comparison.map(|all| [&all.largest_difference, &all.strength_difference]);
    let tested = |tests: Option<[&PermutationTest; 2]>| {
        let (largest, strength) = (tests.map(|both| both[0]), tests.map(|both| both[1]));
        Record::default()
            .number("largest_difference", largest.map(|test| test.value))
            .number("largest_p", largest.map(|test| test.p))
            .number("largest_p_error", largest.and_then(|test| test.error))
            .number("strength_difference", strength.map(|test| test.value.abs()))
            .number("strength_p", strength.map(|test| test.p))
            .number("strength_p_error", strength.and_then(|test| test.error))
            .text("doubts", tests.and(doubts(report)).as_deref())
    };
    let strength = |name: &String| {
        let place =
            report.networks.iter().position(|network| network.group.as_ref() == Some(name))?;
        similarity.strengths.get(place).copied()
    };
    let described: Vec<Record> = (similarity.pairs.iter())
        .map(|pair| {
            Record::default()
                .text("first", Some(&pair.groups[0]))
                .text("second", Some(&pair.groups[1]))
                .number("first_strength", strength(&pair.groups[0]))
                .number("second_strength", strength(&pair.groups[1]))
                .number("correlation", pair.correlation)
                .value("shared_edges", Some(pair.shared))
                .value("unshared_edges", Some(pair.unshared))
        })
        .collect();
    let tests_of = |groups: &[String; 2]| {
        let all = comparison?;
        match all.pairs.iter().find(|pair| pair.groups == *groups) {
            Some(pair) => Some([&pair.largest_difference, &pair.strength_difference]),
            None => overall.filter(|_| groups.iter().all(|name| all.groups.contains(name))),
        }
    };
    let of_all = described.first().filter(|_| comparison.is_some_and(|all| !all.pairs.is_empty()));
    let of_all = of_all.map(|first| first.blank().followed_by(&tested(overall)));
    let each = described
        .into_iter()
        .zip(&similarity.pairs)
        .map(|(record, pair)| record.followed_by(&tested(tests_of(&pair.groups))));
    of_all.into_iter().chain(each).collect()
}

fn centrality(report: &Report) -> Vec<Record> {
    let (Some(comparison), doubts) = (&report.comparison, doubts(report)) else {
        return Vec::new();
    };
    let records = comparison.centrality.iter().map(|one| {
        Record::default()
            .text("node", Some(&one.node))
            .text("measure", serde_json::json!(one.measure).as_str())
            .text("first", Some(&comparison.groups[0]))
            .text("second", Some(&comparison.groups[1]))
            .number("difference", Some(one.difference))
            .number("p", Some(one.p))
            .number("adjusted_p", Some(one.adjusted_p))
            .text("doubts", doubts.as_deref())
    });
    records.collect()
}

fn dimensions(report: &Report) -> Vec<Record> {
    let counts = report
        .dimensions
        .iter()
        .flatten()
        .flat_map(|one| one.counts.iter().map(move |count| (one, count)));
    let records = counts.map(|(one, count)| {
        Record::default()
            .value("dimensions", Some(count.dimensions))
            .text("group", one.group.as_deref())
            .number("share", Some(count.share))
    });
    records.collect()
}

fn items(report: &Report) -> Vec<Record> {
    let items = report
        .dimensions
        .iter()
        .flatten()
        .flat_map(|one| one.items.iter().map(move |item| (one, item)));
    let records = items.map(|(one, item)| {
        Record::default()
            .text("node", Some(&item.node))
            .text("group", one.group.as_deref())
            .text("community", Some(&item.community))
            .number("stability", Some(item.stability))
    });
    records.collect()
}

fn redundancy(report: &Report) -> Vec<Record> {
    let records = report.redundancy.iter().flatten().map(|pair| {
        Record::default()
            .text("from", Some(&pair.from))
            .text("to", Some(&pair.to))
            .text("group", pair.group.as_deref())
            .number("overlap", Some(pair.overlap))
            .value("redundant", Some(pair.redundant))
    });
    records.collect()
}
