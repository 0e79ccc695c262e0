//! The resampling engine, the bootstrap and case dropping.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use edgewise::analysis::{self, Measure, Spec};
use edgewise::{ErrorKind, Progress, Update};
use serde_json::{Value, json};

use crate::groups::stacked;
use crate::helpers::{csv, fit, note, numbers, sample, with};

fn every_check() -> Value {
    json!({
        "group": "group", "fdr": 0.1, "bootstrap": 12, "case_dropping": 10, "stability": 6, "permutations": 5,
        "stable_network": true, "pca": true, "seed": 7, "trust": {"removal_share": 0.04},
    })
}

fn grouped_table() -> String {
    let group = |seed: u32| {
        sample(json!({"data": "likert", "nodes": 6, "rows": 80, "missing": 0.03, "seed": seed})).csv
    };
    stacked(&group(1), &group(2))
}

#[test]
fn a_report_is_the_same_on_any_number_of_threads_and_from_its_own_spec() {
    for spec in [
        json!({}),
        json!({"correlation": "pearson", "select": "stars", "gaussian": {"lambda_count": 8}}),
        json!({"correlation": "polychoric", "penalty": "mcp", "gaussian": {"coupling": "group", "lambda_count": 6, "lambda_min_ratio": 0.1}}),
    ] {
        let on = |threads: usize, spec: Value| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            serde_json::to_value(pool.install(|| fit(grouped_table(), spec))).unwrap()
        };
        let first = on(1, with(every_check(), spec));
        let (second, first) = (on(3, first["spec"].clone()).to_string(), first.to_string());
        assert!(first == second);
    }
}

#[test]
fn bootstrap_intervals_have_the_width_that_theory_gives() {
    let table = sample(json!({"nodes": 4, "rows": 1000})).csv;
    let bootstrap = fit(table, json!({"lambda": 0, "bootstrap": 1000})).bootstrap.unwrap();
    assert_eq!((bootstrap.draws, bootstrap.failed, bootstrap.edges.len()), (1000, 0, 6));
    for edge in &bootstrap.edges {
        let expected = 2.0 * 1.96 * (1.0 - edge.weight * edge.weight) / 1000.0_f64.sqrt();
        assert!(((edge.high - edge.low) / expected - 1.0).abs() < 0.15, "{edge:?}");
    }
    // The three true edges exceed the three others.
    assert!(
        bootstrap.differences[0].outcomes[..3].iter().all(|outcomes| outcomes.ends_with(">>>"))
    );
    assert!(
        bootstrap.centrality.iter().all(|node| node.low <= node.high)
            && bootstrap.centrality.len() == 16
    );
}

#[test]
fn failed_draws_are_counted_and_explained() {
    let table = sample(json!({"nodes": 8, "rows": 13})).csv;
    let report = fit(table, json!({"lambda": 0, "bootstrap": 50}));
    let failed = report.bootstrap.as_ref().unwrap().failed;
    assert!(failed > 0 && failed < 50);
    assert!(
        note(&report, "failed-draws")
            .message
            .starts_with(&format!("{failed} of 50 bootstrap draws"))
    );
}

#[test]
fn a_column_that_is_constant_in_some_draws_is_isolated_there() {
    let mut rows = numbers(&sample(json!({"nodes": 4, "rows": 100})).csv);
    rows.iter_mut().enumerate().for_each(|(place, row)| row.push(f64::from(u8::from(place == 0))));
    let report = fit(csv(&rows), json!({"bootstrap": 300}));
    let constant = note(&report, "constant-in-draws");
    let count: usize = constant.message.split(' ').find_map(|word| word.parse().ok()).unwrap();
    assert!(constant.columns == ["V5"] && (85..135).contains(&count), "{constant:?}");
    assert_eq!(report.bootstrap.unwrap().failed, 0);
}

#[test]
fn the_cs_coefficient_is_high_for_a_clear_network_and_zero_for_noise() {
    let coefficient = |graph: &str| {
        let table = sample(json!({"graph": graph, "nodes": 6, "rows": 2000})).csv;
        let curves = fit(table, json!({"case_dropping": 100})).case_dropping.unwrap().curves;
        assert!(curves.iter().all(|curve| curve.points.len() == 10));
        curves.iter().find(|curve| curve.measure == Measure::Strength).unwrap().coefficient
    };
    assert!((coefficient("hub") - 0.75).abs() < 1e-12);
    assert_eq!(coefficient("empty"), 0.0);
}

#[test]
fn cancelling_stops_the_run_in_any_stage() {
    struct Impatient(&'static str, AtomicUsize);
    impl Progress for Impatient {
        fn update(&self, update: Update) {
            assert!(update.done <= update.total);
            self.1.fetch_add(usize::from(update.stage.starts_with(self.0)), Relaxed);
        }
        fn cancelled(&self) -> bool {
            self.1.load(Relaxed) > 1
        }
    }
    let table = edgewise::table::read(grouped_table().as_bytes(), &Default::default()).unwrap();
    let spec = Spec::from_value(every_check()).unwrap();
    for stage in [
        "Searching",
        "Testing",
        "Bootstrapping",
        "Dropping",
        "Selecting",
        "Comparing",
        "Deleting",
        "Calibrating",
        "Removing",
    ] {
        let outcome = analysis::run(&table, &spec, &Impatient(stage, AtomicUsize::new(0)));
        assert_eq!(outcome.err().map(|error| error.kind), Some(ErrorKind::Cancelled), "{stage}");
    }
}
