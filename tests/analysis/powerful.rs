//! Tests of ratings, gaps and compositions, and claims of absence.

use edgewise::analysis::{Report, Spec};
use edgewise::export::files;
use serde_json::{Value, json};

use crate::calibration::{Rates, measure_each};
use crate::helpers::{csv, distance, fit, note, numbers, pair_weights, try_fit, weights, with};
use crate::known::{Network, Shape};
use crate::support::data;

fn tested(text: impl AsRef<[u8]>, more: Value) -> Report {
    fit(text, with(json!({"fdr": 0.05}), more))
}

fn confirmed(report: &Report) -> Vec<String> {
    let edges = report.edge_tests.as_ref().unwrap().edges.iter();
    edges.filter(|edge| edge.significant).map(|edge| format!("{}-{}", edge.from, edge.to)).collect()
}

fn has_chain(report: &Report, size: usize) -> bool {
    (1..size).all(|k| confirmed(report).contains(&format!("V{k}-V{}", k + 1)))
}

fn doubts(report: &Report) -> &[String] {
    &report.study.as_ref().unwrap().doubts
}

fn rates(network: &Network, shape: Shape, rows: usize, more: Value) -> Rates {
    let spec = Spec::from_value(with(json!({"fdr": 0.05, "lambda": 1}), more)).unwrap();
    measure_each(1..31, &spec, &|seed| network.sample(shape, rows, seed))
}

/// A chain of six, changed row by row.
fn chain(shape: Shape, rows: usize, change: impl Fn(usize, &mut Vec<f64>)) -> String {
    let mut rows = numbers(&Network::chain(6, 0.4).sample(shape, rows, 1).0);
    rows.iter_mut().enumerate().for_each(|(row, values)| change(row, values));
    csv(&rows)
}

#[test]
fn the_test_of_ratings_has_the_level_that_scores_lack_and_the_power_that_polychorics_lack() {
    let stars = Network::stars(2);
    let [small, first] = [2, 1].map(|revision| {
        rates(&stars, Shape::Ratings, 250, json!({"trust": {"test_revision": revision}}))
    });
    assert!(
        small.fdr.holds()
            && small.power.mean() > 0.78
            && small.power.mean() > first.power.mean() + 0.2
    );
    assert!(rates(&Network::chain(10, 0.4), Shape::Rare, 400, json!({})).fdr.holds());
    for shape in [Shape::Ratings, Shape::Mixed] {
        let [large, scores] = ["auto", "pearson"]
            .map(|kind| rates(&stars, shape, 2000, json!({"correlation": kind})));
        assert!(
            large.fdr.holds() && large.coverage.mean() > 0.93 && scores.fdr.mean() > 0.3,
            "{shape:?}"
        );
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn real_ratings_have_their_edges_confirmed() {
    let found = confirmed(&tested(data("phq9_gad7.csv"), json!({})));
    assert!(found.len() >= 12 && found.contains(&"PHQ1-PHQ2".to_owned()), "{found:?}");
    let voters = tested(data("anes96.csv"), json!({})).edge_tests.unwrap().edges;
    let party = voters.iter().find(|edge| (&*edge.from, &*edge.to) == ("selfLR", "PID")).unwrap();
    assert!(party.significant && party.low > Some(0.2), "{party:?}");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn with_rows_to_spare_the_estimates_are_the_polychoric_partial_correlations() {
    let estimates = |revision: u32| -> Vec<f64> {
        let settings = json!({"columns": ["A1", "A2", "A3", "A4", "A5", "C1"], "trust": {"test_revision": revision}});
        let report = tested(data("bfi.csv"), settings);
        report.edge_tests.unwrap().edges.iter().map(|edge| edge.estimate.unwrap()).collect()
    };
    assert!(distance(&estimates(2), &estimates(1)) < 0.03);
}

#[test]
fn a_rare_item_a_skipped_question_or_a_twin_is_named_and_drains_no_other_test() {
    let rare = chain(Shape::Ratings, 500, |row, values| values.push(f64::from(row == 7)));
    let skipped = chain(Shape::Ratings, 500, |row, values| {
        let asked = f64::from(row % 5 < 2);
        values.extend([asked, asked * (1 + row / 5 % 4) as f64]);
    });
    let twin = chain(Shape::Values, 500, |row, values| {
        values.push(values[2] + 0.05 * libm::sin((row * row) as f64))
    });
    for (text, code) in
        [(rare, "rare-items"), (skipped, "items-as-answered"), (twin, "near-duplicate")]
    {
        let report = tested(text, json!({"time": "none"}));
        assert!(note(&report, code).columns.contains(&"V7".to_owned()), "{code}");
        let as_one = |pair: &String| pair.replace("V2-V7", "V2-V3").replace("V4-V7", "V3-V4");
        let found: Vec<String> = confirmed(&report).iter().map(as_one).collect();
        assert!((1..6).all(|k| found.contains(&format!("V{k}-V{}", k + 1))), "{code}: {found:?}");
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn em_is_lavaans() {
    let settings = json!({"exclude": ["gender", "education", "age"], "missing": "em", "correlation": "pearson"});
    let report = fit(data("bfi.csv"), settings.clone());
    let total: f64 = weights(&report, 0).values().map(|weight| weight.abs()).sum();
    assert!((report.networks[0].sample_size - 2761.193).abs() < 1e-3);
    assert!(report.networks[0].edges.len() == 159 && (total - 12.12654).abs() < 1e-4, "{total}");
    // The same matrix gives the same partial correlations, and they fix it.
    let theirs = fit(
        data("reference/bfi_em_correlation.csv"),
        json!({"lambda": 0, "read": {"sample_size": 2761}}),
    );
    let ours = fit(data("bfi.csv"), with(settings, json!({"lambda": 0})));
    let gap = distance(&pair_weights(&ours, 0), &pair_weights(&theirs, 0));
    assert!(gap < 1e-5, "{gap}");
}

#[test]
fn gaps_that_depend_on_a_neighbour_keep_the_level_and_em_mends_the_weights() {
    let (network, shape) = (Network::chain(6, 0.4), Shape::Gaps { rated: false });
    let [now, first] = [2, 1].map(|revision| {
        rates(&network, shape, 3000, json!({"trust": {"test_revision": revision}}))
    });
    assert!(
        now.fdr.holds()
            && now.power.mean() == 1.0
            && now.coverage.mean() > 0.92
            && first.coverage.mean() < 0.85
    );

    let text = network.sample(shape, 20_000, 1).0;
    let error =
        |report: &Report| (weights(report, 0)[&("V1".to_owned(), "V2".to_owned())] - 0.4).abs();
    let [pairwise, em] =
        ["pairwise", "em"].map(|missing| fit(&text, json!({"lambda": 0, "missing": missing})));
    assert_eq!(note(&pairwise, "dependent-gaps").remedies[0].settings["missing"], "em");
    assert!(error(&em) < 0.02 && error(&pairwise) > error(&em));
    assert!(files(&em).iter().all(|file| file.name != "analysis.R"));
}

#[test]
fn em_runs_every_check_on_every_correlation_and_refuses_too_few_rows() {
    let text = Network::chain(4, 0.4).sample(Shape::Gaps { rated: true }, 300, 1).0;
    for correlation in ["pearson", "spearman", "polychoric", "nonparanormal"] {
        let settings = json!({"missing": "em", "correlation": correlation, "bootstrap": 5, "influence": true, "trust": {"influence_refits": 3}});
        assert!(weights(&tested(&text, settings), 0).len() >= 3, "{correlation}");
    }
    let short = Network::chain(10, 0.4).sample(Shape::Gaps { rated: false }, 25, 1).0;
    assert!(
        try_fit(short, json!({"missing": "em"}))
            .unwrap_err()
            .message
            .contains("pairwise or listwise for 10 variables")
    );
}

#[test]
fn a_pair_that_is_never_or_hardly_seen_is_unknown_and_the_chain_stands() {
    for (seen, missing) in [(0, "pairwise"), (5, "pairwise"), (0, "em"), (5, "em")] {
        let text = chain(Shape::Values, 2000, |row, values| {
            if row >= seen {
                values[[1, 3][row % 2]] = f64::NAN;
            }
        });
        let report = tested(text, json!({"missing": missing}));
        assert_eq!(note(&report, "undefined-correlation").columns, ["V2", "V4"]);
        assert!(!weights(&report, 0).contains_key(&("V2".to_owned(), "V4".to_owned())));
        assert!(has_chain(&report, 6) && confirmed(&report).len() == 5, "{seen}, {missing}");
        let tests = &report.edge_tests.as_ref().unwrap().edges;
        assert!(
            !tests.iter().any(|edge| edge.negligible && (&*edge.from, &*edge.to) == ("V2", "V4"))
        );
    }
}

#[test]
fn compositions_are_recognised_and_give_the_network_of_their_abundances() {
    for shape in [Shape::Shares, Shape::Reads(2e4)] {
        let found = rates(&Network::chain(12, 0.4), shape, 600, json!({}));
        assert!(
            found.fdr.holds() && found.power.mean() > 0.9 && found.doubt.mean() < 0.1,
            "{shape:?}"
        );
        let text = Network::chain(10, 0.0).sample(shape, 400, 1).0;
        let report = tested(&text, json!({}));
        assert!(
            report.spec.composition == Some(true) && report.spec.prepare.prevalence == Some(0.2)
        );
        assert!(report.networks[0].edges.is_empty() && confirmed(&report).is_empty());
        assert_eq!(fit(&text, serde_json::to_value(&report.spec).unwrap()), report);
        assert_eq!(doubts(&tested(&text, json!({"composition": false}))), ["composition-ignored"]);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn a_real_microbiome_is_a_composition_and_is_sent_to_no_other_model() {
    let report = fit(data("amgut1_filt.csv"), json!({"lambda": 0.3}));
    assert!(report.spec.composition == Some(true) && doubts(&report).is_empty());
    assert!(report.notes.iter().all(|note| !note.code.starts_with("try-")));
}

#[test]
fn a_composition_is_near_its_hidden_abundances_whatever_each_row_is_multiplied_by() {
    let network = Network::chain(12, 0.4);
    let [shares, abundances] =
        [Shape::Shares, Shape::Values].map(|shape| network.sample(shape, 5000, 1).0);
    let mut rows = numbers(&shares);
    rows.iter_mut().enumerate().for_each(|(row, values)| {
        values.iter_mut().for_each(|value| *value *= (1 + row % 7) as f64)
    });
    let of = |text: &str, composition: bool| {
        pair_weights(&fit(text, json!({"lambda": 0, "composition": composition})), 0)
    };
    assert!(distance(&of(&shares, true), &of(&csv(&rows), true)) < 1e-6);
    assert!(distance(&of(&shares, true), &of(&abundances, false)) < 0.03);
    assert!(has_chain(
        &tested(&shares, json!({"prepare": {"transform": "clr"}, "correlation": "spearman"})),
        12
    ));
}

#[test]
fn shallow_counts_are_asked_about_and_either_answer_ends_the_doubt() {
    let text = Network::chain(12, 0.4).sample(Shape::Reads(200.0), 300, 1).0;
    let asked = fit(&text, json!({}));
    assert!(doubts(&asked) == ["maybe-composition"] && asked.spec.composition.is_none());
    assert_eq!(fit(&text, serde_json::to_value(&asked.spec).unwrap()), asked);
    assert!(
        [true, false]
            .iter()
            .all(|answer| doubts(&fit(&text, json!({"composition": answer}))).is_empty())
    );
}

#[test]
fn the_adaptive_procedure_holds_its_level_and_finds_more_in_a_dense_network() {
    let pairs = (0..8).flat_map(|i| (i + 1..8).map(move |j| (i, j, 0.12)));
    let dense = Network::new(8, pairs.filter(|(i, j, _)| (i + j) % 4 > 0).collect());
    let [usual, adaptive] = ["auto", "adaptive"]
        .map(|name| rates(&dense, Shape::Values, 400, json!({"trust": {"adjustment": name}})));
    assert!(adaptive.fdr.holds() && adaptive.power.mean() > usual.power.mean() + 0.05);
    assert!(adaptive.fdr.0 == usual.adaptive_fdr.0 && adaptive.power.0 == usual.adaptive_power.0);
}

#[test]
fn claims_of_absence_hold_their_level_and_come_with_the_rows_that_were_promised() {
    let found = rates(&Network::chain(8, 0.1), Shape::Values, 1500, json!({}));
    assert!(found.false_absent.holds() && found.absent.mean() > 0.8);

    let absence = |rows: usize, size: f64| {
        let report = tested(
            chain(Shape::Values, rows, |_, _| ()),
            json!({"trust": {"smallest_edge": size}}),
        );
        let pairs = files(&report).into_iter().find(|file| file.name == "pairs.csv").unwrap().text;
        let absence = report.edge_tests.unwrap().absence.unwrap();
        assert_eq!(
            ["negligible", "undecided"].map(|word| pairs.matches(word).count()),
            [absence.negligible, absence.undecided]
        );
        absence
    };
    let small = absence(200, 0.1);
    // (2.33 + 0.84) / √193, for a threshold of 6 / 15 of 5%.
    assert!(small.negligible == 0 && (small.detectable - 0.23).abs() < 0.03, "{small:?}");
    let larger =
        rates(&Network::chain(6, 0.4), Shape::Values, small.rows_needed.unwrap(), json!({}));
    assert!(larger.absent.mean() > 0.5, "{}", larger.absent.mean());
    assert!(absence(200, 0.3).negligible > absence(200, 0.3).undecided);
}
