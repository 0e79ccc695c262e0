//! The numbers of mlVAR 0.7.3, graphicalVAR 0.4.1 and glmnet, which stand beside the reference data.

use serde_json::{Value, json};

use super::{matrix, temporal};
use crate::helpers::{distance, fit, with};
use crate::support::data;

/// Without the diagonal of an undirected network.
fn reference(name: &str, directed: bool) -> Vec<f64> {
    let text = String::from_utf8(data(&format!("reference/{name}.csv"))).unwrap();
    let row = |(row, line): (usize, &str)| {
        Vec::from_iter(line.split(',').skip(1).enumerate().map(|(column, cell)| {
            if directed || row != column { cell.parse().unwrap() } else { 0.0 }
        }))
    };
    text.lines().skip(1).enumerate().flat_map(row).collect()
}

fn baseline(more: &[(&str, &str)]) -> Value {
    let filters = [("period", "0")]
        .iter()
        .chain(more)
        .map(|(column, value)| json!({"column": column, "test": "is", "value": value}));
    temporal(json!({"prepare": {"filters": Vec::from_iter(filters)}}))
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn the_default_is_the_multilevel_var_of_mlvar() {
    let report = fit(data("esm_bringmann2013.csv"), baseline(&[]));
    assert_eq!(report.temporal.as_ref().unwrap()[0].pairs, 4502);
    for (at, layer) in ["temporal", "contemporaneous", "between"].into_iter().enumerate() {
        let gap =
            distance(&matrix(&report, at), &reference(&format!("mlvar_fixed_{layer}"), at == 0));
        assert!(gap < 1e-4, "{layer}: {gap}");
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn the_graphical_var_is_that_of_its_package() {
    let table = data("esm_bringmann2013.csv");
    let pooled =
        fit(&table, with(baseline(&[]), json!({"method": "graphical-var", "lambda": 0.02})));
    assert_eq!([0, 1].map(|at| pooled.networks[at].edges.len()), [29, 15]);
    assert!(distance(&matrix(&pooled, 0), &reference("gvar_pooled_pdc", true)) < 2e-4);
    assert!(distance(&matrix(&pooled, 1), &reference("gvar_pooled_pcc", false)) < 2e-4);
    // The two grids of penalties differ a little.
    let person = fit(&table, baseline(&[("id", "10824")]));
    assert_eq!([0, 1].map(|at| person.networks[at].edges.len()), [0, 2]);
    assert!(distance(&matrix(&person, 1), &reference("gvar_person_pcc", false)) < 5e-3);
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn the_cross_lagged_network_is_that_of_glmnet_with_the_same_folds() {
    let table = String::from_utf8(data("phq9_gad7_two_waves.csv")).unwrap();
    let report = fit(&table, temporal(json!({"temporal": {"folds": 10}})));
    assert_eq!(report.spec.prepare.waves, ["_t1", "_t2"]);
    let gap = distance(&matrix(&report, 0), &reference("clpn_two_waves", true));
    assert!(gap < 2e-4, "{gap}");
    // Without folds, the order of the people is of no account.
    let mut lines = Vec::from_iter(table.lines());
    lines[1..].sort_unstable();
    let [one, other] =
        [table.clone(), lines.join("\n")].map(|text| matrix(&fit(text, temporal(json!({}))), 0));
    assert!(distance(&one, &other) < 1e-6);
}
