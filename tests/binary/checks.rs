//! The generic checks, on the binary model.

use crate::*;

#[test]
fn every_check_works_and_threads_change_nothing() {
    let sample = chain(6, 1200);
    let csv = with_column(&sample.csv, "site", |row, _| ["north", "south"][row % 2].to_owned());
    for method in &METHODS[..3] {
        let settings = json!({
            "method": method, "group": "site", "fwer": 0.01, "bootstrap": 20, "stability": 20,
            "case_dropping": 10, "permutations": 19, "influence": true,
        });
        let [report, threaded] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| fit(&csv, settings.clone()))
        });
        assert!(report == threaded);
        assert!(report.notes.iter().all(|note| note.code != "failed-draws"));
        let confirmed =
            report.edge_tests.iter().flat_map(|all| &all.edges).filter(|e| e.significant);
        assert_eq!(
            confirmed.map(|e| (&*e.from, &*e.to)).collect::<BTreeSet<_>>(),
            true_pairs(&sample)
        );
        let stable: Vec<_> =
            report.stability.iter().flat_map(|all| &all.edges).filter(|e| e.stable).collect();
        assert!(stable.iter().all(|e| true_pairs(&sample).contains(&(&*e.from, &*e.to))));
        let first = &report.bootstrap.as_ref().unwrap().edges[0];
        assert!(first.frequency == 1.0 && first.low > 0.3, "{first:?}");
        assert!(report.comparison.unwrap().largest_difference.p > 0.05);
        assert!(report.influence.unwrap().rows.iter().all(|row| row.adjusted_p.is_some()));
        assert_eq!(
            report.odds_ratios.unwrap().edges.last().unwrap().group.as_deref(),
            Some("south")
        );
    }
}

#[test]
fn stability_selects_the_true_edges() {
    let sample = chain(24, 800);
    for method in METHODS {
        let stability =
            fit(&sample.csv, json!({"method": method, "stability": 20})).stability.unwrap();
        let stable: Vec<_> = stability.edges.iter().filter(|edge| edge.stable).collect();
        assert!(stability.bound_met && stable.len() >= 3, "{method}");
        assert!(stable.iter().all(|e| true_pairs(&sample).contains(&(&*e.from, &*e.to))));
    }
}

#[test]
fn groups_that_differ_are_told_apart() {
    let noise = simulated(json!({"graph": "empty", "nodes": 5, "rows": 400})).csv;
    let both = chain(5, 400).csv + noise.split_once('\n').unwrap().1;
    let csv = with_column(&both, "site", |row, _| bit(row > 400));
    let csv = with_column(&csv, "local", |row, _| bit(row < 400 && row % 4 == 0));
    let report = fit(csv, json!({"group": "site", "permutations": 39}));
    assert_eq!(note(&report, "constant-in-group").columns, ["local"]);
    assert!(report.comparison.unwrap().strength_difference.p <= 0.05);
}

#[test]
fn a_row_against_the_grain_is_the_most_influential() {
    let csv = simulated(json!({"nodes": 12, "rows": 300, "strength": 3.0, "prevalence": 0.5})).csv;
    let csv = csv + "1,0,1,0,1,0,1,0,1,0,1,0\n";
    for method in &METHODS[..3] {
        let [exact, screened] = [400, 1].map(|refits| {
            let trust = json!({"influence_refits": refits});
            fit(&csv, json!({"method": method, "influence": true, "trust": trust}))
                .influence
                .unwrap()
                .rows
        });
        let worst = exact.iter().max_by(|a, b| a.score.abs().total_cmp(&b.score.abs())).unwrap();
        assert!(worst.row == 301 && worst.flagged_adjusted, "{method} {worst:?}");
        // The first-order terms must belong to the objective that the refits report.
        for (exact, screened) in exact.iter().zip(&screened) {
            assert!((exact.change - screened.change).abs() < 0.05 * worst.change.abs());
        }
    }
    let search =
        json!({"stable_network": true, "trust": {"removal_share": 0.01, "influence_refits": 20}});
    let stable = fit(&csv, search).influence.unwrap().networks.remove(0).stable.unwrap();
    assert_eq!(stable.steps[1].row, Some(301));
}

#[test]
fn null_p_values_are_not_too_small_even_for_rare_conditions() {
    for (graph, prevalence) in [("hub", 0.3), ("empty", 0.01)] {
        let mut null = Vec::new();
        for seed in 0..30 {
            let design = json!({"graph": graph, "nodes": 12, "rows": 800, "prevalence": prevalence, "seed": seed});
            let sample = simulated(design);
            let tests = fit(&sample.csv, json!({"fdr": 0.05})).edge_tests.unwrap().edges;
            let absent =
                tests.iter().filter(|e| !true_pairs(&sample).contains(&(&*e.from, &*e.to)));
            null.extend(absent.map(|test| test.p));
        }
        let share = |level| null.iter().filter(|&&p| p < level).count() as f64 / null.len() as f64;
        assert!(share(0.05) < 0.065 && share(0.002) < 0.005, "{} {}", share(0.05), share(0.002));
        assert!(prevalence < 0.1 || share(0.05) > 0.03);
    }
}

#[test]
fn long_draws_choose_as_the_whole_path_does_on_any_number_of_threads() {
    let sample = simulated(json!({"graph": "random", "nodes": 16, "rows": 2500}));
    // A rare item is beyond the shortcut, and leaves every node to the usual path.
    let rare = with_column(&sample.csv, "rare", |row, _| bit(row % 600 == 0));
    for csv in [&sample.csv, &rare] {
        let [short, threaded, whole] =
            [(1, false), (3, false), (2, true)].map(|(threads, whole)| {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let settings = json!({"bootstrap": 6, "binary": {"whole_path": whole}});
                pool.install(|| fit(csv, settings)).bootstrap.unwrap()
            });
        assert!(short == threaded && short.edges.len() == whole.edges.len());
        let same = |&at: &usize| (short.edges[at].mean - whole.edges[at].mean).abs() < 1e-6;
        let agreeing = (0..whole.edges.len()).filter(same).count();
        // The whole path is solved to a hundredth of a standard error, and so may break a tie otherwise.
        assert!(agreeing + 4 >= whole.edges.len(), "{agreeing} of {}", whole.edges.len());
    }
}
