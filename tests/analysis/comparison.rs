//! The comparison of groups answers to their networks alone.

use edgewise::analysis::{GroupComparison, Measure, Report};
use serde_json::{Value, json};

use crate::cohorts::{Cohorts, Data, Group};
use crate::helpers::{fit, note, try_fit, weights, with};
use crate::support::data;

const PLAIN: Group = (200, 0.0, 1.0);

fn equal(data: Data, groups: &[Group]) -> Cohorts<'_> {
    Cohorts { data, groups, paired: false, differs: false }
}

fn compare(csv: &str, spec: Value) -> GroupComparison {
    fit(csv, spec).comparison.unwrap()
}

fn p_values(comparison: &GroupComparison) -> Vec<f64> {
    let overall = [comparison.largest_difference.p, comparison.strength_difference.p];
    overall.into_iter().chain(comparison.edges.iter().map(|edge| edge.p)).collect()
}

/// The table with some cells of group `b` changed, by their row and column.
fn changed_in_b(csv: &str, change: impl Fn(usize, usize) -> Option<&'static str>) -> String {
    let line = |(row, line): (usize, &str)| {
        let cell =
            |(column, cell)| change(row, column).filter(|_| line.ends_with(",b")).unwrap_or(cell);
        line.split(',').enumerate().map(cell).collect::<Vec<_>>().join(",") + "\n"
    };
    csv.lines().enumerate().map(line).collect()
}

fn exported(report: &Report, name: &str) -> String {
    edgewise::export::files(report).into_iter().find(|file| file.name == name).unwrap().text
}

#[test]
fn yes_no_groups_with_far_different_rates_carry_a_doubt() {
    let cases: [(&[_], bool); 2] =
        [(&[(300, 0.0, 1.0), (300, 1.5, 1.0)], true), (&[(300, 0.0, 1.0), (300, 0.5, 1.0)], false)];
    for (data, (groups, doubted)) in
        [Data::Ising, Data::Cut].into_iter().flat_map(|data| cases.map(|case| (data, case)))
    {
        let cohorts = Cohorts { data, groups, paired: false, differs: false };
        assert_eq!(
            compare(&cohorts.csv(1), cohorts.spec(9, 1))
                .doubts
                .contains(&"rates-far-apart".to_owned()),
            doubted
        );
    }
}

#[test]
fn a_groups_level_and_spread_change_no_p_value() {
    for more in [json!({}), json!({"correlation": "spearman"}), json!({"adjust": ["V6"]})] {
        let at = |shift: f64, spread: f64| {
            let groups = [PLAIN, (200, shift, spread)];
            let cohorts = equal(Data::Continuous, &groups);
            compare(&cohorts.csv(3), with(cohorts.spec(49, 1), more.clone()))
        };
        let (near, far) =
            (at(0.5, 1.0), at(-40.0, if more.get("adjust").is_some() { 1.0 } else { 2.0 }));
        assert!(near.levels_kept && near.doubts.is_empty(), "{more}");
        assert_eq!(p_values(&near), p_values(&far), "{more}");
    }
}

#[test]
fn shifted_groups_are_seldom_rejected_and_a_missing_edge_is_found() {
    for data in [Data::Continuous, Data::Likert, Data::Ising, Data::Cut, Data::Heavy] {
        let rejected = |group: Group, differs: bool, seeds: u32| {
            let groups = [(group.0, 0.0, 1.0), group];
            let cohorts = Cohorts { differs, ..equal(data, &groups) };
            let p = |seed| compare(&cohorts.csv(seed), cohorts.spec(19, seed)).largest_difference.p;
            (1..=seeds).filter(|&seed| p(seed) <= 0.05).count()
        };
        // Five or more of twenty have a chance of 0.3%.
        assert!(rejected((400, 1.5, 1.0), false, 20) < 5, "{data:?}");
        // Answers that are nearly all yes say little each.
        assert!(rejected((1500, 1.5, 1.0), true, 6) >= 4, "{data:?}");
    }
}

#[test]
fn the_first_revision_says_that_levels_mislead_it() {
    let cohorts = equal(Data::Continuous, &[PLAIN, (200, 1.5, 1.0)]);
    let report = fit(
        cohorts.csv(1),
        with(cohorts.spec(19, 1), json!({"trust": {"comparison_revision": 1}})),
    );
    assert_eq!(report.comparison.as_ref().unwrap().doubts, ["levels-differ"]);
    assert!(exported(&report, "groups.csv").contains("levels-differ"));
}

#[test]
fn a_column_that_one_group_was_never_asked_is_left_out() {
    for data in [Data::Continuous, Data::Ising] {
        let cohorts = equal(data, &[PLAIN, PLAIN]);
        let (csv, spec) = (
            changed_in_b(&cohorts.csv(2), |_, column| (column == 2).then_some("")),
            cohorts.spec(39, 1),
        );
        let report = fit(&csv, spec.clone());
        assert_eq!(note(&report, "unshared-columns").columns, ["V3"]);
        let without = compare(&csv, with(spec, json!({"exclude": ["V3"]})));
        assert_eq!(p_values(&report.comparison.unwrap()), p_values(&without));
    }
    let cohorts = equal(Data::Continuous, &[PLAIN, PLAIN]);
    let sparse =
        changed_in_b(&cohorts.csv(2), |row, column| (column == 2 && row % 4 > 0).then_some(""));
    assert!(compare(&sparse, cohorts.spec(9, 1)).doubts.contains(&"uneven-gaps".to_owned()));
    let bare = changed_in_b(&cohorts.csv(2), |_, column| (column < 5).then_some(""));
    assert_eq!(try_fit(bare, cohorts.spec(9, 1)).unwrap_err().code, "nothing-to-compare");
}

#[test]
fn pairs_are_found_by_the_person_and_never_by_position() {
    let cohorts = Cohorts { paired: true, ..equal(Data::Continuous, &[PLAIN, (200, 1.0, 1.0)]) };
    let (csv, spec) = (cohorts.csv(4), cohorts.spec(99, 1));
    let report = fit(&csv, spec.clone());
    assert_eq!(note(&report, "paired-groups").columns, ["id"]);
    assert_eq!(fit(&csv, json!(report.spec)), report);
    let mut lines: Vec<&str> = csv.lines().collect();
    lines[201..].reverse();
    let paired = report.comparison.unwrap();
    assert_eq!(p_values(&compare(&lines.join("\n"), spec.clone())), p_values(&paired));
    assert_eq!((paired.paired, compare(&lines[..351].join("\n"), spec.clone()).paired), (200, 150));
    // Networks of the same people are closer than strangers' are, which an unpaired test takes for chance.
    let unpaired = fit(&csv, with(spec, json!({"person": "none"})));
    assert_eq!(note(&unpaired, "unpaired-groups").remedies[0].settings["trust.pair_by"], "id");
    let apart = unpaired.comparison.unwrap();
    let mean =
        |comparison| p_values(comparison).iter().sum::<f64>() / p_values(comparison).len() as f64;
    assert!(apart.paired == 0 && mean(&apart) > mean(&paired) + 0.05);
}

#[test]
fn a_wide_table_gives_the_comparison_of_the_long_one() {
    let cohorts = Cohorts { paired: true, differs: true, ..equal(Data::Likert, &[PLAIN, PLAIN]) };
    let csv = cohorts.csv(5);
    let rows: Vec<&str> = csv.lines().skip(1).map(|line| &line[..11]).collect();
    let names = ["_t1", "_t2"]
        .map(|wave| (1..=6).map(|node| format!("V{node}{wave}")).collect::<Vec<_>>().join(","));
    let lines = (0..200).map(|row| format!("{},{},{}\n", rows[row], rows[200 + row], row * 7 % 43));
    let wide = format!("{},age\n{}", names.join(","), lines.collect::<String>());
    let waves =
        with(cohorts.spec(99, 1), json!({"group": null, "prepare": {"waves": ["_t1", "_t2"]}}));
    let (long, report) = (fit(&csv, cohorts.spec(99, 1)), fit(&wide, waves.clone()));
    assert_eq!([weights(&long, 0), weights(&long, 1)], [weights(&report, 0), weights(&report, 1)]);
    assert_eq!(fit(&wide, json!(report.spec)), report);
    let comparison = report.comparison.unwrap();
    assert_eq!(
        (comparison.groups, comparison.paired, comparison.largest_difference.p),
        (["t1", "t2"].map(String::from), 200, 0.01)
    );
    let fewer = fit(
        &wide,
        with(
            waves.clone(),
            json!({"exclude": ["V1", "V2_t2"], "adjust": ["age"], "exclude_rows": [3]}),
        ),
    );
    assert_eq!((fewer.nodes.len(), fewer.comparison.unwrap().paired), (4, 199));
    for (more, named) in [
        (json!({"prepare": {"waves": ["_t1", "_t3"]}}), "\"_t3\""),
        (json!({"prepare": {"waves": ["_t1"]}}), "two or more"),
        (json!({"group": "V1_t1"}), "\"V1_t1\""),
    ] {
        assert!(try_fit(&wide, with(waves.clone(), more)).unwrap_err().message.contains(named));
    }
}

#[test]
fn of_three_groups_the_odd_one_is_found_with_its_edge_and_its_nodes() {
    let cohorts = Cohorts {
        differs: true,
        ..equal(Data::Continuous, &[(400, 0.0, 1.0), (400, 1.0, 2.0), (400, 0.0, 1.0)])
    };
    let report = fit(cohorts.csv(1), cohorts.spec(199, 1));
    let all = report.comparison.as_ref().unwrap();
    let differ: Vec<bool> =
        all.pairs.iter().map(|pair| pair.largest_difference.p <= 0.05).collect();
    assert_eq!(
        (all.largest_difference.p, all.smallest_p, differ),
        (0.005, Some(0.005), vec![false, true, true])
    );
    let edges: Vec<_> = all
        .edges
        .iter()
        .filter(|edge| edge.adjusted_p <= 0.05)
        .map(|edge| (&*edge.from, &*edge.to))
        .collect();
    let nodes = all
        .centrality
        .iter()
        .filter(|node| node.measure == Measure::Strength && node.adjusted_p <= 0.05);
    assert_eq!(
        (edges, nodes.map(|node| &*node.node).collect()),
        (vec![("V3", "V4")], vec!["V3", "V4"])
    );
    assert_eq!(note(&report, "more-permutations").remedies[0].settings["permutations"], 1000);
    let similarity = report.similarity.as_ref().unwrap();
    assert!(
        similarity.pairs[0].correlation > Some(0.95)
            && similarity.pairs[1].correlation < Some(0.92)
    );
    assert_eq!(exported(&report, "groups.csv").lines().count(), 5);
    assert!(exported(&report, "methods.txt").contains("All 3 groups were compared"));
    let two = compare(
        &cohorts.csv(1),
        with(cohorts.spec(39, 1), json!({"trust": {"compare": ["b", "a"]}})),
    );
    assert!(two.pairs.is_empty() && two.groups == ["b", "a"] && two.largest_difference.p > 0.05);
}

#[test]
fn in_a_joint_fit_a_small_group_counts_by_its_rows() {
    let csv = equal(Data::Continuous, &[(2000, 0.0, 1.0), (40, 0.0, 1.0)]).csv(1);
    let error = |equal_groups: bool| {
        let report = fit(
            &csv,
            json!({"group": "g", "gaussian": {"coupling": "fused", "equal_groups": equal_groups}}),
        );
        note(&report, "unequal-groups");
        let is_false = |(from, to): &(String, String)| to.as_bytes()[1] != from.as_bytes()[1] + 1;
        weights(&report, 1)
            .iter()
            .filter(|edge| is_false(edge.0))
            .map(|edge| edge.1.abs())
            .sum::<f64>()
    };
    assert!(error(false) < 0.05 && error(true) > 0.2, "{} {}", error(false), error(true));
}

#[test]
fn a_singular_group_ends_the_path_of_a_concave_joint_fit() {
    let csv = equal(Data::Likert, &[(30, 0.0, 1.0), (30, 0.0, 1.0)]).csv(1);
    let copied = |line: &str| {
        if line.ends_with('b') {
            format!("{}{}\n", &line[2..4], &line[2..])
        } else {
            format!("{line}\n")
        }
    };
    let report = fit(
        csv.lines().map(copied).collect::<String>(),
        json!({"group": "g", "penalty": "mcp", "gaussian": {"coupling": "group"}}),
    );
    assert!(note(&report, "singular-group").message.starts_with("Group \"b\""));
    assert!(report.networks.iter().all(|network| network.residual < Some(1e-6)));
}

#[test]
fn a_group_of_three_rows_has_no_tails_and_no_change_in_noise() {
    let csv = equal(Data::Continuous, &[(57, 0.0, 1.0), (3, 0.0, 1.0)]).csv(1);
    let report = fit(csv, json!({"group": "g", "model": "stable", "stable": {"sgex": true}}));
    note(&report, "sgex-undefined");
    let results = report.stable.unwrap();
    assert!(results.networks[1].tails.summary.contains("undefined: 3 rows"));
    assert!(
        results
            .sgex
            .unwrap()
            .iter()
            .flat_map(|group| &group.variables)
            .all(|one| one.delta.or(one.shift).is_none())
    );
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn two_waves_of_phq9_and_gad7_meet_their_reference() {
    let spec = json!({"prepare": {"waves": ["_t1", "_t2"]}, "correlation": "pearson", "permutations": 400});
    let report = fit(data("phq9_gad7_two_waves.csv"), spec);
    assert_eq!([0, 1].map(|wave| report.networks[wave].edges.len()), [73, 75]);
    let GroupComparison { largest_difference, strength_difference, paired, .. } =
        report.comparison.unwrap();
    assert_eq!(paired, 403);
    for (test, value, p) in
        [(largest_difference, 0.1477517, 0.63), (strength_difference, 0.0995478, 0.5)]
    {
        assert!(
            (test.value.abs() - value).abs() < 1e-4
                && (test.p - p).abs() < 3.0 * test.error.unwrap(),
            "{test:?}"
        );
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn four_ptsd_matrices_meet_their_reference_and_can_be_tested_and_fitted_jointly() {
    let names = [1, 2, 3, 4].map(|sample| format!("sample{sample}.csv"));
    let files = names.each_ref().map(|name| data(&format!("ptsd_fried2018/{name}")));
    let bundle =
        edgewise::table::bundle(&[0, 1, 2, 3].map(|at| (names[at].as_str(), &files[at][..])))
            .unwrap();
    let spec = json!({"read": {"sample_sizes": [526, 365, 926, 965]}, "fdr": 0.05});
    let report = fit(&bundle, spec.clone());
    assert_eq!(
        Vec::from_iter(report.networks.iter().map(|network| network.edges.len())),
        [77, 73, 77, 77]
    );
    let strengths = report.similarity.unwrap().strengths;
    assert!(
        crate::helpers::distance(&strengths, &[7.236416, 7.163343, 7.555557, 6.482845]) < 1e-3,
        "{strengths:?}"
    );
    assert_eq!(report.edge_tests.unwrap().family, 480);
    let joint =
        fit(&bundle, with(spec, json!({"gaussian": {"coupling": "fused", "lambda_count": 8}})));
    assert_eq!(
        Vec::from_iter(joint.networks.iter().map(|network| network.sample_size)),
        [526.0, 365.0, 926.0, 965.0]
    );
    assert!(joint.similarity.unwrap().pairs.iter().all(|pair| pair.correlation > Some(0.8)));
}
