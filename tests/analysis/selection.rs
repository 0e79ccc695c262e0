//! Recovery of known networks, and the choice of λ.

use serde_json::json;

use crate::helpers::{csv, distance, f1, fit, numbers, pair_weights, sample, weights};
use crate::references::hess;

#[test]
fn every_correlation_and_rule_recovers_a_chain() {
    for (data, spec) in [
        ("gaussian", json!({})),
        ("gaussian", json!({"select": "bic", "penalty": "scad"})),
        ("gaussian", json!({"select": "stars", "gaussian": {"stars_threshold": 0.1}})),
        ("gaussian", json!({"correlation": "nonparanormal"})),
        ("student-t", json!({"correlation": "spearman"})),
        ("likert", json!({})),
        ("likert", json!({"correlation": "polychoric", "penalty": "mcp"})),
    ] {
        let truth = sample(
            json!({"data": data, "nodes": 15, "rows": 1000, "strength": 0.3, "missing": 0.05}),
        );
        let found = weights(&fit(&truth.csv, spec.clone()), 0);
        assert!(
            truth.edges.iter().all(|edge| found[&(edge.from.clone(), edge.to.clone())] > 0.05),
            "{spec}"
        );
        assert!(f1(&found, &truth.edges) > 0.7, "{spec}: {}", f1(&found, &truth.edges));
    }
}

#[test]
fn concave_penalties_are_less_biased_on_strong_edges() {
    let bias = |penalty: &str| {
        let errors = (1..=10).flat_map(|seed| {
            let truth = sample(json!({"nodes": 12, "rows": 400, "seed": seed}));
            let found = weights(&fit(&truth.csv, json!({"penalty": penalty})), 0);
            truth.edges.into_iter().map(move |edge| found[&(edge.from, edge.to)] - edge.weight)
        });
        (errors.sum::<f64>() / 110.0).abs()
    };
    let lasso = bias("lasso");
    assert!(
        lasso > 0.04 && bias("mcp") < 0.3 * lasso && bias("scad") < 0.3 * lasso,
        "{lasso} {} {}",
        bias("mcp"),
        bias("scad")
    );
}

#[test]
fn the_order_and_scale_of_the_columns_do_not_matter() {
    let rows =
        numbers(&sample(json!({"graph": "random", "nodes": 10, "rows": 800, "missing": 0.05})).csv);
    let scaled = |row: &Vec<f64>| {
        (0..10).map(|k| (row[k] + 3.0) * libm::pow(10.0, k as f64 - 3.0)).collect()
    };
    let reversed = |row: &Vec<f64>| row.iter().rev().copied().collect();
    for correlation in ["pearson", "spearman", "nonparanormal"] {
        let network = |rows: Vec<Vec<f64>>| {
            pair_weights(&fit(csv(&rows), json!({"correlation": correlation})), 0)
        };
        let sorted = |mut weights: Vec<f64>| {
            weights.sort_by(f64::total_cmp);
            weights
        };
        let plain = network(rows.clone());
        assert!(plain.iter().any(|weight| *weight != 0.0));
        assert!(distance(&plain, &network(rows.iter().map(scaled).collect())) < 1e-7);
        assert!(
            distance(&sorted(plain), &sorted(network(rows.iter().map(reversed).collect()))) < 1e-7
        );
    }
}

#[test]
fn a_fixed_lambda_repeats_the_point_that_the_path_chose() {
    let table = sample(json!({"graph": "block", "nodes": 12})).csv;
    for penalty in ["lasso", "mcp"] {
        let tuned = fit(&table, json!({"penalty": penalty}));
        let path = tuned.networks[0].path.as_ref().unwrap();
        assert_eq!((path.points.len(), path.points[0].edges), (100, 0));
        let fixed =
            fit(&table, json!({"penalty": penalty, "lambda": path.points[path.selected].lambda}));
        assert!(distance(&pair_weights(&tuned, 0), &pair_weights(&fixed, 0)) < 1e-6);
    }
}

#[test]
fn predictability_is_the_variance_that_the_neighbours_explain() {
    let table = sample(json!({"nodes": 2, "rows": 500, "strength": 0.6})).csv;
    let network = &fit(table, json!({"lambda": 0})).networks[0];
    let r = network.edges[0].weight;
    assert!((network.centrality[1].predictability.unwrap() - r * r).abs() < 1e-9);
}

#[test]
fn communities_are_detected_or_given() {
    let table = sample(json!({"graph": "block", "nodes": 8, "rows": 1000})).csv;
    let detected = fit(&table, json!({"lambda": 0.15}));
    let labels: String =
        detected.networks[0].centrality.iter().filter_map(|node| node.community.clone()).collect();
    assert_eq!(
        (labels.as_str(), detected.networks[0].centrality[0].bridge_strength),
        ("11112222", 0.0)
    );
    let given = fit(&table, json!({"lambda": 0.15, "communities": {"V1": "alone"}}));
    let first = &given.networks[0].centrality[0];
    assert!(first.strength > 0.3 && first.bridge_strength == first.strength);
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn stars_agrees_with_huge_and_hardly_depends_on_the_grid() {
    let stars = |count: usize, refine: bool| {
        let gaussian = json!({"penalize_diagonal": true, "lambda_count": count, "lambda_min_ratio": 0.1, "stars_refine": refine});
        hess(json!({"select": "stars", "gaussian": gaussian})).networks.remove(0)
    };
    assert!((stars(10, false).lambda.unwrap() - 0.5467337).abs() < 1e-7);
    let mut edges = [10, 30, 100].map(|count| stars(count, true).edges.len());
    edges.sort_unstable();
    assert!(edges[0] > 0 && ((edges[2] - edges[0]) as f64) < 0.1 * edges[0] as f64, "{edges:?}");
}
