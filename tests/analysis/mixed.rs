//! The mixed model, and the tests and the filling of gaps that other models share with it.

use edgewise::analysis::{NodeModel, Report, Spec};
use edgewise::prepare::Missing;
use serde_json::{Value, json};

use crate::calibration::measure;
use crate::helpers::{design, distance, f1, fit, note, pair_weights, sample, weights, with};
use crate::support::data;

fn mixed(more: Value) -> Value {
    with(json!({"model": "mixed"}), more)
}

/// V5 and V10 are the categories.
fn table(rows: usize, missing: f64) -> String {
    sample(json!({"data": "mixed", "rows": rows, "missing": missing})).csv
}

fn edge<'a>(report: &'a Report, from: &str, to: &str) -> &'a edgewise::analysis::ReportEdge {
    report.networks[0].edges.iter().find(|edge| edge.from == from && edge.to == to).unwrap()
}

#[test]
fn categories_are_offered_and_each_kind_gets_its_regression() {
    let csv = table(1500, 0.0);
    let labels = Vec::from_iter(
        note(&fit(&csv, json!({})), "offer-mixed")
            .remedies
            .iter()
            .map(|remedy| remedy.label.clone()),
    );
    assert_eq!(labels, ["Put them in the network", "Hold them fixed", "Split by V5"]);
    let report = fit(&csv, mixed(json!({"fdr": 0.01})));
    let own = report.mixed.as_ref().unwrap();
    use NodeModel::*;
    assert_eq!(
        Vec::from_iter(own.nodes[..5].iter().map(|node| node.model)),
        [Gaussian, Logistic, CumulativeLogit, NegativeBinomial, Multinomial]
    );
    assert_eq!(
        (edge(&report, "V4", "V5").unsigned, edge(&report, "V1", "V2").unsigned),
        (Some(true), None)
    );
    // The simulator scores the first level highest towards V4, and the third towards V6.
    let sentence = |to: &str| {
        &own.edges.iter().find(|link| link.from == "V5" && link.to == to).unwrap().sentence
    };
    assert!(
        sentence("V4").starts_with("V4 is highest where V5 is “north”")
            && sentence("V6").starts_with("V6 is highest where V5 is “east”")
    );
    assert_eq!(
        report.edge_tests.as_ref().unwrap().edges.iter().filter(|test| test.significant).count(),
        9
    );
    assert!(
        report.networks[0]
            .centrality
            .iter()
            .all(|node| node.predictability.is_some_and(|share| share > 0.02 && share < 0.6))
    );
    assert_eq!((report.descriptives[4].mean, report.descriptives[4].counts.len()), (None, 3));
    assert_eq!(fit(&csv, serde_json::to_value(&report.spec).unwrap()), report);
    let files = edgewise::export::files(&report);
    assert!(files.iter().any(|file| file.name == "levels.csv" && file.text.contains("V5,east,V6")));
}

#[test]
fn names_orders_and_units_change_no_weight() {
    let csv = table(400, 0.0);
    let row = |line: &str| {
        let mut cells = Vec::from_iter(line.split(',').map(str::to_owned));
        cells[0] = (1e-4 * cells[0].parse::<f64>().unwrap() - 3.0).to_string();
        cells[3] = (60 * cells[3].parse::<u32>().unwrap()).to_string();
        cells.join(",").replace("north", "zulu").replace("east", "yankee")
    };
    // From the last row up, so that the levels also appear in another order.
    let rows = Vec::from_iter(csv.lines().skip(1).collect::<Vec<_>>().into_iter().rev().map(row));
    let changed = format!("{}\n{}\n", csv.lines().next().unwrap(), rows.join("\n"));
    let kinds = json!({"read": {"columns": [{"name": "V4", "kind": "count"}]}});
    for more in [json!({}), json!({"lambda": 0.05})] {
        let [one, other] =
            [&csv, &changed].map(|text| fit(text, mixed(with(kinds.clone(), more.clone()))));
        assert!(
            one.networks[0].edges.len() >= 8
                && distance(&pair_weights(&one, 0), &pair_weights(&other, 0)) < 1e-6
        );
    }
}

#[test]
fn among_measurements_a_weight_is_the_partial_correlation() {
    let csv = sample(json!({"nodes": 5, "rows": 300, "graph": "random"})).csv;
    let [own, plain] =
        [mixed(json!({"lambda": 1e-6})), json!({"lambda": 0, "correlation": "pearson"})]
            .map(|spec| pair_weights(&fit(&csv, spec), 0));
    assert!(distance(&own, &plain) < 1e-6);
}

#[test]
fn it_recovers_graphs_at_least_as_well_as_the_usual_recipe() {
    let reference: Value = serde_json::from_str(include_str!("../reference/mixed.json")).unwrap();
    for case in reference["recovery"].as_array().unwrap() {
        let score = |seed: u32| {
            let found = sample(
                json!({"data": "mixed", "graph": case["graph"], "nodes": case["nodes"], "rows": case["rows"], "seed": seed}),
            );
            f1(&weights(&fit(&found.csv, mixed(json!({}))), 0), &found.edges)
        };
        let mean = (1..=20).map(score).sum::<f64>() / 20.0;
        println!("{case}: {mean}");
        assert!(mean >= case["f1"].as_f64().unwrap(), "{case}: {mean}");
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn it_finds_the_strong_edges_of_mgm() {
    let reference = String::from_utf8(data("reference/mgm_autism_wadj.csv")).unwrap();
    let upper = |(row, line): (usize, &str)| {
        Vec::from_iter(line.split(',').skip(row + 2).map(|cell| cell.parse::<f64>().unwrap()))
    };
    let theirs: Vec<f64> = reference.lines().skip(1).enumerate().flat_map(upper).collect();
    let declared = json!([{"name": "integration", "kind": "category"}, {"name": "comorbidities", "kind": "count"}]);
    for columns in [json!([]), declared] {
        let ours = pair_weights(
            &fit(data("autism_mixed.csv"), mixed(json!({"read": {"columns": columns}}))),
            0,
        );
        assert_eq!(
            theirs.iter().zip(ours).filter(|&(&theirs, ours)| theirs > 0.1 && ours != 0.0).count(),
            9
        );
    }
}

#[test]
fn rare_levels_are_named_and_merged_in_one_step() {
    let csv = table(300, 0.0).replacen("north", "west", 3).replacen("south", "up", 2);
    let rare = note(&fit(&csv, mixed(json!({}))), "rare-levels").clone();
    assert!(
        rare.message.contains("\"west\"") && rare.remedies[0].settings["mixed.merge_below"] == 10
    );
    let merged = fit(&csv, mixed(json!({"mixed": {"merge_below": 10}})));
    assert!(
        note(&merged, "merged-levels").message.contains("west")
            && merged.notes.iter().all(|note| note.code != "rare-levels")
    );
}

#[test]
fn every_check_runs_under_a_design_with_gaps() {
    let line = |(row, line): (usize, &str)| match row {
        0 => format!("{line},g,family,age,w\n"),
        _ => format!(
            "{line},{},F{},{},{}\n",
            ["a", "b"][row / 3 % 2],
            row / 3,
            row * 7 % 50,
            1 + row % 3
        ),
    };
    let csv: String = sample(json!({"data": "mixed", "nodes": 6, "rows": 360, "missing": 0.04}))
        .csv
        .lines()
        .enumerate()
        .map(line)
        .collect();
    let study = json!({"group": "g", "person": "family", "level": "pooled", "adjust": ["age"], "weights": "w"});
    let checks = json!({"fdr": 0.05, "bootstrap": 8, "case_dropping": 10, "stability": 8, "permutations": 5, "influence": true, "trust": {"influence_refits": 4}});
    let report = fit(&csv, mixed(with(study, checks)));
    assert!(report.notes.iter().all(|note| note.code != "failed-draws") && report.data.rows == 360);
    assert!(report.edge_tests.unwrap().edges.iter().filter(|test| test.significant).count() >= 3);
    assert!(
        report.bootstrap.unwrap().edges.iter().any(|edge| edge.frequency > 0.7)
            && report.stability.unwrap().edges.iter().any(|edge| edge.frequency > 0.5)
    );
    assert!(
        report.comparison.unwrap().largest_difference.p > 0.1
            && report.influence.unwrap().rows.iter().any(|row| row.exact)
    );
}

#[test]
fn filled_gaps_keep_the_rows_and_the_weights() {
    for (data, model) in [("mixed", "mixed"), ("binary", "binary")] {
        let [whole, gapped] = [0.0, 0.15]
            .map(|missing| sample(json!({"data": data, "rows": 2000, "missing": missing})));
        let [full, filled] = [&whole, &gapped].map(|own| fit(&own.csv, json!({"model": model})));
        assert_eq!((filled.spec.missing, filled.data.rows), (Missing::Impute, 2000));
        let total = |report: &Report| {
            whole.edges.iter().map(|own| edge(report, &own.from, &own.to).weight).sum::<f64>()
        };
        assert!(
            (total(&filled) / total(&full) - 1.0).abs() < 0.15
                && f1(&weights(&filled, 0), &whole.edges) > 0.85,
            "{model}"
        );
        assert_ne!(fit(&gapped.csv, json!({"model": model, "seed": 2})).networks, filled.networks);
        assert!(fit(&gapped.csv, json!({"model": model, "missing": "listwise"})).data.rows < 500);
    }
}

#[test]
fn the_test_holds_its_level_with_power_for_each_model() {
    for (data, model, missing) in [
        ("mixed", "mixed", 0.0),
        ("mixed", "mixed", 0.15),
        ("zero-inflated", "ordinal", 0.0),
        ("zero-inflated", "ordinal", 0.15),
    ] {
        let spec = Spec::from_value(json!({"model": model, "fdr": 0.05, "lambda": 5})).unwrap();
        let rates = measure(
            &design(json!({"data": data, "nodes": 8, "rows": 300, "missing": missing})),
            &spec,
            30,
        );
        assert!(
            rates.fdr.holds() && rates.power.mean() > 0.5,
            "{data} {missing}: {} {}",
            rates.fdr.mean(),
            rates.power.mean()
        );
    }
}
