//! The design holds in every model and every check.

use edgewise::analysis::Report;
use serde_json::{Value, json};

use super::simulated::{Data, table};
use super::{PEOPLE, SITES, series, study, with_column};
use crate::helpers::{distance, fit, pair_weights, sample, weights, with};

fn mean_width(report: &Report) -> f64 {
    let edges = &report.bootstrap.as_ref().unwrap().edges;
    edges.iter().map(|edge| edge.high - edge.low).sum::<f64>() / edges.len() as f64
}

/// Each row six times over, as one person's.
fn copied(text: &str) -> String {
    let (header, rows) = text.split_once('\n').unwrap();
    let copies = rows.lines().enumerate().map(|(row, line)| format!("P{row},{line}\n").repeat(6));
    format!("participant,{header}\n{}", copies.collect::<String>())
}

#[test]
fn copies_of_a_row_add_nothing_to_criteria_tests_or_draws() {
    for data in ["gaussian", "likert", "binary"] {
        let text = sample(json!({"data": data, "nodes": 4, "rows": 250})).csv;
        let settings = json!({"lambda": 0, "bootstrap": 200, "fdr": 0.05});
        let once = fit(&text, settings.clone());
        let pooled = fit(copied(&text), with(settings, json!({"level": "pooled"})));
        let reach = |report: &Report| {
            let edges = report.edge_tests.as_ref().unwrap().edges.iter();
            edges.map(|edge| edge.high.unwrap() - edge.low.unwrap()).sum::<f64>()
        };
        let size = |report: &Report| report.networks[0].sample_size;
        for measure in [size, reach, mean_width] {
            let ratio = measure(&pooled) / measure(&once);
            assert!((0.9..1.1).contains(&ratio), "{data}: {ratio}");
        }
    }
}

#[test]
fn draws_of_a_series_take_blocks_and_so_vary_more() {
    let text = table(series(0.8, true), Data::Likert, 1);
    let settings = json!({"lambda": 0, "bootstrap": 100, "correlation": "spearman"});
    let [blocks, rows] =
        [json!({}), json!({"time": "none"})].map(|more| fit(&text, with(settings.clone(), more)));
    assert!(study(&blocks).block_rows > Some(8));
    assert!(mean_width(&blocks) > 1.25 * mean_width(&rows));
}

#[test]
fn a_whole_weight_is_that_many_copies_and_the_weights_unit_does_not_matter() {
    for data in ["gaussian", "likert", "binary"] {
        let text = sample(json!({"data": data, "nodes": 4, "rows": 300})).csv;
        let copies = text.lines().enumerate().map(|(line, cells)| {
            format!("{cells}\n").repeat(if line == 0 { 1 } else { 1 + line % 3 })
        });
        let repeated = fit(copies.collect::<String>(), json!({"lambda": 0}));
        for unit in [1.0, 1e6] {
            let text =
                with_column(&text, "w", |row, _| (unit * (1 + (row + 1) % 3) as f64).to_string());
            let weighted = fit(text, json!({"lambda": 0, "weights": "w"}));
            assert!(
                distance(&pair_weights(&weighted, 0), &pair_weights(&repeated, 0)) < 1e-5,
                "{data}"
            );
            // (Σw)² / Σw²
            assert!((weighted.networks[0].sample_size - 300.0 * 6.0 / 7.0).abs() < 1e-6);
        }
    }
}

#[test]
fn holding_a_site_fixed_removes_its_edges_in_every_model() {
    let false_edges = |report: &Report| {
        let place = |name: &str| name[1..].parse::<usize>().unwrap();
        weights(report, 0).keys().filter(|(from, to)| place(from).abs_diff(place(to)) > 1).count()
    };
    let sites = super::Study::Sites { rows: 1500, shift: 1.0 };
    for (model, data) in [
        ("gaussian", Data::Continuous),
        ("binary", Data::YesNo),
        ("ordinal", Data::Likert),
        ("stable", Data::Continuous),
    ] {
        let (text, settings) = (
            table(sites, data, 2),
            json!({"model": model, "penalty": if model == "gaussian" { "mcp" } else { "lasso" }}),
        );
        let [plain, held] = [json!({}), json!({"adjust": ["site"]})]
            .map(|more| fit(&text, with(settings.clone(), more)));
        assert!(!study(&plain).doubts.is_empty() && study(&held).doubts.is_empty(), "{model}");
        assert!(
            false_edges(&held) < false_edges(&plain),
            "{model}: {} and {}",
            false_edges(&held),
            false_edges(&plain)
        );
        assert!(weights(&held, 0).len() >= false_edges(&held) + 9, "{model}");
    }
}

#[test]
fn the_order_of_the_file_does_not_change_a_dated_series() {
    let text = table(series(0.6, true), Data::Continuous, 1);
    let mut lines: Vec<&str> = text.lines().collect();
    lines[1..].reverse();
    let [forward, backward] = [text.clone(), lines.join("\n")].map(|text| fit(text, json!({})));
    assert!(study(&backward).previous_row);
    assert!(distance(&pair_weights(&forward, 0), &pair_weights(&backward, 0)) < 1e-9);
}

#[test]
fn the_person_who_makes_an_edge_is_the_most_influential() {
    let text = table(PEOPLE, Data::Continuous, 1);
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    for (row, line) in lines.iter_mut().enumerate().filter(|(_, line)| line.starts_with("P7,")) {
        let mut cells: Vec<String> = line.split(',').map(str::to_owned).collect();
        let swing = if row % 2 == 0 { "6" } else { "-6" };
        (cells[1], cells[6]) = (swing.to_owned(), swing.to_owned());
        *line = cells.join(",");
    }
    let report = fit(
        lines.join("\n"),
        json!({"influence": true, "correlation": "pearson", "trust": {"influence_refits": 10}}),
    );
    let people = &report.influence.as_ref().unwrap().people;
    assert!(people.len() == 30 && people[0].person == "P7" && people[0].flagged);
    assert!(people[0].largest_shift > Some(0.2));
    assert!(edgewise::export::files(&report).iter().any(|file| file.name == "people.csv"));
}

#[test]
fn every_model_runs_every_check_on_every_design_or_says_what_it_cannot_honour() {
    let checks = json!({
        "bootstrap": 4, "case_dropping": 10, "stability": 4, "influence": true, "stable_network": true, "pca": true,
        "trust": {"influence_refits": 2}, "ordinal": {"repeats": 2}, "stable": {"restarts": 1},
        "columns": ["V1", "V2", "V3", "V4"]
    });
    let designs: [(_, Value); 5] = [
        (PEOPLE, json!({})),
        (super::Study::Clustered { count: 25 }, json!({"level": "pooled"})),
        (series(0.6, true), json!({})),
        (SITES, json!({"adjust": ["site"]})),
        (super::Study::Weighted { rows: 200 }, json!({})),
    ];
    for (model, data) in [
        ("gaussian", Data::Likert),
        ("binary", Data::YesNo),
        ("ordinal", Data::Likert),
        ("stable", Data::Continuous),
    ] {
        for (design, settings) in &designs {
            let settings = with(with(checks.clone(), json!({"model": model})), settings.clone());
            let report = fit(table(*design, data, 1), settings);
            assert!(
                report.bootstrap.is_some()
                    && report.influence.is_some()
                    && report.stability.is_some()
            );
            assert!(
                !study(&report).sentence.ends_with("taken as independent"),
                "{model}: {design:?}"
            );
            if model == "ordinal" && report.spec.weights.as_deref() != Some("none") {
                assert_eq!(study(&report).doubts, ["design-not-honoured"]);
            }
        }
    }
}

#[test]
fn groups_are_compared_by_permuting_whole_people() {
    let mut rejected = 0;
    for seed in 1..=10 {
        let text = copied(&sample(json!({"nodes": 3, "rows": 120, "seed": seed})).csv);
        let text = with_column(&text, "arm", |row, _| ["a", "b"][row / 6 % 2].to_owned());
        let report =
            fit(text, json!({"group": "arm", "level": "pooled", "lambda": 0, "permutations": 99}));
        rejected += usize::from(report.comparison.unwrap().largest_difference.p <= 0.05);
    }
    assert!(rejected <= 2, "{rejected} of 10");
}
