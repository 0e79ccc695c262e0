//! Agreement with R, whose numbers are in tests/reference/studies.json.

use edgewise::analysis::{EdgeTest, Report};
use serde_json::{Value, json};

use super::{study, with_column};
use crate::helpers::{distance, fit, pair_weights, with};
use crate::support::data;

const ITEMS: [&str; 5] = ["A1", "A2", "A3", "A4", "A5"];
const MOODS: [&str; 6] = ["cheerful", "event", "worry", "fearful", "sad", "relaxed"];

fn reference(pointer: &str) -> Vec<f64> {
    let all: Value = serde_json::from_str(include_str!("../../reference/studies.json")).unwrap();
    serde_json::from_value(all.pointer(pointer).unwrap().clone()).unwrap()
}

/// The rows that have all of these columns.
fn complete(name: &str, columns: &[&str]) -> String {
    let text = String::from_utf8(data(name)).unwrap();
    let header: Vec<&str> = text.lines().next().unwrap().split(',').collect();
    let is_complete = |line: &&str| {
        let mut cells = header.iter().zip(line.split(','));
        cells.all(|(name, cell)| {
            !columns.contains(&name.trim_matches('"')) || !["", "NA"].contains(&cell)
        })
    };
    text.lines().filter(is_complete).map(|line| format!("{line}\n")).collect()
}

fn bfi(settings: Value) -> Report {
    let weight = |_, cells: &[&str]| (1 + cells[27].parse::<u32>().unwrap() % 5).to_string();
    let text = with_column(&complete("bfi.csv", &ITEMS), "w", weight);
    fit(text, with(json!({"columns": ITEMS, "lambda": 0}), settings))
}

fn diary(settings: Value) -> Report {
    let usual = json!({"columns": MOODS, "lambda": 0, "person": "id", "time": "none"});
    fit(complete("esm_bringmann2013.csv", &MOODS), with(usual, settings))
}

/// `scale` is that on which the intervals are symmetric.
fn assert_intervals(report: &Report, case: &str, scale: fn(f64) -> f64, tolerance: f64) {
    let names: Vec<&str> = report.nodes.iter().map(|node| node.name.as_str()).collect();
    let place = |name: &str| names.iter().position(|own| *own == name);
    let mut tests: Vec<&EdgeTest> = report.edge_tests.as_ref().unwrap().edges.iter().collect();
    tests.sort_by_key(|test| (place(&test.from), place(&test.to)));
    let reach = |test: &EdgeTest| 0.5 * (scale(test.high.unwrap()) - scale(test.low.unwrap()));
    let theirs = reference(&format!("/{case}/reach"));
    let ratios: Vec<f64> =
        tests.iter().zip(&theirs).map(|(test, theirs)| reach(test) / theirs).collect();
    println!("{case}: {ratios:.3?}");
    assert!(distance(&ratios, &vec![1.0; theirs.len()]) < tolerance, "{case}: {ratios:?}");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn bfi_given_gender_and_age_is_qgraphs() {
    let settings = json!({
        "adjust": ["gender", "age"], "exclude": ["education"], "missing": "listwise", "correlation": "pearson"
    });
    let ours = pair_weights(&fit(data("bfi.csv"), settings), 0);
    let matrix = String::from_utf8(data("reference/bfi_adjusted_gender_age.csv")).unwrap();
    let above =
        matrix.lines().enumerate().skip(1).flat_map(|(row, line)| line.split(',').skip(row + 1));
    let theirs: Vec<f64> = above.map(|cell| cell.parse().unwrap()).collect();
    assert_eq!(ours.iter().filter(|&&weight| weight != 0.0).count(), 148);
    assert!(distance(&ours, &theirs) < 1e-4, "{}", distance(&ours, &theirs));
    let total: f64 = ours.iter().map(|weight| weight.abs()).sum();
    assert!((total - 11.66487).abs() < 1e-4, "{total}");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn weighted_and_clustered_partial_correlations_and_their_errors_are_surveys() {
    let tested = |more| with(json!({"correlation": "pearson", "fdr": 0.05}), more);
    for (case, report, tolerance) in [
        ("weighted", bfi(tested(json!({"weights": "w"}))), 0.02),
        ("clustered", diary(tested(json!({"level": "pooled"}))), 0.02),
        ("within", diary(tested(json!({"level": "within"}))), 0.02),
    ] {
        let estimates = reference(&format!("/{case}/estimate"));
        assert!(distance(&pair_weights(&report, 0), &estimates) < 1e-6, "{case}");
        assert_intervals(&report, case, f64::atanh, tolerance);
    }
    let between = diary(json!({"level": "between", "correlation": "pearson"}));
    assert!(distance(&pair_weights(&between, 0), &reference("/between")) < 1e-6);
    assert_eq!(study(&between).sentence, "129 people; between people");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn adjusted_weighted_and_clustered_log_odds_ratios_are_surveys() {
    let split = |columns: &[&str], more| {
        let prepare = json!({"splits": columns.iter().map(|name| json!({"column": name, "at": 5})).collect::<Vec<_>>()});
        with(json!({"columns": columns, "prepare": prepare, "model": "binary", "fdr": 0.05}), more)
    };
    for (case, report) in [
        ("logistic_adjusted", bfi(split(&ITEMS[1..], json!({"adjust": ["gender", "age"]})))),
        ("logistic_weighted", bfi(split(&ITEMS[1..], json!({"weights": "w"})))),
        (
            "logistic_clustered",
            diary(split(&["cheerful", "worry", "sad"], json!({"level": "pooled"}))),
        ),
    ] {
        let (ours, theirs) = (pair_weights(&report, 0), reference(&format!("/{case}/estimate")));
        assert!(distance(&ours, &theirs) < 1e-4, "{case}: {ours:?}, {theirs:?}");
        assert_intervals(&report, case, |value| value, 0.08);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn an_adjusted_ordinal_regression_is_clms() {
    let report = bfi(json!({"outcome": "A2", "adjust": ["gender", "age"]}));
    let predictors = &report.predictions.as_ref().unwrap()[0].predictors;
    let ours: Vec<f64> = predictors.iter().map(|one| one.coefficient).collect();
    assert!(distance(&ours, &reference("/ordinal_adjusted")) < 1e-4, "{ours:?}");
}
