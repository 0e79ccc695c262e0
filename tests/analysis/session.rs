//! Runs that keep their work: the same bytes as cold ones, for only the new draws.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use edgewise::analysis::{self, Session, Spec};
use edgewise::table::{self, Table};
use edgewise::{ErrorKind, Progress, Update};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::helpers::{sample, with};

/// Records each stage that begins with its size, and cancels after so many steps.
#[derive(Default)]
struct Watcher {
    begun: Mutex<Vec<(&'static str, usize)>>,
    steps: AtomicUsize,
    patience: Option<usize>,
}

impl Progress for Watcher {
    fn update(&self, update: Update) {
        if update.done > 0 {
            self.steps.fetch_add(1, Relaxed);
        } else if !update.stage.starts_with("Summarising") {
            self.begun.lock().unwrap().push((update.stage, update.total));
        }
    }

    fn cancelled(&self) -> bool {
        self.patience.is_some_and(|patience| self.steps.load(Relaxed) >= patience)
    }
}

fn read(text: &str, spec: &Spec) -> Table {
    table::read(text.as_bytes(), &spec.read).unwrap()
}

/// Four variables with a few gaps, and columns of three groups, of people and of weights.
fn grouped(data: &str) -> String {
    let csv = sample(json!({"data": data, "nodes": 4, "rows": 66, "missing": 0.01})).csv;
    let line = |(row, line)| match row {
        0 => format!("{line},g,p,w\n"),
        _ => format!("{line},{},P{},{}\n", ["a", "b", "c"][row % 3], row % 33, 1 + row % 4),
    };
    csv.lines().enumerate().map(line).collect()
}

/// Each setting with the values that it moves between. The first is its start.
fn choices() -> Vec<(&'static str, Value)> {
    vec![
        ("/model", json!(["auto", "gaussian", "ordinal", "stable", "mixed", "temporal"])),
        ("/read/missing_codes", json!([[], ["2"]])),
        ("/prepare/most_variable", json!([null, 3])),
        ("/prepare/merge", json!([[], [["V1", "V2"]]])),
        ("/exclude", json!([["w"], ["w", "V4"]])),
        ("/exclude_rows", json!([[], [3], [5]])),
        ("/group", json!(["g", "g", null])),
        ("/person", json!([null, "p"])),
        ("/level", json!([null, "pooled"])),
        ("/time", json!([null, "file-order"])),
        ("/adjust", json!([[], ["V3"]])),
        ("/weights", json!([null, "w"])),
        ("/missing", json!(["pairwise", "listwise", "em"])),
        ("/correlation", json!(["auto", "spearman", "pearson"])),
        ("/rule", json!([null, "or"])),
        ("/select", json!(["ebic", "bic"])),
        ("/lambda", json!([null, 0.05, 0.2])),
        ("/gaussian/lambda_count", json!([8, 12])),
        ("/gaussian/coupling", json!(["separate", "fused"])),
        ("/gaussian/equal_groups", json!([false, true])),
        ("/binary/likelihoods", json!([false, true])),
        ("/ordinal/repeats", json!([2, 3])),
        ("/ordinal/tau_max", json!([1.1])),
        ("/mixed/gamma", json!([0.25, 0.0])),
        ("/temporal/lambda_count", json!([3, 4])),
        ("/temporal/trend", json!([null, "shared"])),
        ("/stable/restarts", json!([1, 2])),
        ("/stable/sgex", json!([false, true])),
        ("/stable/moment", json!([null, 0.3])),
        ("/stable/cross_validation", json!([0, 2])),
        ("/versus", json!([null, {"model": "gaussian", "select": "bic"}])),
        ("/communities", json!([{}, {"V1": "x", "V2": "y"}])),
        ("/community_method", json!(["louvain", "walktrap"])),
        ("/pca", json!([false, true])),
        ("/fdr", json!([0.05, 0.2, null])),
        ("/bootstrap", json!([4, 7, 0])),
        ("/case_dropping", json!([10, 13, 0])),
        ("/stability", json!([3, 5, 0])),
        ("/permutations", json!([3, 6, 0])),
        ("/influence", json!([true, false])),
        ("/stable_network", json!([true, false])),
        ("/trust/test", json!(["calibrated", "bootstrap-sign"])),
        ("/trust/adjustment", json!(["auto", "benjamini-yekutieli"])),
        ("/trust/test_revision", json!([2, 1])),
        ("/trust/smallest_edge", json!([0.1, 0.5])),
        ("/composition", json!([null, true])),
        ("/trust/confidence", json!([0.95, 0.6])),
        ("/trust/stability_threshold", json!([0.75, 0.55])),
        ("/trust/stability_false_edges", json!([1.0, 0.01])),
        ("/trust/stability_lambda_min", json!([null, 0.3])),
        ("/trust/compare", json!([null, ["c", "a"]])),
        ("/trust/pair_by", json!([null, "w"])),
        ("/trust/comparison_revision", json!([2, 1])),
        ("/trust/influence_retune", json!([false, true])),
        ("/trust/influence_refits", json!([3, 5])),
        ("/trust/removal_share", json!([0.05, 0.1])),
        ("/seed", json!([1, 2])),
    ]
}

/// A path of changes, each a setting, a value and perhaps a step at which a first try is cancelled.
fn follow(
    data: &str,
    model: usize,
    budget: usize,
    changes: &[(usize, usize, Option<usize>)],
) -> usize {
    let (text, choices, mut session) = (grouped(data), choices(), Session::with_budget(budget));
    let mut settings = serde_json::to_value(Spec::default()).unwrap();
    for (path, values) in &choices {
        *settings.pointer_mut(path).unwrap() = values[0].clone();
    }
    let mut finished = 0;
    for &(setting, value, patience) in [(0, model, None)].iter().chain(changes) {
        let (path, values) = &choices[setting % choices.len()];
        let (before, values) = (settings.clone(), values.as_array().unwrap());
        *settings.pointer_mut(path).unwrap() = values[value % values.len()].clone();
        let spec = Spec::from_value(settings.clone()).unwrap();
        let table = read(&text, &spec);
        if patience.is_some() {
            _ = session.run(&table, &spec, &Watcher { patience, ..Watcher::default() });
            _ = session.forecast(&table, &spec);
        }
        let [warm, cold] = [session.run(&table, &spec, &()), analysis::run(&table, &spec, &())]
            .map(|outcome| outcome.map(|report| serde_json::to_string(&report).unwrap()));
        assert!(warm == cold, "{data}: after setting {path} in {settings}");
        match warm {
            Ok(_) => finished += 1,
            Err(_) => settings = before,
        }
    }
    finished
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn any_sequence_of_changes_ends_in_the_bytes_of_a_cold_run(
        data in prop::sample::select(vec!["gaussian", "likert", "binary"]),
        model in 0_usize..4,
        budget in prop::sample::select(vec![40_000, 1 << 28, 1 << 28]),
        changes in prop::collection::vec((0_usize..1000, 0_usize..12, prop::option::weighted(0.3, 1_usize..40)), 12),
    ) {
        prop_assert!(follow(data, model, budget, &changes) > 6);
    }
}

#[test]
fn every_setting_changed_and_put_back_gives_the_cold_bytes_in_every_model() {
    let settings = 1..choices().len();
    let changes: Vec<_> = settings.flat_map(|one| [(one, 1, None), (one, 0, None)]).collect();
    for (data, model) in
        [("likert", 1), ("binary", 0), ("gaussian", 2), ("gaussian", 3), ("likert", 4)]
    {
        assert!(follow(data, model, 1 << 28, &changes) > changes.len() - 4);
    }
}

#[test]
fn only_new_draws_are_made() {
    let (text, mut session) = (grouped("likert"), Session::default());
    let checks = json!({"group": "g", "bootstrap": 30, "case_dropping": 20, "stability": 6, "permutations": 8});
    let mut begun = |more: Value| {
        let (spec, watcher) =
            (Spec::from_value(with(checks.clone(), more)).unwrap(), Watcher::default());
        session.run(&read(&text, &spec), &spec, &watcher).unwrap();
        watcher.begun.into_inner().unwrap()
    };
    assert!(begun(json!({})).contains(&("Bootstrapping", 30)));
    assert_eq!(begun(json!({"communities": {"V1": "x"}})), []);
    assert_eq!(begun(json!({"model": "gaussian", "correlation": "spearman"})), []);
    assert_eq!(begun(json!({"trust": {"confidence": 0.8}, "bootstrap": 10})), []);
    assert!(begun(json!({"fdr": 0.05})).iter().all(|stage| stage.0 == "Testing the edges"));
    assert_eq!(begun(json!({"fwer": 0.01})), []);
    let names =
        |stages: Vec<(&'static str, usize)>| Vec::from_iter(stages.iter().map(|stage| stage.0));
    assert_eq!(
        names(begun(json!({"influence": true}))),
        ["Deleting each row", "Calibrating the flags"]
    );
    assert_eq!(names(begun(json!({"stable_network": true}))), ["Removing influential rows"; 3]);
    assert!(begun(json!({"lambda": 0.1})).contains(&("Bootstrapping", 30)));
    assert_eq!(
        begun(json!({"bootstrap": 50, "case_dropping": 30, "stability": 7, "permutations": 10})),
        [
            ("Bootstrapping", 20),
            ("Dropping cases", 10),
            ("Selecting stable edges", 1),
            ("Comparing the groups", 2)
        ]
    );
}

#[test]
fn a_cancelled_run_keeps_its_draws() {
    let spec = Spec::from_value(json!({"lambda": 0.1, "bootstrap": 200})).unwrap();
    let (table, mut session) = (read(&grouped("gaussian"), &spec), Session::default());
    let impatient = Watcher { patience: Some(50), ..Watcher::default() };
    assert_eq!(session.run(&table, &spec, &impatient).unwrap_err().kind, ErrorKind::Cancelled);
    let watcher = Watcher::default();
    session.run(&table, &spec, &watcher).unwrap();
    assert_eq!(
        *watcher.begun.lock().unwrap(),
        [("Bootstrapping", 200 - impatient.steps.into_inner())]
    );
}

#[test]
fn a_number_that_is_not_one_is_refused_whatever_was_kept() {
    let (mut spec, mut session) = (Spec::default(), Session::default());
    let table = read(&grouped("gaussian"), &spec);
    session.run(&table, &spec, &()).unwrap();
    spec.lambda = Some(f64::NAN);
    assert_eq!(session.run(&table, &spec, &()).unwrap_err().code, "bad-setting");
}

#[test]
fn a_run_in_rounds_stops_with_the_report_of_the_draws_made() {
    let csv = edgewise::simulate::run(&edgewise::simulate::Design::default()).unwrap().csv;
    let spec = edgewise::analysis::Spec::from_value(
        serde_json::json!({"bootstrap": 45, "case_dropping": 20}),
    )
    .unwrap();
    let table = edgewise::table::read(csv.as_bytes(), &spec.read).unwrap();
    for (rounds, expected) in [(2, (20, 0)), (5, (45, 10)), (99, (45, 20))] {
        let mut seen = 0;
        let mut go_on = |_: &edgewise::analysis::Report| {
            seen += 1;
            seen < rounds
        };
        let report = edgewise::analysis::Session::default()
            .run_in_rounds(&table, &spec, &(), &mut go_on)
            .unwrap();
        assert_eq!((report.spec.bootstrap, report.spec.case_dropping), expected);
        assert_eq!(report, edgewise::analysis::run(&table, &report.spec, &()).unwrap());
    }
}
