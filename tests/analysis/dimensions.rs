//! Which items belong together, and which repeat each other.

use edgewise::Remedy;
use edgewise::analysis::Report;
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::helpers::{csv, fit, note, numbers, sample, try_fit, weights, with};
use crate::support::data;

/// V1–V4 measure one trait and V5–V8 another. V9 measures both alike.
fn two_traits(seed: u32) -> Vec<Vec<f64>> {
    let mut dice = Dice::new(seed);
    let row = |_| {
        let (first, second) = (dice.normal(), dice.normal());
        let traits = [[first; 4], [second; 4]].concat().into_iter().chain([0.5 * (first + second)]);
        traits.map(|own| own + dice.normal()).collect()
    };
    (0..400).map(row).collect()
}

fn communities(report: &Report) -> String {
    report.networks[0]
        .centrality
        .iter()
        .map(|node| node.community.as_deref().unwrap_or("-"))
        .collect()
}

/// The resolved Spec after one step.
fn remedied(report: &Report, remedy: &Remedy) -> Value {
    let mut spec = json!(report.spec);
    for (path, value) in &remedy.settings {
        *spec.pointer_mut(&format!("/{}", path.replace('.', "/"))).unwrap() = value.clone();
    }
    spec
}

#[test]
fn two_traits_recur_and_the_item_between_them_is_unstable() {
    for method in ["louvain", "walktrap"] {
        let report =
            fit(csv(&two_traits(1)), json!({"community_method": method, "bootstrap": 100}));
        assert!(["11112222", "22221111"].contains(&&communities(&report)[..8]), "{method}");
        let found = &report.dimensions.as_ref().unwrap()[0];
        let two = found.counts.iter().find(|count| count.dimensions == 2).unwrap();
        assert!(found.found == 2 && two.share > 0.9, "{found:?}");
        assert!(
            found.items[..8].iter().all(|item| item.stability > 0.95)
                && found.items[8].stability < 0.9,
            "{found:?}"
        );
        let files = edgewise::export::files(&report);
        let text = |name: &str| &files.iter().find(|file| file.name == name).unwrap().text;
        assert_eq!(text("item-stability.csv").lines().count(), 10);
        assert_eq!(text("methods.txt").contains("Walktrap"), method == "walktrap");
    }
}

#[test]
fn an_item_that_is_given_to_the_wrong_scale_does_not_stay_there() {
    let given = json!({"V1": "x", "V2": "x", "V3": "x", "V4": "y", "V5": "y", "V6": "y", "V7": "y", "V8": "y"});
    let report = fit(csv(&two_traits(1)), json!({"communities": given, "bootstrap": 20}));
    let stays: Vec<f64> =
        report.dimensions.unwrap()[0].items.iter().map(|item| item.stability).collect();
    assert_eq!(stays, [1.0, 1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0]);
}

#[test]
fn twins_are_named_and_either_step_brings_their_edges_back() {
    let (mut rows, mut dice) =
        (numbers(&sample(json!({"nodes": 6, "rows": 400})).csv), Dice::new(1));
    rows.iter_mut().for_each(|row| row.push(0.1 * dice.normal() - row[2]));
    for (spec, code) in [(json!({}), "redundant-items"), (json!({"fdr": 0.05}), "near-duplicate")] {
        let report = fit(csv(&rows), spec);
        let twins = note(&report, code);
        assert!(twins.level == edgewise::NoteLevel::Warning && twins.remedies.len() == 2);
        assert_eq!(
            report.notes.iter().filter(|note| note.columns.contains(&"V7".to_owned())).count(),
            1
        );
        for remedy in &twins.remedies {
            let after = fit(csv(&rows), remedied(&report, remedy));
            assert_eq!(
                weights(&after, 0).values().filter(|weight| weight.abs() > 0.25).count(),
                5,
                "{remedy:?}"
            );
            assert!(after.nodes.len() == 6 && after.notes.iter().all(|note| note.code != code));
            assert_eq!(fit(csv(&rows), json!(after.spec)), after);
        }
    }
    assert!(
        fit(sample(json!({})).csv, json!({}))
            .notes
            .iter()
            .all(|note| note.code != "redundant-items")
    );
}

#[test]
fn merged_items_are_their_mean_or_yes_to_any() {
    for (kind, merged) in
        [("likert", (|a, b| 0.5 * (a + b)) as fn(f64, f64) -> f64), ("binary", f64::max)]
    {
        let rows = numbers(&sample(json!({"data": kind, "nodes": 5, "rows": 400})).csv);
        let by_hand: Vec<Vec<f64>> =
            rows.iter().map(|row| [&[merged(row[0], row[1])], &row[2..]].concat()).collect();
        let spec = json!({"prepare": {"merge": [["V1", "V2"]]}});
        let (ours, theirs) = (fit(csv(&rows), spec.clone()), fit(csv(&by_hand), json!({})));
        assert_eq!(ours.nodes[0].name, "V1+V2");
        assert!(weights(&ours, 0).into_values().eq(weights(&theirs, 0).into_values()));
        assert_eq!(fit(csv(&rows), with(spec, json!({"exclude": ["V1+V2"]}))).nodes.len(), 3);
        for (sets, named) in
            [(json!([["V1", "W"]]), "\"W\""), (json!([["V1", "V1"]]), "prepare.merge")]
        {
            assert!(
                try_fit(csv(&rows), json!({"prepare": {"merge": sets}}))
                    .unwrap_err()
                    .message
                    .contains(named)
            );
        }
    }
}

/// The numbers are those of EGAnet.
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn wmt2_has_its_two_published_dimensions() {
    let items: Vec<String> = (1..=18).map(|item| format!("wmt{item}")).collect();
    let spec = json!({"columns": items, "model": "gaussian", "correlation": "polychoric", "gaussian": {"lambda_min_ratio": 0.1}});
    let report = fit(data("wmt2.csv"), with(spec.clone(), json!({"community_method": "walktrap"})));
    assert_eq!(
        (report.networks[0].edges.len(), &*communities(&report)),
        (96, "222221111111111111")
    );
    let first = &report.redundancy.unwrap()[0];
    assert_eq!((&*first.from, &*first.to, first.redundant), ("wmt2", "wmt3", false));
    assert!((first.overlap - 0.249853).abs() < 1e-4, "{first:?}");
    assert_eq!(communities(&fit(data("wmt2.csv"), spec)).chars().max(), Some('3'));
}
