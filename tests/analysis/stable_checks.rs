//! The heavy-tailed model under SGEX, cross-validation, the common checks and the command.

use edgewise::analysis::SgexChange;
use serde_json::json;

use crate::helpers::{csv, fit, note, numbers, weights};
use crate::stable::{heavy, stable};

/// Three groups of one chain. In the second, V3's noise is tripled; in the third, V5's is shifted.
fn three_groups(rows: usize) -> String {
    let mut values = numbers(&heavy(json!({"graph": "empty", "rows": 3 * rows})).csv);
    for (at, row) in values.iter_mut().enumerate() {
        let group = at / rows;
        row[2] *= if group == 1 { 3.0 } else { 1.0 };
        row[4] += if group == 2 { 4.0 } else { 0.0 };
        (1..6).for_each(|node| row[node] += 0.8 * row[node - 1]);
        row.push(group as f64);
    }
    csv(&values)
}

#[test]
fn sgex_ranks_the_scaled_variable_first_spares_its_children_and_shows_a_shift_apart() {
    let spec = json!({"model": "stable", "group": "V7", "stable": {"sgex": true}});
    let groups = fit(three_groups(1000), spec).stable.unwrap().sgex.unwrap();
    let delta = |change: &SgexChange| change.delta.unwrap();
    let scaled = &groups[1].variables[2];
    assert!((delta(scaled) - 3_f64.ln()).abs() < 0.2, "{scaled:?}");
    for change in groups.iter().flat_map(|group| &group.variables).filter(|one| *one != scaled) {
        assert!(delta(change).abs() < if change.node == "V3" { 0.8 } else { 0.2 }, "{change:?}");
        assert!(change.node == "V3" || delta(change).abs() < 3.0 * change.error.unwrap());
    }
    for change in &groups[2].variables {
        let expected = if change.node == "V5" { 4.0 } else { 0.0 };
        assert!((change.shift.unwrap() - expected).abs() < 0.5, "{change:?}");
    }
}

#[test]
fn on_held_out_rows_stable_beats_least_squares_and_both_beat_the_empty_graph() {
    let table = heavy(json!({"nodes": 10, "rows": 300, "stable": {"alpha": 1.1}})).csv;
    let report = stable(&table, json!({"cross_validation": 5, "moment": 0.3}));
    let results = report.stable.unwrap();
    let validation = results.cross_validation.unwrap();
    let point = &validation.points[validation.selected];
    assert!((point.power - 0.3 * results.networks[0].alpha).abs() < 1e-12);
    assert!(point.stable + 2.0 * point.error < point.least_squares, "{point:?}");
    // The k-th variable of the chain has the dispersion 1 + 0.6^α + … of its noise's.
    let share = 0.6_f64.powf(1.1);
    let ideal: f64 = (1..=10).map(|k| -((1.0 - share.powi(k)) / (1.0 - share)).ln() / 1.1).sum();
    assert!((point.stable / ideal - 1.0).abs() < 0.15 && point.least_squares < 0.0, "{point:?}");
}

#[test]
fn the_bootstrap_and_stability_selection_back_the_true_arcs_and_their_directions() {
    let truth = heavy(json!({"nodes": 8, "rows": 400, "stable": {"alpha": 1.3}}));
    // A bound of one false arc would let a half-sample hold only five of the seven.
    let trust = json!({"stability_false_edges": 2});
    let spec =
        json!({"model": "stable", "bootstrap": 30, "stability": 20, "fdr": 0.05, "trust": trust});
    let report = fit(&truth.csv, spec);
    note(&report, "no-valid-test");
    let (bootstrap, stability) = (report.bootstrap.unwrap(), report.stability.unwrap());
    for edge in &bootstrap.edges {
        let is_true = truth.edges.iter().any(|one| one.from == edge.from && one.to == edge.to);
        assert_eq!(edge.frequency > 0.8, is_true, "{edge:?}");
        assert!(edge.either_direction.unwrap() >= edge.frequency);
    }
    let kept: Vec<_> = stability.edges.iter().filter(|edge| edge.stable).collect();
    assert!(stability.bound_met && kept.len() >= 4, "{stability:?}");
    for edge in kept {
        assert!(truth.edges.iter().any(|one| one.from == edge.from && one.to == edge.to));
    }
}

#[test]
fn influence_finds_a_wild_row_and_does_not_blame_its_partners() {
    let mut rows = numbers(&heavy(json!({"rows": 80, "stable": {"alpha": 1.8}})).csv);
    rows[10] = vec![300.0, -200.0, 250.0, 0.0, -400.0, 150.0];
    let trust = json!({"removal_share": 0.03});
    let report =
        fit(csv(&rows), json!({"model": "stable", "stable_network": true, "trust": trust}));
    let influence = report.influence.unwrap();
    for row in &influence.rows {
        assert_eq!((row.flagged, row.flagged_adjusted), (row.row == 11, row.row == 11), "{row:?}");
    }
    let most = influence.rows.iter().max_by_key(|row| row.gained.len() + row.lost.len());
    assert_eq!(most.unwrap().row, 11);
    assert_eq!(influence.networks[0].stable.as_ref().unwrap().steps[1].row, Some(11));
}

#[test]
fn a_report_is_the_same_on_any_number_of_threads_and_repeats_from_its_spec() {
    let table = three_groups(40).replacen("\n", "\n,1,2,3,4,5,0\n", 1);
    let spec = json!({
        "model": "stable", "group": "V7", "bootstrap": 4, "permutations": 4, "case_dropping": 10,
        "versus": {"method": "least-squares"}, "stable": {"sgex": true, "cross_validation": 3}
    });
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| fit(&table, spec.clone()))
    });
    assert_eq!(one, three);
    assert_eq!(one, fit(&table, serde_json::to_value(&one.spec).unwrap()));
    note(&one, "complete-rows");
    let files = edgewise::export::files(&one);
    let text = |name: &str| &files.iter().find(|file| file.name == name).unwrap().text;
    assert!(text("sgex.csv").starts_with("node,group,delta_ld,standard_error,shift\nV1,0,"));
    assert_eq!(text("noise.csv").lines().count(), 19);
    assert_eq!(text("cross-validation.csv").lines().count(), 7);
    assert!(text("methods.txt").contains("insertion moves from 10 random starts"));
}

#[test]
fn tiny_groups_ties_and_constant_columns_give_finite_results() {
    let mut rows = numbers(&three_groups(12));
    rows.truncate(28);
    for (at, row) in rows.iter_mut().enumerate() {
        row[0] = if at < 12 { 0.0 } else { row[0].max(0.0) };
        row[1] = if at == 20 { 2.5 } else { 0.0 };
        row[3] = 0.3 * row[4] - 0.7 * row[5];
    }
    let spec = json!({
        "model": "stable", "group": "V7", "bootstrap": 10, "stability": 10, "case_dropping": 10,
        "influence": true, "stable": {"sgex": true, "cross_validation": 3}
    });
    let report = fit(csv(&rows), spec);
    assert_eq!(note(&report, "constant-in-group").columns, ["V1", "V2"]);
    assert!(weights(&report, 0).keys().all(|(from, to)| from != "V1" && to != "V1"));
    assert_eq!(report.bootstrap.unwrap().failed, 0);
    assert_eq!(report.stable.unwrap().sgex.unwrap()[0].variables[0].delta, None);
}

#[cfg(feature = "cli")]
#[test]
fn the_command_simulates_from_an_arc_list_and_fits_it() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_edgewise"));
        let output = command.current_dir(&folder).args(arguments.split(' ')).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let list = "from,to,weight\nrain,\"wet, cold\",0.7\n\"wet, cold\",flu,-0.4\n";
    std::fs::write(folder.path().join("arcs.csv"), list).unwrap();
    let table = run("simulate --data stable --arcs arcs.csv --alpha 1.2 --skew -0.5 --truth t.csv");
    assert_eq!(std::fs::read_to_string(folder.path().join("t.csv")).unwrap(), list);
    std::fs::write(folder.path().join("data.csv"), table).unwrap();
    let text = run("fit data.csv --model stable --cross-validate 3 --require rain->flu");
    for words in ["3 edges", "rain      -> wet, cold", "-> flu", "tails are heavy", "3 folds"] {
        assert!(text.contains(words), "{text}");
    }
}
