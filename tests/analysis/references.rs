//! Agreement with other implementations, whose numbers are in tests/reference.

use edgewise::analysis::{NodeCentrality, Report};
use serde_json::{Value, json};

use crate::helpers::{distance, fit, pair_weights, with};
use crate::support::data;

pub fn reference(pointer: &str) -> Vec<f64> {
    let files =
        [include_str!("../reference/gaussian.json"), include_str!("../reference/peers.json")];
    let found = files
        .iter()
        .find_map(|text| serde_json::from_str::<Value>(text).unwrap().pointer(pointer).cloned());
    serde_json::from_value(found.unwrap_or_else(|| panic!("no reference {pointer}"))).unwrap()
}

fn bfi_items(spec: Value) -> Report {
    fit(data("bfi.csv"), with(json!({"exclude": ["gender", "education", "age"]}), spec))
}

pub fn hess(spec: Value) -> Report {
    fit(data("hess_breast_cancer.csv"), spec)
}

/// The same zeros, and weights within the tolerance.
fn assert_matches(report: &Report, network: usize, pointer: &str, tolerance: f64) {
    let (ours, theirs) = (pair_weights(report, network), reference(pointer));
    assert!(theirs.iter().any(|weight| *weight != 0.0), "{pointer} is empty");
    assert!(distance(&ours, &theirs) < tolerance, "{pointer}: {}", distance(&ours, &theirs));
    let zeros = |weights: &[f64]| weights.iter().map(|weight| *weight == 0.0).collect::<Vec<_>>();
    assert_eq!(zeros(&ours), zeros(&theirs), "{pointer}");
    assert!(report.networks[network].residual.unwrap() < 1e-7);
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn networks_match_qgraph() {
    let listwise = bfi_items(json!({"correlation": "pearson", "missing": "listwise"}));
    assert_eq!((listwise.networks[0].edges.len(), listwise.data.rows), (158, 2436));
    let phq = |spec| fit(data("phq9_gad7.csv"), spec);
    for (name, report) in [
        ("bfi_pearson_listwise", listwise),
        ("bfi_pearson_pairwise", bfi_items(json!({"correlation": "pearson"}))),
        ("bfi_spearman_pairwise", fit(data("bfi.csv"), json!({}))),
        ("hess_bic", hess(json!({"select": "bic"}))),
        ("phq_pearson", phq(json!({"correlation": "pearson"}))),
        ("phq_spearman", phq(json!({}))),
    ] {
        assert_matches(&report, 0, &format!("/networks/{name}"), 1e-3);
    }
    // With its default γ, EBIC leaves the Hess network empty in both.
    assert_eq!(pair_weights(&hess(json!({})), 0), reference("/networks/hess_pearson"));
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn bfi_by_gender_has_qgraphs_edges_and_mean_weights() {
    let report = fit(data("bfi.csv"), json!({"exclude": ["education", "age"], "group": "gender"}));
    for (group, (edges, mean)) in [(118, 0.01874294), (166, 0.01856044)].into_iter().enumerate() {
        assert_eq!(report.networks[group].edges.len(), edges);
        assert!((pair_weights(&report, group).iter().sum::<f64>() / 300.0 - mean).abs() < 1e-6);
    }
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn centralities_match_qgraph() {
    let bfi = bfi_items(json!({"correlation": "pearson", "missing": "listwise"}));
    for (name, report) in
        [("bfi_pearson_listwise", bfi), ("phq_spearman", fit(data("phq9_gad7.csv"), json!({})))]
    {
        let check = |measure: &str, tolerance: f64, value: fn(&NodeCentrality) -> f64| {
            let ours: Vec<f64> = report.networks[0].centrality.iter().map(value).collect();
            let apart = distance(&ours, &reference(&format!("/centrality/{name}/{measure}")));
            assert!(apart < tolerance, "{name} {measure}: {apart}");
        };
        check("Strength", 1e-3, |node| node.strength);
        check("ExpectedInfluence", 1e-3, |node| node.expected_influence);
        check("Closeness", 1e-6, |node| node.closeness.unwrap());
        check("Betweenness", 1e-9, |node| node.betweenness);
    }
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn fixed_penalties_match_glasso() {
    let forced = json!({
        "edge_penalties": [{"from": "AMFR", "to": "BB_S4", "factor": 0}],
        "forbidden_edges": [["RRM2", "MELK"]],
    });
    for (name, spec) in [
        ("covariance", json!({"gaussian": {"covariance": true}})),
        ("diagonal", json!({"gaussian": {"penalize_diagonal": true}})),
        ("forced", json!({"gaussian": forced})),
        ("refit", json!({"gaussian": {"refit": true}})),
        ("nonparanormal", json!({"correlation": "nonparanormal"})),
    ] {
        assert_matches(
            &hess(with(spec, json!({"lambda": 0.3}))),
            0,
            &format!("/fixed/{name}"),
            1e-6,
        );
    }
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn joint_fits_match_gglasso_with_exact_zeros() {
    let items: Vec<String> = "ACENO"
        .chars()
        .flat_map(|scale| (1..=5).map(move |item| format!("{scale}{item}")))
        .collect();
    for (coupling, group) in [("group", "gender"), ("fused", "gender"), ("group", "education")] {
        let gaussian = json!({"coupling": coupling, "coupling_lambda": 0.03, "equal_groups": true});
        let spec = json!({"columns": items, "group": group, "correlation": "pearson", "lambda": 0.05, "gaussian": gaussian});
        let report = fit(data("bfi.csv"), spec);
        for network in 0..report.networks.len() {
            assert_matches(&report, network, &format!("/{coupling}_by_{group}/{network}"), 1e-5);
        }
    }
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn principal_components_match_prcomp() {
    let pca = hess(json!({"pca": true})).pca.unwrap();
    assert!(distance(&pca.explained, &reference("/pca/explained")) < 1e-10);
    let (x, y): (Vec<f64>, Vec<f64>) =
        pca.variables.iter().map(|node| (node.x.abs(), node.y.abs())).unzip();
    assert!(distance(&x, &reference("/pca/x")) < 1e-9 && distance(&y, &reference("/pca/y")) < 1e-9);
    assert_eq!(pca.rows.len(), 133);
}
