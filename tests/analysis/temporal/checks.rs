//! The checks and the exports, by person and in every layer.

use edgewise::analysis::{Layer, Measure};
use serde_json::json;

use super::{edited, temporal};
use crate::diaries::{Diary, LAYERS};
use crate::helpers::{fit, try_fit};

#[test]
fn draws_take_whole_people_and_describe_every_layer() {
    // One person's V1 swings widely, and is copied into their next V6.
    let mut before = 0.0;
    let csv = edited(&Diary::new(40, 30).csv(1), |_, cells| {
        if cells[6] == "7" {
            let now = 5.0 * cells[0].parse::<f64>().unwrap();
            (cells[0], cells[5]) =
                (now.to_string(), std::mem::replace(&mut before, now).to_string());
        }
        true
    });
    let checks = json!({"fdr": 0.05, "bootstrap": 60, "case_dropping": 20, "influence": true, "trust": {"influence_refits": 40}, "temporal": {"unbiased": false}});
    let report = fit(&csv, temporal(checks));
    assert!(
        report.study.as_ref().unwrap().by_person
            && report.influence.as_ref().unwrap().people[0].person == "7"
    );
    let (bootstrap, dropping) =
        (report.bootstrap.as_ref().unwrap(), report.case_dropping.as_ref().unwrap());
    for (layer, count) in LAYERS.into_iter().zip([36, 15, 15]) {
        assert_eq!(
            bootstrap
                .edges
                .iter()
                .filter(|edge| edge.layer == Some(layer) && edge.low < edge.high)
                .count(),
            count
        );
        assert_eq!(dropping.curves.iter().filter(|curve| curve.layer == Some(layer)).count(), 5);
    }
    assert!(dropping.further_curves.iter().any(|curve| curve.measure == Measure::OutStrength));
    let copied = bootstrap
        .edges
        .iter()
        .find(|edge| (edge.layer, &*edge.from, &*edge.to) == (Some(Layer::Temporal), "V1", "V6"))
        .unwrap();
    assert!(copied.low < 0.1 && copied.high > 0.3, "{copied:?}");

    let files = edgewise::export::files(&report);
    let text = |name: &str| &files.iter().find(|file| file.name == name).unwrap().text;
    assert_eq!(
        (text("edges.csv").lines().count(), text("person-networks.csv").lines().count()),
        (67, 1 + 40 * 51)
    );
    assert!(
        text("edges.csv").starts_with("from,to,weight,layer,sd_over_people")
            && text("nodes.csv").contains("in_strength")
    );
    assert!(
        text("network-3.graphml").contains("Layer: between")
            && text("methods.txt").contains("multilevel vector autoregression")
    );
    assert_eq!(try_fit(&csv, temporal(json!({"stability": 10}))).unwrap_err().code, "bad-setting");
}

#[test]
fn a_single_series_is_drawn_in_blocks() {
    let spec = json!({"bootstrap": 10, "influence": true, "exclude": ["id"], "lambda": 0.08});
    let report = fit(Diary { spread: 0.0, ..Diary::new(1, 300) }.csv(2), temporal(spec));
    let edges = report.bootstrap.unwrap().edges;
    assert!(
        report.study.unwrap().block_rows.is_some() && edges[0].to == "V1" && edges[0].low > 0.1
    );
    assert!(report.influence.unwrap().rows.iter().any(|row| row.flagged));
}

#[test]
fn groups_are_compared_in_the_layer_that_differs_and_not_by_their_levels() {
    let (mut before, csv) = (0.0, Diary::new(80, 30).csv(3).replacen("beep", "beep,arm", 1));
    let grouped = edited(&csv, |_, cells| {
        let (value, second) = (
            |at: usize| cells[at].parse::<f64>().unwrap(),
            cells[6].parse::<usize>().unwrap() > 40,
        );
        let (first, last) = (value(0), value(5));
        if second {
            (cells[0], cells[5]) =
                ((3.0 * first + 5.0).to_string(), (last + 0.5 * before).to_string());
        }
        before = first;
        cells.push(["a", "b"][usize::from(second)].to_owned());
        true
    });
    let report = fit(grouped, temporal(json!({"group": "arm", "permutations": 39})));
    assert_eq!((report.networks.len(), report.further_layers.len()), (6, 2));
    assert_eq!(report.comparison.as_ref().unwrap().largest_difference.p, 1.0 / 40.0);
    assert!(report.further_layers[0].comparison.as_ref().unwrap().largest_difference.p > 0.05);
    let groups = edgewise::export::files(&report)
        .into_iter()
        .find(|file| file.name == "groups.csv")
        .unwrap()
        .text;
    assert_eq!(groups.lines().count(), 4);
}
