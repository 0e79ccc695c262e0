//! What the default run makes of a table, and what it doubts.

use edgewise::analysis::Report;
use edgewise::export::files;
use serde_json::{Value, json};

use super::simulated::{Data, Study, run, score, table};
use super::{PEOPLE, SITES, remedied, series, study, with_column};
use crate::calibration::Rate;
use crate::helpers::{fit, note, sample, with};
use crate::support::data;

const TESTED: &str = r#"{"fdr": 0.05, "lambda": 0.1}"#;

fn tested(more: Value) -> Value {
    with(serde_json::from_str(TESTED).unwrap(), more)
}

fn doubts(report: &Report) -> &[String] {
    &report.edge_tests.as_ref().unwrap().doubts
}

#[test]
fn a_design_that_the_table_settles_is_applied_and_keeps_the_error_rate_and_the_power() {
    let trends = Study::Series { rows: 400, persistence: 0.0, dated: true, trend: 2.0 };
    for (design, words) in [
        (PEOPLE, "within people"),
        (series(0.8, true), "in order of date; holding fixed the row before"),
        (series(1.0, true), "in order of date; changes"),
        (series(1.0, false), "in time order; changes"),
        (trends, "the trend"),
        (Study::Weighted { rows: 1000 }, "weighted by sampling_weight"),
    ] {
        let reports: Vec<Report> = (1..=20)
            .map(|seed| run(&table(design, Data::Continuous, seed), tested(json!({}))))
            .collect();
        let understood = reports.iter().filter(|report| study(report).sentence.contains(words));
        assert!(understood.count() >= 19, "{design:?}: {}", study(&reports[0]).sentence);
        let [fdr, doubt, power, _] = [0, 1, 2, 3].map(|k| {
            Rate(reports.iter().map(|report| score(report, Data::Continuous)[k]).collect())
        });
        assert!(fdr.holds() && power.mean() > 0.9 && doubt.mean() < 0.1, "{design:?}");
    }
}

#[test]
fn one_step_undoes_a_design_and_leaves_a_doubt_whose_remedy_restores_it() {
    for (design, decision, doubt) in [
        (PEOPLE, "study-people", "repeated-rows"),
        (series(0.8, true), "study-time", "serial-dependence"),
        (series(1.0, true), "study-time", "random-walks"),
        (Study::Weighted { rows: 600 }, "study-weights", "unused-weights"),
    ] {
        let text = table(design, Data::Continuous, 1);
        let found = fit(&text, tested(json!({})));
        let settings = remedied(tested(json!({})), &found, decision);
        let undone = fit(&text, settings.clone());
        assert!(study(&undone).sentence.ends_with("taken as independent"));
        assert_eq!(doubts(&undone), [doubt]);
        let restored = fit(&text, remedied(settings, &undone, doubt));
        assert!(restored.networks == found.networks && doubts(&restored).is_empty(), "{doubt}");
    }
}

#[test]
fn what_the_table_does_not_settle_is_a_doubt_with_a_remedy_that_works() {
    let independent =
        sample(json!({"graph": "random", "nodes": 6, "rows": 2000, "strength": 0.01})).csv;
    let sum = |_, cells: &[&str]| {
        cells.iter().map(|cell| cell.parse::<f64>().unwrap()).sum::<f64>().to_string()
    };
    let filter = json!({"exclude": ["score"], "prepare": {"filters": [{"column": "score", "test": "above", "value": "1"}]}});
    for (text, settings, code) in [
        (table(SITES, Data::Continuous, 1), json!({}), "shifting-category"),
        (table(SITES, Data::Likert, 1), json!({}), "shifting-category"),
        (table(SITES, Data::YesNo, 1), json!({}), "shifting-category"),
        (table(series(0.6, false), Data::Continuous, 1), json!({}), "serial-dependence"),
        (with_column(&independent, "score", sum), filter, "selected-by-sum"),
    ] {
        let doubted = fit(&text, tested(settings.clone()));
        assert_eq!(doubts(&doubted), [code]);
        assert!(
            doubts(&fit(&text, remedied(tested(settings), &doubted, code))).is_empty(),
            "{code}"
        );
    }
}

#[test]
fn under_a_doubt_no_export_makes_the_promise_and_each_names_the_cause() {
    let report = fit(table(SITES, Data::Continuous, 1), json!({"fdr": 0.05, "stability": 20}));
    assert!(
        report
            .edge_tests
            .as_ref()
            .unwrap()
            .summary
            .contains("may be false because \"site\" shifts")
    );
    for file in files(&report) {
        let promises = ["at most 5%", "false discovery rate of 5%", "were confirmed"];
        assert!(!promises.iter().any(|words| file.text.contains(words)), "{}", file.name);
        let bare = ["nodes.csv", "weights.csv", "descriptives.csv"].contains(&file.name.as_str());
        assert!(bare || file.text.contains("shifts"), "{}", file.name);
    }
}

#[test]
fn an_empty_column_hides_no_random_walk() {
    let text =
        with_column(&table(series(1.0, true), Data::Continuous, 1), "gone", |_, _| String::new());
    let report = fit(text, json!({"columns": ["V1", "V2", "V3", "gone"]}));
    assert!(study(&report).sentence.ends_with("changes"));
}

#[test]
fn clean_tables_are_left_alone() {
    let mut changed = 0;
    for (seed, data) in (1..=20)
        .flat_map(|seed| [Data::Continuous, Data::Likert, Data::YesNo].map(|data| (seed, data)))
    {
        let text = table(Study::Clean { rows: 300, sorted: seed % 2 == 0 }, data, seed);
        let report = run(&text, json!({"lambda": 1}));
        let found = study(&report);
        changed += usize::from(
            !found.doubts.is_empty() || found.sentence != "300 rows, taken as independent",
        );
    }
    assert!(changed <= 3, "{changed} of 60");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn real_files_are_understood() {
    for name in ["bfi.csv", "phq9_gad7.csv", "hess_breast_cancer.csv", "anes96.csv", "ability.csv"]
    {
        let report = fit(data(name), json!({"lambda": 1}));
        assert!(study(&report).doubts.is_empty(), "{name}");
        assert!(study(&report).sentence.ends_with("taken as independent"), "{name}");
    }
    let diary = fit(data("esm_bringmann2013.csv"), json!({"fdr": 0.05}));
    assert_eq!(
        study(&diary).sentence,
        "129 people, 11,750 prompts; within people; holding fixed the trend"
    );
    let nodes: Vec<&str> = diary.nodes.iter().map(|node| node.name.as_str()).collect();
    assert_eq!(nodes, ["cheerful", "event", "worry", "fearful", "sad", "relaxed"]);
    assert!(doubts(&diary).is_empty());
    assert!(note(&diary, "same-within-people").columns.contains(&"neuroticism".to_owned()));
}

#[test]
fn arrows_carry_their_caveat_and_a_common_factor_is_doubted() {
    let shocks = sample(
        json!({"graph": "random", "data": "stable", "nodes": 8, "rows": 600, "strength": 0.5}),
    );
    let report = fit(&shocks.csv, json!({"model": "stable"}));
    assert!(study(&report).doubts.is_empty());
    let firm: Vec<_> =
        report.stable.as_ref().unwrap().networks[0].arcs.iter().filter(|arc| arc.firm).collect();
    assert!(2 * firm.len() >= shocks.edges.len());
    assert!(
        firm.iter().all(|arc| shocks
            .edges
            .iter()
            .any(|edge| (&edge.from, &edge.to) == (&arc.from, &arc.to)))
    );
    for file in files(&report) {
        let holds_arrows = file.name == "edges.csv"
            || file.name.starts_with("network.")
            || file.name == "methods.txt";
        assert!(!holds_arrows || file.text.contains("common cause"), "{}", file.name);
    }

    let noise = sample(
        json!({"graph": "random", "data": "stable", "nodes": 13, "rows": 500, "strength": 0.001}),
    );
    let stocks: Vec<Vec<f64>> = crate::helpers::numbers(&noise.csv)
        .iter()
        .map(|row| row[1..].iter().map(|own| own + row[0]).collect())
        .collect();
    assert_eq!(
        study(&fit(crate::helpers::csv(&stocks), json!({"model": "stable"}))).doubts,
        ["common-factor"]
    );
}
