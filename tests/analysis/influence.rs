//! Influential rows and the stable network.

use serde_json::json;

use crate::helpers::{Weights, csv, distance, f1, fit, note, numbers, sample, try_fit, weights};
use crate::references::{hess, reference};
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn the_hess_data_give_the_reference_rows_and_pairs() {
    for (name, diagonal, unchanging) in [("plain", false, 312), ("diagonal", true, 311)] {
        let gaussian = json!({"penalize_diagonal": diagonal});
        let report = hess(json!({"lambda": 0.5467337, "influence": true, "gaussian": gaussian}));
        assert_eq!(report.networks[0].edges.len(), 16);
        let influence = report.influence.unwrap();
        let flagged: Vec<usize> =
            influence.rows.iter().filter(|row| row.flagged).map(|row| row.row).collect();
        assert_eq!(flagged, [1, 2, 14, 55, 72, 80, 110, 111]);
        let never = &influence.networks[0].distribution[0];
        assert_eq!((never.changes, never.pairs), (0, unchanging));
        assert_eq!(reference(&format!("/influence/{name}/pairs"))[0], unchanging as f64);
        let changes: Vec<f64> = influence.rows.iter().map(|row| row.change).collect();
        assert!(distance(&changes, &reference(&format!("/influence/{name}/changes"))) < 1e-8);
    }
}

#[test]
fn planted_outliers_rank_first_and_are_removed_first() {
    let truth = sample(json!({"nodes": 12, "rows": 150, "outliers": 3}));
    let report = fit(&truth.csv, json!({"stable_network": true}));
    let mut influence = report.influence.clone().unwrap();
    influence.rows.sort_by(|a, b| b.score.abs().total_cmp(&a.score.abs()));
    assert!(
        influence.rows[..3].iter().all(|row| row.row <= 3 && row.flagged_adjusted),
        "{:?}",
        &influence.rows[..4]
    );
    let stable = influence.networks[0].stable.as_ref().unwrap();
    assert!(
        stable.steps.len() == 16
            && stable.proposed >= 3
            && stable.steps[1..4].iter().all(|step| step.row.unwrap() <= 3)
    );
    let edges = stable.steps[stable.proposed].edges.iter();
    let kept: Weights =
        edges.map(|edge| ((edge.from.clone(), edge.to.clone()), edge.weight)).collect();
    assert!(f1(&kept, &truth.edges) > f1(&weights(&report, 0), &truth.edges) + 0.2);
}

#[test]
fn the_adjusted_flag_fires_in_about_five_percent_of_clean_samples() {
    let fires = |&seed: &u32| {
        let table = sample(json!({"nodes": 5, "rows": 60, "seed": seed})).csv;
        let report = try_fit(
            table,
            json!({"influence": true, "seed": seed, "gaussian": {"lambda_count": 20}}),
        )
        .unwrap();
        report.influence.unwrap().rows.iter().any(|row| row.flagged_adjusted)
    };
    let rate = (1..=300).filter(fires).count() as f64 / 300.0;
    assert!((rate - 0.05).abs() < 2.0 * (0.05 * 0.95 / 300.0_f64).sqrt(), "{rate}");
}

#[test]
fn a_rows_edges_are_those_of_a_fit_without_it() {
    let table = sample(json!({"data": "likert", "nodes": 8, "rows": 140, "missing": 0.05})).csv;
    for (retune, lambda) in [(false, json!(0.2)), (true, json!(null))] {
        let report = fit(
            &table,
            json!({"lambda": lambda, "influence": true, "trust": {"influence_retune": retune}}),
        );
        let (full, rows) = (weights(&report, 0), &report.influence.as_ref().unwrap().rows);
        assert!(rows.iter().any(|row| row.lost.len() + row.gained.len() > 0));
        for row in rows {
            let without =
                weights(&fit(&table, json!({"lambda": lambda, "exclude_rows": [row.row]})), 0);
            let only = |a: &Weights, b: &Weights| -> Vec<[String; 2]> {
                a.keys()
                    .filter(|pair| !b.contains_key(pair))
                    .map(|pair| pair.clone().into())
                    .collect()
            };
            assert_eq!((&row.gained, &row.lost), (&only(&without, &full), &only(&full, &without)));
        }
    }
}

#[test]
fn screening_refits_the_largest_and_approximates_the_rest() {
    for correlation in ["pearson", "spearman"] {
        let mut rows = numbers(&sample(json!({"nodes": 6, "rows": 400, "missing": 0.05})).csv);
        rows.push(rows[0].clone());
        let run = |refits: usize| {
            fit(
                csv(&rows),
                json!({"correlation": correlation, "influence": true, "trust": {"influence_refits": refits}}),
            )
        };
        let (screened, exact) = (run(40), run(400).influence.unwrap().rows);
        note(&screened, "influence-screened");
        // The repeated row shares its twin's refit, so 400 refits cover all 401 rows.
        assert!(exact.iter().all(|row| row.exact) && exact[0].change == exact[400].change);
        for (rough, exact) in screened.influence.unwrap().rows.iter().zip(&exact) {
            assert!((rough.score - exact.score).abs() < 0.7, "{correlation}: {rough:?} {exact:?}");
            assert!(rough.exact || exact.score.abs() < 2.5);
        }
    }
}
