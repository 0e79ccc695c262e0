//! The heavy-tailed model: its distribution, its search and its invariances.

use edgewise::analysis::Report;
use edgewise::simulate::Simulation;
use serde_json::{Value, json};

use crate::helpers::{csv, f1, fit, note, numbers, sample, try_fit, weights, with};

pub fn heavy(design: Value) -> Simulation {
    sample(with(json!({"data": "stable", "rows": 500, "nodes": 6, "strength": 0.6}), design))
}

pub fn stable(csv: &str, options: Value) -> Report {
    fit(csv, json!({"model": "stable", "stable": options}))
}

fn arcs(report: &Report) -> Vec<(String, String)> {
    weights(report, 0).into_keys().collect()
}

fn reference() -> Value {
    serde_json::from_str(include_str!("../reference/stable.json")).unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_sampler_has_scipys_quantiles() {
    let reference = reference();
    for law in reference["laws"].as_array().unwrap() {
        let noise = json!({"alpha": law["alpha"], "skew": law["skew"], "dispersion": 2});
        let design = json!({"graph": "empty", "nodes": 20, "rows": 2500, "stable": noise});
        let values = numbers(&heavy(design).csv).concat();
        for (at, level) in law["levels"].as_array().unwrap().iter().map(number).enumerate() {
            let quantile = number(&law["quantiles"][at]);
            let share = values.iter().filter(|&&x| x < quantile).count() as f64 / 5e4;
            let error = (level * (1.0 - level) / 5e4).sqrt();
            assert!((share - level).abs() < 4.0 * error, "{share} below {level} of {law}");
        }
    }
}

#[test]
fn the_estimates_from_scipys_samples_agree_with_the_truth_and_with_scipys() {
    for drawn in reference()["samples"].as_array().unwrap() {
        let (alpha, columns) = (number(&drawn["alpha"]), drawn["columns"].as_array().unwrap());
        let row = |at: usize| columns.iter().map(|one| number(&one["values"][at])).collect();
        let table = csv(&(0..1500).map(row).collect::<Vec<_>>());
        let report = fit(&table, json!({"model": "stable", "lambda": 10}));
        let ours = &report.stable.as_ref().unwrap().networks[0];
        let theirs = columns.iter().map(|one| number(&one["estimate"]["alpha"])).sum::<f64>() / 2.0;
        assert!(ours.tails.low <= alpha && alpha <= ours.tails.high, "{alpha}: {:?}", ours.tails);
        assert!((ours.alpha - theirs).abs() < 0.08, "{} against {theirs}", ours.alpha);
        for (node, column) in ours.nodes.iter().zip(columns) {
            let estimate = &column["estimate"];
            assert!((node.dispersion / 2.0 - 1.0).abs() < 0.12, "{alpha}: {node:?}");
            assert!((node.scale / number(&estimate["scale"]) - 1.0).abs() < 0.12, "{node:?}");
            if alpha < 2.0 {
                let (skew, truth) = (node.skew.unwrap(), number(&column["skew"]));
                assert!((skew - truth).abs() < 0.2, "{alpha}: {node:?}");
                assert!((skew - number(&estimate["skew"])).abs() < 0.25, "{node:?} {estimate}");
            }
        }
    }
}

#[test]
fn the_tail_check_covers_the_truth_and_survives_rounding_and_gaps() {
    let check = |csv: &str| {
        let table = edgewise::table::read(csv.as_bytes(), &Default::default()).unwrap();
        edgewise::prepare::inspect(&table).tails
    };
    let drawn = |seed: u32| heavy(json!({"rows": 150, "nodes": 4, "seed": seed})).csv;
    let checks = (0..100).map(|seed| check(&drawn(seed)).unwrap());
    let covered = checks.filter(|tails| tails.low < 1.5 && 1.5 < tails.high).count();
    assert!((86..100).contains(&covered), "{covered}");

    let normal = sample(json!({"rows": 1000, "missing": 0.1})).csv;
    let round = |row: &Vec<f64>| row.iter().map(|x| (10.0 * x).round() / 10.0).collect();
    let rounded = csv(&numbers(&normal).iter().map(round).collect::<Vec<_>>());
    for table in [&normal, &rounded] {
        let tails = check(table).unwrap();
        assert!(!tails.heavy && tails.alpha > 1.93 && tails.summary.contains("light"), "{tails:?}");
        assert!(fit(table, json!({})).notes.iter().all(|note| note.code != "try-stable"));
    }
    assert_eq!(check(&sample(json!({"data": "likert"})).csv), None);
    assert!(note(&fit(drawn(0), json!({})), "try-stable").message.contains("tails are heavy"));
}

#[test]
fn insertion_moves_recover_a_skewed_network_better_than_swaps_or_least_squares() {
    let noise = json!({"alpha": 1.2, "skew": 0.9, "dispersion": 3});
    let truth = heavy(json!({"graph": "random", "nodes": 20, "rows": 1000, "stable": noise}));
    let [best, swaps, squares] = ["insertion", "swaps", "least-squares"]
        .map(|method| fit(&truth.csv, json!({"method": method})));
    let score = |report: &Report| f1(&weights(report, 0), &truth.edges);
    assert!(score(&best) > 0.9 && score(&best) > score(&swaps).max(score(&squares)) + 0.05);
    for edge in &truth.edges {
        let found = weights(&best, 0)[&(edge.from.clone(), edge.to.clone())];
        assert!((found - edge.weight).abs() < 0.05, "{found} for {edge:?}");
    }
    let nodes = &best.stable.as_ref().unwrap().networks[0].nodes;
    assert!((nodes.iter().map(|node| node.dispersion).sum::<f64>() / 20.0 - 3.0).abs() < 0.2);
    assert!((nodes.iter().map(|node| node.skew.unwrap()).sum::<f64>() / 20.0 - 0.9).abs() < 0.1);
}

#[test]
fn gaussian_noise_decides_only_colliders_and_what_follows_from_them() {
    let list = [("a", "c"), ("b", "c"), ("c", "d"), ("e", "f")];
    let list = list.map(|(from, to)| json!({"from": from, "to": to}));
    let report = stable(&heavy(json!({"stable": {"alpha": 2, "arcs": list}})).csv, json!({}));
    let (open, decided): (Vec<_>, Vec<_>) =
        report.networks[0].edges.iter().partition(|edge| edge.undecided == Some(true));
    let decided: Vec<_> = decided.iter().map(|edge| (&*edge.from, &*edge.to)).collect();
    assert_eq!(decided, [("a", "c"), ("c", "d"), ("b", "c")]);
    assert_eq!(open.len(), 1);
    assert!(note(&report, "undecided-arcs").message.contains("1 arc,"));
}

#[test]
fn the_network_is_acyclic_whatever_the_data() {
    for seed in 0..24 {
        let data = ["stable", "gaussian", "likert", "binary"][seed % 4];
        let design =
            json!({"data": data, "graph": "block", "nodes": 8, "rows": 8 + 3 * seed, "seed": seed});
        let method = ["insertion", "swaps", "least-squares"][seed % 3];
        let report = fit(sample(design).csv, json!({"method": method, "lambda": 0.001}));
        let mut left = arcs(&report);
        assert!(!left.is_empty());
        while !left.is_empty() {
            let is_first = |arc: &(String, String)| left.iter().all(|other| other.1 != arc.0);
            left.remove(left.iter().position(is_first).expect("a cycle"));
        }
    }
}

#[test]
fn the_order_names_and_units_of_columns_and_the_order_of_rows_change_nothing() {
    let table = heavy(json!({"graph": "block", "nodes": 12, "rows": 150, "strength": 0.2})).csv;
    let mut rows = numbers(&table);
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    rows.iter_mut().for_each(|row| row.reverse());
    let reordered = csv(&rows);
    let rescale = |row: &Vec<f64>| row.iter().zip(-4..).map(|(x, k)| x * 10_f64.powi(k)).collect();
    let rescaled = csv(&rows.iter().map(rescale).collect::<Vec<_>>());
    let back = |name: &str| format!("V{}", 13 - name[1..].parse::<usize>().unwrap());
    for method in ["insertion", "swaps", "least-squares"] {
        let spec = json!({"method": method, "stable": {"standardize": true}});
        let first = weights(&fit(&table, spec.clone()), 0);
        assert!(first.len() > 5);
        for (other, tolerance) in [(&reordered, 0.0), (&rescaled, 1e-4)] {
            let second = weights(&fit(other, spec.clone()), 0);
            assert_eq!(first.len(), second.len());
            for ((from, to), weight) in second {
                assert!((first[&(back(&from), back(&to))] - weight).abs() <= tolerance);
            }
        }
    }
    note(&stable(&rescaled, json!({})), "unlike-scales");
}

#[test]
fn the_cache_changes_nothing_and_screening_loses_no_arc() {
    let table = heavy(json!({"graph": "block", "nodes": 8, "rows": 300})).csv;
    for method in ["insertion", "swaps"] {
        let run = |options: Value| fit(&table, json!({"method": method, "stable": options}));
        let usual = run(json!({}));
        assert_eq!(usual.networks, run(json!({"cache": "ordering"})).networks);
        assert_eq!(usual.networks, run(json!({"cache": "off"})).networks);
    }
    assert_eq!(
        arcs(&stable(&table, json!({}))),
        arcs(&stable(&table, json!({"exhaustive": true})))
    );
}

#[test]
fn limits_and_required_and_forbidden_arcs_are_obeyed() {
    let table = heavy(json!({"graph": "block", "nodes": 8})).csv;
    let arc = |from: &str, to: &str| (from.to_owned(), to.to_owned());
    assert!(arcs(&stable(&table, json!({}))).contains(&arc("V5", "V6")));
    for method in ["insertion", "swaps"] {
        let rules = json!({
            "required_arcs": [["V4", "V1"], ["V8", "V4"]],
            "forbidden_arcs": [["V5", "V6"]],
            "max_parents": 2
        });
        let report = fit(&table, json!({"method": method, "stable": rules}));
        let found = arcs(&report);
        assert!(found.contains(&arc("V4", "V1")) && found.contains(&arc("V8", "V4")));
        assert!(!found.contains(&arc("V5", "V6")));
        assert!(found.iter().all(|a| found.iter().filter(|b| a.1 == b.1).count() <= 2));
        note(&report, "parent-limit");
    }
}

#[test]
fn impossible_settings_and_data_are_refused_by_name() {
    let table = heavy(json!({"rows": 40})).csv;
    let refusals = [
        (json!({"required_arcs": [["V1", "V2"], ["V2", "V1"]]}), "back to itself"),
        (json!({"required_arcs": [["V1", "V2"]], "forbidden_arcs": [["V1", "V2"]]}), "both"),
        (json!({"required_arcs": [["V1", "V3"], ["V2", "V3"]], "max_parents": 1}), "into \"V3\""),
        (json!({"forbidden_arcs": [["V1", "V1"]]}), "two different nodes"),
        (json!({"forbidden_arcs": [["V1", "W"]]}), "\"W\""),
        (json!({"alpha": 2.5}), "stable.alpha"),
        (json!({"restarts": 0}), "stable.restarts"),
        (json!({"sgex": true}), "\"group\""),
        (json!({"cross_validation": 11}), "(10)"),
    ];
    for (options, words) in refusals {
        let error = try_fit(&table, json!({"model": "stable", "stable": options})).unwrap_err();
        assert!(error.message.contains(words), "{error}");
    }
    let mut rows = numbers(&table);
    rows[3][1] = 7777.0;
    let error =
        try_fit(csv(&rows).replace(",7777,", ",1.5e70,"), json!({"model": "stable"})).unwrap_err();
    assert!(error.code == "too-extreme" && error.columns == ["V2"], "{error}");
    let cycle = json!([{"from": "a", "to": "b"}, {"from": "b", "to": "a"}]);
    let design = crate::helpers::design(json!({"data": "stable", "stable": {"arcs": cycle}}));
    assert_eq!(edgewise::simulate::run(&design).unwrap_err().code, "impossible-arcs");
}

#[test]
fn a_child_that_its_parents_extremes_dominate_is_not_taken_for_their_total() {
    let list = json!([{"from": "a", "to": "c"}, {"from": "b", "to": "c"}]);
    let design = json!({"strength": 1, "rows": 200, "stable": {"arcs": list}});
    let mut rows = numbers(&heavy(design).csv);
    (rows[0], rows[1]) = (vec![1e5, 1e5 + 1.5, 0.5], vec![0.5, 2e5, 2e5]);
    assert_eq!(arcs(&stable(&csv(&rows), json!({}))).len(), 2);
}
