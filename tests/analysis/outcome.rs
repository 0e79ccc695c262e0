//! What predicts one column.

use edgewise::analysis::{Prediction, Report};
use serde_json::{Value, json};

use super::helpers::{csv, distance, fit, note, numbers, sample, try_fit, with};
use super::support::data;

fn prediction(report: &Report) -> &Prediction {
    &report.predictions.as_ref().unwrap()[0]
}

fn coefficients(report: &Report) -> Vec<f64> {
    prediction(report).predictors.iter().map(|one| one.coefficient).collect()
}

fn selected(report: &Report) -> Vec<&str> {
    let kept = prediction(report).predictors.iter().filter(|one| one.selected);
    kept.map(|one| one.name.as_str()).collect()
}

fn reference() -> Value {
    serde_json::from_str(include_str!("../reference/ordinal.json")).unwrap()
}

fn list(value: &Value) -> Vec<f64> {
    serde_json::from_value(value.clone()).unwrap()
}

/// V21 depends on V1, V2 and V3.
fn table() -> String {
    sample(json!({"data": "outcome", "nodes": 21, "rows": 300, "coefficients": [2, -2, 2]})).csv
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn the_unpenalised_fit_is_that_of_clm() {
    for case in reference()["clm"].as_array().unwrap() {
        let spec = json!({"outcome": case["outcome"], "columns": case["columns"], "lambda": 0});
        let report = fit(data(case["file"].as_str().unwrap()), spec);
        let found = prediction(&report);
        assert!(distance(&coefficients(&report), &list(&case["coefficients"])) < 1e-7);
        assert!(distance(&found.thresholds, &list(&case["thresholds"])) < 1e-7);
        let errors =
            found.predictors.iter().map(|one| (one.high.unwrap() / one.odds_ratio).ln() / 1.959964);
        assert!(distance(&errors.collect::<Vec<_>>(), &list(&case["errors"])) < 1e-6);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn with_two_classes_the_path_is_that_of_glmnet() {
    let case = &reference()["glmnet"];
    for (place, lambda) in list(&case["lambdas"]).into_iter().enumerate() {
        let report =
            fit(data("ability.csv"), json!({"outcome": case["outcome"], "lambda": lambda}));
        let (found, expected) = (coefficients(&report), list(&case["coefficients"][place]));
        assert!(expected.iter().any(|&value| value != 0.0) && distance(&found, &expected) < 1e-6);
        assert!(found.iter().zip(&expected).all(|(a, b)| (*a == 0.0) == (*b == 0.0)));
        let intercept = case["intercepts"][place].as_f64().unwrap();
        assert!((prediction(&report).thresholds[0] + intercept).abs() < 1e-6);
    }
}

#[test]
fn both_selectors_and_both_solvers_find_the_true_predictors() {
    let by_paper = fit(table(), json!({"outcome": "V21", "ordinal": {"keep_early": false}}));
    assert_eq!(selected(&by_paper), ["V1", "V2", "V3"]);
    let report = fit(table(), json!({"outcome": "V21"}));
    assert_eq!(selected(&report)[..3], ["V1", "V2", "V3"]);
    let statistics = || {
        prediction(&report).predictors.iter().filter_map(|one| Some((one.statistic?, one.selected)))
    };
    let first_knockoff =
        statistics().filter(|one| one.0 < 0.0).map(|one| -one.0).fold(f64::MAX, f64::min);
    assert!(statistics().all(|(w, selected)| selected == (w > 0.0 && w < first_knockoff)));
    assert!(distance(&coefficients(&report)[..3], &[2.0, -2.0, 2.0]) < 0.6);
    assert!(report.networks[0].edges.iter().all(|edge| edge.to == "V21"));
    note(&report, "no-error-rate");
    assert_eq!(fit(table(), serde_json::to_value(&report.spec).unwrap()), report);

    let slow = fit(table(), json!({"outcome": "V21", "ordinal": {"solver": "frank-wolfe"}}));
    for (a, b) in prediction(&report).predictors.iter().zip(&prediction(&slow).predictors) {
        assert!(a.statistic == b.statistic && distance(&a.path, &b.path) < 1e-6, "{}", a.name);
    }
    let stable = fit(table(), json!({"outcome": "V21", "method": "stability-selection"}));
    let always = prediction(&stable).predictors.iter().filter(|one| one.statistic == Some(1.0));
    assert_eq!(always.map(|one| one.name.as_str()).collect::<Vec<_>>(), ["V1", "V2", "V3"]);
    assert!(
        prediction(&stable)
            .predictors
            .iter()
            .all(|one| one.selected == (one.statistic >= Some(0.75)))
    );
}

#[test]
fn the_users_threshold_cuts_the_same_statistics() {
    let usual = fit(table(), json!({"outcome": "V21"}));
    for cut in [0.0, 0.1, 10.1] {
        let own = fit(table(), json!({"outcome": "V21", "ordinal": {"threshold": cut}}));
        let within = prediction(&usual)
            .predictors
            .iter()
            .filter(|one| one.statistic.is_some_and(|w| w > 0.0 && w <= cut));
        assert_eq!(selected(&own), within.map(|one| one.name.as_str()).collect::<Vec<_>>());
    }
}

#[test]
fn units_change_only_the_coefficients_own_scale() {
    let mut rows = numbers(&table());
    rows.iter_mut().for_each(|row| row[0] = 1e-100 * (row[0] + 10.0));
    let spec = json!({"outcome": "V21", "ordinal": {"tau": 4}});
    let (plain, scaled) = (fit(table(), spec.clone()), fit(csv(&rows), spec));
    let mut back = coefficients(&scaled);
    back[0] *= 1e-100;
    assert!(back[0] > 0.5 && distance(&back, &coefficients(&plain)) < 1e-8);
}

#[test]
fn separation_and_more_predictors_than_rows_stay_finite_and_are_flagged() {
    let row = |i: i32| vec![f64::from(i) + 0.5, f64::from(i * i % 7) + 0.25, f64::from(1 + i / 20)];
    let separated = csv(&(0..60).map(row).collect::<Vec<_>>());
    let spec = json!({"outcome": "V3", "columns": ["V1", "V2", "V3"], "prepare": {"keep_redundant": true}});
    for more in [json!({"lambda": 0}), json!({})] {
        let report = fit(&separated, with(spec.clone(), more));
        assert!(prediction(&report).separated && (0.1..2.0).contains(&coefficients(&report)[0]));
        assert_eq!(note(&report, "separation").columns, ["V3"]);
    }
    for more in [json!({"lambda": 1e-12}), json!({"ordinal": {"tau": 1e6}})] {
        let report = fit(&separated, with(spec.clone(), more));
        assert!(coefficients(&report)[0] > 2.0 && report.networks[0].residual.unwrap() < 1e-8);
    }
    let wide = sample(json!({"data": "outcome", "nodes": 60, "rows": 25})).csv;
    assert!(prediction(&fit(wide, json!({"outcome": "V60", "lambda": 0}))).separated);
}

#[test]
fn the_exports_hold_the_predictors_and_the_classes() {
    let files =
        edgewise::export::files(&fit(table(), json!({"outcome": "V21", "exclude_rows": [2]})));
    let text = |name: &str| &files.iter().find(|file| file.name == name).unwrap().text;
    assert!(text("predictors.csv").lines().nth(1).unwrap().starts_with("V1,V21,true,"));
    assert!(
        text("classes.csv")
            .starts_with("class,low,high,rows,upper_threshold,excluded_rows\n1,1.0,1.0,")
    );
    assert!(text("methods.txt").contains("revisited knockoffs, which control no error rate"));
}

#[test]
fn bad_settings_are_named() {
    for (spec, named) in [
        (json!({"outcome": "Y"}), "\"Y\""),
        (json!({"outcome": "V1", "model": "gaussian"}), "\"outcome\""),
        (json!({"outcome": "V1", "method": "pseudo"}), "\"method\""),
        (json!({"outcome": "V1", "lambda": -1}), "\"lambda\""),
        (
            json!({"outcome": "V1", "lambda": 0.1, "ordinal": {"solver": "frank-wolfe"}}),
            "ordinal.solver",
        ),
        (
            json!({"method": "knockoffs", "ordinal": {"repeats": 5, "more_than": 5}}),
            "ordinal.more_than",
        ),
        (json!({"method": "knockoffs", "ordinal": {"repeats": 0}}), "ordinal.repeats"),
        (json!({"method": "knockoffs", "ordinal": {"tau_step": 0}}), "ordinal.tau_step"),
        (json!({"method": "knockoffs", "ordinal": {"max_classes": 1}}), "ordinal.max_classes"),
        (
            json!({"method": "stability-selection", "ordinal": {"threshold": 2}}),
            "ordinal.threshold",
        ),
    ] {
        let error = try_fit(table(), spec).unwrap_err();
        assert!(error.message.contains(named), "{error}");
    }
}
