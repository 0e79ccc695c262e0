//! Joint fits and the comparison of groups.

use serde_json::{Value, json};

use crate::helpers::{f1, fit, note, sample, try_fit, weights, with};

/// One table from two, with a column `group`.
pub fn stacked(first: &str, second: &str) -> String {
    let labelled = |csv: &str, label: &str| {
        csv.lines().skip(1).map(|line| format!("{line},{label}\n")).collect::<String>()
    };
    format!(
        "{},group\n{}{}",
        first.lines().next().unwrap(),
        labelled(first, "a"),
        labelled(second, "b")
    )
}

#[test]
fn joint_fits_beat_separate_fits_when_groups_share_most_edges() {
    let score = |spec: Value| {
        let one = |seed: u32| {
            let chain = |seed: u32| {
                sample(json!({"nodes": 20, "rows": 120, "strength": 0.3, "seed": seed}))
            };
            let (first, mut second) = (chain(seed), chain(seed + 100));
            // Swapping the last two columns moves one of the second group's edges.
            let swap = |line: &str| {
                let mut cells: Vec<&str> = line.split(',').collect();
                cells.swap(18, 19);
                cells.join(",") + "\n"
            };
            second.edges[17].to = "V20".to_owned();
            let table = stacked(&first.csv, &second.csv.lines().map(swap).collect::<String>());
            let report = fit(table, with(json!({"group": "group"}), spec.clone()));
            f1(&weights(&report, 0), &first.edges) + f1(&weights(&report, 1), &second.edges)
        };
        (1..=6).map(one).sum::<f64>() / 12.0
    };
    let separate = score(json!({}));
    for (coupling, penalty) in [("group", "lasso"), ("fused", "lasso"), ("group", "mcp")] {
        let joint = score(json!({"penalty": penalty, "gaussian": {"coupling": coupling}}));
        assert!(joint > separate + 0.05, "{coupling} {penalty}: {joint} against {separate}");
    }
}

#[test]
fn the_comparison_rejects_equal_groups_at_its_nominal_rate() {
    let (repetitions, mut rejections) = (400, [0.0; 2]);
    for seed in 1..=repetitions {
        let group = |seed: u32| sample(json!({"nodes": 5, "rows": 60, "seed": seed})).csv;
        let spec = json!({"group": "group", "permutations": 19, "seed": seed, "gaussian": {"lambda_count": 10}});
        let comparison =
            try_fit(stacked(&group(seed), &group(seed + 1000)), spec).unwrap().comparison.unwrap();
        for (count, test) in rejections
            .iter_mut()
            .zip([comparison.largest_difference, comparison.strength_difference])
        {
            *count += f64::from(u8::from(test.p <= 0.05));
        }
    }
    let error = (0.05 * 0.95 / f64::from(repetitions)).sqrt();
    assert!(
        rejections.iter().all(|count| (count / f64::from(repetitions) - 0.05).abs() < 2.5 * error),
        "{rejections:?}"
    );
}

#[test]
fn the_comparison_finds_groups_that_differ() {
    let group = |graph: &str, seed: u32| {
        sample(json!({"graph": graph, "nodes": 6, "rows": 300, "seed": seed})).csv
    };
    let spec = json!({"group": "group", "permutations": 99, "fdr": 0.05, "gaussian": {"coupling": "fused"}});
    let report = fit(stacked(&group("chain", 1), &group("empty", 2)), spec);
    note(&report, "checks-use-separate-fits");
    assert_eq!(report.edge_tests.as_ref().unwrap().family, 30);
    let comparison = report.comparison.unwrap();
    assert_eq!((comparison.largest_difference.p, comparison.strength_difference.p), (0.01, 0.01));
    assert!(comparison.edges[0].difference > 0.2 && comparison.edges[0].adjusted_p <= 0.05);
}
