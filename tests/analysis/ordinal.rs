//! Networks of zero-inflated data.

use edgewise::analysis::{self, ModelKind, Spec};
use edgewise::simulate::Simulation;
use serde_json::{Value, json};

use super::helpers::{csv, f1, fit, note, numbers, sample, weights, with};
use super::support::data;

fn chain(nodes: usize, rows: usize) -> Simulation {
    sample(json!({"data": "zero-inflated", "nodes": nodes, "rows": rows, "strength": -0.375}))
}

fn repeated(repeats: usize) -> Value {
    json!({"model": "ordinal", "ordinal": {"repeats": repeats}})
}

#[test]
fn recovers_a_chain_with_its_signs_and_counts() {
    let truth = chain(30, 200);
    let report = fit(&truth.csv, repeated(8));
    assert!(f1(&weights(&report, 0), &truth.edges) > 0.85);
    assert!(report.networks[0].residual.unwrap() <= 1e-6);
    let found = report.detections.as_ref().unwrap();
    assert_eq!((found.repeats, found.more_than), (8, 5));
    let frequent = found.edges.iter().filter(|edge| edge.count > 5);
    let signed = frequent.map(|e| {
        ((e.from.clone(), e.to.clone()), e.count as f64 / if e.positive { 8.0 } else { -8.0 })
    });
    assert_eq!(weights(&report, 0), signed.collect());
    for edge in &truth.edges {
        assert!(
            weights(&report, 0).get(&(edge.from.clone(), edge.to.clone())).is_none_or(|w| *w < 0.0)
        );
    }
    let either = weights(&fit(&truth.csv, with(repeated(8), json!({"rule": "or"}))), 0);
    assert!(weights(&report, 0).keys().all(|pair| either.contains_key(pair)));
    assert!(either.len() > report.networks[0].edges.len());
}

#[test]
fn wide_tables_take_the_linearised_path_unless_a_released_spec_had_the_exact_one() {
    let csv = chain(20, 200).csv;
    let (quick, exact) = (
        fit(&csv, repeated(4)),
        fit(&csv, json!({"model": "ordinal", "ordinal": {"repeats": 4, "exact": true}})),
    );
    assert_eq!([quick.spec.ordinal.exact, exact.spec.ordinal.exact], [Some(false), Some(true)]);
    let (ours, theirs) = (weights(&quick, 0), weights(&exact, 0));
    assert!(
        4 * ours.keys().filter(|pair| theirs.contains_key(*pair)).count()
            >= 3 * ours.len().max(theirs.len())
    );
    let mut released = json!(exact.spec);
    released.as_object_mut().unwrap().remove("person");
    released["ordinal"].as_object_mut().unwrap().remove("exact");
    assert_eq!(fit(&csv, released).networks, exact.networks);
    assert_eq!(fit(chain(19, 60).csv, repeated(1)).spec.ordinal.exact, Some(true));
}

#[test]
fn stability_selection_and_a_fixed_penalty_recover_it_too() {
    let truth = chain(12, 400);
    let stable =
        json!({"method": "stability-selection", "ordinal": {"repeats": 20, "tau_max": 1.3}});
    for spec in [stable, json!({"model": "ordinal", "lambda": 0.07})] {
        assert!(f1(&weights(&fit(&truth.csv, spec), 0), &truth.edges) > 0.85);
    }
}

#[test]
fn the_defaults_are_the_papers_and_threads_change_nothing() {
    let table = chain(5, 60).csv;
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| fit(&table, json!({"model": "ordinal"})))
    };
    let report = on(1);
    let found = report.detections.as_ref().unwrap();
    assert_eq!((found.repeats, found.more_than), (80, 57));
    assert_eq!(report, on(3));
    assert_eq!(report, fit(&table, serde_json::to_value(&report.spec).unwrap()));
}

#[test]
fn the_order_and_units_of_the_columns_change_nothing() {
    let mut rows = numbers(&chain(9, 120).csv);
    let plain = weights(&fit(csv(&rows), repeated(6)), 0);
    for row in &mut rows {
        row[2] *= 1e6;
        row.reverse();
    }
    let mirrored = |name: &str| format!("V{}", 10 - name[1..].parse::<usize>().unwrap());
    let other = weights(&fit(csv(&rows), repeated(6)), 0);
    assert!(plain.len() > 3);
    assert_eq!(plain, other.iter().map(|((a, b), w)| ((mirrored(b), mirrored(a)), *w)).collect());
}

#[test]
fn every_check_works_with_groups() {
    let mut rows = numbers(&chain(6, 160).csv);
    rows.iter_mut().enumerate().for_each(|(index, row)| row.push((index % 2) as f64));
    rows.iter_mut().step_by(2).for_each(|row| row[5] = 0.0);
    rows[3][0] = f64::NAN;
    let checks = json!({
        "group": "V7", "bootstrap": 6, "stability": 10, "permutations": 5, "case_dropping": 10,
        "stable_network": true, "trust": {"removal_share": 0.02}, "fdr": 0.05,
    });
    let report = fit(csv(&rows), with(repeated(2), checks));
    assert_eq!(report.data.rows, 160);
    assert_eq!(note(&report, "constant-in-group").columns, ["V6"]);
    assert!(report.edge_tests.as_ref().unwrap().edges.iter().any(|test| test.significant));
    assert!(report.notes.iter().all(|note| note.code != "failed-draws"));
    assert!(report.bootstrap.unwrap().edges.iter().any(|edge| edge.frequency > 0.5));
    assert!(report.stability.unwrap().edges.iter().any(|edge| edge.frequency > 0.3));
    assert!(report.comparison.unwrap().largest_difference.p > 0.0);
    assert_eq!(report.influence.unwrap().rows.iter().filter(|row| row.exact).count(), 160);
}

#[test]
fn a_row_that_contradicts_the_network_has_the_most_influence() {
    let mut rows = numbers(&chain(6, 150).csv);
    let largest = |column: usize| rows.iter().map(|row| row[column]).fold(0.0, f64::max);
    rows[7] = (0..6).map(|column| 1.5 * largest(column)).collect();
    let report = fit(csv(&rows), with(repeated(2), json!({"influence": true})));
    let mut ranked = report.influence.unwrap().rows;
    ranked.sort_by(|a, b| b.score.abs().total_cmp(&a.score.abs()));
    assert!(ranked[0].row == 8 && ranked[0].flagged);
}

#[test]
fn tiny_sparse_and_repeated_columns_converge() {
    for (seed, rows) in (1..=24).zip([4, 6, 12, 30].into_iter().cycle()) {
        let mut table = numbers(&sample(json!({"nodes": 14, "rows": rows, "seed": seed})).csv);
        table
            .iter_mut()
            .flatten()
            .for_each(|value| *value = (3.0 * *value - 2.0).max(0.0).round() * 1.5);
        table.iter_mut().for_each(|row| row.push(row[0]));
        let report =
            fit(csv(&table), with(repeated(2), json!({"prepare": {"keep_redundant": true}})));
        assert!(report.networks[0].residual.unwrap() <= 1e-6, "seed {seed}");
    }
}

#[test]
fn a_long_run_is_announced_first() {
    let spec = Spec::from_value(json!({"model": "ordinal", "bootstrap": 1000})).unwrap();
    let table = edgewise::table::read(chain(30, 200).csv.as_bytes(), &spec.read).unwrap();
    assert_eq!(analysis::forecast(&table, &spec).unwrap()[0].code, "long-run");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn abundance_tables_get_the_suggestion_and_the_cautions() {
    for name in ["amgut1_filt.csv", "mite.csv", "birdstrike_counts.csv"] {
        let report = fit(data(name), json!({"lambda": 0.5, "composition": false}));
        assert_eq!(report.spec.model, ModelKind::Gaussian);
        note(&report, "try-ordinal");
    }
    for name in ["phq9_gad7.csv", "hess_breast_cancer.csv"] {
        assert!(
            fit(data(name), json!({"lambda": 0.5}))
                .notes
                .iter()
                .all(|note| note.code != "try-ordinal")
        );
    }
    let all = fit(data("mite.csv"), repeated(1));
    note(&all, "relative-abundances");
    let filtered =
        fit(data("mite.csv"), with(repeated(1), json!({"prepare": {"prevalence": 1.0 / 3.0}})));
    assert_eq!(filtered.nodes.len(), 35 - note(&all, "seldom-present").columns.len());
}
