//! Awkward tables and settings.

use edgewise::analysis::{self, Spec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::helpers::{csv, fit, note, numbers, sample, try_fit};

#[test]
fn more_variables_than_rows_fit_with_a_note_on_power() {
    for (rows, nodes) in [(20, 50), (43, 37)] {
        let report = fit(
            sample(json!({"rows": rows, "nodes": nodes})).csv,
            json!({"bootstrap": 4, "fdr": 0.05}),
        );
        note(&report, "low-power");
        assert!(
            report.networks[0].residual.unwrap() < 1e-7 && report.bootstrap.unwrap().failed == 0
        );
    }
}

#[test]
fn correlations_from_disjoint_pairs_are_repaired_and_explained() {
    let pair = |seed: u32, strength: f64, columns: [usize; 2]| {
        numbers(&sample(json!({"nodes": 2, "strength": strength, "seed": seed})).csv)
            .into_iter()
            .map(move |values| {
                let mut row = vec![f64::NAN; 3];
                (row[columns[0]], row[columns[1]]) = (values[0], values[1]);
                row
            })
    };
    let rows: Vec<Vec<f64>> =
        pair(1, 0.9, [0, 1]).chain(pair(2, 0.9, [1, 2])).chain(pair(3, -0.9, [0, 2])).collect();
    let report = fit(csv(&rows), json!({}));
    let message = &note(&report, "indefinite-matrix").message;
    // The nearest valid matrix has correlations of ±0.5, so each moves by about 0.4.
    let change = message.split(' ').find_map(|word| word.trim_end_matches('.').parse::<f64>().ok());
    assert!(
        message.contains("pairwise deletion") && (change.unwrap() - 0.4).abs() < 0.02,
        "{message}"
    );
    assert_eq!(report.networks[0].edges.len(), 3);
}

#[test]
fn sparse_levels_are_named_and_spearman_is_offered() {
    let mut rows = numbers(&sample(json!({"data": "likert", "nodes": 6, "rows": 80})).csv);
    rows.iter_mut().flatten().for_each(|value| *value = value.clamp(2.0, 4.0) - 2.0);
    (rows[0][0], rows[1][2], rows[2][2], rows[3][2]) = (3.0, 3.0, 3.0, 3.0);
    let report = fit(csv(&rows), json!({"correlation": "polychoric", "bootstrap": 10}));
    let sparse = note(&report, "sparse-levels");
    assert!(sparse.columns == ["V1", "V3"] && sparse.message.contains("Spearman"));
    assert!(!report.networks[0].edges.is_empty());
}

#[test]
fn pure_noise_gives_an_empty_network_that_explains_itself_and_exports() {
    let report = fit(sample(json!({"graph": "empty"})).csv, json!({"fdr": 0.05, "bootstrap": 5}));
    note(&report, "empty-network");
    assert_eq!(edgewise::export::files(&report)[0].text, "from,to,weight\n");
}

#[test]
fn an_isolated_node_leaves_closeness_for_the_rest() {
    let report =
        fit(sample(json!({"graph": "hub", "nodes": 7, "rows": 500})).csv, json!({"lambda": 0.2}));
    let known: Vec<bool> =
        report.networks[0].centrality.iter().map(|node| node.closeness.is_some()).collect();
    assert_eq!(known, [true, true, true, true, true, true, false]);
}

#[test]
fn a_very_wide_table_is_warned_of_first() {
    let table = sample(json!({"graph": "empty", "rows": 15, "nodes": 1800})).csv;
    let table = edgewise::table::read(table.as_bytes(), &Default::default()).unwrap();
    let warnings = analysis::forecast(&table, &Spec::default()).unwrap();
    assert!(warnings[0].code == "long-run" && warnings[0].message.contains("MB of memory"));
}

#[test]
fn a_matrix_is_fitted_and_tested_but_not_resampled() {
    let matrix = ",a,b,c\na,1,0.5,0.25\nb,0.5,1,0.5\nc,0.25,0.5,1\n";
    let report = fit(matrix, json!({"read": {"sample_size": 200}, "fwer": 0.05}));
    let confirmed: Vec<bool> =
        report.edge_tests.unwrap().edges.iter().map(|edge| edge.significant).collect();
    assert_eq!((report.data.rows, confirmed), (200, vec![true, false, true]));
    let refused = try_fit(matrix, json!({"read": {"sample_size": 200}, "bootstrap": 10}));
    assert_eq!(refused.unwrap_err().code, "matrix-has-no-rows");
}

#[test]
fn a_bad_setting_is_named() {
    let table = sample(json!({})).csv;
    for (spec, named) in [
        (json!({"boostrap": 10}), "boostrap"),
        (json!({"bootstrap": -1}), "bootstrap"),
        (json!({"lambda": -0.1}), "lambda"),
        (json!({"fdr": 5}), "fdr"),
        (json!({"fdr": 0.05, "trust": {"adjustment": "holm"}}), "trust.adjustment"),
        (json!({"permutations": 10}), "group"),
        (json!({"format": 2}), "format 2"),
        (json!({"gaussian": {"lambda_count": 0}}), "gaussian.lambda_count"),
        (json!({"gaussian": {"forbidden_edges": [["V1", "W"]]}}), "\"W\""),
        (json!({"penalty": "scad", "gaussian": {"concavity": 2}}), "gaussian.concavity"),
    ] {
        let message = try_fit(&table, spec).unwrap_err().message;
        assert!(message.contains(named), "{message}");
    }
}

fn awkward_cell() -> impl Strategy<Value = f64> {
    prop_oneof![
        12 => (0..3).prop_map(f64::from),
        6 => -2.0..2.0,
        3 => Just(f64::NAN),
        1 => prop::sample::select(vec![1e9, -1e300, 1e-300]),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn tiny_ragged_tables_give_a_finite_report_or_an_error(
        rows in (2..6_usize).prop_flat_map(|columns| prop::collection::vec(prop::collection::vec(awkward_cell(), columns), 3..14)),
        correlation in prop::sample::select(vec!["pearson", "spearman", "polychoric", "nonparanormal"]),
        penalty in prop::sample::select(vec!["lasso", "mcp"]),
        select in prop::sample::select(vec!["ebic", "stars"]),
    ) {
        let spec = json!({
            "model": "gaussian", "correlation": correlation, "penalty": penalty, "select": select, "fdr": 0.05,
            "bootstrap": 3, "case_dropping": 10, "stability": 3, "stable_network": true, "pca": true,
            "gaussian": {"lambda_count": 5, "stars_subsamples": 3},
        });
        match try_fit(csv(&rows), spec) {
            Ok(report) => {
                let text = serde_json::to_string(&report).unwrap();
                prop_assert!(serde_json::from_str::<analysis::Report>(&text).is_ok(), "{}", text);
                prop_assert!(report.networks[0].edges.iter().all(|edge| edge.weight.abs() <= 1.0));
            }
            Err(error) => prop_assert!(error.message.ends_with('.'), "{}", error),
        }
    }
}
