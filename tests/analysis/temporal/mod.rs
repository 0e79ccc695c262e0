//! The temporal model: its references, its lags, its invariances, and what it recovers.

mod checks;
mod lags;
mod references;

use edgewise::analysis::{Layer, Method, Report};
use serde_json::{Value, json};

use crate::diaries::{Diary, LAYERS, is_true};
use crate::helpers::{distance, fit, note, sample, with};

fn temporal(more: Value) -> Value {
    with(json!({"model": "temporal"}), more)
}

/// A network's weights, with the row of an arrow being its start.
fn matrix(report: &Report, network: usize) -> Vec<f64> {
    let (nodes, own) = (report.nodes.len(), &report.networks[network]);
    let (place, mut all) = (
        |name: &str| report.nodes.iter().position(|node| node.name == name).unwrap(),
        vec![0.0; nodes * nodes],
    );
    for edge in &own.edges {
        all[place(&edge.from) * nodes + place(&edge.to)] = edge.weight;
        if !own.directed {
            all[place(&edge.to) * nodes + place(&edge.from)] = edge.weight;
        }
    }
    all
}

/// The table with each row's cells changed, or the row dropped.
fn edited(csv: &str, mut edit: impl FnMut(usize, &mut Vec<String>) -> bool) -> String {
    let rows = csv.lines().skip(1).enumerate().filter_map(|(row, line)| {
        let mut cells = line.split(',').map(str::to_owned).collect();
        edit(row, &mut cells).then(|| cells.join(",") + "\n")
    });
    format!("{}\n{}", csv.lines().next().unwrap(), rows.collect::<String>())
}

#[test]
fn a_diary_is_offered_the_model_and_gives_back_its_three_layers() {
    let csv = Diary::new(150, 60).csv(1);
    assert_eq!(
        note(&fit(&csv, json!({})), "offer-temporal").remedies[0].settings["model"],
        "temporal"
    );
    let report = fit(&csv, temporal(json!({"fdr": 0.01})));
    assert_eq!(report.spec.method, Some(Method::Multilevel));
    assert_eq!(
        Vec::from_iter(report.networks.iter().map(|network| network.layer)),
        LAYERS.map(Some)
    );
    let tests = &report.edge_tests.as_ref().unwrap().edges;
    assert_eq!(tests.len(), 36 + 15 + 15);
    let wrong = tests
        .iter()
        .filter(|test| test.significant != is_true(test.layer.unwrap(), &test.from, &test.to));
    assert!(wrong.count() <= 2);
    let first = &report.networks[0].centrality[0];
    let out: f64 = matrix(&report, 0)[1..6].iter().map(|weight| weight.abs()).sum();
    assert!(
        (first.out_strength.unwrap() - out).abs() < 1e-12
            && (first.strength - out - first.in_strength.unwrap()).abs() < 1e-12
    );
    assert_eq!(fit(&csv, serde_json::to_value(&report.spec).unwrap()), report);
}

#[test]
fn every_layer_holds_its_level_in_short_series() {
    let rates = Diary::new(100, 10).rates(&temporal(json!({"fdr": 0.05})), 1..61);
    assert!(rates.iter().all(|[fdr, _]| fdr.holds()), "{rates:?}");
    assert!(rates[0][1].mean() > 0.4 && rates[1][1].mean() > 0.95 && rates[2][1].mean() > 0.1);
}

#[test]
fn short_series_get_weights_that_centring_does_not_bias() {
    let csv = Diary::new(1500, 10).csv(2);
    let [mended, usual] = [Value::Null, json!(false)]
        .map(|unbiased| fit(&csv, temporal(json!({"temporal": {"unbiased": unbiased}}))));
    // V1 predicts itself by 0.4, and V6 not at all.
    assert!((matrix(&mended, 0)[0] - 0.4).abs() < 0.05 && matrix(&mended, 0)[35].abs() < 0.05);
    assert!(matrix(&usual, 0)[0] < 0.3 && matrix(&usual, 0)[35] < -0.08);
    assert!(
        note(&mended, "unbiased-weights").remedies.len() == 1
            && note(&usual, "short-series-bias").message.contains("understate")
    );
}

#[test]
fn differences_between_people_are_measured_and_each_person_is_shrunk() {
    let found = |spread: f64| {
        let report = fit(Diary { spread, ..Diary::new(120, 80) }.csv(3), temporal(json!({})));
        let (own, common) = (report.temporal.as_ref().unwrap()[0].clone(), matrix(&report, 0));
        let squares = own
            .people
            .iter()
            .flat_map(|one| one.arrows.iter().zip(&common).map(|(a, b)| (a - b) * (a - b)));
        assert!(own.people.iter().all(|one| one.edges.len() == 15 && one.edges[0] > 0.0));
        [own.spreads.iter().sum::<f64>() / 36.0, (squares.sum::<f64>() / 36.0 / 120.0).sqrt()]
    };
    let ([spread, apart], [none, _]) = (found(0.12), found(0.0));
    assert!((spread - 0.12).abs() < 0.02 && none < 0.035, "{spread} {none}");
    assert!(apart > 0.4 * spread && apart < 0.85 * spread, "{apart}");
}

#[test]
fn units_and_the_order_of_the_rows_change_nothing() {
    let csv = Diary::new(30, 30).csv(4);
    let rescaled = edited(&csv, |_, cells| {
        cells[2] = (1e5 * cells[2].parse::<f64>().unwrap() + 7.0).to_string();
        true
    });
    let mut lines = Vec::from_iter(rescaled.lines());
    lines[1..].reverse();
    let roles = json!({"person": "id", "time": "beep", "day": "day"});
    for method in ["multilevel", "graphical-var", "cross-lagged"] {
        let spec = temporal(with(
            roles.clone(),
            json!({"method": method, "temporal": {"lambda_count": 8}}),
        ));
        let (one, other) = (fit(&csv, spec.clone()), fit(lines.join("\n"), spec));
        assert!(!one.networks[0].edges.is_empty());
        assert!(
            (0..one.networks.len())
                .all(|at| distance(&matrix(&one, at), &matrix(&other, at)) < 1e-6),
            "{method}"
        );
    }
}

#[test]
fn one_series_gets_the_graphical_var_and_its_true_arrows() {
    let simulated =
        sample(json!({"data": "diary", "nodes": 5, "rows": 1500, "people": 1, "strength": 0.3}));
    let report = fit(&simulated.csv, temporal(json!({"temporal": {"lambda_count": 15}})));
    assert_eq!(
        (report.spec.method, report.networks[1].layer),
        (Some(Method::GraphicalVar), Some(Layer::Contemporaneous))
    );
    let strong = report.networks[0].edges.iter().filter(|edge| edge.weight > 0.1);
    assert_eq!(
        Vec::from_iter(strong.map(|edge| (&edge.from, &edge.to))),
        Vec::from_iter(simulated.edges.iter().map(|edge| (&edge.from, &edge.to)))
    );
}

#[test]
fn trends_are_found_and_removed_or_else_put_the_tests_in_doubt() {
    for (drift, trend) in [((0.0, 0.0), "keep"), ((2.0, 0.0), "shared"), ((0.0, 2.5), "own")] {
        let csv = Diary { drift, ..Diary::new(60, 50) }.csv(5);
        let report = fit(&csv, temporal(json!({})));
        assert_eq!(json!(report.spec.temporal.trend), trend);
        let kept = fit(&csv, temporal(json!({"fdr": 0.05, "temporal": {"trend": "keep"}})));
        assert_eq!(kept.edge_tests.as_ref().unwrap().doubts.is_empty(), trend == "keep");
        // V1 does not predict V3, but they drift together.
        assert!(
            matrix(&report, 0)[2].abs() < 0.06
                && (trend == "keep" || matrix(&kept, 0)[2] > matrix(&report, 0)[2] + 0.04)
        );
    }
}
