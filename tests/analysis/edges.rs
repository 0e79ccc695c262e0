//! Which edges are real: a small version of the calibration, and stability selection.

use edgewise::analysis::{self, Spec};
use serde_json::{Value, json};

use crate::calibration::{Rates, measure};
use crate::helpers::{csv, design, fit, note, sample, with};

fn rates(settings: Value, spec: Value, repetitions: u32) -> Rates {
    let spec = Spec::from_value(with(json!({"fdr": 0.05, "lambda": 0.1}), spec)).unwrap();
    measure(&design(settings), &spec, repetitions)
}

fn two_stars(rows: usize) -> Value {
    json!({"graph": "hub", "nodes": 12, "rows": rows})
}

#[test]
fn the_default_holds_its_error_rates_on_two_stars() {
    for (data, spec) in [
        (json!({}), json!({})),
        (json!({"data": "student-t"}), json!({})),
        (json!({"data": "likert"}), json!({})),
        (json!({"missing": 0.1}), json!({})),
        (json!({"missing": 0.1}), json!({"correlation": "spearman"})),
    ] {
        let rates = rates(with(two_stars(1000), data.clone()), spec, 100);
        assert!(
            rates.fdr.holds() && rates.fwer.holds(),
            "{data}: {} {}",
            rates.fdr.mean(),
            rates.fwer.mean()
        );
        assert!(
            rates.power.mean() >= 0.95 && rates.coverage.mean() > 0.93,
            "{data}: {}",
            rates.coverage.mean()
        );
    }
}

#[test]
fn the_sign_test_fails_the_same_calibration() {
    let rates =
        rates(two_stars(1000), json!({"bootstrap": 500, "trust": {"test": "bootstrap-sign"}}), 6);
    assert!(!rates.fdr.holds() && rates.fdr.mean() > 0.3, "{}", rates.fdr.mean());
}

#[test]
fn the_default_has_power_with_more_variables_than_rows() {
    let rates = rates(json!({"nodes": 150, "rows": 100}), json!({"lambda": 1}), 12);
    assert!(
        rates.fdr.holds() && rates.power.mean() >= 0.5,
        "{} {}",
        rates.fdr.mean(),
        rates.power.mean()
    );
}

#[test]
fn heavy_tails_with_few_rows_are_tested_by_ranks_or_else_warned_of() {
    for (seed, data) in (1..=10).flat_map(|seed| [(seed, "student-t"), (seed, "gaussian")]) {
        let table = sample(
            json!({"graph": "empty", "data": data, "nodes": 150, "rows": 100, "seed": seed}),
        );
        let [now, first] = [2, 1].map(|revision| {
            let settings = json!({"fdr": 0.05, "lambda": 1, "trust": {"test_revision": revision}});
            crate::helpers::try_fit(&table.csv, settings).unwrap()
        });
        let warned = first.notes.iter().any(|note| note.code == "heavy-tails-few-rows");
        assert_eq!(warned, now.edge_tests.unwrap().tested.unwrap().contains("the tails are heavy"));
        assert_eq!(warned, data == "student-t", "{data} {seed}");
    }
}

#[test]
fn rare_events_that_never_meet_are_not_confirmed() {
    let rows: Vec<Vec<f64>> = (0..1000)
        .map(|row| {
            (0..4).map(|k| if row / 10 == k { 1.5 + row as f64 / 9.0 } else { 0.0 }).collect()
        })
        .collect();
    let tests = fit(csv(&rows), json!({"model": "gaussian", "fdr": 0.05})).edge_tests.unwrap();
    assert!(tests.edges.len() == 6 && tests.edges.iter().all(|edge| edge.p > 0.5));
}

#[test]
fn too_few_draws_are_foreseen_with_the_number_that_is_enough() {
    let table =
        edgewise::table::read(sample(json!({"nodes": 25})).csv.as_bytes(), &Default::default())
            .unwrap();
    let forecast = |draws: usize| {
        let spec = json!({"fwer": 0.05, "bootstrap": draws, "lambda": 0.2, "trust": {"test": "bootstrap-sign"}});
        let notes = analysis::forecast(&table, &Spec::from_value(spec).unwrap()).unwrap();
        notes.into_iter().find(|note| note.code == "too-few-draws").map(|note| note.message)
    };
    assert!(forecast(500).unwrap().ends_with("cannot confirm any edge. Use 12000 draws."));
    assert_eq!(forecast(12000), None);

    let spec = json!({"model": "stable", "fwer": 0.05, "bootstrap": 12000, "trust": {"test": "bootstrap-sign"}});
    let notes = analysis::forecast(&table, &Spec::from_value(spec).unwrap()).unwrap();
    assert!(notes.iter().any(|note| note.message.ends_with("Use 24000 draws.")), "{notes:?}");
}

#[test]
fn false_stable_edges_stay_within_the_bound_on_noise() {
    let rates =
        rates(json!({"graph": "empty", "nodes": 25}), json!({"fdr": null, "stability": 40}), 30);
    assert!(
        rates.false_stable.mean() <= rates.bound.mean() && rates.bound.mean() <= 1.0,
        "{rates:?}"
    );
}

#[test]
fn stability_finds_a_chain_and_offers_the_range_that_meets_the_bound() {
    let table = sample(json!({"nodes": 8, "rows": 600})).csv;
    let stability = |trust: Value| fit(&table, json!({"stability": 50, "trust": trust}));
    let generous = stability(json!({"stability_false_edges": 6})).stability.unwrap();
    assert_eq!(generous.edges.iter().filter(|edge| edge.stable).count(), 7);
    assert!(generous.edges.iter().all(|edge| edge.path.len() == generous.lambdas.len()));

    let wide = stability(json!({"stability_lambda_min": 0.05}));
    note(&wide, "stability-bound-missed");
    let wide = wide.stability.unwrap();
    assert!(!wide.bound_met && wide.expected_false > 1.0 && wide.lambda_min == 0.05);
    assert!(
        stability(json!({"stability_lambda_min": wide.lambda_for_bound}))
            .stability
            .unwrap()
            .bound_met
    );
}
